"""STEP files (AP214, millimetres) with names, colours and instances."""

import re
from collections.abc import Mapping
from io import BytesIO
from itertools import count
from typing import Any

from build123d import Color
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from detmash.calc.catalogue import Language
from detmash.parts.names import product_names
from detmash.parts.tree import Component, GeometryError, Unit

_STYLES = b"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION"
# A boolean leaves such numbers in place of zero in some runs, and not in others.
_NOISE = re.compile(rb"(?<=[(,\s])(-?\d\.\d*E-([2-9]\d|\d{3})|-0\.)(?=[,)])")


def step_file(
    item: Component | Unit,
    language: Language,
    description: str = "",
    designations: Mapping[Component | Unit, str] | None = None,
) -> bytes:
    """The file's content. A component that stands many times is written once."""
    names = product_names(item, designations or {}, language)
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    labels: dict[Component | Unit, Any] = {}
    # The kernel writes other alphabets as raw UTF-8, which CAD systems on Windows misread. So it gets a token for
    # each text, and we put in the escapes of ISO 10303-21 ourselves.
    texts: list[str] = []

    def token(text: str) -> str:
        texts.append(text)
        return f"@{len(texts) - 1}@"

    def name(label: Any, owner: Component | Unit) -> None:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(token(names[owner])))

    def add(node: Component | Unit) -> Any:
        if node not in labels:
            if isinstance(node, Component):
                labels[node] = shapes.AddShape(
                    (node.solid() if node is item else node.installed).solids()[0].wrapped, False
                )
                colours.SetColor(labels[node], Color(node.colour).wrapped, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
            else:
                labels[node] = shapes.NewShape()
                for child, location in node.placements:
                    name(shapes.AddComponent(labels[node], add(child), location.wrapped), child)
            name(labels[node], node)
        return labels[node]

    add(item)
    shapes.UpdateAssemblies()
    content = _write(document, token(names[item]), token(description or names[item]))
    if not content:
        raise GeometryError(Message("problem.no_step", name=item.name))
    return re.sub(rb"@(\d+)@", lambda match: escape(texts[int(match[1])]).encode("ascii"), _repeatable(content))


def escape(text: str) -> str:
    r"""Text as the content of a STEP string.

    >>> print(escape("Винт 'A'"))
    \X2\04120438043D0442\X0\ ''A''
    """

    def encoded(run: re.Match[str]) -> str:
        if ord(run[0][0]) > 0xFFFF:
            return f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\"
        return f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\"

    return re.sub(
        "[\U00010000-\U0010ffff]+|[^ -~\U00010000-\U0010ffff]+", encoded, text.replace("\\", "\\\\").replace("'", "''")
    )


def _write(document: Any, name: str, description: str) -> bytes:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    STEPCAFControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    # Edges are written in space only: readers rebuild them on the faces, and the file is a third of the size.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer = STEPCAFControl_Writer()
    if not writer.Transfer(document):
        return b""
    header = APIHeaderSection_MakeHeader(writer.Writer().Model())
    header.SetName(TCollection_HAsciiString(name))
    header.SetDescriptionValue(1, TCollection_HAsciiString(description))
    header.SetTimeStamp(TCollection_HAsciiString("2000-01-01T00:00:00"))  # the same design gives the same bytes
    header.SetOriginatingSystem(TCollection_HAsciiString("detmash"))
    stream = BytesIO()
    return stream.getvalue() if writer.WriteStream(stream) == IFSelect_ReturnStatus.IFSelect_RetDone else b""


def _repeatable(content: bytes) -> bytes:
    """The kernel numbers instances through all files of a process, and writes the colours, last, in a chance order."""
    content = _NOISE.sub(b"0.", content)
    instances = count(1)
    content = re.sub(rb"(?<=NEXT_ASSEMBLY_USAGE_OCCURRENCE\(')\d+", lambda _: b"%d" % next(instances), content)
    start = content.rindex(b"\n", 0, content.index(_STYLES)) + 1
    end = content.rindex(b"ENDSEC;")
    styles = dict(re.findall(rb"(#\d+) ?= ?([^;]*);", re.sub(rb"\r?\n *", b"", content[start:end])))
    first = min(int(name[1:]) for name in styles)
    numbers: dict[bytes, bytes] = {}

    def renumber(name: bytes) -> None:
        if name in styles and name not in numbers:
            numbers[name] = b"#%d" % (first + len(numbers))
            for reference in re.findall(rb"#\d+", styles[name]):
                renumber(reference)

    # Each solid's styles begin with an entity that ends in the number of that solid's context.
    for name in sorted(
        (name for name in styles if _STYLES in styles[name]), key=lambda name: styles[name].split(b"#")[-1]
    ):
        renumber(name)
    lines = (
        b"%b = %b;\n" % (new, re.sub(rb"#\d+", lambda match: numbers.get(match[0], match[0]), styles[old]))
        for old, new in numbers.items()
    )
    return content[:start] + b"".join(lines) + content[end:] if len(numbers) == len(styles) else content
