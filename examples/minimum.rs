//! From a regex to a printed minimum: `cargo run --example minimum`.

use dsamin::{Dfa, Options};

fn main() -> dsamin::Result<()> {
    let dfa = Dfa::from_regex("(a|b)*aab")?;
    let minimum = dsamin::minimize(&dfa, &Options::default())?;
    println!("{minimum}");
    Ok(())
}
