//! `dsamin verify`.

use dsamin::{Alphabet, Result, verify};
use serde_json::json;

use crate::cli::common::{Exit, Operands, is_one_character_each, print, print_json, printable};

const EXAMPLES: &str = "\
Examples:
  dsamin verify mine.dsa machine.jff
  dsamin verify mine.dsa --regex '(a|b)*aab'
  dsamin verify --regex '(ab)*a' --regex 'a(ba)*'";

/// Say whether two automata have the same language, or give a shortest word on which they differ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, override_usage = "dsamin verify [OPTIONS] <FILE|--regex REGEX> <FILE|--regex REGEX>")]
pub struct Verify {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    operands: Operands,
}

impl Verify {
    pub fn run(self) -> Result<Exit> {
        let languages = self.operands.read(2)?;
        let (first, alphabet) = (&languages[0], languages[0].automaton.alphabet());
        let found = verify(&first.automaton, &languages[1].automaton, &first.limits)?;
        if self.json {
            print_json(&found)?;
        } else if let Some(word) = &found.witness {
            let side = usize::from(!found.first_accepts);
            let name = |side: usize| printable(&languages[side].source.to_string());
            let (word, accepts, rejects) = (quoted(word, alphabet), name(side), name(1 - side));
            print(format!(
                "not equivalent: they differ on {word}\n  accepted by {accepts}\n  rejected by {rejects}\n"
            ))?;
        } else {
            print("equivalent\n")?;
        }
        Ok(Exit::answer(found.is_equivalent()))
    }
}

/// A word as `run` takes it: plain where that is unambiguous, else as a list.
fn quoted(word: &[String], alphabet: &Alphabet) -> String {
    let is_plain = |name: &String| !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c == ',');
    match word {
        [] => "the empty word".into(),
        _ if is_one_character_each(alphabet) => json!(word.concat()).to_string(),
        _ if word.iter().all(is_plain) => json!(word.join(" ")).to_string(),
        _ => json!(word).to_string(),
    }
}
