"""Hand out a teacher's own lessons."""

import shutil
from pathlib import Path

import nbformat

from mortlab.course.choice import left_out_of, unlink
from mortlab.course.folding import fold_for_jupyterlab
from mortlab.course.homework import remove_solutions
from mortlab.course.lessons import files_of, read_lesson
from mortlab.files.writing import write_whole


def copy_course(lessons: list[Path], stems: list[str], folder: Path, *, solutions: bool) -> None:
    """Hand out some of a teacher's own lessons, with the modules and data that lie beside them."""
    folder.mkdir(parents=True, exist_ok=True)
    present = [path.stem for path in folder.glob("*.ipynb")]
    withheld = {path.stem for path in lessons} - {*stems, *present}
    absent = left_out_of(folder, stems, present) | withheld
    new = [path for path in lessons if path.stem in stems and not files_of(folder, path.stem)]
    for path in new:
        notebook = read_lesson(path)
        unlink(notebook, absent)
        if not solutions:
            remove_solutions(notebook, path.name)
        fold_for_jupyterlab(notebook)
        write_whole(nbformat.writes(notebook).encode(), folder / f"{path.stem}.ipynb")
    extras = [
        path
        for path in sorted(lessons[0].parent.iterdir())
        if path.is_file()
        and path.suffix not in (".ipynb", ".md", ".html")
        and path.name[0] != "."
        and not (folder / path.name).exists()
    ]
    for path in extras:
        shutil.copyfile(path, folder / path.name)
    print(f"Your lessons are in {folder.resolve()} ({len(new)} newly copied).", flush=True)
    if extras:
        print(f"Copied with them: {', '.join(path.name for path in extras)}.", flush=True)
