"""One simulation of a model."""

from __future__ import annotations

import ctypes
import itertools
import math
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import TYPE_CHECKING

from ._library import FilePath, Owner, Values
from ._library import call, encode, fetch, integer, number, values
from ._result import Result, take_result

if TYPE_CHECKING:
    from ._model import Model

# From slotflow_run_quantity: the time, and the first quantity of links.
_TIME, _LINKS = 200, 230

# Python sees Ctrl-C only between calls, so each should take about this many
# seconds, and no more than this many steps.
_BATCH_TIME, _BATCH_STEPS = 0.05, 256


class Run(Owner):
    """Step it, read it, and set it between steps, from one thread at a time.

    Make one with Model.start() or Model.resume(). Its arrays are read-only
    buffers of doubles, which later steps do not change. Nodes and links are
    given by name or by index.
    """

    def __init__(
        self, handle: int, model: Model, sizes: tuple[int, int]
    ) -> None:
        super().__init__(handle, "run_free")
        self.model = model
        self._sizes = sizes
        self._arrays: dict[int, Values] = {}

    @property
    def time(self) -> float:
        """Seconds since the start."""
        return self._get(_TIME)[0]

    @property
    def finished(self) -> bool:
        """Whether the time has reached the model's duration."""
        return self.time >= self.model.duration

    @property
    def heads(self) -> Values:
        """The elevation of the water at each node, m."""
        return self._get(210)

    @property
    def depths(self) -> Values:
        """The depth of water above each node's invert, m."""
        return self._get(211)

    @property
    def volumes(self) -> Values:
        """What each node's own shaft, tank or pond holds, m3."""
        return self._get(212)

    @property
    def inflows(self) -> Values:
        """What enters each node from its links and from outside, m3/s."""
        return self._get(213)

    @property
    def overflows(self) -> Values:
        """What spills over each node's rim, m3/s."""
        return self._get(214)

    @property
    def flows(self) -> Values:
        """In each link, from its first node to its second, m3/s."""
        return self._get(230)

    @property
    def velocities(self) -> Values:
        """At the middle of each conduit, m/s."""
        return self._get(231)

    @property
    def link_depths(self) -> Values:
        """At the middle of each conduit, or in a structure's opening, m."""
        return self._get(232)

    def __iter__(self) -> Iterator[float]:
        """Takes the solver's own steps, and yields the time after each."""
        while not self.finished:
            yield self.step()

    def every(self, seconds: float) -> Iterator[float]:
        """Advances by exact intervals from now, and yields the time after
        each. The last is cut short at the end of the run.
        """
        if not 0 < seconds < math.inf:
            raise ValueError("The interval must be more than zero.")
        start = self.time
        times = (start + count * seconds for count in itertools.count(1))
        return map(
            self.advance_to,
            itertools.takewhile(lambda _: not self.finished, times),
        )

    def step(self, until: float = math.inf) -> float:
        """Takes one step, which ends no later than until; gives the time."""
        return self._step(until, 1)

    def advance_to(
        self, time: float, progress: Callable[[float], object] | None = None
    ) -> float:
        """Steps to exactly this time, or to the end; gives the time.

        progress is told the share of the whole run that is done. After
        Ctrl-C, or an exception from progress, the run can still go on.
        """
        steps = 1
        while True:
            begun = perf_counter()
            now = self._step(time, steps)
            quick = perf_counter() - begun < _BATCH_TIME
            steps = min(2 * steps, _BATCH_STEPS) if quick else -(-steps // 2)
            if progress is not None:
                progress(now / self.model.duration)
            if now >= min(time, self.model.duration):
                return now

    def set_inflow(self, node: int | str, flow: float) -> None:
        """Adds a steady flow to a node's other inflows, in place of any that
        was set before. A negative one draws water off.
        """
        call("run_set_inflow", self._handle, self._node(node), flow)

    def set_outfall_level(self, node: int | str, level: float | None) -> None:
        """Holds an outfall at an elevation; None gives it back its own."""
        index = self._node(node)
        if level is None:
            call("run_release_outfall", self._handle, index)
        else:
            call("run_set_outfall_level", self._handle, index, level)

    def set_setting(self, link: int | str, setting: float) -> None:
        """Sets a pump's relative flow, a gate's open share, or a conduit to
        0 or 1, until a rule or a pump's own depths set it again.
        """
        index = self.model.link(link) if isinstance(link, str) else link
        call("run_set_setting", self._handle, integer(index), setting)

    def save(self, path: FilePath) -> None:
        """Saves a checkpoint for Model.resume()."""
        call("run_save", self._handle, encode(path))

    def summarize(self) -> Result:
        """The peaks, volumes and water balance so far."""
        handle = fetch(ctypes.c_void_p, "run_summarize", self._handle)
        return take_result(handle, *self._sizes)

    def _node(self, node: int | str) -> int:
        index = self.model.node(node) if isinstance(node, str) else node
        return integer(index)

    def _step(self, until: float, steps: int) -> float:
        self._arrays.clear()
        return number("run_step", self._handle, until, steps)

    def _get(self, quantity: int) -> Values:
        handle = self._handle
        if quantity not in self._arrays:
            count = 1 if quantity == _TIME else self._sizes[quantity >= _LINKS]
            self._arrays[quantity] = values("run_get", handle, quantity, count)
        return self._arrays[quantity]
