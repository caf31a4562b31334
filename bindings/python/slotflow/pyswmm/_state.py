"""The toolkit's functions that read and set a simulation's present state."""

from __future__ import annotations

import importlib
from typing import Any

from .._quantities import GAUGE, LINK, NODE, STATE, SUBCATCHMENT
from ._project import code, current, not_offered

_ENUMS = importlib.import_module("swmm.toolkit.shared_enum")

_SINGLE_ROUNDING = 2.0 ** -23

# Each quantity and its measure, by the toolkit's code.
_RESULTS = {
    NODE: {
        0: ("inflow", "flow"),
        3: ("volume", "volume"),
        4: ("overflow", "flow"),
        5: ("depth", "length"),
        6: ("head", "length"),
        7: ("lateral_inflow", "flow"),
    },
    LINK: {
        0: ("flow", "flow"),
        1: ("depth", "length"),
        2: ("volume", "volume"),
        5: ("setting", ""),
        6: ("target_setting", ""),
    },
    SUBCATCHMENT: {
        0: ("rain", "rain rate"),
        1: ("evaporation", "evaporation"),
        2: ("infiltration", "rain rate"),
        4: ("runoff", "flow"),
        5: ("snow_depth", "rain"),
    },
    GAUGE: {0: ("rain", "rain rate"), 1: ("rain", "rain rate")},
}
_TOTAL_OUTFLOW, _SNOWFALL = 1, 2


def node_get_result(index: int, which: Any) -> float:
    if code(which) != _TOTAL_OUTFLOW:
        return _read(NODE, index, _ENUMS.NodeResult(code(which)))
    project = current()
    flows = project.run.flows
    outflow = sum(max(sign * flows[i], 0) for i, sign in project.ends[index])
    return project.units.from_si(outflow, "flow")


def link_get_result(index: int, which: Any) -> float:
    return _read(LINK, index, _ENUMS.LinkResult(code(which)))


def subcatch_get_result(index: int, which: Any) -> float:
    return _read(SUBCATCHMENT, index, _ENUMS.SubcatchResult(code(which)))


def raingage_get_precipitation(index: int, which: Any) -> float:
    if code(which) != 0 and current().sections.get("SNOWPACKS"):
        raise not_offered("a gauge's rain and snow apart from each other")
    if code(which) == _SNOWFALL:
        return 0.0
    return _read(GAUGE, index, _ENUMS.RainResult(code(which)))


def node_get_pollutant(index: int, which: Any) -> list[float]:
    return _pollutants("node", index, _ENUMS.NodePollutant(code(which)))


def link_get_pollutant(index: int, which: Any) -> list[float]:
    return _pollutants("link", index, _ENUMS.LinkPollutant(code(which)))


def subcatch_get_pollutant(index: int, which: Any) -> list[float]:
    asked = _ENUMS.SubcatchPollutant(code(which))
    return _pollutants("subcatchment", index, asked)


def link_set_target_setting(index: int, setting: float) -> None:
    """As in SWMM, a setting is brought into range, and a conduit has two."""
    project = current()
    kind, held = project.model.links[index].type, max(setting, 0)
    if kind != "pump":
        held = float(held > 0) if kind == "conduit" else min(held, 1)
    project.set(("setting", index), lambda run: run.set_setting(index, held))


def node_set_total_inflow(index: int, flow: float) -> None:
    project = current()
    rate = project.units.to_si(flow, "flow")
    project.set(("inflow", index), lambda run: run.set_inflow(index, rate))


def outfall_set_stage(index: int, stage: float) -> None:
    project = current()
    head = project.units.to_si(stage, "length")
    project.set(("head", index), lambda r: r.set_outfall_level(index, head))


def raingage_set_precipitation(index: int, intensity: float) -> None:
    project = current()
    rate = project.units.to_si(intensity, "rain rate")
    project.set(("rain", index), lambda run: run.set_rain(index, rate))


def _read(kind: int, index: int, which: Any) -> float:
    if which.value not in _RESULTS[kind]:
        raise not_offered(str(which))
    project = current()
    name, measure = _RESULTS[kind][which.value]
    value = project.run._get(STATE[kind][name])[index]
    value = project.units.from_si(value, measure)
    return _round_figure(value) if kind == LINK else value


def _round_figure(value: float) -> float:
    """Undoes single precision, as scripts compare a flow with its limit."""
    figure = float(f"{value:.6g}")
    is_round = abs(value - figure) <= _SINGLE_ROUNDING * abs(figure)
    return figure if is_round else value


def _pollutants(kind: str, index: int, which: Any) -> list[float]:
    if which.name == "TOTAL_LOAD":
        return current().loads(kind, index)
    if which.name != "QUALITY":
        raise not_offered(str(which))
    run = current().run
    return [run.concentrations(kind, p)[index] for p in run.model.pollutants]
