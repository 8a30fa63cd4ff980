"""Finds a place for each annotation of a view.

An annotation offers its possible forms, the best first. Each is charged for what it would touch, and the cheapest wins.
Those that ended up touching something are placed again, and one that finds no good place turns others out of theirs.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, takewhile
from typing import Protocol

import numpy as np

from detmash.drawings.drafting.obstacles import FORBIDDEN, Obstacles, Option
from detmash.drawings.drafting.stage import Stage

_BATCH = 40
_FAULT = 250.0  # a cost, or a charge for touching another annotation, that a teacher would mark
_DETOUR = 60.0
_UNPLACED = (np.inf, Option(0, ()))


class Annotation(Protocol):
    def rank(self, scale: float) -> float:
        """Lower ranks are placed first, nearer to the part: a length ranks by its size, all else from 1e5 up."""

    def options(self, stage: Stage) -> Iterator[Option]:
        """Its forms by rising cost."""


def place(stage: Stage, annotations: Sequence[Annotation], only: Callable[[Annotation], bool] | None = None) -> None:
    """Place those that have no place yet, or `only` some of them."""
    ordered = _ordered(stage, annotations)
    for key in (*stage.first, *ordered):
        if key not in stage.placed and (only is None or key in stage.first or only(ordered[key])):
            _put_cheapest(stage, key, ordered[key])
    improve(stage, annotations)


def improve(stage: Stage, annotations: Sequence[Annotation]) -> None:
    """Place again those that have come to touch something, and then make room for those that still do."""
    ordered = {key: each for key, each in _ordered(stage, annotations).items() if key in stage.placed}
    for _ in range(2):
        before = dict(stage.placed)
        for key, annotation in ordered.items():
            obstacles, option = stage.obstacles(without=[key]), stage.placed[key]
            price = option.cost + stage.charges([option], obstacles)[0]
            if price > stage.paid[key] + 15:
                stage.paid[key], option = _cheapest(stage, annotation.options(stage), obstacles, (price - 1e-6, option))
                stage.put(key, option)
            stage.paid[key] = min(stage.paid[key], price) if option is not before[key] else price
        if all(stage.placed[key] is option for key, option in before.items()):
            break
    for _ in range(2):
        if not [key for key in ordered if is_faulty(stage, key) and _make_room(stage, ordered, key)]:
            break


def is_faulty(stage: Stage, key: int) -> bool:
    """Return whether an annotation stands far from its place, is struck by a line, or crosses another."""
    if stage.paid.get(key, 0) < _FAULT:
        return False
    option, (picture, *others) = stage.placed[key], stage.obstacles(without=[key])
    worst = [obstacle.charges(stage.shapes[key]).max() for obstacle in (picture, *others)]
    return bool(option.cost > _FAULT or worst[0] >= FORBIDDEN or max(worst[1:], default=0) > _FAULT)


def _make_room(stage: Stage, ordered: dict[int, Annotation], key: int) -> bool:
    """Place an annotation before those that are in its way, and keep the result if it is cheaper for them all."""
    spared: list[int] = []  # those that proved to have no other place
    for _ in range(3):
        stays = [other for other in stage.placed if other in spared or other not in ordered]
        obstacles = stage.obstacles(without=[other for other in stage.placed if other not in stays])
        price, wanted = _cheapest(stage, ordered[key].options(stage), obstacles, _UNPLACED)
        rivals = [other for other in stage.touched_by(wanted, 30) if other != key and other not in stays]
        if not rivals or price > stage.paid[key] - 30:
            return False
        keys = [key, *rivals]
        before, paid = {each: stage.placed[each] for each in keys}, dict(stage.paid)
        old = 0.0
        for each in keys:
            stage.remove(each)
            old += before[each].cost + stage.charges([before[each]], stage.obstacles())[0]
        if sum(_put_cheapest(stage, each, ordered[each]) for each in keys) < old - 1:
            return True
        spared.append(max(rivals, key=lambda other: stage.paid[other] - paid[other]))
        stage.paid = paid
        for each, option in before.items():
            stage.put(each, option)
    return False


def _put_cheapest(stage: Stage, key: int, annotation: Annotation) -> float:
    stage.paid[key], option = _cheapest(stage, annotation.options(stage), stage.obstacles(), _UNPLACED)
    assert option.marks, f"{annotation} offers no form"
    stage.put(key, option)
    return stage.paid[key]


def _ordered(stage: Stage, annotations: Sequence[Annotation]) -> dict[int, Annotation]:
    return dict(enumerate(sorted(annotations, key=lambda annotation: annotation.rank(stage.scale))))


def _cheapest(
    stage: Stage, options: Iterator[Option], obstacles: list[Obstacles], best: tuple[float, Option]
) -> tuple[float, Option]:
    # Once a sound place is known, a much longer way round is not worth looking for.
    while batch := list(takewhile(lambda option: option.cost < _worth(*best), islice(options, _BATCH))):  # noqa: B023
        prices = stage.charges(batch, obstacles) + [option.cost for option in batch]
        for index in prices.argsort(kind="stable"):
            if prices[index] >= best[0]:
                break
            completions = batch[index].completions
            best = _cheapest(stage, completions(), obstacles, best) if completions else (prices[index], batch[index])
    return best


def _worth(price: float, option: Option) -> float:
    return price if price > 1.5 * _FAULT else min(price, option.cost + _DETOUR)
