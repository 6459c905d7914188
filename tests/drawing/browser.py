"""Drives the HTML page in headless Chromium, and compares what it shows with `dsamin run`.

DSAMIN=target/debug/dsamin python3 tests/drawing/browser.py
"""

import json
import os
import random
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
DSAMIN = os.environ["DSAMIN"]
IF_ELSE = ROOT / "docs/pictures/if-else.dsa"
OFFLINE = ["gpu", "quic", "background-networking", "component-update", "sync"]

# What a reader sees, and nothing of the script's own variables.
SEEN = """() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const texts = (selector, within) => all(selector, within).map((found) => found.textContent);
  const rows = (list) => all(`${list} li:not(.aside)`).map((row) => ({
    names: texts(".name", row), cells: texts(".cell", row), read: all(".pending", row).length, count: texts(".count", row)[0],
  }));
  return {
    state: texts("#state")[0], verdict: texts("#verdict")[0], pending: texts("#tape .pending"),
    moves: rows("#moves"), labels: rows("#labels"), story: texts("#story")[0],
    drawn: all("#picture .current").map((state) => state.id), fired: all("#picture .fired").map((edge) => edge.id),
  };
}"""
# What is seen at each position, from the end of the word back to its start, and then forwards again.
STEPPED = f"""(length) => {{
  const step = (id) => Array.from({{ length }}, () => (document.getElementById(id).click(), ({SEEN})()));
  return [[({SEEN})(), ...step("back")].reverse(), step("next")];
}}"""


def dsamin(*arguments):
    done = subprocess.run([DSAMIN, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def described(alphabet, states, accepting, transitions):
    """A DSA in JSON whose first state is initial."""
    moves = [[source, list(label), target] for source, label, target in transitions]
    parts = {"alphabet": list(alphabet), "states": states, "initial": states[0], "accepting": accepting}
    return {"kind": "dsa", **parts, "transitions": moves}


def random_dsa(rng, alphabet):
    """Its labels overlap, and some can never fire."""
    states = [f"p{number}" for number in range(rng.randint(1, 4))]
    transitions = []
    for source in states:
        labels = {tuple(rng.choices(alphabet, k=rng.choice([1, 2, 2, 3, 3, 3, 4]))) for _ in range(rng.randint(1, 7))}
        transitions += [(source, label, rng.choice(states)) for label in sorted(labels)]
    return described(alphabet, states, rng.sample(states, (len(states) + 1) // 2), transitions)


def setUpModule():
    global browser, folder
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not on the PATH"
    folder = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    playwright = unittest.enterModuleContext(sync_playwright())
    browser = playwright.chromium.launch(executable_path=chromium, args=[f"--disable-{part}" for part in OFFLINE])


class Page(unittest.TestCase):
    def setUp(self):
        self.page, self.complaints, self.opened = browser.new_page(offline=True), [], 0
        self.addCleanup(self.page.close)
        self.page.on("pageerror", self.complaints.append)
        self.page.on("dialog", self.complaints.append)
        self.page.on("request", lambda request: request.is_navigation_request() or self.complaints.append(request))

    def tearDown(self):
        self.assertEqual(self.complaints, [])

    def open(self, *command, ending=""):
        self.opened += 1
        file = folder / f"{self.opened}.html"
        dsamin(*command, "-o", file)
        self.page.goto(file.as_uri() + ending)

    def open_dsa(self, dsa):
        file = folder / "dsa.json"
        file.write_text(json.dumps(dsa))
        self.open("convert", file)
        return file

    def seen(self):
        return self.page.evaluate(SEEN)

    def assert_runs(self, file, word, given):
        """At each position of the word in the page, and in both directions, it shows what `run` finds."""
        run = json.loads(dsamin("run", "--json", file, *given))
        backwards, forwards = self.page.evaluate(STEPPED, len(word))
        self.assertEqual(backwards[1:], forwards)
        self.assertEqual(run["length"], len(word))
        self.assertEqual(backwards[-1]["verdict"], "Accepted" if run["accepted"] else "Rejected", word)
        self.assertEqual((backwards[-1]["state"], len(backwards[-1]["pending"])), (run["state"], run["pending"]))
        for position, seen in enumerate(backwards):
            moves = [move for move in run["moves"] if move["end"] <= position]
            expected = [([m["from"], m["to"]], len(m["label"]), m["end"]) for m in moves]
            shown = [(m["names"], len(m["cells"]), int(m["count"].split("–")[-1])) for m in seen["moves"]]
            self.assertEqual(shown, expected, word)
            start = moves[-1]["end"] if moves else 0
            self.assertEqual(len(seen["pending"]), position - start)
            self.assertEqual("fires" in seen["story"], bool(moves) and start == position)
        return backwards

    def assert_typed_runs(self, file, word, text):
        self.page.fill("#word", text)
        return self.assert_runs(file, word, ["--", text])

    def test_random_dsas_run_as_on_the_command_line(self):
        rng, partly_read = random.Random(1), 0
        for number in range(12):
            alphabet = ["ab", "abc", ["open", "read", "close"]][number % 3]
            dsa = random_dsa(rng, alphabet)
            file = self.open_dsa(dsa)
            for length in (0, 7, 24):
                word = rng.choices(alphabet, k=length)
                for seen in self.assert_typed_runs(file, word, ("" if number % 3 < 2 else ", ").join(word)):
                    self.assertEqual(seen["drawn"], [f"s{dsa['states'].index(seen['state'])}"])
                    self.assertEqual(len(seen["fired"]), "fires" in seen["story"])
                    for row in (row for row in seen["labels"] if set(row["cells"]) <= set(alphabet)):
                        label, pending = row["cells"], seen["pending"]
                        read = max(n for n in range(len(label)) if n == 0 or pending[-n:] == label[:n])
                        self.assertEqual((row["read"], row["count"]), (read, f"{read} of {len(label)}"))
                        partly_read += read > 0
        self.assertGreater(partly_read, 100)

    def test_sets_of_letters_classes_and_partial_dfas(self):
        self.open("convert", IF_ELSE)
        for text in ["x if y endif else {z}", "if if else", "ifendi"]:
            self.assert_typed_runs(IF_ELSE, text, text)
        letters = {"prefix": "p", "first": 1, "last": 2**55}
        file = self.open_dsa(described(["a", letters], ["s", "t"], ["t"], [("s", ["a", letters], "t")]))
        word = ["p7", "a", f"p{2**55}"]
        self.assertEqual(self.assert_typed_runs(file, word, " ".join(word))[-1]["verdict"], "Accepted")
        self.page.fill("#word", f"a p{2**55 + 1}")
        self.assertIn("is not in the alphabet", self.page.inner_text("#problem"))
        partial = described("ab", ["s", "t"], ["t"], [])
        partial |= {"kind": "dfa", "transitions": [["s", "a", "t"]]}
        file = self.open_dsa(partial)
        self.assertEqual(
            [seen["state"] for seen in self.assert_typed_runs(file, "aba", "a ba")], ["s", "t", "sink", "sink"]
        )

    def test_names_and_letters_stay_text(self):
        names = ["</script>", "<!--<script>", "<b>&amp;</b>", "__proto__"]
        letters = [*names, "a, b", "", "\n", "\u2028", '"', "😀"]
        transitions = [(names[i % 4], [letter], names[(i + 1) % 4]) for i, letter in enumerate(letters)]
        file = self.open_dsa(described(letters, names, names[2:3], transitions))
        buttons = self.page.locator("#letters button")
        self.assertEqual(buttons.all_text_contents()[:4], names)
        for button in buttons.all():
            button.click()
        self.assertEqual(
            len(self.assert_runs(file, letters, ["--list", json.dumps(letters)])[-1]["moves"]), len(letters)
        )
        self.assertEqual(self.page.locator("#picture .state text").all_text_contents(), names)
        self.assertEqual(self.page.locator("main b").count(), 0)

    def test_a_result_shows_its_sizes_and_its_proof(self):
        language = ["--regex", ".*</title>", "--alphabet", "a-z"]
        result = json.loads(dsamin("minimize", *language, "--json"))
        self.open("minimize", *language)
        self.assertIn(".*</title>", self.page.inner_text("h1"))
        self.assertIn(f"size {result['size']},", self.page.inner_text("#size"))
        self.assertIn(f"size {result['dfa']['size']}, {result['dfa']['states']} states", self.page.inner_text("#dfa"))
        self.assertEqual(self.page.inner_text("#minimality dt"), "Proved minimal")
        self.page.click("#example")
        self.assertEqual((self.page.input_value("#word"), self.seen()["verdict"]), ("</title>", "Accepted"))

    def test_the_keyboard_alone_does_everything(self):
        self.page.clock.install()
        self.open("minimize", "--regex", "(a|b)*aab")

        def after(*keys):
            for key in keys:
                self.page.keyboard.press(key)
            return self.seen()["verdict"]

        self.assertEqual(after("Tab", "a", "a", "b"), "Accepted")
        self.assertEqual(after("ArrowUp", "ArrowUp", "ArrowDown"), "2 of 3 read: not accepting")
        self.assertEqual(after(*["Tab"] * 4, "ArrowRight", "Enter"), "Rejected")
        self.assertEqual(self.page.input_value("#word"), "aabb")
        self.assertEqual(after("Tab", "ArrowLeft"), "3 of 4 read: accepting")
        self.assertEqual(after("Home", "ArrowRight"), "1 of 4 read: not accepting")
        after(*["Tab"] * 4, "Space")
        self.page.clock.run_for(10_000)
        self.assertEqual((after(), self.page.inner_text("#play")), ("Rejected", "Play"))

    def test_a_bad_letter_gives_no_verdict(self):
        self.open("minimize", "--regex", "(a|b)*aab", ending="#word=aab%21")
        self.assertIn('"!" is not in the alphabet', self.page.inner_text("#problem"))
        self.assertEqual(self.seen()["verdict"], "3 of 3 read: accepting")
        self.page.click("#erase")
        self.assertEqual(self.seen()["verdict"], "Accepted")

    def test_dead_states_can_be_hidden_and_shown(self):
        self.open("convert", IF_ELSE, "--hide-dead")
        self.assertIn("Not shown", self.page.text_content("#picture"))
        self.assertEqual(self.page.locator("#picture .state").count(), 3)
        self.page.uncheck("#hide")
        self.assertEqual(self.page.locator("#picture .state").count(), 4)

    def test_it_fits_a_phone_and_follows_dark_mode(self):
        self.page.set_viewport_size({"width": 340, "height": 700})
        self.open("minimize", "--regex", "(abcdefghij){4}|" + "z" * 60, ending="#word=" + "abcdefghij" * 3)
        self.assertLessEqual(self.page.evaluate("document.documentElement.scrollWidth"), 340)
        self.assertLess(self.page.locator("#tape .head").bounding_box()["x"], 340)
        colours = """() => [getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector(
            "#picture .edge text")).fill].map((colour) => Number(colour.match(/\\d+/)[0]) > 128)"""
        self.assertEqual(self.page.evaluate(colours), [True, False])
        self.page.emulate_media(color_scheme="dark")
        self.assertEqual(self.page.evaluate(colours), [False, True])

    def test_a_large_dsa_runs_without_a_picture(self):
        rng, states = random.Random(2), [f"p{number}" for number in range(200)]
        labels = sorted({"".join(rng.choices("abcdefgh", k=4)) for _ in range(3000)})
        transitions = [("p0", label, rng.choice(states)) for label in labels]
        file = self.open_dsa(described("abcdefgh", states, states, transitions + [(p, "a", "p0") for p in states[1:]]))
        self.assertIn("too large to draw", self.page.inner_text("#picture"))
        text = "".join(rng.choices("abcdefgh", k=5000))
        self.page.fill("#word", text)
        run, seen = json.loads(dsamin("run", "--json", file, text)), self.seen()
        self.assertEqual((seen["state"], len(seen["pending"])), (run["state"], run["pending"]))
        self.assertEqual([move["names"] for move in seen["moves"]], [[m["from"], m["to"]] for m in run["moves"][-50:]])
        self.page.fill("#word", text + "a")
        self.assertIn("the first 5000 letters", self.page.inner_text("#problem"))


if __name__ == "__main__":
    unittest.main()
