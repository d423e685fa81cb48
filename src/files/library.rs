//! Saved cuts, materials, machines and modes: the one format of the browser's store, of exported files
//! and of a shop's `setup.json`. Each entry is a name and a link, so it ages as well as links do.

use super::{format, json, text};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::input_limits::FileKind;
use serde::Serialize;
use serde_json::Value as Json;

const FORMAT: &str = "chiplens";
/// Version 2 adds `modes`. A library without any is written as version 1, which every release reads.
const VERSIONS: [f64; 2] = [1.0, 2.0];
const KEYS: [&str; 8] = ["format", "version", "cuts", "materials", "machines", "modes", "machine", "units"];

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
pub(crate) struct Named {
    pub name: String,
    pub link: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
pub(crate) struct Library {
    format: &'static str,
    version: u32,
    pub cuts: Vec<Named>,
    pub materials: Vec<Named>,
    pub machines: Vec<Named>,
    pub modes: Vec<Named>,
    /// The link of the machine that stands in where a cut names none.
    pub machine: String,
    /// The units that the page opens in, or nothing.
    pub units: String,
}

fn refusal(problem: String) -> Error {
    Error::new("file", problem)
}

impl Library {
    pub(crate) fn empty() -> Self {
        let (machine, units) = Default::default();
        Self {
            format: FORMAT,
            version: 1,
            cuts: Vec::new(),
            materials: Vec::new(),
            machines: Vec::new(),
            modes: Vec::new(),
            machine,
            units,
        }
    }

    /// Reads all of a file or none of it, so that writing the result back loses nothing.
    /// A link is not judged here: opening it says what is wrong with it.
    pub(crate) fn read(bytes: &[u8]) -> Result<Self> {
        format::admitted(bytes, FileKind::Library)?;
        let file: Json = json::parse(&text::decode(bytes, None)?.0, "a Chiplens library")?;
        if file["format"] != FORMAT {
            return Err(refusal(format!("This is not a Chiplens library: it lacks \"format\": \"{FORMAT}\".")));
        }
        if file["version"].as_f64().is_none_or(|version| !VERSIONS.contains(&version)) {
            let version =
                file["version"].as_f64().map_or("no known version".into(), |version| format!("version {version}"));
            return Err(refusal(format!("This library is of {version}, and this Chiplens reads versions 1 and 2.")));
        }
        if let Some(key) =
            file.as_object().into_iter().flat_map(|object| object.keys()).find(|key| !KEYS.contains(&key.as_str()))
        {
            return Err(refusal(format!(
                "{} is not part of a library. Its keys are {}.",
                quoted(key),
                listed(&KEYS, "and")
            )));
        }
        let optional_text = |key: &str| match &file[key] {
            Json::Null => Ok(""),
            value => value.as_str().ok_or_else(|| refusal(format!("\"{key}\" must be text."))),
        };
        Ok(Self {
            cuts: entries(&file, "cuts")?,
            materials: entries(&file, "materials")?,
            machines: entries(&file, "machines")?,
            modes: entries(&file, "modes")?,
            machine: optional_text("machine")?.into(),
            units: Values::default()
                .having(Key::Units, optional_text("units")?)?
                .text(Key::Units)
                .unwrap_or_default()
                .into(),
            ..Self::empty()
        })
    }
}

fn entries(file: &Json, key: &str) -> Result<Vec<Named>> {
    let entry = |(index, entry): (usize, &Json)| match (entry["name"].as_str(), entry["link"].as_str()) {
        (Some(name), Some(link)) => Ok(Named { name: name.into(), link: link.into() }),
        _ => Err(refusal(format!("Entry {} of \"{key}\" needs a \"name\" and a \"link\", both as text.", index + 1))),
    };
    match &file[key] {
        Json::Null => Ok(Vec::new()),
        Json::Array(entries) => entries.iter().enumerate().map(entry).collect(),
        _ => Err(refusal(format!("\"{key}\" must be a list."))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_1_file_opens_whole() {
        let library = Library::read(include_bytes!("../../tests/data/library-v1.json")).unwrap();
        assert_eq!(library.cuts[0].name, "Bracket, op 20 <roughing>");
        assert_eq!((library.units.as_str(), library.machine.as_str()), ("inch", "v=1&maxRpm=8100&maxPower=5.6"));
        for entry in [library.cuts, library.materials, library.machines].concat() {
            assert_eq!(Values::from_link(&entry.link).unwrap().to_link(), entry.link);
        }
    }

    #[test]
    fn a_version_2_file_opens_whole() {
        let library = Library::read(include_bytes!("../../tests/data/library-v2.json")).unwrap();
        assert_eq!((library.modes[0].name.as_str(), library.cuts.len()), ("Mill 3, shrink, 12 mm at 50", 1));
        assert_eq!(Values::from_link(&library.modes[0].link).unwrap().iter().count(), 10);
    }

    #[test]
    fn what_cannot_be_kept_whole_is_refused_with_its_cause() {
        for (text, cause) in [
            (r#"{"format":"chiplens","version":3}"#, "version 3"),
            (r#"{"format":"chiplens","version":1,"presets":[]}"#, "“presets”"),
            (r#"{"format":"chiplens","version":1,"cuts":[{"name":"a"}]}"#, "Entry 1"),
            (r#"{"format":"chiplens","version":1,"units":"cubits"}"#, "“cubits”"),
            ("{\n\"format\" 1}", "Line 2"),
            ("[]", "not a Chiplens library"),
        ] {
            let message = Library::read(text.as_bytes()).unwrap_err().message;
            assert!(message.contains(cause), "{message}");
        }
    }
}
