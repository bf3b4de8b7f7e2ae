"""Assumptions about the years after the plan that no economy could live up to."""

import numpy as np

from frisch.linear import is_productive, meets_unit_demand
from frisch.plan import sheets
from frisch.plan.data import AfterPlan, Plan
from frisch.plan.reading import SoundPlan
from frisch.requirements.after_plan import ratio_epochs, ratio_requirements, steady_growth
from frisch.requirements.matrices import Matrices
from frisch.requirements.system import System
from frisch.workbook.findings import Findings

_HALVINGS = 12


def check_after_plan(sound: SoundPlan, matrices: Matrices, findings: Findings) -> None:
    plan = sound.plan
    if not _sustains_growth(matrices):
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


def is_feasible(matrices: Matrices) -> bool:
    """All the tests at once, with no findings."""
    plan = matrices.system.plan
    years = {(plan.inputs.epoch(year), plan.self_sufficiency.epoch(year)): year for year in plan.years}.values()
    later = set(ratio_epochs(plan).values()) if plan.after_plan is AfterPlan.INVESTMENT_RATIOS else ()
    return (
        not (plan.needs_growth and np.isnan(plan.growth).any())
        and all(is_productive(plan.inputs.at(year)[: plan.size], plan.self_sufficiency.at(year)) for year in years)
        and all(is_productive(ratio_requirements(plan, year)) for year in later)
        and _sustains_growth(matrices)
    )


def _sustains_growth(matrices: Matrices) -> bool:
    """The last year's matrix usually settles it, and the solver needs that anyway."""
    plan = matrices.system.plan
    is_steady = plan.after_plan is AfterPlan.STEADY_GROWTH
    return not is_steady or meets_unit_demand(matrices.of(plan.last_year), plan.size) or _can_sustain(plan, np.inf)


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
        "It cannot even replace what wears out: look at the inputs, capital-output ratios and replacement rates."
        if highest is None
        else f'The limit is about {highest:.1%}: set "{sheets.GROWTH.label}" well below that.'
    )
    findings.error(
        place,
        f"Growth after the plan of {plan.growth[culprit]:.1%} a year{source} is unsustainable: inputs and investment "
        f"would use up more than the economy makes. {advice}",
    )
