"""Leads the dynamic loader to the library, in this process and in its children."""

from __future__ import annotations

import ctypes
import functools
import hashlib
import os
import re
import tempfile
from pathlib import Path
from typing import Any

LIBRARY_FOLDER = Path(__file__).resolve().parent / "lib"
"""It holds the library under each of its names, with `include/` and `pkgconfig/`."""

_LIBRARY = "libfixedgl.so"
_DLOPEN = "libfixedgl_dlopen.so"
_OPENGL_NAME = re.compile(r"lib(GL|GLX|EGL|OpenGL|OSMesa|fixedgl)(-[0-9a-f]+)?\.so")
_SYSTEM_OPENGL_NAME = re.compile(r"lib(GL|GLX|EGL|OpenGL|OSMesa)\.so\.")
# The loader's variables have separators and substitutions, and no way to quote them.
_UNQUOTABLE = re.compile(r"[ :;$]")


def _names() -> list[str]:
    """The real library is first. Each of the others is an empty one whose soname is its name."""
    return [_LIBRARY, *sorted({file.name for file in LIBRARY_FOLDER.glob("lib*.so*")} - {_LIBRARY, _DLOPEN})]


def _link_in(parent: Path) -> Path:
    parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = parent.lstat()
    # Whoever can replace the link can choose the code that programs load.
    if status.st_uid != os.geteuid() or status.st_mode & 0o022:
        raise PermissionError("others can change it")
    link = parent / hashlib.sha256(bytes(LIBRARY_FOLDER)).hexdigest()[:16]
    try:
        link.symlink_to(LIBRARY_FOLDER)
    except FileExistsError:
        if link.resolve() != LIBRARY_FOLDER:
            raise
    return link


def _plain_folder() -> Path:
    """A path to the library folder that the loader's variables can hold."""
    if not _UNQUOTABLE.search(str(LIBRARY_FOLDER)):
        return LIBRARY_FOLDER
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    failures = []
    for parent in (Path(cache, "fixedgl"), Path(tempfile.gettempdir(), f"fixedgl-{os.geteuid()}")):
        try:
            if _UNQUOTABLE.search(str(parent)) or not parent.is_absolute():
                raise OSError("its path is no better")
            return _link_in(parent)
        except OSError as error:
            failures.append(f"{parent} ({error.strerror or error})")
    raise RuntimeError(
        f"the loader cannot take the path {LIBRARY_FOLDER}, which has a space, ':', ';' or '$', and no link to it "
        f"can be made in {' or '.join(failures)}. Set XDG_CACHE_HOME to a folder of your own with a plain path."
    )


def _entries(variable: str, separators: str) -> list[str]:
    return [entry for entry in re.split(f"[{separators}]", os.environ.get(variable, "")) if entry]


def displaced_preloads() -> list[str]:
    """The other OpenGLs in LD_PRELOAD. They cannot stay: libglvnd's libGL does not load beside our libGLX."""
    entries = [Path(entry) for entry in _entries("LD_PRELOAD", " :")]
    opengls = [path for path in entries if _OPENGL_NAME.match(path.name) or path.name.startswith("libfixedgl")]
    return [str(path) for path in opengls if path.resolve().parent != LIBRARY_FOLDER]


def loader_variables() -> dict[str, str]:
    """A launcher's own LD_LIBRARY_PATH, or a program's RPATH, overrides ours. Preloading comes before both."""
    folder = _plain_folder()
    ours = [str(folder / name) for name in [*_names(), _DLOPEN]]
    dropped = {*ours, *displaced_preloads()}
    # The user's own stay first, where tracers and sanitizers must be.
    kept = [entry for entry in _entries("LD_PRELOAD", " :") if str(Path(entry)) not in dropped]
    searched = [entry for entry in _entries("LD_LIBRARY_PATH", ":") if entry != str(folder)]
    changes = {"LD_PRELOAD": ":".join([*kept, *ours]), "LD_LIBRARY_PATH": ":".join([str(folder), *searched])}
    # AddressSanitizer would refuse to start behind any preloaded library, in case that has a malloc.
    if "verify_asan_link_order" not in (options := os.environ.get("ASAN_OPTIONS", "")):
        changes["ASAN_OPTIONS"] = f"verify_asan_link_order=0:{options}".rstrip(":")
    return changes


def other_opengl() -> Path | None:
    """An OpenGL library in this process that is not this package's."""
    for line in os.fsdecode(Path("/proc/self/maps").read_bytes()).splitlines():
        path = Path(line.split(maxsplit=5)[-1])
        if _OPENGL_NAME.match(path.name) and path.parent != LIBRARY_FOLDER:
            return path
    return None


@functools.cache
def _redirect_ctypes() -> None:
    """Does for ctypes what libfixedgl_dlopen.so does for children. conda's `find_library` gives whole paths."""
    original = ctypes.CDLL.__init__

    @functools.wraps(original)
    def initialize(self: ctypes.CDLL, name: Any, *arguments: Any, **named: Any) -> None:
        path = os.fsdecode(name) if isinstance(name, (str, bytes, os.PathLike)) else ""
        if "/" in path and os.path.exists(path) and _SYSTEM_OPENGL_NAME.match(Path(path).resolve().name):
            name = "libGL.so.1"
        original(self, name, *arguments, **named)

    ctypes.CDLL.__init__ = initialize  # type: ignore[method-assign]


def library() -> ctypes.CDLL:
    """The real library alone. `dlopen` takes any path as it is, but for a `$`."""
    folder = _plain_folder() if "$" in str(LIBRARY_FOLDER) else LIBRARY_FOLDER
    return ctypes.CDLL(str(folder / _LIBRARY))


def load() -> None:
    """The loader has read its variables already, but it matches a name with the loaded libraries before it searches."""
    folder = _plain_folder()
    for name in _names():
        ctypes.CDLL(str(folder / name))
    _redirect_ctypes()
