//! From a program's text to its moves, tools and stock. docs/g-code.md says what is read and what is refused.

mod codes;
mod comments;
mod compensation;
pub(crate) mod control;
mod cycles;
pub(crate) mod description;
mod expression;
mod flow;
mod interpreter;
mod line_length;
mod m_codes;
mod moves;
mod numerals;
mod offsets;
mod proposal;
mod registers;
pub(crate) mod resets;
mod shifts;
mod tooling;
mod units;
pub(crate) mod words;

pub(crate) use interpreter::Unsure;

use super::motion::{Departure, Hold, Move};
use super::setup::{Setup, StockBlock};
use super::source::Source;
use super::tools::{PROPOSED_FLUTES, UsedTool};
use crate::choice::Choose;
use crate::error::{Error, Result, listed};
use crate::fields::choices::Controller;
use crate::fields::quantity::Quantity;
use crate::warning::{Warning, WarningCode};
use control::KnownControl;
use interpreter::Interpreter;
use registers::{Register, Registers};
use resets::Reset;
use serde::Serialize;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Where the stock's corners come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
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
    /// The number of moves that the machine surely makes as they are read, and why the later ones are in doubt.
    pub sure_moves: Option<(usize, Unsure)>,
    pub has_optional_lines: bool,
    pub resets: Vec<Reset>,
    pub control: KnownControl,
    pub departures: Vec<Departure>,
    /// True if whole numbers have points, so that one without is likely to be a slip.
    means_points: bool,
    /// Those that feed, and those that the comments list.
    pub tools: BTreeMap<u32, UsedTool>,
    pub stock: StockBlock,
    pub stock_source: StockSource,
    /// How G41 and G42 were read, for each tool that has them.
    pub registers: BTreeMap<u32, Register>,
    /// An answer in the set-up that the path contradicts. The tools and the stock can still be shown, and corrected.
    pub misfit: Option<Error>,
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
            has_optional_lines,
            resets,
            control,
            ..
        } = Interpreter::run(&source, setup)?;
        for one in moves.iter_mut().filter(|one| flow.is_in_subprogram[one.line as usize]) {
            one.word.hold = Some(Hold::Subprogram);
        }
        warnings.extend(mixed_points(point_styles));
        let tools = UsedTool::all(&moves, &comments.tools, &comments.commented, setup);
        // It may add moves, which only makes `sure_moves` err on the safe side.
        let registers = Registers::apply(&mut moves, &tools, setup);
        warnings.extend(registers.warnings);
        warnings.extend(several_frames(&moves));
        warnings.extend(resets::moved_part(&moves, &resets));
        warnings.extend(proposed_tools(&tools));
        if let KnownControl::Guessed(controller, line) = control {
            let message =
                format!("The control is taken to be {}, from what stands on line {line}.", controller.label());
            warnings.push(Warning::new(WarningCode::ControlGuessed, message));
        }
        let (stock, stock_source) = match setup.stock {
            Some(stock) => (stock, StockSource::Setup),
            None => proposal::stock(&moves, &tools, &comments),
        };
        if stock_source == StockSource::Proposed {
            let message = "The program does not say where its stock is, so that is proposed from the path. Check it.";
            warnings.push(Warning::new(WarningCode::StockProposed, message));
        }
        Ok(Self {
            source: source.clone(),
            moves,
            sure_moves,
            has_optional_lines,
            resets,
            control,
            departures,
            means_points: means_points || matches!(control, KnownControl::Given(Controller::Fanuc | Controller::Haas)),
            tools,
            stock,
            stock_source,
            registers: registers.by_tool,
            misfit: registers.misfit,
            dwell_seconds,
            ends_in_handover: feed_word.follows_handover,
            warnings,
        })
    }

    /// Takes another stock without reading the program again. One that is not `confirmed` is as sure as the last.
    pub(crate) fn take_stock(&mut self, stock: StockBlock, is_confirmed: bool) {
        self.stock = stock;
        if is_confirmed {
            self.stock_source = StockSource::Setup;
            self.warnings.retain(|warning| warning.kind != WarningCode::StockProposed);
        }
    }

    /// True if the machine surely makes this move as it is read.
    pub(crate) fn is_sure(&self, index: usize) -> bool {
        self.sure_moves.is_none_or(|(count, _)| index < count)
    }

    /// The tools that feed.
    pub(crate) fn used_tools(&self) -> impl Iterator<Item = &UsedTool> {
        self.tools.values().filter(|tool| tool.first_line.is_some())
    }

    /// True for a warning beside which the program cannot be called safe.
    pub(crate) fn is_doubt(&self, warning: &Warning) -> bool {
        match warning.kind {
            WarningCode::DecimalPoint => self.means_points,
            WarningCode::ToolInComment => self.used_tools().count() > 1,
            WarningCode::BlockDelete
            | WarningCode::Endless
            | WarningCode::PassedOver
            | WarningCode::UnknownMCode
            | WarningCode::ControlGuessed => false,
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
    Some(Warning::new(WarningCode::DecimalPoint, message))
}

fn several_frames(moves: &[Move]) -> Option<Warning> {
    let mut cuts = moves.iter().filter(|one| !one.is_rapid());
    let first = cuts.next()?.frame;
    let line = cuts.find(|one| one.frame != first)?.line;
    let message = format!(
        "Line {line}: it cuts in another work offset, and only the machine knows where that lies. Each offset is taken to \
         hold its own block of the same stock."
    );
    Some(Warning::new(WarningCode::WorkOffsets, message))
}

fn proposed_tools(tools: &BTreeMap<u32, UsedTool>) -> Vec<Warning> {
    let used = || tools.values().filter(|tool| tool.first_line.is_some());
    let of_size = |tool: &UsedTool| {
        let size = Quantity::Length.show(tool.diameter().filter(|_| tool.is_size_proposed)?, tool.fields.units());
        Some(format!("The comment on T{} may mean another size than {size}. Give its diameter.", tool.number))
    };
    let without_flutes: Vec<String> =
        used().filter(|tool| tool.are_flutes_proposed).map(|tool| format!("T{}", tool.number)).collect();
    let of_flutes = (!without_flutes.is_empty()).then(|| {
        format!(
            "The program does not give the flutes of {}, so {PROPOSED_FLUTES} are proposed.",
            listed(&without_flutes, "and")
        )
    });
    used()
        .filter_map(of_size)
        .chain(of_flutes)
        .map(|message| Warning::new(WarningCode::ToolProposed, message))
        .collect()
}
