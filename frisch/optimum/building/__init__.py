"""From a plan and its choices to the economy of one of the models."""

from dataclasses import replace

import numpy as np

from frisch.optimum.building import demand, endings
from frisch.optimum.building.basis import Basis, by_step
from frisch.optimum.building.capital import CapitalBuilder
from frisch.optimum.building.farming import with_incremental_farming
from frisch.optimum.building.trade import trade
from frisch.optimum.choices import Choices, Model
from frisch.optimum.economy import Economy, Targets
from frisch.optimum.model import Best
from frisch.workbook.findings import refusal

MOST_COEFFICIENTS = 30_000_000
"""Sectors x sectors x years x the longest construction time."""


def economy_for(basis: Basis, choices: Choices, guide: Best | None = None) -> Economy:
    """`guide` is the long plan's solution, for Guidepost."""
    economy = _open_ended(basis, choices)
    basis.findings.stop_on_errors()
    if guide:
        economy = replace(economy, after=endings.guided_targets(basis, choices, economy, guide))
    elif choices.model is Model.TARGET:
        economy = replace(economy, after=endings.given_targets(basis, choices, economy))
    else:
        economy = replace(economy, after=endings.steady_growth(basis, choices, economy))
    basis.findings.stop_on_errors()
    return economy


def _open_ended(basis: Basis, choices: Choices) -> Economy:
    plan, years = basis.plan, basis.plan.years
    if choices.model.is_long:
        years = range(years.start, years.start + choices.periods * choices.years_in_period, choices.years_in_period)
    if (
        plan.size**2 * (years.stop - years.start + plan.longest_construction) * plan.longest_construction
        > MOST_COEFFICIENTS
    ):
        raise refusal("The plan is too large to optimize. Shorten it, or merge sectors with frisch aggregate.")
    builder = CapitalBuilder(basis, choices, years)
    capital = builder.build()
    inventory_ratio = by_step(years, choices.inventories.at)
    held = inventory_ratio[0]
    economy = Economy(
        years=years,
        goods=plan.goods,
        activities=plan.codes,
        product=np.arange(plan.size),
        inputs=by_step(years, plan.inputs.at),
        inventory_ratio=inventory_ratio,
        opening_inventories=held @ by_step(years[:1], basis.expected_output)[0] if held.any() else held.sum(axis=1),
        given=demand.given_demand(basis, choices, years),
        consumption=demand.consumption(basis, choices, years),
        capital=capital,
        trade=trade(basis, choices, years),
        land=None,
        saving=demand.saving_limit(basis, choices, capital, builder.depreciation),
        after=Targets(np.zeros((capital.past + 1, plan.size)), np.zeros(len(plan.goods)), share=0),
    )
    if farming := choices.farming:
        capacity = builder.first_year_capacity(np.arange(plan.size) == farming.sector)[farming.sector]
        return with_incremental_farming(basis, economy, farming, float(capacity))
    return economy
