import re
import shutil

import nbformat
import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

import mortlab
from mortlab.cli import main
from mortlab.course.choice import left_out, unlink
from mortlab.course.contents import routes
from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.shipped import LESSONS
from tests.support import DRAFTED_LESSONS, ROOT

# Dollar signs or TeX commands that are still plain text once MathJax has finished.
RAW_MATHEMATICS = r"""() => {
    const article = document.querySelector("article").cloneNode(true);
    article.querySelectorAll("pre, code, script, mjx-container").forEach(node => node.remove());
    return article.textContent.match(/.{0,30}(\$|\\[a-z(\[]).{0,30}/g);
}"""


CANNOT_BE_DONE = r"(?i)\brun (the|this|that|all) cells?\b|shift\+enter|replace each|in jupyterlab"


def visit(page, html):
    page.goto(html.as_uri())
    page.locator("html[data-mortlab=fitted]").wait_for(state="attached")


def assert_fits_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 800})
    page.evaluate("dispatchEvent(new Event('resize'))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    uncued = "all => all.filter(m => m.scrollWidth > m.clientWidth + 1).length"
    assert page.locator("div.math:not(.mortlab-scrolls)").evaluate_all(uncued) == 0


def as_case(lesson):
    is_drafted = lesson.stem.partition("_")[0] in DRAFTED_LESSONS
    return pytest.param(lesson, id=lesson.stem, marks=() if is_drafted else pytest.mark.thorough)


@pytest.mark.parametrize("lesson", list(map(as_case, find_lessons(LESSONS))))
def test_each_page_works_from_a_folder(lesson, site, page):
    html = site / f"{lesson.stem}.html"
    assert html.stat().st_size < 3_000_000
    visit(page, html)
    assert not re.search(CANNOT_BE_DONE, page.locator("article").text_content())
    text = lesson.read_text(encoding="utf-8")
    assert page.locator(".mortlab-answer").count() == text.count('\ncheck("')
    assert page.locator(".mortlab-prediction").count() == text.count('\npredict("')
    assert page.locator(".math mjx-container").count() == page.locator(".math").count()
    assert page.locator("[data-mjx-error], [data-mml-node=mtext][fill=red]").count() == 0
    assert page.evaluate(RAW_MATHEMATICS) is None
    assert page.locator("article img:not([alt]), article img[alt='']").count() == 0
    assert page.locator("article details").count() and not page.locator("details[open] pre").count()

    explorers = page.locator(".mortlab-explorer").all()
    assert explorers
    for explorer in explorers:
        picture = explorer.locator("img")
        for control in explorer.locator("input, select").all():
            start, seen = control.input_value(), set()
            for key in ("Home", "End"):
                control.press(key)
                seen.add(picture.get_attribute("src"))
            assert len(seen) == 2
            is_slider = control.get_attribute("type") == "range"
            control.fill(start) if is_slider else control.select_option(start)

    download = site / page.locator("a.mortlab-download").get_attribute("href")
    expected = read_lesson(lesson)
    unlink(expected, left_out([path.stem for path in site.glob("*.html")]))  # none, if thorough
    assert cell_texts(read_lesson(download)) == cell_texts(expected)
    assert_fits_a_phone(page)


def test_numbers_and_sliders_line_up_and_a_stop_stays_with_its_formula(site, page):
    visit(page, site / "13c_missing_deaths.html")
    cell = page.locator("table.dataframe td").first
    assert cell.evaluate("cell => getComputedStyle(cell).textAlign") == "right"
    sliders = page.locator(".mortlab-explorer").nth(1).locator("input").all()
    assert len(sliders) == 3 and len({each.bounding_box()["x"] for each in sliders}) == 1
    after = page.locator("span.math").evaluate_all("all => all.map(m => m.nextSibling?.data)")
    kept = page.locator(".mortlab-unbroken").count()
    assert kept == sum(text.startswith(tuple(".,;:?)")) for text in after if text) > 0


def test_a_reader_predicts_and_answers(site, page):
    visit(page, site / "00_start_here.html")
    prediction, answer = page.locator(".mortlab-prediction"), page.locator(".mortlab-answer").first
    for guess in ("", "dunno", "70"):
        assert "tempting" not in prediction.inner_text()
        prediction.get_by_label("Your guess").fill(guess)
        prediction.get_by_role("button").click()
    assert "You said: 70 years\nThe answer: 59 years" in prediction.inner_text()
    assert "tempting" in prediction.inner_text()

    for typed, reply in [("0.32", "give more digits"), ("0.679", "dying"), ("0.321", "Right.")]:
        answer.get_by_label("Your answer").fill(typed)
        assert answer.get_by_role("status").text_content() == ""
        answer.get_by_label("Your answer").press("Enter")
        assert reply in answer.get_by_role("status").inner_text()


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.thorough
def test_the_pages_follow_the_systems_colours_and_pass_axe(scheme, site, page):
    page.emulate_media(color_scheme=scheme)
    for name in ("index", "00_start_here", "01_life_table", "notation"):
        visit(page, site / f"{name}.html")
        assert page.locator("html").get_attribute("data-theme") == scheme
        rules = {"rules": {"label-content-name-mismatch": {"enabled": True}}}
        found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False, **rules})
        assert found.violations_count == 0, f"{name}: {found.generate_report()}"


def test_paper_gets_the_solutions_and_no_buttons(site, page):
    visit(page, site / "00_start_here.html")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    printed = page.locator("article").inner_text()
    assert "About one girl in three" in printed and "tempting" in printed
    assert not re.search("Show the code|Download the|Commit to|Enlarge", printed)
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator("details[open]", has_text="Solution").count() == 0


@pytest.mark.thorough
def test_the_whole_books_front_page_has_the_routes(site, page):
    page.goto((site / "index.html").as_uri())
    assert all(route in page.locator("article").inner_text() for route in routes())


def test_contents_and_search(site, page):
    page.goto((site / "index.html").as_uri())
    front = page.locator("article").inner_text()
    assert all(words in front for words in ("I. The table", "python3 run.py"))
    assert page.locator("article img[alt^=Survivors]").is_visible()
    page.goto((site / "search.html").as_uri() + "?q=generacion")
    page.locator("#search-results a[href*='notation']").first.wait_for()
    page.goto((site / "search.html").as_uri() + "?q=Connecticut")
    page.locator("#search-results a[href*='02b_the']").first.wait_for()


def test_the_back_matter(site, page):
    def text(name):
        visit(page, site / f"{name}.html")
        assert_fits_a_phone(page)
        return " ".join(page.locator("article").inner_text().split())

    assert "Install it" in text("index")
    assert "esperanza de vida" in text("notation") and page.evaluate(RAW_MATHEMATICS) is None
    assert "Barrón Rivero, E. E. (1985)" in text("bibliography")
    reference = text("reference")
    assert [name for name in mortlab.__all__ if name not in reference] == []
    assert "Reed and Merrell (1939) 2,324 2,306 18 0 0 0" in text("reproduction")
    assert (
        page.locator("article table").first.locator("td:last-child").all_inner_texts() == ["0"] * 5
    )
    assert page.locator("article table a[href='07_life_tables_by_cause.html']").count()


def test_the_readmes_count_of_cells_is_the_notes(site, page):
    visit(page, site / "reproduction.html")
    counts = page.locator("article table").first.locator("td:not(:first-child)").all_inner_texts()
    cells = np.reshape([int(count.replace(",", "")) for count in counts], (5, 6))
    printed, matched, scan, author, unchecked, _ = cells.sum(axis=0)
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert f"{matched:,} of {printed:,}. Another {scan + author:,} " in readme
    assert f"{unchecked:,} cannot be checked" in readme


TEACHERS_CELLS = [
    "import mine\nfrom mortlab.workbook import Key, check, predict\nprint(6 * mine.NUMBER)",
    "import time\nprint('ran at', time.time())",
    "predict('Which?', choices=['One', 'Two'], answer='Two', explanation='As $1 < 2$.')",
    "key = Key(271828,\n    'Zither.')\nanswer = ...\ncheck(key, answer)",
]


def write_lesson(folder, name, code, prose="Xylophone"):
    folder.mkdir(exist_ok=True)
    solution = f"<details><summary>Solution</summary>\n\n{prose}.\n\n</details>"
    cells = [new_markdown_cell(f"# Mine\n\n![A map](map.png)\n\n{solution}")]
    if not (folder / "map.png").exists():
        Image.new("RGB", (4, 4)).save(folder / "map.png")
    nbformat.write(new_notebook(cells=cells + list(map(new_code_cell, code))), folder / name)


def files_with(folder, text):
    return {
        path.name for path in folder.rglob("*.*") if path.is_file() and text in path.read_bytes()
    }


@pytest.mark.thorough
def test_a_teachers_folder_is_rendered_edited_and_set_as_homework(tmp_path, capsys, page):
    lessons, out = tmp_path / "lessons", tmp_path / "lessons" / "site"
    command = ["notes", str(lessons), "-o", str(out)]

    def built(*flags):
        assert main([*command, *flags]) == 0
        html = (out / "02c_mine.html").read_text(encoding="utf-8")
        return html, re.search(r"ran at ([\d.]+)", html)[1]

    write_lesson(lessons, "02c_mine.ipynb", TEACHERS_CELLS)
    (lessons / "mine.py").write_text("NUMBER = 7070")
    html, first_run = built()
    assert "42420" in html and (out / "_images" / "map.png").exists()
    assert files_with(out, b"ylophon") == {"02c_mine.html", "02c_mine.ipynb", "searchindex.js"}
    assert files_with(out, b"One survivor is miscopied")
    visit(page, out / "02c_mine.html")
    assert not re.search("271828|Zither|1 < 2", page.locator("article").inner_text())
    page.get_by_label("One").check()
    page.get_by_role("button", name="Commit").click()
    assert page.locator(".mortlab-outcome mjx-container").is_visible()

    write_lesson(lessons, "02c_mine.ipynb", TEACHERS_CELLS, prose="Marimba")
    html, run = built()
    assert "Marimba" in html and run == first_run and not files_with(out, b"ylophon")
    (lessons / "mine.py").write_text("NUMBER = 80808")
    html, run = built()
    assert "484848" in html and run != first_run

    (out / "syllabus.txt").write_text("keep me")
    write_lesson(lessons, "21_new.ipynb", ["1 / 0"])
    assert main(command) == 1
    assert "21_new.ipynb stops in code cell 1 with ZeroDivisionError" in capsys.readouterr().err
    assert (out / "02c_mine.html").exists()

    (lessons / "21_new.ipynb").unlink()
    (lessons / "02c_mine.ipynb").rename(lessons / "20_mine.ipynb")
    assert main([*command, "--no-solutions"]) == 0
    assert not files_with(out, b"arimba") and not files_with(out, b"One survivor is miscopied")
    assert files_with(out, b"271828") == {"20_mine.ipynb"}  # the download needs her key to check
    assert not (out / "02c_mine.html").exists() and (out / "syllabus.txt").exists()


@pytest.mark.thorough
def test_the_books_homework_notes_hold_no_answers(tmp_path):
    shutil.copy(LESSONS / "00_start_here.md", tmp_path)
    out = tmp_path / "site"
    assert main(["notes", str(tmp_path), "-o", str(out), "--draft", "--no-solutions"]) == 0
    assert files_with(out, b"This is homework")
    for answer in (b'data-key="', b"0.321", b"read your first life table.", b"one girl in three"):
        assert not files_with(out, answer) - {"tex-svg-full.js"}, answer


def test_refusals(tmp_path, capsys):
    (tmp_path / "thesis.txt").touch()
    assert main(["notes", "-o", str(tmp_path)]) == 1
    assert main(["notes", str(tmp_path), "-o", str(tmp_path / "site")]) == 1
    (tmp_path / "01_broken.ipynb").write_text("{")
    assert main(["notes", str(tmp_path), "-o", str(tmp_path / "site")]) == 1
    errors = capsys.readouterr().err
    assert all(part in errors for part in ("other than notes", "no lessons", "cannot be read"))
