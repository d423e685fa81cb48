//! The views. Each is a folder here and an entry in [`View`]; nothing else in the page knows one by name.

mod calibrate;
mod chatter;
mod compare;
mod holes;
mod milling;
mod program;
pub(crate) mod shop;
mod turning;
mod verdict;
pub(crate) mod worker;

use super::Clock;
use super::block::{Answer, Block, Glance, Report, Tone};
use crate::choice::Choose;
use crate::equipment::EdgeForm;
use crate::error::Result;
use crate::fields::Key;
pub(crate) use crate::fields::choices::Process;
use crate::fields::choices::View;
use crate::fields::quantity::{Quantity, Units, round_to, significant};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::force::materials;
use crate::force::resistance::Estimate;
use crate::math::Point;
use crate::plot::figure::Figure;
pub(crate) use program::shared_fields;
use worker::WorkerView;

impl View {
    /// True for a view of a shop's every day. A phone has a tab for it, and its form shows the rarer groups on request.
    pub(crate) fn is_daily(self) -> bool {
        match self {
            Self::Milling | Self::Turning | Self::Holes | Self::Program | Self::Shop => true,
            Self::Chatter | Self::Compare | Self::Calibrate => false,
        }
    }

    /// `process` matters only to a view that shows either.
    pub(crate) fn definition(self, process: Process) -> Definition {
        match self {
            Self::Milling => milling::definition(),
            Self::Turning => turning::definition(EdgeForm::Insert),
            Self::Holes => holes::definition(),
            Self::Chatter => chatter::definition(process),
            Self::Program => program::definition(),
            Self::Shop => shop::definition(),
            Self::Compare => compare::definition(),
            Self::Calibrate => calibrate::definition(),
        }
    }

    /// Its part in a worker. This is apart from the definition, so that the page's own module need not hold that code.
    pub(crate) fn in_worker(self) -> Option<Box<dyn WorkerView>> {
        match self {
            Self::Milling | Self::Turning | Self::Holes | Self::Shop | Self::Compare => None,
            Self::Chatter => Some(Box::<chatter::worker::Chatter>::default()),
            Self::Program => Some(Box::<program::ProgramView>::default()),
            Self::Calibrate => Some(Box::<calibrate::Calibration>::default()),
        }
    }
}

pub(crate) struct Definition {
    pub process: Process,
    pub home: Home,
    /// True if it gives a verdict, and suggests a cut.
    pub advises: bool,
    /// The groups of fields that are open at first.
    pub essential: &'static [Group],
    pub further: &'static [Group],
    /// Those that it shows only while they are in use, since another view is their home.
    pub shown_if_used: &'static [Group],
    /// Those of its groups that hold what the user has measured, which no preset replaces.
    pub measured: &'static [Group],
    pub panels: Vec<Panel>,
    /// The link of the cut to show while the fields hold none.
    pub example: fn(&Values) -> &'static str,
}

/// Where a view's results are computed.
pub(crate) enum Home {
    /// On the page's thread, at every edit.
    Page(Compute),
    /// In a worker, which also holds the view's files.
    Worker,
    /// The page's thread gives the summary, and a body that stands in until the worker's comes.
    Both(Compute),
}

type Compute = fn(&Values) -> Result<Box<dyn Results>>;

/// Results that are computed only while they are open.
pub(crate) struct Panel {
    pub id: &'static str,
    pub title: &'static str,
    pub groups: &'static [Group],
    /// True if the results as CSV hold it even while it is folded.
    pub is_always_exported: bool,
}

impl Panel {
    /// `panel` is an entry of the view's own enum of panels.
    fn new(panel: impl Choose, groups: &'static [Group]) -> Self {
        Self { id: panel.id(), title: panel.label(), groups, is_always_exported: false }
    }

    fn always_exported(panel: impl Choose) -> Self {
        Self { is_always_exported: true, ..Self::new(panel, &[]) }
    }
}

impl Definition {
    /// That of the view that `values` name.
    pub(crate) fn of(values: &Values) -> Self {
        match values.choice(Key::View) {
            View::Turning => turning::definition(EdgeForm::of(values)),
            view => view.definition(values.choice(Key::ChatterOf)),
        }
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        View::ALL.iter().flat_map(|view| Process::ALL.iter().map(|process| view.definition(*process)))
    }

    /// False for a view whose tools and cuts come from a file.
    pub(crate) fn has_cut(&self) -> bool {
        self.essential.contains(&self.process.tool())
    }

    /// True for a view that judges a cut or a program on a machine.
    pub(crate) fn has_verdict(&self) -> bool {
        self.further.contains(&Group::Machine)
    }

    /// Every group whose fields the view shows.
    pub(crate) fn groups(&self) -> Vec<Group> {
        let in_panels = self.panels.iter().flat_map(|panel| panel.groups);
        self.essential.iter().chain(self.further).chain(self.shown_if_used).chain(in_panels).copied().collect()
    }
}

impl Process {
    /// That of the view that `values` name.
    pub(crate) fn of(values: &Values) -> Self {
        Definition::of(values).process
    }

    /// Where the forces come from, if they are the catalogue's `estimate`.
    fn catalogue_note(self, values: &Values, estimate: Option<Estimate>) -> Option<Block> {
        let entry = materials::find(values.text(Key::Material)?)?;
        let [low_factor, high_factor] = estimate?.range;
        let caution = format!(
            "The chip is exact. Forces from the list of materials are estimates: real ones are likely to be \
             {low_factor} to {high_factor} times these."
        );
        let text = format!("{caution} {}. {}", entry.label(), entry.provenance(self.rake(values)));
        Some(Block::Fold {
            title: "Where these forces come from".into(),
            blocks: vec![Block::Note { tone: Tone::Plain, text }],
        })
    }
}

/// An answer that follows from the force law, with its range if that is an estimate, or else with a `note`.
fn load_answer(
    label: &str,
    value: Option<f64>,
    quantity: Quantity,
    range: Option<[f64; 2]>,
    note: &str,
    units: Units,
) -> Answer {
    let answer = Answer::new(label, value, quantity, units);
    match (value, range) {
        (None, _) => answer.noted("needs a material"),
        (Some(value), Some(range)) => {
            answer.noted(format!("estimate, {}", likely_range(value, range, quantity, units)))
        }
        (Some(_), None) => answer.noted(note),
    }
}

/// Such as "1100–2600", for an estimate that may be off by the `factors`.
fn likely_range(value: f64, factors: [f64; 2], quantity: Quantity, units: Units) -> String {
    let [low, high] = factors.map(|factor| significant(round_to(quantity.convert(factor * value, units), 2), 2));
    format!("{low}–{high}")
}

/// The results of a view on the page's thread, for one valid set of fields.
pub(crate) trait Results {
    /// The speed, the feed and the verdict, if the view advises.
    fn glance(&self) -> Option<Glance> {
        None
    }

    /// The one large picture, and what stands beside it: the limits as bars, and the few answers that lead.
    fn lead(&self, _report: &mut Report) {}

    /// What is wrong and what to change. A view without a lead has its answers here.
    fn summary(&self, report: &mut Report);

    fn body(&self, report: &mut Report);

    /// True if it has results that depend on the crib's hole tools.
    fn wants_crib(&self) -> bool {
        false
    }

    /// Those results, which lead the body. The `crib` is absent until it has been read.
    fn with_crib(&self, _crib: Option<&[Values]>, _report: &mut Report) {}

    /// The figures that do not lead. The page has them in a panel, and the set-up sheet prints them.
    fn details(&self, _report: &mut Report) {}

    /// The results in a panel that the user has opened.
    fn panel(&self, _id: &str, _values: &Values, _report: &mut Report) -> Result<()> {
        Ok(())
    }

    /// A picture that changes with the cursor.
    fn live_figure(&self, _id: &str, _cursor: f64) -> Option<Figure> {
        None
    }

    /// Where the cursor stands until the user moves it.
    fn opening_cursor(&self) -> f64 {
        0.0
    }

    /// The fields that take the cut to a point of its chart, if it has such a chart.
    fn pick(&self, _at: Point) -> Option<String> {
        None
    }

    /// The point of that chart which lies some steps to the right of the cut, and up.
    fn beside(&self, _right: i32, _up: i32) -> Option<Point> {
        None
    }

    /// Does a little of the slow work; false if there was none left.
    fn step(&mut self, _clock: Clock) -> bool {
        false
    }
}
