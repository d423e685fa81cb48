//! What the user has given for the open program: its stock, its tools, the control's switches, and the feeds wanted.
//!
//! These belong to the file, and not to the cut. A key is `owner:field`, where the owner may be a tool's number.

use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Field, Kind, Value};
use crate::fields::field::{Absent, field, number};
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::input_limits::COORDINATE;
use crate::program::feeds::{FeedOptions, LARGEST_FACTOR, LARGEST_MARGIN};
use crate::program::reading::description::is_same_size;
use crate::program::reading::{Reading, StockSource};
use crate::program::setup::{Setup, StockBlock, ToolKind};
use crate::program::tools::PROPOSED_FLUTES;
use std::collections::BTreeMap;

const SIDE: Kind = number(Quantity::Length, -COORDINATE, COORDINATE);
const SIDE_HELP: &str = "A face of the stock, in the program's own coordinates.";

/// The least and the greatest of each axis in turn.
pub(super) static STOCK: [Field; 6] = [
    field("stock:left", "X from", "", SIDE, Absent::Means(""), SIDE_HELP),
    field("stock:right", "X to", "", SIDE, Absent::Means(""), SIDE_HELP),
    field("stock:front", "Y from", "", SIDE, Absent::Means(""), SIDE_HELP),
    field("stock:back", "Y to", "", SIDE, Absent::Means(""), SIDE_HELP),
    field("stock:bottom", "Z of the bottom", "", SIDE, Absent::Means(""), SIDE_HELP),
    field("stock:top", "Z of the top", "", SIDE, Absent::Means(""), SIDE_HELP),
];
#[rustfmt::skip]
pub(super) static MANUAL_RPM: Field = field("control:rpm", "Speed set by hand", "", number(Quantity::SpindleSpeed, 1.0, 2e6), Absent::Means("as programmed"),
    "For a router whose speed is set on a dial. The spindle is then taken to turn throughout.");
#[rustfmt::skip]
pub(super) static WANTED_CHIP: Field = field("feeds:chip", "Wanted chip", "", number(Quantity::Length, ABOVE_ZERO, 500.0), Absent::Means("each tool's own"),
    "Left empty, each tool is held to the thickest chip that it takes now, but no more than makers publish.");
#[rustfmt::skip]
pub(super) static FACTOR: Field = field("feeds:factor", "Raise at most, times", "", number(Quantity::Ratio, 1.0, LARGEST_FACTOR), Absent::Means("1.5"),
    "No feed rises above this many times the programmed one. With 1, feeds are only lowered.");
#[rustfmt::skip]
pub(super) static MARGIN: Field = field("feeds:margin", "Stock may be larger by", "", number(Quantity::Length, 0.0, LARGEST_MARGIN), Absent::Means("2 mm"),
    "Feeds are raised only as far as they would hold with this much more metal on the top and on each side.");

pub(super) const CONTROL: &str = "control:name";
pub(super) const UNITS: &str = "control:units";
pub(super) const BLOCK_DELETE: &str = "control:block-delete";
pub(super) const SPLIT: &str = "feeds:split";
pub(super) const KEEP: &str = "feeds:keep";
pub(super) const FIND_FEEDS: &str = "feeds:find";
/// The field of a tool that takes a whole link, from a library.
const LINK: &str = "link";
/// What a tool has besides the fields of a cut.
pub(super) const KIND: &str = "kind";
pub(super) const COMPENSATION: &str = "compensation";

#[derive(Default)]
pub(super) struct Answers {
    /// Each text, with the units that the page had when it was typed.
    typed: BTreeMap<String, (String, Units)>,
    from_library: BTreeMap<u32, Values>,
    pub is_stock_confirmed: bool,
    /// It changes with every answer that the simulation depends on.
    pub revision: u32,
}

/// The number of the tool that a key belongs to, and the rest of the key.
fn of_tool(key: &str) -> Option<(u32, &str)> {
    let (number, key) = key.split_once(':')?;
    Some((number.parse().ok()?, key))
}

fn tool_field(key: &str) -> Option<(u32, Key)> {
    let (number, key) = of_tool(key)?;
    Some((number, Key::from_id(key)?))
}

pub(super) fn tool_key(number: u32, key: &str) -> String {
    format!("{number}:{key}")
}

/// The field that holds the size of a tool of this kind.
fn size_key(kind: Option<ToolKind>) -> &'static str {
    if kind == Some(ToolKind::Chamfer) { "fullDiameter" } else { "diameter" }
}

impl Answers {
    pub(super) fn edit(&mut self, key: &str, text: &str, units: Units) {
        if let Some((number, KIND)) = of_tool(key) {
            self.change_kind(number, ToolKind::from_id(text));
        }
        if let Some((number, LINK)) = of_tool(key) {
            self.typed.retain(|key, _| of_tool(key).is_none_or(|(owner, key)| owner != number || key == COMPENSATION));
            // A library leaves out a corner of zero, and the comment's must not take its place.
            let mut fields = link::readable_part("corner=0");
            fields.overlay(&link::readable_part(text).only(&[
                Group::Tool,
                Group::Edge,
                Group::Runout,
                Group::Shank,
                Group::Deflection,
            ]));
            self.from_library.insert(number, fields);
        } else if text.trim().is_empty() {
            self.typed.remove(key);
        } else {
            self.typed.insert(key.into(), (text.into(), units));
        }
        // Each search is asked for, since it can take a while.
        if key != FIND_FEEDS {
            self.typed.remove(FIND_FEEDS);
        }
        self.revision += u32::from(!key.starts_with("feeds:"));
    }

    /// A tool of another kind keeps its size, and loses the shape that was given for it.
    fn change_kind(&mut self, number: u32, kind: Option<ToolKind>) {
        let mut take = |key: &str| self.typed.remove(&tool_key(number, key));
        let typed_size = take("fullDiameter").or(take("diameter"));
        ["diameter", "corner", "includedAngle"].into_iter().for_each(|key| drop(take(key)));
        let listed_size = self.from_library.remove(&number).and_then(|fields| fields.whole_diameter());
        let size = typed_size.or(listed_size.map(|size| (size.to_string(), Units::Metric)));
        self.typed.extend(size.map(|size| (tool_key(number, size_key(kind)), size)));
    }

    /// Takes what is proposed as given.
    pub(super) fn confirm(&mut self, reading: &Reading, units: Units) {
        for tool in reading.used_tools() {
            if tool.are_flutes_proposed {
                self.edit(&tool_key(tool.number, "teeth"), &PROPOSED_FLUTES.to_string(), units);
            }
            if let Some(size) = tool.diameter().filter(|_| tool.is_size_proposed) {
                self.edit(
                    &tool_key(tool.number, size_key(Some(tool.kind))),
                    &Quantity::Length.editable(size, units),
                    units,
                );
            }
        }
        for (number, register) in &reading.registers {
            self.edit(&tool_key(*number, COMPENSATION), register.holds.id(), units);
        }
        self.is_stock_confirmed = true;
        self.revision += 1;
    }

    pub(super) fn has_set_up(&self) -> bool {
        !self.from_library.is_empty() || self.typed.keys().any(|key| !key.starts_with("feeds:"))
    }

    /// Takes the `earlier` answers for another post of the part, as far as neither this file nor the user has said
    /// otherwise. `reading` is this file's, if it can be read.
    pub(super) fn inherit(&mut self, mut earlier: Self, reading: Option<&Reading>) {
        let tool = |number: u32| reading.and_then(|reading| reading.tools.get(&number));
        let has_size = |number: u32| tool(number).is_some_and(|tool| tool.diameter().is_some());
        let is_stated = |key: &String| match of_tool(key) {
            Some((number, "teeth")) => {
                tool(number).is_some_and(|tool| tool.fields.has(Key::Teeth) && !tool.are_flutes_proposed)
            }
            Some((number, KIND | "diameter" | "fullDiameter" | "corner")) => has_size(number),
            Some((number, key)) => {
                tool(number).is_some_and(|tool| Key::from_id(key).is_some_and(|key| tool.fields.has(key)))
            }
            None => {
                key.starts_with("stock:") && reading.is_some_and(|reading| reading.stock_source == StockSource::Program)
            }
        };
        let is_the_same = |number: &u32, listed: &mut Values| {
            let sizes = tool(*number).and_then(|tool| tool.diameter()).zip(listed.whole_diameter());
            sizes.is_none_or(|(stated, listed)| is_same_size(stated, listed))
        };
        earlier.typed.retain(|key, _| key != FIND_FEEDS && !is_stated(key));
        earlier.from_library.retain(is_the_same);
        earlier.typed.append(&mut self.typed);
        earlier.from_library.append(&mut self.from_library);
        *self = Self { is_stock_confirmed: self.is_stock_confirmed, revision: self.revision + 1, ..earlier };
    }

    /// Each tool's answer for a choice that is no field.
    fn by_tool<T: Choose>(&self, wanted: &str) -> BTreeMap<u32, T> {
        let answer = |(key, (text, _)): (&String, &(String, Units))| {
            let (number, _) = of_tool(key).filter(|(_, key)| *key == wanted)?;
            Some((number, T::from_id(text)?))
        };
        self.typed.iter().filter_map(answer).collect()
    }

    pub(super) fn choice(&self, key: &str) -> &str {
        self.typed.get(key).map_or("", |(text, _)| text)
    }

    /// What has been typed for `key`, which is a `field`.
    pub(super) fn value(&self, key: &str, field: &Field) -> Result<Option<Value>> {
        self.typed.get(key).map(|(text, units)| field.read(&Value::from(text.as_str()), *units)).transpose()
    }

    /// The text to show for it: as it was typed, unless the page has other units now.
    pub(super) fn text(&self, key: &str, field: &Field, units: Units) -> Option<String> {
        let (text, typed_in) = self.typed.get(key)?;
        let converted = self.value(key, field).ok().flatten().filter(|_| *typed_in != units);
        Some(converted.map_or(text.clone(), |value| field.editable(&value, units)))
    }

    fn number(&self, field: &Field) -> Result<Option<f64>> {
        Ok(self.value(field.id, field)?.and_then(|value| value.number()))
    }

    /// The first text that cannot be read, apart from the feeds'.
    pub(super) fn error(&self) -> Option<Error> {
        let in_tool = |key: &String| {
            let (number, field) = tool_field(key)?;
            self.value(key, field.field()).err().map(|error| error.within(format!("Tool {number}. ")))
        };
        STOCK
            .iter()
            .chain([&MANUAL_RPM])
            .find_map(|field| self.number(field).err())
            .or(self.typed.keys().find_map(in_tool))
    }

    /// All but the stock, from the answers that can be read.
    pub(super) fn setup(&self, shared: &Values) -> Setup {
        let mut tools = self.from_library.clone();
        for (key, (number, field)) in self.typed.keys().filter_map(|key| Some((key, tool_field(key)?))) {
            if let Ok(Some(value)) = self.value(key, field.field()) {
                tools.entry(number).or_default().replace(field, value).unwrap_or_default();
            }
        }
        let mut cut = shared.clone();
        if !self.choice(CONTROL).is_empty() {
            cut.put(Key::Control, self.choice(CONTROL)).unwrap_or_default();
        }
        Setup {
            stock: None,
            tools,
            tool_kinds: self.by_tool(KIND),
            cut,
            propose_flutes: true,
            units: Units::from_id(self.choice(UNITS)),
            compensation: None,
            tool_compensation: self.by_tool(COMPENSATION),
            block_delete: self.choice(BLOCK_DELETE) == "on",
            manual_rpm: self.number(&MANUAL_RPM).unwrap_or_default(),
        }
    }

    /// The faces that have been typed, and the rest as they are `known`; and how many are typed.
    pub(super) fn stock(&self, known: StockBlock) -> (StockBlock, usize) {
        let typed = STOCK.each_ref().map(|field| self.number(field).unwrap_or_default());
        let corner =
            |side: usize, known: [f64; 3]| std::array::from_fn(|axis| typed[2 * axis + side].unwrap_or(known[axis]));
        (StockBlock { min: corner(0, known.min), max: corner(1, known.max) }, typed.iter().flatten().count())
    }

    pub(super) fn feed_options(&self) -> Result<FeedOptions> {
        Ok(FeedOptions {
            target_chip: self.number(&WANTED_CHIP)?,
            max_factor: self.number(&FACTOR)?,
            margin: self.number(&MARGIN)?,
            split: self.choice(SPLIT) != "never",
            keep: self.choice(KEEP).split(';').filter_map(|number| number.parse().ok()).collect(),
        })
    }

    /// The options of the search that has been asked for.
    pub(super) fn wanted_feeds(&self) -> Option<FeedOptions> {
        self.feed_options().ok().filter(|_| !self.choice(FIND_FEEDS).is_empty())
    }
}
