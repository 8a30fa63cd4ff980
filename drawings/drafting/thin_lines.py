"""A picture's lines at their scale, with the thin ones made legible (GOST 2.303, 2.311)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from detmash.drawings.drafting.hidden_lines import tidied
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.picture import is_axis

_LEAST_GAP = 0.85  # between a thin line and an outline; the standard asks for 0.8
_OVERHANG = 3.0  # of a centre line past its part
_SAME = 0.02


def on_paper(curves: Sequence[Curve], scale: float) -> list[Curve]:
    """Scale the curves. A thread's thin line moves away from its outline, and is left out where it has no room."""
    scaled = [curve.moved(0, scale) for curve in _without_thread_chamfers(curves)]
    outline = [curve for curve in scaled if curve.pen is Pen.OUTLINE]
    # Two chain lines over one another would look solid.
    axes = tidied([_overhanging(curve) for curve in scaled if is_axis(curve) and len(curve.points) == 2])
    edges = _segments([curve for curve in outline if curve.centre is None])
    arcs = np.array(
        [(curve.centre, abs(curve.points[0] - curve.centre)) for curve in outline if curve.centre is not None]
    )
    found, middles = list(axes), _segments(axes)
    for curve in (curve for curve in scaled if not is_axis(curve) or len(curve.points) > 2):
        if curve.pen is Pen.THIN and curve.centre is not None and arcs.size:
            radius = abs(curve.points[0] - curve.centre)
            shift = _clear_shift(arcs[abs(arcs[:, 0] - curve.centre) < 0.1, 1].real - radius, np.array([-radius]))
            if shift is not None:
                found.append(curve.moved(-curve.centre * shift / radius, 1 + shift / radius))
        elif curve.pen is Pen.THIN and len(curve.points) == 2:
            for start, end in _uncovered(curve.points[0], curve.points[1], edges):
                shift = _clear_shift(_offsets(start, end, edges), _offsets(start, end, middles))
                if shift is not None:
                    found.append(Curve((start, end), Pen.THIN).moved(1j * shift * (end - start) / abs(end - start)))
        else:
            found.append(curve)
    return found


def _without_thread_chamfers(curves: Sequence[Curve]) -> list[Curve]:
    """Seen from its end, a thread is drawn without the circle of its chamfer, which would hide the thin arc."""
    arcs = [(curve, curve.centre, abs(curve.points[0] - curve.centre)) for curve in curves if curve.centre is not None]
    hidden: set[int] = set()
    for thin, centre, radius in arcs:
        if thin.pen is Pen.THIN and thin.sweep()[2] < 300:
            shares = {
                id(curve): round(own / radius, 2)
                for curve, middle, own in arcs
                if curve.pen is Pen.OUTLINE and abs(middle - centre) < 0.05 and 0.72 < own / radius < 1.35
            }
            nearest = min(shares.values(), key=lambda share: abs(share - 1.03), default=0)
            if len(set(shares.values())) > 1 and 0.96 < nearest < 1.15:
                hidden |= {key for key, share in shares.items() if share == nearest}
    return [curve for curve in curves if id(curve) not in hidden]


def _overhanging(axis: Curve) -> Curve:
    start, end = axis.points
    overhang = _OVERHANG * (end - start) / (abs(end - start) or 1)
    return Curve((start - overhang, end + overhang), Pen.CENTRE)


def _segments(curves: Sequence[Curve]) -> Any:
    return np.array([pair for curve in curves for pair in pairwise(curve.points)], dtype=complex).reshape(-1, 2)


def _uncovered(start: complex, end: complex, segments: Any) -> Iterator[tuple[complex, complex]]:
    """Yield the pieces of a line that lie on none of the segments, such as a thread past the tip of its bolt."""
    length, reached = abs(end - start), 0.0
    way = (end - start) / (length or 1) or 1
    seen = (segments - start) / way
    covers = np.sort(seen[(abs(seen.imag) <= _SAME).all(axis=1)].real)
    for low, high in [*sorted(covers.tolist()), (length, length)]:
        if min(low, length) - reached > _LEAST_GAP / 2:
            yield start + reached * way, start + min(low, length) * way
        reached = max(reached, high)


def _offsets(start: complex, end: complex, segments: Any) -> Any:
    """Return how far to the left of a line lie the segments that run beside it."""
    length = abs(end - start) or 1
    seen = (segments - start) * (end - start).conjugate() / length
    shared = np.minimum(seen.real.max(axis=1), length) - np.maximum(seen.real.min(axis=1), 0)
    is_parallel = abs(seen[:, 1].imag - seen[:, 0].imag) < 0.01 * abs(seen[:, 1].real - seen[:, 0].real)
    return seen[is_parallel & (shared > min(0.7, length / 2))].imag.mean(axis=1)


def _clear_shift(outlines: Any, axes: Any) -> float | None:
    """Return the move that takes a line far enough from the outlines at these offsets, without reaching an axis."""
    if not outlines.size or abs(outlines).min() >= _LEAST_GAP:
        return 0.0
    nearest = outlines[abs(outlines).argmin()]
    shift = nearest - np.copysign(_LEAST_GAP, nearest)
    is_clear = (abs(outlines - shift) > _LEAST_GAP - _SAME).all() and (abs(axes - shift) > _LEAST_GAP / 2).all()
    return float(shift) if is_clear and abs(nearest) > _SAME else None
