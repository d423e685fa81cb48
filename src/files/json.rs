//! JSON, with errors in the library's own form.

use crate::error::{Error, Result};

/// Parses `text`, which should hold `what`.
pub(crate) fn parse<'a, Parsed: serde::Deserialize<'a>>(text: &'a str, what: &str) -> Result<Parsed> {
    serde_json::from_str(text).map_err(|error| match error.classify() {
        _ if text.trim().is_empty() => Error::new("file", format!("The file is empty. It should hold {what}.")),
        serde_json::error::Category::Data => Error::new("file", format!("This is JSON, but it is not {what}.")),
        serde_json::error::Category::Eof => {
            Error::new("file", "the file ends too early. Export it again.").at_line(error.line())
        }
        _ => Error::new(
            "file",
            format!("this is not valid JSON at column {}, so it cannot be read as {what}.", error.column()),
        )
        .at_line(error.line()),
    })
}
