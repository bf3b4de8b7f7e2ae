"""The functions and classes that `frisch` exports. Import them from there; all else is internal."""

from frisch.api.gaming import GameRun, run_game
from frisch.api.optimizing import Optimum, optimize
from frisch.api.plans import Plan, make_plan, read_plan
from frisch.api.questions import Comparison, Explanation, Risk, compare, explain, risk
from frisch.api.reforming import Reform, reform
from frisch.api.simulating import Simulation, simulate
from frisch.api.solving import Results, check, solve

__all__ = [
    "Comparison",
    "Explanation",
    "GameRun",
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
