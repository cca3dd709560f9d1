"""Fixed-function OpenGL on the CPU. Call `activate()` before anything is drawn."""

from __future__ import annotations

import os

from . import _imported, _loader
from ._environment import Debug, variables
from ._loader import LIBRARY_FOLDER

__all__ = ["LIBRARY_FOLDER", "activate"]


def _too_late(fact: str, modules: list[str]) -> RuntimeError:
    culprits = " and ".join(modules) or "whatever has loaded it"
    return RuntimeError(
        f"{fact}. Call fixedgl.activate() before importing {culprits}, or start the program with `fixedgl run`."
    )


def _check_not_too_late(changes: dict[str, str]) -> None:
    if other := _loader.other_opengl():
        raise _too_late(f"another OpenGL is loaded already: {other}", _imported.suspects())
    if _imported.has_pyopengl_given_up():
        raise _too_late("PyOpenGL has looked for an OpenGL already, and found none", _imported.suspects())
    if "PYGLET_HEADLESS" in changes and _imported.has_pyglet_chosen_x11():
        raise _too_late("pyglet has chosen X11 already, and there is no DISPLAY", ["pyglet.canvas"])


def activate(*, threads: int | None = None, debug: Debug | None = None, memory_mib: int | None = None) -> None:
    """Makes fixedgl the OpenGL of this process and of its children.

    `threads` is how many draw, from 1 to 256; the default is one for each core that the process may use. `debug=True`
    prints errors and nearly certain mistakes, and `debug="hints"` adds the likely ones. Both apply to the contexts that
    are made afterwards, and it may be called again to change them.

    `memory_mib` is the most that OpenGL's objects may hold in each process, in MiB. It applies from the next context
    that is made.

    Raises RuntimeError if an imported module is tied to another OpenGL or to none, and ValueError or TypeError for a
    bad argument. It then changes nothing.
    """
    changes = variables(threads, debug, memory_mib)
    _check_not_too_late(changes)
    _loader.load()
    os.environ.update(changes)
    _imported.follow(changes)
