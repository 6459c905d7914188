//! Writing a certificate to a file.

use std::path::Path;

use dsamin::Result;
use dsamin::certificate::Certificate;
use dsamin::output::write_atomically;

use crate::cli::common::{self, usage};

/// Added to the name of an input to give that of its certificate.
pub const EXTENSION: &str = "cert";

/// Fails if no file could be written at `path`, so that this does not cost a long search.
pub fn check_writable(path: &Path) -> Result<()> {
    if path.as_os_str() == "-" {
        return Err(usage("standard output has the result; name a file for the certificate"));
    }
    common::check_writable(path)
}

pub fn write(certificate: &Certificate, path: &Path) -> Result<()> {
    write_atomically(path, |out| certificate.write(out))
}
