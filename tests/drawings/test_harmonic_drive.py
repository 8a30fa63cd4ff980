import pytest
import shapely

from detmash.calc.mechanism import calculate
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.harmonic_drive.wave import Wave
from detmash.parts.harmonic_drive.assembly import unturned
from detmash.parts.mesh import matrix
from detmash.plugin.model import Model
from support.cases import HARMONICS, harmonic
from support.sheets import documents_of, leader_faults, sheet_faults

_TURNED = harmonic({"generator.angle": 20})


@pytest.mark.long
def test_sheets_are_clean_with_the_generator_turned():
    documents = documents_of(Model(calculate(_TURNED)))
    assert sheet_faults(documents) + leader_faults(documents) == []


@pytest.mark.parametrize("spec", [HARMONICS["reference"], _TURNED], ids=["reference", "turned"])
def test_the_drawn_teeth_mesh_only_at_the_waves(spec):
    model = Model(calculate(spec))
    drive, wave = model.dimensions, Wave(model.dimensions, model.product)
    ring, cup = (patch.region for patch in wave.teeth(Picture([])).patches[:2])
    assert not cup.intersects(ring)
    engaged = cup.difference(shapely.Point(0, 0).buffer(drive.ring.teeth.tip_diameter / 2, quad_segs=180))
    for spoke, is_meshed in ((1, True), (-1, True), (1j, False), (-1j, False)):
        point = complex(wave.at(spoke * drive.ring.teeth.tip_diameter / 2))
        assert (engaged.distance(shapely.Point(point.real, point.imag)) < 2 * drive.ring.teeth.module) == is_meshed


def test_the_assembly_is_drawn_with_the_generator_in_the_main_section():
    turned, straight = (Model(calculate(spec)) for spec in (_TURNED, harmonic()))
    _, product = unturned(turned.dimensions, turned.product)
    assert product.made_parts() == turned.product.made_parts()
    for drawn, expected in zip(product.leaves(), straight.product.leaves(), strict=True):
        assert matrix(drawn.location) == pytest.approx(matrix(expected.location), abs=1e-9)
