"""Every dimension of the pulleys and the belts, and the bounds within which they can be made."""

import math
from dataclasses import replace

from detmash.calc.belt_drive.given import LARGE, SHAFTS, SMALL, BeltChoice
from detmash.calc.belt_drive.ranking import RUBBER_DENSITY
from detmash.calc.belt_drive.shapes import WINDOW_RADIUS, Belt, BeltDrive, Grooves, Pulley, Spokes
from detmash.calc.catalogue import Message
from detmash.calc.elements.set_screws import SetScrew, on_key
from detmash.calc.elements.shapes import Keyway, keyway
from detmash.calc.geometry.outline import Corner
from detmash.calc.mechanism import Calculation
from detmash.calc.room import refuse_failed, refuse_outside
from detmash.calc.standards.belts import BELT_ANGLE, BeltSection
from detmash.calc.standards.fasteners import fastener
from detmash.calc.standards.fits import Fit
from detmash.calc.trace.record import Trace

PULLEY_FIT = Fit("H7", "k6")
MOST_GROOVES, LARGEST_PULLEY, WIDEST_RIM = 20, 4000, 1000
_LONGEST_DRIVE = 30_000
_STRETCH = 0.015  # by which the centre distance may differ from what the belt's length gives
_FLANK_SLOPE = math.tan(math.radians(BELT_ANGLE / 2))


def dimension(calculation: Calculation) -> BeltDrive:
    trace = calculation.trace
    small, large = (_keyway(trace, shaft) for shaft in SHAFTS.values())
    drive = belt_drive(trace, calculation.found.choice, small, large, has_set_screw=False)
    return replace(drive, incline=trace["belt_incline"].value)


def _keyway(trace: Trace, shaft: str) -> Keyway:
    bore = trace[f"{shaft}.end_diameter"].value
    refuse_outside(trace, f"{shaft}.end_diameter", 6, 500)
    refuse_outside(trace, f"{shaft}.end_key.width", 1, 0.5 * bore)
    return keyway(trace, f"{shaft}.end_key", bore)


def belt_drive(trace: Trace, choice: BeltChoice, small: Keyway, large: Keyway, has_set_screw: bool) -> BeltDrive:
    """Return the whole drive. Only the small pulley may have a set screw."""
    refuse_failed(trace, "pulley_bore", "large_pulley_bore")
    section, length = choice.section, trace["drive_belt.length"].value
    first = pulley_size(trace, SMALL, section, small, has_set_screw)
    second = pulley_size(trace, LARGE, section, large, has_set_screw=False)
    if section:
        _refuse_departed(trace, "drive_belt.centre_distance", _STRETCH * trace["drive_belt.centre_distance"].value)
        belt = _v_belt(trace, section, first, second)
        title, cut_length = Message("item.v_belt", section=section.title, length=float(length)), 0.0
    else:
        _refuse_departed(trace, "drive_belt.length", _STRETCH * length)
        refuse_outside(trace, "drive_belt.cut_length", length)
        belt, cut_length = _flat_belt(trace, first, second), trace["drive_belt.cut_length"].value
        width, plies = (float(trace[f"drive_belt.{name}"].value) for name in ("width", "plies"))
        title = Message("item.flat_belt", width=width, plies=plies)
    speed, preload = trace["drive_belt.speed"].value, trace["drive_belt.preload"].value
    drive = BeltDrive(first, second, belt, title, cut_length, speed, preload)
    refuse_outside(trace, "drive_belt.centre_distance", sum(drive.reaches) + 1, _LONGEST_DRIVE)
    return drive


def _v_belt(trace: Trace, section: BeltSection, small: Pulley, large: Pulley) -> Belt:
    """The belt keeps its straight section, so in a narrower groove it rides a little high, on its upper edges."""
    top = (section.top_width - section.groove.pitch_width) / 2 / _FLANK_SLOPE
    bottom, half_top = top - section.height, section.top_width / 2
    half_bottom = half_top - section.height * _FLANK_SLOPE
    profile = (Corner(bottom, -half_bottom), Corner(top, -half_top), Corner(top, half_top), Corner(bottom, half_bottom))

    def radius(pulley: Pulley) -> float:
        narrowing = math.tan(math.radians(pulley.grooves.angle / 2)) / _FLANK_SLOPE if pulley.grooves else 1
        on_flanks = top * (1 / narrowing - 1)
        on_lips = (pulley.outer_diameter - pulley.diameter) / 2 * (1 - narrowing)
        return pulley.diameter / 2 + min(on_flanks, on_lips)

    mass = section.mass * trace["drive_belt.length"].value / 1000
    return Belt(profile, radius(small), radius(large), trace["drive_belt.centre_distance"].value, mass)


def _flat_belt(trace: Trace, small: Pulley, large: Pulley) -> Belt:
    refuse_outside(trace, "drive_belt.thickness", 0.5, small.diameter / 4)
    width, thickness = trace["drive_belt.width"].value, trace["drive_belt.thickness"].value
    profile = tuple(Corner(x, way * width / 2) for x, way in ((0, -1), (thickness, -1), (thickness, 1), (0, 1)))
    mass = RUBBER_DENSITY * width * thickness * trace["drive_belt.length"].value
    return Belt(profile, small.diameter / 2, large.diameter / 2, trace["drive_belt.centre_distance"].value, mass)


def pulley_size(trace: Trace, name: str, section: BeltSection | None, seat: Keyway, has_set_screw: bool) -> Pulley:
    def size(key: str) -> float:
        return trace[f"{name}.{key}"].value

    refuse_outside(trace, f"{name}.diameter", 20, LARGEST_PULLEY)
    if section:
        grooves, outer, root = _grooves(trace, name, section), size("outer_diameter"), size("root_diameter")
    else:
        refuse_outside(trace, "drive_belt.width", 10, WIDEST_RIM)
        refuse_outside(trace, f"{name}.width", max(trace["drive_belt.width"].value, 16), WIDEST_RIM)
        refuse_outside(trace, f"{name}.crown", 0.1, size("width") / 10)
        grooves, outer, root = None, size("diameter"), size("diameter") - 2 * size("crown")
    refuse_outside(trace, f"{name}.rim_bore", 2 * seat.hub_reach, root - 6)
    refuse_outside(trace, f"{name}.hub_diameter", 2 * seat.hub_reach + 4, (outer if section else root) - 1)
    neck = size("screw_position") + size("screw_diameter") if has_set_screw else 0
    refuse_outside(trace, f"{name}.hub_length", neck + 10, size("seat_length") if has_set_screw else 2 * WIDEST_RIM)
    half = size("width") / 2
    refuse_outside(trace, f"{name}.rim_position", neck + half, size("hub_length") + half - 8)
    pulley = Pulley(
        diameter=size("diameter"),
        outer_diameter=outer,
        root_diameter=root,
        width=size("width"),
        grooves=grooves,
        rim_bore=size("rim_bore"),
        rim_position=size("rim_position"),
        hub_diameter=size("hub_diameter"),
        hub_length=size("hub_length"),
        keyway=seat,
        screw=_set_screw(trace, name, seat) if has_set_screw else None,
    )
    return _with_web(trace, name, pulley) if f"{name}.web_thickness" in trace.entries else pulley


def _grooves(trace: Trace, name: str, section: BeltSection) -> Grooves:
    standard = section.groove
    refuse_outside(trace, "drive_belt.count", 1, MOST_GROOVES)
    _refuse_departed(trace, "drive_belt.groove_width", 0)
    refuse_outside(trace, "drive_belt.groove_height", 0.8 * standard.above, 1.2 * standard.above)
    refuse_outside(trace, "drive_belt.groove_depth", 0.9 * standard.below, 1.2 * standard.below)
    refuse_outside(trace, "drive_belt.groove_spacing", 0.98 * standard.spacing, 2 * standard.spacing)
    refuse_outside(trace, f"{name}.groove_angle", 32, BELT_ANGLE)
    for key in ("outer_diameter", "root_diameter", "groove_top_width"):
        _refuse_departed(trace, f"{name}.{key}", 0.1)
    count, spacing = round(trace["drive_belt.count"].value), trace["drive_belt.groove_spacing"].value
    refuse_outside(trace, f"{name}.width", (count - 1) * spacing + 1.8 * standard.edge, WIDEST_RIM)
    stations = tuple((index - (count - 1) / 2) * spacing for index in range(count))
    return Grooves(section, stations, trace[f"{name}.groove_angle"].value)


def _with_web(trace: Trace, name: str, pulley: Pulley) -> Pulley:
    refuse_outside(trace, f"{name}.web_thickness", 4, min(pulley.front, pulley.hub_length) - pulley.back - 4)
    pulley = replace(pulley, web_thickness=trace[f"{name}.web_thickness"].value)
    if f"{name}.spokes" not in trace.entries:
        return pulley
    refuse_outside(trace, f"{name}.spokes", 4, 8)
    number = round(trace[f"{name}.spokes"].value)
    if number % 2:  # the section of the drawing runs along two of them
        refuse_outside(trace, f"{name}.spokes", number + 1)
    chord = math.sin(math.pi / number)
    widest = 2 * ((pulley.window_radii[1] - 3 * WINDOW_RADIUS) * chord - 2 * WINDOW_RADIUS)
    refuse_outside(trace, f"{name}.spoke_width", (pulley.hub_diameter + 2) * chord, widest)
    return replace(pulley, spokes=Spokes(number, trace[f"{name}.spoke_width"].value))


def _set_screw(trace: Trace, name: str, seat: Keyway) -> SetScrew:
    """The screw stands on the key, and sinks into the hub."""
    refuse_outside(trace, f"{name}.screw_diameter", 3, seat.key.width - 0.5)
    _refuse_departed(trace, f"{name}.screw_diameter", 0)
    thread, middle = fastener(trace[f"{name}.screw_diameter"].value), trace[f"{name}.hub_length"].value / 2
    flat = (seat.key.length - seat.key.width) / 2
    refuse_outside(trace, f"{name}.screw_position", max(middle - flat, thread.diameter / 2 + 3), middle + flat)
    refuse_outside(trace, f"{name}.hub_diameter", 2 * (seat.hub_reach + thread.diameter))
    return on_key(thread, seat, trace[f"{name}.hub_diameter"].value, trace[f"{name}.screw_position"].value)


def _refuse_departed(trace: Trace, key: str, slack: float) -> None:
    """Refuse a size that its neighbours fix, if it has been moved by more than `slack`."""
    if (formula := trace[key].formula) is not None:
        refuse_outside(trace, key, formula.value - slack, formula.value + slack)
