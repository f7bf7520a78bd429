"""The peers' side of peers.py: `peer_solvers.py SOLVER FOLDER` prints a time and an answer.

A solver prepares what is not timed, and returns the part that is. The peers weigh arcs, so an
arc gets the weight of its head; a distance is then short by the weight of its source.
"""

import json
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import igraph
import networkit
import numpy as np
import rustworkx
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array

Answer = list[int | None]
Timed = Callable[[], Answer]
Floats = NDArray[np.float64]
ROWS_AT_A_TIME = 500


class Problem:
    def __init__(self, folder: Path) -> None:
        described = json.loads((folder / "graph.json").read_text())
        self.folder = folder
        self.original: str = described["original"]
        self.edge_file = str(folder / "edges.txt")
        self.weights: Floats = np.array(described["weights"], dtype=np.float64)
        self.n = len(self.weights)
        edges = np.loadtxt(self.edge_file, dtype=np.int32)
        self.arcs = edges if described["directed"] else np.vstack([edges, edges[:, ::-1]])

    def with_source(self) -> NDArray[np.int32]:
        """The arcs, and one from a new vertex n to every other."""
        source = np.column_stack([np.full(self.n, self.n), np.arange(self.n)])
        return np.vstack([self.arcs, source]).astype(np.int32)

    def arc_file(self, arcs: NDArray[np.int32], weighted: bool) -> str:
        path = str(self.folder / "arcs.txt")
        table = np.column_stack([arcs, self.weights[arcs[:, 1]]]) if weighted else arcs
        np.savetxt(path, table, fmt="%d")
        return path

    def batches(self) -> Iterable[range]:
        return (range(i, min(i + ROWS_AT_A_TIME, self.n)) for i in range(0, self.n, ROWS_AT_A_TIME))

    def summary(self, rows_from: Callable[[range], Floats]) -> Answer:
        pairs, total, least, greatest = 0, 0, np.inf, -np.inf
        for sources in self.batches():
            rows = rows_from(sources) + self.weights[sources, None]
            finite = rows[np.isfinite(rows)]
            pairs, total = pairs + finite.size, total + int(finite.sum())
            least, greatest = min(least, finite.min()), max(greatest, finite.max())
        return [pairs, int(least), int(greatest), total]


def numpy_triangles(problem: Problem) -> Timed:
    matrix = np.zeros((problem.n, problem.n), dtype=np.float32)
    matrix[problem.arcs[:, 0], problem.arcs[:, 1]] = 1
    return lambda: [int(((matrix @ matrix) * matrix).sum(dtype=np.float64)) // 6]


def networkit_count(graph: Any) -> Answer:
    graph.indexEdges()
    score = networkit.sparsification.TriangleEdgeScore(graph)
    score.run()
    return [int(sum(score.scores())) // 3]


def networkit_triangles(problem: Problem) -> Timed:
    """From the same file as graphexpr, with its repeats, loops and sparse ids."""

    def timed() -> Answer:
        graph = networkit.graphio.SNAPGraphReader(False, True).read(problem.original)
        graph.removeSelfLoops()
        return networkit_count(graph)

    return timed


def networkit_triangles_cleaned(problem: Problem) -> Timed:
    reader = networkit.graphio.EdgeListReader(" ", 0)
    return lambda: networkit_count(reader.read(problem.edge_file))


def networkit_components(problem: Problem) -> Timed:
    def timed() -> Answer:
        graph = networkit.graphio.EdgeListReader(" ", 0).read(problem.edge_file)
        sizes = networkit.components.ConnectedComponents(graph).run().getComponentSizes()
        return [len(sizes), max(sizes.values())]

    return timed


def networkit_triangles_solve(problem: Problem) -> Timed:
    edges = np.ascontiguousarray(problem.arcs[: len(problem.arcs) // 2].T, dtype=np.uint64)
    graph = networkit.Graph(problem.n)
    graph.addEdges((edges[0], edges[1]))
    return lambda: networkit_count(graph)


def networkit_clique(problem: Problem) -> Timed:
    def timed() -> Answer:
        graph = networkit.graphio.EdgeListReader(" ", 0).read(problem.edge_file)
        search = networkit.clique.MaximalCliques(graph, maximumOnly=True)
        search.run()
        return [len(search.getCliques()[0])]

    return timed


def igraph_clique(problem: Problem) -> Timed:
    return lambda: [igraph.Graph.Read_Edgelist(problem.edge_file, directed=False).clique_number()]


def igraph_histogram(problem: Problem) -> Timed:
    def timed() -> Answer:
        graph = igraph.Graph.Read_Edgelist(problem.edge_file, directed=False)
        bins = graph.path_length_hist(directed=False).bins()
        counts = {1: problem.n} | {int(hops) + 1: 2 * count for hops, _, count in bins if count}
        return [sum(counts.values()), 1, max(counts), sum(d * c for d, c in counts.items())]

    return timed


def igraph_msp(graph: Any, weights: list[float]) -> Answer:
    source = graph.vcount() - 1
    labels = graph.distances(source, weights=weights, algorithm="bellman_ford")[0]
    return [int(min(labels[:source]))]


def igraph_cycle_solve(problem: Problem) -> Timed:
    arcs = problem.with_source()
    graph = igraph.Graph.Read_Edgelist(problem.arc_file(arcs, weighted=False))
    weights = problem.weights[arcs[:, 1]].tolist()
    return lambda: igraph_msp(graph, weights)


def igraph_cycle(problem: Problem) -> Timed:
    arcs = problem.with_source()
    file, weights = problem.arc_file(arcs, weighted=False), problem.weights[arcs[:, 1]].tolist()
    return lambda: igraph_msp(igraph.Graph.Read_Edgelist(file), weights)


def igraph_distances(problem: Problem) -> Timed:
    file = problem.arc_file(problem.arcs, weighted=False)
    weights = problem.weights[problem.arcs[:, 1]].tolist()

    def timed() -> Answer:
        graph = igraph.Graph.Read_Edgelist(file)
        graph.add_vertices(problem.n - graph.vcount())
        return problem.summary(
            lambda sources: np.array(graph.distances(sources, weights=weights, algorithm="johnson"))
        )

    return timed


def rustworkx_cycle(problem: Problem) -> Timed:
    file = problem.arc_file(problem.with_source(), weighted=True)

    def timed() -> Answer:
        graph = rustworkx.PyDiGraph.read_edge_list(file)
        labels = rustworkx.digraph_bellman_ford_shortest_path_lengths(graph, problem.n, float)
        return [int(min(labels.values()))]

    return timed


def rustworkx_distances(problem: Problem) -> Timed:
    """Its all-pairs functions hold every pair at once, so it goes row by row."""
    file = problem.arc_file(problem.arcs, weighted=True)

    def timed() -> Answer:
        graph = rustworkx.PyDiGraph.read_edge_list(file)
        graph.add_nodes_from([None] * (problem.n - graph.num_nodes()))

        def row(source: int) -> Floats:
            found = rustworkx.digraph_bellman_ford_shortest_path_lengths(graph, source, float)
            cells = np.full(problem.n, np.inf)
            cells[list(found.keys())] = list(found.values())
            cells[source] = 0
            return cells

        return problem.summary(lambda sources: np.array([row(source) for source in sources]))

    return timed


def sparse(arcs: NDArray[np.int32], weights: Floats, n: int) -> Any:
    return csr_array((weights, (arcs[:, 0], arcs[:, 1])), shape=(n, n))


def scipy_floyd_warshall(problem: Problem) -> Timed:
    graph = sparse(problem.arcs, problem.weights[problem.arcs[:, 1]], problem.n)

    def timed() -> Answer:
        matrix = csgraph.floyd_warshall(graph)
        return problem.summary(lambda sources: matrix[sources.start : sources.stop])

    return timed


def numpy_labels(arcs: NDArray[np.int32], weights: Floats) -> Floats:
    """Bellman-Ford that stops once nothing changes, which scipy's own does not."""
    labels = weights.copy()
    for _ in weights:
        before = labels.copy()
        np.minimum.at(labels, arcs[:, 1], labels[arcs[:, 0]] + weights[arcs[:, 1]])
        if np.array_equal(labels, before):
            return labels
    raise ValueError("negative cycle")


def scipy_cycle(problem: Problem) -> Timed:
    file = problem.arc_file(problem.with_source(), weighted=False)

    def timed() -> Answer:
        arcs = np.loadtxt(file, dtype=np.int32)
        graph = sparse(arcs, problem.weights[arcs[:, 1]], problem.n + 1)
        return [int(csgraph.bellman_ford(graph, indices=problem.n)[: problem.n].min())]

    return timed


def scipy_distances(problem: Problem) -> Timed:
    """Johnson's method, with the reweighting done once instead of for each batch of rows."""
    file = problem.arc_file(problem.arcs, weighted=False)

    def timed() -> Answer:
        arcs = np.loadtxt(file, dtype=np.int32)
        labels = numpy_labels(arcs, problem.weights)
        reduced = problem.weights[arcs[:, 1]] + labels[arcs[:, 0]] - labels[arcs[:, 1]]
        graph = sparse(arcs, reduced, problem.n)
        return problem.summary(
            lambda sources: (
                csgraph.dijkstra(graph, indices=np.array(sources)) + labels - labels[sources, None]
            )
        )

    return timed


def main() -> None:
    timed = globals()[sys.argv[1]](Problem(Path(sys.argv[2])))
    times: list[float] = []
    while len(times) < 9 and sum(times) < 2:
        start = time.perf_counter()
        answer = timed()
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": sorted(times)[(len(times) - 1) // 2], "answer": answer}))


if __name__ == "__main__":
    main()
