"""How the tests start programs: each in a new process, with no display unless it is given one."""

import os
import subprocess
import sys
from pathlib import Path

CAPI = Path(__file__).resolve().parents[2]
COMMAND = str(Path(sys.executable).with_name("fixedgl"))
CLEAN = {"PATH": os.environ["PATH"]}
NAMES = [name for name in (CAPI / "library-names.txt").read_text().split() if "fixedgl" not in name]
BALL = """
model = mujoco.MjModel.from_xml_string('<mujoco><worldbody><geom size="1" rgba="1 0 0 1"/></worldbody></mujoco>')
with mujoco.Renderer(model, 24, 24) as renderer:
    mujoco.mj_forward(model, data := mujoco.MjData(model))
    renderer.update_scene(data)
    red, green, _ = renderer.render()[12, 12]
assert red > 100 > green
"""
CONTROL_BALL = """
physics = dm_control.mujoco.Physics.from_xml_string('<mujoco><worldbody><geom size="1" rgba="1 0 0 1"/></worldbody></mujoco>')
red, green, _ = physics.render(24, 24)[12, 12]
assert red > 100 > green
"""
NO_MESA = """
maps = open("/proc/self/maps").read()
assert "libfixedgl" in maps and not any(name in maps for name in ("mesa", "_dri", "libGLdispatch"))
"""


def start(*command, **variables):
    return subprocess.run(command, env=CLEAN | variables, capture_output=True, text=True, timeout=300, check=False)


def compile_c(output: Path, source: str, *options: object) -> Path:
    command = ["gcc", "-o", output, "-x", "c", "-", "-x", "none", "-Wl,--no-as-needed", *map(str, options)]
    subprocess.run(command, input=source, text=True, check=True)
    return output
