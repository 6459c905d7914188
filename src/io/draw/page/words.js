// Text to letters and back, by the rules of `dsamin run`. A letter of a word is {index, name}.

const model = JSON.parse(document.getElementById("model").textContent);

const alphabet = model.letters.map((letter, index) => {
  if (typeof letter === "string") return { index, name: letter, shown: letter };
  if (letter.prefix === undefined) return { index, ...letter };
  const name = letter.prefix + letter.first;
  return { index, name, shown: name, prefix: letter.prefix, first: BigInt(letter.first), last: BigInt(letter.last) };
});
const classes = alphabet.filter((letter) => letter.prefix !== undefined);
const byName = new Map(alphabet.map((letter) => [letter.name, letter]));
const isCharacters = classes.length === 0 && alphabet.every((letter) => [...letter.name].length === 1);

const WHITE = /\p{White_Space}/u;
const isBlank = (character) => character === "," || WHITE.test(character);
const blanksInLetters = new Set(isCharacters ? [] : alphabet.flatMap((letter) => [...letter.name].filter(isBlank)));
const separator = isCharacters ? "" : blanksInLetters.has(" ") ? "," : " ";

function letterNamed(name) {
  if (byName.has(name)) return byName.get(name);
  const holds = ({ prefix, first, last }) => {
    const digits = name.startsWith(prefix) ? name.slice(prefix.length) : "";
    return /^(0|[1-9][0-9]*)$/.test(digits) && first <= BigInt(digits) && BigInt(digits) <= last;
  };
  const found = classes.find(holds);
  return found && { index: found.index, name, shown: name };
}

function namesIn(text) {
  if (isCharacters) return [...text].filter((character) => byName.has(character) || !WHITE.test(character));
  const names = [""];
  for (const character of text) {
    if (isBlank(character) && !blanksInLetters.has(character)) names.push("");
    else names[names.length - 1] += character;
  }
  return names.filter((name) => name !== "");
}

function namesInList(text) {
  try {
    const names = JSON.parse(text.trim() || "[]");
    return Array.isArray(names) && names.every((name) => typeof name === "string") ? names : undefined;
  } catch {
    return undefined;
  }
}

// The letters up to the first that is unknown, and then what is wrong.
function parseWord(text, asList) {
  const names = asList ? namesInList(text) : namesIn(text);
  if (!names) return { word: [], problem: 'Write a JSON list of letters, such as ["a", "b"].' };
  const word = [];
  for (const name of names) {
    const letter = letterNamed(name);
    if (letter) {
      word.push(letter);
      continue;
    }
    const isLast = word.length + 1 === names.length && text.endsWith(name);
    const isUnfinished = isLast && alphabet.some((other) => other.name.startsWith(name));
    const quoted = JSON.stringify(name.length > 40 ? name.slice(0, 40) + "…" : name);
    const advice = isCharacters || asList ? "" : ` Part letters by ${separator === " " ? "spaces" : "commas"}.`;
    const problem = isUnfinished
      ? `${quoted} is only the start of a letter, so the word stops before it.`
      : `${quoted} is not in the alphabet, so the word stops before it.${advice}`;
    return { word, problem, isUnfinished };
  }
  return { word };
}

function spellWord(word, asList) {
  const names = word.map((letter) => letter.name);
  return asList ? JSON.stringify(names) : names.join(separator);
}

// Whether a line of text can hold this letter among others.
function isTypable({ name }) {
  const cannotPart = !isCharacters && blanksInLetters.has(separator);
  return name !== "" && !cannotPart && !/[\0\r\n]/.test(name);
}
