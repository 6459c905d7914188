//! From a path to text with `\n` line ends, whatever the file's encoding.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadOptions;
use super::settings::CHARSET;
use crate::automata::Alphabet;
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_FILE_SIZE};
use crate::base::message::{Message, message};

/// First bytes of files that people mistake for text, and what to do about them.
const BINARY_FILES: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "a gzip archive: unpack it first"),
    (b"PK\x03\x04", "a zip archive or a workbook: unpack it first, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook or the like: save the sheet as CSV"),
    (b"\xfd7zXZ", "an xz archive: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive: unpack it first"),
    (b"\xd6\xfd\xb2\x7e", "a binary OpenFst file: turn it into text with fstprint"),
    (b"HFST\0", "a binary HFST file: turn it into text with hfst-fst2txt"),
];

/// The text of a file, or of standard input if the path is `-`. Errors name the file.
pub(crate) fn load_text(path: impl AsRef<Path>, options: &ReadOptions) -> Result<String> {
    let path = path.as_ref();
    load_or_guess(path, options).map(|(text, _)| text).map_err(|error| error.in_file(file_name(path)))
}

pub(super) fn load_or_guess(path: &Path, options: &ReadOptions) -> Result<(String, Option<Guess>)> {
    let bytes = load_bytes(path, &options.limits)?;
    match decode_or_guess(&bytes, options)? {
        // A large file that needs no decoding is not held twice.
        (Cow::Borrowed(text), guess) if text.len() == bytes.len() => {
            Ok((String::from_utf8(bytes).map_err(|_| Error::internal("decoded text is not UTF-8"))?, guess))
        }
        (text, guess) => Ok((text.into_owned(), guess)),
    }
}

/// The text that these bytes stand for.
pub(crate) fn decode(bytes: &[u8], options: &ReadOptions) -> Result<String> {
    Ok(decode_or_guess(bytes, options)?.0.into_owned())
}

pub(super) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn load_bytes(path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    let most = limits.file_bytes.saturating_add(1);
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        std::io::stdin().lock().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        check_length(length, limits)?;
        let _ = bytes.try_reserve_exact(length as usize + 1);
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn check_length(bytes: u64, limits: &Limits) -> Result<()> {
    if bytes > limits.file_bytes {
        let most = limits.file_bytes;
        return Err(Error::past(MAX_FILE_SIZE, format!("the file has more than {most} bytes")));
    }
    Ok(())
}

/// The text, and whether its encoding was a guess.
pub(super) fn decode_or_guess<'a>(bytes: &'a [u8], options: &ReadOptions) -> Result<(Cow<'a, str>, Option<Guess>)> {
    check_length(bytes.len() as u64, &options.limits)?;
    if let Some((_, what)) = BINARY_FILES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::input(format!("this is {what}")));
    }
    let named = options
        .encoding
        .as_deref()
        .map(|name| encoding_named(name).ok_or_else(|| Error::input(format!("{name:?} is not a known text encoding"))));
    let named = named.transpose()?;
    let mut guess = None;
    let text = if let Some(text) = utf_32(bytes) {
        Cow::Owned(text)
    } else if let Some(encoding) = Encoding::for_bom(bytes).map(|bom| bom.0).or(named).or_else(|| bare_utf_16(bytes)) {
        decode_as(encoding, bytes)?
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else if let Some(encoding) = declared_encoding(bytes) {
        decode_as(encoding, bytes)?
    } else {
        guess = Some(Guess::new(bytes));
        decode_as(WINDOWS_1252, bytes)?
    };
    if text.as_bytes().contains(&0) {
        let offset = text.find('\0').unwrap_or(0);
        return Err(Error::input("a NUL byte: this is not a text file").at(&text, offset));
    }
    Ok((with_plain_line_ends(text), guess))
}

/// That a file is not UTF-8, and was read as windows-1252.
#[derive(Debug)]
pub(super) struct Guess {
    /// Where it stops being UTF-8, if part of it is.
    mixed: Option<Error>,
}

impl Guess {
    fn new(bytes: &[u8]) -> Self {
        let partly = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        Self { mixed: partly.then(|| decode_as(UTF_8, bytes).err()).flatten() }
    }

    /// The note. A file that is partly UTF-8 is refused unless its letters are ASCII, since the guess
    /// has surely garbled the rest.
    pub fn judge(&self, alphabet: &Alphabet) -> Result<Message> {
        let all_ascii = || alphabet.letters().all(|letter| alphabet.symbol(letter).example().is_ascii());
        match &self.mixed {
            Some(error) if !all_ascii() => Err(error.clone()),
            _ => Ok(message!["the file is not UTF-8 and was read as windows-1252; name its encoding with ", CHARSET]),
        }
    }
}

fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let lookup = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    lookup(name).or_else(|| lookup(&name.replace('_', "-"))).or_else(|| lookup(&name.replace(['-', '_'], "")))
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    if malformed {
        let cause = message![format!("this is not valid {}; name the file's encoding with ", encoding.name()), CHARSET];
        return Err(Error::input(cause).at(&text, text.find('\u{fffd}').unwrap_or(0)));
    }
    Ok(text)
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let number: fn([u8; 4]) -> u32 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|unit| char::from_u32(number(unit.try_into().ok()?))).collect()
}

/// UTF-16 with no byte-order mark: every format starts with an ASCII character.
fn bare_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The code page in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = bytes.utf8_chunks().next()?.valid().trim_start().strip_prefix("<?xml")?;
    let name = head.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    encoding_named(name).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Also drops a repeated byte-order mark and the end-of-file mark of DOS.
fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let inner = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    if inner.len() == text.len() && !inner.as_bytes().contains(&b'\r') {
        return text;
    }
    let mut pieces = inner.split('\r');
    let mut plain = String::with_capacity(inner.len());
    plain.extend(pieces.next());
    plain.extend(pieces.flat_map(|piece| ["\n", piece.strip_prefix('\n').unwrap_or(piece)]));
    Cow::Owned(plain)
}
