//! From a program's text to its moves, tools and stock. docs/programs.md says what is read and what is refused.

mod codes;
mod comments;
mod compensation;
mod cycles;
pub(crate) mod description;
mod expression;
mod flow;
mod interpreter;
mod moves;
mod offsets;
mod proposal;
mod tooling;
pub(crate) mod words;

use super::motion::{Departure, Hold, Move, Side};
use super::setup::{Compensation, Setup, StockBlock};
use super::source::Source;
use super::tools::UsedTool;
use crate::error::{Error, Result, Warning};
use interpreter::Interpreter;
use serde::Serialize;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Where the stock's corners come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StockSource {
    /// The set-up gives them.
    Setup,
    /// The program's comments do.
    Program,
    /// They are a guess from the path, and from a size in the comments if there is one.
    Proposed,
}

/// A program that has been read.
#[derive(Debug)]
pub(crate) struct Reading {
    pub source: Rc<Source>,
    pub moves: Vec<Move>,
    /// The number of moves that meet the same stock whether block delete is on or off.
    pub sure_moves: usize,
    pub departures: Vec<Departure>,
    /// True if whole numbers have points, so that one without is likely to be a slip.
    means_points: bool,
    /// Those that feed, and those that the comments list.
    pub tools: BTreeMap<u32, UsedTool>,
    pub stock: StockBlock,
    pub stock_source: StockSource,
    /// How G41 and G42 were read, if the program has them.
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows it"))]
    pub compensation: Option<Compensation>,
    pub dwell_seconds: f64,
    /// True if something may still run at the last F, after the last feed move.
    pub ends_in_handover: bool,
    pub warnings: Vec<Warning>,
}

impl Reading {
    pub(crate) fn new(source: Rc<Source>, setup: &Setup) -> Result<Self> {
        setup.stock.as_ref().map_or(Ok(()), StockBlock::check)?;
        if setup.manual_rpm.is_some_and(|rpm| !(1.0..=2e6).contains(&rpm)) {
            return Err(Error::new("manualRpm", "Give the spindle's speed as 1 to 2,000,000 rpm."));
        }
        let Interpreter {
            mut moves,
            departures,
            mut warnings,
            comments,
            flow,
            dwell_seconds,
            point_styles,
            means_points,
            feed_word,
            sure_moves,
            ..
        } = Interpreter::run(&source, setup)?;
        for one in moves.iter_mut().filter(|one| flow.is_in_subprogram[one.line as usize]) {
            one.word.hold = Some(Hold::Subprogram);
        }
        warnings.extend(mixed_points(point_styles));
        // Compensation may add moves, which only makes this count err on the safe side.
        let sure_moves = sure_moves.unwrap_or(usize::MAX);
        let tools = UsedTool::all(&moves, &comments.tools, &comments.commented, setup);
        let compensation = compensate(&mut moves, &tools, setup, &mut warnings)?;
        warnings.extend(several_frames(&moves));
        let (stock, stock_source) = match setup.stock {
            Some(stock) => (stock, StockSource::Setup),
            None => proposal::stock(&moves, &tools, &comments),
        };
        if stock_source == StockSource::Proposed {
            let message = "The program does not say where its stock is, so that is proposed from the path. Check it.";
            warnings.push(Warning::new("stock-proposed", message));
        }
        Ok(Self {
            source: source.clone(),
            moves,
            sure_moves,
            departures,
            means_points,
            tools,
            stock,
            stock_source,
            compensation,
            dwell_seconds,
            ends_in_handover: feed_word.follows_handover,
            warnings,
        })
    }

    /// True for a warning beside which the program cannot be called safe.
    pub(crate) fn is_doubt(&self, warning: &Warning) -> bool {
        match warning.code {
            "decimal-point" => self.means_points,
            "tool-in-comment" => self.tools.values().filter(|tool| tool.first_line.is_some()).count() > 1,
            "block-delete" | "endless" | "passed-over" | "unknown-m-code" => false,
            _ => true,
        }
    }

    /// At the programmed feeds, with dwells. Rapids, acceleration and tool changes are left out.
    pub(crate) fn seconds(&self) -> f64 {
        self.moves.iter().map(Move::seconds).sum::<f64>() + self.dwell_seconds
    }
}

fn mixed_points([with, without]: [Option<usize>; 2]) -> Option<Warning> {
    let (with, without) = (with?, without?);
    let message = format!(
        "Line {without}: a size has no decimal point, while line {with} has one. It is read as whole units, but some \
         controls, Fanuc and Haas among them, would take X50 for 0.05 mm."
    );
    Some(Warning::new("decimal-point", message))
}

fn several_frames(moves: &[Move]) -> Option<Warning> {
    let mut cuts = moves.iter().filter(|one| !one.is_rapid());
    let first = cuts.next()?.frame;
    let line = cuts.find(|one| one.frame != first)?.line;
    let message = format!(
        "Line {line}: it cuts in another work offset, and only the machine knows where that lies. Each offset is taken to \
         hold its own block of the same stock."
    );
    Some(Warning::new("work-offsets", message))
}

/// Offsets the moves under G41 and G42, and returns what the register was taken to hold.
fn compensate(
    moves: &mut Vec<Move>,
    tools: &BTreeMap<u32, UsedTool>,
    setup: &Setup,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Compensation>> {
    let Some(first) = moves.iter().find(|one| one.side != Side::On).map(|one| one.line) else { return Ok(None) };
    if setup.compensation == Some(Compensation::Wear) {
        return Ok(setup.compensation);
    }
    let radius = |tool: u32| tools.get(&tool).and_then(UsedTool::diameter).map(|diameter| 0.5 * diameter);
    let mut warn =
        |line: usize, text: String| warnings.push(Warning::new("compensation", format!("Line {line}: {text}")));
    if let Some(one) = moves.iter().find(|one| one.side != Side::On && !one.is_rapid() && radius(one.tool).is_none()) {
        warn(
            one.line as usize,
            format!("G41 or G42 needs the diameter of tool {}. Until then the path is not offset.", one.tool),
        );
        return Ok(Some(Compensation::Wear));
    }
    match (compensation::compensated(moves, |tool| radius(tool).unwrap_or(0.0)), setup.compensation) {
        (Ok(path), given) => {
            if given.is_none() {
                warn(first as usize, "G41 or G42 is taken to offset the path by the tool's radius. If the control holds only wear, say so.".into());
            }
            *moves = path;
            Ok(Some(Compensation::Radius))
        }
        (Err(misfit), Some(_)) => {
            Err(Error::new("compensation", format!("under G41 or G42 {}.", misfit.why)).at_line(misfit.line))
        }
        (Err(misfit), None) => {
            warn(
                misfit.line,
                format!(
                    "{}, so a control whose G41 or G42 register holds the radius would stop. It is taken to hold only wear.",
                    misfit.why
                ),
            );
            Ok(Some(Compensation::Wear))
        }
    }
}
