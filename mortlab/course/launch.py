"""Open JupyterLab on a folder of lessons."""

import os
from collections.abc import Sequence
from pathlib import Path

from mortlab.course.running import own_kernel

FIRST_LESSON = "00_start_here.ipynb"


def lab_arguments(folder: Path, flags: Sequence[str]) -> list[str]:
    """Our settings, less any that the user's flags also set. Token and address stay Jupyter's."""
    settings = {
        "ServerApp.root_dir": folder.resolve(),
        "ContentsManager.pre_save_hook": "mortlab.workbook.launch.keep_pictures",
        # The course works offline, so JupyterLab need not ask the network for anything.
        "LabApp.news_url": None,
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
    }
    if (folder / FIRST_LESSON).exists():
        settings["LabApp.default_url"] = f"/lab/tree/{FIRST_LESSON}"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        settings["ServerApp.allow_root"] = True
    given = {flag.split("=")[0].split(".")[-1].lstrip("-").replace("-", "_") for flag in flags}
    ours = [
        f"--{name}={value}" for name, value in settings.items() if name.split(".")[1] not in given
    ]
    return [*ours, *flags]


def launch(folder: Path, flags: Sequence[str]) -> None:
    """Run JupyterLab until it is stopped."""
    from jupyterlab.labapp import LabApp  # slow to import

    print("Press Ctrl+C twice to stop JupyterLab.", flush=True)
    with own_kernel() as jupyter_folder:
        search = [str(jupyter_folder), os.environ.get("JUPYTER_PATH", "")]
        os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, search))
        LabApp.launch_instance(lab_arguments(folder, flags))
