"""The note as a PDF, set by typst with the fonts that it and matplotlib bring. All text goes in as quoted strings."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import typst

from detmash.calc.catalogue import say
from detmash.report.note import blocks
from detmash.report.note.blocks import (
    Atom,
    Block,
    Equation,
    Form,
    Group,
    Heading,
    Illustration,
    Math,
    Note,
    Paragraph,
    Reference,
    Row,
    Run,
    Runs,
    Strong,
)

_SIGNS = {"·": "dot.op", "/": "slash"}
_FENCES = {"()": ("(", ")"), "[]": ("[", "]"), "||": ("abs(", ")"), "⌈⌉": ("ceil(", ")"), "⌊⌋": ("floor(", ")")}
_BEYOND_OWN_FONTS = "\u2e80"


def typeset(note: Note) -> tuple[bytes, list[int]]:
    """The PDF, and the page of each heading."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        source = "\n".join([_template(note), *(line for block in note.blocks for line in _block(block, note))])
        (folder / "note.typ").write_text(source, encoding="utf-8")
        for block in note.blocks:
            if isinstance(block, Illustration):
                (folder / f"{block.number}.png").write_bytes(block.picture.content)
        fonts = [str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")]
        compiler = typst.Compiler(
            str(folder / "note.typ"), font_paths=fonts, ignore_system_fonts=max(source) < _BEYOND_OWN_FONTS
        )
        content = compiler.compile()
        assert isinstance(content, bytes)
        return content, json.loads(compiler.query("<pages>", field="value", one=True))


def _template(note: Note) -> str:
    title, first, others = map(_form, note.forms)
    margins = f"left: {blocks.LEFT}mm, right: {blocks.RIGHT}mm, top: {blocks.TOP}mm"
    title_page = "\n".join(
        (
            f"#v({above}mm)#pad(left: {0 if is_centred else 75}mm, "
            f"align({'center' if is_centred else 'left'}, text({size}pt, {_quoted(text)})))"
        )
        for text, size, above, is_centred in note.title_page
    )
    return f"""#set document(title: {_quoted(note.title)}, author: {_quoted(note.author)}, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: {blocks.TEXT_SIZE}pt, lang: "{note.language}")
#let lettering(x, y, height, room, centred, turn, body) = place(dx: x - room / 2, dy: 297mm - y - height / 2,
  rotate(turn, box(width: room, height: height, context {{
    let line = text(font: "DejaVu Sans", size: height / 0.73, body)
    let size = measure(line)
    place(horizon + if centred {{ center }} else {{ left }}, scale(x: calc.min(room / size.width, 0.85) * 100%,
      reflow: true, box(width: size.width + 1pt, line)))
  }})))
#let rule(x, y, u, v, weight) = place(line(start: (x, 297mm - y), end: (u, 297mm - v), stroke: weight))
#let forms = ({title}, {first}, {others})
#set page("a4", margin: ({margins}, bottom: 15mm), background: context box(width: 100%, height: 100%,
  forms.at(calc.min(here().page(), 3) - 1)))
#[#set par(spacing: 0pt)
{title_page}]
#set page(margin: ({margins}, bottom: {blocks.FIRST_BOTTOM}mm))
#show heading: set text(14pt)
#show heading: set block(above: 1.6em, below: 1em)
#show heading.where(numbering: none): set align(center)
#show heading.where(numbering: "1"): it => block(inset: (left: {blocks.INDENT}mm), sticky: true, it)
#context [#metadata(query(heading.where(outlined: true)).map(it => it.location().page())) <pages>]
#outline(title: {_quoted(say("note.contents", note.language))})
#set page(margin: ({margins}, bottom: {blocks.BOTTOM}mm))
#set par(justify: true, spacing: 0.8em, leading: 0.65em, first-line-indent: (amount: {blocks.INDENT}mm, all: true))
#show table: set par(justify: false, first-line-indent: 0pt)
#show table: set text(11pt)
#let lead(body) = block(sticky: true, par(body))
#let where(word, body) = par(first-line-indent: 0pt, hanging-indent: {blocks.INDENT}mm,
  box(width: {blocks.INDENT}mm, word) + body)
#let equation(number, ..lines) = block(breakable: false, above: 0.9em, below: 0.9em, grid(columns: (1fr, 12mm),
  align: (center + horizon, right + horizon), stack(spacing: 0.7em, ..lines), [(#number)]))
"""


def _form(form: Form) -> str:
    fields = {"page": "str(here().page())", "pages": "str(counter(page).final().first())"}
    lines = [
        f"rule({start.real:g}mm, {start.imag:g}mm, {end.real:g}mm, {end.imag:g}mm, {weight}mm)"
        for start, end, weight in form.lines
    ]
    for text, middle, height, width, is_centred, is_upright, field in form.letterings:
        body = f"context {fields[field]}" if field else _quoted(text)
        lines.append(
            f"lettering({middle.real:.2f}mm, {middle.imag:.2f}mm, {height}mm, {width:.2f}mm, "
            f"{str(is_centred).lower()}, {-90 * is_upright}deg, {body})"
        )
    return "{\n" + "\n".join(lines) + "\n}"


def _block(block: Block, note: Note) -> Iterator[str]:
    if isinstance(block, Heading):
        numbering = '"1"' if block.number else "none"
        yield f"#heading(numbering: {numbering}, {_quoted(block.text)})"
    elif isinstance(block, Paragraph) and block.style == "where":
        yield f"#where({_quoted(str(block.runs[0]).strip())}, {_runs(block.runs[1:])})"
    elif isinstance(block, Paragraph):
        opening = {"body": "par(", "lead": "lead(", "where_more": "where([], "}[block.style]
        yield f"#{opening}{_runs(block.runs)})"
    elif isinstance(block, Equation):
        yield f"#equation({block.number}, {', '.join(f'$ {_row(line)} $' for line in block.lines)})"
    elif isinstance(block, Illustration):
        caption = _quoted(f"{say('note.figure', note.language)} {block.number} – {block.caption}")
        yield (
            "#block(breakable: false, width: 100%, below: 1.2em, align(center, stack(spacing: 3mm, "
            f'image("{block.number}.png", width: {block.width:.1f}mm), {caption})))'
        )
    else:
        caption = _quoted(f"{say('note.table', note.language)} {block.number} – {block.caption}")
        yield f"#block(sticky: true, above: 1.2em, {caption})"
        yield (
            f"#table(columns: ({', '.join(f'{width}mm' for width in block.widths)}), stroke: 0.5pt, align: (x, "
            f"y) => horizon + if x == 0 and y > 0 {{ left }} else {{ center }},"
        )
        yield f"table.header({', '.join(map(_quoted, block.header))}),"
        yield from (
            ", ".join(f"table.cell(breakable: false, {_runs(cell)})" for cell in row) + "," for row in block.rows
        )
        yield ")"


def _runs(runs: Runs) -> str:
    def written(run: Run) -> str:
        if isinstance(run, Reference):
            return f"#{_quoted(str(run.number))};"
        if isinstance(run, Math):
            return f"${_row(run.row)}$"
        return f"#strong({_quoted(run.text)});" if isinstance(run, Strong) else f"#{_quoted(run)};"

    return f"[{''.join(map(written, runs))}]"


def _row(row: Row) -> str:
    # A space would be printed beside a string, and a comment is not.
    return "/**/".join(map(_node, row))


def _node(node: Atom | Group) -> str:
    if isinstance(node, Atom):
        if node.kind == "variable":
            return " ".join(node.text).replace(" ′", "'").replace(" ″", "''")
        return (
            _SIGNS.get(node.text, node.text)
            if node.kind == "sign"
            else f'class("normal", upright({_quoted(node.text)}))'
        )
    parts = [_row(part) for part in node.parts]
    if node.kind == "script":
        indices = [f"{place}: {part}" for place, part in zip(("br", "tr"), parts[1:], strict=True) if part]
        return f"attach({', '.join([parts[0], *indices])})"
    if node.kind == "fence":
        return parts[0].join(_FENCES[node.brackets])
    return {"fraction": "frac(", "root": "sqrt(", "cube_root": "root(3, "}[node.kind] + ", ".join(parts) + ")"


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
