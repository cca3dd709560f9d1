"""The variables that lead a program to the library."""

from __future__ import annotations

import operator
import os
import re
import string
from typing import Literal, Union

from ._loader import loader_variables

MOST_THREADS = 256
MOST_MEMORY_MIB = 2**32 - 1
EGL_DEVICES = 16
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


def _devices() -> dict[str, str]:
    """A program that has picked a GPU takes its number as an index into EGL's devices."""
    defaults = {"FIXEDGL_EGL_DEVICES": str(EGL_DEVICES)}
    visible = os.environ.get("CUDA_VISIBLE_DEVICES")
    # robosuite reads that variable as numbers under 10, unless it has this one. It asserts that this one's text occurs
    # in the other's, in children too, so it is set only if it must be, and suits each GPU of the list if it can.
    if visible is not None and not re.fullmatch(r"\d(,\d)*", visible):
        gpus = visible.split(",")
        defaults["MUJOCO_EGL_DEVICE_ID"] = max(string.digits, key=lambda digit: sum(digit in gpu for gpu in gpus))
        # With no digit to pass the assertion, even the import of robosuite would fail.
        if visible and defaults["MUJOCO_EGL_DEVICE_ID"] not in visible:
            del defaults["MUJOCO_EGL_DEVICE_ID"]
    return {name: value for name, value in defaults.items() if not os.environ.get(name)}


def _count(name: str, value: int, most: int) -> str:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not 1 <= number <= most:
        raise ValueError(f"{name} must be from 1 to {most}, not {value}")
    return str(int(number))


def variables(threads: int | None, debug: Debug | None, memory_mib: int | None) -> dict[str, str]:
    """Those that must change."""
    changes = _back_ends() | _devices()
    if threads is not None:
        changes["FIXEDGL_THREADS"] = _count("threads", threads, MOST_THREADS)
    if memory_mib is not None:
        if isinstance(memory_mib, bool):
            raise TypeError(f"memory_mib must be a whole number, not {memory_mib}")
        changes["FIXEDGL_MEMORY_MIB"] = _count("memory_mib", memory_mib, MOST_MEMORY_MIB)
    if debug is not None:
        if debug not in (False, True, "hints"):
            raise ValueError(f'debug must be True, False or "hints", not {debug!r}')
        changes["FIXEDGL_DEBUG"] = "hints" if debug == "hints" else str(int(debug))
    return changes | loader_variables()
