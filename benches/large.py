#!/usr/bin/env python3
"""Time and memory of whole processes on large inputs, where reading is most of the work.

    python3 benches/large.py [OTHER]

OTHER is another build of graphexpr. It runs in turn with this one, and must give the same answers.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from peers import PROGRAM, build, install_peers, write_kronecker
from scaling import Cost, generated, measure_once, median

RUNS = 9
CLIQUE = "expression: {inc: x, neighbors: [v1, v2], of: {clique: 5000000, prefix: v}}"


def cases(folder: Path) -> Iterator[tuple[str, Path, str]]:
    """A title, a file and the flags of `solve`."""
    kronecker = write_kronecker(folder)
    with kronecker.open() as lines:
        words = (next(lines) + next(lines)).split()
    yield "Triangles of the Kronecker graph", kronecker, "-p triangles"
    yield "A shortest path in it", kronecker, f"--from {words[0]} --to {words[3]}"
    for syntax in ["JSON", "YAML"]:
        file = generated(folder, 200_000, syntax.lower())
        yield f"Negative cycle, generated, 200,000 vertices, {syntax}", file, "-p negative-cycle"
    clique = folder / "clique.yaml"
    clique.write_text(CLIQUE)
    yield "Triangles of a `clique` of 5,000,000 with an added vertex", clique, "-p triangles"
    yield "A shortest path in it", clique, "--from x --to v4999999"


def numbers(cost: Cost) -> list[object]:
    """What two builds must agree on. They may find different paths of one weight."""
    msp = cost.answer.get("msp")
    return [cost.answer.get("triangles"), cost.answer.get("distance"), msp and msp["weight"]]


def main() -> int:
    parser = argparse.ArgumentParser(description="Time graphexpr on large inputs.")
    parser.add_argument("other", nargs="?", type=Path, help="another build, to compare with")
    other: Path | None = parser.parse_args().other
    programs = [PROGRAM, other] if other else [PROGRAM]
    build()
    install_peers()
    print("| Work | Time | Memory |\n|---|--:|--:|")
    agree = True
    with tempfile.TemporaryDirectory() as scratch:
        for title, file, flags in cases(Path(scratch)):
            rounds = [[measure_once(file, flags, each) for each in programs] for _ in range(RUNS)]
            ours, *others = (median(list(costs)) for costs in zip(*rounds, strict=True))
            row = f"| {title} | {ours} |"
            for cost in others:
                speed, share = cost.seconds / ours.seconds, ours.megabytes / cost.megabytes
                row += f" {cost} | {speed:.2f}× the speed, in {share:.0%} of the memory |"
                agree &= bool(ours.answer) and numbers(cost) == numbers(ours)
            print(row, flush=True)
    if not agree:
        print("\nSOME ANSWERS DIFFER.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
