"""Puts the C library in the wheel. zig links it for an old glibc, and needs no C compiler.

FIXEDGL_WHEEL_ARCH is x86_64 or aarch64; the default is this machine's. FIXEDGL_WHEEL_FROM may name a folder that
capi/install has made, whose library is then taken as it is, for a wheel that suits only this machine.
"""

import json
import os
import platform
import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PROJECT = Path(__file__).resolve().parent.parent
# A source distribution has the Rust workspace inside it. In a checkout, the workspace is around it.
CAPI = PROJECT / "workspace/capi" if (PROJECT / "workspace").is_dir() else PROJECT
GLIBC = "2.17"
PT_DYNAMIC = 2
DT_NEEDED = 1
DT_AUXILIARY = 0x7FFFFFFD


def build_library(arch: str) -> tuple[Path, Path]:
    """Gives the library, and the gl.h that its build has written."""
    if shutil.which("cargo") is None:
        sys.exit("Building fixedgl needs Rust 1.95 or later, and cargo is not on the PATH. A built wheel needs no Rust.")
    command = ["cargo-zigbuild", "zigbuild", "--release", "--target", f"{arch}-unknown-linux-gnu.{GLIBC}"]
    variables = {"CARGO_ZIGBUILD_PYTHON_PATH": sys.executable, "CARGO_PROFILE_RELEASE_STRIP": "symbols"}
    output = subprocess.check_output(
        [*command, "--message-format", "json-render-diagnostics"], cwd=CAPI, env=os.environ | variables, text=True
    )
    messages = [json.loads(line) for line in output.splitlines() if "fixedgl-capi" in line]
    library = next(name for message in messages for name in message.get("filenames", []) if name.endswith("_capi.so"))
    generated = next(message["out_dir"] for message in messages if "out_dir" in message)
    return Path(library), Path(generated, "gl.h")


def compiler(arch: str) -> list[str]:
    return [sys.executable, "-m", "ziglang", "cc", "-target", f"{arch}-linux-gnu.{GLIBC}", "-shared", "-s"]


def make_dependency_optional(library: Path) -> None:
    """Turns the first DT_NEEDED of a 64-bit library into DT_AUXILIARY, for which zig has no option."""
    image = bytearray(library.read_bytes())
    (headers,) = struct.unpack_from("<Q", image, 32)
    size, count = struct.unpack_from("<HH", image, 54)
    segments = (struct.unpack_from("<I4xQ", image, headers + index * size) for index in range(count))
    dynamic = next(offset for kind, offset in segments if kind == PT_DYNAMIC)
    entry = next(at for at in range(dynamic, len(image), 16) if struct.unpack_from("<Q", image, at)[0] == DT_NEEDED)
    struct.pack_into("<Q", image, entry, DT_AUXILIARY)
    library.write_bytes(image)


def add_names(folder: Path, arch: str) -> None:
    """A wheel cannot hold links, so each name is an empty library that depends on the real one.

    Each also has its name as its soname. That is how dlopen finds one that is loaded already, whatever the path.
    """
    linker = [*compiler(arch), "-nostdlib"]
    with tempfile.TemporaryDirectory() as work:
        Path(work, "empty.c").touch()

        def link(output: Path, *options: str) -> None:
            subprocess.run([*linker, "-o", output, f"-Wl,-soname,{output.name}", "empty.c", *options], cwd=work, check=True)

        # They link with a likeness of the real one, whose own soname depends on the compiler.
        link(Path(work, "libfixedgl.so"))
        # Some libraries call Xlib and link only libGL or libGLX. Before glibc 2.32, dlopen crashes on a library with
        # an optional dependency, so that is left to one which nothing opens by name.
        xlib = folder / "optional-xlib.so"
        link(Path(work, "libX11.so.6"))
        link(xlib, "-Wl,--no-as-needed", "libX11.so.6")
        make_dependency_optional(xlib)
        link(Path(work, "libm.so.6"))
        brought_in = {"libGL": [str(xlib)], "libGLX": [str(xlib)], "libOSMesa": ["libm.so.6"]}
        # Unlike a RUNPATH, an RPATH comes before LD_LIBRARY_PATH, which may lead to a second copy.
        beside = ["-Wl,--disable-new-dtags", "-Wl,-rpath,$ORIGIN"]
        for name in (CAPI / "library-names.txt").read_text().split():
            extra = brought_in.get(name.split(".")[0], [])
            link(folder / name, *beside, "-Wl,--no-as-needed", "-L.", "-lfixedgl", *extra)


def add_dlopen(folder: Path, arch: str) -> None:
    output = folder / "libfixedgl_dlopen.so"
    subprocess.run([*compiler(arch), "-O2", "-o", output, CAPI / "preload/dlopen.c", "-ldl"], check=True)


def add_headers(folder: Path, gl_header: Path) -> None:
    shutil.copytree(CAPI / "include", folder / "include")
    fallback = folder / "include/fallback/GL"
    fallback.mkdir(parents=True)
    shutil.copy(gl_header, fallback)
    (fallback / "glext.h").write_text("#include <GL/gl.h>\n")
    (folder / "pkgconfig").mkdir()
    (folder / "pkgconfig/osmesa.pc").write_text((CAPI / "osmesa.pc").read_text().replace("-lOSMesa", "-lfixedgl"))


# hatchling's releases differ in the number of its type parameters.
class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        arch = os.environ.get("FIXEDGL_WHEEL_ARCH") or platform.machine()
        if sys.platform != "linux" or arch not in ("x86_64", "aarch64"):
            sys.exit(f"fixedgl's C library is for Linux on x86_64 and aarch64, not {sys.platform} on {arch}.")
        if version == "editable":
            sys.exit("fixedgl cannot be installed as editable, because its library is built into the wheel.")
        if installed := os.environ.get("FIXEDGL_WHEEL_FROM"):
            library, gl_header = Path(installed, "libfixedgl.so"), Path(installed, "include/fallback/GL/gl.h")
            system = "linux"
        else:
            library, gl_header = build_library(arch)
            system = f"manylinux_{GLIBC.replace('.', '_')}"
        self.staging = tempfile.TemporaryDirectory()
        folder = Path(self.staging.name)
        shutil.copy(library, folder / "libfixedgl.so")
        add_names(folder, arch)
        add_dlopen(folder, arch)
        add_headers(folder, gl_header)
        build_data["force_include"][str(folder)] = "fixedgl/lib"
        build_data.update(pure_python=False, tag=f"py3-none-{system}_{arch}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.staging.cleanup()
