//! Forges certificates from a string of choices, and demands that none proves more than is true.
//!
//! The seeded test and the fuzzer share this file.

use std::sync::LazyLock;

use dsamin::certificate::{self, Certificate};
use dsamin::checker::{Verdict, check};
use dsamin::formats::{ReadOptions, read_regex};
use dsamin::{Automaton, Dsa, Limits, Options, Technique, families};
use serde_json::{Value, json};

/// A language whose DFA is larger than its minimum, and a true certificate with that DFA as its DSA.
struct Victim {
    language: Automaton,
    minimum: u64,
    certificate: Value,
}

static VICTIMS: LazyLock<Vec<Victim>> = LazyLock::new(|| {
    let patterns = ["(a|b)*aab", "(a|b)*ab(a|b)*", "[a-c]*ab[a-d]?d", "(a[bc])*", "(aab){4}"];
    let patterns = patterns.map(|pattern| read_regex(pattern, &ReadOptions::default()).unwrap().automaton);
    let random = (0..10).map(|seed| families::random_dfa(4 + 2 * seed, 2, 0.2, seed as u64, &Limits::default()));
    let languages = patterns.into_iter().chain(random.map(|dfa| dfa.unwrap().into()));
    languages.enumerate().filter_map(|(index, language)| victim(language, index % 2 == 0)).collect()
});

fn victim(language: Automaton, has_cuts: bool) -> Option<Victim> {
    let mut options = Options::default();
    options.disabled.extend((!has_cuts).then_some([Technique::PathCuts, Technique::ClassCover]).into_iter().flatten());
    let dfa = language.to_dfa(&options.limits).unwrap().canonical();
    // A DSA of this size has been verified, so a higher bound is false whatever the search got wrong.
    let (found, certificate) = certificate::minimize(&dfa, &options).unwrap();
    let (mut text, larger) = (Vec::new(), Dsa::from_dfa(&dfa));
    certificate.write(&mut text).unwrap();
    let mut certificate: Value = serde_json::from_slice(&text).unwrap();
    certificate["version"] = 2.into();
    certificate.as_object_mut().unwrap().entry("priced_covers").or_insert(json!([]));
    let (minimum, size) = (found.dsa.size(), larger.size());
    (certificate["size"], certificate["dsa"]) = (size.into(), dsamin::output::to_json(&larger.into()));
    (size > minimum).then_some(Victim { language, minimum, certificate })
}

struct Forger<'a> {
    choices: std::slice::Iter<'a, u8>,
}

impl Forger<'_> {
    fn below(&mut self, bound: usize) -> usize {
        let bytes = self.choices.by_ref().take(if bound > 256 { 2 } else { 1 });
        bytes.fold(0, |number, &byte| number * 256 + usize::from(byte)) % bound.max(1)
    }

    fn small(&mut self) -> usize {
        let bound = [4, 8, 20, 150][self.below(4)];
        1 + self.below(bound)
    }

    fn several(&mut self, least: usize, mut make: impl FnMut(&mut Self) -> Value) -> Value {
        (0..least + self.below(4)).map(|_| make(self)).collect()
    }

    /// Often one that takes a small multiple of itself just past a power of two. `Value` has no
    /// such numbers, so it is marked text until the certificate is written.
    fn multiplier(&mut self) -> Value {
        let top = u128::MAX >> [0, 1, 64, 65, 96, 97][self.below(6)];
        match self.below(3) {
            0 => self.small().into(),
            _ => format!("<{}>", (top / (1 + self.below(8) as u128)).saturating_add(self.below(3) as u128)).into(),
        }
    }

    fn clause(&mut self) -> Value {
        self.several(0, |forger| (forger.small() as i64 * [1, -1][forger.below(2)]).into())
    }

    /// Adds a step to a proof in which `last` is the number of the latest constraint.
    fn step(&mut self, last: &mut usize) -> Value {
        let latest = *last;
        let number = |forger: &mut Self| match forger.below(3) {
            0 => json!(1 + forger.below(latest)),
            _ => json!(latest.saturating_sub(forger.below(3)).max(1)),
        };
        let kind = self.below(12);
        *last += usize::from(kind > 0);
        match kind {
            0 => json!({"del": [number(self)]}),
            1 => json!({"rup": self.clause()}),
            2 => json!({"rup_from": [self.clause(), self.several(1, number)]}),
            10.. => json!({"half": [self.several(1, number), self.clause()]}),
            // A tautology always follows, and lowers the degree of a sum.
            3..=5 => {
                let pairs = (1..=1 + self.below(3) as i64).flat_map(|variable| [variable, -variable]);
                json!({"rup": pairs.chain([[3, -3, 1][self.below(3)]]).collect::<Vec<_>>()})
            }
            _ => {
                let shared = self.multiplier();
                let terms = self.several(1, |forger| {
                    json!([number(forger), if forger.below(3) == 0 { forger.multiplier() } else { shared.clone() }])
                });
                json!({"pol": terms})
            }
        }
    }

    /// Changes one number or one list somewhere in `value`.
    fn mutate(&mut self, value: &mut Value) {
        match value {
            Value::Number(number) => {
                let old = number.as_i64().unwrap_or(0);
                *value = match self.below(6) {
                    0 => self.multiplier(),
                    1 => self.small().into(),
                    kind => [old + 1, (old - 1).abs(), old.saturating_mul(2), -old][kind - 2].into(),
                }
            }
            Value::Array(items) if !items.is_empty() => {
                let (here, there) = (self.below(items.len()), self.below(items.len()));
                match self.below(12) {
                    0 => drop(items.remove(here)),
                    1 => items.insert(there, items[here].clone()),
                    2 => items.swap(here, there),
                    _ => self.mutate(&mut items[here]),
                }
            }
            Value::Object(keys) => {
                let place = self.below(keys.len());
                keys.values_mut().nth(place).into_iter().for_each(|inner| self.mutate(inner));
            }
            _ => {}
        }
    }

    fn alter(&mut self, forged: &mut Value) {
        let key = ["proof", "proof", "proof", "growth", "priced_covers", "groups"][self.below(6)];
        // With no growth, the constraints are the cost and one for each forced class.
        let accepting = forged["dsa"]["accepting"].as_array().unwrap();
        let mut last = 1 + accepting.len() + usize::from(!accepting.contains(&forged["dsa"]["initial"]));
        let clear =
            |forged: &mut Value| ["growth", "covers", "priced_covers", "proof"].map(|key| forged[key] = json!([]));
        match self.below(9) {
            0..=2 => self.mutate(&mut forged[key]),
            3 => {
                let theirs = VICTIMS[self.below(VICTIMS.len())].certificate[key].as_array().unwrap();
                let ours = forged[key].as_array_mut().unwrap();
                ours.truncate(self.below(ours.len() + 1));
                ours.extend_from_slice(&theirs[self.below(theirs.len())..]);
            }
            4 => {
                let word = self.several(2, |forger| forger.below(2).into());
                let steps = [json!({"expand": self.small()}), json!({"lasso": {"root": self.below(4), "word": word}})];
                forged["growth"].as_array_mut().unwrap().push(steps[self.below(2)].clone());
            }
            // Covers at invented prices, each charged in full.
            5 => {
                clear(forged);
                let covers = self.several(1, |forger| json!([forger.small(), forger.below(2), forger.small()]));
                let charged =
                    covers.as_array().unwrap().iter().zip(last + 1..).map(|(cover, at)| json!([at, cover[2]]));
                let sum: Value = charged.chain([json!([1, 1])]).collect();
                (forged["priced_covers"], forged["proof"]) = (covers, json!([{"pol": sum}, {"rup": []}]));
            }
            6 => {
                clear(forged);
                let classes = forged["dsa"]["states"].as_array().unwrap().len();
                let (first, mut class) = (self.below(2 * classes), 0);
                let stages: Vec<usize> = (0..classes).map(|class| class.saturating_sub(first)).collect();
                let path = self.several(0, |forger| {
                    class += [1, 1, 2, 0][forger.below(4)];
                    class.into()
                });
                forged["enumeration"] = json!({"stages": stages, "path": path, "reach": self.small()});
            }
            _ => {
                clear(forged);
                let mut steps: Vec<Value> = (0..1 + self.below(5)).map(|_| self.step(&mut last)).collect();
                steps.push(json!({"rup": []}));
                forged["proof"] = steps.into();
            }
        }
    }
}

pub struct Forgery {
    pub language: &'static Automaton,
    pub text: String,
    /// Whether it claims a bound above the minimum.
    pub is_false: bool,
}

pub fn forge(choices: &[u8]) -> Forgery {
    let mut forger = Forger { choices: choices.iter() };
    let Victim { language, minimum, certificate } = &VICTIMS[forger.below(VICTIMS.len())];
    let (mut forged, size) = (certificate.clone(), certificate["size"].as_u64().unwrap());
    // The true bound shows that forgeries get as far as being accepted.
    let bound = [minimum + 1, minimum + 1, size, *minimum][forger.below(4)];
    (forged["lower_bound"], forged["status"]) =
        (bound.into(), if bound == size { "optimal" } else { "bounded" }.into());
    (0..1 + forger.below(3)).for_each(|_| forger.alter(&mut forged));

    let text = forged.to_string().replace("\"<", "").replace(">\"", "");
    Forgery { language, text, is_false: bound > *minimum }
}

/// The verdict on a forgery, unless it is malformed. Panics if the verdict is false.
pub fn judge(Forgery { language, text, is_false }: &Forgery) -> Option<Verdict> {
    let limits = Limits::default();
    let verdict = check(language, &Certificate::read_bytes(text.as_bytes(), &limits).ok()?, &limits).unwrap();
    assert!(!is_false || matches!(verdict, Verdict::Invalid(_)), "{verdict}: {text}");
    Some(verdict)
}
