"""What the source distribution and the wheel hold. Nothing is compiled; capi/python/wheels does that."""

from __future__ import annotations

import importlib.metadata
import subprocess
import sys
from pathlib import Path

import pytest
from support import CAPI

LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]


def output(*command: object, folder: Path) -> str:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, timeout=120, check=True).stdout


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("sdist")
    output(sys.executable, "-m", "hatchling", "build", "--target", "sdist", "--directory", folder, folder=CAPI)
    output("tar", "--extract", "--strip-components=1", "--file", *folder.glob("*.tar.gz"), folder=folder)
    return folder


def test_the_sdist_has_all_that_the_library_is_built_from(unpacked: Path) -> None:
    sources = ["Cargo.*", "build.rs", "README.md", "src", "capi/Cargo.toml", "capi/library-names.txt", "capi/osmesa.pc"]
    sources += [f"capi/{folder}" for folder in ("build", "include", "preload", "src")]
    tracked = output("git", "ls-files", *sources, folder=CAPI.parent).splitlines()
    assert len(tracked) > 100
    assert [name for name in tracked if not (unpacked / "workspace" / name).is_file()] == []
    # It fails if a member or a target is missing, or if the lock file does not fit.
    assert "fixedgl v" in output("cargo", "tree", "--locked", "--depth", "1", folder=unpacked / "workspace/capi")


def test_the_sdist_stands_alone(unpacked: Path) -> None:
    assert output(sys.executable, "-m", "hatchling", "metadata", "version", folder=unpacked).strip() == (
        importlib.metadata.version("fixedgl")
    )
    assert all((unpacked / name).is_file() for name in [*LICENCES, "python/build_hook.py", "python/fixedgl/py.typed"])
    assert sum(file.stat().st_size for file in unpacked.glob("*.tar.gz")) < 2_000_000


def test_the_wheel_has_a_description_and_the_licences() -> None:
    wheel = importlib.metadata.distribution("fixedgl")
    assert wheel.metadata["Description-Content-Type"] == "text/markdown"
    assert "fixedgl.activate()" in wheel.read_text("METADATA")
    assert wheel.metadata.get_all("License-File") == LICENCES
    for name in LICENCES:
        assert wheel.read_text(f"licenses/{name}") == (CAPI.parent / name).read_text()


def test_the_library_has_no_font_whose_licence_the_wheel_would_need() -> None:
    library = Path(importlib.metadata.distribution("fixedgl").locate_file("fixedgl/lib/libfixedgl.so")).read_bytes()
    fonts = list((CAPI.parent / "src/glut/fonts").glob("*.txt"))
    assert fonts and [font.name for font in fonts if font.read_bytes()[:200] in library] == []
