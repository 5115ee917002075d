"""Builds the program into the wheel. That takes the .NET SDK; using the wheel does not."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

# A source distribution holds its own copy of the repository's SOURCES.
ROOT = HERE / "repository" if (HERE / "repository").is_dir() else HERE.parent
SOURCES = [
    "Directory.Build.props",
    "Directory.Packages.props",
    "README.md",
    "experiments",
    "global.json",
    "hocon",
    "python/nomacluster/_frames.py",
    "src",
]

LEFT_OUT = shutil.ignore_patterns("*.pdb", "*.xml")


def runtime() -> str:
    """This machine, as .NET names it."""
    processors = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}
    systems = {"linux": "linux", "darwin": "osx", "win32": "win"}
    processor = processors.get(platform.machine().lower())
    system = systems.get(sys.platform)
    if processor is None or system is None:
        sys.exit(f"nomacluster runs on Linux, macOS and Windows, on x64 and Arm64; this is {platform.platform()}")
    if "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or ""):
        system = "linux-musl"
    return f"{system}-{processor}"


def publish(target: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit("building nomacluster needs the .NET 10 SDK (https://dot.net); a built wheel does not")

    # The same switch as in a build of the checkout.
    precompile = os.environ.get("Precompile", "").lower() != "false"

    # Apart from the checkout's own bin and obj, which are built for another runtime.
    with tempfile.TemporaryDirectory(prefix="noma-") as scratch:
        output = Path(scratch, "program")
        command = [
            *[dotnet, "publish", "src/Noma.Cli", "--configuration", "Release", "--runtime", runtime()],
            *["--self-contained", "--artifacts-path", scratch, "--output", str(output), "-nodeReuse:false"],
            *["-p:PackAsTool=false", f"-p:PublishReadyToRun={precompile}"],
            # A newer SDK's new warning must not stop an installation.
            *["-p:RunAnalyzers=false", "-p:EnforceCodeStyleInBuild=false", "-p:TreatWarningsAsErrors=false"],
        ]
        # No compiler server outlives the installation, unless the environment asks for one.
        environment = {"UseSharedCompilation": "false", **os.environ, "DOTNET_CLI_USE_MSBUILD_SERVER": "0"}
        if subprocess.call(command, cwd=ROOT, env=environment) != 0:
            sys.exit("`dotnet publish` failed, as shown above. It needs the .NET 10 SDK, and packages from NuGet.")
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(output, target, ignore=LEFT_OUT)


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        package = HERE if getattr(self, "editable_mode", False) else Path(self.build_lib)
        publish(package / "nomacluster" / "program")


class SourcesWithProgram(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for name in SOURCES:
            copy = Path(base_dir, "repository", name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, copy, ignore=shutil.ignore_patterns("bin", "obj", "__pycache__"))
            else:
                shutil.copy(ROOT / name, copy)


class ForOnePlatform(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        # Python on macOS may be built for both processors, but the program is for one.
        system = f"macosx_14_0_{platform.machine()}" if sys.platform == "darwin" else super().get_tag()[2]
        return "py3", "none", system


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    distclass=ForOnePlatform,
    cmdclass={"build_py": BuildWithProgram, "sdist": SourcesWithProgram, "bdist_wheel": WheelForAnyPython},
)
