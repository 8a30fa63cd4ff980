"""A validated spec: the document's particulars, what is given, accepted and claimed."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from detmash.calc.catalogue import Language, Message, Quantity, joined
from detmash.calc.errors import SpecError
from detmash.calc.spec.doubts import Doubt, doubting, find_doubts
from detmash.calc.spec.keys import unknown_key
from detmash.calc.spec.options import read_option
from detmash.calc.spec.units import BadValueError, measures
from detmash.calc.spec.values import Reader, flag, one_of, read_number, read_text, read_value, text
from detmash.calc.trace.record import Accepted, Trace

KINDS = ("screw-jack", "conveyor-drive", "worm-pair", "chain-drive", "drafting-roller", "harmonic-drive", "belt-drive")
_TABLES = ("document", "given", "accept", "claimed", "fea")


class Table(BaseModel):
    """A table of the spec with a fixed set of keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Document(Table):
    """What the title blocks say, and on what paper."""

    designation: Annotated[str, text] = "ДМ 00.00"
    language: Annotated[Language, one_of("ru", "uk ua", "en")] = "ru"
    author: Annotated[str, text] = ""
    checker: Annotated[str, text] = ""
    organisation: Annotated[str, text] = ""
    largest_sheet: Annotated[Literal["A1", "A0"], one_of("A1 А1", "A0 А0")] = "A1"


class Elements(Table):
    """`[fea]`. A spec that has this table asks for finite elements in every build, unless `build` is false."""

    density: Annotated[
        int | Literal["student"], Reader(lambda value: _density(value), "a whole number, or `student`")
    ] = 2
    build: Annotated[bool, flag] = True


def _density(value: object) -> int | str:
    if str(value).strip().lower() == "student":
        return "student"
    try:
        return round(read_number(value, "", "count"))
    except BadValueError as error:
        raise BadValueError(error.problem, Message("advice.density")) from None


class Given(Table):
    """The base of each mechanism's `[given]` table."""

    def refuse_contradictions(self) -> None:
        """Raises `SpecError` for values that each make sense, but not together."""

    def record(self, trace: Trace) -> None:
        """Opens the trace with the assignment."""
        for key, value in self:
            if isinstance(value, int | float) and not isinstance(value, bool):
                trace.given(key, value)
            elif value is not None:
                trace.state(key, value, "given")


GivenT = TypeVar("GivenT", bound=Given)
_TableT = TypeVar("_TableT", bound=Table)


@dataclass(frozen=True)
class Spec(Generic[GivenT]):
    kind: str
    document: Document
    given: GivenT
    accept: Accepted
    claimed: Accepted
    fea: Elements
    doubts: tuple[Doubt, ...] = ()


def key_homes(model: type[Given], quantities: Mapping[str, Quantity]) -> dict[str, str]:
    """The table in which each of a mechanism's keys belongs."""
    found = dict.fromkeys(quantities, "accept") | dict.fromkeys(model.model_fields, "given")
    return found | dict.fromkeys(Document.model_fields, "document") | {"density": "fea", "fea.density": "fea"}


def read_document(tables: Mapping[str, Any]) -> Document:
    if not isinstance(tables.get("document"), Mapping):
        return Document()
    return _read_table("document", tables, Document, {}, {})


def language_of(tables: Mapping[str, Any]) -> Language:
    """Return the language in which to speak of a spec, however wrong the rest of it is."""
    with suppress(ValidationError, TypeError):
        for table in (tables.get("document"), tables, *tables.values()):
            if isinstance(table, Mapping) and "language" in table:
                return Document(language=table["language"]).language
    return Document().language


def validate(tables: Mapping[str, Any], model: type[GivenT], quantities: Mapping[str, Quantity]) -> Spec[GivenT]:
    """Checks a spec's tables against one mechanism's keys."""
    homes = key_homes(model, quantities)
    refuse_unknown_tables(tables, homes, quantities)
    document = _read_table("document", tables, Document, homes, quantities)
    doubts = find_doubts(tables.get("given", {}), model, quantities, document.language)
    with doubting(doubts):
        given = _read_table("given", tables, model, homes, quantities)
        given.refuse_contradictions()
    return Spec(
        kind=kind_of(tables),
        document=document,
        given=given,
        accept=_read_results("accept", tables, homes, quantities),
        claimed=_read_results("claimed", tables, homes, quantities),
        fea=_read_table("fea", tables, Elements, homes, {}) if "fea" in tables else Elements(build=False),
        doubts=doubts,
    )


def kind_of(tables: Mapping[str, Any]) -> str:
    if "kind" not in tables:
        refuse_unknown_tables({key: value for key, value in tables.items() if not str(key).isascii()}, {}, {})
        raise SpecError("kind", None, Message("problem.missing"), Message("advice.kind", kinds=", ".join(KINDS)))
    try:
        return read_option(read_text(tables["kind"]), *KINDS)
    except BadValueError as error:
        raise SpecError("kind", tables["kind"], Message("problem.no_kind"), error.way_out) from None


def refuse_unknown_tables(
    tables: Mapping[str, Any], homes: Mapping[str, str], quantities: Mapping[str, Quantity]
) -> None:
    for key, value in tables.items():
        if key != "kind" and key not in _TABLES:
            shown = None if isinstance(value, Mapping) else value
            raise unknown_key("", str(key), shown, ("kind", *_TABLES), homes, quantities)
        if key != "kind" and not isinstance(value, Mapping):
            raise SpecError(key, value, Message("problem.not_table"), Message("advice.table", table=key))


def _read_table(
    name: str,
    tables: Mapping[str, Any],
    model: type[_TableT],
    homes: Mapping[str, str],
    quantities: Mapping[str, Quantity],
) -> _TableT:
    table = tables.get(name, {})
    for key, value in flatten({key: value for key, value in table.items() if key not in model.model_fields}):
        raise unknown_key(name, key, value, model.model_fields, homes, quantities)
    try:
        return model.model_validate(dict(table))
    except ValidationError as errors:
        error = errors.errors()[0]
        key = str(error["loc"][0])
        if error["type"] == "missing":
            raise SpecError(
                f"{name}.{key}", None, Message("problem.missing"), Message("advice.add_line", key=key, table=name)
            ) from None
        cause = error.get("ctx", {}).get("error")
        if not isinstance(cause, BadValueError):
            cause = BadValueError(Message("problem.senseless"), Message("advice.see_template"))
        way_out = cause.way_out
        if cause.problem.phrase == "problem.other_dimension":
            unit = str(cause.problem.fields["unit"])
            if others := [
                each for each in model.model_fields if each in quantities and measures(unit, quantities[each].unit)
            ]:
                way_out = joined([way_out, Message("advice.other_key", unit=unit, keys=", ".join(others))])
        raise SpecError(f"{name}.{key}", table.get(key), cause.problem, way_out) from None


def _read_results(
    name: str, tables: Mapping[str, Any], homes: Mapping[str, str], quantities: Mapping[str, Quantity]
) -> dict[str, float | str]:
    known = {key: quantity for key, quantity in quantities.items() if homes[key] != "given"}
    values: dict[str, float | str] = {}
    for key, value in flatten(tables.get(name, {})):
        if key not in known:
            raise unknown_key(name, key, value, known, homes, quantities)
        if key in values:
            raise SpecError(f"{name}.{key}", value, Message("problem.twice"), Message("advice.keep_one"))
        if known[key].domain == "list":
            way_out = Message("advice.give_sources")
            raise SpecError(f"{name}.{key}", value, Message("problem.result_list"), way_out)
        try:
            # A hand calculation may hold any wrong number, so a claim only has to be one.
            values[key] = read_value(value, known[key] if name == "accept" else _unbounded(known[key]))
        except BadValueError as error:
            raise SpecError(f"{name}.{key}", value, error.problem, error.way_out) from None
    return values


def _unbounded(quantity: Quantity) -> Quantity:
    domain = "text" if quantity.domain == "text" else "any"
    return Quantity(quantity.key, quantity.symbol, quantity.unit, domain, quantity.names)


def flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
