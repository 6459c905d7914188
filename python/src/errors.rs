//! The library's errors and notes, with each option named as Python has it.

use std::ffi::CString;

use dsamin::{ErrorKind, Setting};
use pyo3::prelude::*;

pyo3::import_exception!(dsamin._errors, Error);
pyo3::import_exception!(dsamin._errors, Note);

pub fn keyword(setting: &Setting) -> String {
    let name = match setting.name() {
        "from" | "to" => "format",
        "lambda" => "lambda_",
        "list" => return "a list of letters".into(),
        "regex_file" => return "format='regex-list'".into(),
        "keywords" => return "format='keywords'".into(),
        name => name,
    };
    match setting.value() {
        // Values come quoted for a shell, if they need it there.
        Some(value) if value.starts_with('\'') => format!("{name}=r{value}"),
        Some(value) => format!("{name}='{value}'"),
        None => format!("{name}="),
    }
}

pub fn raised(error: dsamin::Error) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Limit => "limit",
        ErrorKind::Internal => "internal",
        _ => "io",
    };
    let (line, column) = error.place().unzip();
    Error::new_err((format!("{:#}", error.naming(keyword)), kind, line, column))
}

pub fn refusal(cause: impl Into<String>) -> PyErr {
    raised(dsamin::Error::new(ErrorKind::Input, cause))
}

/// Issues a note as a warning, on the line of the first caller outside the package.
pub fn tell(py: Python<'_>, note: &str) -> PyResult<()> {
    let depth = py.import("dsamin._errors")?.call_method0("depth_of_caller")?.extract()?;
    PyErr::warn(py, &py.get_type::<Note>(), &CString::new(note.replace('\0', "\\0"))?, depth)
}
