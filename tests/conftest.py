import os
import shutil

import matplotlib
import nbval.kernel
import pytest
from hypothesis import settings

matplotlib.use("Agg")
settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


def start_kernel_or_try_again(start=nbval.kernel.start_new_kernel, **options):
    """As `run_lesson` does, for a kernel that never answers. No cell is ever run twice."""
    try:
        return start(**options)
    except RuntimeError:
        return start(**options)


nbval.kernel.start_new_kernel = start_kernel_or_try_again


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="also run the slow trials")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--thorough"):
        left_out = [item for item in items if item.get_closest_marker("thorough")]
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """So that no test believes an earlier run, or fills the user's cache."""
    os.environ["MORTLAB_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def browser():
    names = [os.environ.get("MORTLAB_BROWSER", ""), "chromium", "chromium-browser", "google-chrome"]
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        reason = "no Chromium on the PATH or in MORTLAB_BROWSER"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable)
        yield chromium
        chromium.close()
