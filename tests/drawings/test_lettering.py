"""The drawing font, read back from its file and from a PDF."""

import io
import string

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from detmash.calc.catalogue import phrases
from detmash.drawings.drafting.forms import A4, Sheet
from detmash.drawings.drafting.marks import Text
from detmash.drawings.drafting.pdf import pdf_file
from detmash.drawings.drafting.typeface import font_file

FILE = font_file()
FONT = TTFont(io.BytesIO(FILE))


def glyph(letter):
    return FONT["glyf"][FONT.getBestCmap()[ord(letter)]]


def test_it_has_every_letter_of_the_catalogue_and_the_alphabets():
    used = {letter for texts in phrases().values() for text in texts for letter in text}
    alphabets = {*map(chr, range(0x410, 0x450)), *map(chr, range(0x3B1, 0x3CA)), *"ЁёЄєІіЇїҐґ", *string.printable[:95]}
    assert {letter for letter in used | alphabets if ord(letter) not in FONT.getBestCmap()} == set()


@pytest.mark.parametrize("letter", "зэьєлмя")
def test_a_small_letter_is_seven_tenths_of_its_capital(letter):
    assert glyph(letter).yMax / glyph(letter.upper()).yMax == pytest.approx(0.7, abs=0.01)


def test_a_stem_leans_at_75_degrees_and_is_a_tenth_of_the_height_thick():
    stem = glyph("I")
    assert (stem.xMax - stem.xMin) / stem.yMax == pytest.approx(0.1 + 0.9 * 0.268, abs=0.005)


def test_letters_that_are_often_mistaken_differ():
    for one, other in ("ьb", "зЗ", "З3", "её", "эз", "ії", "єе", "ґг", "0O", "lI", "ий"):
        assert list(glyph(one).coordinates) != list(glyph(other).coordinates)


def test_a_pdf_embeds_the_font_and_its_text_can_be_copied():
    lines = ["Сталь 40Х, Ø50k6 ±0,5", "Ґрунтувати з’єднання", "Әлия Գրիգոր"]
    sheet = Sheet("sheet", A4, [Text(line, complex(20, 200 - 10 * row)) for row, line in enumerate(lines)])
    page = PdfReader(io.BytesIO(pdf_file([sheet], "", ""))).pages[0]
    assert page.extract_text().splitlines() == lines
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert {font["/BaseFont"].partition("+")[2] for font in fonts} == {"DetmashTypeB", "DejaVuSans"}
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_the_font_holds_no_date():
    assert FONT.reader["head"][20:36] == bytes(16)
