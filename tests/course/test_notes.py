import re
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

import mortlab
from mortlab.cli import main
from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.course.running import run_lesson
from mortlab.shipped import LESSONS

# Dollar signs or TeX commands that are still plain text once MathJax has finished.
RAW_MATHEMATICS = r"""() => {
    const article = document.querySelector("article").cloneNode(true);
    article.querySelectorAll("pre, code, script, mjx-container").forEach(node => node.remove());
    return article.textContent.match(/.{0,30}(\$|\\[a-z(\[]).{0,30}/g);
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notes")
    command = [sys.executable, "-m", "mortlab", "notes", "-o", str(folder)]
    built = subprocess.run(command, capture_output=True, text=True)
    assert built.returncode == 0 and not re.search("WARNING|ERROR", built.stderr), built.stderr
    return folder


@pytest.fixture
def page(browser):
    """A page that fails its test on any outside request, missing file or script error."""
    page, faults = browser.new_page(), []
    page.route("http*://**", lambda route: (faults.append(route.request.url), route.abort()))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    yield page
    page.close()
    assert faults == []


@pytest.mark.parametrize("lesson", find_lessons(LESSONS), ids=lambda path: path.stem)
def test_each_page_works_from_a_folder(lesson, site, page):
    html = site / f"{lesson.stem}.html"
    assert html.stat().st_size < 3_000_000
    page.goto(html.as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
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
    assert cell_texts(read_lesson(download)) == cell_texts(read_lesson(lesson))


def test_contents_and_search(site, page):
    page.goto((site / "index.html").as_uri())
    assert "I. The table" in page.locator("article").inner_text()
    page.goto((site / "search.html").as_uri() + "?q=Connecticut")
    page.locator("#search-results a[href*='02_rates']").first.wait_for()


def test_the_back_matter(site, page):
    def text(name):
        page.goto((site / f"{name}.html").as_uri())
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return " ".join(page.locator("article").inner_text().split())

    assert "esperanza de vida" in text("notation") and page.evaluate(RAW_MATHEMATICS) is None
    assert "Barrón Rivero, E. E. (1985)" in text("bibliography")
    reference = text("reference")
    assert [name for name in mortlab.__all__ if name not in reference] == []
    assert "Reed and Merrell (1939) 2,324 2,306 18 0 0 0" in text("reproduction")
    assert (
        page.locator("article table").first.locator("td:last-child").all_inner_texts() == ["0"] * 5
    )
    assert page.locator("article table a[href='07_life_tables_by_cause.html']").count()


def test_no_page_is_wider_than_a_phone(site, page):
    page.set_viewport_size({"width": 390, "height": 800})
    for html in site.glob("*.html"):
        page.goto(html.as_uri())
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, html.name


def write_lesson(folder, name, code):
    folder.mkdir(exist_ok=True)
    solution = "<details><summary>Solution</summary>\n\nXylophone.\n\n</details>"
    cells = [new_markdown_cell(f"# Mine\n\n![A map](map.png)\n\n{solution}"), new_code_cell(code)]
    Image.new("RGB", (4, 4)).save(folder / "map.png")
    nbformat.write(new_notebook(cells=cells), folder / name)


def files_with(folder, text):
    return {
        path.name for path in folder.rglob("*.*") if path.is_file() and text in path.read_bytes()
    }


def test_a_teachers_folder_is_rendered_and_rendered_again_as_homework(tmp_path, capsys):
    lessons, out = tmp_path / "lessons", tmp_path / "site"
    command = ["notes", str(lessons), "-o", str(out)]
    write_lesson(lessons, "20_mine.ipynb", "print(6 * 7070)")
    assert main(command) == 0
    assert "42420" in (out / "20_mine.html").read_text(encoding="utf-8")
    assert (out / "_images" / "map.png").exists()
    assert files_with(out, b"ylophon") == {"20_mine.html", "20_mine.ipynb", "searchindex.js"}
    assert files_with(out, b"One survivor is miscopied")

    (out / "syllabus.txt").write_text("keep me")
    (lessons / "20_mine.ipynb").unlink()
    write_lesson(lessons, "21_new.ipynb", "1 / 0")
    assert main(command) == 1
    assert "21_new.ipynb stops in code cell 1 with ZeroDivisionError" in capsys.readouterr().err
    assert (out / "20_mine.html").exists()

    write_lesson(lessons, "21_new.ipynb", "1")
    assert main([*command, "--no-solutions"]) == 0
    assert not files_with(out, b"ylophon") and not files_with(out, b"One survivor is miscopied")
    assert not (out / "20_mine.html").exists() and (out / "syllabus.txt").exists()


def test_a_kernel_that_does_not_start_gets_one_more_try(tmp_path, monkeypatch):
    faults, execute = [], NotebookClient.execute

    def unreliable(client, **options):
        if faults:
            raise faults.pop()
        return execute(client, **options)

    monkeypatch.setattr(NotebookClient, "execute", unreliable)
    write_lesson(tmp_path, "20_mine.ipynb", "print(6 * 7)")
    faults += [RuntimeError("no answer")]
    assert run_lesson(tmp_path / "20_mine.ipynb", "notes").cells[1].outputs[0].text == "42\n"
    faults += [RuntimeError("no answer")] * 2
    with pytest.raises(mortlab.DataError, match="did not start: no answer"):
        run_lesson(tmp_path / "20_mine.ipynb", "notes")


def test_refusals(tmp_path, capsys):
    (tmp_path / "thesis.txt").touch()
    assert main(["notes", "-o", str(tmp_path)]) == 1
    assert main(["notes", str(tmp_path), "-o", str(tmp_path / "site")]) == 1
    (tmp_path / "01_broken.ipynb").write_text("{")
    assert main(["notes", str(tmp_path), "-o", str(tmp_path / "site")]) == 1
    errors = capsys.readouterr().err
    assert all(part in errors for part in ("other than notes", "no lessons", "cannot be read"))
