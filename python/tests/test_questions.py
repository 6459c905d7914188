import doctest
import itertools
import json
import pickle
import re
import subprocess
import sys
import warnings
from pathlib import Path

import dsamin
import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sys.executable).with_name("dsamin")
AAB = "(a|b)*aab"


def program(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, check=False)


def test_the_minimum_agrees_with_re():
    result = dsamin.minimize(regex="login.*(error|fail)", alphabet="a-z", match="ends", time_limit=60)
    assert (result.status, result.size, result.lower_bound, result.interrupted) == ("optimal", 31, 31, False)
    for parts in itertools.product(["login", "fail", "error", "x", ""], repeat=4):
        word = "".join(parts)
        assert result.dsa.accepts(word) == bool(re.search("login.*(error|fail)$", word))


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: dsamin.minimize(regex=AAB), ["minimize"]),
        (lambda: dsamin.decide(regex=AAB, size=9), ["decide", "--size", 9]),
        (lambda: dsamin.decide(regex=AAB, size=10), ["decide", "--size", 10]),
        (lambda: dsamin.all_minimal(regex=AAB), ["minimize", "--all"]),
        (lambda: dsamin.fewest_states(regex=AAB), ["minimize", "--objective", "states"]),
        (lambda: dsamin.combine("complement", regex=AAB), ["combine", "complement"]),
    ],
)
def test_results_are_those_of_the_program(call, arguments):
    assert call().to_dict() == json.loads(program(*arguments, "--regex", AAB, "--json").stdout)


def test_decisions_and_comparisons_are_true_or_false():
    assert dsamin.decide(regex=AAB, size=10) and not dsamin.decide(regex=AAB, size=9)
    dsa = dsamin.minimize(regex=AAB).dsa
    assert dsamin.verify(dsa, regex="[ab]*aab") and dsamin.verify(dsa.canonical(), dsa.tracking_dfa())
    found = dsamin.verify(dsa, regex="(a|b)*ab")
    assert (bool(found), found.witness, found.accepted_by) == (False, ["a", "b"], "second")


def test_a_certificate_is_checked_here_and_by_the_program(tmp_path):
    result = dsamin.certify(regex=AAB)
    verdict = dsamin.check(regex=AAB, certificate=result.certificate)
    assert (bool(verdict), verdict.status, str(verdict)) == (True, "optimal", "valid: size 10, proved minimal")
    result.save_certificate(tmp_path / "aab.cert")
    assert program("check", "--regex", AAB, tmp_path / "aab.cert").returncode == 0
    other = dsamin.check(dsamin.read(regex="(a|b)*abb"), tmp_path / "aab.cert")
    assert not other and other.status == "invalid" and other.reason


def test_a_certificate_with_an_enumeration_is_exported(tmp_path):
    certificate = dsamin.certify(regex="(ab){20}").certificate
    assert dsamin.check(regex="(ab){20}", certificate=certificate, export=tmp_path).size == 87
    assert "a size below 87" in (tmp_path / "formula.opb").read_text()
    with pytest.raises(dsamin.Error, match="no-veripb"):
        dsamin.check(regex="(ab){20}", certificate=certificate, veripb=tmp_path / "no-veripb")


def test_lists_of_patterns():
    assert dsamin.verify(dsamin.read(keywords={"a.", "b"}), regex=[r"a\.", "b"])
    assert dsamin.minimize(regex=r"x[0-9]+", merge_letters=True).dsa.accepts("x123")


def test_runs_and_test_words():
    dsa = dsamin.minimize(regex=AAB).dsa
    assert dsa.run("baabb") == ([("q0", ("a", "a", "b"), "q1", 0, 4)], False)
    assert dsa.alerts("aab, Aaab", skip_unknown=True) == [3, 6]
    assert dsa.transitions[0] == ("q0", ("a", "a", "b"), "q1") and dsa.alphabet == ["a", "b"]
    suite = dsamin.tests(regex=AAB)
    assert suite.tests == [([], False), (list("aabaab"), True)]
    assert suite.dumps("csv") == program("tests", "--regex", AAB, "--csv").stdout
    assert dsamin.tests(dsa, canonical=True).fired == 8


@pytest.mark.filterwarnings("ignore::dsamin.Note")
@pytest.mark.parametrize("format", ["text", "json", "dot", "att", "jflap", "mata", "csv", "tsv", "foma", "aalpy"])
def test_formats_read_back(format, tmp_path):
    dfa = dsamin.read(regex="(é|b)*ééb").canonical()
    dfa.save(tmp_path / "saved", format)
    for again in (
        dsamin.read(tmp_path / "saved"),
        dsamin.read(str(tmp_path / "saved")),
        dsamin.loads(dfa.dumps(format)),
    ):
        assert dsamin.verify(again, dfa)


def test_drawings(tmp_path):
    result = dsamin.minimize(regex="<b>|ab")
    assert "<svg" in result.dsa._repr_svg_() and "<svg" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert result.dsa.dumps("svg", hide_dead=True) != result.dsa.dumps("svg")
    for name, start in [("a.tex", "tikzpicture"), ("a.html", "</html>"), ("a.dsa", "dsa\n")]:
        result.dsa.save(tmp_path / name)
        assert start in (tmp_path / name).read_text()
    assert dsamin.read(regex="(a|b)*a(a|b){9}")._repr_svg_() is None


def test_results_survive_a_trip_to_another_process():
    result = dsamin.certify(regex=AAB)
    assert pickle.loads(pickle.dumps(result)) == result
    assert dsamin.read(result.to_dict()) == result.dsa == dsamin.loads(str(result))
    assert dsamin.read(result.dsa, alphabet=["c"]).accepts("caab")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "give one of"),
        ({"regex": "a", "keywords": ["a"]}, "give one of"),
        ({"regex": "a(b"}, "regex:1:2"),
        ({"regex": 7}, "expected a string"),
        ({"regex": "\ud800"}, "surrogate"),
        ({"regex": "abcdef", "max_states": 3}, "with max_states="),
        ({"regex": "a", "match": "middle"}, "match: .* is not one of"),
        ({"regex": "a", "time_limit": -1}, "time_limit: expected"),
        ({"regex": "a", "time_limit": float("nan")}, "time_limit: expected"),
        ({"regex": "a", "threads": 0}, "threads: expected"),
        ({"language": AAB}, "regex="),
        ({"language": Path("missing.dfa")}, "missing.dfa"),
        ({"language": {"kind": "dfa"}}, "is missing"),
        ({"language": {"kind": object()}}, "not JSON"),
        ({"language": 42}, "int is no language"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(dsamin.Error, match=cause) as raised:
        dsamin.minimize(**arguments)
    assert isinstance(raised.value, ValueError) and "--" not in str(raised.value)
    assert pickle.loads(pickle.dumps(raised.value)).kind == raised.value.kind


def test_other_mistakes(tmp_path):
    dsa = dsamin.minimize(regex=AAB).dsa
    with pytest.raises(TypeError, match="timelimit"):
        dsamin.minimize(regex="a", timelimit=1)
    for mistake in (lambda: dsa.accepts("abc"), lambda: dsa.dumps("att"), lambda: dsa.save(tmp_path / "a.png")):
        with pytest.raises(dsamin.Error):
            mistake()
    assert not list(tmp_path.iterdir())


def test_notes_point_to_the_caller_and_name_keywords():
    with pytest.warns(dsamin.Note, match="alphabet_class='ascii'") as notes:
        dsamin.minimize(regex="a", alphabet="ascii")
    assert notes[0].filename == __file__


def test_each_typed_option_is_known():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert dsamin.minimize(**dict.fromkeys(dsamin.SearchOptions.__annotations__) | {"regex": AAB}).size == 10


def test_each_flag_of_a_search_is_an_option():
    flags = {
        flag.replace("-", "_")
        for flag in re.findall(r"^ +(?:-\w, )?--([a-z-]+)", program("decide", "--help").stdout, re.MULTILINE)
    }
    elsewhere = {
        "from",
        "lambda",
        "regex_file",
        "size",
        "stats",
        "output",
        "to",
        "json",
        "hide_dead",
        "verbose",
        "help",
    }
    assert len(flags) > 30 and flags - elsewhere <= set(dsamin.SearchOptions.__annotations__)


def test_the_program():
    assert program("--version").stdout.split() == ["dsamin", dsamin.__version__]
    assert [program("run", "--regex", AAB, word).returncode for word in ("aab", "ab", "c")] == [0, 1, 2]


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text().replace("```", "\n")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0))
    assert outcome.attempted > 10 and outcome.failed == 0
    assert doctest.testmod(dsamin) == (0, 3)
