"""Unsteady flow in sewers, from EPA SWMM input files.

Every value is in SI units, whatever the model's file uses, and times are
seconds since the start of the run.
"""

from . import design
from ._errors import CheckpointError, ModelError, RunError, SlotflowError
from ._library import library_version
from ._model import Link, Model, Node
from ._options import Options
from ._result import Result
from ._run import Run

__version__ = "0.1.0"

__all__ = [
    "CheckpointError",
    "Link",
    "Model",
    "ModelError",
    "Node",
    "Options",
    "Result",
    "Run",
    "RunError",
    "SlotflowError",
    "design",
    "library_version",
]
