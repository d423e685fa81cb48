//! From a program's text to its moves, tools and stock. docs/g-code.md says what is read and what is refused.

// From a line's bytes to its words.
mod expression;
mod named_words;
pub(crate) mod words;

// What the codes mean.
mod codes;
pub(crate) mod control;
mod m_codes;

// The interpreter, and its parts.
mod arcs;
mod cycles;
mod decimal_points;
mod feed;
mod flow;
pub(crate) mod hole_names;
mod interpreter;
mod line_length;
mod modes;
mod moves;
mod offsets;
mod one_shots;
pub(crate) mod resets;
mod shifts;
mod spindle;
mod tooling;
mod units;

// What the comments say.
mod comments;
pub(crate) mod description;
mod labels;
mod numerals;
mod stock_comments;
mod tool_names;

// What is done once all moves are known.
mod compensation;
mod proposal;
mod registers;

use super::motion::{Departure, Hold, Move};
use super::setup::{Setup, StockBlock};
use super::source::ProgramText;
use super::tools::{PROPOSED_FLUTES, UsedTool};
use crate::choice::Choose;
use crate::error::{Error, Result, listed};
use crate::fields::choices::Controller;
use crate::fields::quantity::Quantity;
use crate::warning::{Warning, WarningCode};
use control::KnownControl;
use interpreter::Interpreter;
use proposal::SourcedStock;
use registers::{Register, Registers};
use resets::Reset;
use serde::Serialize;
use spindle::FASTEST_RPM;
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

/// The part of a program in which the machine may take another path than the one that is read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UncertainPath {
    /// The moves before this one are sure.
    pub first_move: usize,
    pub decider: PathDecider,
}

/// What decides which path the machine takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathDecider {
    BlockDelete,
    Control,
}

/// A program that has been read.
#[derive(Debug)]
pub(crate) struct Reading {
    pub source: Rc<ProgramText>,
    pub moves: Vec<Move>,
    pub uncertain_path: Option<UncertainPath>,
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
    pub(crate) fn new(source: Rc<ProgramText>, setup: &Setup) -> Result<Self> {
        check_setup(setup)?;
        let interpreter = Interpreter::run(&source, setup)?;
        let mut moves = interpreter.moves;
        for called in moves.iter_mut().filter(|made| interpreter.flow.is_in_subprogram[made.line as usize]) {
            called.word.hold = Some(Hold::Subprogram);
        }
        let comments = interpreter.comments;
        let tools = UsedTool::all(&moves, &comments.tools, &comments.commented, setup);
        // It may add moves, which only makes `uncertain_path` err on the safe side.
        let registers = Registers::apply(&mut moves, &tools, setup);
        let stock = match setup.stock {
            Some(block) => SourcedStock { block, source: StockSource::Setup },
            None => proposal::stock(&moves, &tools, &comments.stock),
        };
        let control = interpreter.control;
        let needs_points = matches!(control, KnownControl::Given(Controller::Fanuc | Controller::Haas));

        let mut warnings = interpreter.warnings;
        warnings.extend(interpreter.decimal_points.warning());
        warnings.extend(registers.warnings);
        let mut reading = Self {
            source: source.clone(),
            moves,
            uncertain_path: interpreter.uncertain_path,
            has_optional_lines: interpreter.has_optional_lines,
            resets: interpreter.resets,
            control,
            departures: interpreter.departures,
            means_points: needs_points || interpreter.decimal_points.are_on_whole_numbers,
            tools,
            stock: stock.block,
            stock_source: stock.source,
            registers: registers.by_tool,
            misfit: registers.misfit,
            dwell_seconds: interpreter.dwell_seconds,
            ends_in_handover: interpreter.feed.word.follows_handover,
            warnings,
        };
        reading.warnings.extend(reading.assumptions());
        Ok(reading)
    }

    /// The warnings that only the whole program shows.
    fn assumptions(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        warnings.extend(several_frames(&self.moves));
        warnings.extend(resets::moved_part(&self.moves, &self.resets));
        warnings.extend(self.used_tools().filter_map(proposed_size));
        warnings.extend(self.used_tools().filter_map(UsedTool::disagreement));
        warnings.extend(proposed_flutes(self.used_tools()));
        if let KnownControl::Guessed(controller, line) = self.control {
            let message =
                format!("The control is taken to be {}, from what stands on line {line}.", controller.label());
            warnings.push(Warning::new(WarningCode::ControlGuessed, message));
        }
        if self.stock_source == StockSource::Proposed {
            let message = "The program does not say where its stock is, so that is proposed from the path. Check it.";
            warnings.push(Warning::new(WarningCode::StockProposed, message));
        }
        warnings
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
        self.uncertain_path.is_none_or(|path| index < path.first_move)
    }

    /// The tools that feed.
    pub(crate) fn used_tools(&self) -> impl Iterator<Item = &UsedTool> {
        self.tools.values().filter(|tool| tool.first_line.is_some())
    }

    /// True for a warning beside which the program cannot be called safe.
    pub(crate) fn is_uncertainty(&self, warning: &Warning) -> bool {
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

fn check_setup(setup: &Setup) -> Result<()> {
    if let Some(stock) = &setup.stock {
        stock.check()?;
    }
    if setup.manual_rpm.is_some_and(|rpm| !(1.0..=FASTEST_RPM).contains(&rpm)) {
        return Err(Error::new("manualRpm", "Give the spindle's speed as 1 to 2,000,000 rpm."));
    }
    Ok(())
}

fn several_frames(moves: &[Move]) -> Option<Warning> {
    let mut cuts = moves.iter().filter(|cut| !cut.is_rapid());
    let first_frame = cuts.next()?.frame;
    let line = cuts.find(|cut| cut.frame != first_frame)?.line;
    let message = format!(
        "Line {line}: it cuts in another work offset, and only the machine knows where that lies. Each offset is taken to \
         hold its own block of the same stock."
    );
    Some(Warning::new(WarningCode::WorkOffsets, message))
}

fn proposed_size(tool: &UsedTool) -> Option<Warning> {
    let diameter = tool.diameter().filter(|_| tool.is_size_proposed)?;
    let size = Quantity::Length.show(diameter, tool.fields.units());
    let message = format!("The comment on T{} may mean another size than {size}. Give its diameter.", tool.number);
    Some(Warning::new(WarningCode::ToolProposed, message))
}

fn proposed_flutes<'a>(tools: impl Iterator<Item = &'a UsedTool>) -> Option<Warning> {
    let without_flutes = tools.filter(|tool| tool.are_flutes_proposed);
    let names: Vec<String> = without_flutes.map(|tool| format!("T{}", tool.number)).collect();
    if names.is_empty() {
        return None;
    }
    let names = listed(&names, "and");
    let message = format!("The program does not give the flutes of {names}, so {PROPOSED_FLUTES} are proposed.");
    Some(Warning::new(WarningCode::ToolProposed, message))
}
