"""A spec's JSON Schema, by which an editor completes and explains its keys."""

from typing import Any

from pydantic.fields import FieldInfo

from detmash.calc.catalogue import Language, phrases, say, unit_name
from detmash.calc.mechanism import Mechanism, find_mechanism
from detmash.calc.spec.model import KINDS, Document, Elements, Table
from detmash.calc.spec.values import reader

Schema = dict[str, Any]
_DRAFT = "http://json-schema.org/draft-07/schema#"


def schema(kind: str | None, language: Language) -> Schema:
    """Of one kind, or of them all."""
    if kind is None:
        return {"$schema": _DRAFT, "title": "detmash", "oneOf": [_of_kind(each, language) for each in KINDS]}
    return {"$schema": _DRAFT, **_of_kind(kind, language)}


def meanings(mechanism: Mechanism[Any, Any], language: Language) -> dict[str, str]:
    """Of each key and table: its name, and a quantity's symbol and unit."""
    found = {
        key: ", ".join(
            filter(None, (f"{each.name(language)} {each.plain_symbol}".strip(), unit_name(each.unit, language)))
        )
        for key, each in mechanism.quantities.items()
    }
    return found | {key.removeprefix("key."): say(key, language) for key in phrases() if key.startswith("key.")}


def _of_kind(kind: str, language: Language) -> Schema:
    mechanism = find_mechanism(kind)
    known = meanings(mechanism, language)

    def table(name: str, model: type[Table]) -> Schema:
        fields = {key: _field(field, known[key]) for key, field in model.model_fields.items()}
        return _object(fields, [key for key, field in model.model_fields.items() if field.is_required()]) | {
            "description": known[name]
        }

    results = _object({})
    for key in (key for key in mechanism.quantities if key not in mechanism.given.model_fields):
        leaf = {"description": known[key], "type": ["number", "string", "boolean"]}
        _put(results, key.split("."), leaf)
    results["patternProperties"] = {r"\.": {}}  # a dotted key in quotes
    tables = {
        "kind": {"const": kind, "description": say(f"kind.{kind}", language)},
        "document": table("document", Document),
        "given": table("given", mechanism.given),
        "accept": results | {"description": known["accept"]},
        "claimed": results | {"description": known["claimed"]},
        "fea": table("fea", Elements),
    }
    return {"title": f"detmash: {kind}", **_object(tables, ["kind", "given"])}


def _object(properties: Schema, required: list[str] | None = None) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False} | (
        {"required": required} if required else {}
    )


def _field(field: FieldInfo, meaning: str) -> Schema:
    read = reader(field)
    form: Schema = {"enum": list(read.options)} if read.options else {"type": list(read.types)}
    return {"description": meaning, **form} | (
        {} if field.is_required() or field.default is None else {"default": field.default}
    )


def _put(node: Schema, path: list[str], leaf: Schema) -> None:
    """TOML reads a dotted key as tables within tables. A key such as `a.b` may also be the table of `a.b.c`."""
    child = node["properties"].setdefault(path[0], {"type": []})
    if path[1:]:
        child |= {"type": sorted({*child["type"], "object"}), "additionalProperties": False}
        child.setdefault("properties", {})
        _put(child, path[1:], leaf)
    else:
        child |= leaf | {"type": sorted({*child["type"], *leaf["type"]})}
