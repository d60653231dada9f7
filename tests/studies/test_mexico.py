import pytest

from mortlab.studies import mexico
from tests.support import assert_sound


def test_every_cell_not_flagged_as_a_scan_error_is_reproduced():
    cells = mexico.reproduction()
    legible = cells[cells.status != "scan_error"]
    assert (len(legible), len(cells)) == (11_480, 12_672)
    assert legible[~legible.matches].empty


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize("year", [1985, 2010])
def test_the_saw_tooth_and_its_repair(year, sex):
    assert (mexico.single_year_table(year, sex).lx.diff() > 0).sum() >= 30
    assert_sound(mexico.repaired_complete_table(year, sex))
