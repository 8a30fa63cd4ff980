"""Teeth in a section, which are never hatched (GOST 2.402)."""

import shapely

from detmash.calc.catalogue import Language
from detmash.drawings.drafting.blocks import STACK
from detmash.drawings.drafting.labels import size_text
from detmash.drawings.drafting.marks import Curve, Pen, Region, arc
from detmash.drawings.drafting.picture import Patch, Picture, clipped


def disc(centre: complex, radius: float) -> Region:
    return shapely.Point(centre.real, centre.imag).buffer(radius, quad_segs=48)


def bare_teeth(picture: Picture, name: str, zone: Region, roots: list[Curve]) -> Picture:
    """The named part is not hatched within the zone, and its `roots` are drawn as far as it is cut."""
    patches, curves = [], []
    for patch in picture.patches:
        if patch.is_cut and patch.path and patch.path[-1].name == name:
            patches += [
                patch._replace(region=patch.region.difference(zone)),
                Patch(patch.region.intersection(zone), patch.path, False),
            ]
            curves += [piece for root in roots for piece in clipped(root, patch.region)]
        else:
            patches.append(patch)
    return Picture([*picture.curves, *curves], [patch for patch in patches if not patch.region.is_empty])


def worm_in_front(picture: Picture, name: str, centre: complex, diameters: tuple[float, float, float]) -> Picture:
    """A worm that is cut across, by its root, pitch and tip diameters. Its thread hides the wheel's tooth."""
    root, pitch, tip = (diameter / 2 for diameter in diameters)
    path = next(patch.path for patch in picture.patches if patch.is_cut and patch.path[-1].name == name)
    hidden = disc(centre, tip + 0.05)
    outside = shapely.box(*picture.box.grown(1e3)).difference(hidden)
    curves = [
        piece for curve in picture.curves for piece in ([curve] if curve.pen is Pen.CENTRE else clipped(curve, outside))
    ]
    curves += [arc(centre, root), arc(centre, tip), arc(centre, pitch, pen=Pen.CENTRE)]
    patches = [patch._replace(region=patch.region.difference(hidden)) for patch in picture.patches]
    patches += [Patch(disc(centre, root), path), Patch(hidden.difference(disc(centre, root)), path, False)]
    return Picture(curves, [patch for patch in patches if patch.region.area > 1e-3])


def with_limits(value: float, limits: tuple[float, float], language: Language) -> str:
    """Write an inspection size for a table of parameters, with its upper and lower deviation.

    >>> with_limits(126.734, (0, -0.25), "en"), with_limits(9.7, (-0.17, -0.3), "en")
    ('126.73^^-0.25', '9.7^-0.17^-0.30')
    """
    size, texts = size_text(round(value, 2), language), [size_text(abs(limit), "en") for limit in limits]
    if limits[0] == -limits[1]:
        return f"{size}±{size_text(limits[0], language)}"
    decimals, point = max(len(text.partition(".")[2]) for text in texts), "." if language == "en" else ","
    return STACK.join([size, *(f"{limit:+.{decimals}f}".replace(".", point) if limit else "" for limit in limits)])
