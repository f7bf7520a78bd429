"""Writes a Kronecker graph with Graph500's parameters as an edge list: `kronecker.py SCALE FILE`.

Each of 16 edges for a vertex picks a quadrant of the matrix once for each bit of its ends. The
vertices and edges are then shuffled, and loops and repeats dropped.
"""

import sys

import numpy as np

QUADRANTS = [0.57, 0.19, 0.19, 0.05]
EDGE_FACTOR = 16


def main() -> None:
    scale, rng = int(sys.argv[1]), np.random.default_rng(1)
    ends = np.zeros((2, EDGE_FACTOR << scale), dtype=np.int64)
    for _ in range(scale):
        quadrant = rng.choice(4, size=ends.shape[1], p=QUADRANTS)
        ends[:] = 2 * ends + np.divmod(quadrant, 2)
    low, high = np.sort(rng.permutation(1 << scale)[ends], axis=0)
    edges = rng.permutation(np.unique((low << scale | high)[low != high])).tolist()
    with open(sys.argv[2], "w") as file:
        file.writelines(f"{edge >> scale} {edge % (1 << scale)}\n" for edge in edges)


if __name__ == "__main__":
    main()
