"""Our engines beside the two textbook baselines, on six real networks.

    python benchmarks/engines.py DATA_FOLDER [--log FILE]

Every measurement is wall time in a fresh process, from the loaded game to the answer. Ours
includes starting the worker and importing solvers; the baselines' imports are not counted.
Two shortcuts leave the better baseline's time as it is: clingo is stopped once it has lost to
CP-SAT, and a baseline that cannot build a model in time is not run on a model that contains it.
"""

import argparse
import json
import multiprocessing
import statistics
import time
from importlib import import_module
from pathlib import Path

from baselines import with_clingo, with_cp_sat

import hedonic_logic as hl
from hedonic_logic.model.indexed import IndexedGame

LIMIT = 60.0
BUNDLED = ("karate", "les-miserables")
FILES = {
    "dolphins": "soc-dolphins.mtx",
    "football": "football.gml",
    "got-edges": "got-edges.csv",
    "jazz": "jazz.net",
}
PROBLEMS = ("welfare", "core", "strict-core")
BASELINES = {
    "CP-SAT": (with_cp_sat, "ortools.sat.python.cp_model"),
    "clingo": (with_clingo, "clingo"),
}


def ours(game, problem):
    if problem == "welfare":
        result = hl.optimize(game, time_limit=LIMIT)
        return (
            result.welfare if result.verdict == "optimal" else f"{result.welfare}..{result.bound}"
        )
    return hl.solve(game, concept=problem, time_limit=LIMIT).verdict


def attempt(solver, game, problem, pipe):
    if solver != "ours":
        import_module(BASELINES[solver][1])
    pipe.send("started")
    start = time.perf_counter()
    if solver == "ours":
        answer = ours(game, problem)
    else:
        answer = BASELINES[solver][0](IndexedGame.of(game), problem, lambda: pipe.send("built"))
    pipe.send({"seconds": time.perf_counter() - start, "answer": answer, "built": True})


def measure(solver, game, problem, limit):
    """The seconds taken and the answer, which is None after a time-out."""
    context = multiprocessing.get_context("spawn")
    ours_end, theirs = context.Pipe()
    process = context.Process(target=attempt, args=(solver, game, problem, theirs))
    process.start()
    theirs.close()
    ours_end.recv()
    end, row = time.perf_counter() + limit, {"seconds": limit, "answer": None, "built": False}
    while row["answer"] is None and ours_end.poll(max(0, end - time.perf_counter())):
        message = ours_end.recv()
        row = row | {"built": True} if message == "built" else message
    process.kill()
    process.join()
    return row


def run(networks, solvers, log):
    """Measure what the log does not hold yet. Yields each case with its rows by solver."""
    known = json.loads(log.read_text()) if log and log.exists() else {}
    for name, game in networks.items():
        too_large = set()
        for k, problem in ((k, problem) for k in range(3, 7) for problem in PROBLEMS):
            rows = known.setdefault(f"{name} {k} {problem}", {})
            for solver in solvers:
                limit = {"ours": LIMIT + 2, "CP-SAT": LIMIT}.get(solver) or rows["CP-SAT"][
                    "seconds"
                ]
                if solver in too_large:
                    rows[solver] = {"seconds": limit, "answer": None, "built": False}
                elif solver not in rows:
                    rows[solver] = measure(solver, game.with_k(k), problem, limit)
                # Every later model holds all that the welfare model of this k does.
                hopeless = limit == LIMIT and not rows[solver]["built"]
                if hopeless and problem == "welfare":
                    too_large.add(solver)
                if log:
                    log.write_text(json.dumps(known, indent=1))
            yield name, k, problem, rows


def cell(row):
    return f"{row['seconds']:.2f}" if settled(row) else f">{min(row['seconds'], LIMIT):.3g}"


def settled(row):
    return row["answer"] not in (None, "unknown") and ".." not in str(row["answer"])


def tabulate(cases):
    ratios, slow = {"stability": [], "welfare": []}, []
    print("| Network | k | Problem | Answer | Ours (s) | CP-SAT (s) | clingo (s) | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    for name, k, problem, rows in cases:
        answers = {row["answer"] for row in rows.values() if settled(row)}
        assert len(answers) <= 1, f"the solvers disagree on {name} {k} {problem}: {rows}"
        mine = rows["ours"]["seconds"] if settled(rows["ours"]) else LIMIT
        better = min(rows[solver]["seconds"] for solver in BASELINES)
        if better >= 1:
            ratios["welfare" if problem == "welfare" else "stability"].append(better / mine)
        if mine > 2 * better + 0.5:
            slow.append(f"{name} k={k} {problem}")
        times = " | ".join(cell(rows[solver]) for solver in ("ours", *BASELINES))
        answer = str(rows["ours"]["answer"]).replace("..", " to ")
        print(
            f"| {name} | {k} | {problem} | {answer} | {times} | {better / mine:.3g} |", flush=True
        )
    for kind, found in ratios.items():
        if found:
            print(
                f"\n{kind}: {statistics.geometric_mean(found):.1f} times, over {len(found)} cases"
            )
    print(f"\nslower than twice the better baseline plus 0.5 s: {', '.join(slow) or 'none'}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("data", type=Path, help="the folder with the public networks")
    parser.add_argument("--log", type=Path, help="keeps measurements, and resumes from them")
    options = parser.parse_args()
    networks = {name: hl.read_game(name) for name in BUNDLED}
    for name, file in FILES.items():
        if (options.data / file).exists():
            networks[name] = hl.read_game(options.data / file)
        else:
            print(f"skipping {name}: no {file} in {options.data}")
    tabulate(run(networks, (*BASELINES, "ours"), options.log))


if __name__ == "__main__":
    main()
