"""Cross-sections of bars and tubes, with the flaw at the top."""

from selector.output.sketches import drawing as draw

_CENTER = 120 + 103j
_RADIUS = 66
_BORE = 36
_TOP = _CENTER - _RADIUS * 1j
_RIM = draw.circle(_CENTER, _RADIUS)
_BAR_DEPTH = 28
_WALL_DEPTH = 18


def _on_rim(bearing: float) -> complex:
    return draw.polar(_CENTER, _RADIUS, bearing)


def _diameter() -> str:
    return draw.dimension(_CENTER - _RADIUS, _CENTER + _RADIUS, (_RADIUS + 9) * 1j, "D")


def bar(flaw: str = "") -> str:
    return draw.metal(_RIM) + flaw + _diameter()


def tube(flaw: str = "") -> str:
    wall = draw.dimension_in_place(_CENTER + _BORE, _CENTER + _RADIUS, 12, "t")
    return draw.metal(_RIM + draw.circle(_CENTER, _BORE)) + flaw + wall + _diameter()


def _depth(depth: float, reach: float) -> str:
    return draw.dimension_in_place(_TOP, _TOP + depth * 1j, reach, "a")


def _depth_from_outside(depth: float) -> str:
    """The symbol stands outside, since in the bore it would seem to name the whole wall."""
    return draw.dimension_in_place(_TOP + depth * 1j, _TOP, 10, "a")


def _all_round(depth: float) -> str:
    return draw.flaw(_RIM + draw.circle(_CENTER, _RADIUS - depth))


def _ellipse(depth: float, half_angle: float) -> str:
    """A front that leaves the surface nearly square to it, and is deepest in the middle."""
    left, right, deepest = _on_rim(-half_angle), _on_rim(half_angle), _TOP + depth * 1j
    inwards = draw.polar(0, -0.6 * depth, half_angle)
    handle = 0.5 * (right - _TOP).real
    front = draw.curve_to(right + inwards, deepest + handle, deepest) + draw.curve_to(
        deepest - handle, left - inwards.conjugate(), left
    )
    return draw.flaw(draw.arc(_CENTER, _RADIUS, -half_angle, half_angle) + front + "Z")


def _surface_length(half_angle: float) -> str:
    ends = (
        draw.extension(_on_rim(end), draw.polar(0, 13, end)) for end in (-half_angle, half_angle)
    )
    arc = draw.curved_span(_CENTER, _RADIUS + 13, half_angle)
    return "".join(ends) + arc + draw.label(_TOP - 24j, "2c")


def _irregular(depth: float) -> str:
    """The front is dashed, since a constant Y says nothing of its shape."""
    left, right, deepest = _on_rim(-30), _on_rim(24), _TOP + depth * 1j
    front = draw.curve_to(right - 14 + 2j, deepest + 16, deepest) + draw.curve_to(
        deepest - 14, left + 16, left
    )
    rim = draw.arc(_CENTER, _RADIUS, -30, 24)
    return (
        draw.fill(rim + front + "Z", draw.FLAW)
        + draw.stroke(rim, draw.OUTLINE)
        + draw.stroke(draw.route(right) + front, dashes=draw.DASHED)
    )


def ring() -> str:
    return bar(_all_round(20) + _depth(20, 10))


def thumbnail() -> str:
    # A circle of radius a about the top meets the rim at this bearing.
    half_angle = 24.5
    rim = draw.arc(_CENTER, _RADIUS, -half_angle, half_angle)
    front = draw.arc_to(_on_rim(-half_angle), _BAR_DEPTH, clockwise=True)
    return bar(draw.flaw(rim + front + "Z") + _depth(_BAR_DEPTH, 10))


def straight() -> str:
    half_angle = 55
    segment = draw.flaw(draw.arc(_CENTER, _RADIUS, -half_angle, half_angle) + "Z")
    return bar(segment + _depth((_on_rim(half_angle) - _TOP).imag, 10))


def embedded() -> str:
    front = draw.polar(_CENTER, 26, 50)
    axis = draw.route(_CENTER - 5, _CENTER + 5) + draw.route(_CENTER - 5j, _CENTER + 5j)
    radius = draw.arrow(_CENTER, front) + draw.leader(front, draw.polar(_CENTER, 36, 50), "a")
    return bar(draw.flaw(draw.circle(_CENTER, 26)) + draw.stroke(axis) + radius)


def bar_surface() -> str:
    return bar(_ellipse(_BAR_DEPTH, 38) + _depth(_BAR_DEPTH, 10) + _surface_length(38))


def bar_constant() -> str:
    return bar(_irregular(_BAR_DEPTH) + _depth(_BAR_DEPTH, 10))


def strip() -> str:
    return tube(_all_round(_WALL_DEPTH) + _depth_from_outside(_WALL_DEPTH))


def tube_surface() -> str:
    depth = draw.span(_TOP, _TOP + _WALL_DEPTH * 1j) + draw.label(_TOP + 10 + 9j, "a")
    return tube(_ellipse(_WALL_DEPTH, 30) + depth + _surface_length(30))


def through() -> str:
    half_angle, mean = 42, (_RADIUS + _BORE) / 2
    sector = (
        draw.arc(_CENTER, _RADIUS, -half_angle, half_angle)
        + draw.line_to(draw.polar(_CENTER, _BORE, half_angle))
        + draw.arc_to(draw.polar(_CENTER, _BORE, -half_angle), _BORE, clockwise=False)
    )
    mean_line = draw.arc(_CENTER, mean, half_angle, 180) + draw.arc(
        _CENTER, mean, -half_angle, -180
    )
    return tube(
        draw.flaw(sector + "Z")
        + draw.stroke(mean_line, dashes=draw.CHAIN)
        + draw.curved_span(_CENTER, mean, half_angle)
        + draw.leader(_CENTER - mean * 1j, _TOP - 10j, "2a")
    )


def tube_constant() -> str:
    return tube(_irregular(_WALL_DEPTH) + _depth_from_outside(_WALL_DEPTH))


def _cut_lengthwise(flaw: str) -> str:
    """Both walls of a tube that is cut along its axis, with a flaw in the upper one."""
    walls = draw.box(30 + 50j, 190 + 85j) + draw.box(30 + 135j, 190 + 170j)
    axis = draw.stroke(draw.route(22 + 110j, 198 + 110j), dashes=draw.CHAIN)
    sizes = draw.dimension(190 + 50j, 190 + 170j, 16, "D")
    sizes += draw.dimension_in_place(50 + 135j, 50 + 170j, 8, "t")
    return draw.metal(walls) + axis + flaw + sizes


def _depth_from_bore() -> str:
    return draw.span(110 + 85j, 110 + 63j) + draw.label(120 + 74j, "a")


def axial_strip() -> str:
    return _cut_lengthwise(draw.flaw(draw.box(30 + 63j, 190 + 85j)) + _depth_from_bore())


def axial_surface() -> str:
    front = draw.route(70 + 85j) + draw.arc_to(150 + 85j, 40, clockwise=True, height=22) + "Z"
    length = draw.dimension(70 + 85j, 150 + 85j, -48j, "2c")
    return _cut_lengthwise(draw.flaw(front) + _depth_from_bore() + length)


def axial_through() -> str:
    length = draw.dimension(75 + 50j, 145 + 50j, -13j, "2a")
    return _cut_lengthwise(draw.flaw(draw.box(75 + 50j, 145 + 85j)) + length)
