import pytest

from mortlab.studies.errata import errata


@pytest.fixture(scope="module")
def slips():
    return errata().set_index("measure")


# From the works' own pages, and from a separate recomputation of each.
@pytest.mark.parametrize(
    ("measure", "with_slip", "mended", "within"),
    [
        ("Years gained without pneumonia", 7.20, 4.18, 0.05),
        ("Probability of dying of ill-defined causes at 75-79", 0.066, 0.112, 5e-4),
        ("Probability of dying of pneumonia at 30-34", 0.0042161, 0.0041987, 1e-7),
        ("Men's alpha for 1970", 0.09049, 0.08946, 5e-6),
        ("Men's life expectancy in 1980", 61.62, 63.14, 0.005),
        ("Girls' probability of dying at age 0 in 1985", 0.0523, 0.0414, 5e-5),
        ("Ages at which men's survivors rise in 1985", 40, 0, 0),
        ("Men aged 25-29 in 1970, Aguascalientes", 9662, 9594, 0.5),
        ("The UN index, Aguascalientes, 1970", 24.82, 20.54, 0.005),
        ("Men's deaths at 45-49 in 1990", 1853, 2853, 0),
        ("Men's life expectancy in 2010", 73.49, 74.47, 0.005),
    ],
)
def test_sizes(slips, measure, with_slip, mended, within):
    found = slips.loc[measure, ["with_slip", "mended"]].tolist()
    assert found == pytest.approx([with_slip, mended], abs=within)


def test_every_measured_slip_changes_its_measure(slips):
    measured = slips.drop("")
    assert ((measured.with_slip - measured.mended).abs() > 0).all()
