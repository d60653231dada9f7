"""Open JupyterLab on a folder of lessons."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

from mortlab.course.contents import book
from mortlab.course.running import own_kernel

# Otherwise a pop-up that offers Jupyter's news covers the first lesson.
LAB_DEFAULTS = {"@jupyterlab/apputils-extension:notification": {"fetchNews": "false"}}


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
    if first := next((e for e in book() if (folder / e.notebook.name).exists()), None):
        settings["LabApp.default_url"] = f"/lab/tree/{first.notebook.name}"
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
        overrides = jupyter_folder / "labconfig" / "default_setting_overrides.json"
        overrides.parent.mkdir()
        overrides.write_text(json.dumps(LAB_DEFAULTS), encoding="utf-8")
        for variable in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
            search = [str(jupyter_folder), os.environ.get(variable, "")]
            os.environ[variable] = os.pathsep.join(filter(None, search))
        LabApp.launch_instance(lab_arguments(folder, flags))
