#!/usr/bin/env python3
"""Times maximum matching on expressions, and beside LEMON on plain graphs of a million edges.

    python3 benches/matching.py [GRAPH...]

Each GRAPH file is decomposed, and then timed too. It needs Linux, g++ and Debian's liblemon-dev.
Times are processor times without reading, and the least of up to three runs.
"""

import argparse
import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from peers import HERE, build, graphexpr

EDGES = 1_000_000
MODULES = 100_000

Edges = list[tuple[int, int]]


@dataclass(frozen=True)
class Timing:
    size: int
    seconds: float


@dataclass(frozen=True)
class Case:
    title: str
    file: Path


def random_edges(vertices: int, count: int) -> Edges:
    rng = random.Random(1)
    edges: set[tuple[int, int]] = set()
    while len(edges) < count:
        u, v = sorted(rng.sample(range(vertices), 2))
        edges.add((u, v))
    return sorted(edges)


def regular_edges(degree: int, count: int) -> Edges:
    """Random, less the few loops and repeats that the pairing of ends gives."""
    ends = [end // degree for end in range(2 * count)]
    random.Random(1).shuffle(ends)
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v})


def grid_edges(side: int) -> Edges:
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return sorted(across + [(v, v + side) for v in range(side * side - side)])


def power_law_edges(vertices: int) -> Edges:
    """Preferential attachment, with three edges for each new vertex."""
    rng = random.Random(1)
    edges, ends = [], [0]
    for new in range(1, vertices):
        for old in sorted({rng.choice(ends) for _ in range(3)}):
            edges.append((old, new))
            ends += [old, new]
    return edges


def shuffled(edges: Edges) -> Edges:
    numbers = list(range(1 + max(map(max, edges))))
    random.Random(1).shuffle(numbers)
    return [(numbers[u], numbers[v]) for u, v in edges]


def plain_graphs(folder: Path) -> Iterator[Case]:
    graphs = {
        "random, mean degree 3": random_edges(2 * EDGES // 3, EDGES),
        "random, mean degree 6": random_edges(EDGES // 3, EDGES),
        "random, every degree 3": regular_edges(3, EDGES),
        "random, every degree 6": regular_edges(6, EDGES),
        "grid, row by row": grid_edges(708),
        "grid of odd side, row by row": grid_edges(707),
        "grid, shuffled": shuffled(grid_edges(708)),
        "power law": power_law_edges(EDGES // 3),
    }
    for number, (title, edges) in enumerate(graphs.items()):
        file = folder / f"plain-{number}.col"
        lines = "".join(f"e {u + 1} {v + 1}\n" for u, v in edges)
        file.write_text(f"p edge {1 + max(map(max, edges))} {len(edges)}\n{lines}")
        yield Case(title, file)


def write_pattern(file: Path, edges: Edges) -> Path:
    """One substitution, whose modules are cliques and independent sets of up to 20 vertices."""
    rng = random.Random(1)
    modules = {
        f"p{i}": {rng.choice(["clique", "independent"]): rng.randint(1, 20), "prefix": f"v{i}-"}
        for i in range(MODULES)
    }
    pairs = [[f"p{i}", f"p{j}"] for i, j in edges]
    file.write_text(json.dumps({"expression": {"subst": modules, "edges": pairs}}))
    return file


def expressions(folder: Path, graphs: list[Path]) -> Iterator[Case]:
    yield Case("`sample:huge`", HERE.parent / "samples" / "huge.yaml")
    for density in ["0.05", "0.5"]:
        file = folder / f"generated-{density}.json"
        recipe = f"random --n 1000000 --k 5 --h 8 --density {density} --seed 3"
        graphexpr("generate", *recipe.split(), "-o", file)
        yield Case(f"generated, 1,000,000 vertices, density {density}", file)
    patterns = {"random": random_edges(MODULES, 3 * MODULES), "power-law": power_law_edges(MODULES)}
    for kind, edges in patterns.items():
        file = write_pattern(folder / f"pattern-{kind}.json", edges)
        yield Case(f"one {kind} pattern of {MODULES:,} modules", file)
    for graph in graphs:
        file = folder / f"{graph.stem}.json"
        graphexpr("decompose", graph, "--class", "td", "--time", "2", "-o", file)
        depth = json.loads(graphexpr("check", file, "--json"))["k"]
        yield Case(f"{graph.stem}, decomposed with k = {depth:,}", file)


def timed(command: list[str], text: str = "") -> Timing:
    run = subprocess.run(
        command, input=text, stdout=subprocess.PIPE, text=True, check=True, cwd=HERE.parent
    )
    size, seconds = run.stdout.split()
    return Timing(int(size), float(seconds))


def ours(case: Case) -> Timing:
    return timed(["cargo", "bench", "--quiet", "--bench", "matching", "--", str(case.file)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", type=Path)
    graphs = parser.parse_args().graphs
    build()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        lemon = str(folder / "lemon")
        source = str(HERE / "lemon_matching.cpp")
        subprocess.run(["g++", "-O3", "-DNDEBUG", "-w", source, "-o", lemon, "-llemon"], check=True)

        print("| Expression | Pairs | Time |\n|---|--:|--:|")
        for case in expressions(folder, graphs):
            own = ours(case)
            print(f"| {case.title} | {own.size:,} | {own.seconds:.3g} s |", flush=True)

        print("\n| Graph | Pairs | Time | LEMON | Ratio |\n|---|--:|--:|--:|--:|")
        for case in plain_graphs(folder):
            own, peer = ours(case), timed([lemon], case.file.read_text())
            if own.size != peer.size:
                raise SystemExit(f"{case.title}: {own.size} pairs, but LEMON has {peer.size}")
            times = f"{own.seconds:.3g} s | {peer.seconds:.3g} s"
            ratio = peer.seconds / own.seconds
            print(f"| {case.title} | {own.size:,} | {times} | {ratio:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
