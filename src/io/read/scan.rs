//! Small tools that the readers share.

use crate::base::error::{Error, Result};

/// Each character of `text`, as a slice of it.
pub(super) fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// The length of the quoted string that `text` starts with, in which `\` hides the next character.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 1;
    loop {
        match text.as_bytes().get(end)? {
            b'"' => return Some(end + 1),
            b'\\' => end += 2,
            _ => end += 1,
        }
    }
}

/// Runs `work`, which recurses `levels` deep, where the stack is large enough for that.
pub(super) fn with_stack<T: Send>(
    levels: usize,
    bytes_per_level: usize,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    let (mut work, mut result) = (Some(work), None);
    run_with_stack(levels.saturating_mul(bytes_per_level), &mut || result = work.take().map(|work| work()))?;
    result.expect("the work has run")
}

/// Not generic, since starting a thread is much code.
fn run_with_stack(bytes: usize, work: &mut (dyn FnMut() + Send)) -> Result<()> {
    const SURELY_FREE: usize = 256 << 10;
    if bytes <= SURELY_FREE {
        work();
        return Ok(());
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes.saturating_add(4 * SURELY_FREE));
        let running = thread.spawn_scoped(scope, work);
        let running = running.map_err(|_| Error::limit("there is not enough memory for this depth of nesting"))?;
        running.join().map_err(|panic| std::panic::resume_unwind(panic))
    })
}

/// Where `part`, a slice of `text`, starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    (part.as_ptr() as usize).wrapping_sub(text.as_ptr() as usize).min(text.len())
}

/// A label in quotes, cut short for a message.
pub(super) fn brief(label: &str) -> String {
    match label.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &label[..end]),
        None => format!("{label:?}"),
    }
}

/// What follows a keyword, in any case, at the start of `text`.
pub(super) fn after_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    text.split_at_checked(keyword.len()).filter(|(start, _)| start.eq_ignore_ascii_case(keyword)).map(|(_, rest)| rest)
}

pub(super) fn is_number(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}
