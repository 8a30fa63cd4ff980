"""Builds variants in processes of their own, so that not even a crash of the kernel stops the others.

A worker only makes the files, and the parent writes them. So a worker may be ended at any moment without harm.
"""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, NamedTuple

import psutil

from detmash.calc.catalogue import Language, say
from detmash.calc.errors import DetmashError, SpecError
from detmash.calc.mechanism import calculate
from detmash.calc.spec.model import language_of
from detmash.plugin import build
from detmash.plugin.batch.variant import Variant
from detmash.plugin.interrupt import deaf_children
from detmash.plugin.model import Model

_MEMORY_PER_WORKER = 1.5e9  # bytes; one that has grown past it is replaced
_PATIENCE = 0.2  # seconds; on Windows, Ctrl-C cannot break into a wait


class Job(NamedTuple):
    """What all variants share."""

    base: Mapping[str, Any]
    base_name: str
    folder: Path
    only: str | None

    @property
    def language(self) -> Language:
        return language_of(self.base)


class Answer(NamedTuple):
    variant: Variant
    values: Mapping[str, object] = {}
    failed: Sequence[str] = ()  # checks
    remarks: Sequence[str] = ()  # for the answer sheet
    notices: Sequence[str] = ()  # for the console
    error: str = ""
    is_unchanged: bool = False
    made: build.Made | None = None  # until it is written


def usual_workers() -> int:
    cores = len(psutil.Process().cpu_affinity()) if hasattr(psutil.Process, "cpu_affinity") else os.cpu_count() or 1
    return max(min(cores, int(psutil.virtual_memory().available // _MEMORY_PER_WORKER)), 1)


def answers(job: Job, variants: Sequence[Variant], workers: int) -> Iterator[Answer]:
    """In the order in which they finish. Each worker is a pool of one, for a crash breaks a whole pool."""
    waiting, others = list(reversed(variants)), set(multiprocessing.active_children())
    running: dict[Future[tuple[Answer, int]], tuple[ProcessPoolExecutor, Variant]] = {}
    idle: list[ProcessPoolExecutor] = []
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                pool, variant = idle.pop() if idle else _new_pool(), waiting.pop()
                with deaf_children():
                    running[pool.submit(_work, job, variant)] = pool, variant
            for future in wait(running, _PATIENCE, return_when=FIRST_COMPLETED).done:
                pool, variant = running.pop(future)
                try:
                    answer, memory = future.result()
                except BrokenProcessPool:
                    problem = say("batch.crash", job.language)
                    answer, memory = Answer(variant, error=problem), 2 * round(_MEMORY_PER_WORKER)
                if memory < _MEMORY_PER_WORKER:
                    idle.append(pool)
                else:
                    pool.shutdown()
                yield _written(job, answer)
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()


def _written(job: Job, answer: Answer) -> Answer:
    if answer.made is None:
        return answer
    try:
        outcome = build.write(job.folder / answer.variant.folder, answer.made)
    except DetmashError as error:
        return Answer(answer.variant, error=error.text(job.language))
    return answer._replace(made=None, notices=[*answer.notices, *(each.text(job.language) for each in outcome.notices)])


def _new_pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start)


def _start() -> None:
    """Ctrl-C is the parent's business, and a worker must not outlive it."""
    from threadpoolctl import threadpool_limits

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()
    threadpool_limits(1)
    build.collect_rarely()


def _work(job: Job, variant: Variant) -> tuple[Answer, int]:
    try:
        answer = _answer(job, variant)
    except SpecError as error:
        is_own = not error.key or any(error.key == f"{heading.table}.{heading.key}" for heading in variant.cells)
        error.source = "" if is_own or error.value is None else job.base_name
        answer = Answer(variant, error=error.text(job.language))
    except DetmashError as error:
        answer = Answer(variant, error=error.text(job.language))
    except Exception as error:  # a fault of ours, in one variant, must not cost the whole class its files
        answer = Answer(variant, error=say("batch.fault", job.language, error=f"{type(error).__name__}: {error}"))
    gc.collect()
    return answer, psutil.Process().memory_info().rss


def _answer(job: Job, variant: Variant) -> Answer:
    model = Model(calculate(variant.spec(job.base)))
    calculation, folder = model.calculation, job.folder / variant.folder
    outputs, results = build.chosen_outputs(job.only, calculation.spec), calculation.results()
    is_unchanged = build.is_built(model, folder, outputs)
    verdict = [calculation.verdict] * bool(calculation.trace.failed)
    return Answer(
        variant,
        {key: entry["value"] for key, entry in results["values"].items()},
        [check.key for check in calculation.trace.failed],
        verdict + results["warnings"],
        verdict + [doubt.warning.text(job.language) for doubt in calculation.spec.doubts],
        is_unchanged=is_unchanged,
        made=None if is_unchanged else build.make(model, outputs),
    )
