// The word, the position in it, and what changes them.

const LONGEST_WORD = 5000;
const MOST_BUTTONS = 100;
const STEP_MILLISECONDS = 900;

let word = [];
let moves = [];
let position = 0;
let isCut = false;
let player;

function goTo(wanted) {
  position = Math.max(0, Math.min(wanted, word.length));
  // A button that is truly disabled would lose the keyboard's focus.
  const dim = (ids, isIdle) => ids.forEach((id) => $(id).setAttribute("aria-disabled", isIdle));
  dim(["first", "back"], position === 0);
  dim(["next", "last"], position === word.length);
  dim(["play", "erase", "clear"], $("word").value === "");
  show(word, situation(moves, position), isCut);
}

function pause() {
  clearInterval(player);
  player = undefined;
  $("play").textContent = "Play";
}

function stepTo(wanted) {
  pause();
  goTo(wanted);
}

function playOrPause() {
  if (player || word.length === 0) return pause();
  if (position === word.length) goTo(0);
  $("play").textContent = "Pause";
  player = setInterval(() => (position + 1 < word.length ? goTo : stepTo)(position + 1), STEP_MILLISECONDS);
}

function readField() {
  const parsed = parseWord($("word").value, $("list").checked);
  const tooLong = `The page runs the first ${LONGEST_WORD} letters; dsamin run takes any number.`;
  const problem = parsed.word.length > LONGEST_WORD ? tooLong : parsed.problem;
  word = parsed.word.slice(0, LONGEST_WORD);
  moves = movesOn(word);
  isCut = problem !== undefined;
  $("problem").textContent = problem ?? "";
  $("problem").hidden = !isCut || parsed.isUnfinished;
  $("word").setAttribute("aria-invalid", !$("problem").hidden);
  stepTo(word.length);
  // A line of its own would make the page jump at each name that is typed.
  if (parsed.isUnfinished) $("story").textContent = problem;
}

function setWord(letters) {
  if (!letters.every(isTypable)) $("list").checked = true;
  $("word").value = letters.length ? spellWord(letters, $("list").checked) : "";
  $("word").scrollLeft = $("word").scrollWidth;
  readField();
}

// Of a large alphabet, the letters that some label names by themselves come first.
function lettersToOffer() {
  if (alphabet.length <= MOST_BUTTONS) return alphabet;
  const named = sets.filter((set) => set.isOne).map((set) => alphabet[set.first]);
  const offered = new Set([...named.slice(0, MOST_BUTTONS - 1), ...alphabet.slice(0, MOST_BUTTONS)]);
  return [...offered].slice(0, MOST_BUTTONS).sort((a, b) => a.index - b.index);
}

// The letters are one stop of the Tab key, and the arrows move among them.
function offerLetters() {
  const buttons = lettersToOffer().map((letter) => {
    const button = element("button", "", letter.shown);
    Object.assign(button, { type: "button", tabIndex: -1, onclick: () => setWord([...word, letter]) });
    return button;
  });
  const left = alphabet.length - buttons.length;
  $("letters").append(...buttons, left ? aside("span", `and ${left} more to type`) : "");
  if (buttons.length) buttons[0].tabIndex = 0;
  $("letters").onkeydown = (event) => {
    const next = buttons[buttons.indexOf(event.target) + { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
    if (!next) return;
    [event.target.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
    event.preventDefault();
  };
}

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
  if (event.target.closest("#letters") && event.key.startsWith("Arrow")) return;
  const typing = { ArrowUp: "back", ArrowDown: "next", Enter: "play" };
  const elsewhere = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" };
  const id = (event.target === $("word") ? typing : elsewhere)[event.key];
  if (!id) return;
  event.preventDefault();
  $(id).click();
}

function redraw() {
  placePicture();
  goTo(position);
}

// An address may end in #word=… to open with that word.
function readAddress() {
  const given = location.hash.match(/^#word=(.*)$/s)?.[1] ?? "";
  try {
    $("word").value = decodeURIComponent(given);
  } catch {
    $("word").value = given;
  }
  readField();
}

const clicks = {
  first: () => stepTo(0),
  back: () => stepTo(position - 1),
  next: () => stepTo(position + 1),
  last: () => stepTo(word.length),
  play: playOrPause,
  erase: () => setWord(isCut ? word : word.slice(0, -1)),
  clear: () => setWord([]),
  example: () => {
    const example = acceptedExample();
    setWord(example ?? []);
    if (example) return;
    Object.assign($("problem"), { textContent: "No word with a letter was found that is accepted.", hidden: false });
  },
  tape: (event) => event.target.dataset.position && stepTo(Number(event.target.dataset.position)),
};
for (const [id, action] of Object.entries(clicks)) $(id).onclick = action;
$("word").oninput = readField;
$("list").onchange = () => (isCut ? readField() : setWord(word));
$("hide").onchange = $("fit").onchange = redraw;
document.onkeydown = onKey;
window.onresize = redraw;
window.onhashchange = readAddress;

$("word").placeholder = isCharacters
  ? "Type letters, or click them"
  : `Type letters with ${separator === " " ? "spaces" : "commas"} between, or click them`;
$("as-list").hidden = alphabet.every(isTypable);
$("hiding").hidden = !($("whole") && $("live"));
$("hide").checked = model.hideDead;
offerLetters();
placePicture();
readAddress();
