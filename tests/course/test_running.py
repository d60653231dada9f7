import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import mortlab
from mortlab.course.running import run_lesson


def test_a_kernel_that_does_not_start_gets_one_more_try(tmp_path, monkeypatch):
    faults, execute = [], NotebookClient.execute

    def unreliable(client, **options):
        if faults:
            raise faults.pop()
        return execute(client, **options)

    monkeypatch.setattr(NotebookClient, "execute", unreliable)
    nbformat.write(new_notebook(cells=[new_code_cell("print(6 * 7)")]), tmp_path / "20_mine.ipynb")
    faults += [RuntimeError("no answer")]
    assert run_lesson(tmp_path / "20_mine.ipynb", "notes").cells[0].outputs[0].text == "42\n"
    faults += [RuntimeError("no answer")] * 2
    with pytest.raises(mortlab.DataError, match="did not start: no answer"):
        run_lesson(tmp_path / "20_mine.ipynb", "notes")
