"""How the tests start programs: each in a new process, with no display unless it is given one."""

import os
import subprocess
import sys
from pathlib import Path

CAPI = Path(__file__).resolve().parents[2]
COMMAND = str(Path(sys.executable).with_name("fixedgl"))
CLEAN = {"PATH": os.environ["PATH"]}
NO_MESA = """
maps = open("/proc/self/maps").read()
assert "libfixedgl" in maps and not any(name in maps for name in ("mesa", "_dri", "libGLdispatch"))
"""


def start(*command, **variables):
    return subprocess.run(command, env=CLEAN | variables, capture_output=True, text=True, timeout=300, check=False)
