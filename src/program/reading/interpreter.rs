//! Runs a program's lines, and keeps the modes that they leave. `moves.rs`, `cycles.rs` and `tooling.rs` do the rest.

use super::codes::{self, FeedMode, Meaning, Motion, Once, PLAN, check_letters, further_offset, with_axes};
use super::comments::Comments;
use super::cycles::Drilling;
use super::expression::Variables;
use super::flow::Flow;
use super::offsets::Offsets;
use super::words::{Block, LOOPS, Refusal, is_optional};
use crate::error::{Error, Result, Warning, quoted};
use crate::fields::quantity::{Quantity, Units};
use crate::program::motion::{Departure, FeedWord, Hold, Move, Place, Side, UNKNOWN};
use crate::program::setup::Setup;
use crate::program::source::{Source, legible};

pub(super) type Step<T = ()> = std::result::Result<T, Refusal>;

/// Coolant, clamps, and the like. Any other M code is passed over with a warning.
const KNOWN_M: &[i64] = &[7, 8, 9, 10, 11, 12, 13, 17, 19, 29, 48, 49, 50, 51, 62, 63, 64, 65, 88, 89];

pub(super) struct Interpreter<'a> {
    setup: &'a Setup,
    pub flow: Flow<'a>,
    pub offsets: Offsets,
    variables: Variables,
    pub comments: Comments,
    pub moves: Vec<Move>,
    pub departures: Vec<Departure>,
    pub warnings: Vec<Warning>,
    pub dwell_seconds: f64,

    pub at: Place,
    pub frame: u8,
    pub units: Units,
    /// False under Siemens's G70, which leaves feeds in mm.
    pub feed_follows_units: bool,
    is_siemens: bool,
    pub motion: Option<Motion>,
    pub drilling: Option<Drilling>,
    pub returns_to_start: bool,
    pub plane: [usize; 3],
    pub is_incremental: bool,
    pub has_absolute_centres: bool,
    pub side: Side,
    pub feed_mode: FeedMode,
    /// The number of the F word in force, times the size of its unit.
    pub feed: f64,
    pub feed_word: FeedWord,
    pub is_line_optional: bool,
    /// The moves before the first optional line that can change the path.
    pub sure_moves: Option<usize>,

    pub tool: u32,
    pub selected_tool: u32,
    pub has_changed_tool: bool,
    pub is_after_change: bool,
    /// Whether G43 holds for this tool; `None` in a program that has not used it.
    pub has_length: Option<bool>,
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

/// The first units that a program states, which hold from its start.
fn stated_units(source: &Source) -> Option<Units> {
    let mut block = Block::default();
    (1..=source.line_count()).find_map(|line| {
        block.skim(source.line(line)).ok()?;
        block.codes(b'G').find_map(|code| match codes::meaning(code) {
            Ok(Meaning::Units(units)) => Some(units),
            _ => None,
        })
    })
}

impl<'a> Interpreter<'a> {
    /// Runs the whole program.
    pub(super) fn run(source: &'a Source, setup: &'a Setup) -> Result<Self> {
        let units = stated_units(source).or(setup.units);
        let mut interpreter = Self::new(source, setup, units.unwrap_or(Units::Metric));
        if let Err(refusal) = interpreter.run_lines() {
            return Err(Error::new("file", refusal).at_line(interpreter.flow.line));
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
            flow: Flow::new(source),
            offsets: Offsets::new(),
            variables: Variables::default(),
            comments: Comments::default(),
            moves: Vec::new(),
            departures: Vec::new(),
            warnings: Vec::new(),
            dwell_seconds: 0.0,
            at: UNKNOWN,
            frame: 0,
            units,
            feed_follows_units: true,
            is_siemens: false,
            motion: None,
            drilling: None,
            returns_to_start: true,
            plane: PLAN,
            is_incremental: false,
            has_absolute_centres: false,
            side: Side::On,
            feed_mode: FeedMode::PerMinute,
            feed: 0.0,
            feed_word: FeedWord::default(),
            is_line_optional: false,
            sure_moves: None,
            tool: 0,
            selected_tool: 0,
            has_changed_tool: false,
            is_after_change: false,
            has_length: None,
            has_paused: false,
            speed: 0.0,
            turning: 0.0,
            point_styles: [None; 2],
            means_points: false,
        }
    }

    /// Warns of the present line, the first time that there is cause.
    pub(super) fn warn(&mut self, code: &'static str, message: &str) {
        if self.warnings.iter().all(|warning| warning.code != code) {
            self.warnings.push(Warning::new(code, format!("Line {}: {message}", self.flow.line)));
        }
    }

    pub(super) fn rpm(&self) -> f64 {
        self.setup.manual_rpm.unwrap_or(self.turning * self.speed)
    }

    fn run_lines(&mut self) -> Step {
        let mut block = Block::default();
        while let Some(line) = self.flow.advance()? {
            let goes_on = match line.trim_ascii_start() {
                [b'%', rest @ ..] => {
                    self.is_siemens |= rest.starts_with(b"_N_");
                    self.moves.is_empty() || self.flow.check_end().map(|()| false)?
                }
                [b'$', command @ ..] => self.sender_command(command).map(|()| true)?,
                _ => self.run_line(line, &mut block)?,
            };
            if !goes_on {
                if let Some(later) = self.flow.motion_after_end() {
                    let message =
                        format!("the program ends here. The moves from line {later} on never run, and are left out.");
                    self.warn("motion-after-end", &message);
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
            _ => self.warn("passed-over", "a command that starts with $ is not G-code, and is passed over."),
        }
        Ok(())
    }

    /// False at the program's end.
    fn run_line(&mut self, line: &[u8], block: &mut Block) -> Step<bool> {
        self.is_line_optional = is_optional(line);
        if self.is_line_optional {
            self.feed_word.follows_handover = true;
            let may_move = block.skim(line).is_err() || block.has_any(b"XYZIJPT");
            self.sure_moves = self.sure_moves.or(may_move.then_some(self.moves.len()));
            let switch = if self.setup.block_delete { "on, so it is skipped" } else { "off, so it runs" };
            self.warn("block-delete", &format!("this line starts with a slash. Block delete is taken to be {switch}."));
            if self.setup.block_delete {
                // With the switch the other way, it would set the feed for the lines after it.
                if block.skim(line).is_ok() && block.has_any(b"F") {
                    self.feed_word.hold = Some(Hold::Optional);
                }
                return Ok(true);
            }
        }
        block.read(line, &self.variables)?;
        self.is_siemens |= block.is_siemens;
        self.variables.set.extend(block.assignments.drain(..));
        for comment in &block.comments {
            // FreeCAD writes a tool change as a comment for controls that have none.
            if let Some(tool) =
                self.comments.read(&line[comment.clone()], self.flow.line, self.units, !self.has_changed_tool)
            {
                self.tool = tool;
                self.warn("tool-in-comment", "a tool change stands in a comment. The machine will not stop for it.");
            }
        }
        check_letters(block)?;
        let once = self.set_modes(block)?;
        // Siemens gives a dwell as F, in seconds, or as S, in turns.
        if once != Some(Once::Dwell) || block.has_any(b"PX") {
            self.set_feed(block)?;
            self.set_tool_and_spindle(block)?;
        }
        self.follow_tool_length(block);
        self.make_moves(block, once)?;
        self.finish_line(block)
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
                Meaning::Units(units) => {
                    // Controls differ in what becomes of the feed.
                    self.feed_word.hold = self.feed_word.hold.or((units != self.units).then_some(Hold::Computed));
                    (self.units, self.feed_follows_units) = (units, !(self.is_siemens && code == 700));
                }
                Meaning::Incremental(is_so) => self.is_incremental = is_so,
                Meaning::AbsoluteCentres(is_so) => self.has_absolute_centres = is_so,
                Meaning::Feed(mode) if mode != self.feed_mode => {
                    (self.feed_mode, self.feed) = (mode, 0.0);
                }
                Meaning::Side(side) => self.side = if block.value(b'D') == Some(0.0) { Side::On } else { side },
                // Mach3 reaches further offsets by G59 P.
                Meaning::Offset(6) if block.has_any(b"P") => {
                    self.offsets.select(block.value(b'P').unwrap_or(6.0) as u32)
                }
                Meaning::Offset(number) => self.offsets.select(number),
                Meaning::FurtherOffset => self.offsets.select(further_offset(block)),
                Meaning::ClearShift => self.offsets.position_shift = [0.0; 3],
                Meaning::ReturnToStart(is_so) => self.returns_to_start = is_so,
                Meaning::HarmlessAlone if block.has_any(b"XYZIJ") => once = with_axes(code, block)?.or(once),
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
        self.feed_word.line = self.flow.line as u32;
        self.feed_word.hold = match () {
            _ if word.is_computed || !is_length => Some(Hold::Computed),
            _ => self.is_line_optional.then_some(Hold::Optional),
        };
        Ok(())
    }

    /// The M codes that act after the line's move. False at the program's end.
    fn finish_line(&mut self, block: &Block) -> Step<bool> {
        for code in block.codes(b'M') {
            match code {
                20 | 300 => return Ok(false),
                0 | 10 => self.has_paused = self.turning != 0.0 && self.setup.manual_rpm.is_none(),
                50 | 190 => self.turning = 0.0,
                970 | 980 => {
                    self.flow.call(block, if code == 970 { b'N' } else { b'O' }, self.moves.len())?;
                }
                990 if block.has_any(b"P") => return Err(LOOPS.into()),
                990 if self.flow.is_in_call() => self.flow.come_back(self.moves.len())?,
                990 => {
                    self.warn("endless", "M99 starts the program again, without end. It is followed once.");
                    self.feed_word.follows_handover = true;
                    return Ok(false);
                }
                960 | 1980 => return Err("it jumps to a line or a program that only the control knows.".into()),
                30 | 40 | 60 | 140 => {}
                _ if code % 10 == 0 && KNOWN_M.contains(&(code / 10)) => {}
                _ if block.has_any(b"XYZ") && !block.has_any(b"G") => {
                    return Err(format!(
                        "M{} with axes is not understood, and could move the tool.",
                        code as f64 / 10.0
                    ));
                }
                _ => {
                    let message =
                        format!("M{} is the machine's own, and is taken not to move the tool.", code as f64 / 10.0);
                    self.warn("unknown-m-code", &message);
                }
            }
        }
        Ok(true)
    }

    /// The mm in one unit of the program.
    pub(super) fn scale(&self) -> f64 {
        Quantity::Length.unit(self.units).1
    }
}
