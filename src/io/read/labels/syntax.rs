//! The shapes that one label can have: list, sign for the empty word, word.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::io::read::Commas;

/// Keeps the splitting of a label linear in its length.
const LONGEST_SYMBOL: usize = 200;

pub fn is_empty_sign(item: &str) -> bool {
    let name = item.strip_prefix('\\').unwrap_or(item);
    matches!(item, "λ" | "Λ" | "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜆")
        || ["eps", "epsilon", "varepsilon", "lambda", "<eps>", "<epsilon>"]
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known))
}

/// The items of a label parted by commas or line breaks, if it has several. Commas inside brackets,
/// as in `{a, b}`, part nothing unless the user chose lists and there are no others.
pub fn list(label: &str, choice: Option<Commas>) -> Option<Vec<&str>> {
    let is_separator = |c: char| c == ',' || c == '\n';
    if !label.contains(is_separator) {
        return None;
    }
    // Single characters with commas between them: the comma itself and brackets may be among them.
    let marks = || label.split_inclusive(|_| true).filter(|mark| !mark.trim().is_empty());
    if marks().count() % 2 == 1 && marks().count() > 1 && marks().skip(1).step_by(2).all(|mark| mark == ",") {
        return Some(marks().step_by(2).collect());
    }
    let (mut depth, mut cuts) = (0i64, Vec::new());
    for (offset, c) in label.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ if depth == 0 && is_separator(c) => cuts.push(offset),
            _ => {}
        }
    }
    let items: Vec<&str> = if depth != 0 {
        label.split(is_separator).collect()
    } else if cuts.is_empty() && choice == Some(Commas::List) {
        label.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(label).split(is_separator).collect()
    } else {
        let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
        starts.zip(cuts.iter().copied().chain([label.len()])).map(|(start, end)| &label[start..end]).collect()
    };
    let items: Vec<&str> = items.into_iter().map(str::trim).filter(|item| !item.is_empty()).collect();
    (items.len() > 1).then_some(items)
}

/// The one way to write `label` as a word of `symbols`, or why there is not one.
pub fn split_over<'a>(label: &'a str, symbols: &FxHashSet<&str>, longest: usize) -> Result<Vec<&'a str>, &'static str> {
    if symbols.contains(label) {
        return Ok(vec![label]);
    }
    // For each offset: the ways to split what follows, up to two, and where the first symbol of one ends.
    let mut ways = vec![(0u8, 0); label.len() + 1];
    ways[label.len()].0 = 1;
    for start in (0..label.len()).rev() {
        for end in start + 1..=label.len().min(start + longest.min(LONGEST_SYMBOL)) {
            if ways[end].0 > 0 && label.get(start..end).is_some_and(|symbol| symbols.contains(symbol)) {
                ways[start] = ((ways[start].0 + ways[end].0).min(2), end);
            }
        }
    }
    let cuts = std::iter::successors(Some(0), |&start| (start < label.len()).then_some(ways[start].1));
    match ways[0].0 {
        0 => Err("is not a word of the declared alphabet"),
        1 => Ok(cuts.tuple_windows().map(|(start, end)| &label[start..end]).collect()),
        _ => Err("splits into the declared symbols in more than one way"),
    }
}
