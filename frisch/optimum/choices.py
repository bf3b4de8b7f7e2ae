"""What a planner gives beside the plan, as typed. A number that was not given is NaN."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from frisch.arrays import Matrix, Vector
from frisch.plan.dated import Dated

Points = Mapping[int, float]
"""Figures by year."""


class Model(StrEnum):
    TARGET = "Target"
    TRANSIT = "Transit"
    GUIDEPATH_I = "Guidepath I"
    GUIDEPATH_II = "Guidepath II"
    GUIDEPOST = "Guidepost"

    @property
    def is_long(self) -> bool:
        return self in (Model.GUIDEPATH_I, Model.GUIDEPATH_II)

    @property
    def has_long_view(self) -> bool:
        """Whether elasticities and modern farming count."""
        return self.is_long or self is Model.GUIDEPOST


@dataclass(frozen=True)
class GrowthAfterwards:
    """Yearly rates: phi, gamma, epsilon, mu and delta of Eckaus and Parikh (12.01) to (12.05)."""

    consumption: float
    government: float
    exports: float
    imports: float
    depreciation: float


@dataclass(frozen=True)
class ModernFarming:
    """The vectors are by good."""

    sector: int
    land_limit: float
    land_growth: float
    yield_ratio: float
    capital_ratio: float
    inputs: Vector
    inventories: Vector
    capital_shares: Vector
    """All zero where they are those of traditional farming."""


@dataclass(frozen=True)
class Choices:
    model: Model
    guide: Model
    discount_rate: float
    floor: float
    aid: Dated[float]
    extra_aid: float
    least_growth: Dated[float]
    population_growth: Dated[float]
    target_share: float
    growth: GrowthAfterwards
    periods: int
    years_in_period: int
    saving_rate: float
    farming: ModernFarming | None

    prior_growth: Vector
    """Alpha of (9.0)."""
    required_share: Vector
    import_ceiling: Vector
    """m'' of (8.2)."""
    elasticity: Vector
    """Eta of (3.3) in chapter 5, by good."""
    inventories: Dated[Matrix]
    """s of (3.20), goods x sectors."""
    restoration: Matrix
    """r of section 2.1.11, goods x sectors. A column is zero where it is that of the whole capital."""
    depreciation: Mapping[int, Points]
    """D of (5.1), for the sectors that give it."""
    capacity_targets: Mapping[int, Points]
    inventory_targets: Vector
    """By good."""

    @property
    def limits_saving(self) -> bool:
        return Model.GUIDEPATH_II is (self.guide if self.model is Model.GUIDEPOST else self.model)
