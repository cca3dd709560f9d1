"""What a program's file shows of whether it can be given the library."""

from __future__ import annotations

import os
import shutil
import stat

from ._loader import LIBRARY_FOLDER


def _architecture(path: str) -> bytes | None:
    """An ELF file's word size, byte order and machine. None for a script, or a file that cannot be read."""
    try:
        with open(path, "rb") as file:
            header = file.read(20)
    except OSError:
        return None
    return header[4:6] + header[18:20] if header.startswith(b"\x7fELF") else None


def obstacle(program: str) -> str | None:
    """Why the loader will not preload the library into the program."""
    path = shutil.which(program)
    architecture = path and _architecture(path)
    if not path or not architecture:
        return None
    if architecture != _architecture(str(LIBRARY_FOLDER / "libfixedgl.so")):
        return "it is built for another architecture"
    status = os.stat(path)
    changes_user = status.st_mode & stat.S_ISUID and status.st_uid != os.getuid()
    changes_group = status.st_mode & stat.S_ISGID and status.st_gid != os.getgid()
    if (changes_user or changes_group) and not os.statvfs(path).f_flag & os.ST_NOSUID:
        return "it runs as another user or group, and the loader then ignores LD_PRELOAD"
    return None
