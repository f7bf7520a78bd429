#!/usr/bin/env python3
"""How time and memory grow on generated instances: `python3 benches/scaling.py`."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peers import PROGRAM, build, graphexpr

RUNS = 21
SIZES = [100_000, 1_000_000]
QUESTIONS = [
    ("triangles", "json", "-p triangles"),
    ("negative cycle", "json", "-p negative-cycle"),
    ("one shortest path", "json", "--from v1 --to v99999"),
    ("matching", "json", "-p matching"),
    ("components", "json", "-p components"),
    ("negative cycle, from YAML", "yaml", "-p negative-cycle"),
]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    answer: dict[str, Any]

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s | {self.megabytes:,.0f} MB"


def measure_once(file: Path, flags: str, program: Path = PROGRAM) -> Cost:
    return measure_command([str(program), "solve", str(file), *flags.split(), "--json"])


def measure_command(command: list[str]) -> Cost:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise subprocess.CalledProcessError(status, command)
        output.seek(0)
        # A child's peak starts from this process's size, so a long answer is not read.
        text = output.read(100_000)
        answer = json.loads(text) if text.startswith(b"{") and not output.read(1) else {}
    # Linux counts kibibytes.
    return Cost(seconds, usage.ru_maxrss * 1024 / 1e6, answer)


def median(costs: list[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def generated(folder: Path, vertices: int, ending: str) -> Path:
    file = folder / f"{vertices}.{ending}"
    if not file.exists():
        recipe = f"random --n {vertices} --k 5 --h 8 --directed --seed 3"
        graphexpr("generate", *recipe.split(), "-o", file)
    return file


def main() -> None:
    build()
    print("| Problem | 100,000 vertices | | 1,000,000 vertices | | Growth in time |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for title, ending, flags in QUESTIONS:
            files = [generated(Path(scratch), vertices, ending) for vertices in SIZES]
            rounds = [[measure_once(file, flags) for file in files] for _ in range(RUNS)]
            small, large = (median(list(costs)) for costs in zip(*rounds, strict=True))
            growth = large.seconds / small.seconds
            print(f"| {title} | {small} | {large} | {growth:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
