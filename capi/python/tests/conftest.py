import sys
import textwrap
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
