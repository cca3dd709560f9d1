"""`activate` and `fixedgl run` take the memory budget."""

from __future__ import annotations

import os
import sys

import fixedgl
import pytest
from support import COMMAND, start

GL_OUT_OF_MEMORY = 0x505
# It prints the error of a texture of 64 MiB.
TEXTURE = """
import ctypes
gl, RGBA, BYTE, TEXTURE_2D = ctypes.CDLL("libOSMesa.so.8"), 0x1908, 0x1401, 0xDE1
gl.OSMesaCreateContext.restype = ctypes.c_void_p
pixel = ctypes.create_string_buffer(4)
assert gl.OSMesaMakeCurrent(ctypes.c_void_p(gl.OSMesaCreateContext(RGBA, None)), pixel, BYTE, 1, 1)
gl.glTexImage2D(TEXTURE_2D, 0, RGBA, 4096, 4096, 0, RGBA, BYTE, None)
print(gl.glGetError())
"""


@pytest.mark.parametrize(("budget", "error"), [(32, GL_OUT_OF_MEMORY), (256, 0)])
def test_the_budget_reaches_the_library(python, budget: int, error: int) -> None:
    activation = f"import fixedgl; fixedgl.activate(memory_mib={budget}); fixedgl.activate(debug=False)"
    assert int(python(activation, TEXTURE, FIXEDGL_MEMORY_MIB="100").stdout) == error
    assert int(start(COMMAND, "run", "--memory-mib", str(budget), sys.executable, "-c", TEXTURE).stdout) == error


def test_a_later_budget_applies_from_the_next_context(python) -> None:
    result = python("import fixedgl; fixedgl.activate(memory_mib=32)", TEXTURE, "fixedgl.activate(memory_mib=256)", TEXTURE)
    assert result.stdout.split() == [str(GL_OUT_OF_MEMORY), "0"]


@pytest.mark.parametrize("budget", [0, -1, 2**32, 1.5, "512", True])
def test_a_bad_budget_is_named_and_changes_nothing(budget: object) -> None:
    before = dict(os.environ)
    with pytest.raises((ValueError, TypeError), match=f"memory_mib must be .*, not '?{budget}"):
        fixedgl.activate(threads=1, memory_mib=budget)
    assert dict(os.environ) == before


@pytest.mark.parametrize(("budget", "words"), [("0", "--memory-mib must be from 1"), ("8G", "--memory-mib: invalid")])
def test_the_command_names_a_bad_budget(budget: str, words: str) -> None:
    result = start(COMMAND, "run", "--memory-mib", budget, "true")
    assert result.returncode == 2 and words in result.stderr


def test_the_command_names_a_bad_variable_before_the_program_can_hide_it() -> None:
    result = start(COMMAND, "run", "true", FIXEDGL_MEMORY_MIB="2G", FIXEDGL_THREAD="1")
    assert 'FIXEDGL_MEMORY_MIB: "2G"' in result.stderr and "the variable is FIXEDGL_THREADS" in result.stderr
    assert start(COMMAND, "run", "--memory-mib", "9", "true", FIXEDGL_MEMORY_MIB="2G").stderr == ""
