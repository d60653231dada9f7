"""The releases, taken from git history."""

import io
import os
import subprocess
import tarfile
from functools import cache

import pytest

from tests.support import ROOT

RELEASES = [
    "de934a8",
]


def git(*words):
    try:
        return subprocess.run(["git", *words], cwd=ROOT, check=True, capture_output=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None


@cache
def archive(release):
    return git("archive", release)


def unpack(release, folder):
    if archive(release) is None:
        reason = f"git cannot find release {release}; use a clone with its whole history"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    with tarfile.open(fileobj=io.BytesIO(archive(release))) as tar:
        for member in filter(tarfile.TarInfo.isfile, tar):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(tar.extractfile(member).read())
    return folder


def notebooks(release):
    """The names of a release's lessons. Without history, one name, whose test then says so."""
    listing = (git("ls-tree", "--name-only", release, "notebooks/") or b"?.ipynb").decode()
    return [name for name in listing.split() if name.endswith(".ipynb")]
