"""An audit for the terminal."""

from rich.console import Console

from detmash.calc.audit.claims import Departure, agrees
from detmash.calc.audit.page import Audit
from detmash.calc.catalogue import format_number, say, unit_name
from detmash.calc.trace.record import remedies
from detmash.calc.trace.typeset import in_numbers, in_symbols
from detmash.report.console import check_row, print_table, value_text, write


def print_audit(console: Console, audit: Audit) -> None:
    calculation = audit.corrected
    language, known = calculation.spec.document.language, calculation.mechanism.quantities
    if audit.slips:
        write(console, say("audit.slips", language), "bold red")
    for slip in audit.slips:
        for line in _lines(slip, audit):
            write(console, line)
    if audit.hints:
        write(console, f"\n{say('audit.hints', language)}", "bold yellow")
    for hint in audit.hints:
        quantity = known[hint.key]
        unit = (
            say("audit.teeth", language)
            if quantity.domain == "teeth"
            else f" {unit_name(quantity.unit, language)}".rstrip()
        )
        fields = {"key": hint.key, "value": hint.value, "unit": unit, "right": float(hint.right)}
        write(console, say("audit.hint", language, count=len(hint.slips), keys=", ".join(hint.slips), **fields))
    differences = [
        (
            each.key,
            _shown(each.claimed, each.key, audit),
            _shown(each.computed, each.key, audit),
            say(f"audit.{each.reason}", language),
        )
        for each in audit.differences
    ]
    if differences:
        heading = ("", *(say(f"audit.column.{name}", language) for name in ("claimed", "computed")), "")
        print_table(console, say("audit.differences", language), [heading, *differences], -1)
    checks = calculation.trace.failed
    failed = [(*check_row(check, calculation), remedies(check, checks).text(language)) for check in checks]
    print_table(console, say("audit.failed", language), failed, 1, "red")
    for phrase, keys in (("audit.choices", audit.choices), ("audit.unchecked", audit.unchecked)):
        if keys:
            write(console, f"\n{say(phrase, language, keys=', '.join(keys))}")
    verdict = say("audit.once_mended", language) if audit.slips and not failed else calculation.verdict
    summary = say("audit.summary", language, count=audit.count, slips=len(audit.slips), differences=len(differences))
    write(console, f"\n{summary} {verdict}", "bold red" if audit.slips or failed else "bold green")


def _shown(value: object, key: str, audit: Audit) -> str:
    language, unit = audit.corrected.spec.document.language, audit.corrected.mechanism.quantities[key].unit
    number = format_number(value, language, 5) if isinstance(value, float) else value_text(value, language)
    return f"{number} {unit_name(unit, language)}".rstrip()


def _lines(slip: Departure, audit: Audit) -> list[str]:
    calculation = audit.corrected
    language, known = calculation.spec.document.language, calculation.mechanism.quantities
    quantity = known[slip.key]
    claimed, computed = _shown(slip.claimed, slip.key, audit), _shown(slip.computed, slip.key, audit)
    fields = {"name": quantity.name(language), "claimed": claimed, "computed": computed}
    lines = ["\n" + say("audit.slip", language, key=slip.key, **fields)]
    if slip.formula is not None and slip.formula.operands:
        forms = (in_symbols(slip.formula, known, language), in_numbers(slip.formula, known, language))
        lines.append("    " + " = ".join(dict.fromkeys((quantity.plain_symbol, *forms, computed))))
    if slip.reason != "wrong":
        lines.append(f"    {say(f'audit.{slip.reason}', language)}")
    right = calculation.trace.entries.get(slip.key)
    if right is not None and agrees(slip.claimed, right.value):
        lines.append(f"    {say('audit.unfollowed', language)}")
    return lines
