//! The value of `--alphabet`.

use std::str::FromStr;

#[derive(Clone)]
pub struct Letters {
    pub names: Vec<String>,
    /// The value, if it was cut into characters and might have been meant as one letter.
    pub split_word: Option<String>,
}

impl FromStr for Letters {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = |c: char| c == ',' || c.is_whitespace();
        let listed = |names| Ok(Self { names, split_word: None });
        if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            return listed(serde_json::from_str(text).map_err(|error| format!("not a JSON list of letters: {error}"))?);
        }
        if !text.contains(parts) || text.chars().all(parts) {
            let names = characters(text)?;
            return Ok(Self { split_word: (names.len() > 1).then(|| text.to_owned()), names });
        }
        let mut names = Vec::new();
        for item in text.split(parts).filter(|item| !item.is_empty()) {
            match item.chars().collect::<Vec<_>>()[..] {
                [first, '-', last] if is_range(first, last) => names.extend(characters(item)?),
                _ => names.push(item.to_owned()),
            }
        }
        listed(names)
    }
}

fn is_range(first: char, last: char) -> bool {
    let kinds: [fn(char) -> bool; 3] = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    kinds.iter().any(|is_kind| is_kind(first) && is_kind(last))
}

/// Each character, with ranges such as `a-z` spelt out.
fn characters(text: &str) -> Result<Vec<String>, String> {
    let all: Vec<char> = text.chars().collect();
    let (mut rest, mut names) = (&all[..], Vec::new());
    loop {
        let (first, last, used) = match *rest {
            [] => return Ok(names),
            [first, '-', last, ..] if is_range(first, last) => (first, last, 3),
            [single, ..] => (single, single, 1),
        };
        if first > last {
            return Err(format!("the range {first}-{last} runs backwards"));
        }
        names.extend((first..=last).map(String::from));
        rest = &rest[used..];
    }
}
