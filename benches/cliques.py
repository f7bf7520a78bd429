#!/usr/bin/env python3
"""Times the heaviest clique, and the values for each vertex, as whole processes.

    python3 benches/cliques.py [FOLDER]

It runs on `sample:huge`, and on each graph file in FOLDER.
"""

import argparse
import json
import resource
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from peers import PROGRAM, build

RUNS = 5
PATIENCE_SECONDS = 60


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    output: str


def cpu_seconds_so_far() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve(file: str, flags: str) -> Run:
    start, cpu_start = time.perf_counter(), cpu_seconds_so_far()
    command = [str(PROGRAM), "solve", file, *flags.split()]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return Run(time.perf_counter() - start, cpu_seconds_so_far() - cpu_start, output)


def medians(runs: list[Run]) -> str:
    seconds = statistics.median(run.seconds for run in runs)
    cpu_seconds = statistics.median(run.cpu_seconds for run in runs)
    return f"{seconds:.3f} s ({cpu_seconds:.3f} s)"


def print_row(file: str) -> None:
    cliques = [solve(file, f"-p clique --time {PATIENCE_SECONDS} --json") for _ in range(RUNS)]
    # Without --json only ten rows are printed, so this is the time of computing them all.
    triangles = [solve(file, "-p triangles --per-vertex") for _ in range(RUNS)]
    clique = json.loads(cliques[0].output)["clique"]
    weight = f"{'' if clique['exact'] else '≥ '}{clique['weight']:,}"
    print(f"| {Path(file).name} | {weight} | {medians(cliques)} | {medians(triangles)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    folder: Path | None = parser.parse_args().folder
    build()
    print("| Graph | Weight | Clique: time (CPU) | Triangles through each vertex: time (CPU) |")
    print("|---|--:|--:|--:|")
    for file in ["sample:huge", *map(str, sorted(folder.iterdir()) if folder else [])]:
        try:
            print_row(file)
        except subprocess.CalledProcessError:
            print(f"| {Path(file).name} | not read | | |")
    print()
    for flags in ["-p distances", "-p distances --per-vertex"]:
        print(f"sample:huge {flags}: {medians([solve('sample:huge', flags) for _ in range(RUNS)])}")


if __name__ == "__main__":
    main()
