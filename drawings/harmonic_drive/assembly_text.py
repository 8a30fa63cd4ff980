"""The characteristic and the requirements on the harmonic drive's assembly drawing."""

from detmash.calc.catalogue import format_number, say
from detmash.calc.harmonic_drive.bolts import BOLT_CLASS
from detmash.calc.harmonic_drive.shapes import Harmonic
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.parts.standard.fasteners import bolt


def add_text(documents: Documents[Harmonic], drawing: Drawing) -> None:
    drive, trace, language = documents.dimensions, documents.calculation.trace, documents.language
    bill, teeth = documents.bill.of(documents.product), drive.flexspline.teeth
    positions = {item.name: number for item, number in bill.positions.items()}

    def figure(key: str, digits: int = 3) -> str:
        return format_number(abs(trace[key].value), language, digits)

    figures = (
        ("power", "drive.input_power"),
        ("input_speed", "input_speed"),
        ("torque", "output_torque"),
        ("efficiency", "drive.efficiency"),
    )
    drawing.characteristic = [
        say("figure.ratio", language, value=figure("drive.ratio", 5)),
        *(say(f"figure.{name}", language, value=figure(key)) for name, key in figures),
        say("figure.splines", language, module=teeth.module, teeth=teeth.count, ring=drive.ring.teeth.count),
        say("figure.end_loads", language, input=figure("input_end_load"), output=figure("output_end_load")),
    ]
    drawing.requirements.insert(0, say("require.reference", language))
    drawing.require("harmonic.end_play", first=positions["output-shim"], second=positions["input-shim"])
    drawing.require("harmonic.floats", value=float(drive.floating.cross.travel))
    joints = {drive.ring_joint.bolt: "ring", drive.joint.bolt: "ring"}
    for size, name in (joints | ({drive.hub_joint.bolt: "cup"} if drive.hub_joint else {})).items():
        drawing.require(
            "harmonic.tightening",
            diameter=size.fastener.diameter,
            position=positions[bolt(size).name],
            grade=BOLT_CLASS,
            torque=figure(f"{name}_bolts.tightening", 2),
        )
    drawing.require(
        "harmonic.grease",
        "harmonic.turns",
        "harmonic.mounting",
        grease=bill.supply_positions[0],
        mass=round(1000 * drive.grease_mass),
        nipple=positions["grease-nipple"],
        dose=drive.grease_dose,
        count=drive.mounting.holes.count,
        diameter=drive.mounting.bolt.diameter,
        grade=BOLT_CLASS,
        torque=figure("mounting_bolts.tightening", 2),
    )
