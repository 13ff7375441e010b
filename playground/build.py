"""Builds the playground as a static site: python playground/build.py [FOLDER]"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
SOURCE = HERE / "source"
MANIFEST = "playground.json"
"""Tells the page what there is to load, and marks a folder as a built site."""

_MODULES = ("page_hints.py",)
"""What bridge.py imports from this folder."""
_PYODIDE_SCRIPTS = ("pyodide.mjs", "pyodide.asm.mjs")
_PYODIDE_DATA = ("pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the playground as a static site.")
    parser.add_argument(
        "folder", nargs="?", type=Path, default=HERE / "site", help="default: playground/site"
    )
    folder = parser.parse_args().folder
    is_free = not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))
    if not (is_free or (folder / MANIFEST).is_file()):
        sys.exit(f"{folder} exists and is not a built playground; name a new folder")
    try:
        with tempfile.TemporaryDirectory() as scratch:
            site = Path(scratch, "site")
            _build(site)
            shutil.copytree(site, folder, dirs_exist_ok=True)
    except OSError as error:
        sys.exit(f"cannot build the playground: {error}")
    print(f"Built. To serve it: python -m http.server --bind 127.0.0.1 --directory {folder}")


def _build(site: Path) -> None:
    (site / "pyodide").mkdir(parents=True)
    _run("npm", "install", "--ignore-scripts", "--loglevel=error")
    entries = [SOURCE / name for name in ("main.js", "worker.js", "playground.css")]
    options = ["--bundle", "--minify", "--format=esm", "--log-level=warning", f"--outdir={site}"]
    _run("npx", "--no-install", "esbuild", *entries, *options)
    shutil.copy(SOURCE / "index.html", site)
    for name in (*_PYODIDE_SCRIPTS, *_PYODIDE_DATA):
        # A module must be served as JavaScript, and many servers have no type for .mjs.
        served = site / "pyodide" / name.replace(".mjs", ".js")
        shutil.copy(ROOT / "node_modules" / "pyodide" / name, served)

    wheels = site / "wheels"
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", f"--wheel-dir={wheels}"]
    _run(*pip, "--requirement", HERE / "requirements.txt", ROOT)

    fetched = [*sorted(wheels.iterdir()), *[site / "pyodide" / name for name in _PYODIDE_DATA]]
    manifest = {
        "sizes": {path.relative_to(site).as_posix(): path.stat().st_size for path in fetched},
        "bridge": (HERE / "bridge.py").read_text("utf-8"),
        "modules": {name: (HERE / name).read_text("utf-8") for name in _MODULES},
        "examples": _examples(),
    }
    (site / MANIFEST).write_text(json.dumps(manifest), "utf-8")


def _examples() -> dict[str, dict[str, str]]:
    def example(path: Path) -> dict[str, str]:
        cards = path.with_suffix(".cards")
        data = cards.read_text("utf-8") if cards.exists() else ""
        return {"program": path.read_text("utf-8"), "cards": data, "dialect": "auto"}

    paths = sorted((ROOT / "programs").iterdir())
    return {path.name: example(path) for path in paths if path.suffix in (".alg", ".a60")}


def _run(program: str, *arguments: str | Path) -> None:
    if not (found := shutil.which(program)):
        sys.exit(f"cannot build the playground: {program} is needed; it comes with Node.js")
    if subprocess.run([found, *arguments], cwd=ROOT, check=False).returncode:
        sys.exit(f"cannot build the playground: {Path(program).name} failed, as it says above")


if __name__ == "__main__":
    main()
