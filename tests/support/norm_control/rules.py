"""The register of rules, and what they report."""

from collections.abc import Callable
from typing import NamedTuple


class Finding(NamedTuple):
    sheet: str
    rule: str
    detail: str
    place: complex | None = None  # mm from the sheet's lower left corner

    def __str__(self):
        place = "" if self.place is None else f" at ({self.place.real:.0f}, {self.place.imag:.0f})"
        return f"{self.sheet}: {self.rule}: {self.detail}{place}"

    __repr__ = __str__


class Rule(NamedTuple):
    check: Callable
    needs: str  # beside the sheet itself: "bill", "step", or "all" for the bill and every other sheet


RULES = {}


def rule(name, needs=""):
    """Register a function of the folder that yields the sheet's name, the detail and, if it has one, the place."""

    def register(check):
        RULES[name] = Rule(check, needs)
        return check

    return register


def sheet_rule(name, needs=""):
    """Register a function of one sheet that yields the detail and the place."""

    def register(check):
        rule(name, needs)(lambda folder: ((sheet.name, *each) for sheet in folder.sheets for each in check(sheet)))
        return check

    return register


def findings(folder, names=None):
    """Return what these rules find, or all of them, sheet by sheet."""
    found = [
        Finding(sheet, name, *rest)
        for name in (RULES if names is None else names)
        for sheet, *rest in RULES[name].check(folder)
    ]
    return sorted(dict.fromkeys(found), key=lambda finding: finding.sheet)
