import re
import subprocess
import sys

import pytest

from tests.support import DRAFTED_LESSONS


@pytest.fixture(scope="session")
def site(tmp_path_factory, request):
    """A draft of a few lessons' notes. The thorough run has the whole book, and every frame."""
    folder = tmp_path_factory.mktemp("notes")
    command = [sys.executable, "-m", "mortlab", "notes", "-o", str(folder)]
    if not request.config.getoption("--thorough"):
        command += ["--draft", "--lessons", ",".join(DRAFTED_LESSONS)]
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
