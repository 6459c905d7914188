//! A priced cover is accepted exactly if no node of its kind costs less, by a listing of words.

use std::collections::BTreeMap;

use dsamin::checker::{Verdict, check};
use dsamin::{Automaton, Dfa, ErrorKind, Letter, Limits, State};
use serde_json::{Value, json};

use crate::support::*;

/// The classes in the certificate's numbering, each with its row over the groups, and the groups' weights.
pub fn table_of(dfa: &Dfa, certificate: &Value) -> (Vec<State>, Vec<Vec<usize>>, Vec<u64>) {
    let letter = |name: &Value| dfa.alphabet().find(name.as_str().unwrap()).unwrap();
    let groups = certificate["groups"].as_array().unwrap().iter();
    let groups: Vec<Vec<Letter>> = groups.map(|names| names.as_array().unwrap().iter().map(letter).collect()).collect();
    let (mut states, mut rows) = (vec![dfa.initial()], Vec::new());
    while let Some(&state) = states.get(rows.len()) {
        let targets = groups.iter().map(|group| dfa.target(state, group[0]).unwrap());
        let number =
            |target| states.iter().position(|&s| s == target).unwrap_or_else(|| (states.len(), states.push(target)).0);
        rows.push(targets.map(number).collect());
    }
    let weight = |group: &Vec<Letter>| group.iter().map(|&letter| dfa.alphabet().symbol(letter).weight()).sum();
    (states, rows, groups.iter().map(weight).collect())
}

/// By class and last group, the least cost of the essential words of up to 12 letters that no suffix bars.
fn least_costs(dfa: &Dfa, certificate: &Value) -> BTreeMap<(usize, usize), u64> {
    let (states, rows, weights) = table_of(dfa, certificate);
    let accepts = |class: usize| dfa.is_accepting(states[class]);
    let mut least = BTreeMap::new();
    let mut pending: Vec<_> = (0..rows.len()).map(|root| (root, root, 0u64, 1u64)).collect();
    while let Some((class, shadow, length, spellings)) = pending.pop() {
        for (group, weight) in weights.iter().enumerate() {
            let (next, behind) = (rows[class][group], if length == 0 { class } else { rows[shadow][group] });
            if rows[next] == rows[behind] || accepts(next) || (length > 0 && accepts(behind)) || length == 12 {
                continue;
            }
            let children: u64 =
                (0..weights.len()).filter(|&g| rows[next][g] != rows[behind][g]).map(|g| weights[g]).sum();
            let cost = spellings * weight * (children * (length + 3) - (length + 2));
            least.entry((next, group)).and_modify(|least| *least = cost.min(*least)).or_insert(cost);
            pending.push((next, behind, length + 1, spellings * weight));
        }
    }
    least
}

fn with_prices(certificate: &Value, covers: Value) -> Value {
    let mut priced = without_proof(certificate);
    (priced["version"], priced["priced_covers"]) = (2.into(), covers);
    priced
}

#[test]
fn the_least_cost_is_the_highest_price() {
    let patterns = ["[a-c]*a[bc]a", "(a[bc]d?)*", "[a-d]*[bc][bc]a[a-d]d", "(abc|[ab]{3}d)+"].map(regex);
    let (mut explored, mut uncoverable) = (0, 0);
    for language in (0..20).map(|seed| random(3 + seed as usize % 4, 2, seed)).chain(patterns) {
        let (dfa, certificate) = (language.to_dfa(&Limits::default()).unwrap().canonical(), certify(&language));
        for ((class, group), cost) in least_costs(&dfa, &certificate) {
            let priced = |price| verdict(&language, &with_prices(&certificate, json!([[class, group, price]])));
            if priced(0).to_string().contains("no cover") {
                uncoverable += 1;
                continue;
            }
            assert!(matches!(priced(cost), Verdict::Bounded { .. }), "{class} {group} {cost}: {certificate}");
            assert!(priced(cost + 1).to_string().contains("below their price"), "{class} {group}: {certificate}");
            explored += usize::from(cost > 2);
        }
    }
    assert!(explored > 30 && uncoverable > 5, "{explored} {uncoverable}");
}

/// The least cost of the nodes of a class that end like the word, of up to 7 letters and whether barred or not.
fn least_cost_of_ending(rows: &[Vec<usize>], weights: &[u64], class: usize, ending: &[usize]) -> u64 {
    let mut words = vec![Vec::new()];
    let mut least = u64::MAX;
    while let Some(word) = words.pop() {
        let run = |root: usize, word: &[usize]| word.iter().fold(root, |at, &group| rows[at][group]);
        for root in (0..rows.len()).filter(|&root| !word.is_empty() && run(root, &word) == class) {
            let shadow = run(root, &word[1..]);
            let parting = (0..weights.len()).filter(|&group| rows[class][group] != rows[shadow][group]);
            let (children, length) = (parting.map(|group| weights[group]).sum::<u64>(), word.len() as u64);
            let spellings: u64 = word.iter().map(|&group| weights[group]).product();
            least =
                least.min(if children == 0 { u64::MAX } else { spellings * (children * (length + 2) - length - 1) });
        }
        let fits = |&group: &usize| ending.iter().rev().nth(word.len()).is_none_or(|&wanted| wanted == group);
        words.extend(
            (0..weights.len()).filter(|_| word.len() < 7).filter(fits).map(|group| [&[group], &word[..]].concat()),
        );
    }
    least
}

const GAPS: [&str; 3] = ["[a-k]*ab[a-k]{0,9}c[a-k]*", "[a-k]*a[c-k]{6}b", "[a-k]{0,5}ab[c-k]{2,6}a[a-k]*"];

#[test]
fn no_node_that_ends_alike_costs_less_than_the_price_that_the_search_gives_an_ending() {
    let mut above_the_plain_price = 0;
    for language in GAPS.map(regex) {
        let (dfa, certificate) = (language.to_dfa(&Limits::default()).unwrap().canonical(), certify(&language));
        assert!(matches!(verdict(&language, &certificate), Verdict::Minimal { .. }));
        let (_, rows, weights) = table_of(&dfa, &certificate);
        for cover in certificate["priced_covers"].as_array().unwrap().iter().filter(|cover| cover[3].is_array()) {
            let (class, last, price, earlier): (usize, usize, u64, Vec<usize>) =
                serde_json::from_value(cover.clone()).unwrap();
            let least = least_cost_of_ending(&rows, &weights, class, &[&earlier[..], &[last]].concat());
            assert!(price <= least, "{cover}");
            let priced = |cover| verdict(&language, &with_prices(&certificate, json!([cover])));
            assert!(
                priced(json!([class, last, least + 1, earlier])).to_string().contains("below their price"),
                "{cover}"
            );
            above_the_plain_price += usize::from(matches!(priced(json!([class, last, price])), Verdict::Invalid(_)));
        }
    }
    assert!(above_the_plain_price > 0);
}

#[test]
fn an_ending_must_lead_to_its_class() {
    let (language, certificate) = aab();
    let verdict = |earlier| verdict(&language, &with_prices(&certificate, json!([[2, 0, 1, earlier]]))).to_string();
    assert!(!verdict(json!([1, 0])).contains("no cover"));
    for earlier in [json!([1]), json!([0, 1]), json!([2, 0])] {
        assert!(verdict(earlier).contains("no cover for group 0"));
    }
}

/// Classes 0 to 3 have read nothing, a, aa and aab.
fn aab() -> (Automaton, Value) {
    let language = regex("(a|b)*aab");
    let certificate = certify(&language);
    (language, certificate)
}

#[test]
fn a_cover_that_does_not_hold_or_is_charged_twice() {
    let (language, certificate) = aab();
    let good = with_prices(&certificate, json!([[1, 0, 1], [2, 0, 1]]));
    assert!(matches!(verdict(&language, &good), Verdict::Bounded { .. }));
    let cases = [[0, 1, 1], [3, 1, 1], [1, 1, 1], [2, 0, 1], [4, 0, 1], [1, 2, 1]];
    let mut forged = cases.map(|cover| with_prices(&certificate, json!([[2, 0, 1], cover]))).to_vec();
    forged.push(good);
    forged[cases.len()]["covers"] = json!([1]);
    for forged in forged {
        assert!(verdict(&language, &forged).to_string().contains("no cover for group"), "{forged}");
    }
}

#[test]
fn version_1_has_no_prices() {
    let mut priced = with_prices(&aab().1, json!([[1, 0, 1]]));
    priced["version"] = 1.into();
    assert!(open(&priced).unwrap_err().cause().contains("version 1"));
}

#[test]
fn the_pairs_count_towards_the_memory_limit() {
    let (language, mut limits) = (random(30, 2, 3), Limits::default());
    let certificate = certify(&language);
    let costs = least_costs(&language.to_dfa(&limits).unwrap().canonical(), &certificate).into_iter();
    let mut priced = costs.map(|((class, group), _)| with_prices(&certificate, json!([[class, group, 2]])));
    let priced = priced.find(|priced| matches!(verdict(&language, priced), Verdict::Bounded { .. })).unwrap();
    limits.solver_bytes = 1000;
    let error = check(&language, &open(&priced).unwrap(), &limits).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.cause().contains("pairs"), "{error}");
}
