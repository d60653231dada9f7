"""The shipped configuration, on loopback, with stand-ins for the machine's accounts."""

import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from mortlab.workbook.destination import WIDGET_VIEW
from tests.support import ROOT

STAND_INS = """
c.JupyterHub.authenticator_class = "dummy"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {home!r} + "/{{username}}"
c.JupyterHub.bind_url = "http://127.0.0.1:{0}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.Spawner.args += ["--allow-root", "--LabApp.news_url=None"]
c.Spawner.args += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture
def hub(tmp_path):
    ports = [free_port() for _ in range(3)]
    shipped = (ROOT / "docs" / "jupyterhub_config.py").read_text(encoding="utf-8")
    (tmp_path / "jupyterhub_config.py").write_text(
        shipped + STAND_INS.format(*ports, home=str(tmp_path))
    )
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    with (tmp_path / "log").open("w") as log:
        process = psutil.Popen(
            ["jupyterhub"],
            cwd=tmp_path,
            env=os.environ | path,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
    try:
        deadline = time.monotonic() + 90
        while "JupyterHub is now running" not in (said := (tmp_path / "log").read_text()):
            assert process.poll() is None and time.monotonic() < deadline, said
            time.sleep(0.3)
        yield f"http://127.0.0.1:{ports[0]}", process
    finally:
        process.terminate()
        process.wait(60)


def explorer_pictures(path):
    outputs = [
        o
        for cell in json.loads(path.read_bytes())["cells"]
        if "explore(" in "".join(cell["source"])
        for o in cell.get("outputs", [])
    ]
    assert not any(WIDGET_VIEW in output.get("data", {}) for output in outputs)
    return [o["data"]["image/png"] for o in outputs if "image/png" in o.get("data", {})]


def test_two_students_land_on_lesson_0_move_a_slider_save_and_reopen(hub, browser, tmp_path):
    url, process = hub
    for student in ("student1", "student2"):
        page = browser.new_context(viewport={"width": 1300, "height": 6000}).new_page()
        page.set_default_timeout(120_000)
        page.goto(url)
        page.fill("#username_input", student)
        page.fill("#password_input", "any")
        page.click("#login_submit")
        page.get_by_text("| Idle").wait_for()
        assert page.url.endswith("00_start_here.ipynb")
        expect(page.locator(".jp-Notebook summary", has_text="Solution")).to_have_count(0)
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu [data-command='runmenu:run-all']").click()

        picture = page.locator("img.widget-image").first
        picture.wait_for()
        expect(page.locator(".jp-Notebook")).not_to_contain_text("[*]", timeout=120_000)
        before = picture.get_attribute("src")
        page.locator(".noUi-handle").first.press("ArrowRight")
        expect(picture).not_to_have_attribute("src", before, timeout=30_000)

        saved = tmp_path / student / "mortlab" / "00_start_here.ipynb"
        copied = saved.read_bytes()
        with page.expect_response(
            lambda r: r.request.method == "PUT" and "/api/contents/" in r.url
        ):
            page.keyboard.press("Control+s")
        assert saved.read_bytes() != copied and explorer_pictures(saved)
        page.reload()
        page.locator(".jp-OutputArea img").first.wait_for()
        expect(page.locator(".jp-Notebook")).not_to_contain_text("Error displaying widget")

    for child in process.children():
        family = [child, *child.children(recursive=True)]
        print(child.cmdline()[1], [round(each.memory_info().rss / 1e6) for each in family], "MB")
