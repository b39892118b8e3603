import importlib
import os
import pkgutil
import re
import sys
import tempfile
from pathlib import Path

from . import Bench


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    name = model[1] if model else os.uname().machine
    return f"{name}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}"


def main() -> None:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    known = [module.name for module in modules if not module.name.startswith("_")]
    names = [word for word in sys.argv[1:] if word in known]
    folders = [
        Path(os.environ["CALLERS_FOLDER"], word) for word in sys.argv[1:] if word not in known
    ]
    if len(folders) > 1 or not all((folder / "truth.tsv").exists() for folder in folders):
        sys.exit(
            f"Usage: scripts/benchmark [NAME...] [FOLDER]; the names are {', '.join(known)},"
            " and FOLDER has photographs and a truth.tsv"
        )
    names = names or (["photos"] if folders else known)
    print(describe_machine())
    missed_goals = 0
    for name in names:
        module = importlib.import_module(f".{name}", __package__)
        print(f"\n{name}: {str(module.__doc__).splitlines()[0]}", flush=True)
        with tempfile.TemporaryDirectory(prefix="pclbar-bench-") as folder:
            bench = Bench(Path(folder), folders[0] if folders else None)
            module.main(bench)
        missed_goals += bench.missed_goals
    sys.exit(1 if missed_goals else 0)


main()
