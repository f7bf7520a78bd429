"""igraph's way to the triangles of a table of groups: `python projection.py TABLE`."""

import json
import sys
from pathlib import Path

import igraph


def main() -> None:
    members: dict[str, int] = {}
    groups: dict[str, int] = {}
    rows = []
    with Path(sys.argv[1]).open(encoding="utf-8") as table:
        for line in table:
            member, group = line.rstrip("\n").split("\t")
            row = members.setdefault(member, len(members)), groups.setdefault(group, len(groups))
            rows.append(row)
    is_group = [False] * len(members) + [True] * len(groups)
    memberships = [(member, len(members) + group) for member, group in rows]
    both = igraph.Graph.Bipartite(is_group, memberships)
    graph = both.bipartite_projection(multiplicity=False, which=0)
    # This is igraph's fastest count. Listing the triangles would not fit in memory.
    paths = sum(degree * (degree - 1) // 2 for degree in graph.degree())
    triangles = round(graph.transitivity_undirected(mode="zero") * paths / 3)
    print(json.dumps({"vertices": graph.vcount(), "edges": graph.ecount(), "triangles": triangles}))


if __name__ == "__main__":
    main()
