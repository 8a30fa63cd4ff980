"""What the norm control cannot see: that the DXF files are sound, and that positions point at their own items."""

import re

import shapely
from ezdxf.tools.text import MTextParser, TokenType

from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dxf import dxf_file
from detmash.drawings.lists.tables import csv_file
from support.norm_control import Folder, findings
from support.norm_control.ink import Stroke, Word, drawn_size, read_dxf, spot
from support.norm_control.sheet import Sheet

_FORMATS = {210: "A4", 297: "A3", 420: "A2", 594: "A1", 841: "A0"}  # by the short side, GOST 2.301
_OF_LAYOUT = ("text on text", "text across a line", "outside the frame", "over the title block", "position")


def documents_of(model):
    return Documents(model.calculation, model.dimensions, model.product, model.kind.drawings())


def folder_of(documents, solids=None):
    """Return the sheets and the bill, and any STEP files, as the norm control reads them."""
    files = {f"drawings/{sheet.name}.dxf": dxf_file(sheet) for sheet in documents.sheets}
    files["bom.csv"] = csv_file(documents.specifications, documents.language)
    return Folder(files | (solids or {}), documents.document.largest_sheet)


def sheet_faults(documents):
    """Return the faults of the files, text that cannot be read, and positions that are lost."""
    folder = folder_of(documents)
    return findings(folder, _OF_LAYOUT) + file_faults(folder)


def file_faults(folder):
    """Return faults of DXF structure and page setup, and dimensions that misread as drawn or when regenerated."""
    faults = []
    for name, document in folder.documents.items():
        audit = document.audit()
        faults += [(name, fault) for fault in (*audit.errors, *audit.fixes)]
        for dimension in document.modelspace().query("DIMENSION"):
            printed = next(entity.dxf.text for entity in dimension.get_geometry_block() if entity.dxftype() == "TEXT")
            number = float(re.search(r"\d+([.,]\d+)?", printed.rpartition("=")[2])[0].replace(",", "."))
            factor = 1 if dimension.dimtype == 2 else dimension.override().get("dimlfac")
            measured = dimension.get_measurement() * factor
            measured = min(measured, 360 - measured) if dimension.dimtype == 2 else measured
            # A nut's thread is named by the screw's diameter, but measured over its own larger root.
            is_nut = name.startswith("nut") and re.match("Tr|S", printed)
            slack = 2.01 if is_nut else 0.2 if re.match(r"M\d", printed) else 0.011
            slack = max(slack, 0.5001 * (dimension.override().get("dimdec") == 0))
            faults += [(name, printed, measured)] if abs(measured - number) > slack else []
        faults += [(name, *fault) for fault in (*page_faults(document), *regeneration_faults(document))]
    return faults


def page_faults(document):
    """Tabs that would not plot the sheet's edge, as it is drawn, at 1:1 on paper of its size and orientation."""
    size, faults = drawn_size(document), []
    for layout in document.layouts:
        page = layout.dxf
        paper = (page.paper_width, page.paper_height)
        found = {
            "paper": (paper[:: -1 if page.plot_rotation % 2 else 1], size),
            "name": (page.paper_size, "ISO_full_bleed_{}_({:.2f}_x_{:.2f}_MM)".format(_FORMATS[min(size)], *paper)),
            "scale": ((page.scale_numerator, page.scale_denominator, page.standard_scale_type), (1, 1, 16)),
            "millimetres": (page.plot_paper_units, 1),
            "margins": ((page.left_margin, page.bottom_margin, page.right_margin, page.top_margin), (0, 0, 0, 0)),
            "limits": ((*page.limmin.vec2, *page.limmax.vec2), (0, 0, *size)),
            "area": (page.plot_type, 2 if layout.is_modelspace else 5),
        }
        if not layout.is_modelspace:
            views = [
                (each.get_scale(), each.get_modelspace_limits(), tuple(each.clipping_rect()))
                for each in layout.query("VIEWPORT[id > 1]")
            ]
            found["viewport"] = (views, [(1, (0, 0, *size), ((0, 0), size))])
        faults += [(layout.name, key, *pair) for key, pair in found.items() if pair[0] != pair[1]]
    return faults


def regeneration_faults(document):
    """Dimensions that read otherwise once ezdxf has drawn them anew, as a CAD system does after an edit."""
    faults = []
    for dimension in document.modelspace().query("DIMENSION"):
        stored = "".join(text.dxf.text for text in dimension.get_geometry_block().query("TEXT"))
        dimension.override().render()
        (text,) = dimension.get_geometry_block().query("MTEXT")
        tokens = [token for token in MTextParser(text.text) if token.type in (TokenType.WORD, TokenType.STACK)]
        anew = "".join(token.data if token.type == TokenType.WORD else "".join(token.data[:2]) for token in tokens)
        faults += [("regenerated", stored, anew)] if _plain(stored) != _plain(anew) else []
        faults += [("off its shelf", stored)] if dimension.dimtype in (3, 4) and not _has_shelf(dimension, text) else []
    # Words that are no part of their dimension would stay behind when it is moved.
    loose = document.modelspace().query("TEXT[layer=='DIMENSION']")
    return faults + [("loose text", text.dxf.text) for text in loose]


def _has_shelf(dimension, text):
    x, y, _ = text.dxf.insert
    lines = [(line.dxf.start, line.dxf.end) for line in dimension.get_geometry_block().query("LINE")]
    return text.get_rotation() % 360 == 0 and any(
        start.y == end.y < y and min(start.x, end.x) < x < max(start.x, end.x) for start, end in lines
    )


def _plain(text):
    return text.replace("%%c", "Ø").replace("%%d", "°").replace("%%p", "±").replace(" ", "")


def leader_faults(documents):
    """Return the leaders of positions that end on none of the items whose numbers they carry."""
    faults = []
    for drawing, sheet in ((drawing, sheet) for drawing, sheet in documents.drawings if drawing.code):
        items = {str(number): item for item, number in documents.bill.of(drawing.item).positions.items()}
        read = Sheet(sheet.name, read_dxf(dxf_file(sheet)))
        for view, (picture, scale, shift, _) in zip(read.views, sheet.views, strict=True):
            lines = shapely.union_all([stroke.shape.buffer(0.01) for stroke in view.of(Stroke, "POSITION")])
            for leader in (each for each in view.leaders if each.layer == "POSITION" and each.end == "dot"):
                stack = next(each for each in shapely.get_parts(lines) if each.intersects(spot(leader.place)))
                numbers = [word.text for word in view.of(Word, "POSITION") if stack.distance(spot(word.at - 2j)) < 0.5]
                tip = spot((leader.place - shift) / scale)
                seen = {patch.path[0] for patch in picture.patches if patch.path and patch.region.contains(tip)}
                faults += [] if seen & {items.get(number) for number in numbers} else [(sheet.name, *numbers)]
    return faults
