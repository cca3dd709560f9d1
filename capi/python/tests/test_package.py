"""The installed package, with the real renderers. Each program runs in a new process, with no display."""

import os
import re
import signal
import subprocess
from pathlib import Path

import fixedgl
import pytest
from support import CAPI, COMMAND, NO_MESA, start


@pytest.mark.parametrize("variables", [{}, {"MUJOCO_GL": "osmesa"}, {"PYOPENGL_PLATFORM": "osmesa"}])
def test_the_script_in_the_docs_writes_its_ball(python, variables):
    page = (CAPI.parent / "docs/python.md").read_text()
    script = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    assert len(script.splitlines()) < 10
    result = python(script, NO_MESA, "print(mujoco.GLContext.__module__)", **variables)
    assert result.stdout.strip() == ("mujoco.osmesa" if variables else "mujoco.egl")
    pixels = Path("ball.ppm").read_bytes()[-3 * 320 * 240 :]
    red, green, blue = pixels[3 * (320 * 120 + 160) :][:3]
    assert red > 100 > max(green, blue) and not any(pixels[:3])


ON_EGL = """
    from OpenGL import EGL, GL
    display, config = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY), (EGL.EGLConfig * 1)()
    EGL.eglInitialize(display, None, None)
    EGL.eglChooseConfig(display, [EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_NONE], config, 1, EGL.EGLint())
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    surface = EGL.eglCreatePbufferSurface(display, config[0], [EGL.EGL_WIDTH, 1, EGL.EGL_HEIGHT, 1, EGL.EGL_NONE])
    EGL.eglMakeCurrent(display, surface, surface, EGL.eglCreateContext(display, config[0], EGL.EGL_NO_CONTEXT, None))
"""
ON_OSMESA = """
    from OpenGL import GL, osmesa
    pixel = (GL.GLubyte * 4)()
    osmesa.OSMesaMakeCurrent(osmesa.OSMesaCreateContext(GL.GL_RGBA, None), pixel, GL.GL_UNSIGNED_BYTE, 1, 1)
"""


@pytest.mark.parametrize(
    ("context", "variables"), [(ON_EGL, {}), (ON_OSMESA, {"PYOPENGL_PLATFORM": "osmesa"})], ids=["egl", "osmesa"]
)
def test_pyopengl_draws(python, context, variables):
    drawing = """
        GL.glRectf(-1, -1, 1, 1)
        assert GL.glReadPixels(0, 0, 1, 1, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE) == bytes([255] * 4)
        try:
            GL.glPopMatrix()
        except GL.GLError:
            pass
    """
    result = python("import fixedgl; fixedgl.activate(debug=True)", context, drawing, NO_MESA, **variables)
    assert "fixedgl: glPopMatrix" in result.stderr


def test_pyglet_draws(python):
    script = """
        import fixedgl; fixedgl.activate()
        import pyglet.shapes, pyglet.window
        window = pyglet.window.Window(4, 4)
        window.on_resize(4, 4)
        pyglet.shapes.Rectangle(0, 0, 4, 4, color=(10, 20, 30)).draw()
        image = pyglet.image.get_buffer_manager().get_color_buffer().get_image_data()
        assert bytes(image.get_data("RGB", 12)) == bytes([10, 20, 30] * 16)
    """
    python(script, NO_MESA)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_draw_the_bytes_that_one_environment_does_alone(python, method):
    script = f"""
        def make():
            import gymnasium
            return gymnasium.make("InvertedPendulum-v5", render_mode="rgb_array", width=96, height=64)
        if __name__ == "__main__":
            import fixedgl; fixedgl.activate(threads=2)
            import gymnasium
            alone = make()
            alone.reset(seed=1)
            expected = alone.render()
            workers = gymnasium.vector.AsyncVectorEnv([make, make], context="{method}")
            workers.reset(seed=[1, 1])
            assert expected.std() > 5 and [frame.tobytes() for frame in workers.render()] == [expected.tobytes()] * 2
            workers.close()
    """
    assert not python(script).stderr


def test_another_opengl_is_an_error_that_changes_nothing(python):
    script = """
        import ctypes, os, fixedgl
        ctypes.CDLL("libGL.so.1")
        try:
            fixedgl.activate()
        except RuntimeError as error:
            print(error, os.environ.get("MUJOCO_GL"))
    """
    assert re.fullmatch(r"another OpenGL is loaded already: /\S+/libGL.*None\n", python(script).stdout)


@pytest.mark.parametrize("arguments", [{"threads": 0}, {"threads": 257}, {"threads": 1.5}, {"debug": "yes"}])
def test_bad_arguments_are_refused(arguments):
    before = dict(os.environ)
    with pytest.raises((ValueError, TypeError)):
        fixedgl.activate(**arguments)
    assert dict(os.environ) == before


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "egl egl True"),
        ({"MUJOCO_GL": "glfw"}, "glfw True"),
        ({"PYOPENGL_PLATFORM": "glx", "PYGLET_HEADLESS": "False"}, "glx False"),
        ({"DISPLAY": ":1"}, "egl"),
    ],
)
def test_choices_are_respected(given, expected):
    result = start(COMMAND, "run", "sh", "-c", "echo $MUJOCO_GL $PYOPENGL_PLATFORM $PYGLET_HEADLESS", **given)
    assert result.stdout.strip() == expected


def test_run_passes_on_arguments_exit_codes_and_signals():
    echo = 'echo $FIXEDGL_THREADS $FIXEDGL_DEBUG $LD_LIBRARY_PATH "$0"; exit 7'
    result = start(COMMAND, "run", "--threads", "3", "--debug", "--", "sh", "-c", echo, "--help", LD_LIBRARY_PATH="/own")
    assert (result.stdout, result.returncode) == (f"3 1 {fixedgl.LIBRARY_FOLDER}:/own --help\n", 7)
    assert start(COMMAND, "run", "sh", "-c", "kill -PIPE $$").returncode == -signal.SIGPIPE
    missing = start(COMMAND, "run", "no-such-program")
    assert missing.returncode == 127 and "cannot run no-such-program" in missing.stderr
    assert "name a program" in start(COMMAND, "run").stderr
    assert "from 1 to 256" in start(COMMAND, "run", "--threads", "0", "true").stderr


def test_c_programs_run_on_it_whichever_library_they_were_built_with(tmp_path):
    source = CAPI / "tests/later.c"
    own = start("pkg-config", "--cflags", "--libs", "osmesa", PKG_CONFIG_LIBDIR=str(fixedgl.LIBRARY_FOLDER / "pkgconfig"))
    for flags in (["-lOSMesa"], own.stdout.split()):
        subprocess.run(["gcc", source, "-o", tmp_path / "later", *flags], check=True)
        assert start(COMMAND, "run", tmp_path / "later").stdout == "refused 1.5\n"


def test_info_follows_the_affinity_and_names_a_bad_variable():
    core = str(min(os.sched_getaffinity(0)))
    result = start("taskset", "--cpu-list", core, COMMAND, "info")
    for words in ["version: 0.", "vector level: ", "threads: 1\n", str(fixedgl.LIBRARY_FOLDER), "picture is right"]:
        assert words in result.stdout
    refused = start(COMMAND, "info", FIXEDGL_THREADS="many")
    assert refused.returncode == 1 and "FIXEDGL_THREADS" in refused.stderr
