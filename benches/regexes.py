"""Reads the patterns of RegexLib and random ones, and has PCRE2 and Python judge words of each DFA and near it.

Fails on any disagreement that no note has announced, or if fewer than 95% of the patterns are read as whole words.
With --every 1 it takes some minutes and writes its table into docs/regexes.md.
"""

from __future__ import annotations

import functools
import json
import random
import re
import subprocess
import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import engines
import harness

LEAST_SHARE_READ = 0.95
WORDS_DRAWN = 12
# Some DFAs have a million states, which this script is slow to load.
LONGEST_JSON = 10_000_000
STATES_OF_A_SEARCH = 20_000
TEXT = r"[ -~\t\n\r]"


@dataclass(frozen=True)
class Question:
    title: str
    alphabet: str
    whole: bool = True
    as_rust: bool = False

    def flags(self) -> list[str]:
        syntax = [] if self.as_rust else ["--syntax", "pcre"]
        search = [] if self.whole else ["--match", "contains", "--max-states", str(STATES_OF_A_SEARCH)]
        return ["--alphabet-class", self.alphabet, *search, *syntax]


class Dfa:
    """A canonical DFA with merged letters, from its JSON."""

    def __init__(self, text: str) -> None:
        data = json.loads(text)
        self.initial: str = data["initial"]
        self.accepting: set[str] = set(data["accepting"])
        self.members: dict[str, str] = {name: members(name) for name in data["alphabet"]}
        self.letter_of = {character: name for name, characters in self.members.items() for character in characters}
        self.rows: dict[str, dict[str, str]] = {state: {} for state in data["states"]}
        sources: dict[str, set[str]] = {state: set() for state in data["states"]}
        for source, letter, target in data["transitions"]:
            self.rows[source][letter] = target
            sources[target].add(source)
        self.distance = dict.fromkeys(self.accepting, 0)
        pending = deque(self.accepting)
        while pending:
            state = pending.popleft()
            for source in sources[state].difference(self.distance):
                self.distance[source] = self.distance[state] + 1
                pending.append(source)

    def accepts(self, word: str) -> bool:
        state = self.initial
        for character in word:
            state = self.rows[state][self.letter_of[character]]
        return state in self.accepting

    def draw(self, rng: random.Random) -> str:
        """An accepted word, if there is one: a random walk among the live states, then a shortest way out."""
        state, word, wander = self.initial, "", rng.choice([0, 2, 5, 10, 30])
        while state in self.distance and (len(word) < wander or state not in self.accepting):
            bound = len(self.rows) if len(word) < wander else self.distance[state]
            steps = [step for step in self.rows[state].items() if self.distance.get(step[1], bound) < bound]
            if not steps:
                break
            letter, state = rng.choice(steps)
            word += rng.choice(self.members[letter])
        return word

    def words(self, rng: random.Random, pattern: str) -> Iterator[str]:
        """Accepted words, their neighbours, and scraps of the pattern, which owe nothing to the DFA."""
        classes = list(self.members.values())
        scraps = [character for character in pattern if character in self.letter_of] or classes[0]
        for _ in range(WORDS_DRAWN):
            word = self.draw(rng)
            yield from (word, "".join(rng.choices(scraps, k=rng.randrange(7))))
            for _ in range(2):
                cut, new = rng.randint(0, len(word)), rng.choice(rng.choice(classes))
                left, right = word[:cut], word[cut:]
                yield from (
                    left,
                    left + new + right,
                    left + new + right[1:],
                    left + right[1:],
                    left + right[:1] + right,
                )


@functools.cache
def members(name: str) -> str:
    """The characters of a merged letter: those below U+0300, or if there are none, the first."""
    if len(name) == 1:
        return name
    inside = re.compile(re.sub(r"([&|~])", r"\\\1", name))
    found = (character for character in map(chr, range(sys.maxunicode + 1)) if inside.fullmatch(character))
    return "".join(filter(inside.fullmatch, map(chr, range(0x300)))) or next(found)


def refusal(errors: str) -> str:
    if "raise the limit" in errors:
        return "too large"
    return "by name" if "not supported" in errors else "malformed"


def sweep(program: Path, patterns: Sequence[str], question: Question, *, verbose: bool) -> Counter[str]:
    counts = Counter(patterns=len(patterns))
    for pattern in patterns:
        command = [str(program), "convert", f"--regex={pattern}", *question.flags(), "--merge-letters", "--to", "json"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        if done.returncode not in (0, 2):
            raise SystemExit(f"{pattern}: {done.stderr}")
        outcome = "read" if done.returncode == 0 else refusal(done.stderr)
        counts[outcome] += 1
        if outcome != "read":
            if verbose:
                print(f"{outcome}: {pattern}\n    {done.stderr.splitlines()[0]}", flush=True)
            continue
        if len(done.stdout) > LONGEST_JSON:
            continue
        dfa = Dfa(done.stdout)
        # The engines are told how `.` and `$` are read by default, so notes on line breaks excuse nothing.
        notes = [
            note for note in done.stderr.splitlines() if "line break" not in note or "(?m)" in note or r"\Z" in pattern
        ]
        announced = question.as_rust and any("--syntax pcre" in note.rpartition("': ")[2] for note in notes)
        makers = {"PCRE2": engines.pcre2, "Python": engines.python}
        made = {name: make(pattern, whole=question.whole, as_rust=question.as_rust) for name, make in makers.items()}
        judges = {name: judge for name, judge in made.items() if judge}
        words = sorted(set(dfa.words(random.Random(pattern), pattern)))
        verdicts = [(name, word, judge(word)) for name, judge in judges.items() for word in words]
        wrong = [(name, word, verdict) for name, word, verdict in verdicts if verdict == (not dfa.accepts(word))]
        counts["judged"] += bool(judges)
        counts["verdicts"] += sum(verdict is not None for _, _, verdict in verdicts)
        if wrong:
            counts["announced" if announced else "disagreements"] += 1
        if wrong and (verbose or not announced):
            print(
                f"{'announced' if announced else 'DISAGREEMENT'}: {pattern!r} {question.flags()}: {wrong[0]}",
                flush=True,
            )
    return counts


def random_pattern(rng: random.Random, depth: int) -> str:
    """Over a, b, - and a line break, with every construct whose meaning depends on what is around it."""
    if depth == 0:
        anchors = ["^", "$", r"\b", r"\B", r"\A", r"\Z", "(?m:^)", "(?m:$)", "(?<=a)", "(?<!ab)", r"(?<=\ba|b-)"]
        return rng.choice(anchors if rng.random() < 0.2 else [*"aaabb-.", "ab", "[ab]", "[^a]", r"\w", r"\n", "(?s:.)"])
    left, right = random_pattern(rng, depth - 1), random_pattern(rng, rng.randrange(depth))
    repetition = rng.choice(["*", "+", "?", "{2}", "{2,}", "{0,2}", "{1,3}"]) + rng.choice(["", "", "?", "+"])
    look = rng.choice(["?=", "?!", "?>", "?>"])
    shapes = [left + right, right + left, f"(?:{left}|{right})", f"(?:{left}){repetition}", f"({look}{left}){right}"]
    return rng.choices([*shapes, f"(?<!a(?={left})){right}", f"(?(?={right}){left}|b)"], [6, 6, 6, 9, 6, 1, 1])[0]


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--every", type=int, default=16, help="take only every so many patterns (default: 16)")
    parser.add_argument("--verbose", action="store_true", help="list refusals and announced differences too")
    parser.add_argument("--only", default="", help="only the rows whose titles have this text")
    arguments = parser.parse_args()
    program, rng = harness.program(arguments.program), random.Random(1)
    has_real = harness.has_data(arguments.shared, "the patterns of RegexLib")
    real = (arguments.shared / "real" / "regexlib.re").read_text(encoding="utf-8").splitlines() if has_real else []
    made_up = [random_pattern(rng, rng.randint(2, 5)) for _ in range(1500)]
    jobs = [
        (real, Question("RegexLib, by default", TEXT, as_rust=True)),
        (real, Question("RegexLib, `--syntax pcre`", TEXT)),
        (real[::4], Question("every fourth, `--match contains` too", TEXT, whole=False)),
        (made_up, Question("random, `--syntax pcre`", r"[ab\n-]")),
        (made_up, Question("random, `--match contains` too", r"[ab\n-]", whole=False)),
    ]
    columns = [
        "patterns",
        "read",
        "by name",
        "malformed",
        "too large",
        "judged",
        "verdicts",
        "announced",
        "disagreements",
    ]
    rows, failed = [], False
    for patterns, question in (job for job in jobs if job[0] and arguments.only in job[1].title):
        counts = sweep(program, patterns[:: arguments.every], question, verbose=arguments.verbose)
        rows.append([question.title, *(f"{counts[column]:,}" for column in columns)])
        too_few = patterns is real and question.whole and counts["read"] < LEAST_SHARE_READ * counts["patterns"]
        failed |= too_few or counts["disagreements"] > 0 or counts["verdicts"] == 0
    table = harness.table(["", *columns], rows)
    if arguments.every == 1 and len(rows) == len(jobs):
        harness.publish(harness.DOCS / "regexes.md", "agreement", table)
    else:
        print(table)
    sys.exit(failed)


if __name__ == "__main__":
    main()
