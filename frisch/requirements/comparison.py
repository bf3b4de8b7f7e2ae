"""Several solved plans, or a plan and its scenarios, to be set side by side. The first is the base."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from frisch.plan import sheets
from frisch.plan.reading import SoundPlan
from frisch.plan.variations import varied
from frisch.requirements.accounts import Accounts
from frisch.requirements.feasibility import is_feasible
from frisch.requirements.solution import solve
from frisch.requirements.variants import Failure
from frisch.workbook.findings import NOWHERE, Finding, Findings, InputError, Place, refusal, some_of, span_of
from frisch.workbook.labels import code_key

BASE = "Base plan"


@dataclass(frozen=True)
class Comparison:
    cases: dict[str, Accounts]
    years: range
    """Those that all the cases have."""
    findings: tuple[Finding, ...]


def compare_plans(plans: Mapping[str, Callable[[], SoundPlan]]) -> Comparison:
    """A single plan is compared with its scenarios."""
    findings, cases = Findings(), {}
    if len(plans) == 1:
        return _compare_scenarios(next(iter(plans.values()))())
    for number, (name, read) in enumerate(plans.items(), 1):
        try:
            solution = solve(read())
            cases[name] = solution.accounts
            findings.extend(_of(f"Plan {number}", solution.findings))
        except InputError as error:
            findings.extend(_of(f"Plan {number}", error.findings))
    findings.stop_on_errors()
    each = [accounts.plan for accounts in cases.values()]
    years = range(max(plan.years[0] for plan in each), min(plan.last_year for plan in each) + 1)
    if not years:
        raise refusal("The plans have no year in common.")
    if any(plan.years != years for plan in each):
        findings.note(NOWHERE, f"Only the years that all the plans have are compared: {span_of(years)}.")
    if len(units := {code_key(plan.unit): plan.unit for plan in each if plan.unit}) > 1:
        findings.warning(NOWHERE, f"The plans' units differ, and are not converted: {some_of(list(units.values()))}.")
    if len({frozenset(map(code_key, plan.codes)) for plan in each}) > 1:
        findings.warning(NOWHERE, "The plans' sectors differ. A sector that a plan lacks counts as 0 there.")
    return Comparison(cases, years, findings.listed())


def _compare_scenarios(sound: SoundPlan) -> Comparison:
    place = Place(sheets.SCENARIOS.name)
    if not sound.plan.scenarios:
        raise refusal("There is nothing to compare the plan with. Name more plans, or fill in this sheet.", place)
    if code_key(BASE) in map(code_key, sound.plan.scenarios):
        raise refusal(f'"{BASE}" is the name of the plan as it stands. Give the scenario another.', place)
    base = solve(sound)
    findings, cases = Findings(base.findings), {BASE: base.accounts}
    for name, changes in sound.plan.scenarios.items():
        plan = varied(sound.plan, changes)
        try:
            solution = solve(replace(sound, plan=plan))
            cases[name] = solution.accounts
            findings.extend(
                _of(f'Scenario "{name}"', [each for each in solution.findings if each not in base.findings])
            )
            if not is_feasible(plan):
                findings.error(place, f'Scenario "{name}" has no solution: {Failure.INFEASIBLE}.')
        except InputError as error:
            errors = [replace(each, sheet=place.sheet, cell=None) for each in error.findings if each.level == "error"]
            findings.extend(_of(f'Scenario "{name}"', errors))
    findings.stop_on_errors()
    return Comparison(cases, sound.plan.years, findings.listed())


def _of(case: str, findings: Iterable[Finding]) -> list[Finding]:
    return [replace(finding, message=f"{case}: {finding.message}") for finding in findings]


def distinct(names: list[str]) -> list[str]:
    return [f"{name} ({at})" if names.count(name) > 1 else name for at, name in enumerate(names, 1)]
