//! The tool, the material and the machine on which a verdict rests, as they are named beside it.

use super::Session;
use crate::fields::Key;
use crate::page::block::{Action, Block, Command, Report};
use crate::page::names;
use crate::page::views::Definition;
use serde::Serialize;

/// One of them, as a button that chooses another.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct SetUpPart {
    /// Such as "Tool".
    pub role: &'static str,
    pub action: Action,
    pub is_locked: bool,
}

/// What can be saved of the present cut, as a link.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Savable {
    pub operation: String,
    /// What to propose as the names of the cut and of the tool.
    pub cut_name: String,
    pub tool_name: String,
    /// While the machine has no name of the user's: the link of the one that naming it replaces, which is empty if it
    /// came with the cut.
    pub machine_to_name: Option<String>,
}

impl Session {
    pub(super) fn is_tool_locked(&self) -> bool {
        [Key::Diameter, Key::NoseRadius, Key::HoleSize].into_iter().any(|key| self.form.is_locked(key))
    }

    pub(super) fn set_up_parts(&self, view: &Definition) -> Vec<SetUpPart> {
        let values = self.values();
        let part = |role, name: String, command, is_locked| SetUpPart {
            role,
            action: Action::new(name, command, ""),
            is_locked,
        };
        let mut parts = Vec::new();
        if view.has_cut() {
            let name = names::tool(values, view.process, values.units());
            parts.push(part("Tool", name, Command::Tools, self.is_tool_locked()));
        }
        if view.has_verdict() {
            let material = names::material(values).unwrap_or("No material".into());
            parts.push(part("Material", material, Command::Materials, self.form.is_locked(Key::Material)));
            let machine = self.machine_name().unwrap_or("No machine".into());
            parts.push(part("Machine", machine, Command::Machines, self.form.is_locked(Key::MaxPower)));
        }
        parts
    }

    /// What the user should know of them, each with its buttons.
    pub(super) fn set_up_notes(&self, view: &Definition) -> Vec<Vec<Block>> {
        let mut notes = [Report::default(), Report::default(), Report::default(), Report::default()];
        if view.has_verdict() {
            self.other_machine_note(&mut notes[0]);
        }
        if view.advises {
            self.filed_measurements_note(&mut notes[1]);
            self.adviser.carried_note(&self.form, view.process, &mut notes[3]);
        }
        if let Some(row) = self.values().text(Key::JobRow).filter(|_| self.set_aside.is_none() && view.has_verdict()) {
            let name = row.split_once(' ').map_or("a row of a job", |(_, name)| name);
            notes[2].plain(format!("This is from {name}. The job changes only when you update the row."));
            notes[2].actions(vec![
                Action::new("Update the row", Command::UpdateRow, row),
                Action::new("Back without updating", Command::ShowJobOfRow, row),
            ]);
        }
        notes.into_iter().map(|note| note.blocks).filter(|blocks| !blocks.is_empty()).collect()
    }

    pub(crate) fn savable(&self) -> Savable {
        let values = self.values();
        let process = self.process();
        let shape = || names::tool_shape(values, process, values.units());
        let tool_name = values.text(process.tool_name_key()).map_or_else(shape, String::from);
        let cut_name = match names::material(values) {
            Some(material) => format!("{} in {material}", names::operation(values, process)),
            None => names::operation(values, process),
        };
        Savable { operation: self.operation_link(), cut_name, tool_name, machine_to_name: self.machine_to_name() }
    }
}
