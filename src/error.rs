//! What the library says when it refuses an input.

use std::fmt;
use std::ops::Range;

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
    /// The bytes of the message that name the field, if any do.
    pub(crate) name_span: Option<Range<usize>>,
}

/// The result of every call that reads input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(field: &str, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into(), line: None, brief: None, name_span: None }
    }

    /// A `problem` that is led by the `name` of its field.
    pub(crate) fn named(field: &str, name: &str, problem: &str) -> Self {
        Self { name_span: Some(0..name.len()), ..Self::new(field, format!("{name}: {problem}")).in_brief(problem) }
    }

    /// The message, with `label` in place of the field's name.
    pub(crate) fn calling_field(&self, label: &str) -> String {
        let mut message = self.message.clone();
        if let Some(span) = self.name_span.clone() {
            message.replace_range(span, label);
        }
        message
    }

    pub(crate) fn in_brief(self, brief: &str) -> Self {
        Self { brief: Some(brief.into()), ..self }
    }

    /// The same fault, led by where it lies, such as "Tool 3. ".
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        let message = format!("{place}{}", self.message);
        let shift = message.len() - self.message.len();
        let name_span = self.name_span.map(|span| span.start + shift..span.end + shift);
        Self { message, brief: None, name_span, ..self }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_can_be_called_otherwise_wherever_its_name_has_moved() {
        let error = Error::named("teeth", "Teeth", "“Teeth” is no number.").within("Tool Ø6. ").at_line(4);
        assert_eq!(error.calling_field("Flutes"), "Line 4: Tool Ø6. Flutes: “Teeth” is no number.");
        assert_eq!(Error::new("units", "Give the units.").calling_field("Unit"), "Give the units.");
    }
}
