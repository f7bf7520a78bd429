#!/usr/bin/env python3
"""How much smaller than a graph's edges the expression is that `decompose` finds for it.

    python3 benches/gains.py GRAPH...

An expression's size is its nodes and the edges that it lists. The transitive closure of each
directed GRAPH is measured too.
"""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Any

from peers import build, edges_of, graphexpr


def size(node: Any, parts: dict[str, Any]) -> int:
    total, pending = 0, [node]
    while pending:
        node = pending.pop()
        if not isinstance(node, dict):
            total += 1
        elif "use" in node:
            pending.append(parts[node["use"]])
        else:
            total += 1 + node.get("clique", 0) + node.get("independent", 0)
            total += sum(len(node.get(key, [])) for key in ("neighbors", "in", "out", "edges"))
            pending += [node[key] for key in ("of", "pattern") if key in node]
            pending += [child for key in ("union", "join", "order") for child in node.get(key, [])]
            pending += node.get("subst", {}).values()
    return total


def write_closure(graph: Path, file: Path) -> Path:
    heads: dict[str, set[str]] = {}
    for ends in edges_of(graph, []):
        heads.setdefault(ends[0], set()).update(ends[1:])
    with file.open("w") as out:
        out.write("# directed\n")
        for source in heads:
            reached, pending = {source}, [source]
            while pending:
                new = heads.get(pending.pop(), set()) - reached
                reached |= new
                pending += new
            out.writelines(f"{source} {head}\n" for head in sorted(reached - {source}))
    return file


def print_row(title: str, graph: Path, folder: Path) -> bool:
    """Returns whether the graph is directed."""
    found = folder / "found.json"
    graphexpr("decompose", graph, "-o", found)
    sizes = json.loads(graphexpr("check", found, "--json"))
    instance = json.loads(found.read_text())
    written = size(instance["expression"], instance.get("parts", {}))
    counts = f"{sizes['vertices']:,} | {sizes['edges']:,} | {written:,}"
    print(f"| {title} | {counts} | {sizes['edges'] / written:.1f}× |", flush=True)
    return bool(sizes["directed"])


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare graphs with their expressions in size.")
    parser.add_argument("graphs", nargs="+", type=Path)
    graphs: list[Path] = parser.parse_args().graphs
    build()
    print("| Graph | Vertices | Edges | Expression | Smaller by |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for graph in graphs:
            if print_row(graph.name, graph, folder):
                print_row("its closure", write_closure(graph, folder / "closure.txt"), folder)


if __name__ == "__main__":
    main()
