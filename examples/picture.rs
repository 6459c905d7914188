//! From a file to a picture, within a time limit: `cargo run --example picture -- machine.jff machine.svg`.

use std::time::Duration;

use dsamin::formats::{ReadOptions, read_file};
use dsamin::output::{OutputFormat, write, write_atomically};
use dsamin::{Options, minimize};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, source, target] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give an automaton to read, and an SVG file to write".into());
    };
    let input = read_file(source, &ReadOptions::default())?;
    input.notes.iter().for_each(|note| eprintln!("note: {note}"));

    let options =
        Options::default().with_time_limit(Duration::from_secs(10)).with_progress(|bounds| eprintln!("{bounds}"));
    let minimum = minimize(&input.automaton.into_dfa(&options.limits)?, &options)?;
    // A search that runs out of time is no error: it gives its best DSA.
    println!("size {}, proved minimal: {}", minimum.dsa.size(), minimum.is_optimal());

    let dsa = minimum.dsa.into();
    Ok(write_atomically(target, |out| write(&dsa, OutputFormat::Svg, out))?)
}
