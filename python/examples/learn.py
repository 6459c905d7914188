"""Learns a DFA for a black box with AALpy, then finds the smallest DSA for it."""

import random

import dsamin
from aalpy import RandomWMethodEqOracle, run_Lstar
from aalpy.SULs import RegexSUL

random.seed(1)
letters = list("abc")
black_box = RegexSUL("[abc]*(abca|cab)")
dfa = run_Lstar(letters, black_box, RandomWMethodEqOracle(letters, black_box), "dfa", print_level=0)

print(dsamin.minimize(dfa))
