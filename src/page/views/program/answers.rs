//! What the user has given for the open program: its stock, its tools, the control's switches, and the feeds wanted.
//! These belong to the file, and not to the cut.

use super::input_id::{ControlInput, FeedsInput, InputId, StockFace, ToolInput};
use crate::choice::{Choose, choices};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Controller;
use crate::fields::field::Value;
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::program::crib::KnownTool;
use crate::program::feeds::FeedOptions;
use crate::program::reading::description::is_same_size;
use crate::program::reading::{Reading, StockSource};
use crate::program::setup::{Setup, StockBlock, ToolKind};
use crate::program::tools::PROPOSED_FLUTES;
use crate::shop::program::{KeptAnswer, KeptSetUp};
use std::collections::BTreeMap;

const FIND_FEEDS: InputId = InputId::Feeds(FeedsInput::Find);

choices! {
    /// The control's switch for lines that start with a slash.
    pub(super) enum BlockDelete {
        Off("off", "Off: they run"),
        On("on", "On: they are skipped"),
    }
}

choices! {
    /// What better feeds may do to a long move.
    pub(super) enum Splitting {
        Long("long", "Split where it pays"),
        Never("never", "Only change F words"),
    }
}

#[derive(Default)]
pub(super) struct Answers {
    /// None of them is blank.
    typed: BTreeMap<InputId, TypedText>,
    from_library: BTreeMap<u32, Values>,
    is_stock_confirmed: bool,
    /// The tools that a job has brought along, in place of the user's crib.
    crib_of_job: Option<Vec<Values>>,
    /// It changes with every answer that the simulation depends on.
    pub revision: u32,
}

struct TypedText {
    text: String,
    /// Those that the page had when it was typed.
    units: Units,
}

/// The field that holds the size of a tool of this kind.
fn size_key(kind: Option<ToolKind>) -> Key {
    if kind == Some(ToolKind::Chamfer) { Key::FullDiameter } else { Key::Diameter }
}

/// Changing.
impl Answers {
    pub(super) fn edit(&mut self, id: InputId, text: &str, units: Units) {
        if let InputId::Tool(number, ToolInput::Kind) = id {
            self.change_kind(number, ToolKind::from_id(text));
        }
        if let InputId::Tool(number, ToolInput::Link) = id {
            self.take_from_library(number, text);
        } else if text.trim().is_empty() {
            self.typed.remove(&id);
        } else {
            self.typed.insert(id, TypedText { text: text.into(), units });
        }
        // Each search is asked for, since it can take a while.
        if id != FIND_FEEDS {
            self.withdraw_search();
        }
        if !matches!(id, InputId::Feeds(_)) {
            self.revision += 1;
        }
    }

    pub(super) fn withdraw_search(&mut self) {
        self.typed.remove(&FIND_FEEDS);
    }

    /// The tool of `link` replaces what was typed for this one. The compensation is the control's, and stays.
    fn take_from_library(&mut self, number: u32, link: &str) {
        self.typed.retain(|id, _| match *id {
            InputId::Tool(tool, input) => tool != number || input == ToolInput::Compensation,
            _ => true,
        });
        let KnownTool { kind, fields } = KnownTool::of(&link::readable_part(link));
        self.from_library.insert(number, fields);
        if let Some(kind) = kind {
            let typed = TypedText { text: kind.id().into(), units: Units::Metric };
            self.typed.insert(InputId::Tool(number, ToolInput::Kind), typed);
        }
    }

    /// A tool of another kind keeps its size, and loses the shape that was given for it.
    fn change_kind(&mut self, number: u32, kind: Option<ToolKind>) {
        let full_diameter = self.typed.remove(&InputId::of_tool(number, Key::FullDiameter));
        let diameter = self.typed.remove(&InputId::of_tool(number, Key::Diameter));
        self.typed.remove(&InputId::of_tool(number, Key::Corner));
        self.typed.remove(&InputId::of_tool(number, Key::IncludedAngle));
        let in_library = self.from_library.remove(&number).and_then(|fields| fields.whole_diameter());
        let in_library = in_library.map(|size| TypedText { text: size.to_string(), units: Units::Metric });
        if let Some(size) = full_diameter.or(diameter).or(in_library) {
            self.typed.insert(InputId::of_tool(number, size_key(kind)), size);
        }
    }

    /// Takes what is proposed as given.
    pub(super) fn confirm(&mut self, reading: &Reading, units: Units) {
        for tool in reading.used_tools() {
            if tool.are_flutes_proposed {
                self.edit(InputId::of_tool(tool.number, Key::Teeth), &PROPOSED_FLUTES.to_string(), units);
            }
            if tool.is_size_proposed
                && let Some(size) = tool.diameter()
            {
                let id = InputId::of_tool(tool.number, size_key(Some(tool.kind)));
                self.edit(id, &Quantity::Length.editable_number(size, units).to_string(), units);
            }
        }
        for (number, register) in &reading.registers {
            self.edit(InputId::Tool(*number, ToolInput::Compensation), register.holds.id(), units);
        }
        // A proposed face follows the path, and the one that was confirmed must not move with an edit of that.
        if reading.stock_source == StockSource::Proposed {
            for face in StockFace::ALL {
                let typed = TypedText { text: face.coordinate(reading.stock).to_string(), units: Units::Metric };
                self.typed.entry(InputId::Stock(face)).or_insert(typed);
            }
        }
        self.is_stock_confirmed = true;
        self.revision += 1;
    }

    /// Takes the `earlier` answers for another post of the part, as far as neither this file nor the user has said
    /// otherwise. `reading` is this file's, if it can be read.
    pub(super) fn inherit(&mut self, mut earlier: Self, reading: Option<&Reading>) {
        earlier.withdraw_search();
        if let Some(reading) = reading {
            earlier.typed.retain(|id, _| !is_stated(*id, reading));
            earlier.from_library.retain(|number, fields| may_be_tool(fields, *number, reading));
        }
        for (id, typed) in earlier.typed {
            self.typed.entry(id).or_insert(typed);
        }
        for (number, fields) in earlier.from_library {
            self.from_library.entry(number).or_insert(fields);
        }
        self.crib_of_job = self.crib_of_job.take().or(earlier.crib_of_job);
        self.revision += 1;
    }
}

/// Keeping.
impl Answers {
    pub(super) fn kept(&self) -> KeptSetUp {
        let answer = |(id, typed): (&InputId, &TypedText)| {
            (id.to_string(), KeptAnswer { text: typed.text.clone(), units: typed.units.id().into() })
        };
        KeptSetUp {
            // A search is asked for each time.
            answers: self.typed.iter().filter(|(id, _)| **id != FIND_FEEDS).map(answer).collect(),
            picked: self.from_library.iter().map(|(number, fields)| (number.to_string(), fields.to_link())).collect(),
            is_stock_confirmed: self.is_stock_confirmed,
            crib: self.crib_of_job.as_ref().map(|tools| tools.iter().map(Values::to_link).collect()),
        }
    }

    pub(super) fn restored(kept: &KeptSetUp) -> Self {
        let answer = |(id, answer): (&String, &KeptAnswer)| {
            let typed = TypedText { text: answer.text.clone(), units: Units::from_id(&answer.units)? };
            Some((InputId::parse(id)?, typed))
        };
        let picked = |(number, text): (&String, &String)| Some((number.parse().ok()?, link::readable_part(text)));
        Self {
            typed: kept.answers.iter().filter_map(answer).collect(),
            from_library: kept.picked.iter().filter_map(picked).collect(),
            is_stock_confirmed: kept.is_stock_confirmed,
            crib_of_job: kept.crib.as_ref().map(|links| links.iter().map(|text| link::readable_part(text)).collect()),
            revision: 0,
        }
    }
}

/// True if the program itself answers this input.
fn is_stated(id: InputId, reading: &Reading) -> bool {
    let InputId::Tool(number, input) = id else {
        return matches!(id, InputId::Stock(_)) && reading.stock_source == StockSource::Program;
    };
    let Some(tool) = reading.tools.get(&number) else { return false };
    match input {
        ToolInput::Field(Key::Teeth) => tool.fields.has(Key::Teeth) && !tool.are_flutes_proposed,
        ToolInput::Kind | ToolInput::Field(Key::Diameter | Key::FullDiameter | Key::Corner) => {
            tool.diameter().is_some()
        }
        ToolInput::Field(key) => tool.fields.has(key),
        ToolInput::Compensation | ToolInput::Link | ToolInput::NotInCrib => false,
    }
}

/// False if the program gives its tool `number` another size than a library's `fields` have.
fn may_be_tool(fields: &Values, number: u32, reading: &Reading) -> bool {
    let stated = reading.tools.get(&number).and_then(|tool| tool.diameter());
    match (stated, fields.whole_diameter()) {
        (Some(stated), Some(listed)) => is_same_size(stated, listed),
        _ => true,
    }
}

/// Reading one.
impl Answers {
    pub(super) fn has(&self, id: InputId) -> bool {
        self.typed.contains_key(&id)
    }

    /// As it was typed; empty if nothing was.
    pub(super) fn text(&self, id: InputId) -> &str {
        self.typed.get(&id).map_or("", |typed| &typed.text)
    }

    pub(super) fn choice<T: Choose>(&self, id: InputId) -> Option<T> {
        T::from_id(self.text(id))
    }

    /// `None` if nothing was typed, or if the input is no field.
    fn value(&self, id: InputId) -> Result<Option<Value>> {
        let (Some(typed), Some(field)) = (self.typed.get(&id), id.field()) else { return Ok(None) };
        field.read(&Value::from(typed.text.as_str()), typed.units).map(Some)
    }

    fn number(&self, id: InputId) -> Result<Option<f64>> {
        Ok(self.value(id)?.and_then(|value| value.number()))
    }

    /// Why its text cannot be read.
    pub(super) fn error(&self, id: InputId) -> Option<Error> {
        self.value(id).err()
    }

    /// The text to show for it: as it was typed, unless the page has other units now.
    pub(super) fn text_in(&self, id: InputId, units: Units) -> Option<String> {
        let typed = self.typed.get(&id)?;
        if typed.units != units
            && let Ok(Some(value)) = self.value(id)
        {
            return Some(id.field()?.editable(&value, units));
        }
        Some(typed.text.clone())
    }
}

/// Reading them together.
impl Answers {
    pub(super) fn has_set_up(&self) -> bool {
        !self.from_library.is_empty() || self.typed.keys().any(|id| !matches!(id, InputId::Feeds(_)))
    }

    pub(super) fn stock_error(&self) -> Option<Error> {
        StockFace::ALL.into_iter().find_map(|face| self.error(InputId::Stock(face)))
    }

    /// Of the spindle's speed; or else of the tool's field whose id comes first as text.
    pub(super) fn speed_or_tool_error(&self) -> Option<Error> {
        let in_tool = |&id: &InputId| {
            let InputId::Tool(number, _) = id else { return None };
            Some((id, self.error(id)?.within(format!("Tool {number}. "))))
        };
        let first_in_tools = self.typed.keys().filter_map(in_tool).min_by_key(|(id, _)| id.to_string());
        self.error(InputId::Control(ControlInput::ManualRpm)).or(first_in_tools.map(|(_, error)| error))
    }

    /// All but the stock, from the answers that can be read.
    pub(super) fn setup(&self, shared: &Values, crib: &[Values]) -> Setup {
        let is_meant = |listed: &&Values| {
            let number = listed.given_number(Key::ToolNumber).unwrap_or_default() as u32;
            !self.has(InputId::Tool(number, ToolInput::NotInCrib))
        };
        let crib = self.crib_of_job.as_deref().unwrap_or(crib).iter().filter(is_meant).cloned().collect();
        let mut cut = shared.clone();
        if let Some(controller) = self.choice::<Controller>(InputId::Control(ControlInput::Name)) {
            cut.choose(Key::Control, controller);
        }
        Setup {
            crib,
            stock: None,
            tools: self.tools(),
            tool_kinds: self.choice_by_tool(ToolInput::Kind),
            cut,
            propose_flutes: true,
            units: self.choice(InputId::Control(ControlInput::Units)),
            compensation: None,
            tool_compensation: self.choice_by_tool(ToolInput::Compensation),
            block_delete: self.block_delete() == BlockDelete::On,
            manual_rpm: self.number(InputId::Control(ControlInput::ManualRpm)).ok().flatten(),
        }
    }

    pub(super) fn block_delete(&self) -> BlockDelete {
        self.choice(InputId::Control(ControlInput::BlockDelete)).unwrap_or(BlockDelete::Off)
    }

    /// Each tool's fields: a library's, with those over them that were typed and can be read.
    fn tools(&self) -> BTreeMap<u32, Values> {
        let mut tools = self.from_library.clone();
        for (id, typed) in &self.typed {
            let InputId::Tool(number, ToolInput::Field(key)) = *id else { continue };
            let mut field = Values::default();
            if field.put_in(key, &typed.text.as_str().into(), typed.units).is_ok() {
                tools.entry(number).or_default().overlay(&field);
            }
        }
        tools
    }

    fn choice_by_tool<T: Choose>(&self, wanted: ToolInput) -> BTreeMap<u32, T> {
        let mut choices = BTreeMap::new();
        for &id in self.typed.keys() {
            if let InputId::Tool(number, input) = id
                && input == wanted
                && let Some(choice) = self.choice(id)
            {
                choices.insert(number, choice);
            }
        }
        choices
    }

    fn stock_face(&self, face: StockFace) -> Option<f64> {
        self.number(InputId::Stock(face)).ok().flatten()
    }

    /// The faces that have been typed and can be read, and the rest as they are `known`.
    pub(super) fn stock(&self, known: StockBlock) -> StockBlock {
        let mut stock = known;
        for face in StockFace::ALL {
            if let Some(coordinate) = self.stock_face(face) {
                *face.coordinate_mut(&mut stock) = coordinate;
            }
        }
        stock
    }

    /// True if the user has confirmed the stock, or typed every face.
    pub(super) fn is_stock_given(&self) -> bool {
        self.is_stock_confirmed || StockFace::ALL.into_iter().all(|face| self.stock_face(face).is_some())
    }

    pub(super) fn splitting(&self) -> Splitting {
        self.choice(InputId::Feeds(FeedsInput::Split)).unwrap_or(Splitting::Long)
    }

    pub(super) fn feed_options(&self) -> Result<FeedOptions> {
        let kept_tools = self.text(InputId::Feeds(FeedsInput::Keep)).split(';');
        Ok(FeedOptions {
            target_chip: self.number(InputId::Feeds(FeedsInput::WantedChip))?,
            max_factor: self.number(InputId::Feeds(FeedsInput::Factor))?,
            margin: self.number(InputId::Feeds(FeedsInput::Margin))?,
            split: self.splitting() == Splitting::Long,
            keep: kept_tools.filter_map(|number| number.parse().ok()).collect(),
        })
    }

    /// The options of the search that has been asked for.
    pub(super) fn wanted_feeds(&self) -> Option<FeedOptions> {
        if self.has(FIND_FEEDS) { self.feed_options().ok() } else { None }
    }
}
