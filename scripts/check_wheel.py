"""Build the wheel, install it outside the checkout, and see that `coterie demo` works from it.

An argument names something else to install, such as `git+file:///path/to/clone`. Run it with the
Python of `.venv`: the pinned runtime packages, and no others, are borrowed from there.
"""

import os
import subprocess
import sys
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).parents[1]
PINS = ROOT / "requirements/runtime.txt"


def borrow(packages):
    """Linking takes no time, and pip still checks that they are all that the wheel asks for."""
    pinned = {line.split("==")[0] for line in PINS.read_text().splitlines()}
    for found in metadata.distributions():
        if found.name.lower().replace("_", "-").replace(".", "-") in pinned:
            for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
                if not (packages / top).exists():
                    (packages / top).symlink_to(found.locate_file(top))


def install(folder, requirement):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder / "env"], check=True)
    borrow(Path(sysconfig.get_path("purelib", vars={"base": folder / "env"})))
    if requirement is None:
        build = [sys.executable, "-m", "build", "--outdir", folder, ROOT]
        subprocess.run([*build, "--wheel"], check=True, stdout=subprocess.DEVNULL)
        requirement = next(folder.glob("*.whl"))
    pip = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python", "install"]
    subprocess.run([*pip, "--quiet", "--no-compile", "--constraint", PINS, requirement], check=True)
    return folder / "env/bin/coterie"


def try_demo(command, folder):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("NEO4J_", "PYTHON"))}
    options = {
        "cwd": folder,
        "env": inherited | {"COTERIE_HOME": str(folder / "home")},
        "text": True,
    }
    with subprocess.Popen(
        [command, "demo", "--port", "0"], stdout=subprocess.PIPE, **options
    ) as demo:
        try:
            query = next(line.split("'")[1] for line in demo.stdout if " cypher '" in line)
            answer = subprocess.check_output([command, "cypher", query], **options)
        finally:
            demo.terminate()
            demo.communicate()
    after = subprocess.run([command, "cypher", "RETURN 1"], capture_output=True, **options)
    if "KarateCminer_1" not in answer or demo.returncode or not after.returncode:
        sys.exit(f"The installed demo is wrong, or left its Neo4j running:\n{answer}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        try_demo(install(Path(scratch), next(iter(sys.argv[1:]), None)), Path(scratch))
    print("The installed package runs its demo.")
