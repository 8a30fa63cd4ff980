"""The worm pair, as a stage and alone."""

from math import pi, sqrt

from witnesses import elements
from witnesses.page import at_least, atan, between, cos, down, mean_power, nearest, read, rows, tan, up

SPEED_LIMITS = {"iron": 2, "tin_free_bronze": 8, "tin_bronze": 25}


def full_length(starts, teeth, shift):
    """Return the least length of full thread by GOST 19650, in modules."""
    few = [10.5 + starts, 8 + 0.06 * teeth, 11 + 0.06 * teeth, 11 + 0.1 * teeth, 12 + 0.1 * teeth]
    four = [10.5 + starts, 9.5 + 0.09 * teeth, 12.5 + 0.09 * teeth, 12.5 + 0.1 * teeth, 13 + 0.1 * teeth]
    listed = zip((-1, -0.5, 0, 0.5, 1), few if starts <= 2 else four, strict=True)
    return max(length for row, length in listed if abs(row - between(shift, -1, 1)) < 0.5 - 1e-6)


def teeth(page):
    worm, wheel = page.of("worm", "wheel")
    worm.starts = 1 if worm.ratio > 30 else 2 if worm.ratio > 14 else 4
    wheel.teeth = nearest(worm.starts * worm.ratio)
    page.check("least_wheel_teeth", wheel.teeth, ">=", 28)
    page.check("most_wheel_teeth", wheel.teeth, "<=", 80)
    worm.actual_ratio = wheel.teeth / worm.starts
    wheel.speed = worm.speed / worm.actual_ratio


def geometry(page):
    worm, wheel, shaft = page.of("worm", "wheel", "worm_shaft")
    worm.chosen("module", "diameter_factor", "centre_distance")
    m, q, a, z1, z2 = worm.module, worm.diameter_factor, worm.centre_distance, worm.starts, wheel.teeth
    x = worm.shift = (a - m * (z2 + q) / 2) / m
    page.check("worm_shift", abs(worm.shift), "<=", 1)
    worm.pitch_diameter, worm.operating_diameter, worm.lead = q * m, 2 * a - z2 * m, z1 * pi * m
    worm.lead_angle = atan(worm.lead / (pi * worm.pitch_diameter))
    worm.operating_angle = atan(worm.lead / (pi * worm.operating_diameter))
    worm.tip_diameter, worm.root_diameter = (q + 2) * m, (q - 2.4) * m
    shaft.neck_diameter = down(worm.root_diameter) - 1

    worm.full_length = full_length(z1, z2, x) * m
    worm.grinding_allowance = 50 if m > 16 else 40 if m >= 10 else 25
    worm.min_length = worm.full_length + worm.grinding_allowance
    worm.chamfer_length = 2 * (worm.tip_diameter / 2 - shaft.neck_diameter / 2)
    worm.length = up(worm.full_length + max(worm.grinding_allowance, worm.chamfer_length))
    page.check("worm_length", worm.length - worm.chamfer_length, ">=", worm.full_length)

    # Each member's tips clear the other's root by 0.2 m.
    wheel.pitch_diameter = z2 * m
    wheel.tip_diameter = 2 * a - worm.root_diameter - 0.4 * m
    wheel.root_diameter = 2 * a - worm.tip_diameter - 0.4 * m
    wheel.max_diameter = wheel.tip_diameter + 6 * m / (z1 + 2)
    blunt = max(m * (z2 + 0.76 * sqrt(z2)), wheel.tip_diameter + 0.4 * m)
    wheel.outer_diameter = down(min(wheel.max_diameter, blunt), 0.1 if m < 2.5 else 0.5 if m < 5 else 1)
    wheel.max_width = (0.67 if z1 == 4 else 0.75) * worm.tip_diameter
    half_chord = sqrt((worm.tip_diameter / 2 + 0.2 * m) ** 2 - (a - wheel.outer_diameter / 2 + 0.45 * m) ** 2)
    wheel.width = down(min(wheel.max_width, 2 * half_chord))
    worm.backlash = nearest(sqrt(a) / 80, 0.01)


def rim(page):
    worm, wheel = page.of("worm", "wheel")
    family = rows("material", grade=wheel.material)[0]["family"]
    [row] = rows("worm_rim_materials", material=wheel.material, casting=wheel.casting)
    worm.speed_estimate = 4e-4 * worm.speed * wheel.torque ** (1 / 3)
    worm.sliding_speed = sqrt((pi * worm.operating_diameter) ** 2 + worm.lead**2) / 1000 * worm.speed / 60
    wheel.max_sliding_speed = SPEED_LIMITS[family]
    page.check("rim_material", worm.sliding_speed, "<=", wheel.max_sliding_speed)
    worm.friction = read("worm_friction", "f_min", "sliding_speed_m_per_s", worm.sliding_speed)
    wheel.friction_factor = 1 if family == "tin_bronze" else 1.4
    worm.friction_angle = atan(worm.friction * wheel.friction_factor)
    friction, slope = tan(worm.friction_angle), tan(worm.operating_angle)
    worm.efficiency = 0.95 * (1 - friction * slope) / (1 + friction / slope)

    turns = wheel.speed * 60 * page.of("drive").life
    if family == "tin_bronze":
        wheel.base_contact = row["contact_hard_worm_mpa"]
        wheel.contact_cycles = turns * mean_power(page.load_steps, 4)
        wheel.contact_life_factor = between((10**7 / wheel.contact_cycles) ** 0.125, 0.67, 1.15)
        wheel.allowable_contact = wheel.base_contact * wheel.contact_life_factor
    else:
        columns, name = (
            ("allowable_contact_mpa", "sliding_speed_m_per_s"),
            "iron" if family == "iron" else row["material"],
        )
        wheel.allowable_contact = read("worm_allowable_contact", *columns, worm.sliding_speed, rim_material=name)
    wheel.base_bending = row["bend_reversed_hard_worm_mpa" if page.reversing else "bend_one_way_hard_worm_mpa"]
    wheel.bending_cycles = turns * mean_power(page.load_steps, 9)
    wheel.bending_life_factor = between((10**6 / wheel.bending_cycles) ** (1 / 9), 0.54, 1)
    wheel.allowable_bending = wheel.base_bending * wheel.bending_life_factor
    if family == "iron":
        wheel.ultimate_strength = row["ultimate_mpa"]
        wheel.allowable_peak_contact, wheel.allowable_peak_bending = 260, 0.6 * wheel.ultimate_strength
    else:
        wheel.yield_strength = row["yield_mpa"]
        wheel.allowable_peak_contact = {"tin_bronze": 4, "tin_free_bronze": 2}[family] * wheel.yield_strength
        wheel.allowable_peak_bending = 0.8 * wheel.yield_strength


def strength(page, peak):
    worm, wheel = page.of("worm", "wheel")
    z2, q = wheel.teeth, worm.diameter_factor
    worm.deformation_factor = read("worm_theta", "theta", "q", q, z1=worm.starts)
    wheel.load_mean = mean_power(page.load_steps, 1)
    wheel.face_factor = 1 + (z2 / worm.deformation_factor) ** 3 * (1 - wheel.load_mean)
    worm.accuracy_grade = 8
    is_named = worm.results["values"][f"{worm.prefix}accuracy_grade"]["origin"] == "accepted"
    worm.cutting_grade = worm.accuracy_grade if is_named else 8 - (worm.sliding_speed > 5) - (worm.sliding_speed > 10)
    wheel.dynamic_factor = 0.3 + worm.accuracy_grade / 10 + worm.sliding_speed / 50
    load = wheel.torque * 1000 * wheel.face_factor * wheel.dynamic_factor
    wheel.contact_stress = 170 * q / z2 * sqrt(load * ((z2 / q + 1) / worm.centre_distance) ** 3)
    # The stress falls with the centre distance to the power 3/2.
    worm.min_centre_distance = worm.centre_distance * (wheel.contact_stress / wheel.allowable_contact) ** (2 / 3)
    wheel.virtual_teeth = z2 / cos(worm.lead_angle) ** 3
    wheel.form_factor = read("worm_form_factor", "y_f", "zv", wheel.virtual_teeth)
    force = load / (wheel.pitch_diameter / 2)
    wheel.bending_stress = (
        force * cos(worm.lead_angle) * wheel.form_factor / (1.2 * worm.operating_diameter * worm.module)
    )
    wheel.peak_contact_stress, wheel.peak_bending_stress = wheel.contact_stress * peak**0.5, wheel.bending_stress * peak
    for name in ("contact", "bending", "peak_contact", "peak_bending"):
        page.check(f"wheel_{name}", getattr(wheel, f"{name}_stress"), "<=", getattr(wheel, f"allowable_{name}"))

    worm.tangential_force = worm.input_torque / (worm.operating_diameter / 2 / 1000)
    wheel.tangential_force = wheel.torque / (wheel.pitch_diameter / 2 / 1000)
    worm.radial_force = wheel.tangential_force * tan(20)


def wheel_body(page):
    wheel, shaft = page.of("wheel", "wheel_shaft")
    bore = shaft.hub_diameter
    wheel.rim_thickness = max(up(2.4 * page.of("worm").module), 3)
    wheel.seat_diameter = down(wheel.root_diameter - 2 * wheel.rim_thickness)
    wheel.hub_diameter = up(max(1.6 * bore, bore + 6))
    page.check("wheel_hub", wheel.hub_diameter, "<=", wheel.seat_diameter - 2)
    for_key = 1.25 * elements.key_needs(wheel.torque, bore, 90) + 4
    wheel.hub_length = up(max(between(for_key, 1.2 * bore, 1.6 * bore), wheel.width + 4), 2)
    wheel.disc_thickness = up(between(6, wheel.width / 4, wheel.width / 2))
    elements.parallel_key(shaft.of("hub_key"), wheel.torque, bore, wheel.hub_length, 90)


def stage(page, peak):
    teeth(page)
    geometry(page)
    rim(page)
    strength(page, peak)
    wheel_body(page)


def witness(page):
    worm, wheel, shaft, wheel_shaft = page.of("worm", "wheel", "worm_shaft", "wheel_shaft")
    page.of("drive").life = page.life
    worm.speed, worm.ratio, wheel.torque, worm.peak_factor = page.input_speed, page.ratio, page.output_torque, 2.2
    stage(page, worm.peak_factor)
    elements.ratio_error(page, worm.actual_ratio, page.ratio)
    worm.power = elements.power(wheel.torque, wheel.speed) / worm.efficiency
    worm.input_torque = elements.torque(worm.power, worm.speed)

    elements.torsion(wheel_shaft, wheel.torque)
    room = down(min((wheel.seat_diameter - 3) / 1.6, wheel.seat_diameter - 9))
    wheel_shaft.hub_diameter = max(min(at_least(wheel_shaft.min_diameter + 12), room), 6)
    wheel_shaft.check("torsion", wheel_shaft.hub_diameter, ">=", wheel_shaft.min_diameter)

    elements.end(shaft, worm.input_torque, 15)
    shaft.end_diameter = at_least(max(shaft.min_diameter, worm.root_diameter / 2), elements.ENDS)
    shaft.end_length = at_least(max(1.8 * shaft.end_diameter, 20))
    elements.parallel_key(shaft.of("end_key"), worm.input_torque, shaft.end_diameter, shaft.end_length, 90)
    elements.seal(shaft)
    bore = shaft.bearing_bore = up(shaft.seal_diameter + 2, 5)
    shaft.bearing_width, shaft.shoulder_diameter = up(0.4 * bore + 8), up(bore + max(0.14 * bore, 7))
    shaft.bearing_position = up(max(wheel.outer_diameter, worm.length) / 2 + 16)
    shaft.end_position = shaft.bearing_position + shaft.bearing_width + up(bore / 2 + 20)
