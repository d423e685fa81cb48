//! The crib as a list: to edit in this view, and to pick from in the others.

use super::files::ShopFile;
use super::place::Place;
use super::task::{ShopOutcome, ShopTask};
use super::{MOST_LISTED, ShopView, counted, import_button};
use crate::advice::assess::Assessment;
use crate::equipment::tool_type;
use crate::error::{Error, Result, quoted};
use crate::fields::choices::ToolType;
use crate::fields::drills;
use crate::fields::quantity::Units;
use crate::fields::unit::INCH;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::block::{Action, Block, Command, Entry, Pick, Report};
use crate::page::search::{Query, Words};
use crate::page::{names, pickers};
use crate::plot::tool::{Extent, drawing};
use crate::shop::crib::{CribTool, Preset, ToolFamily, are_namesakes};
use crate::shop::measured::Measured;
use crate::shop::records::ListedTool;
use serde::Deserialize;

/// In degrees: the low end of the helixes that end mills for metal are sold with.
const LEAST_HELIX: f64 = 30.0;

/// What a tool is picked for.
#[derive(Clone, Copy, Debug, Deserialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum PickFor {
    Milling,
    Turning,
    Holes,
    /// The program's tool with this number.
    Program(u32),
}

/// The ids of the tools in the order of the list, each with the words by which it is found.
#[derive(Default)]
pub(super) struct Index {
    revision: Option<u64>,
    tools: Vec<(String, Words)>,
}

fn number_of(fields: &Values) -> Option<u32> {
    Some(fields.given_number(ToolFamily::of(fields).process().tool_number_key())? as u32)
}

pub(super) fn name_of(fields: &Values, units: Units) -> String {
    names::tool(fields, ToolFamily::of(fields).process(), units)
}

/// Its shape, its stick-out and its holder.
pub(super) fn detail_of(fields: &Values, units: Units) -> String {
    let family = ToolFamily::of(fields);
    let mut parts = vec![names::tool_shape(fields, family.process(), units)];
    if family == ToolFamily::Mill && !fields.has(Key::Teeth) {
        parts.push("flutes not given".into());
    }
    parts.extend(fields.given_number(Key::Stickout).map(|length| format!("{} out", names::size(length, units))));
    parts.extend(fields.text(Key::HolderName).map(String::from));
    parts.join(" · ")
}

fn size_of(tool: &Values) -> Option<f64> {
    tool.hole_tool_diameter().or(tool.given_number(Key::HoleSize)).or(tool.whole_diameter())
}

/// Such as "3/16", for a size that is a whole number of sixty-fourths of an inch.
fn inch_fraction(size: f64) -> Option<String> {
    let sixty_fourths = 64.0 * size / INCH;
    let whole = sixty_fourths.round();
    let is_fraction = (sixty_fourths - whole).abs() <= 0.03 && (1.0..64.0).contains(&whole);
    is_fraction.then(|| drills::fraction(whole as u32))
}

/// A size is found in either unit, and "end mill" as one word too.
fn words_of(listed: &ListedTool) -> Words {
    let fields = &listed.fields;
    let shape = |units| names::tool_shape(fields, ToolFamily::of(fields).process(), units);
    let holder = fields.text(Key::HolderName).unwrap_or_default();
    let size = size_of(fields);
    let fraction = size.and_then(inch_fraction).unwrap_or_default();
    let endmill = if is_end_mill(fields) { "endmill" } else { "" };
    let name = name_of(fields, Units::Metric);
    let texts = [&name, &shape(Units::Metric), &shape(Units::Inch), &fraction, endmill, holder, &listed.tool.notes];
    Words::of(&texts.join(" ; "))
}

fn is_end_mill(fields: &Values) -> bool {
    let is_mill = ToolFamily::of(fields) == ToolFamily::Mill;
    is_mill && matches!(tool_type::of(fields), ToolType::Flat | ToolType::Ball | ToolType::Bull)
}

fn lacks_helix(listed: &ListedTool) -> bool {
    let is_called_straight = listed.tool.name.to_lowercase().contains("straight");
    !listed.is_published && !is_called_straight && !listed.fields.has(Key::Helix) && is_end_mill(&listed.fields)
}

fn is_gone() -> Error {
    Error::new("tool", "This tool is no longer in the crib. It may have been deleted in another tab.")
}

/// Listing.
impl ShopView {
    fn update_index(&mut self) {
        if self.crib_index.revision == Some(self.records.crib_revision) {
            return;
        }
        let mut tools: Vec<&ListedTool> = self.records.tools().collect();
        tools.sort_by_cached_key(|listed| {
            (number_of(&listed.fields).unwrap_or(u32::MAX), listed.tool.name.to_lowercase())
        });
        let tools = tools.into_iter().map(|listed| (listed.tool.id.clone(), words_of(listed))).collect();
        self.crib_index = Index { revision: Some(self.records.crib_revision), tools };
    }

    /// By number, and then by name. The index must be up to date.
    fn found_tools(&self, query: &str) -> Vec<&ListedTool> {
        let query = Query::new(query);
        let found = self.crib_index.tools.iter().filter(|(_, words)| query.finds(words));
        found.filter_map(|(id, _)| self.records.tool(id)).collect()
    }

    pub(super) fn tools_in_order(&mut self) -> Vec<CribTool> {
        self.update_index();
        self.found_tools("").into_iter().map(|listed| listed.tool.clone()).collect()
    }

    fn tool_entry(&self, listed: &ListedTool, open: Action) -> Entry {
        let mut detail = detail_of(&listed.fields, self.units);
        if listed.is_published {
            detail += " · the shop’s";
        }
        if let Some(first_line) = listed.tool.notes.lines().next() {
            detail += &format!(" · {}", &first_line[..first_line.floor_char_boundary(80)]);
        }
        Entry { drawing: drawing(&listed.fields, Extent::Nose), ..Entry::new(&listed.tool.id, open, detail) }
    }

    pub(super) fn show_crib(&mut self, report: &mut Report) {
        self.update_index();
        let new = |label, family| ShopTask::NewTool { family }.button(label);
        report.actions(vec![
            import_button("Import a library…"),
            new("Add a milling tool", ToolFamily::Mill),
            new("Add a drill or tap", ToolFamily::Hole),
            new("Add a turning tool", ToolFamily::Turning),
        ]);
        let count = self.crib_index.tools.len();
        if count == 0 {
            return report.plain(
                "The crib is empty. Import a library from Fusion, FreeCAD or Carbide Create, or add your tools one by \
                 one. They stay in this browser.",
            );
        }
        self.offer_helix(report);
        self.tell_of_shared_numbers(report);
        report.blocks.push(self.search_box(&format!("Search {}", counted(count, "tool")), "T4, 6 mm, ball, 1/4-20"));
        let found = self.found_tools(&self.query);
        let items = found.iter().take(MOST_LISTED).map(|listed| self.entry_to_edit(listed)).collect();
        report.blocks.push(Block::Entries { label: "Tools".into(), items });
        Self::note_on_list(found.len(), &self.query, report);
        report.actions(vec![
            ShopFile::Fusion { job: None }.button("Export for Fusion"),
            ShopFile::Csv { job: None }.button("Export as CSV"),
        ]);
    }

    /// Libraries give no helix. To assume one would pass a straight-fluted router bit for what it cannot take.
    fn offer_helix(&self, report: &mut Report) {
        let lacking: Vec<&ListedTool> = self.found_tools("").into_iter().filter(|listed| lacks_helix(listed)).collect();
        if !lacking.is_empty() {
            let count = lacking.len();
            let names: Vec<String> =
                lacking.iter().take(MOST_LISTED).map(|listed| name_of(&listed.fields, self.units)).collect();
            report.plain(format!(
                "The helix of {} is not given. Straight flutes are assumed, which allow the lightest cuts.",
                counted(count, "end mill")
            ));
            let mut folded = Report::default();
            folded.plain(names.join(" · "));
            folded.actions(vec![ShopTask::GiveHelix.button(format!("They have a helix of {LEAST_HELIX}° or more"))]);
            report.blocks.push(Block::Fold { title: "Give them a helix".into(), blocks: folded.blocks });
        }
    }

    fn tell_of_shared_numbers(&self, report: &mut Report) {
        const MOST_NAMED: usize = 8;
        let mut numbers: Vec<u32> = self
            .records
            .tools()
            .filter_map(|listed| listed.fields.given_number(Key::ToolNumber))
            .map(|number| number as u32)
            .collect();
        numbers.sort_unstable();
        let shared = numbers.chunk_by(u32::eq).filter(|same| same.len() > 1);
        let mut names: Vec<String> = shared.take(MOST_NAMED + 1).map(|same| format!("T{}", same[0])).collect();
        if let Some(last) = names.get_mut(MOST_NAMED) {
            *last = "others".into();
        }
        if !names.is_empty() {
            let names = crate::error::listed(&names, "and");
            report.plain(format!(
                "More than one tool is numbered {names}. Program asks which is meant, unless a comment tells."
            ));
        }
    }

    fn entry_to_edit(&self, listed: &ListedTool) -> Entry {
        let tool = listed.tool.id.clone();
        let mut entry = self.tool_entry(listed, Place::Tool(tool.clone()).button(name_of(&listed.fields, self.units)));
        entry.actions.push(take_button("Use", listed));
        entry.actions.push(ShopTask::CopyTool { tool: tool.clone() }.button("Copy"));
        if !listed.is_published {
            entry.actions.push(ShopTask::DeleteTool { tool }.button("Delete"));
        }
        entry
    }

    /// The list from which another view picks.
    pub(crate) fn picker(&mut self, purpose: PickFor, query: &str) -> Vec<Block> {
        self.update_index();
        let mut found = self.found_tools(query);
        found.retain(|listed| match (purpose, ToolFamily::of(&listed.fields)) {
            (PickFor::Milling, family) => family == ToolFamily::Mill,
            (PickFor::Turning, family) => family == ToolFamily::Turning,
            (PickFor::Holes, family) => family == ToolFamily::Hole,
            (PickFor::Program(_), family) => family != ToolFamily::Turning,
        });
        if let PickFor::Program(number) = purpose {
            found.sort_by_key(|listed| number_of(&listed.fields) != Some(number));
        }
        let mut report = Report::default();
        let items = found.iter().take(MOST_LISTED).map(|listed| self.entry_to_pick(listed, purpose)).collect();
        report.blocks.push(Block::Entries { label: "Tools".into(), items });
        Self::note_on_list(found.len(), query, &mut report);
        if found.is_empty() && query.trim().is_empty() {
            report.plain("The crib has no such tool yet. Import a library, or type the tool’s sizes and choose Save.");
        }
        report.blocks
    }

    fn entry_to_pick(&self, listed: &ListedTool, purpose: PickFor) -> Entry {
        let name = name_of(&listed.fields, self.units);
        let link = listed.fields.to_link();
        if let PickFor::Program(number) = purpose {
            return self.tool_entry(listed, Action::new(name, Command::Answer, format!("{number}:link={link}")));
        }
        let mut entry = self.tool_entry(listed, take_button(name, listed));
        let with_data = |preset: &Preset| {
            let mut fields = listed.fields.clone();
            fields.overlay(&preset.fields());
            let action = Action::new(preset.name.as_str(), Command::TakeTool, fields.to_link());
            Pick { action, detail: pickers::describe(&preset.link, self.units), is_chosen: false }
        };
        if !listed.tool.presets.is_empty() && entry.open.command == Command::TakeTool {
            let mut folded = Report::default();
            folded.blocks.push(Block::Picks { label: "", items: listed.tool.presets.iter().map(with_data).collect() });
            folded.plain("Cutting data sets the speed, feed and depths. Choose the material yourself.");
            entry.blocks.push(Block::Fold { title: "With its cutting data".into(), blocks: folded.blocks });
        }
        entry
    }

    /// The links of the mills and hole tools that have a number, one to a line. After an empty line follow those of
    /// the modes and test cuts that are filed.
    pub(crate) fn crib_for_programs(&self) -> String {
        let has_number = |listed: &&ListedTool| listed.fields.has(Key::ToolNumber);
        let tools: Vec<String> =
            self.records.tools().filter(has_number).map(|listed| listed.fields.to_link()).collect();
        let filed: Vec<String> = self.usual.measured.iter().map(Measured::to_link).collect();
        format!("{}\n\n{}", tools.join("\n"), filed.join("\n"))
    }

    /// The links of the drills, reamers and taps.
    pub(crate) fn hole_tools(&self) -> Vec<String> {
        let tools = self.records.tools().filter(|listed| listed.fields.has(Key::HoleTool));
        tools.map(|listed| listed.fields.to_link()).collect()
    }

    /// The crib's tool that has the name and the number of the one among these fields.
    pub(super) fn namesake_of(&self, fields: &Values) -> Option<&ListedTool> {
        let process = ToolFamily::of(fields).process();
        let tool = process.tool_fields(fields);
        let namesakes = self.records.tools().filter(|listed| are_namesakes(fields, &listed.fields, process));
        // Libraries give many tools one name, such as "flat end mill".
        namesakes.max_by_key(|listed| (listed.fields == tool, size_of(&listed.fields) == size_of(&tool)))
    }
}

fn take_button(label: impl Into<String>, listed: &ListedTool) -> Action {
    if ToolFamily::of(&listed.fields) == ToolFamily::Mill && !listed.fields.has(Key::Teeth) {
        Action::new(label, Command::AskFlutes, listed.tool.id.as_str())
    } else {
        Action::new(label, Command::TakeTool, listed.fields.to_link())
    }
}

/// Changing.
impl ShopView {
    fn listed_tool(&self, id: &str) -> Result<ListedTool> {
        self.records.tool(id).cloned().ok_or_else(is_gone)
    }

    /// The copy has no number, since a program would not know which of the two is meant.
    pub(super) fn copy_tool(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let ListedTool { mut tool, mut fields, .. } = self.listed_tool(id)?;
        fields.unset(ToolFamily::of(&fields).process().tool_number_key());
        tool.set_fields(&fields);
        let copy =
            CribTool { id: self.records.new_id(), name: format!("{} (copy)", tool.name), imported: None, ..tool };
        self.records.put_tool(&copy);
        outcome.done("This is the copy. It has no number yet.");
        outcome.go(&Place::Tool(copy.id));
        Ok(())
    }

    pub(super) fn delete_tool(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let name = quoted(&self.listed_tool(id)?.tool.name);
        self.records.remove_tool(id);
        self.records.set_draft(&Place::Tool(id.into()).to_string(), None);
        outcome.done(match self.records.tool(id) {
            Some(_) => format!("{name} is as the shop publishes it again."),
            None => format!("{name} is deleted."),
        });
        outcome.go(&Place::Tools);
        Ok(())
    }

    pub(super) fn delete_preset(&mut self, id: &str, name: &str, link: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let mut tool = self.listed_tool(id)?.tool;
        tool.presets.retain(|preset| preset.name != name || preset.link != link);
        self.records.put_tool(&tool);
        outcome.done(format!("{} is deleted.", quoted(name)));
        Ok(())
    }

    pub(super) fn set_flutes(&mut self, id: &str, flutes: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let ListedTool { mut tool, fields, .. } = self.listed_tool(id)?;
        let fields = fields.having(Key::Teeth, flutes)?;
        tool.set_fields(&fields);
        self.records.put_tool(&tool);
        outcome.then.push(Action::new("", Command::TakeTool, fields.to_link()));
        Ok(())
    }

    pub(super) fn give_helix(&mut self, outcome: &mut ShopOutcome) -> Result<()> {
        let lacking: Vec<ListedTool> = self.records.tools().filter(|listed| lacks_helix(listed)).cloned().collect();
        let count = counted(lacking.len(), "end mill");
        for ListedTool { mut tool, fields, .. } in lacking {
            tool.set_fields(&fields.having(Key::Helix, LEAST_HELIX)?);
            self.records.put_tool(&tool);
        }
        outcome.done(format!("{count} got a helix of {LEAST_HELIX}°. Give 0 to any with straight flutes."));
        Ok(())
    }

    /// Under the name that it has, the tool updates the crib's. Under another it is a new one, without a number.
    pub(super) fn keep_tool(
        &mut self,
        text: &str,
        name: &str,
        preset: Option<&str>,
        outcome: &mut ShopOutcome,
    ) -> Result<()> {
        let mut cut = link::readable_part(text);
        let family = ToolFamily::of(&cut);
        let name_key = family.process().tool_name_key();
        let number_key = family.process().tool_number_key();
        family.check(&cut)?;
        // Cutting data goes back into CAM.
        if preset.is_some()
            && let Some(objection) = Assessment::of(&cut, family.process())?.objection()
        {
            return Err(Error::new("cut", format!("These speeds are not kept, since they are not safe. {objection}")));
        }
        if cut.text(name_key) != Some(name) {
            cut.put(name_key, name)?;
            cut.unset(number_key);
        }
        let known = self.namesake_of(&cut).filter(|known| size_of(&known.fields) == size_of(&cut));
        let known = known.map(|listed| listed.tool.clone());
        let is_new = known.is_none();
        let mut tool = known.unwrap_or_else(|| CribTool { id: self.records.new_id(), ..CribTool::default() });
        // Keeping a cut's speeds says nothing of the tool's sizes.
        if is_new || preset.is_none() {
            tool.set_fields(&cut);
        }
        if let Some(preset) = preset {
            tool.keep_preset(preset, &cut);
        }
        self.records.put_tool(&tool);
        outcome.done(match preset {
            Some(preset) => format!("{} is kept with {} in the crib.", quoted(preset), quoted(name)),
            None if is_new => format!("{} is added to the crib.", quoted(name)),
            None => format!("{} is updated in the crib.", quoted(name)),
        });
        let number = cut.value(number_key).map(link::written).unwrap_or_default();
        outcome.then.push(Action::new(
            "",
            Command::Take,
            link::single(name_key, name) + &link::pair(number_key, &number),
        ));
        Ok(())
    }
}
