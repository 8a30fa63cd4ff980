"""The chain on its sprockets. The small sprocket's axis is y, and the large one lies toward −x."""

import cmath
import math

from build123d import Location, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.chain_drive.dimensions import ChainDrive, Sprocket
from detmash.calc.standards.materials import material
from detmash.parts.chain_drive import solids
from detmash.parts.kernel.solids import pointing
from detmash.parts.standard.turned import hole_axes
from detmash.parts.tree import DARK_STEEL, Component, Convention, Placement, Supply, Unit


def assemble(drive: ChainDrive) -> Unit:
    placements = on_sprockets(drive, pointing((0, 0, 0), (0, 1, 0)))
    lubricant = Supply(Message("item.chain_oil" if drive.is_oiled else "item.grease"), drive.lubricant_mass, "kg")
    return Unit("assembly", Message("kind.chain-drive"), placements, supplies=[lubricant])


def on_sprockets(drive: ChainDrive, small: Location) -> list[Placement]:
    """The small sprocket, the large one and the chain."""
    large = small * Pos(drive.large_centre.real, drive.large_centre.imag) * Rot(0, 0, drive.large_angle)
    return [
        Placement(sprocket("small-sprocket", drive.small), small),
        Placement(sprocket("large-sprocket", drive.large), large),
        Placement(_chain(drive), small),
    ]


def sprocket(name: str, size: Sprocket) -> Component:
    half_hub, half_rim = size.hub_length / 2, size.rim_width / 2
    conventions = [
        Convention("axis", size.tip_diameter, -half_hub, half_hub),
        Convention("pitch", size.pitch_diameter, -half_rim, half_rim),
        *hole_axes(size.holes, (-half_rim, half_rim)),
    ]
    title = Message(f"part.{name.replace('-', '_')}")
    return Component(
        name, title, solids.make_sprocket, size, material("45"), has_forms=True, conventions=conventions, role="rotor"
    )


def _chain(drive: ChainDrive) -> Unit:
    links, hinges = drive.links, drive.hinges
    inner = Component("inner-link", Message("item.inner_link"), solids.make_inner_link, links, colour=DARK_STEEL)
    outer = Component("outer-link", Message("item.outer_link"), solids.make_outer_link, links, colour=DARK_STEEL)
    placements = []
    for index, hinge in enumerate(hinges):
        heading = math.degrees(cmath.phase(hinges[(index + 1) % len(hinges)] - hinge))
        for row in (0,) if index % 2 else links.rows:
            placements.append(
                Placement(outer if index % 2 else inner, Location((hinge.real, hinge.imag, row), (0, 0, heading)))
            )
    title, note = Message("item.chain", designation=links.chain.designation), Message("item.links", count=len(hinges))
    return Unit("chain", title, placements, bought=True, note=note, is_fitted=True, role="strand")
