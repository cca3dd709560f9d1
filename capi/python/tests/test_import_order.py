"""`activate` after the renderer's import either works, or raises at once and names the module."""

from __future__ import annotations

from pathlib import Path

import pytest
from support import BALL, CONTROL_BALL, NAMES, NO_MESA

ACTIVATE = "import fixedgl; fixedgl.activate()"


@pytest.fixture
def no_mesa(tmp_path: Path) -> dict[str, str]:
    """Variables with which no OpenGL loads: the search ends at an empty file."""
    folder = tmp_path / "unloadable"
    folder.mkdir()
    for name in [*NAMES, "libGLESv2.so", "libGLESv2.so.2", "libGLESv1_CM.so", "libGLESv1_CM.so.1"]:
        (folder / name).touch()
    return {"LD_LIBRARY_PATH": str(folder)}


@pytest.fixture(params=["mesa", "no_mesa", "display", "dead display"])
def machine(request: pytest.FixtureRequest) -> dict[str, str]:
    if request.param == "display":
        return {"DISPLAY": request.getfixturevalue("display")}
    if request.param == "no_mesa":
        return request.getfixturevalue("no_mesa")
    return {} if request.param == "mesa" else {"DISPLAY": "not a display"}


def test_mujoco_first(python, machine: dict[str, str]) -> None:
    imports = "import mujoco\nfrom mujoco import GLContext"
    chosen = "assert GLContext is mujoco.GLContext is mujoco.egl.GLContext is not mujoco.glfw.GLContext"
    python(imports, ACTIVATE, BALL, chosen, ACTIVATE, BALL, NO_MESA, **machine)


def test_dm_control_first(python, machine: dict[str, str]) -> None:
    python("import dm_control.mujoco", ACTIVATE, CONTROL_BALL, ACTIVATE, CONTROL_BALL, NO_MESA, **machine)


def test_gymnasium_first(python) -> None:
    making = "import gymnasium; task = gymnasium.make('InvertedPendulum-v5', render_mode='rgb_array', width=32, height=32)"
    python(making, ACTIVATE, "task.reset(); assert task.render().std() > 5; task.close()", NO_MESA)


def test_a_back_end_that_was_chosen_after_the_import_is_used(python) -> None:
    choice = "import os; os.environ['MUJOCO_GL'] = 'osmesa'"
    python("import mujoco", choice, ACTIVATE, BALL, "assert mujoco.GLContext is mujoco.osmesa.GLContext", NO_MESA)


def test_a_choice_of_glfw_is_kept(python, display: str) -> None:
    kept = "assert mujoco.GLContext is mujoco.glfw.GLContext"
    python("import mujoco", ACTIVATE, BALL, kept, NO_MESA, MUJOCO_GL="glfw", DISPLAY=display)


def test_pyglet_first(python) -> None:
    python("import pyglet", ACTIVATE, "import pyglet.window; pyglet.window.Window(4, 4)", NO_MESA)


def refusal(python, imports: str, **variables: str) -> str:
    script = """
        import os, fixedgl
        before = dict(os.environ)
        try:
            fixedgl.activate()
        except RuntimeError as error:
            print(error)
        assert dict(os.environ) == before and "libfixedgl" not in open("/proc/self/maps").read()
    """
    return python(imports, script, **variables).stdout


@pytest.mark.parametrize(
    ("module", "named", "variables"),
    [
        ("mujoco", "mujoco", {"MUJOCO_GL": "egl"}),
        ("mujoco", "mujoco", {"MUJOCO_GL": "osmesa"}),
        ("dm_control.mujoco", "dm_control", {"MUJOCO_GL": "egl"}),
        ("OpenGL.GL", "OpenGL", {}),
        ("pyglet.gl", "pyglet.gl", {"PYGLET_HEADLESS": "True"}),
    ],
)
def test_a_module_that_has_loaded_mesa_is_named(python, module: str, named: str, variables: dict[str, str]) -> None:
    fact, cure = refusal(python, f"import {module}", **variables).split("before importing")
    assert "another OpenGL is loaded already" in fact and named in cure and "whatever" not in cure


@pytest.mark.parametrize(("module", "named"), [("mujoco", "mujoco"), ("OpenGL.GL", "OpenGL")])
def test_a_module_that_has_found_no_opengl_is_named(python, no_mesa: dict[str, str], module: str, named: str) -> None:
    message = refusal(python, f"import {module}", MUJOCO_GL="egl", **no_mesa)
    assert "found none" in message and f"before importing {named}" in message


def test_pyglet_that_has_chosen_x11_is_named(python) -> None:
    assert "before importing pyglet.canvas" in refusal(python, "import pyglet.canvas")
