#!/usr/bin/env python3
"""Lint the given files, or all that git knows or would add. Any finding is a failure.

C and C++ need a configured build folder. Java and C# are linted by their compilers, in the build.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
Command = list[str]
# From version 22 on it skips system headers, in which older ones spend most of their time.
CLANG_TIDY = shutil.which("clang-tidy-22") or "clang-tidy"
# The parts of lib. Each may include only itself and those before it.
LAYERS = ["display", "model", "stowage", "plan", "control", "sequence", "search/tuning.h",
          "search/util", "search/data", "search/solution", "search/rules", "search/working",
          "search/insert", "search/moves", "search/anneal", "search/driver", "search", "solve",
          "wire", "export"]
# The same for tools/hpso.
PROGRAM_LAYERS = ["system", "text", "standard", "formats", "tables", "workbook", "routing",
                  "import", "mapping", "roll", "sketch", "commands", "main.cpp"]
# All that the program may include of lib. For the rest it has the C ABI.
SHARED_WITH_PROGRAM = ("display/", "model/spelling.h")


@dataclass
class Unit:
    """Sources of one build target. Linted together, they parse their heavy headers only once."""

    flags: list[str]
    sources: list[Path] = field(default_factory=list)


def project_files() -> list[Path]:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
    return [ROOT / name for name in names if (ROOT / name).is_file()]


def is_script(path: Path, suffix: str, interpreter: bytes) -> bool:
    if path.suffix:
        return path.suffix == suffix
    with path.open("rb") as file:
        return re.match(rb"#!.*\b" + interpreter, file.readline()) is not None


def build_units(build: Path) -> dict[str, Unit]:
    units: dict[str, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words, source = shlex.split(entry["command"]), Path(entry["file"])
        target = Path(words[words.index("-o") + 1].split(".dir/")[0]).name
        sources = [source]
        if source.parent.name == "Unity":
            sources = [Path(name) for name in re.findall(r'#include "(.+)"', source.read_text())]
        flags = []
        for before, word in zip(words, words[1:]):
            if word.startswith(("-I", "-D", "-isystem", "-std=")) or before == "-isystem":
                flags.append(word)
        suffix = ".c" if source.suffix == ".c" else ".cpp"
        units.setdefault(target + suffix, Unit(flags)).sources += sources
    return units


def sources_to_tidy(files: list[Path], units: dict[str, Unit]) -> set[Path]:
    """The files themselves; for a header, the sources beside it."""
    folders = {path.parent for path in files if path.suffix == ".h"}
    known = {source for unit in units.values() for source in unit.sources}
    return {path for path in known if path in files or path.parent in folders}


def tidy_commands(files: list[Path], build: Path) -> list[Command]:
    if not any(path.suffix in (".c", ".cpp", ".h") for path in files):
        return []
    subprocess.run(["cmake", "--build", build, "--target", "hpso_generated"], check=True,
                   stdout=subprocess.DEVNULL)
    units = build_units(build)
    left = sources_to_tidy(files, units)
    folder = build / "lint"
    folder.mkdir(exist_ok=True)
    ours = f"^{re.escape(str(ROOT))}/(bindings|capi|examples|lib|tests|tools)/"
    commands = []
    # The longest first, so that no processor is left waiting at the end.
    for name, unit in sorted(units.items(), key=lambda item: -len(item[1].sources)):
        sources = [source for source in unit.sources if source in left]
        left -= set(sources)
        if sources:
            (folder / name).write_text("".join(f'#include "{source}"\n' for source in sources))
            commands.append([CLANG_TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                             f"--header-filter={ours}", str(folder / name), "--", *unit.flags])
    return commands


def other_commands(files: list[Path], build: Path) -> list[Command]:
    formatted = [str(path) for path in files if path.suffix in (".c", ".cpp", ".h", ".java")]
    shell = [str(path) for path in files if is_script(path, ".sh", rb"(ba)?sh")]
    python = [path for path in files if is_script(path, ".py", rb"python")]
    commands = [
        (["clang-format", "--dry-run", "--Werror"], formatted),
        (["shellcheck", "--external-sources", "--source-path=SCRIPTDIR"], shell),
        (["flake8"], [str(path) for path in python]),
    ]
    # One run per folder, because scripts in different folders may share a name.
    typed = [path for path in python if ROOT / "tests" not in path.parents]
    for folder in sorted({path.parent for path in typed}):
        cache = build / "lint" / "mypy" / folder.name
        commands.append((["mypy", "--strict", "--scripts-are-modules", f"--cache-dir={cache}"],
                         [str(path) for path in typed if path.parent == folder]))
    return [command + names for command, names in commands if names]


def javascript_commands(files: list[Path]) -> list[Command]:
    page = ROOT / "lib/export/page"
    if not any(path.parent == page for path in files):
        return []
    # Only Debian's own build of Node.js knows where Debian keeps its modules.
    return [["env", "NODE_PATH=/usr/share/nodejs", "eslint", "--format=unix", str(page)],
            ["tsc", "--project", str(page.parent)]]


def layer_of(name: str, layers: list[str]) -> int | None:
    """The rank of a relative path. A folder's own files come after its subfolders."""
    matches = [layer for layer in layers if name == layer or name.startswith(layer + "/")]
    return layers.index(max(matches, key=len)) if matches else None


def layer_faults(files: list[Path], folder: str, layers: list[str]) -> list[str]:
    faults = []
    for path in files:
        if ROOT / folder not in path.parents or path.suffix not in (".cpp", ".h"):
            continue
        name = path.relative_to(ROOT / folder).as_posix()
        own = layer_of(name, layers)
        if own is None or (layers[own] == "search" and name.count("/") > 1):
            faults.append(f"{folder}/{name} is in no layer that {Path(__file__).name} lists")
            continue
        for header in re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE):
            if (ROOT / folder / header).is_file():
                if (layer_of(header, layers) or 0) > own:
                    faults.append(f"{folder}/{name} includes {header}, which is in a later layer")
            elif (ROOT / "lib" / header).is_file() and not header.startswith(SHARED_WITH_PROGRAM):
                faults.append(f"{folder}/{name} includes {header}, which is private to lib")
    return faults


def passes(command: Command) -> bool:
    try:
        run = subprocess.run(command, cwd=ROOT, text=True, stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT)
    except FileNotFoundError:
        print(f"{command[0]} is missing: run tools/setup/install-packages.sh thorough")
        return False
    if run.returncode != 0:
        print(f"{command[0]} failed:\n{run.stdout}", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="files or folders; default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="default: build")
    parser.add_argument("--jobs", "-j", type=int, default=len(os.sched_getaffinity(0)))
    arguments = parser.parse_args()
    wanted = {path.resolve() for path in arguments.files} or {ROOT}
    for path in wanted:
        if not path.exists():
            parser.error(f"{path} does not exist")
    files = [path for path in project_files() if wanted & {path, *path.parents}]
    build = arguments.build.resolve()
    commands = tidy_commands(files, build) + other_commands(files, build)
    commands += javascript_commands(files)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        failures = list(pool.map(passes, commands)).count(False)
    for fault in (layer_faults(files, "lib", LAYERS)
                  + layer_faults(files, "tools/hpso", PROGRAM_LAYERS)):
        print(fault)
        failures += 1
    print(f"lint: {len(commands)} runs over {len(files)} files, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
