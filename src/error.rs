//! What the library says when it refuses an input.

use std::fmt;

/// A refused input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The key of the field, argument or option at fault.
    pub field: String,
    /// The cause and the fix, in plain words.
    pub message: String,
    /// The line of a file, counted from 1, where one is at fault.
    pub line: Option<usize>,
    /// The message as it stands beside its field, where it need not name that field.
    pub(crate) brief: Option<String>,
}

/// The result of every call that reads input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(field: &str, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into(), line: None, brief: None }
    }

    pub(crate) fn in_brief(self, brief: &str) -> Self {
        Self { brief: Some(brief.into()), ..self }
    }

    /// The same fault, led by where it lies, such as "Tool 3. ".
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}{}", self.message), brief: None, ..self }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self.within(format!("Line {line}: ")) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// A user's text in quotation marks, cut short so that a pasted page cannot flood a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listed(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((only, [])) => (*only).into(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}
