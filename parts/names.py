"""Names for the items of a STEP file. CAD systems take items of one name for the same document, even across files."""

from collections import Counter
from collections.abc import Mapping

from detmash.calc.catalogue import Language
from detmash.parts.tree import Component, Unit

Item = Component | Unit


def product_names(top: Item, designations: Mapping[Item, str], language: Language) -> dict[Item, str]:
    """Return a different name for each item of the tree.

    What is made has its designation before its title. What is bought has its title, which holds the standard's
    designation, and a piece of it, such as a ball, has that title before its own.
    """
    names: dict[Item, str] = {}
    pending: list[tuple[Item, Unit | None]] = [(top, None)]
    # These come last, so that a key that is both bought alone and part of a motor keeps its own name.
    pieces: list[tuple[Item, Unit | None]] = []
    while pending or pieces:
        item, owner = (pending or pieces).pop(0)
        if item in names:
            continue
        name = f"{designations.get(item, '')} {item.title.text(language)}".strip()
        if owner and owner.bought:
            name = f"{names[owner]} - {name}"
        elif isinstance(item, Unit) and item.is_fitted and owner and owner in designations:
            name = f"{name} ({designations[owner]})"
        names[item] = name
        if isinstance(item, Unit):
            (pieces if item.bought else pending).extend((child, item) for child, _ in item.placements)
    return _numbered(names)


def _numbered(names: dict[Item, str]) -> dict[Item, str]:
    """Number the items that still share a name, such as the two halves of a coupling."""
    totals, seen, numbered = Counter(names.values()), Counter[str](), {}
    for item, name in names.items():
        seen[name] += 1
        numbered[item] = f"{name} ({seen[name]})" if totals[name] > 1 else name
    return numbered
