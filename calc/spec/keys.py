"""Which key a user meant, who typed it in Cyrillic letters, or typed its name."""

import re
from collections.abc import Iterable, Mapping

from detmash.calc.catalogue import Message, Quantity, translations
from detmash.calc.errors import SpecError, nearest_name, suggest
from detmash.calc.spec.names import fold, latinise

_CYRILLIC = re.compile("[\u0400-\u04ff]")


def key_names(key: str, quantities: Mapping[str, Quantity]) -> list[str]:
    """Return what a key is called in every language: the names that we print, and then the other usual ones."""
    printed = quantities[key].names if key in quantities else translations(f"key.{key}")
    return [*printed, *(name for names in translations(f"also.{key}") for name in names.split("; "))]


def meant_key(typed: str, known: Iterable[str], quantities: Mapping[str, Quantity]) -> str:
    """Return the key that looks like this Cyrillic one, or that has such a name, or else ""."""
    keys = list(known)
    names = {name.lower(): key for key in reversed(keys) for name in key_names(key, quantities)}
    exact = [key for key in keys if fold(key) == fold(typed)] or [
        names[each] for each in names if fold(each) == fold(typed)
    ]
    if exact:
        return exact[0]
    if re.search("[a-z]", typed, re.I):
        return nearest_name(latinise(typed), keys)
    return names.get(nearest_name(typed.replace("_", " "), names), "")


def unknown_key(
    table: str,
    key: str,
    value: object,
    known: Iterable[str],
    homes: Mapping[str, str],
    quantities: Mapping[str, Quantity],
) -> SpecError:
    """Return the refusal of a key that is not among those `known` in its table. `homes` holds each key's table."""
    keys, place = list(known), f"{table}.{key}".lstrip(".")
    if not (letters := _CYRILLIC.findall(key)):
        way_out = Message("advice.move", table=homes[key]) if key in homes else suggest(key, keys)
        if key == "output_speed" and "ratio" in keys:
            way_out = Message("advice.ratio_for_speed")
        return SpecError(place, value, Message("problem.unknown_key"), way_out)
    is_mixed = re.search("[a-z]", key, re.I)
    problem = (
        Message("problem.cyrillic_letter", letters=", ".join(dict.fromkeys(letters)))
        if is_mixed
        else Message("problem.cyrillic_key")
    )
    meant = meant_key(key, dict.fromkeys([*keys, *homes]), quantities)
    return SpecError(place, value, problem, Message("advice.latin", key=meant) if meant else suggest("", keys))
