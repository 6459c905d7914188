//! A minimum with a proof, checked as a sceptic would: `cargo run --example certificate`.

use dsamin::checker::{CheckOptions, check_with};
use dsamin::{Dfa, Options, certificate};

fn main() -> dsamin::Result<()> {
    let dfa = Dfa::from_regex("(a|b)*aab")?;
    let (minimum, proof) = certificate::minimize(&dfa, &Options::default())?;
    println!("{}", minimum.dsa);

    // The checker shares no code with the search, and refuses the proof for any other language.
    for language in [dfa, Dfa::from_regex("(a|b)*abb")?] {
        println!("{}", check_with(&language.into(), &proof, &CheckOptions::default())?);
    }
    Ok(())
}
