"""Rules that hold the bill against the sheets."""

import re

from support.norm_control.ink import NUMBER, Word, numbers
from support.norm_control.rules import rule

_STANDARD = r"(?:ГОСТ|GOST|ДСТУ|DSTU|ОСТ|OST|ТУ|TU|ISO|ИСО|DIN)\b\D{0,8}\d[\d.\-–]*"
_NO_DRAWING = r"\b(БЧ|БК|ND)\b|[Nn]o drawing"
_LUBRICANT = r"смаз|солидол|литол|\bмасл[оа]м?\b|змаст|змащ|мастил|солідол|літол|олив|grease|\boil\b|lubric"
_GRADES = r"[ЛL][иіi][тt][оo][лl]-24|УС-\d|US-\d|ЦИАТИМ-\d+|ЦІАТІМ-\d+|TsIATIM-\d+|[ИІI]-\d+[АA]|ТАп-15В|TAp-15V"


@rule("no drawing", needs="all")
def no_drawing(folder):
    for row in folder.rows:
        if row.section == "parts" and not folder.drawing_of(row.designation):
            stock = re.sub(_STANDARD, "", f"{row.name} {row.note}")
            if not re.search(_NO_DRAWING, row.note):
                yield "bom.csv", f"{row} has no sheet, and is not marked БЧ"
            elif not row.material or len(numbers(stock)) < 2:
                yield "bom.csv", f"{row} is marked БЧ, but lacks its material or its sizes"


@rule("no assembly drawing", needs="all")
def no_assembly_drawing(folder):
    names = {row.designation: row.name for row in folder.rows}
    for assembly in dict.fromkeys(row.assembly for row in folder.rows):
        if not folder.drawing_of(assembly):
            yield "bom.csv", f"{assembly} {names.get(assembly, '')}".strip()


@rule("position", needs="bill")
def positions(folder):
    """Oil and grease may be left to the requirements."""
    for drawing in (drawing for drawing in folder.drawings if drawing.is_assembly):
        rows = {row.position: row for row in folder.rows_of(drawing.designation) if row.position}
        shown = [(view.sheet.name, word) for view in drawing.views for word in view.of(Word, "POSITION")]
        for name, word in shown:
            if word.text not in rows:
                yield name, f"{word.text} is not in the specification", word.middle
        for position, row in rows.items():
            if row.section != "materials" and all(word.text != position for _, word in shown):
                yield drawing.name, f"{row} has no balloon"


@rule("quantity", needs="bill")
def quantities(folder):
    """The characteristic and the bill count the same links, unless the sheet says that it shows one section."""
    for drawing in (drawing for drawing in folder.drawings if drawing.is_assembly):
        rows = folder.rows_of(drawing.designation)
        links = [row for row in rows if re.match(r"Звено|Ланка|(\w+ )?[Ll]ink\b", row.name)]
        made = sum(float(row.quantity) for row in links if not re.search("головн|[Hh]ead", row.name))
        bought = [count for row in rows for count in _links(row.note)]
        for count in (count for note in drawing.notes for count in _links(note)):
            is_whole = count in bought or (made and made % count == 0)
            if (made or bought) and not is_whole and not drawing.says("секци|секці|участ|ділянк|section"):
                yield drawing.name, f"the sheet says {count} links, and the bill {made or bought[0]:g}"


def _links(text):
    word = "(?:звеньев|ланок|links)"
    found = re.findall(rf"(\d+) (?:{word}|звена|ланки)", text, re.I) or re.findall(
        rf"{word}\D{{0,25}}(\d+)", text, re.I
    )
    return [int(each) for each in found]


@rule("no standard", needs="bill")
def no_standard(folder):
    for row in folder.rows:
        if row.section in ("standard", "materials") and not re.search(_STANDARD, row.name):
            yield "bom.csv", str(row)


@rule("short designation", needs="bill")
def short_designation(folder):
    """A fastener names its thread's class and its strength, and a seal its type and execution."""
    for row in (row for row in folder.rows if row.section == "standard"):
        name = re.sub(_STANDARD, "", row.name)
        # A foundation bolt (GOST 24379) has no classes, and an ISO fastener's standard fixes its thread's.
        if re.match(r"Болт|Винт|Гвинт|Гайка|Шпилька|Bolt|Screw|Nut|Stud", name) and "24379" not in row.name:
            if not re.search(r"-\d[gHН]", name) and not re.search("ISO|ИСО", row.name):
                yield "bom.csv", f"{row} lacks the class of its thread"
            elif not re.search(rf"(?:×{NUMBER}|\d[gHН])(?:-LH)?(?:\.\d|-\d+\.\d| ?- ?\d+[HН])|×\d+\.\d", name):
                yield "bom.csv", f"{row} lacks its class of strength"
        elif "8752" in row.name and not re.search(r"\d\.\d-\d", name):
            yield "bom.csv", f"{row} lacks its execution"


@rule("note not listed", needs="bill")
def note_not_listed(folder):
    documents = [row for row in folder.rows if row.assembly == folder.rows[0].assembly and row.section == "documents"]
    if folder.rows and not any(re.search(r" (ПЗ|EN)$", row.designation) for row in documents):
        yield "bom.csv", f"{folder.rows[0].assembly} lists no explanatory note"


@rule("lubricant not listed", needs="bill")
def lubricant_not_listed(folder):
    for drawing in (drawing for drawing in folder.drawings if drawing.is_assembly):
        rows = folder.rows_of(drawing.designation, deep=True)
        rows += [row for parent in folder.parents(drawing.designation) for row in folder.rows_of(parent)]
        listed = " ".join(row.name for row in rows if row.section == "materials")
        for note in (note for note in drawing.notes if re.search(_LUBRICANT, note, re.IGNORECASE)):
            is_warning = re.search(r"не допуска|не смаз|не змащ|предохран|оберег|беречь|берег|захищ|[Kk]eep", note)
            missing = [grade for grade in re.findall(_GRADES, note) if grade not in listed]
            if missing or not (listed or is_warning):
                yield drawing.name, f"no row of materials for «{note}»"
