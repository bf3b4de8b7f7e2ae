"""The canonical form of the equations, Frisch (3.3), with one block for each pair of years.

Each row is divided by 1 + Q, so that a good that is only imported needs no infinite coefficient:

    output = self-sufficiency * (inputs + final demand + sinkings)
"""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from frisch.arrays import Integers, Matrix, Vector
from frisch.plan.data import Plan
from frisch.requirements import construction
from frisch.requirements.after_plan import Tail


@dataclass(frozen=True)
class System:
    plan: Plan
    tail: Tail

    def block(self, year: int, later: int) -> Matrix:
        """The output in `year` that one unit of each sector's output in `later` calls for directly.

        This is P of (2.20). Where the years are the same it also holds the inputs, and M of (3.4) is one minus it.
        """
        plan = self.plan
        use = construction.sinking_flows(plan, year, self._sizes_per_unit(year, later))[: plan.size]
        if later == year:
            use += plan.inputs.at(year)[: plan.size]
        use *= plan.self_sufficiency.at(year)[:, None]
        return use

    def linked_years(self, year: int) -> range:
        """The plan years whose output enters a year's equations, (2.21)."""
        return range(year, min(year + self.plan.longest_construction, self.plan.last_year) + 1)

    def investment_rows(self, year: int, goods: Integers) -> Matrix:
        """What investment adds to a year's own block, in the rows of the capital goods."""
        flows = construction.sinking_flows(self.plan, year, self._sizes_per_unit(year, year))
        return flows[goods] * self.plan.self_sufficiency.at(year)[goods, None]

    def matrix_key(self, year: int) -> tuple[Hashable, ...]:
        """Years with the same key have the same M. Its first two parts stand for the inputs and the imports."""
        plan, sizes = self.plan, self._sizes_per_unit(year, year)
        sinking = tuple(plan.sinking_epoch(year - delay) for delay, row in enumerate(sizes) if row.any())
        # Adding zero turns -0.0 into 0.0, which has other bytes.
        return plan.inputs.epoch(year), plan.self_sufficiency.at(year).tobytes(), sinking, (sizes + 0.0).tobytes()

    def demand_part(self, year: int) -> Vector:
        """F on the right side of (3.3)."""
        return self.plan.self_sufficiency.at(year) * self.plan.final_demand(year)[: self.plan.size]

    def investment_part(self, year: int, output: Matrix) -> Vector:
        """J* on the right side of (3.3). `output` has a row for each plan year, with 0 where it is unknown."""
        plan = self.plan
        within_plan = output[year - plan.years[0] :][: plan.longest_construction + 1]
        output_ahead = np.vstack([within_plan, self.tail.output(output[-1])])
        sinkings, _ = construction.sinkings(plan, year, construction.sizes_under_way(plan, year, output_ahead))
        return plan.self_sufficiency.at(year) * sinkings[: plan.size]

    def _sizes_per_unit(self, year: int, later: int) -> Matrix:
        plan, lead = self.plan, later - year
        output_ahead = np.zeros((plan.longest_construction + 1, plan.size))
        output_ahead[lead] = 1
        if later == plan.last_year:
            output_ahead[lead + 1 :] = self.tail.multiple[: plan.longest_construction - lead]
        return construction.sizes_for(plan, year, output_ahead)
