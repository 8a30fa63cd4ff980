"""`detmash batch`, from the table to the last line on the console."""

from pathlib import Path

from rich.console import Console

from detmash.calc.catalogue import say
from detmash.calc.errors import speaking
from detmash.calc.mechanism import mechanism_of, naming
from detmash.calc.spec.file import read_toml
from detmash.calc.spec.model import language_of, read_document
from detmash.plugin.batch.headings import Headings
from detmash.plugin.batch.summary import summary_file
from detmash.plugin.batch.table import SUMMARY, read_table
from detmash.plugin.batch.workers import Job, answers, usual_workers
from detmash.plugin.build import named_outputs
from detmash.plugin.folder import check_folder, write_project
from detmash.plugin.terminal import progress_bar
from detmash.report.console import write


def run(
    path: Path, base: Path, folder: Path, only: str | None, workers: int | None, console: Console, side: Console
) -> int:
    """Returns the exit code of the worst variant."""
    with naming(str(base)):
        tables = read_toml(base)
    with speaking(language_of(tables)):
        return _run(path, Job(tables, str(base), folder, only), workers, console, side)


def _run(path: Path, job: Job, workers: int | None, console: Console, side: Console) -> int:
    folder, only = job.folder, job.only
    with naming(job.base_name):
        mechanism, language = mechanism_of(job.base), read_document(job.base).language
    table = read_table(path, Headings(mechanism))
    named_outputs(only or "calc")
    check_folder(folder)
    for remark in table.remarks:
        write(side, remark.text(language), "yellow")

    finished = {}
    with progress_bar(side) as bar:
        for answer in answers(job, table.variants, workers or usual_workers()):
            variant, place = answer.variant, answer.variant.place.text(language)
            finished[variant.folder] = answer
            count = f"{len(finished)}/{len(table.variants)} {variant.folder}"
            bar(count, len(finished) / len(table.variants))
            if answer.error:
                write(side, f"detmash: {place}: {answer.error}", "red")
            elif not side.is_terminal:
                write(side, count)
            for notice in answer.notices:
                write(side, f"{place}: {notice}", "yellow")

    ordered = [finished[variant.folder] for variant in table.variants]
    outcome = write_project(
        folder, {"summary": {SUMMARY: summary_file(ordered, table.headings, mechanism, language)}}, b""
    )
    for message in outcome.notices:
        write(console, message.text(language), "yellow")
    errors, failed = sum(bool(each.error) for each in ordered), sum(bool(each.failed) for each in ordered)
    counts = {"count": len(ordered), "passed": len(ordered) - errors - failed, "failed": failed, "errors": errors}
    write(
        console,
        say(
            "batch.done", language, **counts, skipped=sum(each.is_unchanged for each in ordered), file=folder / SUMMARY
        ),
    )
    return 2 if errors else 1 if failed else 0
