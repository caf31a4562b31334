"""The design formulas, in SI units. A question with no answer gives nan."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Any, Literal, get_args

from ._library import number, text

__all__ = [
    "Friction",
    "Sediment",
    "Siphon",
    "access_hole_energy",
    "critical_depth",
    "manhole_coefficient",
]

# Each in the order of its numbers in slotflow.h.
Law = Literal[
    "manning", "colebrook-white", "hazen-williams", "yoo-kang", "yoo-lee"
]
Material = Literal["galvanized", "cast-iron", "wrought-iron"]
ManholeShape = Literal["circular", "square"]
Benching = Literal["flat", "depressed", "half", "full", "improved"]
Threshold = Literal["yoo", "van-rijn", "iwagaki", "yoo-kim"]
SiphonEnds = Literal["streamlined", "broken-back", "tanks"]


def _code(word: str, choices: Any) -> int:
    words = get_args(choices)
    if word not in words:
        raise ValueError(f"{word!r} is not one of {', '.join(words)}.")
    return words.index(word)


def _struct(layout: str, *members: float) -> bytes:
    """A C struct of ints (i) and doubles (d), padded as C pads it."""
    try:
        return struct.pack(layout + "0d", *members)
    except struct.error as failure:
        raise TypeError(str(failure)) from None


@dataclass(frozen=True)
class Friction:
    """A law of friction, and the flow in round pipes that follows from it.

    coefficient: Manning's n, Colebrook-White's roughness k (m) or
        Hazen-Williams's C. Yoo's two laws take a material in its place.
    viscosity: kinematic, m2/s.
    """

    law: Law
    coefficient: float | None = None
    material: Material = "cast-iron"
    viscosity: float = 1e-6

    def __post_init__(self) -> None:
        _code(self.law, Law)
        if (self.coefficient is None) != self.law.startswith("yoo"):
            needs = "needs a" if self.coefficient is None else "takes no"
            raise ValueError(f"The law {self.law!r} {needs} coefficient.")

    def factor(self, velocity: float, diameter: float) -> float:
        """Darcy's f in a full pipe."""
        return number("friction_factor", self._pack(), velocity, diameter)

    def slope(self, velocity: float, diameter: float) -> float:
        """The head lost per metre of full pipe."""
        return number("friction_slope", self._pack(), velocity, diameter)

    def warning(self, velocity: float, diameter: float) -> str | None:
        """Why the law does not hold for this flow, if it does not."""
        packed = self._pack()
        return text("friction_warning", packed, velocity, diameter) or None

    def capacity(self, diameter: float, slope: float) -> float:
        """The uniform flow when just full."""
        return number("pipe_capacity", self._pack(), diameter, slope)

    def normal_depth(
        self, diameter: float, slope: float, flow: float
    ) -> float:
        """The depth of uniform flow; nan above the capacity."""
        return number("pipe_normal_depth", self._pack(), diameter, slope, flow)

    def _pack(self) -> bytes:
        return _struct(
            "iidd",
            _code(self.law, Law),
            _code(self.material, Material),
            self.coefficient or 0,
            self.viscosity,
        )


def critical_depth(diameter: float, flow: float) -> float:
    """The depth in a round pipe at which the Froude number is 1."""
    return number("pipe_critical_depth", diameter, flow)


def manhole_coefficient(shape: ManholeShape, lateral_ratio: float) -> float:
    """The velocity heads lost at a surcharged manhole where a lateral at 90
    degrees brings this share of the outflow (Kim, Choi and Yoon, 2010).
    """
    code = _code(shape, ManholeShape)
    return number("manhole_coefficient", code, lateral_ratio)


def access_hole_energy(
    *,
    outlet_diameter: float,
    outlet_energy: float,
    outlet_velocity: float,
    inflows: Sequence[tuple[float, float, float]],
    benching: Benching = "flat",
    supercritical: bool = False,
) -> float:
    """The energy level above the outlet's invert, by HEC-22.

    inflows: each one's flow, its angle from the outlet (180 is straight
        through), and the height of its invert above the outlet's.
    """
    hole = _struct(
        "dddii",
        outlet_diameter,
        outlet_energy,
        outlet_velocity,
        _code(benching, Benching),
        bool(supercritical),
    )
    rows = b"".join(_struct("ddd", *inflow) for inflow in inflows)
    return number("access_hole_energy", hole, rows, len(inflows))


@dataclass(frozen=True)
class Sediment:
    """The grains that a full pipe must keep moving (Yoo and Lee, 1999)."""

    grain_size: float
    relative_density: float = 2.65
    threshold: Threshold = "yoo"

    def critical_shear(self) -> float:
        """The boundary shear that moves them, Pa."""
        return self._ask("critical_shear")

    def least_slope(self, diameter: float) -> float:
        """The least fall per metre that keeps the pipe clean."""
        return self._ask("least_slope", diameter)

    def least_velocity(self, friction: Friction, diameter: float) -> float:
        """The least velocity that keeps the pipe clean."""
        return self._ask("least_velocity", friction._pack(), diameter)

    def diameter_for_slope(self, slope: float) -> float:
        """The least diameter that stays clean at this slope."""
        return self._ask("diameter_for_slope", slope)

    def diameter_for_flow(self, friction: Friction, flow: float) -> float:
        """The greatest diameter that this flow keeps clean."""
        return self._ask("diameter_for_flow", friction._pack(), flow)

    def warning(self) -> str | None:
        """Why the threshold law does not hold, if it does not."""
        return text("sediment_warning", self._pack()) or None

    def _ask(self, question: str, *arguments: object) -> float:
        return number("sediment_" + question, self._pack(), *arguments)

    def _pack(self) -> bytes:
        code = _code(self.threshold, Threshold)
        return _struct("ddi", self.grain_size, self.relative_density, code)


@dataclass(frozen=True, kw_only=True)
class Siphon:
    """An inverted siphon in a trapezoidal canal, by the US Bureau of
    Reclamation's method. slotflow_siphon in slotflow.h explains the fields.
    """

    flow: float
    roughness: float
    canal_bottom_width: float
    canal_depth: float
    canal_side_slope: float
    diameter: float
    length: float
    inlet_length: float = 0
    outlet_length: float = 0
    closed_length: float = 0
    bend_loss: float = 0
    margin: float = 0.1
    ends: SiphonEnds = "streamlined"

    def head_needed(self) -> float:
        """The fall that the canal must give it, with the margin."""
        return number("siphon_head", self._pack())

    def diameter_for(self, head: float) -> float:
        """The least barrel that needs no more than this fall."""
        return number("siphon_diameter", self._pack(), head)

    def _pack(self) -> bytes:
        code = _code(self.ends, SiphonEnds)
        return _struct("12di", *astuple(self)[:-1], code)
