import itertools

import pytest
from hypothesis import HealthCheck, settings

import frisch
from tests.support import changed, save_xlsx, three_sectors

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def plan_file(tmp_path):
    """Saves the three-sector plan, or the given sheets, after some edits."""
    count = itertools.count()

    def save(*edits, sheets=None, finish=None):
        return save_xlsx(changed(*edits, sheets=sheets), tmp_path / f"plan{next(count)}.xlsx", finish)

    return save


@pytest.fixture(scope="session")
def clean(tmp_path_factory):
    return frisch.solve(save_xlsx(three_sectors(), tmp_path_factory.mktemp("clean") / "plan.xlsx"))
