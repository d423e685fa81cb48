//! Runs a program's lines, and keeps the modes that they leave. The files beside this one each read one kind of code.

use super::codes::{Motion, OneShot, check_letters};
use super::comments::Comments;
use super::control::KnownControl;
use super::cycles::Drilling;
use super::decimal_points::DecimalPoints;
use super::expression::Variables;
use super::feed::FeedState;
use super::flow::{AfterLine, Flow};
use super::offsets::Offsets;
use super::resets::{Cause, Reset};
use super::spindle::Spindle;
use super::tooling::Tooling;
use super::words::{Block, Refusal, Word, is_optional};
use super::{PathDecider, UncertainPath, m_codes, units};
use crate::error::{Error, Result, quoted};
use crate::fields::quantity::Units;
use crate::program::motion::{ArcPlane, Departure, Hold, Move, Side};
use crate::program::position::Position;
use crate::program::setup::Setup;
use crate::program::source::{ProgramText, legible};
use crate::warning::{Warning, WarningCode};

/// The result of a step in reading a line.
pub(super) type Step<T = ()> = std::result::Result<T, Refusal>;

pub(super) struct Interpreter<'a> {
    pub setup: &'a Setup,
    pub control: KnownControl,
    /// True once a refusal is a question about the control.
    pub asks_for_control: bool,
    pub flow: Flow<'a>,
    variables: Variables,

    // What has been found so far.
    pub moves: Vec<Move>,
    pub departures: Vec<Departure>,
    pub resets: Vec<Reset>,
    pub dwell_seconds: f64,
    pub comments: Comments,
    pub decimal_points: DecimalPoints,
    pub has_optional_lines: bool,
    pub uncertain_path: Option<UncertainPath>,
    pub warnings: Vec<Warning>,

    // The machine.
    pub position: Position,
    /// The axes that may have been moved, by hand or by the machine, since the program last gave them.
    pub unsure_axes: [bool; 3],
    pub offsets: Offsets,
    /// The coordinate frame in which `position` lies.
    pub frame: u8,
    pub feed: FeedState,
    pub tooling: Tooling,
    pub spindle: Spindle,

    // The modes in force.
    pub units: Units,
    /// True while they come from a code that every control reads as units.
    pub are_units_certain: bool,
    pub motion: Option<Motion>,
    pub drilling: Option<Drilling>,
    /// G98 or G99, once the program has said which.
    pub returns_to_start: Option<bool>,
    pub plane: ArcPlane,
    pub is_incremental: bool,
    pub has_absolute_centres: bool,
    pub side: Side,

    // The line that is running.
    pub is_line_optional: bool,
    /// True if it lacks room for a new F.
    pub is_line_full: bool,
}

impl<'a> Interpreter<'a> {
    /// Runs the whole program.
    pub(super) fn run(source: &'a ProgramText, setup: &'a Setup) -> Result<Self> {
        let stated = units::stated(source);
        let units = stated.map(|stated| stated.units).or(setup.units);
        let mut interpreter = Self::new(source, setup, units.unwrap_or(Units::Metric));
        interpreter.are_units_certain = stated.is_some_and(|stated| stated.are_certain);
        if let Err(refusal) = interpreter.run_lines() {
            let field = if interpreter.asks_for_control { "control" } else { "file" };
            return Err(Error::new(field, refusal).at_line(interpreter.flow.line));
        }
        let Some(first_move) = interpreter.moves.first() else {
            return Err(Error::new("file", "This file has no moves. Open a G-code program for a mill."));
        };
        // Asked last, since there is no use in answering it for a file that is refused anyway.
        if units.is_none() {
            let question = "the program does not say whether it is in mm or inches. Give its units.";
            return Err(Error::new("units", question).at_line(first_move.line as usize));
        }
        Ok(interpreter)
    }

    fn new(source: &'a ProgramText, setup: &'a Setup, units: Units) -> Self {
        Self {
            setup,
            control: KnownControl::of(source, &setup.cut),
            asks_for_control: false,
            flow: Flow::new(source),
            variables: Variables::default(),

            moves: Vec::new(),
            departures: Vec::new(),
            resets: Vec::new(),
            dwell_seconds: 0.0,
            comments: Comments::default(),
            decimal_points: DecimalPoints::default(),
            has_optional_lines: false,
            uncertain_path: None,
            warnings: Vec::new(),

            position: Position::UNKNOWN,
            unsure_axes: [false; 3],
            offsets: Offsets::new(),
            frame: 0,
            feed: FeedState::default(),
            tooling: Tooling::default(),
            spindle: Spindle::default(),

            units,
            are_units_certain: false,
            motion: None,
            drilling: None,
            returns_to_start: None,
            plane: ArcPlane::XY,
            is_incremental: false,
            has_absolute_centres: false,
            side: Side::On,

            is_line_optional: false,
            is_line_full: false,
        }
    }

    /// Warns of the present line, the first time that there is cause.
    pub(super) fn warn(&mut self, code: WarningCode, message: &str) {
        if self.warnings.iter().all(|warning| warning.kind != code) {
            self.warnings.push(Warning::new(code, format!("Line {}: {message}", self.flow.line)));
        }
    }

    /// From here on the machine may take another path.
    pub(super) fn mark_path_uncertain(&mut self, decider: PathDecider) {
        self.uncertain_path.get_or_insert(UncertainPath { first_move: self.moves.len(), decider });
    }

    /// The next move may start from another place than the last one ended at.
    pub(super) fn mark_start_unsure(&mut self) {
        self.unsure_axes = [true; 3];
    }

    fn run_lines(&mut self) -> Step {
        let mut block = Block::default();
        while let Some(line) = self.flow.advance()? {
            if self.run_line(line, &mut block)? == AfterLine::End {
                self.warn_of_motion_after_end();
                break;
            }
        }
        Ok(())
    }

    fn warn_of_motion_after_end(&mut self) {
        if let Some(later) = self.flow.motion_after_end() {
            let message = format!("the program ends here. The moves from line {later} on never run, and are left out.");
            self.warn(WarningCode::MotionAfterEnd, &message);
        }
    }

    fn run_line(&mut self, line: &[u8], block: &mut Block) -> Step<AfterLine> {
        match line.trim_ascii_start() {
            // A per cent sign opens the program, and another closes it.
            [b'%', ..] if self.moves.is_empty() => Ok(AfterLine::GoOn),
            [b'%', ..] => {
                self.flow.check_end()?;
                Ok(AfterLine::End)
            }
            [b'$', command @ ..] => {
                self.run_sender_command(command)?;
                Ok(AfterLine::GoOn)
            }
            _ => self.run_block(line, block),
        }
    }

    /// A line for grbl itself, or for a simulator.
    fn run_sender_command(&mut self, command: &[u8]) -> Step {
        match command.to_ascii_uppercase()[..] {
            [b'H', ..] => self.position = Position::UNKNOWN,
            [b'J', b'=', ..] | [b'P' | b'T' | b'A' | b'M', b'_' | b'C', ..] => {
                let command = quoted(&format!("${}", legible(command)));
                return Err(format!("{command} could move the tool, and is not followed."));
            }
            _ => self.warn(WarningCode::PassedOver, "a command that starts with $ is not G-code, and is passed over."),
        }
        Ok(())
    }

    /// A line of G-code, in the order in which a control does its parts.
    fn run_block(&mut self, line: &[u8], block: &mut Block) -> Step<AfterLine> {
        self.is_line_optional = is_optional(line);
        if self.is_line_optional {
            self.note_optional_line(line, block);
            if self.setup.block_delete {
                return Ok(AfterLine::GoOn);
            }
        }
        block.read(line, &self.variables)?;
        self.assign_variables(block);
        self.read_comments(line, block);
        check_letters(block)?;
        let one_shot = self.set_modes(block)?;
        let changes_tool = self.m_codes_before_move(block)?;
        // Siemens gives a dwell as F, in seconds, or as S, in turns.
        let is_siemens_dwell = one_shot == Some(OneShot::Dwell) && !block.has_any(b"PX");
        if !is_siemens_dwell {
            self.set_feed(block)?;
            self.select_tool(block)?;
            if changes_tool {
                self.change_tool();
            } else {
                self.take_tool_without_change(block);
            }
            self.spindle.follow(block)?;
        }
        self.follow_tool_length(block);
        self.follow_registers(block);
        self.measure_line(line, block);
        self.make_moves(block, one_shot)?;
        self.m_codes_after_move(block)
    }

    fn assign_variables(&mut self, block: &mut Block) {
        if block.assignments.iter().any(|assignment| assignment.variable.stops_program()) {
            self.reset_stock(Cause::Stop);
        }
        for assignment in block.assignments.drain(..) {
            self.variables.assign(assignment);
        }
    }

    fn read_comments(&mut self, line: &[u8], block: &Block) {
        // FreeCAD writes a tool change as a comment for controls that have none.
        let may_change_tool = !self.tooling.has_changed;
        for span in &block.comments {
            let comment = &line[span.clone()];
            if let Some(tool) = self.comments.read(comment, self.flow.line, self.units, may_change_tool) {
                self.tooling.in_spindle = tool;
                self.warn(
                    WarningCode::ToolInComment,
                    "a tool change stands in a comment. The machine will not stop for it.",
                );
            }
        }
    }

    /// Notes what a line under block delete leaves open, whichever way the switch stands.
    fn note_optional_line(&mut self, line: &[u8], block: &mut Block) {
        let is_inert = |word: &Word| word.letter == b'N' || word.letter == b'M' && m_codes::leaves_path(word.code());
        let is_read = block.skim(line).is_ok();
        let leaves_path = is_read && block.assignments.is_empty() && block.words.iter().all(is_inert);
        if !leaves_path {
            self.mark_path_uncertain(PathDecider::BlockDelete);
        }
        self.has_optional_lines = true;
        self.reset_stock(Cause::OptionalLine);
        self.feed.word.follows_handover = true;
        let switch = if self.setup.block_delete { "on, so it is skipped" } else { "off, so it runs" };
        self.warn(
            WarningCode::BlockDelete,
            &format!("this line starts with a slash. Block delete is taken to be {switch}."),
        );
        // With the switch the other way, it would set the feed for the lines after it.
        if self.setup.block_delete && (!is_read || block.has_any(b"F")) {
            self.feed.word.hold = Some(Hold::Optional);
        }
    }
}
