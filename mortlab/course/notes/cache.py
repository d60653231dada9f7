"""Keep what a build of the notes computed, under a name that changes with all that it rests on."""

import hashlib
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.metadata import distributions
from pathlib import Path
from uuid import uuid4

from platformdirs import user_cache_path

import mortlab
from mortlab.shipped import DATA

VARIABLE = "MORTLAB_CACHE"
PACKAGE = Path(mortlab.__file__).parent
KEPT_SECONDS = 14 * 24 * 3600
NOT_DATA = re.compile(r"(\d\d|edited-).*\.(ipynb|md)")  # lessons do not read one another


class Cache:
    """With `renew`, nothing kept earlier is believed."""

    def __init__(self, *, renew: bool = False) -> None:
        self.renew = renew
        self.folder = Path(os.environ.get(VARIABLE) or user_cache_path("mortlab")) / "notes"
        self.folder.mkdir(parents=True, exist_ok=True)
        files = sorted(p for p in PACKAGE.rglob("*") if p.is_file() and p.suffix != ".pyc")
        files = [p for p in files if "_notebooks" not in p.relative_to(PACKAGE).parts]
        self._for_one_lesson = [path for path in files if path.stem.startswith("lesson_")]
        shared = [path for path in files if path not in self._for_one_lesson]
        self._course = _contents(path for path in shared if path.is_relative_to(PACKAGE / "course"))
        self._library = digest(
            sys.version,
            *sorted(f"{each.name} {each.version}" for each in distributions()),
            _contents(path for path in shared if not path.is_relative_to(PACKAGE / "course")),
            _contents(sorted(path for path in DATA.rglob("*") if path.is_file())),
        )
        self._forget_the_unused()

    def text(self, key: str, compute: Callable[[], str]) -> str:
        """What was kept under `key`, or else what `compute` gives now."""
        path = self.folder / f"{key}.txt"
        if path.exists() and not self.renew:
            path.touch()
            return path.read_text(encoding="utf-8")
        text, partial = compute(), self.folder / f"{uuid4().hex}.part"
        partial.write_text(text, encoding="utf-8")
        partial.replace(path)
        return text

    def of_code(self, code: list[str], *more: object) -> str:
        """A key for what code prints. It rests on the lesson modules that it names, in turn."""
        text, used = "\n".join(code), list[Path]()
        while named := [p for p in self._for_one_lesson if p not in used and _is_named(p, text)]:
            used += named
            text += "".join(path.read_text(encoding="utf-8") for path in named)
        return digest(self._library, *code, _contents(used), *more)

    def of_pages(self, *more: object) -> str:
        """A key for what the notes' own code writes."""
        return digest(self._library, self._course, *more)

    def workshop(self, *purpose: object) -> Path:
        """A folder that is the same for every build with this purpose."""
        folder = self.folder / digest(*purpose)
        folder.mkdir(exist_ok=True)
        os.utime(folder)
        return folder

    def _forget_the_unused(self) -> None:
        for path in self.folder.iterdir():
            is_ours = re.fullmatch(r"[0-9a-f]{32}(\.txt|\.part)?", path.name)
            with suppress(OSError):  # another build may be doing the same
                if is_ours and time.time() - path.stat().st_mtime > KEPT_SECONDS:
                    shutil.rmtree(path) if path.is_dir() else path.unlink()


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="replace")).hexdigest()[:32]


def files_beside(lessons: Path, skip_folders_with: str) -> str:
    """A digest of the files that a folder's lessons might read or import."""
    seen = []
    for folder, inner, names in os.walk(lessons):
        inner[:] = sorted(name for name in inner if not name.startswith((".", "__pycache__")))
        if skip_folders_with in names:
            inner.clear()
            continue
        for path in (Path(folder, name) for name in sorted(names)):
            if not (path.name[0] == "." or NOT_DATA.fullmatch(path.name)) and path.exists():
                seen.append((str(path), path.stat().st_size, path.stat().st_mtime_ns))
    return digest(lessons.resolve(), seen)


def _is_named(module: Path, code: str) -> bool:
    number = module.stem.removeprefix("lesson_")
    return bool(re.search(rf"{module.stem}\b|[\"']{number}-", code))


def _contents(paths: Iterable[Path]) -> str:
    return digest(*((path.name, hashlib.sha256(path.read_bytes()).digest()) for path in paths))
