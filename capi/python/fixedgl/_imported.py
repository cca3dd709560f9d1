"""Modules that chose how to reach OpenGL when they were imported, which may have been before `activate`."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType

# The first is the newer name.
_MUJOCO_CHOOSERS = ("mujoco.rendering.classic.gl_context", "mujoco.gl_context")
# Modules that load an OpenGL or look for one, and what a program imports to get them. Those that use others are first.
_LOADERS = {
    "robosuite": "robosuite",
    "dm_control._render.pyopengl": "dm_control",
    "dm_control.viewer": "dm_control.viewer",
    "OpenGL.platform": "OpenGL",
    "pyglet.gl": "pyglet.gl",
} | {name: name for name in ("cv2", "open3d", "vtkmodules", "pivy", "PyQt5", "PyQt6", "PySide2", "PySide6")}


def _mujoco_chooser() -> ModuleType | None:
    return next((sys.modules[name] for name in _MUJOCO_CHOOSERS if name in sys.modules), None)


def suspects() -> list[str]:
    """The imported modules that may have loaded another OpenGL, or looked for one."""
    names = [name for module, name in _LOADERS.items() if module in sys.modules]
    # A back end whose import has failed is not among the modules, so MuJoCo's record of its choice is read.
    if getattr(_mujoco_chooser(), "_MUJOCO_GL", "") in ("egl", "osmesa"):
        names.insert(0, "mujoco")
    # GLFW loads one with its first window.
    return names or [name for name in ("mujoco", "glfw") if name in sys.modules]


def has_pyopengl_given_up() -> bool:
    """It keeps None for a library that it did not find, and its functions stay bound to that."""
    libraries = getattr(getattr(sys.modules.get("OpenGL.platform"), "PLATFORM", None), "__dict__", {})
    return any(name in libraries and libraries[name] is None for name in ("GL", "EGL", "OSMesa"))


def has_pyglet_chosen_x11() -> bool:
    return "pyglet.canvas.xlib" in sys.modules


def _choose_again(chooser: ModuleType, name: str) -> None:
    """Runs a module again, and mends the copies of `name` that other modules have imported from it."""
    old = getattr(chooser, name, None)
    new = getattr(importlib.reload(chooser), name, None)
    if old is None or new is old:
        return
    for module_name, module in list(sys.modules.items()):
        # Any look-up on a lazy module would import it.
        if issubclass(type(module), ModuleType) and module_name != old.__module__:
            names = object.__getattribute__(module, "__dict__")
            if names.get(name) is old:
                names[name] = new


def follow(changes: dict[str, str]) -> None:
    """Makes the imported modules choose as they would if they were imported now, after these changes of variables."""
    if mujoco := _mujoco_chooser():
        _choose_again(mujoco, "GLContext")
    if dm_control := sys.modules.get("dm_control._render"):
        _choose_again(dm_control, "Renderer")
    if (pyglet := sys.modules.get("pyglet")) and "PYGLET_HEADLESS" in changes:
        pyglet.options["headless"] = True
