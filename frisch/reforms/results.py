"""Solving each scenario, with every failure as a finding."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from frisch.arrays import Matrix, Vector
from frisch.reforms import sheets, solver
from frisch.reforms.economy import Structure
from frisch.reforms.model import Equilibrium
from frisch.reforms.reading import Study
from frisch.reforms.scenarios import Scenario, market_faults
from frisch.reforms.shocks import FORMS, Lever, Shock, as_changes, with_barriers, with_forms
from frisch.workbook.findings import Finding, Findings, some_of
from frisch.workbook.grid import quoted

NEW_FORMS = "Market forms"
_WORST_ERROR, _ROUGH_TOLERANCE = 1e-4, 1e-4
_DOUBTS: dict[str, Callable[[Structure], Structure]] = {
    "Trade elasticities a quarter lower": lambda s: replace(s, trade_elasticity=0.75 * s.trade_elasticity),
    "Trade elasticities half as high again": lambda s: replace(s, trade_elasticity=1.5 * s.trade_elasticity),
    "Export elasticities halved": lambda s: replace(s, export_elasticity=s.export_elasticity / 2),
    "Export elasticities doubled": lambda s: replace(s, export_elasticity=2 * s.export_elasticity),
    "Factor and land elasticities halved": lambda s: replace(
        s, factor_elasticity=s.factor_elasticity / 2, land_elasticity=s.land_elasticity / 2
    ),
    "Quota coverage halved": lambda s: replace(
        s, import_coverage=s.import_coverage / 2, export_coverage=s.export_coverage / 2
    ),
    "Quota coverage doubled, up to all": lambda s: replace(
        s, import_coverage=np.minimum(2 * s.import_coverage, 1), export_coverage=np.minimum(2 * s.export_coverage, 1)
    ),
}


class NoEquilibrium(Exception):
    """Its text says why."""


class Solved(NamedTuple):
    equilibrium: Equilibrium
    solution: solver.Solution
    causes: list[str]

    def relative(self, amounts: Vector) -> Vector:
        """As shares of the starting levels, or of all spending."""
        scales = self.equilibrium.model.scales
        return amounts / np.where(scales > 0, scales, self.solution.start)

    @property
    def error(self) -> float:
        return float(self.relative(self.solution.errors).max())

    @property
    def gaps(self) -> dict[str, float]:
        """Of the updated data, as shares of all spending."""
        now = self.equilibrium.state(self.solution.end)
        flows = now.flows
        unfinanced = flows.spending - flows.income - float((now.level.exchange_rate * now.level.deficit)[0])
        return {
            "Costs less sales, in the worst sector": float(np.abs(flows.imbalance).max()) / flows.spending,
            "Spending less income and the deficit (Walras's law)": abs(unfinanced) / flows.spending,
        }


@dataclass(frozen=True)
class Results:
    study: Study
    scenarios: dict[str, Solved]
    sensitivity: dict[str, dict[str, float | None]]
    """Welfare, by scenario and by doubt."""
    findings: tuple[Finding, ...]


def reform(study: Study, with_sensitivity: bool = True) -> Results:
    findings, solved, sensitivity = Findings(study.findings), {}, {}
    try:
        _solve(study, study.structure, [Shock(Lever.NUMERAIRE, [0], 0)])
    except NoEquilibrium as failure:
        findings.error(study.settings.place(sheets.NUMERAIRE)._replace(cell=None), str(failure))
    findings.stop_on_errors()
    for scenario in study.scenarios:
        try:
            solved[scenario.name] = _scenario(study, scenario)
            _report_oddities(study, scenario, solved[scenario.name], findings)
        except NoEquilibrium as failure:
            findings.error(scenario.place, f"In {quoted(scenario.name)}: {failure}")
    findings.stop_on_errors()
    if with_sensitivity and study.settings.text(sheets.SENSITIVITY) == sheets.YES:
        sensitivity = {scenario.name: dict(_sensitivity(study, scenario)) for scenario in study.scenarios}
    return Results(study, solved, sensitivity, findings.listed())


def _scenario(study: Study, scenario: Scenario) -> Solved:
    """The other shocks are split under the old market forms. What the new forms add to them is a cause of its own."""
    steps = study.settings.number(sheets.STEPS)
    new = _solve(study, with_forms(study.structure, scenario.shocks), scenario.shocks, steps)
    if not any(shock.lever in FORMS for shock in scenario.shocks):
        return new
    parts, errors = (
        np.column_stack([new.solution.contributions, np.zeros(len(new.solution.start))]),
        new.solution.errors,
    )
    with suppress(NoEquilibrium):
        old = _solve(study, study.structure, scenario.shocks, steps).solution
        parts = np.column_stack([old.contributions, (new.solution.contributions - old.contributions).sum(axis=1)])
    return Solved(
        new.equilibrium,
        solver.Solution(new.solution.start, parts, errors, new.solution.steps),
        [*new.causes, NEW_FORMS],
    )


def _solve(
    study: Study,
    structure: Structure,
    shocks: Sequence[Shock],
    steps: float | None = None,
    tolerance: float = solver.TOLERANCE,
) -> Solved:
    equilibrium = Equilibrium(study.base, with_barriers(structure, shocks))
    levers, changes = as_changes(equilibrium, shocks)
    model, start = equilibrium.model, equilibrium.start
    try:
        solved = Solved(equilibrium, solver.solve(model, start, changes, tolerance), list(map(str, levers)))
        _refuse_inaccurate(study, solved)
        return solved._replace(solution=_in_few_steps(model, solved.solution, changes, int(steps))) if steps else solved
    except solver.Singular as singular:
        raise NoEquilibrium(_singular(study, equilibrium, singular)) from None
    except solver.OffPath as fault:
        name = _names(study, equilibrium)[fault.variable]
        raise NoEquilibrium(
            f"On the way, {name} falls to zero, where the model ends. Try smaller shocks, or more steps."
        ) from None


def _in_few_steps(model: solver.Model, accurate: solver.Solution, changes: Matrix, steps: int) -> solver.Solution:
    rough = solver.in_steps(model, accurate.start, changes, steps)
    return solver.Solution(
        accurate.start, rough, np.abs((rough - accurate.contributions).sum(axis=1)) + accurate.errors, steps
    )


def _refuse_inaccurate(study: Study, solved: Solved) -> None:
    solution, is_index = solved.solution, solved.equilibrium.model.scales == 0
    errors = np.where(is_index & (solution.end <= 0), np.inf, solved.relative(solution.errors))
    if not max(errors.max(), *solved.gaps.values()) <= 10 * _WORST_ERROR:
        name = _names(study, solved.equilibrium)[int(np.argmax(errors))]
        raise NoEquilibrium(
            f"No equilibrium was found: even in {solution.steps} steps, {name} does not settle. The shocks may be too "
            "large for these elasticities, or a sector may be driven to close."
        )


def _names(study: Study, equilibrium: Equilibrium) -> list[str]:
    return [
        f"the {each.name.replace('_', ' ')}{where}"
        for each in fields(equilibrium.at)
        for where in ([f" of {code}" for code in study.codes] if each.metadata["by_sector"] else [""])
    ]


def _singular(study: Study, equilibrium: Equilibrium, singular: solver.Singular) -> str:
    base, structure = study.base, equilibrium.structure
    opening, chosen = "The closure leaves the equations with no single solution.", structure.numeraire
    if isinstance(chosen, int) and structure.administered[chosen]:
        return (
            f"{opening} The price of {study.codes[chosen]} is set twice, as the numeraire and as an administered "
            "price, and nothing fixes the level of the others. Choose another numeraire."
        )
    if not (base.imports.any() or base.exports.any()):
        return (
            f"{opening} With no foreign trade, nothing fixes the exchange rate or spending. Give the imports and "
            "exports."
        )
    if isinstance(chosen, str) and structure.administered[base.final_demand > 0].all():
        return f'{opening} All consumer prices are administered, so they cannot be the numeraire too. Choose "wage".'
    names = _names(study, equilibrium)
    free = [names[at] for at in np.argsort(-singular.variables, kind="stable")[:3] if singular.variables[at] > 0.01]
    repeated = sorted(singular.equations, key=lambda name: -singular.equations[name].max())
    equations = some_of([name for name in repeated[:4] if singular.equations[name].max() > 0.01])
    return (
        f"{opening} Nothing fixes {some_of(free)}, while these equations repeat or contradict each other: {equations}. "
        "That happens where a quantity is held twice, as by fixed capital or a full quota together with an "
        "elasticity of 0."
    )


def _report_oddities(study: Study, scenario: Scenario, solved: Solved, findings: Findings) -> None:
    now, name = solved.equilibrium.state(solved.solution.end), quoted(scenario.name)
    if solved.error > _WORST_ERROR:
        advice = f' Empty the setting "{sheets.STEPS.label}" for an accurate answer.' * (
            sheets.STEPS in study.settings.values
        )
        findings.warning(
            scenario.place, f"The results of {name} may be off by {100 * solved.error:.2g} points.{advice}"
        )
    level, free = now.level, ~now.structure.administered
    negative = ((level.import_premium < 1 - 1e-4) & free & (study.base.imports > 0)) | (
        (level.export_premium < 1 - 1e-4) & (study.base.exports > 0)
    )
    if negative.any():
        message = (
            f"In {name}, the quota rents of {some_of([study.codes[at] for at in np.flatnonzero(negative)])} turn "
            "negative: "
            "the quota would no longer bind, but the model makes it a subsidy. Give the base year's rents, or take "
            "the barrier down."
        )
        findings.warning(scenario.place, message)


def _sensitivity(study: Study, scenario: Scenario) -> Iterator[tuple[str, float | None]]:
    """None where the other values leave no equilibrium, or no room for fixed costs."""
    for doubt, changed in _DOUBTS.items():
        structure, welfare = changed(with_forms(study.structure, scenario.shocks)), None
        if not any(market_faults(study.base, structure, study.codes)):
            with suppress(NoEquilibrium):
                solved = _solve(study, structure, scenario.shocks, tolerance=_ROUGH_TOLERANCE)
                welfare = float(solved.solution.end[solved.equilibrium.at.welfare][0])
        yield doubt, welfare
