"""From bytes to cells: workbooks, and large texts."""

import io
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from mortlab.files.builder import numbers
from mortlab.files.grids import grid, large_text, text
from tests.files.test_reading import SIMPLE, read

SAMPLES = Path(__file__).with_name("samples")


def open_document(edit=str):
    office, kind = (
        "urn:oasis:names:tc:opendocument:xmlns",
        "application/vnd.oasis.opendocument.spreadsheet",
    )
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, line.split(',')))}</table:table-row>"
        for line in SIMPLE.split()
    )
    spaces = " ".join(f'xmlns:{name}="{office}:{name}:1.0"' for name in ("office", "table", "text"))
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", kind)
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="a">{edit(rows)}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return content.getvalue()


def test_an_open_document_is_known_by_its_content():
    pd.testing.assert_frame_equal(read(open_document()), read(SIMPLE))


def test_an_error_in_an_open_document_is_not_an_empty_cell():
    def spoil(rows):
        before, _, last = rows.rpartition('"string">')
        shown = "<text:p>#REF!" + last[last.index("</text:p>") :]
        return f'{before}"string" office:string-value="">{shown}'

    with pytest.raises(ml.DataError, match="'#REF!' in row"):
        read(open_document(spoil))


def test_an_old_excel_workbook():
    pd.testing.assert_frame_equal(read(SAMPLES / "simple.xls"), read(SIMPLE))


@given(
    st.lists(st.sampled_from(["X", "Y, Z", 'a "b"', "Ñ", "NA", "007x"]), min_size=2, unique=True),
    st.sampled_from([",", ";", "\t"]),
    st.sampled_from(["", "Title\n\n"]),
)
def test_large_and_small_files_are_split_alike(areas, delimiter, title):
    frame = pd.DataFrame({"area": areas}).merge(pd.read_csv(io.StringIO(SIMPLE)), how="cross")
    content = title + frame.to_csv(index=False, sep=delimiter) + "\nSource: invented\n"
    small = read(content)
    assert small.area.tolist() == frame.area.tolist()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "LARGE", 0)
        pd.testing.assert_frame_equal(read(content), small)


@given(st.text("abñ ,", min_size=1, max_size=40).filter(lambda name: name.strip(" ,") == name))
def test_a_long_name_far_down_a_large_file_is_not_cut(name):
    frame = pd.DataFrame({"area": [*range(200), name]})
    frame = frame.merge(pd.DataFrame({"age": ["0", "1+"], "deaths": [5, 9]}), how="cross")
    columns = large_text.split_quickly(frame.to_csv(index=False), ",").columns
    assert [columns[0][row] for row in (1, 400, 402)] == ["0", "199", name]


def test_too_many_cells_are_refused_before_they_are_split(monkeypatch):
    monkeypatch.setattr(pd, "read_csv", None)
    with pytest.raises(ml.DataError, match="cells"):
        read(("," * 1999 + "1\n") * 16_000)


@given(st.lists(st.text("019. e٣", max_size=4), min_size=1, max_size=3))
def test_the_quick_test_for_plain_numbers_agrees_with_the_pattern(labels):
    assert numbers._are_plain(labels).tolist() == [bool(numbers.PLAIN.fullmatch(x)) for x in labels]


@given(
    st.lists(
        st.tuples(st.integers(0, 3), st.sampled_from([0, 1, 2**40]), st.sampled_from([0, 2**40])),
        min_size=1,
    )
)
def test_combinations_are_numbered_as_they_first_appear(rows):
    order = list(dict.fromkeys(rows))
    assert grid.numbered(np.array(rows).T, len(rows)).tolist() == list(map(order.index, rows))
