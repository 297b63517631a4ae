"""The picture of a panel's axes, members and signs."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

INK, PLATE, MEMBER, STRINGER = "#222831", "#f1f3f5", "#0072b2", "#332288"
DIRECT, SHEAR = "#c0392b", "#00795c"
Point = tuple[float, float]


def _arrow(axes: Axes, tail: Point, head: Point, colour: str = INK, style: str = "-|>") -> None:
    look = {"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0, "lw": 1.3}
    axes.annotate("", head, tail, arrowprops=look)


def _label(axes: Axes, at: Point, text: str, colour: str = INK, turned: bool = False) -> None:
    axes.text(*at, text, color=colour, ha="center", va="center", rotation=90 * turned, size=11)


def _pair_of_axes(axes: Axes, origin: Point, right: str, up: str, size: float) -> None:
    x, y = origin
    _arrow(axes, origin, (x + size, y))
    _arrow(axes, origin, (x, y + size))
    _label(axes, (x + size + 0.25, y), right)
    _label(axes, (x, y + size + 0.25), up)


def _panel(axes: Axes, length: float = 6.0, width: float = 4.0) -> None:
    axes.add_patch(Rectangle((0, 0), length, width, fc=PLATE, ec=INK, lw=2))
    axes.hlines([1, 2, 3], 0, length, MEMBER, lw=2)
    axes.vlines(length / 2, 0, width, STRINGER, lw=6)
    _label(axes, (1.4, 3.2), "stiffeners, along x", MEMBER)
    _label(axes, (3.7, 3.5), "stringer", STRINGER)
    _arrow(axes, (5.3, 1), (5.3, 2), style="<|-|>")
    _label(axes, (4.5, 1.5), "spacing s")
    _arrow(axes, (3.05, 0.35), (length, 0.35), style="<|-|>")
    _label(axes, (4.5, 0.6), "span l")
    _label(axes, (1.5, 1.5), "⊗ pressure")
    _pair_of_axes(axes, (0.15, 0.15), "x", "y", 0.45)
    for step in range(5):
        share = step / 4
        x, y, along, across = share * length, share * width, 1.1 - 0.6 * share, 0.8 - 0.35 * share
        _arrow(axes, (-0.4 - along, y), (-0.4, y), DIRECT)
        _arrow(axes, (length + 0.4 + along, y), (length + 0.4, y), DIRECT)
        _arrow(axes, (x, -0.4 - across), (x, -0.4), DIRECT)
        _arrow(axes, (x, width + 0.4 + across), (x, width + 0.4), DIRECT)
    _label(axes, (-1.2, -0.3), "sigma_x", DIRECT)
    _label(axes, (-1.1, width + 0.3), "sigma_x2", DIRECT)
    _label(axes, (0, -1.45), "sigma_y", DIRECT)
    _label(axes, (length, -1.1), "sigma_y2", DIRECT)
    _arrow(axes, (1.8, width + 0.2), (4.2, width + 0.2), SHEAR)
    _arrow(axes, (4.2, -0.2), (1.8, -0.2), SHEAR)
    _arrow(axes, (length + 0.2, 1.1), (length + 0.2, 2.9), SHEAR)
    _arrow(axes, (-0.2, 2.9), (-0.2, 1.1), SHEAR)
    _label(axes, (3.75, width + 0.45), "tau", SHEAR)
    _arrow(axes, (0, -1.85), (length, -1.85), style="<|-|>")
    _label(axes, (length / 2, -2.1), "length")
    _arrow(axes, (length + 1.8, 0), (length + 1.8, width), style="<|-|>")
    _label(axes, (length + 2.05, width / 2), "width", turned=True)
    axes.set_title("One panel. The stresses are drawn positive: compression.", size=12)
    axes.set(xlim=(-1.9, 8.4), ylim=(-2.4, 5.4))


def _wall(axes: Axes) -> None:
    for corner, (wide, high) in {
        (0, 0): (3.6, 2.4),
        (0, 2.4): (3.6, 1.6),
        (3.6, 0): (2, 4),
    }.items():
        axes.add_patch(Rectangle(corner, wide, high, fc=PLATE, ec=INK, lw=2))
    _pair_of_axes(axes, (0.2, 0.2), "x", "y", 0.55)
    _pair_of_axes(axes, (3.8, 0.2), "y", "x", 0.55)
    _label(axes, (1.8, 2.05), "x_axis = u")
    _label(axes, (4.6, 3.6), "x_axis = v")
    axes.plot([1.8, 4.6], [1.2, 2], "o", color=DIRECT)
    _label(axes, (2.1, 0.85), "u_mm, v_mm", DIRECT)
    _pair_of_axes(axes, (-0.6, -0.6), "u", "v", 1.5)
    axes.set_title("A wall, or group. Each panel has its own x.", size=12)
    axes.set(xlim=(-1.0, 6.0), ylim=(-2.4, 5.4))


def axes_figure() -> Figure:
    figure = Figure((12, 5.6), layout="constrained")
    both = figure.subplots(1, 2, width_ratios=[10.3, 7])
    for axes, draw in zip(both, (_panel, _wall), strict=True):
        draw(axes)
        axes.set_aspect("equal")
        axes.set_axis_off()
    return figure
