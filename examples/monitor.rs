//! A minimal DSA as a monitor of events, stored as JSON on the way: `cargo run --example monitor`.

use dsamin::formats::{Match, ReadOptions, Syntax, read_regex};
use dsamin::{Dsa, Options, Runner, minimize};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reading = ReadOptions::default().with_syntax(Syntax::Events).with_match(Match::Ends).with_letters(["logout"]);
    let dfa = read_regex("login fail fail", &reading)?.automaton.into_dfa(&reading.limits)?;
    let stored = serde_json::to_string(&minimize(&dfa, &Options::default())?)?;

    let dsa: Dsa = serde_json::from_str(&stored)?;
    let events = dsa.alphabet().parse_word("login fail logout login fail fail logout")?;
    println!("the whole trace is accepted: {}", dsa.accepts(&events));

    let mut runner = Runner::new(&dsa);
    for (count, &event) in (1..).zip(&events) {
        runner.read(event);
        if runner.is_accepting() {
            println!("alert after {count} events");
        }
    }
    Ok(())
}
