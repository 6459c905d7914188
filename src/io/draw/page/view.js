// Showing where a run stands. Names and letters are only ever appended as text.

// How much is shown of what may be long.
const MOST_ROWS = 50;
const MOST_CELLS = 40;
const TAPE_REACH = 120;
// Up to this many labels keep their order; of more, those furthest read come first.
const STEADY_ROWS = 8;
// Below this scale the picture scrolls, as its labels would be too small to read.
const LEAST_SCALE = 0.62;
const MOST_SCALE = 2.1;

const $ = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const stateName = (state) => element("span", state.accepting ? "name accepting" : "name", state.name);
const aside = (tag, text) => element(tag, "aside", text);

// A box for each letter or set. Of too many, those around `focus` are shown.
function cells(items, classOf, focus = items.length) {
  const from = Math.max(0, Math.min(focus - MOST_CELLS / 2, items.length - MOST_CELLS));
  const box = (item, index) => {
    return element("span", `cell ${item.isOne === false ? "set " : ""}${classOf(from + index)}`, item.shown);
  };
  const shown = items.slice(from, from + MOST_CELLS).map(box);
  return element("span", "cells", from > 0 ? "…" : "", ...shown, from + MOST_CELLS < items.length ? "…" : "");
}

// Scrolls one box alone, and never the page, until a part of it is in sight.
function reveal(box, part) {
  const [outer, inner] = [box.getBoundingClientRect(), part.getBoundingClientRect()];
  const middle = (rectangle, axis, extent) => rectangle[axis] + rectangle[extent] / 2;
  const shift = (axis, extent) => {
    const offset = middle(inner, axis, extent) - middle(outer, axis, extent);
    return Math.abs(offset) > 0.4 * outer[extent] - inner[extent] / 2 ? offset : 0;
  };
  box.scrollBy(shift("x", "width"), shift("y", "height"));
}

function showTape(word, now) {
  const [from, to] = [Math.max(0, now.position - TAPE_REACH), Math.min(word.length, now.position + TAPE_REACH)];
  const stop = (state, position) => {
    const mark = stateName(state);
    mark.dataset.position = position;
    mark.classList.toggle("current", position === now.start);
    return mark;
  };
  const head = element("span", "head");
  const parts = [from > 0 ? "…" : stop(initial, 0), now.position === 0 ? head : ""];
  let next = now.moves.findIndex((move) => move.end > from);
  for (let index = from; index < to; index++) {
    const move = now.moves[next];
    const read = !move ? "pending" : index < move.end - move.label.sets.length ? "skipped" : "fired";
    const cell = element("span", `cell ${index < now.position ? read : "unread"}`, word[index].shown);
    cell.dataset.position = index + 1;
    parts.push(cell);
    if (move?.end === index + 1) {
      parts.push(stop(move.label.target, move.end));
      next++;
    }
    if (index + 1 === now.position) parts.push(head);
  }
  $("tape").replaceChildren(...parts, to < word.length ? "…" : "");
  reveal($("tape"), head);
}

function story(word, now) {
  const { state, fired, start, position } = now;
  if (fired) {
    const label = ({ sets }) => cells(word.slice(position - sets.length, position), () => "fired");
    const rivals = fired.beaten.length ? [" It is longer than ", label(fired.beaten[0]), ", which also matches."] : [];
    const [source, target] = [fired.label.source, state].map(stateName);
    return [label(fired.label), " fires, from ", source, " to ", target, ".", ...rivals];
  }
  if (position === 0) return ["The run starts in ", stateName(state), "."];
  const why = state.accepting ? " It accepts only with nothing pending." : "";
  const pending = counted(position - start, "letter");
  return ["No label has matched, so ", stateName(state), ` waits with ${pending} pending.${why}`];
}

function showStatus(word, now, isCut) {
  const isWhole = now.position === word.length && !isCut;
  const soFar = `${now.position} of ${word.length} read: ${now.accepted ? "accepting" : "not accepting"}`;
  $("verdict").textContent = isWhole ? (now.accepted ? "Accepted" : "Rejected") : soFar;
  $("verdict").className = `${now.accepted ? "accepted" : "rejected"} ${isWhole ? "whole" : ""}`;
  $("story").replaceChildren(...story(word, now));
}

// `reading` has each label of the state with how much of it has been read.
function showLabels(now, reading) {
  const pending = now.position - now.start;
  $("state").textContent = now.state.name;
  $("state").classList.toggle("accepting", now.state.accepting);
  $("pending").textContent = `${pending ? counted(pending, "letter") : "nothing"} pending`;
  const ordered = reading.length > STEADY_ROWS ? [...reading].sort((a, b) => b.read - a.read) : reading;
  const rows = ordered.slice(0, MOST_ROWS).map(({ label, read }) => {
    const boxes = cells(label.sets, (index) => (index < read ? "pending" : ""), read);
    const count = element("span", "count", `${read} of ${label.sets.length}`);
    return element("li", "", boxes, element("span", "target", "→ ", stateName(label.target)), count);
  });
  if (reading.length > MOST_ROWS) rows.push(aside("li", `and ${reading.length - MOST_ROWS} more, none further read`));
  if (reading.length === 0) rows.push(aside("li", "This state has no labels, so it waits for ever."));
  $("labels").replaceChildren(...rows);
}

function showMoves(word, now) {
  const rows = now.moves.slice(-MOST_ROWS).map((move) => {
    const { label, start, end } = move;
    const boxes = cells(word.slice(end - label.sets.length, end), () => "fired");
    const span = element("span", "count", start + 1 === end ? `${end}` : `${start + 1}–${end}`);
    const target = element("span", "target", "→ ", stateName(label.target));
    return element("li", move === now.fired ? "latest" : "", stateName(label.source), boxes, target, span);
  });
  if (now.moves.length > MOST_ROWS) rows.unshift(aside("li", counted(now.moves.length - MOST_ROWS, "earlier move")));
  $("moves").replaceChildren(...(rows.length ? rows : [aside("li", "None yet.")]));
  $("moves").parentElement.scrollTop = $("moves").scrollHeight;
}

function markPicture(now, reading) {
  for (const marked of $("picture").querySelectorAll(".current, .fired, .pending")) {
    marked.classList.remove("current", "fired", "pending");
  }
  const edge = ({ source, target }) => $(`s${source.index}-s${target.index}`);
  for (const { label, read } of reading) if (read > 0) edge(label)?.classList.add("pending");
  if (now.fired) edge(now.fired.label)?.classList.add("fired");
  const current = $(`s${now.state.index}`);
  current?.classList.add("current");
  if (current) reveal($("picture"), current);
}

function show(word, now, isCut) {
  const reading = now.state.labels.map((label) => ({ label, read: progress(label, word, now) }));
  showTape(word, now);
  showStatus(word, now, isCut);
  showLabels(now, reading);
  showMoves(word, now);
  markPicture(now, reading);
}

// Puts in the picture that the options ask for, as large as its box allows.
function placePicture() {
  const template = ($("hide").checked && $("live")) || $("whole") || $("live");
  if (!template) return;
  const svg = template.content.querySelector("svg").cloneNode(true);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", "The states and the edges of the automaton");
  const { width, height } = svg.viewBox.baseVal;
  $("picture").replaceChildren();
  const room = parseFloat(getComputedStyle($("picture")).maxHeight);
  const fitting = Math.min(($("picture").clientWidth - 2) / width, (room - 2) / height, MOST_SCALE);
  const scale = $("fit").checked ? fitting : Math.max(fitting, LEAST_SCALE);
  $("fitting").hidden = fitting >= LEAST_SCALE;
  svg.setAttribute("width", width * scale);
  svg.setAttribute("height", height * scale);
  $("picture").append(svg);
}
