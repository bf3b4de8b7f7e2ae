"""Every finding about a plan in one run. Some show only in the solution, so a plan that can be solved is."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from frisch.plan.reading import FaultyPlan, SoundPlan
from frisch.plan.reading.sums import ChannelSum
from frisch.requirements.solution import solve
from frisch.workbook.findings import Finding, InputError


class Verdict(NamedTuple):
    findings: tuple[Finding, ...]
    sums: Sequence[ChannelSum]


def check(read: Callable[[], SoundPlan]) -> Verdict:
    try:
        solution = solve(read())
    except InputError as error:
        return Verdict(error.findings, error.sums if isinstance(error, FaultyPlan) else ())
    return Verdict(solution.findings, solution.sound.sums)
