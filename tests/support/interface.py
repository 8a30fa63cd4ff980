"""The public interface, written out as facts that can be compared between two releases."""

import inspect

import typer

from detmash import plugin
from detmash.calc.catalogue import phrases
from detmash.calc.mechanism import find_mechanism
from detmash.calc.spec.model import KINDS
from detmash.calc.spec.schema import schema
from detmash.plugin.build import OUTPUTS
from detmash.plugin.cli import app


def facts():
    """Return one line for each thing that a user's program or spec may rely on."""
    return {*_python(), *_commands(), *_keys()}


def _python():
    members = {f"Design.{name}": member for name, member in vars(plugin.Design).items() if name[0] != "_"}
    for name, member in ({name: getattr(plugin, name) for name in plugin.__all__} | members).items():
        yield f"python {name}"
        if inspect.isfunction(member):
            parameters = inspect.signature(member).parameters.values()
            yield f"python {name} requires {' '.join(each.name for each in parameters if each.default is each.empty)}"
            for index, each in enumerate(parameters):
                default = "" if each.default is each.empty else f" = {each.default!r}"
                yield f"python {name} takes {each.name}{default}"
                if each.kind is each.POSITIONAL_OR_KEYWORD:
                    yield f"python {name} takes {each.name} in place {index}"


def _commands():
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name} requires {' '.join(each.opts[0] for each in command.params if each.required)}".strip()
        for each in command.params:
            yield from (f"command {name} takes {flag} = {each.default!r}" for flag in each.opts if not each.required)
            yield from (f"command {name} takes {flag}" for flag in each.opts if each.required)
    yield from (f"output {name}" for name in OUTPUTS)


def _keys():
    for kind in KINDS:
        tables = schema(kind, "en")["properties"]
        for table in ("document", "given", "fea"):
            for key, field in tables[table]["properties"].items():
                yield f"{kind} {table}.{key}" + (f" = {field['default']!r}" if "default" in field else "")
                yield from (f"{kind} {table}.{key} may be {option}" for option in field.get("enum", ()))
        # One line for each key would be thousands, so the keys of one unit share a line; see `missing`.
        by_unit = {}
        for key, quantity in find_mechanism(kind).quantities.items():
            by_unit.setdefault(quantity.unit or "1", []).append(key)
        yield from (f"{kind} has in {unit}: {' '.join(keys)}" for unit, keys in by_unit.items())
    yield f"checks: {' '.join(key.removeprefix('check.') for key in phrases() if key.startswith('check.'))}"


def missing(released, present):
    """Return the released facts that no longer hold. After a colon stand several, each of which counts alone."""

    def single(lines):
        split = (line.partition(": ") for line in lines)
        return {f"{start} {word}".strip() for start, _, words in split for word in words.split() or [""]}

    return sorted(single(released) - single(present))
