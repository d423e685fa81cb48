//! Saved cuts, materials, machines and modes: the one format of the browser's store, of exported files
//! and of a shop's `setup.json`. Each entry is a name and a link, so it ages as well as links do.
//!
//! A file may hold tools and jobs too. They are passed over here, and `bundle` reads them.

use super::machines;
use super::measured::Measured;
use crate::choice::{Choose, choices};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::choices::MachineRole;
use crate::fields::values::Values;
use crate::files::{format, json, text};
use crate::input_limits::FileKind;
use serde::Serialize;
use serde_json::Value as Json;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

const FORMAT: &str = "chiplens";
pub(super) const FIRST_VERSION: u32 = 1;
const VERSION_WITH_MODES: u32 = 2;
/// It adds `lathe`, `measured`, `tools`, `jobs` and `programs`.
pub(super) const VERSION_WITH_SHOP: u32 = 3;
const KEYS: [&str; 10] =
    ["format", "version", "cuts", "materials", "machines", "modes", "machine", "lathe", "measured", "units"];
const KEYS_OF_RECORDS: [&str; 3] = ["tools", "jobs", "programs"];
const WHAT: &str = "a Chiplens library";
const MACHINE_FROM_FILE: &str = "Machine from a file";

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
    /// By role: the link of the machine that stands in where a cut names none, or nothing.
    pub current: [String; MachineRole::ALL.len()],
    /// Each is the link of a [`Measured`].
    pub measured: Vec<String>,
    /// The units that the page opens in, or nothing.
    pub units: String,
}

/// A library as it is written, in this order.
#[derive(Serialize)]
pub(super) struct Written<'a> {
    format: &'static str,
    version: u32,
    cuts: &'a [Named],
    materials: &'a [Named],
    machines: &'a [Named],
    machine: &'a str,
    units: &'a str,
    #[serde(skip_serializing_if = "<[Named]>::is_empty")]
    modes: &'a [Named],
    #[serde(skip_serializing_if = "Option::is_none")]
    lathe: Option<&'a str>,
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    measured: &'a [String],
}

/// The name under which an entry is listed.
pub(crate) struct Added {
    pub name: String,
    /// False if it was there already.
    is_new: bool,
}

impl Added {
    pub(super) fn new_name(self) -> Option<String> {
        self.is_new.then_some(self.name)
    }
}

/// What another library has brought.
#[derive(Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Merged {
    pub new_entries: usize,
    /// What has become of its current machines, in sentences.
    pub remarks: Vec<String>,
}

/// The entries.
impl Library {
    pub(crate) fn list(&self, kind: SavedKind) -> &[Named] {
        &self.lists[kind.index()]
    }

    /// Adds an entry, unless it is there already. A name that is taken gets a number.
    pub(crate) fn add(&mut self, kind: SavedKind, entry: &Named) -> Added {
        let list = &mut self.lists[kind.index()];
        let mut name = entry.name.clone();
        let mut number = 1;
        while let Some(namesake) = list.iter().find(|saved| saved.name == name) {
            if namesake.link == entry.link {
                return Added { name, is_new: false };
            }
            number += 1;
            name = format!("{} ({number})", entry.name);
        }
        list.push(Named { name: name.clone(), link: entry.link.clone() });
        Added { name, is_new: true }
    }

    pub(crate) fn remove(&mut self, kind: SavedKind, entry: &Named) {
        self.lists[kind.index()].retain(|saved| saved != entry);
    }

    pub(super) fn remove_named(&mut self, kind: SavedKind, name: &str) {
        self.lists[kind.index()].retain(|saved| saved.name != name);
    }

    /// Puts an entry in place of the one with this `name`, or else at the end.
    pub(super) fn replace(&mut self, kind: SavedKind, name: &str, entry: Named) {
        let list = &mut self.lists[kind.index()];
        match list.iter_mut().find(|saved| saved.name == name) {
            Some(saved) => *saved = entry,
            None => list.push(entry),
        }
    }

    /// Adds the entries of `other`. Nothing is replaced.
    pub(crate) fn merge(&mut self, other: &Self, merged: &mut Merged) {
        if self.units.is_empty() {
            self.units = other.units.clone();
        }
        let mut other = other.clone();
        for &kind in SavedKind::ALL {
            for entry in other.list(kind).to_vec() {
                let added = self.add(kind, &entry);
                merged.new_entries += usize::from(added.is_new);
                if kind == SavedKind::Machines && added.name != entry.name {
                    other.follow_renaming(&entry.name, &added.name);
                }
            }
        }
        for link in &other.measured {
            self.file_beside(&Measured::read(link));
        }
        for &role in MachineRole::ALL {
            self.merge_current_machine(&other.current[role.index()], role, merged);
        }
    }

    /// What belongs to a machine from a file must not go to the user's of the same name.
    fn follow_renaming(&mut self, name: &str, new_name: &str) {
        for link in self.current.iter_mut().chain(&mut self.measured) {
            machines::rename_in(link, name, new_name);
        }
    }

    /// Another library's current machine is never dropped, and becomes the user's only if they have none.
    fn merge_current_machine(&mut self, link: &str, role: MachineRole, merged: &mut Merged) {
        if link.is_empty() || self.current[role.index()] == link {
            return;
        }
        let listed = machines::listed(self, &Self::default());
        let machine = machines::resolved(link, role, &listed);
        if self.current[role.index()].is_empty() {
            self.current[role.index()] = link.into();
            let name = machine.text(Key::MachineName).map(quoted);
            let machine = name.unwrap_or("The file’s machine, which has no name,".into());
            merged.remarks.push(format!("{machine} is now your machine for {}, since you had none.", role.id()));
        } else if let Some(name) = self.add_unnamed_machine(&machine, MACHINE_FROM_FILE, &listed) {
            merged.new_entries += 1;
            merged
                .remarks
                .push(format!("The file’s current machine is saved as {}. Yours stays current.", quoted(&name)));
        }
    }
}

/// The text of a library's file.
pub(crate) fn text_of(bytes: &[u8]) -> Result<String> {
    format::admitted(bytes, FileKind::Library)?;
    Ok(text::decode(bytes, None)?.0.into())
}

/// The values of a library's keys, not yet parsed.
pub(super) fn parts(text: &str) -> Result<BTreeMap<String, &RawValue>> {
    json::parse(text, WHAT)
}

/// Reading and writing.
impl Library {
    /// Reads all of a file or none of it, so that writing the result back loses nothing.
    /// A link is not judged here: opening it says what is wrong with it.
    pub(crate) fn read(bytes: &[u8]) -> Result<Self> {
        Self::from_text(&text_of(bytes)?)
    }

    /// The page's own thread is given text, so that it needs no code pages.
    pub(crate) fn from_text(text: &str) -> Result<Self> {
        FileKind::Library.check(text.len())?;
        let mut file = serde_json::Map::new();
        // Thousands of tools must not hold up the first picture.
        for (key, part) in parts(text)?.into_iter().filter(|(key, _)| !KEYS_OF_RECORDS.contains(&key.as_str())) {
            file.insert(key, json::parse(part.get(), WHAT)?);
        }
        let file = Json::Object(file);
        let version = read_version(&file)?;
        check_keys(&file)?;

        let mut library = Self::default();
        for &kind in SavedKind::ALL {
            library.lists[kind.index()] = read_list(&file, kind.id())?;
        }
        let machine = read_text(&file, "machine")?;
        library.current = if version == VERSION_WITH_SHOP || !file["lathe"].is_null() {
            [machine.into(), read_text(&file, "lathe")?.into()]
        } else {
            machines::by_role(machine, library.list(SavedKind::Machines))
        };
        library.measured = read_links(&file, "measured")?;
        let units = Values::default().having(Key::Units, read_text(&file, "units")?)?;
        library.units = units.text(Key::Units).unwrap_or_default().into();
        Ok(library)
    }

    /// On one line, for the browser's store.
    pub(crate) fn to_compact_json(&self) -> String {
        serde_json::to_string(&self.written(FIRST_VERSION)).expect("it holds only text and whole numbers")
    }

    /// The version is the lowest from `least` that can hold the entries, so that as many releases as possible read it.
    pub(super) fn written(&self, least: u32) -> Written<'_> {
        let modes = self.list(SavedKind::Modes);
        let [mill, lathe] = &self.current;
        let shared = if mill.is_empty() { lathe } else { mill };
        let can_share = machines::by_role(shared, self.list(SavedKind::Machines)) == self.current;
        let version = match () {
            _ if !can_share || !self.measured.is_empty() => VERSION_WITH_SHOP,
            _ if !modes.is_empty() => VERSION_WITH_MODES.max(least),
            _ => least,
        };
        let has_shop = version == VERSION_WITH_SHOP;
        Written {
            format: FORMAT,
            version,
            cuts: self.list(SavedKind::Cuts),
            materials: self.list(SavedKind::Materials),
            machines: self.list(SavedKind::Machines),
            machine: if has_shop { mill } else { shared },
            units: &self.units,
            modes,
            lathe: has_shop.then_some(lathe),
            measured: &self.measured,
        }
    }
}

pub(super) fn refusal(problem: String) -> Error {
    Error::new("file", problem)
}

fn read_version(file: &Json) -> Result<u32> {
    if file["format"] != FORMAT {
        return Err(refusal(format!("This is not a Chiplens library: it lacks \"format\": \"{FORMAT}\".")));
    }
    let version = match file["version"].as_f64() {
        Some(version) if (FIRST_VERSION..=VERSION_WITH_SHOP).any(|known| f64::from(known) == version) => {
            return Ok(version as u32);
        }
        Some(version) => format!("version {version}"),
        None => "no known version".into(),
    };
    Err(refusal(format!("This library is of {version}, and this Chiplens reads versions 1 to {VERSION_WITH_SHOP}.")))
}

fn check_keys(file: &Json) -> Result<()> {
    let mut keys = file.as_object().into_iter().flat_map(|object| object.keys());
    let Some(unknown) = keys.find(|key| !KEYS.contains(&key.as_str())) else { return Ok(()) };
    let known = listed(&[&KEYS[..], &KEYS_OF_RECORDS].concat(), "and");
    Err(refusal(format!("{} is not part of a library. Its keys are {known}.", quoted(unknown))))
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

/// Empty if it is absent.
fn read_links(file: &Json, key: &str) -> Result<Vec<String>> {
    let links = match &file[key] {
        Json::Null => return Ok(Vec::new()),
        list => list.as_array().and_then(|links| links.iter().map(|link| link.as_str().map(String::from)).collect()),
    };
    links.ok_or_else(|| refusal(format!("\"{key}\" must be a list of links.")))
}

fn read_entry(entry: &Json) -> Option<Named> {
    Some(Named { name: entry["name"].as_str()?.into(), link: entry["link"].as_str()?.into() })
}
