#!/usr/bin/env python3
"""Triangles of a table of groups, beside igraph, which must build the projection first.

    python3 benches/groups.py [TABLE ...]

Each TABLE has a member, a tab and a group on each line, and may be packed with gzip. Without any,
a generated table is timed. Both sides are whole processes, from the same unpacked file.
"""

import argparse
import gzip
import random
import shutil
import sys
import tempfile
from pathlib import Path

from peers import HERE, PYTHON, build, install_peers
from scaling import Cost, measure_command, measure_once, median

RUNS = 5
QUESTIONS = ["-p triangles", "-p distances --hops", "-p matching"]
# igraph holds about 64 bytes for each edge, so this many take 6 GB.
MOST_PROJECTED_EDGES = 100_000_000


def generate(file: Path) -> Path:
    """100,000 members in 4,000 groups, of which a few are large."""
    rng = random.Random(1)
    with file.open("w") as table:
        for group in range(4000):
            size = min(int(20 * rng.paretovariate(1.5)), 2000)
            for member in rng.sample(range(100_000), size):
                table.write(f"m{member}\tg{group}\n")
    return file


def unpacked(table: Path, folder: Path) -> Path:
    if table.suffix != ".gz":
        return table
    with gzip.open(table) as packed, (folder / table.stem).open("wb") as plain:
        shutil.copyfileobj(packed, plain)
    return folder / table.stem


def by_igraph(table: Path, edges: int) -> Cost | None:
    if edges > MOST_PROJECTED_EDGES:
        return None
    return measure_command([str(PYTHON), str(HERE / "projection.py"), str(table)])


def main() -> int:
    parser = argparse.ArgumentParser(description="Time graphexpr on tables of groups.")
    parser.add_argument("tables", nargs="*", type=Path, metavar="TABLE")
    given: list[Path] = parser.parse_args().tables
    build()
    install_peers()
    print("| Table | Edges | Triangles | | igraph | | All distances | | Matching | |")
    print("|---|" + "--:|" * 9)
    agree = True
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for table in [unpacked(each, folder) for each in given] or [generate(folder / "generated")]:
            triangles, distances, matching = (
                median([measure_once(table, f"--groups {flags}") for _ in range(RUNS)])
                for flags in QUESTIONS
            )
            edges = triangles.answer["edges"]
            peer = by_igraph(table, edges)
            agree &= not peer or peer.answer.items() <= triangles.answer.items()
            cells = [table.stem, f"{edges:,}", triangles, peer or "not run |", distances, matching]
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    if not agree:
        print("\nSOME ANSWERS DIFFER.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
