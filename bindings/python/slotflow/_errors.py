"""Slotflow's own failures. Wrong arguments raise Python's usual ones."""


class SlotflowError(Exception):
    """The base of the errors below."""


class ModelError(SlotflowError):
    """A model is missing or wrong. The message has a line for each error."""


class RunError(SlotflowError):
    """A run cannot go on. The message gives the time and the place."""


class CheckpointError(SlotflowError):
    """A checkpoint is damaged, another model's, or in a later format."""
