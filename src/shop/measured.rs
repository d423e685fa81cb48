//! Modes and test cuts, filed under the tool and the machine in which they were found.

use super::library::{Library, Named, SavedKind};
use super::machines::{MACHINE, is_same_machine};
use crate::advice::plausible::modes::{MEASUREMENTS, body_keys};
use crate::chatter::test_cuts::by_material;
use crate::fields::choices::Process;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::fields::{Key, link};

/// What is measured on one tool in one machine.
pub(crate) const MEASURED: &[Group] = &[Group::Modes, Group::TestCuts];

/// A tool in a machine, with what has been measured on it. That may be nothing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Measured {
    tool: Values,
    machine: Values,
    /// Every test cut is listed under its material.
    findings: Values,
}

/// The fields that tell one tool from another. On a lathe it is often the work that vibrates.
fn tool_of(values: &Values, process: Process) -> Values {
    let other = match process {
        Process::Milling | Process::Holes => Key::ToolName,
        Process::Turning => Key::WorkDiameter,
    };
    values.in_lengths().filtered(|key| key == other || body_keys(process).contains(&key))
}

impl Measured {
    /// What the fields of a cut hold. If they note that it is another tool's, it is of that tool.
    pub(crate) fn of(values: &Values, process: Process) -> Self {
        let mut findings = values.only(MEASURED);
        findings.unset(Key::ModesTool);
        by_material::put_away(&mut findings, values);
        if !findings.has_any(MEASUREMENTS) {
            findings = Values::default();
        }
        let noted = values.text(Key::ModesTool).map(link::readable_part);
        Self { tool: tool_of(noted.as_ref().unwrap_or(values), process), machine: values.only(MACHINE), findings }
    }

    pub(crate) fn read(link: &str) -> Self {
        let values = link::readable_part(link);
        let tool = values.filtered(|key| !key.is_in(MEASURED) && !key.is_in(MACHINE));
        Self { tool, machine: values.only(MACHINE), findings: values.only(MEASURED) }
    }

    pub(crate) fn to_link(&self) -> String {
        let mut values = self.findings.clone();
        values.overlay(&self.tool);
        values.overlay(&self.machine);
        values.to_link()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.findings.is_empty()
    }

    pub(crate) fn is_of_same_set_up(&self, other: &Self) -> bool {
        self.tool == other.tool && is_same_machine(&self.machine, &other.machine)
    }

    pub(crate) fn has_same_findings(&self, other: &Self) -> bool {
        self.findings == other.findings
    }

    /// The fields of the findings, for a cut in this `material`.
    pub(crate) fn fields_for(&self, material: &Values) -> Values {
        let mut values = material.clone();
        values.remove_groups(MEASURED);
        values.overlay(&self.findings);
        by_material::bring_out(&mut values);
        values.only(MEASURED)
    }

    /// As saved modes, which the user can choose by hand.
    fn as_saved_modes(&self) -> Named {
        let names = [self.tool.text(Key::ToolName), self.machine.text(Key::MachineName)];
        let names: Vec<&str> = names.into_iter().flatten().chain(["as measured earlier"]).collect();
        Named {
            name: names.join(", "),
            link: self.findings.to_link() + &link::pair(Key::ModesTool, &self.tool.to_link()),
        }
    }
}

/// What is `filed` for the tool and the machine of a cut.
pub(crate) fn filed_for<'a>(values: &Values, process: Process, filed: &'a [Measured]) -> Option<&'a Measured> {
    if process == Process::Holes {
        return None;
    }
    let mut set_up = values.clone();
    set_up.remove_groups(MEASURED);
    let wanted = Measured::of(&set_up, process);
    filed.iter().find(|measured| measured.is_of_same_set_up(&wanted))
}

/// Gives a program's `tool` what is `filed` for it, in the machine and the material that all its tools have `shared`.
pub(crate) fn add_filed(tool: &mut Values, shared: &Values, filed: &[Measured]) {
    tool.remove_groups(MEASURED);
    let mut set_up = shared.clone();
    set_up.overlay(tool);
    if let Some(measured) = filed_for(&set_up, Process::Milling, filed) {
        tool.overlay(&measured.fields_for(shared));
        // The note gives a caution if the program's set-up changes the tool. Only absurd sizes are too long for it.
        _ = tool.put(Key::ModesTool, measured.tool.to_link().as_str());
    }
}

impl Library {
    fn place_of(&self, measured: &Measured) -> Option<usize> {
        self.measured.iter().position(|link| Measured::read(link).is_of_same_set_up(measured))
    }

    /// Files what has been measured, unless something is filed for its set-up.
    pub(super) fn file_if_new(&mut self, measured: &Measured) {
        if !measured.is_empty() && self.place_of(measured).is_none() {
            self.measured.push(measured.to_link());
        }
    }

    /// The same for another library's. If they differ from those that are filed, they become saved modes.
    pub(super) fn file_beside(&mut self, measured: &Measured) {
        match self.place_of(measured).map(|place| Measured::read(&self.measured[place])) {
            Some(filed) if !filed.has_same_findings(measured) => {
                _ = self.add(SavedKind::Modes, &measured.as_saved_modes())
            }
            _ => self.file_if_new(measured),
        }
    }

    /// Files the findings that the user has made of those `before`. Any others that are filed for the set-up become
    /// saved modes, since the user has not seen them go.
    pub(super) fn refile(&mut self, before: &Measured, after: &Measured) {
        if let Some(place) = self.place_of(after) {
            let filed = Measured::read(&self.measured.remove(place));
            if !filed.has_same_findings(before) && !filed.has_same_findings(after) {
                self.add(SavedKind::Modes, &filed.as_saved_modes());
            }
        }
        self.file_if_new(after);
    }

    /// Follows a machine that gets a name, or other figures. Older links still call it by a former name, so what was
    /// filed under that stays too.
    pub(super) fn move_measurements(&mut self, before: &Values, after: &Values) {
        let is_of_it = |measured: &Measured| !before.is_empty() && is_same_machine(&measured.machine, before);
        let found: Vec<Measured> = self.measured.iter().map(|link| Measured::read(link)).filter(is_of_it).collect();
        let is_renamed = before.has(Key::MachineName) && !is_same_machine(before, after);
        for measured in found {
            if let Some(place) = self.place_of(&measured).filter(|_| !is_renamed) {
                self.measured.remove(place);
            }
            self.refile(&measured, &Measured { machine: after.only(MACHINE), ..measured.clone() });
        }
    }
}
