//! The building blocks of a view.

use crate::fields::quantity::{Quantity, Units};
use crate::plot::figure::{Figure, Handling};
use crate::plot::theme::{Pen, Swatch};
use crate::warning::Warning;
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Control {
    /// A number that cannot be negative, so that a tablet may show its number pad.
    Size,
    #[default]
    Text,
    /// Text that needs the form's full width.
    Line,
    Lines,
    Select,
    Checks,
    /// A choice among drawings.
    Tiles,
}

/// One field of a form, as it stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Input {
    pub key: String,
    pub label: String,
    pub symbol: &'static str,
    pub unit: &'static str,
    /// The length that a size in diameters comes to.
    pub equals: String,
    pub help: &'static str,
    pub control: Control,
    pub options: Vec<Opt>,
    pub text: String,
    pub placeholder: String,
    pub error: Option<String>,
    /// True if it follows from its linked partner.
    pub derived: bool,
    pub locked: bool,
    /// True if it is no field of the cut, and its view's worker holds it.
    pub in_worker: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Opt {
    pub id: String,
    pub label: String,
    pub group: &'static str,
}

impl Opt {
    pub(crate) fn new(id: impl Into<String>, label: impl Into<String>) -> Self {
        Self { id: id.into(), label: label.into(), group: "" }
    }
}

/// Text to show, with the unrounded number behind it for export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, tsify::Tsify)]
#[tsify(type = "string")]
#[serde(transparent)]
pub(crate) struct Cell {
    pub text: String,
    #[serde(skip)]
    pub number: Option<f64>,
}

impl Cell {
    pub(crate) fn of(value: impl Into<Option<f64>>, quantity: Quantity, units: Units) -> Self {
        value.into().map_or("–".into(), |value| Self {
            text: quantity.digits(value, units),
            number: Some(quantity.convert(value, units)),
        })
    }

    pub(crate) fn fixed(value: f64, decimals: usize) -> Self {
        Self { text: crate::fields::quantity::fixed(value, decimals), number: Some(value) }
    }

    pub(crate) fn significant(value: f64, digits: usize) -> Self {
        Self { text: crate::fields::quantity::significant(value, digits), number: Some(value) }
    }
}

impl<Text: Into<String>> From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self { text: text.into(), number: None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Answer {
    pub label: String,
    pub value: Cell,
    pub unit: &'static str,
    pub note: String,
}

impl Answer {
    pub(crate) fn new(
        label: impl Into<String>,
        value: impl Into<Option<f64>>,
        quantity: Quantity,
        units: Units,
    ) -> Self {
        let value = Cell::of(value, quantity, units);
        let unit = if value.number.is_some() { quantity.unit(units).0 } else { "" };
        Self { label: label.into(), value, unit, note: String::new() }
    }

    pub(crate) fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Row {
    pub cells: Vec<Cell>,
    pub swatch: Option<Swatch>,
    pub action: Option<Action>,
}

impl Row {
    pub(crate) fn new(name: impl Into<String>, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { cells: [Cell::from(name)].into_iter().chain(cells).collect(), swatch: None, action: None }
    }

    pub(crate) fn drawn_with(self, pen: Pen) -> Self {
        Self { swatch: Some(pen.into()), ..self }
    }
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
pub(crate) struct Glance {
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

/// What a button does. www/app/commands.js carries it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Command {
    /// Lays the fields of the argument, a link, over the cut.
    Apply,
    /// Opens the argument, a link, in place of the cut.
    Open,
    Suggest,
    /// Takes the argument, a link that unlike the results is never out of date, such as a suggestion.
    Take,
    /// Has suggestions keep, or no longer keep, the part of the cut whose id is the argument.
    Keep,
    CloseAdvice,
    Pin,
    Tools,
    Materials,
    /// Offers to save the argument, a link, as a material.
    KeepMaterial,
    Machines,
    OwnMachine,
    AdoptMachine,
    /// Offers saved modes, and to save those of the argument, a link.
    Modes,
    /// Says that the modes hold for the tool as it now is.
    ConfirmModes,
    /// Records the cut with the microphone.
    Listen,
    /// Opens the group of fields whose id is the argument, and goes there. `own` is a worker's first that needs a look.
    Reveal,
    EndExample,
    KeepExample,
    /// Asks for files for the present view.
    ChooseFiles,
    /// Has the present view load its built-in files.
    LoadExample,
    /// Has it forget the file whose id is the argument.
    RemoveFile,
    /// Gives it the argument, `key=text`, as one of its own inputs.
    Answer,
    /// The same for how it shows its results.
    Look,
    /// The same, and brings the cursor's place in the text into view.
    Show,
    /// Saves its file whose id is the argument.
    SaveFile,
    Print,
    PasteProgram,
    /// Offers a library's tools for the program's tool whose number is the argument.
    ProgramTool,
}

/// A button.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Action {
    pub label: String,
    pub command: Command,
    pub argument: String,
}

impl Action {
    pub(crate) fn new(label: impl Into<String>, command: Command, argument: impl Into<String>) -> Self {
        Self { label: label.into(), command, argument: argument.into() }
    }
}

/// Blocks, and the figures that they show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub blocks: Vec<Block>,
    pub figures: Vec<Figure>,
}

impl Report {
    pub(crate) fn answers(&mut self, items: Vec<Answer>) {
        self.blocks.push(Block::Answers { items });
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading { text: text.into() });
    }

    pub(crate) fn note(&mut self, tone: Tone, text: impl Into<String>) {
        self.blocks.push(Block::Note { tone, text: text.into() });
    }

    pub(crate) fn plain(&mut self, text: impl Into<String>) {
        self.note(Tone::Plain, text);
    }

    pub(crate) fn warnings<'a>(&mut self, warnings: impl IntoIterator<Item = &'a Warning>) {
        warnings.into_iter().for_each(|warning| self.note(Tone::Warning, warning.message.as_str()));
    }

    /// A table whose first column is a name, and whose others each hold one quantity.
    pub(crate) fn table(
        &mut self,
        caption: impl Into<String>,
        first: &str,
        columns: &[(&str, Quantity)],
        units: Units,
        rows: Vec<Row>,
    ) {
        let head = [first.into()]
            .into_iter()
            .chain(columns.iter().map(|(name, quantity)| quantity.heading(name, units)))
            .collect();
        self.blocks.push(Block::Table { caption: caption.into(), head, rows });
    }

    pub(crate) fn figure(&mut self, figure: Figure) {
        self.live_figure(&figure.id, figure.handling);
        self.figures.push(figure);
    }

    /// A place for a picture that the view draws anew for each position of the cursor.
    pub(crate) fn live_figure(&mut self, id: &str, handling: Handling) {
        self.blocks.push(Block::Figure { id: id.into(), handling });
    }

    pub(crate) fn actions(&mut self, items: Vec<Action>) {
        self.blocks.push(Block::Actions { items });
    }
}

/// The cells of one row of [`Report::table`].
pub(crate) fn cells(values: &[Option<f64>], columns: &[(&str, Quantity)], units: Units) -> Vec<Cell> {
    values.iter().zip(columns).map(|(value, (_, quantity))| Cell::of(*value, *quantity, units)).collect()
}
