//! `dsamin verify`.

use dsamin::{Result, verify};

use crate::cli::common::{Exit, Operands, print, print_json, printable};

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
        let languages = self.operands.read(2, None)?;
        let (first, alphabet) = (&languages[0], languages[0].automaton.alphabet());
        let found = verify(&first.automaton, &languages[1].automaton, &first.limits)?;
        if self.json {
            print_json(&found)?;
        } else if let Some(word) = &found.witness {
            let side = usize::from(!found.first_accepts);
            let name = |side: usize| printable(&languages[side].source.to_string());
            let word = if word.is_empty() { "the empty word".into() } else { alphabet.quote(word) };
            let (accepts, rejects) = (name(side), name(1 - side));
            print(format!(
                "not equivalent: they differ on {word}\n  accepted by {accepts}\n  rejected by {rejects}\n"
            ))?;
        } else {
            print("equivalent\n")?;
        }
        Ok(Exit::answer(found.is_equivalent()))
    }
}
