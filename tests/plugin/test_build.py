"""A whole project, built by the command line and read back as users' programs would."""

import csv
import json
import os
import subprocess
from collections import Counter

import docx
import ezdxf
import numpy as np
import pytest
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader

from detmash.plugin import design
from support.cases import CONVEYOR, JACK, jack, program, run
from support.norm_control import Folder, findings
from support.norm_control.ink import drawn_size
from support.solids import step_products


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("проект") / "мой домкрат"
    finished = run("build", JACK, "-o", folder, encoding="cp866")
    assert finished.returncode == 0, finished.stderr
    assert "Винт" in finished.stderr  # progress
    return folder


def bom(folder):
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_files(project):
    parts = ["assembly", "body", "screw", "nut", "cup", "handle", "handle-knob", "stop-washer"]
    expected = {
        "results.json",
        "bom.csv",
        "bom.xlsx",
        "preview.png",
        "drawings/drawings.pdf",
        "drawings/specification.dxf",
    }
    expected |= {name for part in parts for name in (f"step/{part}.step", f"drawings/{part}.dxf")}
    assert expected <= {path.relative_to(project).as_posix() for path in project.rglob("*")}
    assert json.loads((project / "results.json").read_text(encoding="utf-8")) == design(JACK).results


def contents(folder):
    """Return each file's bytes. The record of the folder lists them, so it is alike if they are."""
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def differing(first, second):
    one, other = contents(first), contents(second)
    return [name for name in one | other if one.get(name) != other.get(name)]


def test_the_same_spec_gives_the_same_bytes(project, tmp_path):
    assert run("build", JACK, "-o", tmp_path, PYTHONHASHSEED="7").returncode == 0
    assert len(contents(project)) > 20 and differing(project, tmp_path) == []


@pytest.fixture(scope="module")
def conveyor_project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("conveyor")
    finished = run("build", CONVEYOR, "-o", folder)
    assert finished.returncode == 0, finished.stderr
    return folder


def test_a_whole_conveyor_is_built_from_one_set_of_numbers(conveyor_project):
    files = contents(conveyor_project)
    results = json.loads(files["results.json"])
    found = {key: entry["value"] for key, entry in results["values"].items()}
    assert results == design(CONVEYOR).results
    for name in ("assembly", "worm", "wheel-rim", "housing", "small-sprocket", "large-sprocket", "drum-shaft"):
        assert files[f"step/{name}.step"].startswith(b"ISO-10303-21;") and f"drawings/{name}.dxf" in files
    assert {"bom.xlsx", "preview.png", "note.docx", "note.pdf"} <= files.keys()

    sheets = PdfReader(conveyor_project / "drawings" / "drawings.pdf").pages
    assert len(sheets) == sum(name.endswith(".dxf") and name.startswith("drawings/") for name in files) > 19
    worm = ezdxf.readfile(conveyor_project / "drawings" / "worm.dxf").modelspace().query("DIMENSION")
    lengths = [each.get_measurement() * each.override().get("dimlfac") for each in worm if each.dimtype != 2]
    assert pytest.approx(found["worm.length"]) in lengths
    bill = " ".join(row["name"] for row in bom(conveyor_project))
    note = " ".join(paragraph.text for paragraph in docx.Document(conveyor_project / "note.docx").paragraphs)
    for key in ("motor.designation", "chain.designation", "coupling.designation", "worm_shaft.bearing"):
        assert found[key] in bill and "".join(found[key].split()) in "".join(note.split()), key


@pytest.mark.parametrize("fixture", ["project", "conveyor_project"])
def test_step_files_name_each_item_as_the_bom_does(fixture, request):
    folder = request.getfixturevalue(fixture)
    rows = [row for row in bom(folder) if row["mass_kg"]]
    made = {f"{row['designation']} {row['name']}" for row in rows if row["designation"]}
    names = [name for _, name in step_products((folder / "step/assembly.step").read_bytes())]
    assert len(set(names)) == len(names) > len(made) > 5 and made <= set(names)
    assert all(any(name.startswith(row["name"]) for name in names) for row in rows if not row["designation"])
    files = [file for file in (folder / "step").iterdir() if file.stem != "assembly"]
    alone = {name for file in files for _, name in step_products(file.read_bytes())}
    assert len(alone) == len(files) and alone <= made


@pytest.mark.parametrize("fixture", ["project", "conveyor_project"])
def test_the_norm_control_finds_nothing_in_a_built_folder(fixture, request):
    assert findings(Folder.at(request.getfixturevalue(fixture))) == []


@pytest.mark.long
def test_a_conveyor_gives_the_same_bytes_too(conveyor_project, tmp_path):
    assert run("build", CONVEYOR, "-o", tmp_path, PYTHONHASHSEED="7").returncode == 0
    assert differing(conveyor_project, tmp_path) == []


def test_the_preview_is_shaded(project):
    pixels = np.asarray(Image.open(project / "preview.png"))
    assert 0.05 < (pixels < 250).any(axis=2).mean() < 0.7
    assert len(np.unique(pixels.reshape(-1, 3), axis=0)) > 500


def test_the_dxf_stays_editable(project):
    document = ezdxf.readfile(project / "drawings" / "nut.dxf")
    kinds = Counter(entity.dxftype() for entity in document.modelspace())
    assert kinds["DIMENSION"] >= 10 and kinds["HATCH"] >= 2 and kinds["TEXT"] > 20
    weights = {layer.dxf.name: layer.dxf.lineweight for layer in document.layers}
    assert (weights["OUTLINE"], weights["THIN"], weights["HATCH"]) == (60, 25, 25)
    assert all(entity.dxf.layer != "0" for entity in document.modelspace())


def test_the_pdf_has_true_paper_sizes_and_searchable_text(project):
    pages = PdfReader(project / "drawings" / "drawings.pdf").pages
    sizes = [sorted(round(float(side) * 25.4 / 72) for side in page.mediabox[2:]) for page in pages]
    assert len(pages) == 10 and all(size in ([210, 297], [297, 420], [420, 594], [594, 841]) for size in sizes)
    assert "Домкрат винтовой" in pages[0].extract_text() and "Tr60×14" in pages[2].extract_text()


def test_librecad_prints_every_sheet_on_its_own_paper(project):
    sheets = sorted((project / "drawings").glob("*.dxf"))
    folder = project.parent / "printed"
    folder.mkdir()
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(folder)}
    subprocess.run(
        [program("librecad"), "dxf2pdf", "-t", folder, *sheets], env=environment, timeout=200, capture_output=True
    )
    for sheet in sheets:
        (page,) = PdfReader(folder / f"{sheet.stem}.pdf").pages
        assert len(page.get_contents().get_data()) > 20_000, sheet.name
        size = [float(side) * 25.4 / 72 for side in page.mediabox[2:]]
        assert size == pytest.approx(drawn_size(ezdxf.readfile(sheet)), abs=0.5), sheet.name


def test_the_bom_agrees_with_the_model(project):
    made, rows = design(JACK), [row for row in bom(project) if row["mass_kg"]]
    assert {row["name"]: int(row["quantity"]) for row in rows} == Counter(
        child.label for child in made.assembly.children
    )
    assert [row["position"] for row in rows] == [str(number) for number in (*range(1, 8), *range(10, 15))]
    screw = next(row for row in rows if row["name"] == "Винт")
    assert (screw["designation"], screw["material"]) == ("ДМ 10.01.00.002", "Ст5сп ГОСТ 380-2005")
    assert float(screw["mass_kg"]) == pytest.approx(made.parts["screw"].volume * 7.85e-6, rel=1e-3)
    form = list(load_workbook(project / "bom.xlsx").active.iter_rows(min_row=2, values_only=True))
    # A long name has its position on its first row, and its quantity on its last.
    for column, heading in ((2, "position"), (5, "quantity")):
        assert [row[column] for row in form if row[column]][: len(rows)] == [int(row[heading]) for row in rows]


@pytest.mark.parametrize("fixture", ["project", "conveyor_project"])
def test_the_workbook_has_the_csvs_table_with_numbers_as_numbers(fixture, request):
    folder, numbers = request.getfixturevalue(fixture), ("position", "quantity", "mass_kg")
    headings, *rows = load_workbook(folder / "bom.xlsx")["Таблица"].values
    expected = [
        tuple(None if not text else float(text) if key in numbers else text for key, text in row.items())
        for row in bom(folder)
    ]
    assert list(headings) == list(bom(folder)[0]) and rows == expected and len(rows) > 10


def test_users_text_stays_text_and_a_failed_check_is_on_every_file(tmp_path):
    designation = r"=1+1 %%d '..\U+0041/x"
    spec = jack({"thread.designation": "Tr20x4"}, language="en", lift=40)
    spec["document"] |= {"designation": designation, "author": r"{\P^J}", "organisation": "@1@"}
    made = design(spec)
    files = made.build(tmp_path / "out", only=["step", "drawings", "bom"])
    folder = tmp_path / "out"
    assert not made.passed and all(folder in file.parents for file in files) and list(tmp_path.iterdir()) == [folder]
    assert bom(folder)[2]["designation"] == f"'{designation}.00.001"
    cells = [cell for row in load_workbook(folder / "bom.xlsx").active for cell in row if cell.value]
    assert f"{designation}.00.001" in [cell.value for cell in cells] and all(cell.data_type != "f" for cell in cells)
    table = load_workbook(folder / "bom.xlsx")["Table"]
    assert (table["D4"].value, table["D4"].data_type, table["D4"].quotePrefix) == (f"{designation}.00.001", "s", True)
    assert "NOT FOR MANUFACTURE" in table["I2"].value
    texts = [text.dxf.text for text in ezdxf.readfile(folder / "drawings/nut.dxf").modelspace().query("TEXT")]
    assert r"=1+1 %%%%%%d '..\U+005CU+0041/x.00.003" in texts and r"{\P^ J}" in texts
    assert rb"=1+1 %%d ''..\\U+0041/x.00.003" in (folder / "step/nut.step").read_bytes()
    for file in files:
        if file.suffix in (".dxf", ".step", ".csv"):
            assert b"NOT FOR MANUFACTURE" in file.read_bytes(), file.name
    assert any("NOT FOR MANUFACTURE" in str(cell.value) for cell in cells)
