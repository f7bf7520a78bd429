#!/usr/bin/env python3
"""Times all distances under edge weights beside scipy, igraph and rustworkx.

    python3 benches/edge_weights.py FOLDER

FOLDER holds rome99.gr (9th DIMACS Challenge) and out.opsahl-usairport (KONECT). Every cell of
graphexpr's matrix is also compared with scipy's. The peers are installed as for peers.py.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import peers

FILES = ["rome99.gr", "out.opsahl-usairport"]


def run(file: Path, matrix: Path) -> bool:
    """Prints one row, and returns whether all distances agree."""
    peers.graphexpr("solve", file, "--edge-weights", "-o", matrix)
    command = [peers.PYTHON, peers.HERE / "edge_weight_solvers.py", file, matrix]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    times = {name: float(seconds) for name, seconds in map(str.split, done.stdout.splitlines())}
    ours = times.pop("graphexpr")
    shown = ", ".join(f"{name} {seconds:.2g} s" for name, seconds in times.items())
    ratio = min(times.values()) / ours
    print(f"| {file.name} | {ours:.2g} s | {shown} | {ratio:.1f}× |", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description="Time all distances under edge weights.")
    parser.add_argument("folder", type=Path, help=f"a folder with {' and '.join(FILES)}")
    folder = parser.parse_args().folder
    peers.build()
    peers.install_peers()
    print("| Graph | graphexpr | Peers | Ratio |\n|---|--:|---|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        agreed = [run(folder / name, Path(scratch) / "matrix.npy") for name in FILES]
    print("\nAll distances agree." if all(agreed) else "\nSOME DISTANCES DIFFER.")
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
