"""Materials by any of their spellings."""

import re
from dataclasses import dataclass, field, replace
from functools import cache

from detmash.calc.catalogue import Language, say
from detmash.calc.spec.names import fold, latinise
from detmash.calc.tables import read_table

STEEL_DENSITY = 7850.0
STEEL_MODULUS = 210_000.0
_COMMON_STEELS = "380-2005"  # killed, unless their name says otherwise
_PREFIXES = {"steel": ("Сталь", "Ст", "Steel", "St"), "iron": ("Чугун", "Чавун", "Iron"), "brass": ("Латунь", "Brass")}


@dataclass(frozen=True)
class Material:
    grade: str
    family: str  # steel, tin_bronze, tin_free_bronze, brass, iron; or other, for what the tables lack
    density: float = STEEL_DENSITY
    standard: str = ""
    deoxidation: str = field(default="", compare=False)  # the letters that end a grade of GOST 380

    @property
    def is_bronze(self) -> bool:
        """Return whether this is a bronze, or a brass, which is used and drawn like one."""
        return self.family.endswith(("bronze", "brass"))

    def title(self, language: Language) -> str:
        """As a title block names it.

        >>> material("ст. 45").title("en"), material("40х").title("ru")
        ('Steel 45 GOST 1050-2013', 'Сталь 40Х ГОСТ 4543-2016')
        >>> material("Ст3").title("ru"), material("Ст3кп").title("ru")
        ('Ст3сп ГОСТ 380-2005', 'Ст3кп ГОСТ 380-2005')
        """
        number = self.grade.removeprefix("Сталь ")
        is_steel = self.family.endswith("steel") and number[0].isdigit()
        name = say("material.steel", language, grade=number) if is_steel else number + self.deoxidation
        name = say(f"material.{self.family}", language) if self.family in ("rubber", "felt") else name
        return f"{name} {say('standard', language, number=self.standard)}" if self.standard else name


def find_material(name: str) -> Material | None:
    grade = re.split(r"ГОСТ|GOST|ДСТУ", name, flags=re.IGNORECASE)[0]
    if iron := cast_iron(grade):
        grade = f"{'СЧ' if iron[0] else 'ВЧ'}{iron[1]}"
    return _by_spelling().get(fold(grade))


def cast_iron(name: str) -> tuple[bool, int] | None:
    """Return whether an iron is grey, and its number. An old grade has a second number, which is dropped.

    >>> cast_iron("СЧ 18-36"), cast_iron("чугун ВЧ50-2"), cast_iron("СЧ20 ГОСТ 1412-85"), cast_iron("АЧС-3")
    ((True, 18), (False, 50), (True, 20), None)
    """
    grade = re.search(r"(?<!\w)([CB])(?:Ч|CH)\W*(100|\d\d)(?!\d{3})", latinise(name).replace("SCH", "CЧ"))
    return (grade[1] == "C", int(grade[2])) if grade else None


def material(name: str) -> Material:
    """A material that the tables are known to hold."""
    return _by_spelling()[fold(name)]


def grades(*families: str) -> list[str]:
    return [row["grade"] for row in read_table("material") if row["family"] in families]


def steel_properties(steel: Material) -> dict[str, float]:
    """The filled cells of a steel's row, by column; empty for a steel that the table lacks."""
    rows = (row for row in read_table("steel") if row["grade"] == steel.grade)
    return {
        column: float(cell) for row in rows for column, cell in row.items() if cell and column not in ("grade", "basis")
    }


@cache
def _by_spelling() -> dict[str, Material]:
    known = {}
    for row in read_table("material"):
        found = Material(row["grade"], row["family"], float(row["density_kg_m3"]), row["standard"])
        names = [found.grade.removeprefix("Сталь "), *row["other_names"].split()]
        prefixes = _PREFIXES.get(found.family.removeprefix("spring_"), ("Бронза", "Bronze"))
        names += [name.removeprefix("Бр") for name in names]
        for name in names:
            if found.standard == _COMMON_STEELS:
                found = replace(found, deoxidation=name[-2:] if name.endswith(("пс", "кп")) else "сп")
            known.update({fold(prefix + name): found for prefix in ("", *prefixes)})
    return known
