//! Random guards against their truth tables, and random tables against the DFA that they were made from.

use dsamin::{Alphabet, Dfa, Letter, State};
use itertools::Itertools;

use crate::{Dice, canonical, read};

/// A formula with no more brackets than it needs, how tightly it binds, and its value for each valuation.
fn formula(dice: &mut Dice, bits: usize, depth: usize) -> (String, u8, Vec<bool>) {
    let choice = if depth == 0 { dice.below(8) / 7 } else { 2 + dice.below(3) };
    let mut operand = |least: u8| {
        let (text, strength, values) = formula(dice, bits, depth - 1);
        (if strength < least { format!("({text})") } else { text }, values)
    };
    match choice {
        0 => {
            let bit = dice.below(bits);
            (format!("a{bit}"), 2, (0..1 << bits).map(|valuation| valuation >> bit & 1 == 1).collect())
        }
        1 => ("\\true".to_owned(), 2, vec![true; 1 << bits]),
        2 => {
            let (text, values) = operand(2);
            (format!("!{text}"), 2, values.iter().map(|value| !value).collect())
        }
        _ => {
            let is_and = choice == 3;
            let [(left, lefts), (right, rights)] = [(); 2].map(|()| operand(is_and.into()));
            let values = lefts.iter().zip(rights).map(|(&a, b)| if is_and { a && b } else { a || b });
            (format!("{left} {} {right}", if is_and { '&' } else { '|' }), is_and.into(), values.collect())
        }
    }
}

#[test]
fn a_guard_reads_the_valuations_that_satisfy_it() {
    let mut dice = Dice(5);
    for round in 0..120 {
        let bits = if round % 8 == 0 { 11 } else { 1 + dice.below(5) };
        let (guard, _, values) = formula(&mut dice, bits, 4);
        let names = (0..bits).rev().map(|bit| format!("a{bit}")).join(" ");
        let dfa = canonical(&read(format!("@NFA-bits\n%Alphabet-enum {names}\n%Initial p\n%Final q\np {guard} q")));
        assert_eq!(dfa.alphabet().size(), 1 << bits);
        for (valuation, &expected) in values.iter().enumerate() {
            let literal = |bit| format!("{}a{bit}", if valuation >> bit & 1 == 1 { "" } else { "!" });
            let name = if bits > 10 { valuation.to_string() } else { (0..bits).map(literal).join("&") };
            assert_eq!(dfa.accepts(&[dfa.alphabet().find(&name).unwrap()]), expected, "{guard} at {name}");
        }
    }
}

#[test]
fn a_table_gives_its_dfa_however_it_is_laid_out() {
    let (mut dice, mut failed) = (Dice(7), Vec::new());
    for _ in 0..2000 {
        let names = &dice.pick(&[["q0", "q1", "q2"], ["0", "1", "2"], ["A", "B", "C"], ["start", "busy", "final"]]);
        let letters = &dice.pick(&[["a", "b", "c"], ["0", "1", "2"], ["open", "read", "next"], ["x", "+", "/"]]);
        let (names, letters) = (&names[..1 + dice.below(3)], &letters[..1 + dice.below(3)]);
        let (initial, surely) = (dice.below(names.len()), dice.below(names.len()));
        let accepting = (0..names.len()).map(|state| state == surely || dice.below(3) == 0).collect_vec();
        let alphabet = Alphabet::new(letters.iter().copied()).unwrap();
        let mut dfa = Dfa::new(alphabet, State::new(initial), accepting.clone()).unwrap();
        let (arrow, star, nothing) =
            (dice.pick(&["->", "→ ", "-> "]), dice.pick(&["*", "* "]), dice.pick(&["", "-", "∅"]));
        let (is_matrix, marks_apart) = (dice.below(3) > 0, dice.below(4) == 0);
        let corner = dice.pick(&["", "state", "δ", "Q", "State \\ Input", "Toestand"]);
        let header = if is_matrix { [&[corner], letters].concat() } else { vec!["from", "symbol", "to"] };
        let mut rows =
            vec![[""].iter().filter(|_| marks_apart).chain(&header).map(|&cell| cell.to_owned()).collect_vec()];
        for (state, name) in names.iter().enumerate() {
            let marks = [if state == initial { arrow } else { "" }, if accepting[state] { star } else { "" }].concat();
            let start = if marks_apart { vec![marks, name.to_string()] } else { vec![marks + name] };
            let targets = (0..letters.len()).map(|letter| {
                let target = Some(dice.below(names.len())).filter(|_| state + letter == 0 || dice.below(5) > 0);
                target.inspect(|&q| dfa.add_transition(State::new(state), Letter::new(letter), State::new(q)).unwrap());
                target.map_or(nothing, |target| names[target]).to_owned()
            });
            if is_matrix {
                rows.push(start.into_iter().chain(targets).collect());
            } else {
                rows.extend(letters.iter().zip(targets).map(|(a, q)| [&start[..], &[a.to_string(), q]].concat()));
            }
        }
        let (separator, quote, margin) =
            (dice.pick(&[",", ";", "\t", ", "]), dice.pick(&["", "", "\""]), dice.below(4) / 3);
        let line = |row: &Vec<String>| {
            separator.repeat(margin) + &row.iter().map(|cell| format!("{quote}{cell}{quote}")).join(separator)
        };
        let title = dice.pick(&["", "", "Exercise 3\n\n", "DFA of the door\n"]);
        let text = title.to_owned() + &rows.iter().map(line).join("\n");
        let is_same = |input: dsamin::formats::Input| {
            let dfa = dfa.into();
            crate::letters(&input.automaton) == crate::letters(&dfa)
                && dsamin::distinguish(&input.automaton, &dfa, &Default::default()).unwrap().is_none()
        };
        if !dsamin::formats::read_bytes(text.as_bytes(), &Default::default()).is_ok_and(is_same) {
            failed.push(text);
        }
    }
    assert!(failed.is_empty(), "{}", failed.join("\n=====\n"));
}
