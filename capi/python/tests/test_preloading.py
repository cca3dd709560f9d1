"""Programs get the library however they look for OpenGL, under the wheel's command and under capi/install's script."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

import fixedgl
import pytest
from support import CAPI, COMMAND, NAMES, compile_c, start

EMPTY_MAIN = "int main(void) { return 0; }"
# Prints which library each of its arguments leads to: "ours" only if that is the copy that the process began with.
PROBE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
int main(int count, char **names) {
    void *ours = dlsym(RTLD_DEFAULT, "fixedglDescribe");
    while (*++names) {
        void *library = dlopen(*names, RTLD_NOW);
        int is_ours = library && ours && dlsym(library, "fixedglDescribe") == ours && !dlsym(library, "decoy");
        puts(!library ? "missing" : is_ours ? "ours" : "other");
    }
    return dlsym(RTLD_DEFAULT, "decoy") != NULL;
}
"""


@pytest.fixture(scope="module")
def decoys(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A folder with another library under each of OpenGL's names, and under some more."""
    folder = tmp_path_factory.mktemp("decoys")
    for name in [*NAMES, "libGL.so.1.7.0", "libOSMesa-0123abcd.so.8", "libGLX_vendor.so.0", "libplugin.so"]:
        compile_c(folder / name, "int decoy;", "-shared", f"-Wl,-soname,{name}")
    return folder


@pytest.fixture(scope="module")
def probe(tmp_path_factory: pytest.TempPathFactory, decoys: Path) -> Path:
    """It has an RPATH, as conda's programs do."""
    return compile_c(tmp_path_factory.mktemp("probe") / "probe", PROBE, "-ldl", f"-Wl,--disable-new-dtags,-rpath,{decoys}")


@pytest.fixture(scope="module")
def c_folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("installed")
    shutil.copy(fixedgl.LIBRARY_FOLDER / "libfixedgl.so", folder)
    (folder / "libfixedgl_capi.so").symlink_to("libfixedgl.so")
    subprocess.run([CAPI / "preload/install", folder], check=True)
    return folder


@pytest.fixture(params=["wheel", "c"])
def run(request: pytest.FixtureRequest) -> list[object]:
    return [COMMAND, "run"] if request.param == "wheel" else [request.getfixturevalue("c_folder") / "run"]


def answers(result: subprocess.CompletedProcess[str]) -> list[str]:
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.split()


def test_every_name_is_ours_in_spite_of_an_rpath(run: list[object], probe: Path) -> None:
    assert answers(start(probe, *NAMES)) == ["other"] * len(NAMES)
    assert answers(start(*run, probe, *NAMES)) == ["ours"] * len(NAMES)


def test_every_linked_name_is_ours_after_a_launcher_resets_the_path(run: list[object], decoys: Path, tmp_path: Path) -> None:
    linked = compile_c(tmp_path / "linked", PROBE, "-ldl", *(decoys / name for name in NAMES))
    launched = ["env", f"LD_LIBRARY_PATH={decoys}", linked, *NAMES]
    assert start(*launched).returncode == 1
    assert answers(start(*run, *launched)) == ["ours"] * len(NAMES)


def test_a_whole_path_to_the_systems_opengl_is_ours(run: list[object], probe: Path, decoys: Path, tmp_path: Path) -> None:
    (tmp_path / "libGL.so").symlink_to(decoys / "libGL.so.1")
    paths = [tmp_path / "libGL.so", decoys / "libGL.so.1.7.0", decoys / "libEGL.so.1", decoys / "libOSMesa.so.8"]
    assert answers(start(*run, probe, *paths)) == ["ours"] * len(paths)


def test_other_libraries_load_as_they_did(run: list[object], probe: Path, decoys: Path) -> None:
    # The first is found only if dlopen still sees the probe as its caller.
    names = ["libplugin.so", decoys / "libEGL.so", "/no/such/libGL.so.1"]
    assert answers(start(*run, probe, *names)) == ["other", "other", "missing"]


@pytest.mark.parametrize("name", ["libOSMesa-0123abcd.so.8", "libGLX_vendor.so.0"])
def test_an_opengl_that_cannot_be_replaced_is_named_once(run: list[object], probe: Path, name: str) -> None:
    result = start(*run, probe, name, name)
    assert result.stdout.split() == ["other", "other"]
    assert result.stderr.count(f"fixedgl: the program loads another OpenGL, {name}.") == 1


def test_the_users_preloads_stay_first_and_nesting_adds_nothing(run: list[object]) -> None:
    show, given = ["printenv", "LD_PRELOAD"], {"LD_PRELOAD": "libm.so.6 libdl.so.2"}
    once = answers(start(*run, *show, **given))
    assert once[0].startswith("libm.so.6:libdl.so.2:/")
    assert answers(start(*run, *run, *show, **given)) == once


def test_a_preloaded_opengl_is_taken_out_with_a_word(run: list[object], probe: Path, decoys: Path) -> None:
    result = start(*run, probe, "libGL.so.1", LD_PRELOAD=str(decoys / "libGL.so.1"))
    assert (result.returncode, result.stdout) == (0, "ours\n")
    assert result.stderr == f"fixedgl: another OpenGL is taken out of LD_PRELOAD: {decoys}/libGL.so.1\n"


def test_a_program_with_address_sanitizer_starts(run: list[object], tmp_path: Path) -> None:
    program = compile_c(tmp_path / "sanitized", EMPTY_MAIN, "-fsanitize=address")
    assert answers(start(*run, program, ASAN_OPTIONS="detect_leaks=0")) == []


def test_a_program_of_another_architecture_is_told(tmp_path: Path) -> None:
    program = compile_c(tmp_path / "foreign", EMPTY_MAIN)
    with program.open("r+b") as file:
        file.seek(18)
        file.write(b"\xfe\xfe")  # The header's machine.
    assert "will not draw with fixedgl, because it is built for another architecture" in start(COMMAND, "run", program).stderr


def test_activate_covers_children_and_whole_paths(python, probe: Path, decoys: Path) -> None:
    script = f"""
        import ctypes, fixedgl, subprocess
        fixedgl.activate()
        assert hasattr(ctypes.CDLL("{decoys}/libGL.so.1"), "fixedglDescribe")
        assert hasattr(ctypes.CDLL("{decoys}/libplugin.so"), "decoy")
        subprocess.run(["{probe}", *{NAMES}], check=True)
    """
    assert answers(python(script)) == ["ours"] * len(NAMES)


def copy_of_package(folder: Path) -> list[str]:
    shutil.copytree(fixedgl.LIBRARY_FOLDER.parent, folder / "fixedgl")
    return [sys.executable, "-c", f"import sys; sys.path.insert(0, '{folder}'); import fixedgl.__main__", "run"]


@pytest.mark.parametrize("name", ["my files", "a:b", "$LIB"])
def test_the_package_may_lie_in_any_folder(probe: Path, tmp_path: Path, name: str) -> None:
    run = copy_of_package(tmp_path / name)
    # The second start finds the first one's link.
    assert answers(start(*run, *run, probe, *NAMES, XDG_CACHE_HOME=str(tmp_path))) == ["ours"] * len(NAMES)
    assert "The test picture is right." in start(*run[:-1], "info", XDG_CACHE_HOME=str(tmp_path)).stdout


def test_the_link_is_never_where_others_can_change_it(tmp_path: Path) -> None:
    run = copy_of_package(tmp_path / "my files")
    shared = tmp_path / f"fixedgl-{os.geteuid()}"
    shared.mkdir()
    shared.chmod(0o777)
    result = start(*run, "true", XDG_CACHE_HOME=str(tmp_path / "my cache"), TMPDIR=str(tmp_path))
    assert result.returncode == 1 and "others can change it" in result.stderr and "Set XDG_CACHE_HOME" in result.stderr
    assert not list(shared.iterdir())


def test_the_script_refuses_a_folder_with_a_space_and_takes_a_link_to_it(c_folder: Path, probe: Path, tmp_path: Path) -> None:
    shutil.copytree(c_folder, tmp_path / "my files", symlinks=True)
    refused = start(tmp_path / "my files/run", "true")
    assert refused.returncode == 2 and "Use a link" in refused.stderr
    (tmp_path / "link").symlink_to("my files")
    assert answers(start(tmp_path / "link/run", probe, *NAMES)) == ["ours"] * len(NAMES)
