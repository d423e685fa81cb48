//! The building blocks of a view.

mod action;
mod cell;
mod input;
mod report;

use crate::plot::figure::Handling;
use crate::plot::tool::ToolDrawing;
pub(crate) use action::{Action, Command};
pub(crate) use cell::{Answer, Cell, Row, cells};
pub(crate) use input::{Control, Input, Opt};
pub(crate) use report::Report;
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Block {
    Fields {
        items: Vec<Input>,
    },
    Answers {
        items: Vec<Answer>,
    },
    Heading {
        text: String,
    },
    Note {
        tone: Tone,
        text: String,
    },
    Table {
        caption: String,
        head: Vec<String>,
        rows: Vec<Row>,
    },
    Figure {
        id: String,
        handling: Handling,
    },
    Meters {
        title: &'static str,
        items: Vec<Meter>,
    },
    Actions {
        items: Vec<Action>,
    },
    /// Buttons of which some are chosen.
    Picks {
        label: &'static str,
        items: Vec<Pick>,
    },
    /// The angle cursor's slider, with play and pause.
    Cursor,
    /// The same for a cursor in time, which the view's worker holds.
    Timeline {
        share: f64,
        text: String,
    },
    /// Some lines of a text of `count` lines, around the `current` one.
    Listing {
        lines: Vec<ListedLine>,
        current: usize,
        count: usize,
    },
    Findings {
        items: Vec<FindingGroup>,
    },
    /// A list of the shop's things.
    Entries {
        label: String,
        items: Vec<Entry>,
    },
    Tool {
        drawing: ToolDrawing,
        description: String,
    },
    /// Lines for a machine, with a button that copies them.
    Code {
        label: String,
        text: String,
    },
    Progress {
        share: f64,
        text: String,
    },
    /// Blocks that are a tap away.
    Fold {
        title: String,
        blocks: Vec<Block>,
    },
    /// Blocks in a frame of their own.
    Card {
        name: String,
        blocks: Vec<Block>,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Tone {
    #[default]
    Plain,
    Good,
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct ListedLine {
    pub number: usize,
    pub text: String,
    /// What it would become.
    pub changed: Option<String>,
    pub tone: Tone,
}

/// A tool, a machine, a job or a row of one.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Entry {
    /// It stays the same as the entry moves.
    pub key: String,
    /// What a tap on it does. Its label is the entry's name.
    pub open: Action,
    pub detail: String,
    pub drawing: Option<ToolDrawing>,
    pub tone: Tone,
    pub actions: Vec<Action>,
    /// They stand below it.
    pub blocks: Vec<Block>,
}

impl Entry {
    pub(crate) fn new(key: &str, open: Action, detail: String) -> Self {
        Self {
            key: key.into(),
            open,
            detail,
            drawing: None,
            tone: Tone::Plain,
            actions: Vec::new(),
            blocks: Vec::new(),
        }
    }
}

/// One kind of fault, with the ways to its worst places.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct FindingGroup {
    pub tone: Tone,
    pub title: String,
    pub text: String,
    pub places: Vec<Action>,
}

/// A load against its limit.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Meter {
    pub label: String,
    pub text: String,
    pub share: f64,
    /// How far an estimate may really reach. It is drawn paler.
    pub worst: f64,
    pub tone: Tone,
}

/// A button that can be the chosen one.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Pick {
    pub action: Action,
    pub detail: String,
    pub is_chosen: bool,
}

/// What to type into the machine, and whether that is safe. It stays in view.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Glance {
    /// True if the cut is not the user's. Its verdict is then never shown in green.
    pub is_example: bool,
    pub figures: Vec<Answer>,
    pub tone: Tone,
    pub verdict: &'static str,
    pub reason: String,
    pub unchecked: String,
    pub actions: Vec<Action>,
}

impl Glance {
    /// The verdict, for an export.
    pub(crate) fn in_words(&self) -> Block {
        Block::Note { tone: self.tone, text: format!("{}: {}. {}", self.verdict, self.reason, self.unchecked) }
    }
}
