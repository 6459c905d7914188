import itertools
import runpy
import subprocess
import sys
from pathlib import Path

import dsamin
import pytest
from aalpy.automata import Dfa, MealyMachine
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

WORDS = ["".join(word) for length in range(7) for word in itertools.product("ab", repeat=length)]
PARTIAL = DFA(
    states={1, "1", (2, 3)},
    input_symbols={"a", "b"},
    transitions={1: {"a": "1"}, "1": {"b": (2, 3)}, (2, 3): {"a": "1"}},
    initial_state=1,
    final_states={(2, 3)},
    allow_partial=True,
)
WITH_EMPTY_MOVES = NFA.from_regex("(a|b)*a(ab)?", input_symbols={"a", "b"})


@pytest.mark.parametrize("theirs", [PARTIAL, WITH_EMPTY_MOVES, DFA.from_nfa(WITH_EMPTY_MOVES, retain_names=True)])
def test_automata_lib_both_ways(theirs):
    dsa = dsamin.minimize(theirs).dsa
    for back in (dsa.to_automata_lib(), dsamin.read(theirs).to_automata_lib()):
        assert isinstance(back, DFA)
        assert all(dsa.accepts(word) == theirs.accepts_input(word) == back.accepts_input(word) for word in WORDS)


def test_aalpy_both_ways_with_letters_that_are_no_strings():
    theirs = Dfa.from_state_setup({"even": (True, {0: "even", 10: "odd"}), "odd": (False, {0: "odd", 10: "even"})})
    dsa = dsamin.minimize(theirs).dsa
    back = dsa.to_aalpy([0, 10])
    for word in itertools.product([0, 10], repeat=4):
        assert dsa.accepts(word) == (word.count(10) % 2 == 0) == back.execute_sequence(back.initial_state, word)[-1]


def test_classes_of_letters_are_spelt_out():
    dfa = dsamin.loads("dfa\nalphabet k1..k3 x\ninitial p\naccepting p\np k1..k3 -> p\n")
    assert dfa.alphabet == ["k1..k3", "x"] and dfa.to_automata_lib().input_symbols == {"k1", "k2", "k3", "x"}


def test_what_would_be_misread_is_refused():
    with pytest.raises(dsamin.Error, match="written alike"):
        dsamin.read(Dfa.from_state_setup({"p": (True, {1: "p", "1": "p"})}))
    with pytest.raises(dsamin.Error, match="MealyMachine is no language"):
        dsamin.read(MealyMachine.from_state_setup({"p": {"a": ("x", "p")}}))


def test_neither_library_is_imported_unasked():
    code = "import sys, dsamin; dsamin.minimize(regex='ab'); print({'aalpy', 'automata'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_the_example_learns_its_black_box():
    learnt = runpy.run_path(str(Path(__file__).parent.parent / "examples" / "learn.py"))["dfa"]
    assert dsamin.verify(learnt, regex="[abc]*(abca|cab)")
