"""Specifications and tables, on small trees that need no drawing."""

import csv
import io

from build123d import Location

from detmash.calc.catalogue import Message
from detmash.calc.standards.materials import material
from detmash.drawings.lists.bill import Bill
from detmash.drawings.lists.form import row_groups
from detmash.drawings.lists.tables import csv_file
from detmash.parts.standard import stock
from detmash.parts.tree import Component, Placement, Unit


def named(name):
    return Message("item.own", name=name)


def specified(*items, language="ru", **more):
    unit = Unit("unit", named("Узел"), [Placement(item, Location()) for item in items], **more)
    return Bill(unit, "ДМ", language).specifications[0]


def rows(specification):
    return [row.cells for group in row_groups(specification.lines, "ru") for row in group if any(row.cells)]


def test_a_part_with_no_drawing_has_its_stock_material_sizes_and_mass():
    cut = stock.cut_from(stock.sheet(4), stock.ring(40, 21))
    washer = Component("washer", named("Шайба"), None, None, material("Ст3"), stock=cut, stated_mass=0.0286)
    specification = specified(washer, washer)
    assert rows(specification)[1:] == [
        ("БЧ", "", "1", "ДМ.00.001", "Шайба", "", ""),
        ("", "", "", "", "Лист 4 ГОСТ 19903-2015", "", ""),
        ("", "", "", "", "Ст3 ГОСТ 380-2005", "", ""),
        ("", "", "", "", "Ø40×Ø21 мм", "2", "0,029 кг"),
    ]
    (row,) = csv.DictReader(io.StringIO(csv_file([specification], "ru").decode("utf-8-sig")))
    assert (row["name"], row["note"]) == ("Шайба", "БЧ; Лист 4 ГОСТ 19903-2015; Ø40×Ø21 мм")
