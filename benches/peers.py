#!/usr/bin/env python3
"""Times graphexpr beside numpy, scipy, igraph, rustworkx and networkit, and compares answers.

    python3 benches/peers.py [FOLDER]

FOLDER holds any of SNAP's ca-CondMat.txt, facebook_combined.txt, wiki-Vote.txt and
p2p-Gnutella08.txt. Without it, only the generated graphs are timed. The peers are installed
into a virtual environment under target/.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parent / "target"))
PROGRAM = TARGET / "release" / "graphexpr"
PYTHON = TARGET / "peers" / "bin" / "python"
PACKAGES = ["numpy", "scipy", "igraph", "rustworkx", "networkit"]
NETWORKS = ["ca-CondMat.txt", "facebook_combined.txt", "wiki-Vote.txt", "p2p-Gnutella08.txt"]
CYCLE_PEERS = ["igraph_cycle", "rustworkx_cycle", "scipy_cycle"]
DISTANCE_PEERS = ["scipy_distances", "igraph_distances", "rustworkx_distances"]
# Starting Python and handing a peer its graph are not timed, but count toward its patience.
SETUP_SECONDS = 10


@dataclass(frozen=True)
class Case:
    title: str
    file: Path
    flags: list[str]
    problem: str
    # Functions of peer_solvers.py, the likely fastest first.
    peers: list[str]
    weights: dict[str, int]


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: list[int | None]


def build() -> None:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=HERE.parent, check=True)


def install_peers() -> None:
    if not PYTHON.exists():
        venv.create(PYTHON.parent.parent, with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", *PACKAGES], check=True)


def graphexpr(*arguments: str | Path) -> str:
    return subprocess.run([PROGRAM, *arguments], check=True, capture_output=True, text=True).stdout


def write_kronecker(folder: Path) -> Path:
    """Scale 19, which is 7.7 million edges."""
    file = folder / "kronecker.txt"
    subprocess.run([PYTHON, HERE / "kronecker.py", "19", file], check=True)
    return file


def edges_of(file: Path, flags: list[str]) -> list[list[str]]:
    """Each edge as two names, and each isolated vertex as one."""
    lines = graphexpr("export", file, "--as", "edges", *flags).splitlines()
    return [line.split() for line in lines if not line.startswith("#")]


def generated_cases(folder: Path) -> Iterator[Case]:
    recipes = [
        (
            "triangles",
            "--n 4000 --density 0.7 --seed 12",
            ["numpy_triangles", "networkit_triangles_solve"],
        ),
        ("negative-cycle", "--n 4000 --directed --seed 3", ["igraph_cycle_solve"]),
        ("distances", "--n 3000 --directed --seed 25", ["scipy_floyd_warshall"]),
    ]
    for problem, recipe, peers in recipes:
        file = folder / f"{problem}.json"
        graphexpr("generate", "random", "--k", "5", "--h", "8", *recipe.split(), "-o", file)
        instance = json.loads(file.read_text())
        default, named = instance.get("default_weight", 1), instance.get("weights", {})
        names = graphexpr("solve", file, "--potential", "--json")
        weights = {name: named.get(name, default) for name in json.loads(names)["potential"]}
        yield Case("generated", file, [], problem, peers, weights)


def kronecker_cases(folder: Path) -> Iterator[Case]:
    file = write_kronecker(folder)
    weights = dict.fromkeys(file.read_text().split(), 1)
    yield Case("Kronecker", file, [], "triangles", ["networkit_triangles_cleaned"], weights)
    yield Case("Kronecker", file, [], "components", ["networkit_components"], weights)


def mixed_weights(edges: list[list[str]]) -> dict[str, int]:
    """Weights from -10 to 50. No two negative vertices are adjacent, so no cycle is negative."""
    neighbors: dict[str, set[str]] = {}
    for ends in edges:
        for end in ends:
            neighbors.setdefault(end, set()).update(ends)
    weights: dict[str, int] = {}
    for number, name in enumerate(sorted(neighbors)):
        spread = number * 7919
        is_free = all(weights.get(other, 1) > 0 for other in neighbors[name])
        weights[name] = -(1 + spread % 11 % 10) if is_free and number % 5 == 0 else 10 + spread % 41
    return weights


def network_cases(networks: Path, folder: Path) -> Iterator[Case]:
    for file in (networks / name for name in NETWORKS if (networks / name).exists()):
        plain = ["--undirected"]
        mixed = mixed_weights(edges_of(file, plain))
        equal = dict.fromkeys(mixed, 1)
        weights_file = folder / "weights.txt"
        weights_file.write_text("".join(f"{name} {weight}\n" for name, weight in mixed.items()))
        weighted = [*plain, "--weights", str(weights_file)]
        title = f"{file.stem}, mixed weights"
        yield Case(file.stem, file, plain, "triangles", ["networkit_triangles"], equal)
        cleaned = f"{file.stem}, cleaned for the peer"
        yield Case(cleaned, file, plain, "triangles", ["networkit_triangles_cleaned"], equal)
        yield Case(file.stem, file, plain, "clique", ["networkit_clique", "igraph_clique"], equal)
        yield Case(file.stem, file, plain, "distances", ["igraph_histogram"], equal)
        yield Case(title, file, weighted, "negative-cycle", CYCLE_PEERS, mixed)
        yield Case(title, file, weighted, "distances", DISTANCE_PEERS, mixed)


def write_for_peers(case: Case, directed: bool, folder: Path) -> None:
    """The graph as the peers read it best: clean, and numbered from 0."""
    numbers = {name: number for number, name in enumerate(case.weights)}
    pairs = (ends for ends in edges_of(case.file, case.flags) if len(ends) == 2)
    (folder / "edges.txt").write_text("".join(f"{numbers[u]} {numbers[v]}\n" for u, v in pairs))
    weights = list(case.weights.values())
    described = {"directed": directed, "weights": weights, "original": str(case.file)}
    (folder / "graph.json").write_text(json.dumps(described))


def time_ours(case: Case) -> tuple[Timing, dict[str, int]]:
    """The median of whole processes, and the sizes that they report."""
    times: list[float] = []
    while len(times) < 21 and (len(times) < 3 or sum(times) < 2):
        start = time.perf_counter()
        printed = graphexpr("solve", case.file, "-p", case.problem, "--json", *case.flags)
        times.append(time.perf_counter() - start)
    result = json.loads(printed)
    if case.problem == "triangles":
        answer = [result["triangles"]]
    elif case.problem == "components":
        answer = [result["components"][key] for key in ("count", "largest")]
    elif case.problem == "clique":
        answer = [result["clique"]["weight"]]
    elif case.problem == "negative-cycle":
        answer = [result["msp"] and result["msp"]["weight"]]
    else:
        answer = [result[key] for key in ("reachable_pairs", "min", "max", "sum")]
    return Timing(sorted(times)[len(times) // 2], answer), result


def time_peer(peer: str, folder: Path, patience: float | None) -> Timing | None:
    """None if it cannot be the fastest, since it ran out of patience."""
    command = [str(PYTHON), str(HERE / "peer_solvers.py"), peer, str(folder)]
    try:
        done = subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=patience)
    except subprocess.TimeoutExpired:
        return None
    return Timing(**json.loads(done.stdout))


def run(case: Case, folder: Path) -> bool:
    """Prints one row, and returns whether all answers agree."""
    ours, sizes = time_ours(case)
    write_for_peers(case, bool(sizes["directed"]), folder)
    timings: dict[str, Timing] = {}
    shown = []
    for peer in case.peers:
        best = min((timing.seconds for timing in timings.values()), default=None)
        timing = time_peer(peer, folder, None if best is None else best + SETUP_SECONDS)
        library = peer.split("_")[0]
        shown.append(f"{library} {timing.seconds:.3g} s" if timing else f"{library} stopped")
        if timing:
            timings[peer] = timing
    wrong = {
        peer: timing.answer for peer, timing in timings.items() if timing.answer != ours.answer
    }
    ratio = min(timing.seconds for timing in timings.values()) / ours.seconds
    size = f"{sizes['vertices']:,} | {sizes['edges']:,}"
    times = f"{ours.seconds:.2g} s | {', '.join(shown)} | {ratio:,.1f}×"
    print(f"| {case.title} | {size} | {case.problem} | {times} |", flush=True)
    if wrong:
        print(f"answers differ: graphexpr {ours.answer}, {wrong}", file=sys.stderr)
    return not wrong


def main() -> int:
    parser = argparse.ArgumentParser(description="Time graphexpr beside its peers.")
    parser.add_argument("folder", nargs="?", type=Path, help="a folder of SNAP networks")
    networks = parser.parse_args().folder
    if networks and not any((networks / name).exists() for name in NETWORKS):
        parser.error(f"{networks} holds none of {', '.join(NETWORKS)}")
    build()
    install_peers()
    print("| Graph | Vertices | Edges | Problem | graphexpr | Peers | Ratio |")
    print("|---|--:|--:|---|--:|---|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        agreed = [run(case, folder) for case in generated_cases(folder)]
        agreed += [run(case, folder) for case in kronecker_cases(folder)]
        if networks:
            agreed += [run(case, folder) for case in network_cases(networks, folder)]
    print("\nAll answers agree." if all(agreed) else "\nSOME ANSWERS DIFFER.")
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
