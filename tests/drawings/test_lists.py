"""Specifications and tables, on small trees that need no drawing."""

import csv
import io

from build123d import Location

from detmash.calc.catalogue import Message
from detmash.calc.standards.fasteners import Bolt, fastener
from detmash.calc.standards.materials import material
from detmash.drawings.lists.bill import Bill
from detmash.drawings.lists.form import row_groups
from detmash.drawings.lists.tables import csv_file
from detmash.parts.standard import fasteners, stock
from detmash.parts.tree import Component, Placement, Supply, Unit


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
        ("", "", "", "", "Ст3сп ГОСТ 380-2005", "", ""),
        ("", "", "", "", "Ø40×Ø21 мм", "2", "0,029 кг"),
    ]
    (row,) = csv.DictReader(io.StringIO(csv_file([specification], "ru").decode("utf-8-sig")))
    assert (row["name"], row["note"]) == ("Шайба", "БЧ; Лист 4 ГОСТ 19903-2015; Ø40×Ø21 мм")


def test_bought_items_go_by_group_name_standard_and_size():
    eight, ten = fastener(8), fastener(10)
    specification = specified(
        Unit("motor", named("Двигатель 4А ГОСТ 19523-81"), [], bought=True, note=named("5,5 кВт, 1445 об/мин")),
        Unit("sensor", named("Датчик Д-1"), [], bought=True),
        Unit("bearing", named("Подшипник 310 ГОСТ 8338-75"), [], bought=True, role="bearing"),
        fasteners.plain_washer(eight),
        fasteners.spring_washer(ten),
        fasteners.nut(ten),
        fasteners.bolt(Bolt(ten, 30)),
        fasteners.bolt(Bolt(eight, 30, grade="8.8")),
        supplies=[Supply(named("Солидол"), 0.1, "kg")],
    )
    assert [(line.section, line.position, line.name) for line in specification.lines] == [
        ("standard", 1, "Болт М8-6g×30.88 ГОСТ 7798-70"),
        ("standard", 2, "Болт М10-6g×30.58 ГОСТ 7798-70"),
        ("standard", 3, "Гайка М10-6H.5 ГОСТ 5915-70"),
        ("standard", 4, "Шайба 10 65Г ГОСТ 6402-70"),
        ("standard", 5, "Шайба А.8.01.08кп ГОСТ 11371-78"),
        ("standard", 6, "Подшипник 310 ГОСТ 8338-75"),
        ("standard", 7, "Двигатель 4А ГОСТ 19523-81"),
        ("other", 10, "Датчик Д-1"),
        ("materials", 13, "Солидол"),
    ]
    assert ("", "", "", "", "5,5 кВт, 1445 об/мин", "1", "") in rows(specification)
