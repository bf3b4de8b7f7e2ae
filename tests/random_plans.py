"""Seeded plans that use every feature, and their equations written out term by term, with no code of the product's."""

from functools import cache

import numpy as np

BASE = 2000
RULES = ("steady growth", "investment ratios", "given output")


class RandomPlan:
    """Years count from the base year. Each dated item has a first value, and a second from a random year."""

    def __init__(self, seed, wobble=0.02, never_negative=False):
        self.startings = "never negative" if never_negative else "as required"
        random = self.random = np.random.default_rng(seed)
        n = self.n = int(random.integers(1, 6))
        self.last = int(random.integers(1, 8))
        self.rule = RULES[seed % 3]
        self.codes = [f"S{sector}" for sector in range(n)]
        self.goods = [*self.codes, "(imported)", "(other)"]
        self.time = random.integers(1, 5, n)
        self.horizon = self.last + int(self.time.max())
        self.wear = random.uniform(0, 0.08, n)
        self.first_share = random.uniform(0.1, 0.6, n)
        self.growth = np.where(random.random(n) < 0.3, random.uniform(0, 0.06, n), 0.03)
        self.ratio = random.uniform(0, 0.2, n)
        self.opening = np.where(random.random(n) < 0.4, random.uniform(100, 400, n), np.nan)
        self.at_home = self._dated(lambda: random.uniform(0.5, 1, n) * (random.random(n) > 0.15))
        self.capital = self._dated(lambda: random.uniform(0.2, 1.5, n) * (random.random(n) > 0.15))
        self.inputs = self._dated(lambda: random.uniform(0, 0.7 / (n + 2), (n + 2, n)))
        self.composition = self._dated(lambda: random.dirichlet(np.ones(n + 2), n).T)
        self.schedule = self._dated(self._schedule)
        self.demand_years = self.last + int(random.integers(0, 3))
        trend = 1.04 ** np.arange(self.demand_years + 1)[:, None]
        self.home_demand, self.exports = (
            random.uniform(low, 2 * low, n + 2) * trend * random.uniform(1 - wobble, 1 + wobble, (len(trend), n + 2))
            for low in (50, 10)
        )
        self.history = {g: random.uniform(0, 20, 3) for g in range(n) if random.random() < 0.5}
        self.given = random.uniform(150, 300, n) * 1.03 ** np.arange(1, 5)[:, None]

    def _dated(self, draw):
        return draw(), int(self.random.integers(-2, self.horizon + 1)), draw()

    def _schedule(self):
        listed = [channel for channel in range(self.n) if self.random.random() < 0.5]
        return {g: self.random.dirichlet(np.ones((self.n + 2) * self.time[g])).reshape(self.n + 2, -1) for g in listed}

    @staticmethod
    def at(dated, year):
        first, change, second = dated
        return second if year >= change else first

    def sheets(self):
        headings = ["Code", "Import share", "Capital-output ratio", "Construction time", "First-year share"]
        headings += ["Replacement rate", "Capacity", "Investment ratio", "Growth after the plan"]
        columns = [1 - self.at_home[0], self.capital[0], self.time, self.first_share, self.wear, self.opening]
        columns += [self.ratio, np.where(self.growth == 0.03, np.nan, self.growth)]
        rows = [[None if np.isnan(cell) else cell for cell in row] for row in np.array(columns).T.tolist()]
        settings = [["Base year", BASE], ["Last year", BASE + self.last], ["After the plan", self.rule]]
        sheets = {
            "Plan": [["Setting", "Value"], *settings, ["Startings", self.startings], ["Growth after the plan", 0.03]],
            "Sectors": [headings, *([code, *row] for code, row in zip(self.codes, rows, strict=True))],
            "Final demand": [["Sector", "Category", *range(BASE, BASE + self.demand_years + 1)]],
            "Past startings": [["Sector", BASE - 2, BASE - 1, BASE]],
            "Output after the plan": [["Sector", *range(BASE + self.last + 1, BASE + self.last + 5)]],
            "Changes": [["Sector", "Item", *sorted({BASE + self.at_home[1], BASE + self.capital[1]})]],
        }
        for h, good in enumerate(self.goods):
            sheets["Final demand"].append([good, "Government", *self.home_demand[:, h].tolist()])
            sheets["Final demand"].append([good, "Exports", *self.exports[:, h].tolist()])
        for g, code in enumerate(self.codes):
            sheets["Past startings"] += [[code, *self.history[g].tolist()]] if g in self.history else []
            sheets["Output after the plan"].append([code, *self.given[:, g].tolist()])
            for item, (_, change, second) in [("Self-sufficiency", self.at_home), (headings[2], self.capital)]:
                cells = [float(second[g]) if year == BASE + change else None for year in sheets["Changes"][0][2:]]
                sheets["Changes"].append([code, item, *cells])
        for name, dated, write in [
            ("Input coefficients", self.inputs, self._matrix_rows),
            ("Capital composition", self.composition, self._matrix_rows),
            ("Sinking coefficients", self.schedule, self._schedule_rows),
        ]:
            sheets[name], sheets[f"{name} {BASE + dated[1]}"] = write(dated[0]), write(dated[2])
        return sheets

    def _matrix_rows(self, matrix):
        return [["Good", *self.codes], *([good, *row] for good, row in zip(self.goods, matrix.tolist(), strict=True))]

    def _schedule_rows(self, schedule):
        rows = [["Channel", "Good", "Delay 0", "Delay 1", "Delay 2", "Delay 3"]]
        for g, shares in schedule.items():
            for good, row in zip(self.goods, shares.tolist(), strict=True):
                rows.append([self.codes[g], good, *row, *[None] * (4 - len(row))])
        return rows

    def sinking(self, g, delay, start):
        """J'_hg for all goods h."""
        if g in self.at(self.schedule, start):
            return self.at(self.schedule, start)[g][:, delay]
        c, first = self.time[g], self.first_share[g]
        return self.at(self.composition, start)[:, g] * (1 if c == 1 else (1 - first) / (c - 1) if delay else first)

    def demand(self, year):
        given = min(year, self.demand_years)
        return (self.home_demand[given] + self.exports[given]) * np.r_[1 + self.growth, 1, 1] ** (year - given)

    def output_after(self, year, last_output):
        if self.rule == "steady growth":
            return last_output * (1 + self.growth) ** (year - self.last)
        if self.rule == "given output":
            return self.given[year - self.last - 1]
        home = np.diag(self.at(self.at_home, year))
        uses = self.at(self.inputs, year)[: self.n] + np.diag(self.ratio)
        return np.linalg.solve(np.eye(self.n) - home @ uses, home @ self.demand(year)[: self.n])

    def assert_solved_by(self, results, required=None):
        """`required` is the memo's solution, if `results` are those for "never negative"."""
        n, years = self.n, range(1, self.last + 1)
        output = {t: results.output[BASE + t].to_numpy() for t in years}
        memo = {t: (required or results).output[BASE + t].to_numpy() for t in years}
        after = {t: self.output_after(t, memo[self.last]) for t in range(self.last + 1, self.horizon + 1)}
        output, memo = output | after, memo | after

        @cache
        def started(g, start):
            if start <= 0 and g in self.history:
                return self.history[g][start + 2]
            done, ratio, left = start + self.time[g], self.at(self.capital, start)[g], 1 - self.wear[g]
            if required and start > 0:
                return max(0, ratio * (output[done][g] - left * capacity(g, done - 1)))
            size = ratio * (memo[done][g] - left * memo[done - 1][g])
            return max(size, 0) if required else size

        def capacity(g, t):
            ratio = self.at(self.capital, t - self.time[g])[g]
            if ratio == 0 and (t > 1 or self.at(self.capital, 2 - self.time[g])[g] == 0):
                return output[t][g]
            if t == 1:
                return memo[1][g] if np.isnan(self.opening[g]) else self.opening[g]
            return (1 - self.wear[g]) * capacity(g, t - 1) + started(g, t - self.time[g]) / ratio

        for t in years:
            flows = [sum(self.sinking(g, s, t - s) * started(g, t - s) for s in range(self.time[g])) for g in range(n)]
            inputs = self.at(self.inputs, t) * output[t]
            use = inputs.sum(axis=1) + self.demand(t) + sum(flows)
            imports = (1 - self.at(self.at_home, t)) * use[:n]
            import_bill, exports = imports.sum() + use[n], self.exports[t].sum()
            gdp = output[t].sum() - inputs.sum() + use[n + 1]
            expected = {
                "output": use[:n] - imports,
                "imports": imports,
                "startings": [started(g, t) for g in range(n)],
                "sinkings": sum(flows)[:n],
                "sinkings_by_channel": np.sum(flows, axis=1),
                "value_added": output[t] - inputs.sum(axis=0),
                "capacity": [capacity(g, t) for g in range(n)],
                "totals": [np.sum(flows), import_bill, exports, gdp, exports - import_bill],
            }
            for name, values in expected.items():
                np.testing.assert_allclose(getattr(results, name)[BASE + t], values, 1e-9, 1e-8, err_msg=f"{name} {t}")
