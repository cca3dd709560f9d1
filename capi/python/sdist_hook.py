"""Puts the Rust workspace in the source distribution, as `workspace/`. Most of it lies outside this project's folder."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

WORKSPACE = Path(__file__).resolve().parents[2]
COMPILED = ["Cargo.*", "build.rs", "README.md", "src/**/*"]
COMPILED_FOR_C = ["Cargo.toml", "library-names.txt", "osmesa.pc", "build/*.rs", "include/**/*", "preload/*", "src/**/*"]
# cargo refuses a workspace that lacks a member, or the source of a target.
NAMED_IN_MANIFESTS = [f"{folder}/**/{name}" for folder in ("benches", "examples", "tests") for name in ("*.rs", "Cargo.toml")]


# hatchling's releases differ in the number of its type parameters.
class WorkspaceHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        unpacked = Path(self.root, "workspace")
        root = unpacked if unpacked.is_dir() else WORKSPACE
        for pattern in [*COMPILED, *(f"capi/{name}" for name in COMPILED_FOR_C), *NAMED_IN_MANIFESTS]:
            for file in filter(Path.is_file, root.glob(pattern)):
                build_data["force_include"][str(file)] = f"workspace/{file.relative_to(root)}"
