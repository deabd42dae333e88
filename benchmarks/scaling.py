"""The command on large inputs: the twin family, its certificate, and small-world networks.

    python benchmarks/scaling.py

Each figure is the wall time of whole commands, start-up and reading included. Memory is the sum
of the peaks of the command and its worker, which Linux reports in /proc.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import networkx as nx

import hedonic_logic as hl


def peak_megabytes(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return sum(int(line.split()[1]) for line in status.splitlines() if "VmHWM" in line) / 1024


def run(answer, *arguments):
    """Run the command with its JSON going to the file `answer`. Gives it, seconds and megabytes."""
    command = [sys.executable, "-m", "hedonic_logic", *map(str, arguments), "--json", "--quiet"]
    start, peaks = time.perf_counter(), {}
    with answer.open("w") as output, subprocess.Popen(command, stdout=output) as process:
        while process.poll() is None:
            with suppress(OSError):
                children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
                for pid in (process.pid, *children.split()):
                    peaks[pid] = max(peaks.get(pid, 0), peak_megabytes(pid))
            time.sleep(0.02)
    return json.loads(answer.read_text()), time.perf_counter() - start, sum(peaks.values())


def write_shuffled(path, edges):
    rng = random.Random(1)
    agents = sorted({agent for edge in edges for agent in edge[:2]})
    alias = dict(zip(agents, rng.sample(range(len(agents)), len(agents)), strict=True))
    lines = [f"{alias[a]} {alias[b]}\n" for a, b, *_ in edges]
    path.write_text("".join(rng.sample(lines, len(lines))))


def family(folder):
    game, answer, certificate = folder / "family.txt", folder / "answer.json", folder / "c.json"
    for k in (30, 19, 11):
        write_shuffled(game, hl.empty_core_game(k).edges)
        result, seconds, _ = run(answer, "solve", game, "-k", k)
        print(f"family, k={k}: {result['verdict']} in {seconds:.1f} s", flush=True)
    _, making, _ = run(answer, "solve", game, "-k", 11, "--certificate", certificate)
    result, checking, _ = run(answer, "verify", certificate)
    size = certificate.stat().st_size / 1e6
    print(f"k=11 certificate: {size:.1f} MB in {making:.1f} s, ", end="")
    print(f"valid={result['valid']} in {checking:.1f} s", flush=True)


def small_world(folder):
    game, answer, costs = folder / "world.txt", folder / "answer.json", []
    for n in (10_000, 100_000):
        write_shuffled(game, list(nx.watts_strogatz_graph(n, 6, 0.1, seed=1).edges))
        result, solving, memory = run(answer, "solve", game, "-k", 5)
        checked, checking, more = run(folder / "check.json", "check", game, answer, "-k", 5)
        assert result["verdict"] == "exists"
        assert checked["stable"]
        costs.append((solving + checking, max(memory, more)))
        print(f"{n:,} agents: solve {solving:.1f} s, check {checking:.1f} s, {costs[-1][1]:.0f} MB")
    (time_small, memory_small), (time_large, memory_large) = costs
    print(f"ratios: time {time_large / time_small:.1f}, memory {memory_large / memory_small:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        family(Path(scratch))
        small_world(Path(scratch))
