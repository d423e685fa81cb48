//! One file of tap tests that is open.

use super::inputs::{InputId, TapDirection};
use crate::chatter::curve::Curve;
use crate::error::Result;
use crate::fields::field::Value;
use crate::files::frf::{self, Frf, read_frf};
use crate::page::block::{Action, Block, Command, Opt, Report};
use crate::page::views::worker::select;
use crate::warning::WarningCode;

pub(super) struct TapFile {
    pub id: u32,
    pub name: String,
    pub frf: Frf,
    /// If the file does not settle its own unit.
    open_unit: Option<OpenUnit>,
}

/// What it takes to read a file again in another unit.
struct OpenUnit {
    bytes: Vec<u8>,
    /// `None` while it is guessed.
    chosen: Option<String>,
}

impl TapFile {
    pub(super) fn new(id: u32, name: &str, frf: Frf) -> Self {
        Self { id, name: name.into(), frf, open_unit: None }
    }

    pub(super) fn read(id: u32, name: &str, bytes: Vec<u8>, unit: Option<String>) -> Result<Self> {
        let mut file = Self::new(id, name, read_in_unit(&bytes, unit.as_deref())?);
        if unit.is_some() || file.warns_of(WarningCode::UnitGuessed) {
            file.open_unit = Some(OpenUnit { bytes, chosen: unit.filter(|unit| !unit.is_empty()) });
        }
        Ok(file)
    }

    pub(super) fn warns_of(&self, code: WarningCode) -> bool {
        self.frf.warnings.iter().any(|warning| warning.kind == code)
    }

    /// Empty text has the unit guessed. A unit in which the file cannot be read changes nothing.
    pub(super) fn set_unit(&mut self, text: &str) {
        let Some(open_unit) = &mut self.open_unit else { return };
        let unit = Some(text).filter(|text| !text.is_empty());
        if let Ok(frf) = read_in_unit(&open_unit.bytes, unit) {
            self.frf = frf;
            open_unit.chosen = unit.map(String::from);
        }
    }

    /// The index of the first curve that is named as one of this direction. The file's name counts before the curve's.
    pub(super) fn curve_for(&self, direction: TapDirection) -> Option<usize> {
        let of_file = direction_in(&self.name);
        self.frf.curves.iter().position(|curve| of_file.or(direction_in(&curve.name)) == Some(direction))
    }

    /// What a list calls one of its curves.
    pub(super) fn curve_name(&self, curve: &Curve) -> String {
        if self.frf.curves.len() > 1 { format!("{}: {}", self.name, curve.name) } else { self.name.clone() }
    }

    pub(super) fn card(&self) -> Block {
        let mut card = Report::default();
        card.heading(self.name.as_str());
        for warning in &self.frf.warnings {
            card.plain(warning.message.as_str());
        }
        if let Some(OpenUnit { chosen, .. }) = &self.open_unit {
            let mut options = Vec::new();
            if chosen.is_none() {
                options.push(Opt::new("", "As guessed"));
            }
            options.extend(frf::UNITS.map(|unit| Opt::new(unit, unit)));
            let chosen = chosen.as_deref().unwrap_or_default();
            let input = select(InputId::Unit(self.id), "Unit", "Of the response over the force.", options, chosen);
            card.blocks.push(Block::Fields { items: vec![input] });
        }
        card.actions(vec![Action::new("Close it, and keep the modes", Command::RemoveFile, self.id.to_string())]);
        Block::Card { name: self.name.clone(), blocks: card.blocks }
    }
}

fn read_in_unit(bytes: &[u8], unit: Option<&str>) -> Result<Frf> {
    match unit {
        Some(unit) => read_frf(bytes, &[("unit", Value::from(unit))]),
        None => read_frf(bytes, &[]),
    }
}

/// The direction that a name such as `tool-y.frf` or `Tip:+X` gives.
fn direction_in(name: &str) -> Option<TapDirection> {
    let name = name.to_lowercase();
    let has_word = |words: [&str; 2]| name.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word));
    match (has_word(["x", "xx"]), has_word(["y", "yy"])) {
        (true, false) => Some(TapDirection::Along),
        (false, true) => Some(TapDirection::Across),
        _ => None,
    }
}
