"""The functions and classes that `frisch` exports. Import them from there; all else is internal."""

from frisch.api.plans import Plan, make_plan, read_plan
from frisch.api.solving import Results, check, solve

__all__ = ["Plan", "Results", "check", "make_plan", "read_plan", "solve"]
