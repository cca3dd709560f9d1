"""The variables that lead a program to the library."""

from __future__ import annotations

import operator
import os
from typing import Literal, Union

from ._loader import loader_variables

MOST_THREADS = 256
Debug = Union[bool, Literal["hints"]]


def _back_ends() -> dict[str, str]:
    """MuJoCo refuses to start if its back end and PyOpenGL's differ, so either one's choice is the other's default."""
    names = ("MUJOCO_GL", "PYOPENGL_PLATFORM")
    chosen = [os.environ.get(name, "").strip().lower() for name in names]
    # On any OSMesa, MuJoCo, dm_control and Gymnasium print tracebacks at exit if a renderer is still open.
    back_end = chosen[0] or chosen[1] or "egl"
    defaults = {"MUJOCO_GL": back_end} if back_end in ("osmesa", "egl") else {}
    # With a display, PyOpenGL and pyglet may be drawing in windows.
    if not os.environ.get("DISPLAY"):
        defaults = {name: back_end for name in names if defaults} | {"PYGLET_HEADLESS": "True"}
    return {name: value for name, value in defaults.items() if not os.environ.get(name)}


def _count(name: str, value: int, most: int) -> str:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not 1 <= number <= most:
        raise ValueError(f"{name} must be from 1 to {most}, not {value}")
    return str(int(number))


def variables(threads: int | None, debug: Debug | None) -> dict[str, str]:
    """Those that must change."""
    changes = _back_ends()
    if threads is not None:
        changes["FIXEDGL_THREADS"] = _count("threads", threads, MOST_THREADS)
    if debug is not None:
        if debug not in (False, True, "hints"):
            raise ValueError(f'debug must be True, False or "hints", not {debug!r}')
        changes["FIXEDGL_DEBUG"] = "hints" if debug == "hints" else str(int(debug))
    return changes | loader_variables()
