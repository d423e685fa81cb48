//! Editing one tool or machine. What is typed is stored as a draft at once, and counts only when it is saved.

use super::crib::{detail_of, name_of};
use super::place::{NEW, Place};
use super::task::{ShopOutcome, ShopTask};
use super::{ShopView, text_input};
use crate::choice::Choose;
use crate::equipment::{EdgeForm, Machine};
use crate::error::{Error, Result, quoted};
use crate::fields::choices::{MachineKind, View};
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::{REQUIRED, Values, refusal};
use crate::fields::{Key, link};
use crate::page::block::{Action, Block, Cell, Command, Control, Input, Report, Row, Tone};
use crate::page::choose::Picker;
use crate::page::form::Form;
use crate::page::{names, pickers};
use crate::plot::tool::{Extent, drawing};
use crate::shop::crib::{CribTool, ToolFamily};
use crate::shop::machines;
use crate::shop::program::id_of;
use crate::shop::records::Draft;

const NOTES: &str = "notes";
const LONGEST_NOTES: usize = 10_000;

pub(super) struct Editor {
    subject: Subject,
    /// The link of the tool or the machine as it was saved; empty for a new one.
    before: String,
    form: Form,
    notes: String,
    /// Why the last attempt to save failed. Until then, an empty field is no fault.
    refusal: Option<Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Tool(ToolFamily),
    Machine,
}

fn starting_tool(family: ToolFamily, units: Units) -> &'static str {
    match (family, units) {
        (ToolFamily::Mill, Units::Metric) => "diameter=10&teeth=3",
        (ToolFamily::Mill, Units::Inch) => "diameter=3/8in&teeth=3",
        (ToolFamily::Hole, Units::Metric) => "holeTool=drill&holeSize=5",
        (ToolFamily::Hole, Units::Inch) => "holeTool=drill&holeSize=1/4in",
        (ToolFamily::Turning, Units::Metric) => "noseRadius=0.8&lead=-5&trail=5",
        (ToolFamily::Turning, Units::Inch) => "noseRadius=1/32in&lead=-5&trail=5",
    }
}

impl Editor {
    fn new(place: &Place, draft: Draft, units: Units) -> Self {
        let mut form = Form::default();
        form.load(&draft.link);
        form.values.choose(Key::Units, units);
        let subject = match place {
            Place::Machine(_) => Subject::Machine,
            _ if form.values.choice::<View>(Key::View) == View::Turning => Subject::Tool(ToolFamily::Turning),
            _ => Subject::Tool(ToolFamily::of(&form.values)),
        };
        if let Subject::Tool(family @ (ToolFamily::Turning | ToolFamily::Hole)) = subject {
            form.values.choose(Key::View, family.process().view());
        }
        Self { subject, before: draft.before, form, notes: draft.notes, refusal: None }
    }

    fn edit(&mut self, id: &str, text: &str) {
        self.refusal = None;
        if id == NOTES {
            self.notes = text[..text.floor_char_boundary(LONGEST_NOTES)].into();
        } else if let Some(picker) = Picker::from_id(id) {
            self.form.pick(picker, text);
        } else if let Some(key) = Key::from_id(id) {
            self.form.edit(key, text);
        }
    }

    fn draft(&self) -> Draft {
        Draft { before: self.before.clone(), link: self.form.link_with(&Values::default()), notes: self.notes.clone() }
    }

    /// The fields of the tool or the machine, unless they make none.
    fn checked(&self) -> Result<Values> {
        if let Some(error) = self.form.errors(Group::ALL).into_iter().next() {
            return Err(error);
        }
        let values = &self.form.values;
        let Subject::Tool(family) = self.subject else {
            Machine::read(values)?;
            let missing = [Key::MachineName, Key::MachineKind].into_iter().find(|key| !values.has(*key));
            return missing.map_or(Ok(values.only(machines::MACHINE)), |key| Err(refusal(key, REQUIRED)));
        };
        let mut fields = family.tool_in(values);
        family.check(&fields)?;
        let name_key = family.process().tool_name_key();
        if !fields.has(name_key) {
            fields.put(name_key, names::tool_shape(values, family.process(), values.units()).as_str())?;
        }
        Ok(fields)
    }

    fn inputs(&self, keys: &[Key]) -> Vec<Input> {
        keys.iter().map(|key| self.form.input_of(*key, self.refusal.as_slice())).collect()
    }

    fn group(&self, group: Group) -> Vec<Input> {
        self.form.inputs(group, self.refusal.as_slice())
    }

    fn show_machine(&self, report: &mut Report) {
        let mut naming = self.inputs(&[Key::MachineName, Key::MachineKind]);
        naming[1].options.retain(|option| !option.id.is_empty());
        let mut limits = self.group(Group::Machine);
        limits.retain(|input| naming.iter().all(|other| other.key != input.key));
        report.blocks.push(fields([naming, limits].concat()));
        report.plain("A limit that is left empty is not checked, and the verdict says so.");
    }

    fn show_tool(&self, family: ToolFamily, report: &mut Report) {
        let process = family.process();
        let naming = self.inputs(&[process.tool_name_key(), process.tool_number_key()]);
        let holder = self.inputs(&[Key::HolderName, Key::HolderDiameter, Key::HolderStep]);
        let sizes = match family {
            ToolFamily::Mill => [self.group(Group::Tool), self.group(Group::Shank), holder].concat(),
            ToolFamily::Hole => [self.group(Group::HoleTool), self.inputs(&[Key::ShankDiameter]), holder].concat(),
            ToolFamily::Turning => self.turning_tool_inputs(),
        };
        let notes = Input { control: Control::Lines, ..text_input(NOTES, "Notes", &self.notes) };
        let is_new = |input: &Input| naming.iter().all(|other| other.key != input.key);
        let sizes: Vec<Input> = sizes.into_iter().filter(is_new).collect();
        report.blocks.push(fields([naming, sizes, vec![notes]].concat()));
        if family == ToolFamily::Mill {
            let holding = self.inputs(&[Key::ToolHolder, Key::HolderLength]);
            let rarer = [self.group(Group::Edge), self.group(Group::Runout), holding].concat();
            report
                .blocks
                .push(Block::Fold { title: "Edge, runout and kind of holder".into(), blocks: vec![fields(rarer)] });
        }
    }

    fn turning_tool_inputs(&self) -> Vec<Input> {
        let form = EdgeForm::of(&self.form.values);
        let side = (form == EdgeForm::Threading).then_some(Key::ThreadSide);
        let of_bar = [Key::BarDiameter, Key::BarMaterial].into_iter().filter(|key| form.has(*key));
        [self.group(Group::Insert), self.inputs(&side.into_iter().chain(of_bar).collect::<Vec<_>>())].concat()
    }
}

fn fields(inputs: Vec<Input>) -> Block {
    Block::Fields { items: inputs.into_iter().map(|input| Input { in_worker: true, ..input }).collect() }
}

impl ShopView {
    /// The editor of the tool or the machine that is shown, unless that is gone.
    fn editor(&mut self) -> Option<&mut Editor> {
        if self.editor.is_none() {
            let draft = self.records.draft(&self.place.to_string()).or_else(|| self.saved_as_draft())?;
            self.editor = Some(Editor::new(&self.place, draft, self.units));
        }
        self.editor.as_mut()
    }

    fn saved_as_draft(&self) -> Option<Draft> {
        let (link, notes) = match &self.place {
            Place::Tool(id) => {
                self.records.tool(id).map(|listed| (listed.fields.to_link(), listed.tool.notes.clone()))?
            }
            Place::Machine(id) => {
                let known = self.usual.machines.iter().map(|machine| &machine.fields).chain(&self.usual.current);
                (known.map(machines::link_of).find(|link| id_of(link.as_bytes()) == *id)?, String::new())
            }
            _ => return None,
        };
        let mut fields = link::readable_part(&link);
        if matches!(self.place, Place::Machine(_)) && !fields.has(Key::MachineKind) {
            fields.choose(Key::MachineKind, self.likely_kind(&fields));
        }
        Some(Draft { before: link, link: fields.to_link(), notes })
    }

    pub(super) fn edit_draft(&mut self, id: &str, text: &str) {
        let Some(editor) = self.editor() else { return };
        editor.edit(id, text);
        let draft = editor.draft();
        self.records.set_draft(&self.place.to_string(), Some(&draft));
    }

    /// An unsaved tool of that family is taken up where it was left.
    pub(super) fn new_tool(&mut self, family: ToolFamily, outcome: &mut ShopOutcome) {
        let place = Place::Tool(format!("{NEW}-{family:?}").to_lowercase());
        self.start_draft(&place, starting_tool(family, self.units), outcome);
    }

    pub(super) fn edit_machine(&mut self, link: &str, outcome: &mut ShopOutcome) {
        if link.is_empty() {
            let mill = link::single(Key::MachineKind, MachineKind::Mill.id());
            self.start_draft(&Place::Machine(NEW.into()), &mill, outcome);
        } else {
            outcome.go(&Place::Machine(id_of(link.as_bytes())));
        }
    }

    fn start_draft(&mut self, place: &Place, link: &str, outcome: &mut ShopOutcome) {
        if self.records.draft(&place.to_string()).is_none() {
            self.records.set_draft(&place.to_string(), Some(&Draft { link: link.into(), ..Draft::default() }));
        }
        outcome.go(place);
    }

    pub(super) fn drop_draft(&mut self, outcome: &mut ShopOutcome) {
        self.records.set_draft(&self.place.to_string(), None);
        outcome.go(&self.place.list());
    }

    pub(super) fn save_draft(&mut self, outcome: &mut ShopOutcome) -> Result<()> {
        let editor = self.editor().ok_or_else(|| Error::new("draft", "There is nothing to save."))?;
        let checked = editor.checked();
        editor.refusal = checked.clone().err();
        let fields = checked
            .map_err(|error| Error::new(&error.field, format!("It is not saved. {}", editor.form.worded(&error))))?;
        let Draft { before, notes, .. } = editor.draft();
        if let Place::Tool(id) = self.place.clone() {
            let known = self.records.tool(&id).map(|listed| listed.tool.clone());
            let mut tool = known.unwrap_or_else(|| CribTool { id: self.records.new_id(), ..CribTool::default() });
            tool.set_fields(&with_edits(&tool, &before, &fields));
            tool.notes = notes;
            self.records.put_tool(&tool);
            outcome.done(format!("{} is saved.", quoted(&tool.name)));
        } else {
            outcome.then.push(Action::new("", Command::SaveMachine, format!("{before}\n{}", fields.to_link())));
            // These follow only once the page has saved the machine.
            let name_in = |machine: &Values| machine.text(Key::MachineName).map(String::from);
            if let Some((from, to)) = name_in(&link::readable_part(&before)).zip(name_in(&fields)) {
                outcome.then.push(ShopTask::FollowMachine { from, to }.button(""));
            }
            outcome.then.push(ShopTask::DropDraft.button(""));
            return Ok(());
        }
        self.drop_draft(outcome);
        Ok(())
    }

    pub(super) fn show_editor(&mut self, report: &mut Report) {
        let has_draft = self.records.draft(&self.place.to_string()).is_some();
        self.editor();
        let Some(editor) = &self.editor else {
            report.plain("This has been saved, renamed or deleted.");
            return report.actions(vec![self.place.list().button("Back to the list")]);
        };
        let values = &editor.form.values;
        match editor.subject {
            Subject::Machine => {
                report.heading(values.text(Key::MachineName).unwrap_or("Machine"));
                editor.show_machine(report);
            }
            Subject::Tool(family) => {
                let fields = family.tool_in(values);
                report.heading(name_of(&fields, self.units));
                let description = detail_of(&fields, self.units);
                // The place stays while a size is half typed, so that the fields do not jump.
                report
                    .blocks
                    .push(Block::Tool { drawing: drawing(&fields, Extent::Whole).unwrap_or_default(), description });
                editor.show_tool(family, report);
                self.warn_of_shared_number(&fields, family, report);
            }
        }
        report.actions(vec![ShopTask::SaveDraft.button("Save"), ShopTask::DropDraft.button("Cancel")]);
        if has_draft && !editor.before.is_empty() {
            report.plain("Your changes count once they are saved.");
        }
        self.show_presets(report);
    }

    fn warn_of_shared_number(&self, fields: &Values, family: ToolFamily, report: &mut Report) {
        let key = family.process().tool_number_key();
        let mut others = self.records.tools().filter(|other| self.place != Place::Tool(other.tool.id.clone()));
        if let Some(other) = others.find(|other| fields.has(key) && other.fields.value(key) == fields.value(key)) {
            let name = quoted(&other.tool.name);
            report.note(
                Tone::Warning,
                format!("{name} has this number too. A program’s comment must then tell which is meant."),
            );
        }
    }

    fn show_presets(&self, report: &mut Report) {
        let Place::Tool(id) = &self.place else { return };
        let Some(listed) = self.records.tool(id).filter(|listed| !listed.tool.presets.is_empty()) else { return };
        let mut rows = Vec::new();
        for preset in &listed.tool.presets {
            let delete =
                ShopTask::DeletePreset { tool: id.clone(), name: preset.name.clone(), link: preset.link.clone() };
            let row = Row::new(preset.name.as_str(), [Cell::from(pickers::describe(&preset.link, self.units))]);
            rows.push(Row { action: Some(delete.button("Delete")), ..row });
        }
        report.blocks.push(Block::Table {
            caption: "Cutting data".into(),
            head: vec!["Name".into(), "Figures".into()],
            rows,
        });
    }
}

/// The stored tool with what the user has `edited` since it was as `before`. An import or another tab may have changed
/// its other fields since then.
fn with_edits(stored: &CribTool, before: &str, edited: &Values) -> Values {
    let before = link::readable_part(before);
    let mut merged = stored.fields();
    for key in Key::all().filter(|key| before.value(*key) != edited.value(*key)) {
        merged.copy_from(edited, key);
    }
    let is_a_tool = !stored.link.is_empty() && ToolFamily::of(edited).check(&merged).is_ok();
    if is_a_tool { merged } else { edited.clone() }
}
