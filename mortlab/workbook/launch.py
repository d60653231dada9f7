"""The save hook that JupyterLab is launched with. Servers' settings name it by this path."""

from typing import Any

from mortlab.workbook.destination import WIDGET_VIEW


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """On saving, keep each widget's fallback and drop the widget, which dies with the kernel."""
    if model.get("type") != "notebook":
        return
    for cell in model.get("content", {}).get("cells", []):
        for output in cell.get("outputs", []):
            if {"image/png", "text/html"} & set(output.get("data", {})):
                output["data"].pop(WIDGET_VIEW, None)
