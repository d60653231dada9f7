import json
import re
import sys
import time
from urllib.error import HTTPError

import pytest
from playwright.sync_api import expect

from mortlab.cli import main
from mortlab.course.contents import book
from mortlab.course.editions import standing
from mortlab.course.launch import lab_arguments
from mortlab.shipped import LESSONS
from tests.support import answering_server, outside, run_all, serving

SHIPPED = sorted(path.name for path in LESSONS.glob("*.ipynb"))


def test_a_file_in_place_of_the_folder_is_refused(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["start", str(tmp_path / "file")]) == 1
    assert "is a file" in capsys.readouterr().err


def test_the_users_flags_replace_ours(tmp_path):
    flags = ["--allow-root", "--ServerApp.root_dir=elsewhere"]
    assert [word for word in lab_arguments(tmp_path, flags) if "root" in word] == flags


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    stranger = home / "DATA" / "kernels" / "python3" / "kernel.json"
    stranger.parent.mkdir(parents=True)
    stranger.write_text(json.dumps({"argv": ["false"], "display_name": "", "language": "python"}))
    with serving([sys.executable, "-m", "mortlab"], home) as running:
        yield running


def test_the_server_is_private_and_uses_its_own_kernel(server):
    assert server.hostname == "localhost" and len(server.token) > 20
    with pytest.raises(HTTPError, match="403"):
        server.get("api/contents", token="")
    kernel = server.get("api/kernelspecs")["kernelspecs"]["python3"]["spec"]
    assert kernel["argv"][0] == sys.executable


def test_a_server_is_not_taken_for_ready_while_it_writes_its_address(server, tmp_path):
    whole = json.dumps({"url": server.url, "token": server.token})
    assert answering_server(tmp_path) is None
    for written in ("", whole[:20], whole):
        (tmp_path / "jpserver-1.json").write_text(written)
        assert (answering_server(tmp_path) is not None) == (written == whole)


def test_a_learners_first_visit(server, browser):
    page = browser.new_page(viewport={"width": 1300, "height": 6000})
    page.set_default_timeout(60_000)
    page.goto(f"{server.url}?token={server.token}")
    page.locator(".jp-RenderedImage img").first.wait_for()
    assert "Start here" in page.locator(".jp-Notebook h1").inner_text()
    assert "Error displaying widget" not in page.content()

    page.get_by_text("Python 3 (mortlab) | Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    picture, notebook = page.locator("img.widget-image"), page.locator(".jp-Notebook")
    expect(notebook).to_contain_text("in the original: 0.162", timeout=60_000)
    guess = page.get_by_label("Your guess")
    guess.wait_for()
    assert not re.search("tempting|panel.plot|A still picture", notebook.inner_text())
    guess.fill("70")
    guess.press("Enter")
    expect(notebook).to_contain_text("You said: 70 years", timeout=60_000)
    expect(notebook).to_contain_text("It is tempting")
    page.get_by_text("Hint", exact=True).first.dblclick()
    expect(notebook).to_contain_text("<summary>Hint")
    assert "About one girl" not in notebook.inner_text()
    assert page.locator(".jp-toast-message").count() == 0

    before = picture.screenshot()
    source = picture.get_attribute("src")
    page.locator(".noUi-handle").press("ArrowLeft")
    expect(picture).not_to_have_attribute("src", source, timeout=60_000)
    expect(page.locator(".widget-readout")).to_have_text("1.25", timeout=60_000)
    assert picture.screenshot() != before

    with page.expect_response(
        lambda reply: reply.request.method == "PUT" and ".ipynb" in reply.url
    ):
        page.locator("[data-command='docmanager:save']").first.click()
    saved = (server.lessons / SHIPPED[0]).read_text(encoding="utf-8")
    assert "image/png" in saved and "widget-view" not in saved
    assert sorted(path.name for path in server.lessons.glob("[!.]*")) == SHIPPED
    first = book()[0]
    assert not standing(first, [server.lessons / first.notebook.name]).is_edited


def give(page, button, file):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files(file)
    page.get_by_text(f"Using {file.name}, which is kept").wait_for()


def choose_run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()


def test_a_real_state_from_four_downloads_to_a_report(server, browser):
    names = ["deaths", "homicides", "census 2010", "census 2020"]
    files = [outside(f"downloads/inegi_slp_{name.replace(' ', '')}.xlsx") for name in names]
    page = browser.new_page(viewport={"width": 1300, "height": 3000})
    run_all(page, server, "17_your_state.ipynb")
    for name, file in zip(names, files, strict=True):
        give(page, f"Choose the {name}", file)
    (report := server.lessons / "my_report.html").unlink()
    choose_run_all(page)
    deadline = time.monotonic() + 120
    while not report.exists():
        assert time.monotonic() < deadline
        time.sleep(0.2)
    page.goto(report.as_uri())
    expect(page.locator("h1")).to_contain_text("San Luis Potosí")
    expect(page.locator("body")).not_to_contain_text(re.compile("Failed|nvented"))
    row = page.locator("details", has_text="ending homicide would add").locator("tr").last
    sex, *gains = row.locator("td").all_inner_texts()
    assert (sex, list(map(float, gains))) == ("male", pytest.approx([0.79, 0.98, 1.15], abs=0.015))


@pytest.mark.thorough
def test_an_uploaded_file_survives_run_all(server, browser, tmp_path):
    ages = ["0", *(f"{x}-{x // 5 * 5 + 4}" for x in [1, *range(5, 75, 5)]), "75+"]
    rows = [f"{age},{n**2 + 4},{500 if n == 0 else 2500}" for n, age in enumerate(ages)]
    (tmp_path / "town.csv").write_text("\n".join(["age,deaths,population", *rows]))
    page = browser.new_page(viewport={"width": 1300, "height": 14000})
    run_all(page, server, "16_your_own_data.ipynb")
    give(page, "Choose a file", tmp_path / "town.csv")
    choose_run_all(page)
    page.get_by_text("1,564 deaths, 40,500 people").wait_for()
    expect(page.locator(".jp-Notebook")).not_to_contain_text("[*]", timeout=120_000)
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    assert not re.search(
        "Count the traps|69.39", "".join(page.locator(".jp-OutputArea").all_inner_texts())
    )

    (tmp_path / "deaths.csv").write_text("age,deaths\n0,1\n1+,20")
    give(page, "Choose a file", tmp_path / "deaths.csv")
    choose_run_all(page)
    page.get_by_text("Stopped. This lesson needs both deaths and population.").wait_for()
    page.get_by_role("button", name="Use the sample").click()
    page.get_by_text("Using the sample, queretaro_1980.csv. Now run").wait_for()
