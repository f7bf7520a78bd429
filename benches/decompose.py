#!/usr/bin/env python3
"""Time and memory of `decompose` on a million edges: `python3 benches/decompose.py`."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from matching import EDGES, grid_edges, random_edges
from peers import PROGRAM, build
from scaling import measure_command


def write_graphs(folder: Path) -> dict[str, Path]:
    graphs = {
        "random, 300,000 vertices": random_edges(300_000, EDGES),
        "grid, 501,264 vertices": grid_edges(708),
        "path, 1,000,001 vertices": [(v, v + 1) for v in range(EDGES)],
    }
    files = {title: folder / f"{number}.txt" for number, title in enumerate(graphs)}
    for title, edges in graphs.items():
        files[title].write_text("".join(f"{u} {v}\n" for u, v in edges))
    return files


def main() -> None:
    build()
    print("| Graph | `--time 2` | | `--time 5` | |\n|---|--:|--:|--:|--:|")
    # A child's peak memory starts from this process's, so another one makes the graphs.
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(1) as maker:
        for title, file in maker.submit(write_graphs, Path(scratch)).result().items():
            command = [str(PROGRAM), "decompose", str(file), "-o", f"{scratch}/found.json"]
            short, long = (measure_command([*command, "--time", time]) for time in "25")
            print(f"| {title} | {short} | {long} |", flush=True)


if __name__ == "__main__":
    main()
