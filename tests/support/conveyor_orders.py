"""The orders of assembly in docs/assembly-conveyor.md, carried out on a bench. Each returns what went wrong."""

from dataclasses import replace

import numpy as np

from detmash.calc.stages.site import Place
from support.bench import Bench
from support.bodies import FAR, are_coaxial, box_of, frame_along, moved, spin, sweep_hits

PAGE = "docs/assembly-conveyor.md"
DOWN, UP = (0, 0, -1), (0, 0, 1)
_ASIDE = 100  # mm


def drum_faults(unit, size):
    """Put the drum's unit together. Its shaft runs along x, with the driven end toward +x."""
    bench, closure, plate = Bench(unit), size.closure, size.mounting.plate
    shaft = bench.start("drum-shaft")
    shaft.add(
        "key-*", "-x", lambda at: at.x < closure.position, "Fit the keys of the drum or of the traction sprockets."
    )
    bench.say("Press the drum on from the far end, or each sprocket from its own end, up to the collar.")
    if bench.has("drum"):
        shaft.add("drum", (1, 0, 0))
    else:
        shaft.add("traction-sprocket")
    shaft.add("drum-spacer", say="Trim each spacer to length, and put it on.")
    for way in (-1, 1):
        _support(bench, shaft, size, way)
    bench.say("If the chain is adjustable, lay the holding bolts in the pockets of each sole plate")
    if plate:
        plates = bench.start("drum-sole-plate")
        plates.add(bench.start(["*bolt-*", "*screw-*"][plate.is_lifting], lambda at: _is_holding(at, size)), UP)
        if plate.is_lifting:
            plates.add("drum-packing", DOWN)
        shaft.add(plates, UP, say="Lower both housings onto the plates' bolts")
        shaft.add("plain-washer-* spring-washer-* nut-*", DOWN, lambda at: _is_holding(at, size))
        bench.say("Run a lock nut up each adjusting screw, and screw it in.")
        shaft.add("nut-* hexagon-screw-*", "-z")
    shaft.add("key-*", "-x", say="Fit the key of the driven end.")
    return bench.faults() + bench.unsaid(PAGE)


def _is_holding(at, size):
    return abs(abs(at.y - size.mounting.plate.middle) - size.mounting.pedestal.bolt_station) < 1


def _support(bench, shaft, size, way):
    """Build the support on one side. The manual's steps hold for both, so they are said for the first."""
    closure, row, inward = size.closure, size.mounting.station, (-way, 0, 0)
    foot = size.mounting.axis_level - size.mounting.pedestal.boss_diameter / 2

    def say(sentence):
        bench.say(sentence if way < 0 else "")

    def inboard(at):
        return 0 < way * at.x < row - 1 and at.z > foot

    def outboard(at):
        return way * at.x > row + 1 and at.z > foot

    def own(at):
        return way * at.x > 0

    say("Press a seal into each inner cap. Put the cap's washers, bolts and shims on it now")
    cap = bench.start("drum-inner-cap", inboard)
    cap.add("seal-* spring-washer-* bolt-*", (way, 0, 0), inboard).add("drum-shim", inward, inboard)
    say("Slide the inner caps onto the shaft")
    shaft.add(cap, inward)
    if way < 0 and not closure.bearing.is_tapered:
        shaft.add("drum-locating-ring", inward, inboard)
    say("Press the bearings on by their inner rings, and spring the retaining rings into their grooves.")
    shaft.add(f"bearing-{closure.bearing.designation}", inward, own)
    shaft.add("retaining-ring-*", inward, own, elastic=True)
    say("Screw a nipple into each housing. Slide the housing over its bearing, and tighten the inner cap's bolts")
    shaft.add(bench.start("pedestal", own).add("grease-nipple", DOWN, own), inward)
    say("Put the other locating ring in")
    if way < 0 or closure.bearing.is_tapered:
        shaft.add("drum-locating-ring", inward, outboard)
    say("Press the seal into the through cap. Fit the shims and the outer caps, and set the play.")
    cap = bench.start("drum-through-cap" if way > 0 else "drum-blind-cap")
    if way > 0:
        cap.add("seal-*", (way, 0, 0), outboard)
    shaft.add("drum-shim", inward, outboard).add(cap, inward).add("spring-washer-* bolt-*", inward, outboard)


def slide_faults(product, size):
    """Put a motor on its slide. The motor's shaft points toward +x, and the rails run along y."""
    bench, slide, inward = Bench(product), size.slide, (0, -size.away, 0)

    def is_on_rail(at):
        return abs(abs(at.x - size.slide_place.x) - slide.gauge / 2) < 1

    base = bench.start("slide-rail", say="Bolt the end bar to the two rails.")
    base.add("slide-end-bar spring-washer-* bolt-*", inward, lambda at: size.away * at.y > slide.slot[1] + 1)
    base.add("bolt-*", UP, say="Push the motor's four bolts up through the rails' slots")
    base.add("slide-slider slide-strip", DOWN, say="Lay the slider over the bolts by the end bar, and the strip over")
    bench.say("Pass each tension screw through its washer, the end bar and its lock nut, and screw it into the slider.")
    base.add("nut-*", DOWN, lambda at: not is_on_rail(at))
    base.add("plain-washer-* slide-screw", inward, lambda at: not is_on_rail(at))
    base.add("motor", DOWN, say="Lower the motor onto the bolts.")
    bench.say("Put the washers and nuts on from the side")
    _fasten(base, "plain-washer-* spring-washer-* nut-*")
    return bench.faults() + bench.unsaid(PAGE)


def _fasten(group, names, where=None):
    """Put washers, nuts and bolts on along their axes. Under an overhang, each first comes in from a free side."""
    bench = group._bench
    for name in names.split():
        for piece in bench.take(name, where):
            (body,) = piece.bodies
            axis, own = body.frame[:3, 2], np.linalg.inv(body.frame)
            screws = [each for each in bench.machine.screws if are_coaxial(each.frame, body.frame)]
            # A bolt must be lifted out of its hole, and anything else off its bolt.
            reaches = [
                -each.low if each.body is body else box_of(moved(each.body.solid, own))[5]
                for each in screws
                if each.body is body or (each.body in group.bodies and each.body.solid.min_gap(body.solid, 2) < 2)
            ]
            lifts = [(max(reaches, default=0) + spare) * axis for spare in (0.2, 3)]  # the second clears a spot face
            _add(group, piece, _free_way([body], group.bodies, lifts) or -axis)


def _add(group, piece, along):
    group._bench.groups.append(piece)
    group.add(piece, along)


def _free_way(bodies, others, lifts):
    """Return the first way in whose last leg undoes one of these lifts, and whose first is along it or across it."""

    def is_free(start, way, length=FAR):
        return not any(
            sweep_hits(body.solid.translate(start), other.solid, way, length) for body in bodies for other in others
        )

    for lift in lifts:
        frame, length = frame_along(lift), np.linalg.norm(lift)
        sides = (frame[:3, :3] @ spin(angle)[:3, 0] for angle in range(0, 360, 45))
        if is_free((0, 0, 0), lift, length):
            for side in (lift / length, *sides):
                if is_free(lift, side):
                    return [-side, -lift]
    return None


def drive_faults(product, drive):
    """Put the whole drive on its frame. The reducer, the drum's unit and the motor on its slide come in whole."""
    opened = [
        (replace(item, bought=False) if item.role == "rotor" and item.section == "standard" else item, at)
        for item, at in product.placements
    ]
    bench, layout = Bench(replace(product, placements=opened)), drive.layout
    reducer, drum = bench.start("reducer"), bench.start("drum-unit")
    motor = bench.start("motor slide" if drive.motor.slide else "motor")
    guards = [_guard(bench, guard) for guard in drive.base.guards]

    site = bench.start("foundation-bolt-*", say="Set the frame over its foundation bolts")
    site.add("frame", DOWN)
    _fasten(site, "plain-washer-* nut-*", _over(foot.hole for foot in drive.base.feet))

    bench.say("Press each sprocket, pulley and coupling half onto its shaft")
    ends = [
        (machine, Place(z=drive.base.level) @ end)
        for passage, far in zip(layout.passages, (motor, drum), strict=True)
        for machine, end in ((reducer, passage.place), (far, passage.far))
    ]
    for index, (machine, end) in enumerate(ends):
        link, passage = (drive.first, drive.last)[index // 2], layout.passages[index // 2]
        _hub(bench, machine, end, _hub_name(link, passage, is_near=machine is reducer))

    bench.say(
        "If the other machine or the frame will bar the way of a guard or a back sheet, hang it on its shaft now."
    )
    late, sheets = [], []
    standing = [body for group in (site, reducer, motor, drum) for body in group.bodies]
    for guard, (shell, backs, _) in zip(drive.base.guards, guards, strict=True):
        cover, is_far = guard.cover, guard.cover.name.endswith("far")
        off = _level(cover.place.heading) * (-1 if is_far else 1)
        machine = (drum if "chain" in cover.name else motor) if is_far else reducer
        lifts = [off * (np.ptp(cover.x) + spare) for spare in (1, 60, 120)]
        if way := DOWN if cover.is_hood else _free_way(shell.bodies, standing, lifts):
            late.append((shell, way))
        else:
            machine.add(shell, -off)
        for back, way in backs:
            if any(sweep_hits(back.bodies[0].solid, other.solid, -way) for other in standing):
                machine.add(back, way)
            else:
                sheets.append((back, way))

    bench.say("Screw the studs of a coupled motor into their pads, and lay all the shims.")
    for name in ("stud-*", "*packing*"):
        if bench.has(name):
            site.add(name, DOWN)
    bench.say("Lower the reducer, and bolt it down.")
    hung = [body for body in reducer.bodies if body.has_role("guard")]
    is_overhung = any(sweep_hits(body.solid, other.solid, UP) for body in hung for other in site.bodies)
    bench.say("If a shelf overhangs its guard, lower it beside its place and slide it home.")
    site.add(reducer, [DOWN, _ASIDE * _level(layout.last.place.heading)] if is_overhung else DOWN)
    _bolt_down(site, drive.base.mounts[0])
    bench.say("Lower the motor, with its slide if it has one, and the drum's unit.")
    site.add(motor, DOWN).add(drum, DOWN)
    bench.say("Align their shafts with the shims, and bolt them down.")
    for mount in drive.base.mounts[1:]:
        _bolt_down(site, mount)
    site.add("dowel-*", DOWN, say="Drill and ream the drum's supports together with the frame, and drive in the pins.")

    bench.say("Push each coupling's pins through the reducer's half, and tighten their nuts.")
    for link, passage, machine in zip((drive.first, drive.last), layout.passages, (motor, drum), strict=True):
        if not passage.join.pull:
            _pins(bench, site, machine, link, _level(passage.place.heading))
    bench.say("Put the belts or the chain on, and tension them.")
    bench.say("Lower a coupling's guard from above. Push any other guard on along the shafts")
    for shell, way in late:
        site.add(shell, way)
    _fasten(site, "spring-washer-* bolt-*", _over(shelf.hole for shelf in drive.base.shelves))
    bench.say("Slide each back sheet in over the shafts")
    for back, way in sheets:
        site.add(back, way)
    bench.waiting += [body for _, _, fixings in guards for body in fixings]
    if bench.waiting:
        _fasten(site, "bolt-* spring-washer-* nut-*")
    return bench.faults() + bench.unsaid(PAGE)


def _bolt_down(site, mount):
    names = "plain-washer-* spring-washer-*" if mount.plain_washer else "spring-washer-*"
    holder = "nut-*" if mount.trestle.footing.has_studs else "bolt-*"
    _fasten(site, f"{names} {holder}", _over(hole for seat in mount.trestle.seats for hole in seat.holes))


def _level(way):
    return np.array((way.real, way.imag, 0))


def _over(holes):
    holes = list(holes)
    return lambda at: any(abs(complex(at.x, at.y) - hole) < 1 for hole in holes)


def _hub_name(link, passage, is_near):
    if not passage.join.pull:
        return f"{link.part_name}-{'near' if is_near else 'far'}-half"
    if passage.name == "chain":
        return "small-sprocket" if is_near else "large-sprocket"
    return "large-pulley" if is_near else "small-pulley"


def _hub(bench, machine, end, name):
    """Press a hub on, and lock it with its set screw or its end washer."""
    along = _level(end.heading)
    machine.add(name, -along)
    low, high = np.reshape(machine.bodies[-1].box, (2, 3))

    def is_within(at):
        return (low < at).all() and (at < high).all()

    def is_on_end(at):
        offset = np.array(at) - end[:3]
        return 0 < offset @ along < (high - low) @ abs(along) + 60 and np.linalg.norm(np.cross(offset, along)) < 60

    if name.endswith(("half", "small-pulley")):
        machine.add("set-screw-*", "-z", is_within)
    else:
        machine.add("end-washer-* lock-plate-* bolt-*", -along, is_on_end)


def _pins(bench, site, machine, link, outward):
    """The pins ride down in the far half, drawn back clear of the near one, and are then pushed home."""
    travel = link.near_half.shape.span[1] - link.pin.span[0] + 0.5
    pins = bench.start(f"{link.part_name}-pin {link.part_name}-bush")
    bench.found += [
        f"{pin} cannot be drawn back, for it strikes {other}"
        for pin in pins.bodies
        for other in machine.bodies
        if sweep_hits(pin.solid, other.solid, outward, travel)
    ]
    site.add(pins, [DOWN, -travel * outward], past=lambda body: body in machine.bodies)
    for nut in bench.take(f"{link.part_name}-nut", None):
        _add(site, nut, _free_way(nut.bodies, site.bodies, [-(np.ptp(link.nut.span) + 0.2) * outward]) or outward)


def _guard(bench, guard):
    """Take a guard off the bench: its welded shell, each back sheet with its ways in, and their bolts."""
    name = guard.cover.name
    shell = bench.start(
        " ".join(filter(bench.has, (f"{name}-{each}" for each in ("band", "plate", "bracket-*", "lug", "rib-*"))))
    )
    across = _level(1j * guard.cover.place.heading)
    backs = [
        (bench.start(f"{name}-back-{number}"), back.opening.real * across + back.opening.imag * np.array(UP))
        for number, back in enumerate(guard.backs, 1)
    ]
    fixings = [body for body in bench.waiting if body.is_named([name])]
    bench.waiting = [body for body in bench.waiting if body not in fixings]
    return shell, backs, fixings
