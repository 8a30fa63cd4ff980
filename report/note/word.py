"""The note as a DOCX that a student can go on editing: styles, native equations, and fields for every number."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from detmash.calc.catalogue import say
from detmash.report.note import omml
from detmash.report.note.blocks import (
    TEXT_WIDTH,
    Block,
    Equation,
    Heading,
    Illustration,
    Math,
    Note,
    Paragraph,
    Reference,
    Run,
    Runs,
    Strong,
    Table,
)
from detmash.report.note.word_layout import field, field_mark, field_start, run, set_pages, set_styles, xml

_CENTRED, _KEPT = '<w:jc w:val="center"/>', "<w:keepNext/>"
_NUMBER_WIDTH = 14  # mm
_FIRST_BOOKMARK = {"figure": 100_000, "table": 200_000}  # the headings' count from 0


def docx_file(note: Note, pages: Sequence[int]) -> bytes:
    """`pages` are those of the headings in the PDF, which the contents show until they are updated."""
    document = Document()
    properties = document.core_properties
    properties.title = note.title
    properties.author = note.author
    properties.last_modified_by = ""
    properties.comments = ""
    set_styles(document, note)
    for text, size, above, is_centred in note.title_page:
        paragraph = document.add_paragraph()
        paragraph.add_run(text).font.size, paragraph.paragraph_format.space_before = Pt(size), Mm(above)
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER if is_centred else WD_ALIGN_PARAGRAPH.LEFT
        paragraph.paragraph_format.left_indent = Mm(0 if is_centred else 75)
    document.add_section()
    set_pages(document, note)
    pending = list(_contents(note, pages))
    for block in note.blocks:
        if isinstance(block, Illustration):
            _append(document, pending)
            document.add_paragraph(style="Picture").add_run().add_picture(
                BytesIO(block.picture.content), Mm(block.width)
            )
        pending.append(_block(block, note))
    _append(document, pending)
    # Only Word knows its own page breaks, so it is asked to renew the contents' page numbers.
    settings = document.settings.element
    settings.xpath("w:compat")[0].addprevious(xml('<w:updateFields w:val="true"/>')[0])
    # The template is of Word 2010, which later versions open in compatibility mode.
    settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']")[0].set(qn("w:val"), "15")
    stream = BytesIO()
    document.save(stream)
    return stream.getvalue()


def _append(document: Any, fragments: list[str]) -> None:
    last = document.element.body.sectPr
    for element in xml("".join(fragments)):
        last.addprevious(element)
    fragments.clear()


def _contents(note: Note, pages: Sequence[int]) -> Iterator[str]:
    yield _paragraph("PlainHeading", run(say("note.contents", note.language)), '<w:outlineLvl w:val="9"/>')
    headings = note.headings
    for index, heading in enumerate(headings):
        title = f"{heading.number or ''} {heading.text}\t".lstrip()
        entry = (
            f'<w:hyperlink w:anchor="_Toc{index}">'
            f"{run(title)}{field(f'PAGEREF _Toc{index}', pages[index])}</w:hyperlink>"
        )
        yield _paragraph(
            "toc1",
            field_start(r'TOC \o "1-1" \h \u') * (index == 0)
            + entry
            + field_mark("end") * (index == len(headings) - 1),
        )


def _block(block: Block, note: Note) -> str:
    if isinstance(block, Heading):
        index = note.headings.index(block)
        marked = _bookmark("_Toc", index, run(block.text))
        return _paragraph("Heading1" if block.number else "PlainHeading", marked, "<w:pageBreakBefore/>" * (index == 0))
    if isinstance(block, Paragraph):
        runs = ["\t", *block.runs] if block.style == "where_more" else block.runs
        return _paragraph(
            "Where" if "where" in block.style else "BodyText", _runs(runs), _KEPT * (block.style == "lead")
        )
    if isinstance(block, Equation):
        # A table, because Word shrinks the fractions of an equation that shares its line with a number.
        lines = "".join(
            _paragraph("Formula", f"<m:oMathPara>{omml.equation(line)}</m:oMathPara>") for line in block.lines
        )
        number = _paragraph(
            "Formula", run("(") + _counter("equation", block.number, note) + run(")"), '<w:jc w:val="right"/>'
        )
        return _table(
            (
                '<w:tblW w:w="0" w:type="auto"/><w:tblLayout w:type="fixed"/><w:tblCellMar>'
                '<w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>'
            ),
            (TEXT_WIDTH - _NUMBER_WIDTH, _NUMBER_WIDTH),
            [[lines, number]],
        )
    kind = "table" if isinstance(block, Table) else "figure"
    caption = (
        run(f"{say(f'note.{kind}', note.language)} ")
        + _bookmark("_Ref", _FIRST_BOOKMARK[kind] + block.number, _counter(kind, block.number, note))
        + run(f" – {block.caption}")
    )
    if isinstance(block, Illustration):
        return _paragraph("Caption", caption)
    rows = [[_paragraph("TableText", run(text), _KEPT + _CENTRED) for text in block.header]]
    rows += [
        [_paragraph("TableText", _runs(cell), _CENTRED * (column > 0)) for column, cell in enumerate(row)]
        for row in block.rows
    ]
    look = (
        '<w:tblStyle w:val="TableGrid"/><w:tblW w:w="0" w:type="auto"/><w:jc w:val="center"/>'
        '<w:tblLayout w:type="fixed"/>'
    )
    return _paragraph("TableCaption", caption) + _table(look, block.widths, rows) + _paragraph("TableText", "")


def _counter(kind: str, number: int, note: Note) -> str:
    """Word's Insert Caption counts under the label of its own language, so an added caption continues ours."""
    return field(rf"SEQ {say(f'note.{kind}', note.language)} \* ARABIC", number)


def _bookmark(prefix: str, number: int, content: str) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{prefix}{number}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def _table(look: str, widths: Sequence[float], rows: Sequence[Sequence[str]]) -> str:
    twips = [Mm(width).twips for width in widths]
    lines = [
        f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (index == 0 and len(rows) > 1)}</w:trPr>"
        + "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
            for width, cell in zip(twips, row, strict=True)
        )
        + "</w:tr>"
        for index, row in enumerate(rows)
    ]
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    return f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(lines)}</w:tbl>"


def _paragraph(style: str, content: str, look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{content}</w:p>'


def _runs(runs: Runs) -> str:
    def written(each: Run) -> str:
        if isinstance(each, Reference):
            return field(rf"REF _Ref{_FIRST_BOOKMARK[each.kind] + each.number} \h", each.number)
        if isinstance(each, Math):
            return omml.equation(each.row)
        return run(each.text, "<w:rPr><w:b/></w:rPr>") if isinstance(each, Strong) else run(each)

    return "".join(map(written, runs))
