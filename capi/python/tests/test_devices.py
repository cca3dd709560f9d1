"""A program that has picked a GPU by its number gets the CPU."""

from __future__ import annotations

import pytest
from support import BALL, COMMAND, CONTROL_BALL, NO_MESA, start

ACTIVATE = "import fixedgl; fixedgl.activate()"
UUIDS = ["GPU-8f6e4a9c-aaaa-bbbb-cccc-ddddeeeeffff", "GPU-1f2e3a9c-aaaa-bbbb-cccc-ddddeeeeffff"]
QUERY = """
    import ctypes
    query, count, devices = ctypes.CDLL("libEGL.so.1").eglQueryDevicesEXT, ctypes.c_int(), (ctypes.c_void_p * 4)()
    print(query(0, None, ctypes.byref(count)), count.value)
    print(query(3, devices, ctypes.byref(count)), count.value, sum(map(bool, devices)))
"""


@pytest.mark.parametrize("visible", ["3", "2,3", "7,0", "12", "-1", "", "2, 3", UUIDS[0], ",".join(UUIDS)])
def test_robosuites_rules_lead_to_a_device(python, visible: str) -> None:
    # robosuite needs an older MuJoCo than the other tests do, so its rules are stated here.
    script = f"""
        import os, mujoco.egl
        visible, chosen = os.environ["CUDA_VISIBLE_DEVICES"], os.environ.get("MUJOCO_EGL_DEVICE_ID")
        assert visible == {visible!r}
        assert chosen is None or all(chosen.isdigit() and chosen in gpu for gpu in visible.split(",") if len(gpu) > 2)
        assert chosen is None or not visible or chosen in visible
        for index in (chosen or visible).split(","):
            assert int(index) in range(len(mujoco.egl.EGL.eglQueryDevicesEXT()))
    """
    python(ACTIVATE, script, BALL, NO_MESA, CUDA_VISIBLE_DEVICES=visible)


@pytest.mark.parametrize("variable", ["MUJOCO_EGL_DEVICE_ID", "EGL_DEVICE_ID"])
def test_mujoco_and_dm_control_take_a_gpus_number(python, variable: str) -> None:
    python(ACTIVATE, "import dm_control.mujoco, mujoco", BALL, CONTROL_BALL, NO_MESA, **{variable: "3"})


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        # A worker that is later given only GPU 3 would fail robosuite's assertion if it inherited a 2.
        ({"CUDA_VISIBLE_DEVICES": "2,3"}, "16 unset"),
        ({"CUDA_VISIBLE_DEVICES": "none"}, "16 unset"),
        ({"CUDA_VISIBLE_DEVICES": ""}, "16 0"),
        ({"CUDA_VISIBLE_DEVICES": "", "MUJOCO_EGL_DEVICE_ID": "5", "FIXEDGL_EGL_DEVICES": "8"}, "8 5"),
    ],
)
def test_run_sets_only_what_it_must(given: dict[str, str], expected: str) -> None:
    result = start(COMMAND, "run", "sh", "-c", "echo $FIXEDGL_EGL_DEVICES ${MUJOCO_EGL_DEVICE_ID-unset}", **given)
    assert result.stdout.strip() == expected


def test_the_list_has_the_length_that_is_asked_for_and_fits_its_room(python) -> None:
    assert python(ACTIVATE, QUERY).stdout == "1 16\n1 3 3\n"
    assert python(ACTIVATE, "import os; del os.environ['FIXEDGL_EGL_DEVICES']", QUERY).stdout == "1 1\n1 1 1\n"


@pytest.mark.parametrize("value", ["0", "257", "many"])
def test_a_bad_length_is_named_once(python, value: str) -> None:
    result = python(ACTIVATE, QUERY, FIXEDGL_EGL_DEVICES=value)
    assert result.stdout == "0 0\n0 0 0\n"
    assert result.stderr.count(f'FIXEDGL_EGL_DEVICES must be from 1 to 256, not "{value}"') == 1
