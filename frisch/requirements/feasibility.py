"""Assumptions about the years after the plan that no economy could live up to."""

import numpy as np

from frisch.linear import is_productive
from frisch.plan import sheets
from frisch.plan.data import AfterPlan, Plan
from frisch.plan.reading import SoundPlan
from frisch.requirements.after_plan import ratio_epochs, ratio_requirements, steady_growth
from frisch.requirements.system import System
from frisch.workbook.findings import Findings

_HALVINGS = 12


def check_after_plan(sound: SoundPlan, findings: Findings) -> None:
    plan = sound.plan
    if plan.after_plan is AfterPlan.STEADY_GROWTH and not _can_sustain(plan, np.inf):
        _report_growth(sound, findings)
    if plan.after_plan is AfterPlan.INVESTMENT_RATIOS:
        for year in dict.fromkeys(ratio_epochs(plan).values()):
            if not is_productive(ratio_requirements(plan, year)):
                findings.error(
                    sound.sectors.heading_place(sheets.INVESTMENT_RATIO),
                    f"In {year} inputs and investment at these ratios use up at least as much as the economy makes, "
                    "so the equations are singular or give negative output. Lower the investment ratios.",
                )
                return


def is_feasible(plan: Plan) -> bool:
    """All the tests at once, with no findings."""
    first_years = {(plan.inputs.epoch(year), plan.self_sufficiency.epoch(year)): year for year in plan.years}
    needs = [
        plan.self_sufficiency.at(year)[:, None] * plan.inputs.at(year)[: plan.size] for year in first_years.values()
    ]
    if plan.after_plan is AfterPlan.INVESTMENT_RATIOS:
        needs += [ratio_requirements(plan, year) for year in set(ratio_epochs(plan).values())]
    if plan.needs_growth and np.isnan(plan.growth).any():
        return False
    return all(map(is_productive, needs)) and (
        plan.after_plan is not AfterPlan.STEADY_GROWTH or _can_sustain(plan, np.inf)
    )


def _can_sustain(plan: Plan, ceiling: float) -> bool:
    """Whether the last year's equations work out with no sector growing faster than a ceiling."""
    system = System(plan, steady_growth(plan, np.minimum(plan.growth, ceiling)))
    return is_productive(system.block(plan.last_year, plan.last_year))


def _highest_growth(plan: Plan) -> float | None:
    low, high = 0.0, float(plan.growth.max())
    if not _can_sustain(plan, low):
        return None
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if _can_sustain(plan, middle) else (low, middle)
    return low


def _report_growth(sound: SoundPlan, findings: Findings) -> None:
    plan = sound.plan
    # The sector whose growth takes the most capital for each unit of output.
    builds = plan.capital_ratio.at(plan.last_year) * (plan.self_sufficiency.at(plan.last_year) > 0)
    culprit = int((builds * plan.growth).argmax())
    place, source = sound.settings.place(sheets.GROWTH), ""
    if not np.isnan(plan.own_growth[culprit]):
        place, source = sound.sectors.place(culprit, sheets.OWN_GROWTH), f" in {plan.codes[culprit]}"
    elif np.isnan(plan.growth_setting):
        source = ", as final demand grows in the plan,"
    highest = _highest_growth(plan)
    advice = (
        "It cannot even replace what wears out: look at the capital-output ratios and the replacement rates."
        if highest is None
        else f'The limit is about {highest:.1%}: set "{sheets.GROWTH.label}" well below that.'
    )
    findings.error(
        place,
        f"Growth after the plan of {plan.growth[culprit]:.1%} a year{source} is unsustainable: inputs and investment "
        f"would use up more than the economy makes. {advice}",
    )
