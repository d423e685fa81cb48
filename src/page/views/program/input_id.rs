//! The inputs and the buttons that the view holds itself, and the ids by which the page knows them.

use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Absent, Field, Kind, field, number};
use crate::fields::quantity::Quantity;
use crate::input_limits::COORDINATE;
use crate::page::block::{Action, Command};
use crate::program::feeds::{LARGEST_FACTOR, LARGEST_MARGIN};
use crate::program::setup::StockBlock;
use std::fmt;

/// The page knows it by a text such as `stock:left`, `feeds:chip` or `3:diameter`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum InputId {
    Stock(StockFace),
    Control(ControlInput),
    Feeds(FeedsInput),
    /// With the tool's number.
    Tool(u32, ToolInput),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum StockFace {
    Left,
    Right,
    Front,
    Back,
    Bottom,
    Top,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ControlInput {
    Name,
    Units,
    BlockDelete,
    ManualRpm,
}

/// What is wanted of better feeds. The simulation depends on none of these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum FeedsInput {
    WantedChip,
    Factor,
    Margin,
    Split,
    /// The numbers of the tools whose feeds stay, with semicolons between them.
    Keep,
    /// Any text asks for the search.
    Find,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ToolInput {
    Kind,
    Compensation,
    /// It takes a whole link, from a library.
    Link,
    /// Any text says that the crib's tool of this number is not the one that is meant.
    NotInCrib,
    Field(Key),
}

impl InputId {
    pub(super) fn parse(id: &str) -> Option<Self> {
        let (owner, name) = id.split_once(':')?;
        if let Ok(number) = owner.parse() {
            return Some(Self::Tool(number, ToolInput::parse(name)?));
        }
        let stock = StockFace::ALL.into_iter().find(|face| face.field().id == id).map(Self::Stock);
        let control = ControlInput::ALL.into_iter().find(|input| input.id() == id).map(Self::Control);
        let feeds = FeedsInput::ALL.into_iter().find(|input| input.id() == id).map(Self::Feeds);
        stock.or(control).or(feeds)
    }

    /// The field by which its text is read. A choice or a link has none.
    pub(super) fn field(self) -> Option<&'static Field> {
        match self {
            Self::Stock(face) => Some(face.field()),
            Self::Control(ControlInput::ManualRpm) => Some(&MANUAL_RPM),
            Self::Feeds(FeedsInput::WantedChip) => Some(&WANTED_CHIP),
            Self::Feeds(FeedsInput::Factor) => Some(&FACTOR),
            Self::Feeds(FeedsInput::Margin) => Some(&MARGIN),
            Self::Tool(_, ToolInput::Field(key)) => Some(key.field()),
            _ => None,
        }
    }

    pub(super) fn of_tool(number: u32, key: Key) -> Self {
        Self::Tool(number, ToolInput::Field(key))
    }

    /// A button that gives it `text`.
    pub(super) fn button(self, label: &str, text: &str) -> Action {
        Action::new(label, Command::Answer, format!("{self}={text}"))
    }
}

impl fmt::Display for InputId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stock(face) => f.write_str(face.field().id),
            Self::Control(input) => f.write_str(input.id()),
            Self::Feeds(input) => f.write_str(input.id()),
            Self::Tool(number, input) => write!(f, "{number}:{}", input.name()),
        }
    }
}

impl StockFace {
    /// The least and the greatest of each axis in turn.
    pub(super) const ALL: [Self; 6] = [Self::Left, Self::Right, Self::Front, Self::Back, Self::Bottom, Self::Top];

    fn field(self) -> &'static Field {
        &STOCK_FACES[self as usize]
    }

    pub(super) fn coordinate(self, mut block: StockBlock) -> f64 {
        *self.coordinate_mut(&mut block)
    }

    pub(super) fn coordinate_mut(self, block: &mut StockBlock) -> &mut f64 {
        match self {
            Self::Left => &mut block.min[0],
            Self::Right => &mut block.max[0],
            Self::Front => &mut block.min[1],
            Self::Back => &mut block.max[1],
            Self::Bottom => &mut block.min[2],
            Self::Top => &mut block.max[2],
        }
    }
}

impl ControlInput {
    const ALL: [Self; 4] = [Self::Name, Self::Units, Self::BlockDelete, Self::ManualRpm];

    fn id(self) -> &'static str {
        match self {
            Self::Name => "control:name",
            Self::Units => "control:units",
            Self::BlockDelete => "control:block-delete",
            Self::ManualRpm => MANUAL_RPM.id,
        }
    }
}

impl FeedsInput {
    const ALL: [Self; 6] = [Self::WantedChip, Self::Factor, Self::Margin, Self::Split, Self::Keep, Self::Find];

    fn id(self) -> &'static str {
        match self {
            Self::WantedChip => WANTED_CHIP.id,
            Self::Factor => FACTOR.id,
            Self::Margin => MARGIN.id,
            Self::Split => "feeds:split",
            Self::Keep => "feeds:keep",
            Self::Find => "feeds:find",
        }
    }
}

impl ToolInput {
    fn parse(name: &str) -> Option<Self> {
        let mut others = [Self::Kind, Self::Compensation, Self::Link, Self::NotInCrib].into_iter();
        others.find(|input| input.name() == name).or_else(|| Key::from_id(name).map(Self::Field))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Kind => "kind",
            Self::Compensation => "compensation",
            Self::Link => "link",
            Self::NotInCrib => "not-in-crib",
            Self::Field(key) => key.id(),
        }
    }
}

const FACE: Kind = number(Quantity::Length, -COORDINATE, COORDINATE);
const FACE_HELP: &str = "A face of the stock, in the program's own coordinates.";
static STOCK_FACES: [Field; 6] = [
    field("stock:left", "X from", "", FACE, Absent::Means(""), FACE_HELP),
    field("stock:right", "X to", "", FACE, Absent::Means(""), FACE_HELP),
    field("stock:front", "Y from", "", FACE, Absent::Means(""), FACE_HELP),
    field("stock:back", "Y to", "", FACE, Absent::Means(""), FACE_HELP),
    field("stock:bottom", "Z of the bottom", "", FACE, Absent::Means(""), FACE_HELP),
    field("stock:top", "Z of the top", "", FACE, Absent::Means(""), FACE_HELP),
];
#[rustfmt::skip]
static MANUAL_RPM: Field = field("control:rpm", "Speed set by hand", "", number(Quantity::SpindleSpeed, 1.0, 2e6), Absent::Means("as programmed"),
    "For a router whose speed is set on a dial. The spindle is then taken to turn throughout.");
#[rustfmt::skip]
static WANTED_CHIP: Field = field("feeds:chip", "Wanted chip", "", number(Quantity::Length, ABOVE_ZERO, 500.0), Absent::Means("each tool's own"),
    "Left empty, each tool is held to the thickest chip that it takes now, but no more than makers publish.");
#[rustfmt::skip]
static FACTOR: Field = field("feeds:factor", "Largest feed factor", "", number(Quantity::Ratio, 1.0, LARGEST_FACTOR), Absent::Means("1.5"),
    "No feed rises above this many times the programmed one. With 1, feeds are only lowered.");
#[rustfmt::skip]
static MARGIN: Field = field("feeds:margin", "Stock may be larger by", "", number(Quantity::Length, 0.0, LARGEST_MARGIN), Absent::Means("2 mm"),
    "Feeds are raised only as far as they would hold with this much more metal on the top and on each side.");

/// A button that is no input's. The page sends it as if it were, with an id and a text.
#[derive(Clone, Copy)]
pub(super) enum Button {
    OpenExample,
    Close,
    ConfirmSetUp,
    /// Whether the answers for the last file hold for this one.
    SamePart,
    AnotherPart,
    /// A stored program is meant to be in another material than it was.
    OtherMaterial,
    /// Every tool that differs from the crib's is as the program describes it.
    NoneFromCrib,
}

impl Button {
    const ALL: [Self; 7] = [
        Self::OpenExample,
        Self::Close,
        Self::ConfirmSetUp,
        Self::SamePart,
        Self::AnotherPart,
        Self::OtherMaterial,
        Self::NoneFromCrib,
    ];

    fn id_and_text(self) -> (&'static str, &'static str) {
        match self {
            Self::OpenExample => ("example", ""),
            Self::Close => ("close", ""),
            Self::ConfirmSetUp => ("confirm", ""),
            Self::SamePart => ("earlier", "use"),
            Self::AnotherPart => ("earlier", "drop"),
            Self::OtherMaterial => ("other-material", ""),
            Self::NoneFromCrib => ("none-from-crib", ""),
        }
    }

    pub(super) fn parse(id: &str, text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|button| button.id_and_text() == (id, text))
    }

    pub(super) fn labelled(self, label: &str) -> Action {
        let (id, text) = self.id_and_text();
        Action::new(label, Command::Answer, format!("{id}={text}"))
    }
}
