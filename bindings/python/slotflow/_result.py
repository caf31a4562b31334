"""What a run has come to."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any

from ._library import Values, call, values

# The first slotflow_result_quantity of nodes, and that of links.
_NODES, _LINKS = 320, 350


def _quantity(code: int) -> Any:
    return field(repr=code < _NODES, metadata={"code": code})


@dataclass(frozen=True, kw_only=True)
class Result:
    """The water balance, and an array over the nodes or the links for each
    name that starts with node_ or link_.

    Volumes cover the whole run. Peaks and durations come from every step
    since the model's start of reporting.
    """

    initial_volume: float = _quantity(300)
    inflow: float = _quantity(301)
    outflow: float = _quantity(302)
    flooding: float = _quantity(303)
    losses: float = _quantity(304)
    final_volume: float = _quantity(305)
    error_percent: float = _quantity(306)
    steps: int = _quantity(307)
    unconverged_steps: int = _quantity(308)
    node_peak_depth: Values = _quantity(320)
    node_peak_depth_time: Values = _quantity(321)
    node_peak_inflow: Values = _quantity(322)
    node_inflow_volume: Values = _quantity(323)
    node_flood_volume: Values = _quantity(324)
    node_flood_duration: Values = _quantity(325)
    node_surcharge_duration: Values = _quantity(326)
    link_peak_flow: Values = _quantity(350)
    link_peak_flow_time: Values = _quantity(351)
    link_peak_velocity: Values = _quantity(352)
    link_peak_depth: Values = _quantity(353)
    link_full_duration: Values = _quantity(354)
    link_pumped_volume: Values = _quantity(355)
    link_pump_starts: Values = _quantity(356)


def take_result(handle: int, nodes: int, links: int) -> Result:
    """Copies a slotflow_result, and frees it."""

    def read(code: int, kind: object) -> Any:
        if code >= _NODES:
            count = links if code >= _LINKS else nodes
            return values("result_get", handle, code, count)
        value = values("result_get", handle, code, 1)[0]
        return int(value) if kind == "int" else value

    try:
        return Result(
            **{
                each.name: read(each.metadata["code"], each.type)
                for each in fields(Result)
            }
        )
    finally:
        call("result_free", handle)
