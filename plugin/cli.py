"""The command line. Exit 0: all is well; 1: a check fails or a slip is found; 2: bad input, or no design exists."""

import gc
import io
import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from detmash.calc.catalogue import Language, say
from detmash.calc.errors import DetmashError, speaking
from detmash.calc.mechanism import Calculation, calculate, read_spec
from detmash.calc.spec.arguments import reading
from detmash.calc.spec.file import language_in
from detmash.calc.spec.model import KINDS, read_document
from detmash.calc.spec.template import template
from detmash.plugin import build as building
from detmash.plugin.folder import write_new
from detmash.plugin.model import Model
from detmash.plugin.terminal import open_console, progress_bar, system_language
from detmash.report import console as report
from detmash.report.summary import print_summary

app = typer.Typer(
    help="Machine design from one spec: calculation, STEP solids, ESKD drawings and parts lists.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
SpecPath = Annotated[Path, typer.Argument(metavar="SPEC", help="The spec, a TOML file.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
Only = Annotated[str | None, typer.Option(help=f"Some of these, between commas: {','.join(building.OUTPUTS)}.")]
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="The viewer's port, if it is not found.")]
_STATE_STYLES = {"ok": "green", "optional": "yellow", "broken": "red"}


@app.command()
def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Save it as a new file.")
    ] = None,
    language: Annotated[
        str | None, typer.Option(help="Of the comments and of the documents: ru, uk or en.", show_default=False)
    ] = None,
) -> None:
    """Print a commented spec that builds as it is."""
    spoken = _language(language) if language else system_language()
    # Documents are in Russian by default, also on a computer that speaks English.
    with speaking(spoken):
        text = template(kind, spoken, spoken if language or spoken != "en" else "ru")
    if output:  # Windows PowerShell's `>` would garble the Cyrillic
        with speaking(spoken):
            write_new(output, text.encode("utf-8"))
    elif sys.stdout.isatty():
        sys.stdout.write(text)
    else:
        sys.stdout.buffer.write(text.encode("utf-8"))  # TOML is UTF-8, whatever the console's code page


@app.command()
def calc(
    spec: SpecPath,
    as_json: AsJson = False,
    brief: Annotated[bool, typer.Option("--brief", help="Print only the last screen, with the main results.")] = False,
) -> None:
    """Size and check the mechanism."""
    calculation, console = calculate(spec), open_console()
    if as_json:
        _print_json(console, calculation.results())
    else:
        if not brief:
            report.print_calculation(console, calculation)
        print_summary(console, calculation)
    _finish(calculation)


@app.command()
def build(spec: SpecPath, output: Folder, only: Only = None) -> None:
    """Write the results, solids, drawings, parts lists and calculation note."""
    model = Model(calculate(spec))
    console, side = open_console(), open_console(stderr=True)
    with speaking(model.language):
        outputs = building.chosen_outputs(only, model.calculation.spec)
        report.print_problems(console, model.calculation)
        with progress_bar(side) as bar:
            progress = bar if side.is_terminal else lambda text, _: report.write(side, text)
            outcome = building.build(model, output, outputs, progress)
    for notice in outcome.notices:
        report.write(console, notice.text(model.language), "yellow")
    report.write(console, say("progress.done", model.language, folder=output, count=len(outcome.files)))
    report.print_verdict(console, model.calculation)
    _finish(model.calculation)


@app.command()
def fea(spec: SpecPath, output: Folder) -> None:
    """Mesh and solve a harmonic drive's splines, and write the decks for ANSYS and CalculiX into DIR/fea."""
    build(spec, output, "fea")


@app.command()
def show(
    spec: SpecPath,
    part: Annotated[str | None, typer.Option(metavar="NAME", help="One part, by the name of its STEP file.")] = None,
    port: Port = None,
    watch: Annotated[bool, typer.Option("--watch", help="Show it again whenever the spec is saved.")] = False,
    animate: Annotated[bool, typer.Option("--animate", help="Set it in motion, at its true ratios.")] = False,
) -> None:
    """Preview in the OCP CAD Viewer."""
    from detmash.plugin.viewer import Viewer
    from detmash.plugin.watch import follow

    console = open_console()
    if watch:
        with speaking(language_in(spec) or system_language()):
            follow(spec, Viewer(port, part, animate), console, open_console(stderr=True))
        return
    model = Model(calculate(spec))
    report.print_problems(console, model.calculation)
    with speaking(model.language):
        Viewer(port, part, animate).show(model)
    report.print_verdict(console, model.calculation)
    _finish(model.calculation)


@app.command()
def audit(spec: SpecPath, as_json: AsJson = False) -> None:
    """Check the hand calculation under [claimed]."""
    from detmash.calc.audit.page import audit as run_audit
    from detmash.report.audit import print_audit

    outcome, console = run_audit(read_spec(spec), str(spec)), open_console()
    if as_json:
        _print_json(console, outcome.results())
    else:
        print_audit(console, outcome)
    raise typer.Exit(1 if outcome.slips or outcome.corrected.trace.failed else 0)


@app.command()
def batch(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="The variants, as CSV or XLSX.", show_default=False)],
    base: Annotated[Path, typer.Option(metavar="SPEC", help="The spec whose keys the table's cells override.")],
    output: Folder,
    only: Only = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, max=60, help="Processes; by default, one for each core.")
    ] = None,
) -> None:
    """Build each variant of a table into a folder of its own, and write the answers to summary.csv."""
    from detmash.plugin.batch.command import run

    raise typer.Exit(run(table, base, output, only, jobs, open_console(), open_console(stderr=True)))


@app.command()
def schema(
    kind: Annotated[
        str | None, typer.Argument(metavar="[KIND]", help="By default, every kind.", show_default=False)
    ] = None,
    language: Annotated[str, typer.Option(help="Of the explanations: en, ru or uk.")] = "en",
) -> None:
    """Print the JSON Schema of specs, by which an editor completes and explains their keys."""
    from detmash.calc.spec.schema import schema as spec_schema

    sys.stdout.write(building.results_text(spec_schema(kind, _language(language)), ascii_only=True))


@app.command()
def doctor(port: Port = None) -> None:
    """Check the installation, and say how to mend it."""
    from detmash.plugin.doctor import findings

    console, language, is_broken = open_console(), system_language(), False
    width = 1 + max(len(say(f"doctor.{state}", language)) for state in _STATE_STYLES)
    for subject, state, detail, fix in findings(port):
        name, verdict = say(f"doctor.{subject}", language), say(f"doctor.{state}", language)
        report.write(console, f"{verdict:<{width}}{name}: {detail.text(language)}", _STATE_STYLES[state])
        for line in fix.text(language).splitlines() if fix else ():
            report.write(console, " " * width + line)
        is_broken |= state == "broken"
    raise typer.Exit(int(is_broken))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    building.collect_rarely()
    try:
        app(prog_name="detmash")
    except DetmashError as error:
        report.write(open_console(stderr=True), f"detmash: {error.text(error.language or system_language())}", "red")
        sys.exit(2)
    finally:
        gc.freeze()  # or Python would search a build's objects for cycles, for a second, on its way out


def _language(name: str) -> Language:
    with reading("--language", name):
        return read_document({"document": {"language": name}}).language


def _print_json(console: Console, results: dict[str, Any]) -> None:
    sys.stdout.write(building.results_text(results, ascii_only=not console.encoding.startswith("utf")))


def _finish(calculation: Calculation) -> None:
    raise typer.Exit(1 if calculation.trace.failed else 0)
