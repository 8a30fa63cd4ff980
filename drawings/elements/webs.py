"""The web between the hub and the rim of a wheel."""

from collections.abc import Sequence

from detmash.calc.elements.shapes import Holes
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.leaders import Edge, upright
from detmash.drawings.drafting.turned import Turned


def web_faces(turned: Turned, span: tuple[float, float], patterns: Sequence[Holes]) -> list[list[Edge]]:
    """Return both halves of each face of a web, outside its holes if there is room."""
    faces = [turned.face(station)[0] for station in span]
    inner = max(min(face.start.imag, face.end.imag) for face in faces)
    outer = min(max(face.start.imag, face.end.imag) for face in faces)
    past_holes = max((inner, *((each.circle + each.diameter) / 2 for each in patterns)))
    inner = past_holes if past_holes < outer - 2 else inner
    return [
        [upright(station, way * inner, way * outer, facing) for way in (1, -1)]
        for station, facing in zip(span, (-1, 1), strict=True)
    ]


def web_thickness(turned: Turned, span: tuple[float, float], patterns: Sequence[Holes]) -> None:
    """Give the thickness across the web itself. Beyond the rim it would seem to be a size of the rim."""
    back, front = web_faces(turned, span, patterns)
    turned.view.add(Length(back[0], front[0], twin=(back[1], front[1]), on_seat=True))
    turned.join(*span)
