"""A calculator for development planners. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from frisch.version import VERSION
from frisch.workbook.findings import Finding, InputError

__version__ = VERSION
__all__ = [
    "Comparison",
    "Explanation",
    "Finding",
    "GameRun",
    "InputError",
    "Optimum",
    "Plan",
    "Reform",
    "Results",
    "Risk",
    "Simulation",
    "check",
    "compare",
    "explain",
    "make_plan",
    "optimize",
    "read_plan",
    "reform",
    "risk",
    "run_game",
    "simulate",
    "solve",
]

if TYPE_CHECKING:
    from frisch.api import (
        Comparison,
        Explanation,
        GameRun,
        Optimum,
        Plan,
        Reform,
        Results,
        Risk,
        Simulation,
        check,
        compare,
        explain,
        make_plan,
        optimize,
        read_plan,
        reform,
        risk,
        run_game,
        simulate,
        solve,
    )
else:

    def __getattr__(name: str) -> object:
        """Load the API on first use, so that the command line starts without pandas."""
        if name not in __all__:
            raise AttributeError(f"module 'frisch' has no attribute {name!r}")
        return getattr(import_module("frisch.api"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
