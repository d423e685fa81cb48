//! Saved cuts, materials, machines and modes: the one format of the browser's store, of exported files
//! and of a shop's `setup.json`. Each entry is a name and a link, so it ages as well as links do.

use crate::choice::{Choose, choices};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::files::{format, json, text};
use crate::input_limits::FileKind;
use serde::Serialize;
use serde_json::Value as Json;

const FORMAT: &str = "chiplens";
const FIRST_VERSION: u32 = 1;
const VERSION_WITH_MODES: u32 = 2;
const KEYS: [&str; 8] = ["format", "version", "cuts", "materials", "machines", "modes", "machine", "units"];

choices! {
    /// A list in a library. Its id is its key in the file.
    #[derive(Serialize, tsify::Tsify)]
    #[serde(rename_all = "lowercase")]
    pub(crate) enum SavedKind {
        Cuts("cuts", "Cuts"),
        Materials("materials", "Materials"),
        Machines("machines", "Machines"),
        Modes("modes", "Modes"),
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Named {
    pub name: String,
    pub link: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Library {
    lists: [Vec<Named>; SavedKind::ALL.len()],
    /// The link of the machine that stands in where a cut names none.
    pub machine: String,
    /// The units that the page opens in, or nothing.
    pub units: String,
}

/// A library as it is written, in this order.
#[derive(Serialize)]
struct Written<'a> {
    format: &'static str,
    version: u32,
    cuts: &'a [Named],
    materials: &'a [Named],
    machines: &'a [Named],
    machine: &'a str,
    units: &'a str,
    #[serde(skip_serializing_if = "<[Named]>::is_empty")]
    modes: &'a [Named],
}

/// The entries.
impl Library {
    pub(crate) fn list(&self, kind: SavedKind) -> &[Named] {
        &self.lists[kind.index()]
    }

    /// Adds an entry, and returns the name that it got; nothing if it is there already. A name that is taken gets a number.
    pub(crate) fn add(&mut self, kind: SavedKind, entry: &Named) -> Option<String> {
        let list = &mut self.lists[kind.index()];
        let mut name = entry.name.clone();
        let mut number = 1;
        while let Some(namesake) = list.iter().find(|saved| saved.name == name) {
            if namesake.link == entry.link {
                return None;
            }
            number += 1;
            name = format!("{} ({number})", entry.name);
        }
        list.push(Named { name: name.clone(), link: entry.link.clone() });
        Some(name)
    }

    pub(crate) fn remove(&mut self, kind: SavedKind, entry: &Named) {
        self.lists[kind.index()].retain(|saved| saved != entry);
    }

    /// Adds the entries of `other`, and returns how many were new. Nothing is replaced.
    pub(crate) fn merge(&mut self, other: &Self) -> usize {
        if self.machine.is_empty() {
            self.machine = other.machine.clone();
        }
        if self.units.is_empty() {
            self.units = other.units.clone();
        }
        let mut added = 0;
        for &kind in SavedKind::ALL {
            for entry in other.list(kind) {
                if self.add(kind, entry).is_some() {
                    added += 1;
                }
            }
        }
        added
    }
}

/// Reading and writing.
impl Library {
    /// Reads all of a file or none of it, so that writing the result back loses nothing.
    /// A link is not judged here: opening it says what is wrong with it.
    pub(crate) fn read(bytes: &[u8]) -> Result<Self> {
        format::admitted(bytes, FileKind::Library)?;
        let (text, _) = text::decode(bytes, None)?;
        let file: Json = json::parse(&text, "a Chiplens library")?;
        check_version(&file)?;
        check_keys(&file)?;

        let mut library = Self::default();
        for &kind in SavedKind::ALL {
            library.lists[kind.index()] = read_list(&file, kind.id())?;
        }
        library.machine = read_text(&file, "machine")?.into();
        let units = Values::default().having(Key::Units, read_text(&file, "units")?)?;
        library.units = units.text(Key::Units).unwrap_or_default().into();
        Ok(library)
    }

    /// On one line, for the browser's store.
    pub(crate) fn to_compact_json(&self) -> String {
        serde_json::to_string(&self.written()).expect("it holds only text and whole numbers")
    }

    /// For a file that people may read and edit.
    pub(crate) fn to_indented_json(&self) -> String {
        serde_json::to_string_pretty(&self.written()).expect("it holds only text and whole numbers")
    }

    /// The version is the lowest that can hold the entries, so that as many releases as possible read it.
    fn written(&self) -> Written<'_> {
        let modes = self.list(SavedKind::Modes);
        Written {
            format: FORMAT,
            version: if modes.is_empty() { FIRST_VERSION } else { VERSION_WITH_MODES },
            cuts: self.list(SavedKind::Cuts),
            materials: self.list(SavedKind::Materials),
            machines: self.list(SavedKind::Machines),
            machine: &self.machine,
            units: &self.units,
            modes,
        }
    }
}

fn refusal(problem: String) -> Error {
    Error::new("file", problem)
}

fn check_version(file: &Json) -> Result<()> {
    if file["format"] != FORMAT {
        return Err(refusal(format!("This is not a Chiplens library: it lacks \"format\": \"{FORMAT}\".")));
    }
    let version = match file["version"].as_f64() {
        Some(version) if [FIRST_VERSION, VERSION_WITH_MODES].map(f64::from).contains(&version) => return Ok(()),
        Some(version) => format!("version {version}"),
        None => "no known version".into(),
    };
    Err(refusal(format!("This library is of {version}, and this Chiplens reads versions 1 and 2.")))
}

fn check_keys(file: &Json) -> Result<()> {
    let mut keys = file.as_object().into_iter().flat_map(|object| object.keys());
    let Some(unknown) = keys.find(|key| !KEYS.contains(&key.as_str())) else { return Ok(()) };
    Err(refusal(format!("{} is not part of a library. Its keys are {}.", quoted(unknown), listed(&KEYS, "and"))))
}

/// Empty if it is absent.
fn read_text<'a>(file: &'a Json, key: &str) -> Result<&'a str> {
    match &file[key] {
        Json::Null => Ok(""),
        Json::String(text) => Ok(text),
        _ => Err(refusal(format!("\"{key}\" must be text."))),
    }
}

/// Empty if it is absent.
fn read_list(file: &Json, key: &str) -> Result<Vec<Named>> {
    let entries = match &file[key] {
        Json::Null => return Ok(Vec::new()),
        Json::Array(entries) => entries,
        _ => return Err(refusal(format!("\"{key}\" must be a list."))),
    };
    let incomplete =
        |number| refusal(format!("Entry {number} of \"{key}\" needs a \"name\" and a \"link\", both as text."));
    entries.iter().zip(1..).map(|(entry, number)| read_entry(entry).ok_or_else(|| incomplete(number))).collect()
}

fn read_entry(entry: &Json) -> Option<Named> {
    Some(Named { name: entry["name"].as_str()?.into(), link: entry["link"].as_str()?.into() })
}
