//! Runs a program's lines, and keeps the modes that they leave. The files beside this one each read one kind of code.

use super::codes::{self, FeedMode, Meaning, Motion, Once, PLAN, check_letters, further_offset, with_axes};
use super::comments::Comments;
use super::control::KnownControl;
use super::cycles::Drilling;
use super::expression::Variables;
use super::flow::Flow;
use super::offsets::Offsets;
use super::resets::{Cause, Reset};
use super::tooling::LastRegisters;
use super::words::{Block, Refusal, Word, is_optional};
use super::{m_codes, units};
use crate::error::{Error, Result, quoted};
use crate::fields::quantity::{Quantity, Units};
use crate::program::motion::{Departure, FeedWord, Hold, Move, Place, Side, UNKNOWN};
use crate::program::setup::Setup;
use crate::program::source::{Source, legible};
use crate::warning::{Warning, WarningCode};

pub(super) type Step<T = ()> = std::result::Result<T, Refusal>;

/// Why the machine may take another path than the one that is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unsure {
    BlockDelete,
    Control,
}

pub(super) struct Interpreter<'a> {
    pub setup: &'a Setup,
    pub control: KnownControl,
    /// True once a refusal is a question about the control.
    pub asks_for_control: bool,
    pub flow: Flow<'a>,
    pub offsets: Offsets,
    variables: Variables,
    pub comments: Comments,
    pub moves: Vec<Move>,
    pub departures: Vec<Departure>,
    pub warnings: Vec<Warning>,
    pub dwell_seconds: f64,
    pub resets: Vec<Reset>,

    pub at: Place,
    /// The axes that may have been moved, by hand or by the machine, since the program last gave them.
    pub unsure_axes: [bool; 3],
    pub frame: u8,
    pub units: Units,
    /// False under Siemens's G70, which leaves feeds in mm.
    pub feed_follows_units: bool,
    /// True while they come from a code that every control reads as units.
    pub are_units_certain: bool,
    pub motion: Option<Motion>,
    pub drilling: Option<Drilling>,
    /// G98 or G99, once the program has said which.
    pub returns_to_start: Option<bool>,
    pub plane: [usize; 3],
    pub is_incremental: bool,
    pub has_absolute_centres: bool,
    pub side: Side,
    pub feed_mode: FeedMode,
    /// The number of the F word in force, times the size of its unit.
    pub feed: f64,
    pub feed_word: FeedWord,
    pub is_feed_in_old_units: bool,
    pub is_line_optional: bool,
    pub has_optional_lines: bool,
    /// The characters of the F word in force, and whether the line lacks room for a new one.
    pub feed_width: usize,
    pub is_line_full: bool,
    /// The number of moves before the path is first in doubt, and why it is.
    pub sure_moves: Option<(usize, Unsure)>,

    pub tool: u32,
    pub selected_tool: u32,
    pub has_changed_tool: bool,
    pub is_after_change: bool,
    /// Whether G43 holds for this tool; `None` in a program that has not used it.
    pub has_length: Option<bool>,
    pub registers: LastRegisters,
    /// True from an M0 or M1 until the spindle is started again.
    pub has_paused: bool,
    pub speed: f64,
    /// 1 forwards, −1 backwards, 0 stopped.
    pub turning: f64,
    /// The first line with a size that has a point, and the first with one that has none.
    pub point_styles: [Option<usize>; 2],
    /// True if a whole number has a point, as for a control that needs one.
    pub means_points: bool,
}

impl<'a> Interpreter<'a> {
    /// Runs the whole program.
    pub(super) fn run(source: &'a Source, setup: &'a Setup) -> Result<Self> {
        let stated = units::stated(source);
        let units = stated.map(|(units, _)| units).or(setup.units);
        let mut interpreter = Self::new(source, setup, units.unwrap_or(Units::Metric));
        interpreter.are_units_certain = stated.is_some_and(|(_, is_certain)| is_certain);
        if let Err(refusal) = interpreter.run_lines() {
            let field = if interpreter.asks_for_control { "control" } else { "file" };
            return Err(Error::new(field, refusal).at_line(interpreter.flow.line));
        }
        // Asked last, since there is no use in answering it for a file that is refused anyway.
        match (interpreter.moves.first(), units) {
            (None, _) => Err(Error::new("file", "This file has no moves. Open a G-code program for a mill.")),
            (Some(first), None) => {
                let question = "the program does not say whether it is in mm or inches. Give its units.";
                Err(Error::new("units", question).at_line(first.line as usize))
            }
            _ => Ok(interpreter),
        }
    }

    fn new(source: &'a Source, setup: &'a Setup, units: Units) -> Self {
        Self {
            setup,
            control: KnownControl::of(source, &setup.cut),
            asks_for_control: false,
            flow: Flow::new(source),
            offsets: Offsets::new(),
            variables: Variables::default(),
            comments: Comments::default(),
            moves: Vec::new(),
            departures: Vec::new(),
            warnings: Vec::new(),
            dwell_seconds: 0.0,
            resets: Vec::new(),
            at: UNKNOWN,
            unsure_axes: [false; 3],
            frame: 0,
            units,
            feed_follows_units: true,
            are_units_certain: false,
            motion: None,
            drilling: None,
            returns_to_start: None,
            plane: PLAN,
            is_incremental: false,
            has_absolute_centres: false,
            side: Side::On,
            feed_mode: FeedMode::PerMinute,
            feed: 0.0,
            feed_word: FeedWord::default(),
            is_feed_in_old_units: false,
            is_line_optional: false,
            has_optional_lines: false,
            feed_width: 0,
            is_line_full: false,
            sure_moves: None,
            tool: 0,
            selected_tool: 0,
            has_changed_tool: false,
            is_after_change: false,
            has_length: None,
            registers: LastRegisters::default(),
            has_paused: false,
            speed: 0.0,
            turning: 0.0,
            point_styles: [None; 2],
            means_points: false,
        }
    }

    /// Warns of the present line, the first time that there is cause.
    pub(super) fn warn(&mut self, code: WarningCode, message: &str) {
        if self.warnings.iter().all(|warning| warning.kind != code) {
            self.warnings.push(Warning::new(code, format!("Line {}: {message}", self.flow.line)));
        }
    }

    /// From here on the machine may take another path.
    pub(super) fn doubt_path(&mut self, why: Unsure) {
        self.sure_moves.get_or_insert((self.moves.len(), why));
    }

    /// The next move may start from another place than the last one ended at.
    pub(super) fn doubt_start(&mut self) {
        self.unsure_axes = [true; 3];
    }

    pub(super) fn rpm(&self) -> f64 {
        self.setup.manual_rpm.unwrap_or(self.turning * self.speed)
    }

    fn run_lines(&mut self) -> Step {
        let mut block = Block::default();
        while let Some(line) = self.flow.advance()? {
            let goes_on = match line.trim_ascii_start() {
                [b'%', ..] => self.moves.is_empty() || self.flow.check_end().map(|()| false)?,
                [b'$', command @ ..] => self.sender_command(command).map(|()| true)?,
                _ => self.run_line(line, &mut block)?,
            };
            if !goes_on {
                if let Some(later) = self.flow.motion_after_end() {
                    let message =
                        format!("the program ends here. The moves from line {later} on never run, and are left out.");
                    self.warn(WarningCode::MotionAfterEnd, &message);
                }
                break;
            }
        }
        Ok(())
    }

    /// A line for grbl itself, or for a simulator.
    fn sender_command(&mut self, command: &[u8]) -> Step {
        match command.to_ascii_uppercase()[..] {
            [b'H', ..] => self.at = UNKNOWN,
            [b'J', b'=', ..] | [b'P' | b'T' | b'A' | b'M', b'_' | b'C', ..] => {
                return Err(format!(
                    "{} could move the tool, and is not followed.",
                    quoted(&format!("${}", legible(command)))
                ));
            }
            _ => self.warn(WarningCode::PassedOver, "a command that starts with $ is not G-code, and is passed over."),
        }
        Ok(())
    }

    /// False at the program's end.
    fn run_line(&mut self, line: &[u8], block: &mut Block) -> Step<bool> {
        self.is_line_optional = is_optional(line);
        if self.is_line_optional && self.skips_optional(line, block) {
            return Ok(true);
        }
        block.read(line, &self.variables)?;
        if block.assignments.iter().any(|(name, _)| name.stops()) {
            self.reset_stock(Cause::Stop);
        }
        self.variables.set.extend(block.assignments.drain(..));
        for comment in &block.comments {
            // FreeCAD writes a tool change as a comment for controls that have none.
            if let Some(tool) =
                self.comments.read(&line[comment.clone()], self.flow.line, self.units, !self.has_changed_tool)
            {
                self.tool = tool;
                self.warn(
                    WarningCode::ToolInComment,
                    "a tool change stands in a comment. The machine will not stop for it.",
                );
            }
        }
        check_letters(block)?;
        let once = self.set_modes(block)?;
        let changes_tool = self.start_line(block)?;
        // Siemens gives a dwell as F, in seconds, or as S, in turns.
        if once != Some(Once::Dwell) || block.has_any(b"PX") {
            self.set_feed(block)?;
            self.set_tool_and_spindle(block, changes_tool)?;
        }
        self.follow_tool_length(block);
        self.follow_registers(block);
        self.measure_line(line, block);
        self.make_moves(block, once)?;
        self.finish_line(block)
    }

    /// Notes what a line under block delete leaves open, whichever way the switch stands. True if it is skipped.
    fn skips_optional(&mut self, line: &[u8], block: &mut Block) -> bool {
        let is_inert = |word: &Word| word.letter == b'N' || word.letter == b'M' && m_codes::leaves_path(word.code());
        let is_read = block.skim(line).is_ok();
        if !(is_read && block.assignments.is_empty() && block.words.iter().all(is_inert)) {
            self.doubt_path(Unsure::BlockDelete);
        }
        self.has_optional_lines = true;
        self.reset_stock(Cause::OptionalLine);
        self.feed_word.follows_handover = true;
        let switch = if self.setup.block_delete { "on, so it is skipped" } else { "off, so it runs" };
        self.warn(
            WarningCode::BlockDelete,
            &format!("this line starts with a slash. Block delete is taken to be {switch}."),
        );
        // With the switch the other way, it would set the feed for the lines after it.
        if self.setup.block_delete && (!is_read || block.has_any(b"F")) {
            self.feed_word.hold = Some(Hold::Optional);
        }
        self.setup.block_delete
    }

    fn set_modes(&mut self, block: &Block) -> Step<Option<Once>> {
        let (mut once, mut motions) = (None, 0);
        for code in block.codes(b'G') {
            match codes::meaning(code)? {
                Meaning::Motion(motion) => {
                    motions += usize::from(motions == 0 || self.motion != Some(motion));
                    (self.motion, self.drilling) = (Some(motion), None);
                }
                Meaning::Cycle(cycle) => self.drilling = Some(Drilling::after(self.drilling, cycle)),
                Meaning::EndCycle => self.drilling = None,
                Meaning::Once(own) if once.replace(own).is_some_and(|other| other != own) => {
                    return Err("it has two G codes that both take its axes.".into());
                }
                Meaning::Plane(axes) => self.plane = axes,
                Meaning::Units(units) => self.set_units(units),
                Meaning::UnitsOrPattern(units) => self.set_units_by_control(units, block)?,
                Meaning::Incremental(is_so) => self.is_incremental = is_so,
                Meaning::AbsoluteCentres(is_so) => self.has_absolute_centres = is_so,
                Meaning::Feed(mode) if mode != self.feed_mode => {
                    (self.feed_mode, self.feed) = (mode, 0.0);
                }
                Meaning::Side(side) => self.set_side(if block.value(b'D') == Some(0.0) { Side::On } else { side }),
                // Mach3 reaches further offsets by G59 P, and Fanuc by G54 P.
                Meaning::Offset(6) if codes::has_spare_p(block) => {
                    self.select_offset(block.value(b'P').unwrap_or(6.0) as u32)
                }
                Meaning::Offset(1) if codes::has_spare_p(block) => self.select_offset(further_offset(block)),
                Meaning::Offset(number) => self.select_offset(number),
                Meaning::FurtherOffset => self.select_offset(further_offset(block)),
                Meaning::ReturnToStart(is_so) => self.returns_to_start = Some(is_so),
                Meaning::HarmlessAlone if block.has_any(b"XYZIJT") => once = with_axes(code, block)?.or(once),
                Meaning::Once(_) | Meaning::Feed(_) | Meaning::HarmlessAlone | Meaning::Harmless => {}
            }
        }
        if motions > 1 { Err("it has two kinds of motion.".into()) } else { Ok(once) }
    }

    fn set_feed(&mut self, block: &Block) -> Step {
        let Some(word) = block.word(b'F') else { return Ok(()) };
        if !(0.0..=1e9).contains(&word.value) {
            return Err(format!("F{} is no feed.", word.value));
        }
        let is_length = self.feed_mode != FeedMode::InverseTime;
        self.feed = word.value * if is_length && self.feed_follows_units { self.scale() } else { 1.0 };
        self.is_feed_in_old_units = false;
        self.feed_word.line = self.flow.line as u32;
        self.feed_word.hold = match () {
            _ if word.is_computed || !is_length => Some(Hold::Computed),
            _ => self.is_line_optional.then_some(Hold::Optional),
        };
        Ok(())
    }

    /// The mm in one unit of the program.
    pub(super) fn scale(&self) -> f64 {
        Quantity::Length.unit(self.units).1
    }
}
