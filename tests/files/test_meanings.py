"""Files that could be misread without a fault showing: units, blanks, blocks and last rows."""

import pytest

import mortlab as ml
from tests.files.test_reading import notices, read

COUNTS = "age,deaths,population\n0,10,1000\n1+,90,9000\n"


@pytest.mark.parametrize(
    "label", ["Sin especificar", "Sin información", "No informada", "Age not given", "NS"]
)
@pytest.mark.parametrize("blank", ["", "-", "Not Applicable"])
def test_deaths_of_unstated_age_need_no_population(label, blank):
    assert read(f"{COUNTS}{label},50,{blank}").deaths.tolist() == [15, 135]


@pytest.mark.parametrize(("row", "label"), [("Resto,50,", "Resto"), (",50,", "")])
def test_a_last_row_that_may_be_a_footer_is_left_out_with_a_notice(row, label):
    assert f"Row 4, {label!r}, has a number but no age" in notices(COUNTS + row)
    assert read(COUNTS + row).deaths.tolist() == [10, 90]
    assert read(COUNTS + row, age_labels={label: "unknown"}).deaths.tolist() == [15, 135]


@pytest.mark.parametrize("row", ["85 och uppåt,50,", "Resto,50,700"])
def test_a_last_row_that_looks_like_data_is_not_dropped(row):
    with pytest.raises(ml.DataError, match="row 4 cannot be read"):
        read(COUNTS + row)


def test_a_footnote_mark_is_not_a_digit():
    table = read("Edad,Defunciones¹\n0,5\n1²,6\n2 años y más³,7")
    assert table.age.tolist() == [0, 1, 2] and table.deaths.tolist() == [5, 6, 7]


@pytest.mark.parametrize(
    ("header", "measure", "expected"),
    [
        ('Age,"Deaths per 100,000"', "mx", 0.0002),
        ('Age,"Deaths per 100,000 population"', "mx", 0.0002),
        ("Edad,Defunciones por cada 100 mil habitantes", "mx", 0.0002),
        ("Age,Deaths\n,(per 1000)", "mx", 0.02),
        ("Deaths per 1000\nAge,Deaths", "mx", 0.02),
        ("Deaths per 1000\nAge,Male", "mx", 0.02),
        ("Edad,Tasa x 1000", "mx", 0.02),
        ("Age,Death rate per thousand", "mx", 0.02),
        ("Edad,Tasa de mortalidad (‰)", "mx", 0.02),
        ("Age,Death rate (%)", "mx", 0.2),
        ("Age,Population ('000)", "population", 20_000),
        ("Age,Population (millions)", "population", 20_000_000),
        ("Deaths and rates per 1000\nAge,Deaths", "deaths", 20),
        ("Deaths (98% complete)\nAge,Deaths", "deaths", 20),
        ("Deaths (98 percent complete)\nAge,Deaths", "deaths", 20),
        ("Deaths: number and percentage\nAge,Deaths", "deaths", 20),
        ("Deaths: number and per 1000 population\nAge,Deaths", "deaths", 20),
        ("Deaths\nInfant mortality: 60 per 1000 live births\nAge,Deaths", "deaths", 20),
        ("Entidad 22 Municipio 000\nAge,Deaths", "deaths", 20),
        ("Población de México (126 millones)\nAge,Population", "population", 20),
        ("Deaths report 2020 (thousands)\nAge,Population", "population", 20_000),
        ("Death rates with 95 percent confidence intervals\nAge,mx", "mx", 20),
        ("Death rates and percent change per 1000 population\nAge,mx", "mx", 0.02),
        ("Age,Population (1000 persons)", "population", 20_000),
        ("Age,Rate/1000", "mx", 0.02),
        ("Rounded to the nearest '000\nAge,Population", "population", 20),
        ("Defunciones y mortalidad por 100 mil\nEdad,Defunciones", "deaths", 20),
        ("Death rates (percent)\nAge,mx", "mx", 0.2),
    ],
)
def test_units(header, measure, expected):
    assert read(f"{header}\n0,20\n1+,30")[measure][0] == pytest.approx(expected)


@pytest.mark.parametrize(
    "header", ["Edad,Defunciones (%)", "Deaths (%)\nAge,Male", "Age,Population x 1000"]
)
def test_a_doubtful_unit_is_refused(header):
    with pytest.raises(ml.DataError, match="columns=|measure="):
        read(f"{header}\n0,20\n1+,80")


@pytest.mark.parametrize(
    ("title", "deaths"),
    [
        ("Population in thousands", 10),
        ("Population (thousands)", 10),
        ("Deaths by age\nFigures in thousands", 10_000),
        ("Deaths and population (population in thousands)", 10),
        ("Deaths and population (thousands)", 10_000),
        ("Population in thousands; deaths in thousands", 10_000),
    ],
)
def test_a_titles_unit_goes_to_the_count_that_it_names(title, deaths):
    assert read(f"{title}\n{COUNTS}").loc[0, ["deaths", "population"]].tolist() == [deaths, 10**6]


def test_thousands_may_have_decimals():
    text = "Age,Deaths,Population (thousands)\n0,240,20.123\n1+,48,80.123"
    with pytest.raises(ml.DataError, match="decimal="):
        read(text)
    assert read(text, decimal=".").population[0] == pytest.approx(20_123)


def test_a_blank_in_aligned_text_keeps_its_column():
    text = (
        "Age      Deaths   Population\n0            10         1000\n1+           90         9000\n"
    )
    table = read(text + "Unknown                 5000")
    assert table.deaths.tolist() == [10, 90] and table.population.tolist() == [1500, 13_500]
    with pytest.raises(ml.DataError, match="Row 4 has fewer cells"):
        read(COUNTS.replace(",", " ") + "Unknown 5000")


@pytest.mark.parametrize(
    ("titles", "key", "expected"),
    [
        (("Hombres", "Mujeres"), "sex", ["male", "female"]),
        (("Puebla: hombres", "Puebla: mujeres"), "sex", ["male", "female"]),
        (("Deaths 2020", "Males", "Females"), "sex", ["total", "male", "female"]),
        (("Puebla", "Oaxaca"), "section", ["Puebla", "Oaxaca"]),
    ],
)
def test_blocks_that_each_have_a_title_and_a_header(titles, key, expected):
    table = read("\n".join(f"{title}\n{COUNTS}" for title in titles))
    assert table[key][::2].tolist() == expected


@pytest.mark.parametrize("repeats", [True, False])
def test_a_regions_own_table_takes_no_province_from_above(repeats):
    blocks = [("Andalucía", "Sevilla"), ("Aragón", ""), ("Aragón", "Huesca")]
    rows = [f"{a},{b},0,1\n{a * repeats},{b * repeats},1+,2" for a, b in blocks]
    table = read("\n".join(["region,province,age,deaths", *rows]))
    assert table.province.tolist() == ["Sevilla", "Sevilla", "", "", "Huesca", "Huesca"]


def test_the_argument_overrules_a_sex_in_the_title():
    text = f"Municipio de Isla Mujeres\n{COUNTS}"
    assert "sex='total'" in notices(text) and set(read(text, sex="total").sex) == {"total"}


def test_persons_are_both_sexes_and_an_odd_code_is_named():
    text = "sex,age,deaths\n1,0,1\n1,1+,2\n3,0,3\n3,1+,4"
    assert set(read(text.replace("\n1,", "\nMales,").replace("\n3,", "\nPersons,")).sex) == {
        "male",
        "total",
    }
    with pytest.raises(ml.DataError, match="The sex '3' in row 4"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Region,Year,0,1-4,5-9,10-14,15+\nMexico,2020,0.01,0.1,0.1,0.1,0.1", "measure='mx'"),
        (",Puebla,Oaxaca\nEdad,Defunciones,Defunciones\n0,1,2\n1+,3,4", "side by side"),
    ],
)
def test_a_layout_that_cannot_be_read_is_named(text, message):
    with pytest.raises(ml.DataError, match=message):
        read(text)


def test_a_column_of_percentages_is_left_out():
    assert read("Edad,Defunciones,%\n0,20,20.0\n1+,80,80.0").deaths.tolist() == [20, 80]


def test_blocks_name_the_sexes_only_if_two_do():
    def blocks(*titles):
        return "\n".join(f"{title}\n{COUNTS}" for title in titles)

    assert "sex" not in read(blocks("Jersey", "Isle of Man"))
    assert set(read(blocks("All persons", "Male residents"), sex="male").sex) == {"total", "male"}
    assert set(read(blocks("Puebla: men", "Puebla: women"), sex="male").sex) == {"male", "female"}


def test_a_key_written_once_holds_across_years():
    text = "year,country,age,deaths\n2019,Peru,0,1\n,,1+,2\n2020,,0,3\n,,1+,4"
    assert set(read(text).country) == {"Peru"}


@pytest.mark.parametrize("line", ["Table 3 2020", "1  Provisional figures for the year.  2021"])
def test_titles_and_footnotes_of_aligned_text_are_not_rows(line):
    text = "year  sex   age  deaths\n2020  male  0    10\n2020  male  1+   90"
    assert read(f"{line}\n{text}\n{line}").deaths.tolist() == [10, 90]


def test_a_very_long_line_of_aligned_text_is_read_to_its_end():
    assert read(f"age deaths\n0 10\n1+{' ' * 999_997}90").deaths.tolist() == [10, 90]
