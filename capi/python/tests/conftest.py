import subprocess
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

import pytest
from support import start


@pytest.fixture
def python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*parts, **variables):
        Path("script.py").write_text("\n".join(map(textwrap.dedent, parts)))
        result = start(sys.executable, "script.py", **variables)
        assert result.returncode == 0, result.stderr
        return result

    return run


@pytest.fixture(scope="session")
def display() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "320x240x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield f":{int(server.stdout.readline())}"
        server.terminate()
