"""The timed side of edge_weights.py: `edge_weight_solvers.py FILE MATRIX` prints each tool's time.

The tools take turns, and each time is a median for reading FILE and finding all distances. The
exit code is 1 if scipy's distances are not those in MATRIX.
"""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph
import numpy as np
import rustworkx
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array

import peers

Arcs = NDArray[np.int64]
ROUNDS = 15


def read(file: Path) -> Arcs:
    """Rows of tail, head and weight, with vertices from 0 and the least of repeated arcs."""
    columns = (1, 2, 3) if file.suffix == ".gr" else (0, 1, 2)
    arcs = np.loadtxt(file, comments=["c", "p", "%"], usecols=columns).astype(np.int64)
    arcs[:, :2] -= 1
    arcs = arcs[np.lexsort(arcs.T[::-1])]
    is_first = np.r_[True, (arcs[1:, :2] != arcs[:-1, :2]).any(axis=1)]
    least: Arcs = arcs[is_first]
    return least


def order(arcs: Arcs) -> int:
    return int(arcs[:, :2].max()) + 1


def by_scipy(arcs: Arcs) -> Any:
    n = order(arcs)
    ends = arcs[:, 0].astype(np.int32), arcs[:, 1].astype(np.int32)
    return csgraph.dijkstra(csr_array((arcs[:, 2], ends), shape=(n, n)))


def by_igraph(arcs: Arcs) -> Any:
    graph = igraph.Graph(order(arcs), arcs[:, :2].tolist(), directed=True)
    return graph.distances(weights=arcs[:, 2].tolist(), algorithm="dijkstra")


def by_rustworkx(arcs: Arcs) -> Any:
    graph: Any = rustworkx.PyDiGraph()
    graph.extend_from_weighted_edge_list([tuple(arc) for arc in arcs.tolist()])
    return rustworkx.digraph_all_pairs_dijkstra_path_lengths(graph, float)


def by_graphexpr(file: Path) -> Any:
    return peers.graphexpr("solve", file, "-p", "distances", "--edge-weights", "--json")


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> int:
    file, matrix = map(Path, sys.argv[1:])
    tools: dict[str, Callable[[], Any]] = {
        "graphexpr": lambda: by_graphexpr(file),
        "scipy": lambda: by_scipy(read(file)),
        "igraph": lambda: by_igraph(read(file)),
        "rustworkx": lambda: by_rustworkx(read(file)),
    }
    rounds = [{name: seconds(work) for name, work in tools.items()} for _ in range(ROUNDS)]
    for name in tools:
        print(name, statistics.median(times[name] for times in rounds))
    listed = np.loadtxt(matrix.with_suffix(".vertices.txt"), dtype=np.int64) - 1
    expected = by_scipy(read(file))[np.ix_(listed, listed)]
    return 0 if np.array_equal(np.load(matrix), expected) else 1


if __name__ == "__main__":
    sys.exit(main())
