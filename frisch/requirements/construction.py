"""From output to the projects that it calls for, and from projects to the goods sunk in them. Frisch, section 2.

`sizes` is delays x channels: the size of the projects that are in each year of their construction.
"""

from collections.abc import Iterator

import numpy as np

from frisch.arrays import Mask, Matrix, Vector
from frisch.plan.data import Plan
from frisch.plan.sinking import EvenInput, Schedule


def required_startings(output_then: Vector, output_before: Vector, capital_ratio: Vector, wear: Vector) -> Vector:
    """Size H of the projects to start now, so that capacity meets output when they finish. Frisch (2.12), with d."""
    return capital_ratio * (output_then - (1 - wear) * output_before)


def follows_output(plan: Plan, starting_year: int) -> Mask:
    """The channels whose startings in a year obey (2.12), and are not history."""
    return ~plan.history.known | (starting_year > plan.base_year)


def sizes_for(plan: Plan, year: int, output_ahead: Matrix) -> Matrix:
    """The projects under way in a year that are due to output from that year on, given one row a year."""
    channels = np.arange(plan.size)
    sizes = np.zeros((plan.longest_construction, plan.size))
    for delay in range(plan.longest_construction):
        years_left = plan.construction_time - delay
        lead = np.maximum(years_left, 1)
        required = required_startings(
            output_ahead[lead, channels],
            output_ahead[lead - 1, channels],
            plan.capital_ratio.at(year - delay),
            plan.replacement_rate,
        )
        sizes[delay] = np.where((years_left > 0) & follows_output(plan, year - delay), required, 0)
    return sizes


def sizes_under_way(plan: Plan, year: int, output_ahead: Matrix) -> Matrix:
    """All the projects under way in a year: those that output calls for, and those inherited."""
    sizes = sizes_for(plan, year, output_ahead)
    for starting_year, inherited in plan.history.startings.items():
        if (delay := year - starting_year) < plan.longest_construction:
            sizes[delay] += inherited * (delay < plan.construction_time)
    return sizes


def sinkings(plan: Plan, year: int, sizes: Matrix) -> tuple[Vector, Vector]:
    """J of (2.10) by delivering good, and the same by channel."""
    by_good, by_channel = np.zeros(len(plan.goods)), np.zeros(plan.size)
    for coefficients, its_sizes in _by_coefficients(plan, year, sizes):
        coefficients.add_deliveries(by_good, by_channel, its_sizes)
    return by_good, by_channel


def sinking_flows(plan: Plan, year: int, sizes: Matrix) -> Matrix:
    """Goods x channels: the terms of (2.10), summed over delays only."""
    flows = np.zeros((len(plan.goods), plan.size))
    for coefficients, its_sizes in _by_coefficients(plan, year, sizes):
        coefficients.add_flows(flows, its_sizes)
    return flows


def _by_coefficients(plan: Plan, year: int, sizes: Matrix) -> Iterator[tuple[Schedule | EvenInput, Matrix]]:
    """A project keeps the sinking coefficients of its starting year."""
    epochs = [plan.sinking_epoch(year - delay) for delay in range(len(sizes))]
    for epoch in dict.fromkeys(epochs):
        its_sizes = sizes * np.array([[other == epoch] for other in epochs])
        for coefficients in plan.sinking(year - epochs.index(epoch)):
            yield coefficients, its_sizes


def sinkings_over_plan(plan: Plan, all_startings: Matrix) -> tuple[Matrix, Matrix]:
    """The sinkings of every plan year, given the startings of `plan.starting_years`."""
    longest = plan.longest_construction
    by_year = [sinkings(plan, year, all_startings[row : row + longest][::-1]) for row, year in enumerate(plan.years)]
    return np.array([by_good for by_good, _ in by_year]), np.array([by_channel for _, by_channel in by_year])


def has_opening_capital(plan: Plan) -> Mask:
    """Whether the first year's capacity is limited. It is where a sector's first capital is under way."""
    first, channels = plan.years[0], np.arange(plan.size)
    ratios = np.array([plan.capital_ratio.at(first - lag) for lag in range(plan.longest_construction + 1)])
    return ratios[plan.construction_time, channels] + ratios[plan.construction_time - 1, channels] > 0


def worth_of_sizes(plan: Plan, year: int, of_goods: Vector) -> Matrix:
    """The transpose of `sinkings`. Goods that are left off the end are worth nothing."""
    of_goods = np.pad(of_goods, (0, len(plan.goods) - len(of_goods)))
    worth = np.zeros((plan.longest_construction, plan.size))
    for coefficients, delays in _by_coefficients(plan, year, np.ones_like(worth)):
        worth += coefficients.worth(of_goods, plan.size) * delays
    return worth


def worth_of_startings(plan: Plan, of_goods: Matrix) -> Matrix:
    """The transpose of `sinkings_over_plan`."""
    worth = np.zeros((len(plan.starting_years), plan.size))
    for row, year in enumerate(plan.years):
        worth[row : row + plan.longest_construction] += worth_of_sizes(plan, year, of_goods[row])[::-1]
    return worth


def worth_of_output(plan: Plan, year: int, of_sizes: Matrix) -> Matrix:
    """The transpose of `sizes_for`."""
    channels, worth = np.arange(plan.size), np.zeros((plan.longest_construction + 1, plan.size))
    for delay, of_size in enumerate(of_sizes):
        years_left = plan.construction_time - delay
        lead = np.maximum(years_left, 1)
        of_rise = (
            of_size * plan.capital_ratio.at(year - delay) * ((years_left > 0) & follows_output(plan, year - delay))
        )
        worth[lead, channels] += of_rise
        worth[lead - 1, channels] -= (1 - plan.replacement_rate) * of_rise
    return worth
