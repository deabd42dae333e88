import json
import os
import signal
import subprocess
import sys

import clingo
import networkx as nx
import pytest
from brute import Brute
from support import COMMAND, CONCEPTS, ROOT, cli, cli_json

import hedonic_logic as hl
from hedonic_logic.formats.atomic import write_atomically

PATH = '{"edges": [["ann", "bo", 0.5], ["bo", "cy", 2]], "k": 2}'


def test_solve_reads_as_an_answer():
    lines = cli("solve", "-", stdin=PATH).stdout.splitlines()
    assert lines[0] == "A stable partition exists: the core at k=2 is not empty."
    assert lines[3:] == ["1      ann (0)", "2      bo (2), cy (2)", "", "Welfare: 4"]


def test_solve_keys_and_k_override():
    answer = cli_json("solve", "-", "-k", 3, "--all", "--best", stdin=PATH)
    assert answer["partition"] == [["ann", "bo", "cy"]]
    assert answer["partitions"] == [[["ann"], ["bo", "cy"]], answer["partition"]]
    assert answer["utilities"] == {"ann": 0.5, "bo": 2.5, "cy": 2}
    assert (answer["verdict"], answer["count"], answer["welfare"]) == ("exists", 2, 5)


def test_empty_is_an_answer_and_writes_no_partition(tmp_path):
    answer = cli_json("solve", "paper-empty-core", "--count", "--output", tmp_path / "p.json")
    assert (answer["verdict"], answer["partition"], answer["count"]) == ("empty", None, 0)
    assert not list(tmp_path.iterdir())


def test_check_reads_what_solve_printed_and_names_who_breaks_away(tmp_path):
    (tmp_path / "game.json").write_text(PATH)
    solved = cli("solve", tmp_path / "game.json", "--json").stdout
    assert cli_json("check", tmp_path / "game.json", "-", stdin=solved)["witness"] is None
    poor = '[["ann", "bo"], ["cy"]]'
    witness = cli_json("check", tmp_path / "game.json", "-", stdin=poor, status=1)["witness"]
    assert witness["coalition"] == ["bo", "cy"]
    assert (witness["before"], witness["after"]) == ({"bo": 0.5, "cy": 0}, {"bo": 2, "cy": 2})
    assert "bo     0.5     2" in cli("check", tmp_path / "game.json", "-", stdin=poor).stdout


def test_optimize_info_and_instances():
    best = cli_json("optimize", "paper-maxutil")
    assert (best["verdict"], best["welfare"], best["bound"]) == ("optimal", 14, 14)
    facts = cli_json("info", "les-miserables")
    assert [facts[key] for key in ("agents", "edges", "weighted", "symmetric")] == [77, 254, 1, 1]
    assert "florentine" in [entry["name"] for entry in cli_json("instances")["instances"]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve karate -k 0", "k must be a whole number of at least 1, not 0"),
        ("solve karate", "give k"),
        ("solve karate -k 3 --engine z3", "unknown engine 'z3'"),
        ("solve karate -k 3 --time-limit nan", "time limit"),
        ("solve karate -k 3 --certificate no/such/c.json", "does not exist"),
        ("solve game.json --output game.json", "it is also the input"),
        ("export karate -k 9 --to dimacs", "too many"),
        ("export karate --to pdf", "cannot export to 'pdf'"),
        ("verify game.json", "not a certificate"),
    ],
)
def test_bad_input_exits_2_and_loses_nothing(tmp_path, arguments, message):
    (tmp_path / "game.json").write_text(PATH)
    done = cli(*arguments.split(), "--json", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert (tmp_path / "game.json").read_text() == PATH


def test_names_cannot_steer_the_terminal():
    text = cli("solve", "-", "-k", 2, stdin=json.dumps({"edges": [["\x1b[2J", "[red]x"]]})).stdout
    assert "\\x1b[2J (1), [red]x (1)" in text


@pytest.mark.parametrize(("concept", "epsilon"), CONCEPTS)
def test_exported_facts_run_under_plain_clingo_with_names_as_text(tmp_path, concept, epsilon):
    names = ['a"). :- agent(0). %', "b\\", "Zoë\n#show.", "X"]
    edges = [(0, 1, 0.5), (1, 2, 2), (2, 3, 1.5), (3, 0, -1), (0, 2, 1), (1, 0, 3), (2, 0, 4)]
    game = hl.Game([(names[a], names[b], w) for a, b, w in edges], k=3, directed=True)
    write_atomically(tmp_path / "g.lp", hl.export(game, "asp", concept=concept, epsilon=epsilon))
    messages = []
    control = clingo.Control(["0"], logger=lambda _, message: messages.append(message))
    control.load(str(ROOT / "encodings" / f"{concept.replace('-', '_')}.lp"))
    control.load(str(tmp_path / "g.lp"))
    control.ground()
    with control.solve(yield_=True) as models:
        shown = [sorted(s.arguments[1].string for s in m.symbols(shown=True)) for m in models]
    assert shown == [sorted(names)] * len(Brute(game).stable(concept, epsilon)) != []
    assert not messages


@pytest.fixture
def endless_grounding(tmp_path):
    nx.write_edgelist(nx.cycle_graph(3000), tmp_path / "ring.txt", data=False)
    return ["solve", str(tmp_path / "ring.txt"), "-k", "3", "--engine", "saturation"]


def test_the_time_limit_stops_grounding(endless_grounding):
    answer = cli_json(*endless_grounding, "--time-limit", 1.5, status=3)
    assert (answer["verdict"], answer["partition"]) == ("unknown", None)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_stops_grounding(endless_grounding):
    with subprocess.Popen(
        [*COMMAND, *endless_grounding],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any("grounding" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        # The worker shares this pipe, so reading to its end shows that the worker is gone too.
        assert process.stderr.read().endswith("interrupted\n")
        assert process.wait() == 130


def test_a_count_that_runs_out_of_time_is_no_count():
    result = hl.solve(nx.empty_graph(30), 3, count=True, time_limit=1)
    assert (result.verdict, result.count) == ("unknown", None)
    assert hl.solve(nx.path_graph(2), 2).verdict == "exists"


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "kept").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(hl.InputError, match="No space left"):
        write_atomically(tmp_path / "kept", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_starting_loads_no_heavy_library():
    program = "import sys, hedonic_logic.cli.app; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert not loaded & {
        "clingo",
        "pysat",
        "networkx",
        "numpy",
        "numba",
        "matplotlib",
        "z3",
        "dask",
    }


def test_every_public_name_resolves():
    assert all(callable(getattr(hl, name)) for name in hl.__all__)
