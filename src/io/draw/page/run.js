// The semantics. A label is a list of sets of letters, and stands for each word that takes one letter from each.

const sets = model.sets.map(({ shown, ranges }) => {
  const first = ranges[0][0];
  const isOne = ranges.length === 1 && ranges[0][1] === first && alphabet[first].prefix === undefined;
  return { shown, ranges, first, isOne };
});

const states = model.states.map((state, index) => ({ ...state, index, endingIn: new Map() }));
for (const source of states) {
  source.labels = source.labels.map(([target, numbers]) => {
    return { source, target: states[target], sets: numbers.map((number) => sets[number]) };
  });
}
const initial = states[model.initial];

function holds({ ranges }, letter) {
  let [low, high] = [0, ranges.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] < letter.index) low = middle + 1;
    else high = middle;
  }
  return ranges[low][0] <= letter.index && letter.index <= ranges[low][1];
}

// Whether the first `length` sets of a label match the letters just before `end`.
function endsWith(word, end, label, length) {
  for (let back = 1; back <= length; back++) {
    if (!holds(label.sets[length - back], word[end - back])) return false;
  }
  return true;
}

// The labels of a state that are suffixes of the letters from `start` to `end`, longest first.
function suffixes(state, word, start, end) {
  const last = word[end - 1];
  if (!state.endingIn.has(last.index)) {
    const labels = state.labels.filter((label) => holds(label.sets.at(-1), last));
    state.endingIn.set(last.index, labels.sort((a, b) => b.sets.length - a.sets.length));
  }
  const matches = (label) => label.sets.length <= end - start && endsWith(word, end, label, label.sets.length);
  return state.endingIn.get(last.index).filter(matches);
}

// Each move with the stretch that it reads, and the shorter labels that it wins against.
function movesOn(word) {
  const moves = [];
  let [state, start] = [initial, 0];
  for (let end = 1; end <= word.length; end++) {
    const [label, ...beaten] = suffixes(state, word, start, end);
    if (!label) continue;
    moves.push({ label, beaten, start, end });
    [state, start] = [label.target, end];
  }
  return moves;
}

// Where a run stands after `position` letters. The pending letters begin at `start`.
function situation(allMoves, position) {
  const moves = allMoves.filter((move) => move.end <= position);
  const [state, start] = moves.length ? [moves.at(-1).label.target, moves.at(-1).end] : [initial, 0];
  const fired = start === position ? moves.at(-1) : undefined;
  return { moves, state, start, position, fired, accepted: start === position && state.accepting };
}

// The longest start of a label with which the pending letters end.
function progress(label, word, { start, position }) {
  let length = Math.min(label.sets.length - 1, position - start);
  while (!endsWith(word, position, label, length)) length--;
  return length;
}

// An accepted word with few moves, but not the empty one; undefined if none is found.
function acceptedExample() {
  const arrivals = new Map();
  const queue = [initial];
  for (const state of queue) {
    for (const label of state.labels) {
      if (arrivals.has(label.target)) continue;
      const letters = label.sets.map((set) => alphabet[set.first]);
      // Another label may fire before this one has been read.
      const isBlocked = letters.slice(1).some((_, index) => suffixes(state, letters, 0, index + 1).length > 0);
      if (isBlocked) continue;
      arrivals.set(label.target, { state, letters });
      queue.push(label.target);
      if (!label.target.accepting) continue;
      const parts = [letters];
      for (let from = state; from !== initial; from = arrivals.get(from).state) parts.push(arrivals.get(from).letters);
      return parts.reverse().flat();
    }
  }
  return undefined;
}
