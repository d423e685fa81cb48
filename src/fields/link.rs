//! Links: the fields of a cut as the text after `#` or `?`.

use super::field::{Kind, Value};
use super::table::Key;
use super::values::Values;
use crate::error::{Error, Result, quoted};
use crate::input_limits;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const VERSION: &str = "1";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b';');

/// A part of a link that could not be used.
#[derive(Clone, Debug)]
pub(crate) struct Damage {
    pub text: String,
    pub error: Error,
}

impl Values {
    /// The text to put after `#`. It restores every value to the last bit.
    pub fn to_link(&self) -> String {
        let mut link = format!("v={VERSION}");
        for key in Key::all() {
            if let Some(value) = self.value(key) {
                link += &pair(key, &written(value));
            }
        }
        link
    }

    /// Reads the text after `#` or `?`, or a whole URL.
    pub fn from_link(text: &str) -> Result<Self> {
        let (values, damage) = read_leniently(text);
        damage.into_iter().next().map_or(Ok(values), |first| Err(first.error))
    }
}

/// `&key=text`, escaped.
pub(crate) fn pair(key: Key, text: &str) -> String {
    format!("&{key}={}", utf8_percent_encode(text, ESCAPED))
}

/// `key=text`, escaped: a link of one field.
pub(crate) fn single(key: Key, text: &str) -> String {
    format!("{key}={}", utf8_percent_encode(text, ESCAPED))
}

/// A value as a link holds it, before it is escaped.
pub(crate) fn written(value: &Value) -> String {
    match value {
        // Rust writes the shortest decimal that reads back as the same number.
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text.clone(),
        Value::List(entries) => entries.iter().map(written).collect::<Vec<_>>().join(";"),
    }
}

/// The fields that can be read from a link, whatever else it holds.
pub(crate) fn readable_part(text: &str) -> Values {
    read_leniently(text).0
}

/// Everything that can be read from a link, and what could not.
pub(crate) fn read_leniently(text: &str) -> (Values, Vec<Damage>) {
    const MOST_REPORTED: usize = 20;
    let mut values = Values::default();
    if text.len() > input_limits::LINK_LENGTH {
        let error = Error::new(
            "link",
            format!("The link is longer than the limit of {} characters.", input_limits::LINK_LENGTH),
        );
        return (values, vec![Damage { text: String::new(), error }]);
    }
    let mut damage = Vec::new();
    for part in fields_part(text).split('&').filter(|part| !part.trim().is_empty()) {
        // A link copied out of HTML source has &amp; for &.
        let part = part.strip_prefix("amp;").unwrap_or(part);
        let (key, text) = part.split_once('=').map_or((part, None), |(key, text)| (key, Some(text)));
        let key = decoded(key, false);
        let known = Key::all().find(|known| known.id().eq_ignore_ascii_case(key.trim()));
        let key = known.map_or(key.trim(), |known| known.id());
        let numeric = known.is_some_and(|known| matches!(known.field().kind, Kind::Number(_) | Kind::List(_)));
        let text = text.map(|text| decoded(text, numeric));
        if let Err(error) = read_pair(&mut values, key, text.as_deref())
            && damage.len() < MOST_REPORTED
        {
            damage.push(Damage { text: text.unwrap_or_default(), error });
        }
    }
    (values, damage)
}

fn read_pair(values: &mut Values, key: &str, text: Option<&str>) -> Result<()> {
    match (key, text) {
        (_, None) => Err(Error::new(key, format!("{} has no value. The link may have been cut short.", quoted(key)))),
        ("v", Some(VERSION)) => Ok(()),
        ("v", Some(version)) => Err(Error::new(
            "v",
            format!(
                "The link is of version {}, and this Chiplens reads version {VERSION}. Open it in a newer one.",
                quoted(version)
            ),
        )),
        (_, Some(text)) => {
            let key = Key::parse(key)?;
            let read = Values::default().having(key, text)?;
            match (values.value(key), read.value(key)) {
                (None, _) => values.put(key, text),
                (earlier, later) if earlier == later => Ok(()),
                _ => Err(Error::new("link", format!("The link gives {key} twice, with different values. Remove one."))),
            }
        }
    }
}

/// The fragment of a URL if it holds fields, otherwise its query; bare text is taken whole.
fn fields_part(text: &str) -> &str {
    let text = text.trim();
    let (address, fragment) = text.split_once('#').unwrap_or((text, ""));
    match address.split_once('?') {
        _ if fragment.contains('=') => fragment,
        Some((_, query)) => query,
        None if address.contains("://") || address.ends_with(".html") || text.contains('#') => fragment,
        None => address,
    }
}

/// Undoes percent escapes. A plus is a space, except in a number's exponent (`1E+03`).
fn decoded(text: &str, numeric: bool) -> String {
    let text = if numeric { text.replace("e+", "e").replace("E+", "E") } else { text.into() };
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned()
}
