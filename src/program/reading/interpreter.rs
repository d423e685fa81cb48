//! Runs a program's lines, and keeps the modes that they leave. `moves.rs` and `cycles.rs` make the moves.

use super::codes::{self, FeedMode, Meaning, Motion, Once, PLAN};
use super::comments::Comments;
use super::cycles::Drilling;
use super::expression::Variables;
use super::flow::Flow;
use super::offsets::Offsets;
use super::words::{Block, LOOPS, Refusal, is_optional};
use crate::error::{Error, Result, Warning, quoted};
use crate::fields::quantity::Units;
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
    selected_tool: u32,
    has_changed_tool: bool,
    pub is_after_change: bool,
    /// Whether G43 holds for this tool; `None` in a program that has not used it.
    pub has_length: Option<bool>,
    /// True from an M0 or M1 until the spindle is started again.
    pub has_paused: bool,
    speed: f64,
    /// 1 forwards, −1 backwards, 0 stopped.
    turning: f64,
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
            if let Some(tool) = self.comments.read(&line[comment.clone()], self.flow.line, self.units) {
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

    fn set_tool_and_spindle(&mut self, block: &Block) -> Step {
        if let Some(number) = block.value(b'T') {
            if number.fract() != 0.0 || !(0.0..1e9).contains(&number) {
                return Err(format!("T{number} is no tool's number."));
            }
            self.selected_tool = number as u32;
        }
        let changes = block.codes(b'M').any(|code| code == 60);
        // After the first M6, a T alone only readies the next tool.
        if changes || block.has_any(b"T") && !self.has_changed_tool {
            self.tool = self.selected_tool;
            self.comments.note_change(self.tool, self.flow.line);
        }
        if changes {
            (self.has_changed_tool, self.is_after_change, self.turning) = (true, true, 0.0);
            self.has_length = self.has_length.map(|_| false);
        }
        match block.value(b'S') {
            Some(speed) if !(0.0..=2e6).contains(&speed) => return Err(format!("S{speed} is no spindle speed.")),
            speed => self.speed = speed.unwrap_or(self.speed),
        }
        for code in block.codes(b'M') {
            self.has_paused &= !matches!(code, 30 | 40 | 130 | 140);
            self.turning = match code {
                30 | 130 => 1.0,
                40 | 140 => -1.0,
                // With a move on its line, most controls stop the spindle after the move.
                50 if !block.has_any(b"XYZ") => 0.0,
                _ => self.turning,
            };
        }
        Ok(())
    }

    /// A tool's length is taken to be right, but two slips are plain from the text, and both crash machines.
    fn follow_tool_length(&mut self, block: &Block) {
        for code in block.codes(b'G') {
            self.has_length = match code {
                430 | 431 | 440 => Some(true),
                490 => self.has_length.map(|_| false),
                _ => self.has_length,
            };
        }
        let offset = block.value(b'H').filter(|_| block.codes(b'G').any(|code| code == 430));
        if let Some(offset) = offset.filter(|offset| self.tool != 0 && *offset != f64::from(self.tool)) {
            self.warn("length-offset", &format!("tool {} takes the length H{offset}. Is that meant?", self.tool));
        }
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
        crate::fields::quantity::Quantity::Length.unit(self.units).1
    }
}

/// The number of the offset that G54.1 P or G10 L20 P names.
pub(super) fn further_offset(block: &Block) -> u32 {
    (block.value(b'P').unwrap_or(1.0) as u32).saturating_add(1000)
}

/// What the axes mean beside a code that is harmless without them.
fn with_axes(code: i64, block: &Block) -> Step<Option<Once>> {
    match code {
        // These end a mirror or start a look-ahead, and name its axes.
        501 | 1000 => Ok(Some(Once::NoMove)),
        51 if block.has_any(b"Q") && !block.has_any(b"IJ") => Ok(Some(Once::NoMove)),
        // Posts put these among the safe defaults of a first rapid.
        500 | 670 if block.codes(b'G').any(|other| other == 0) => Ok(None),
        _ => Err(format!("{} with axes is not understood, and could move the tool.", codes::written(code))),
    }
}

fn check_letters(block: &Block) -> Step {
    for word in &block.words {
        let letter = char::from(word.letter);
        match word.letter {
            // Posts for a mill with a rotary table send it to zero, even for three-axis work.
            b'A' | b'B' | b'C' if word.value != 0.0 => {
                return Err(format!("it turns the rotary axis {letter}. Only three-axis programs are simulated."));
            }
            b'U' | b'V' | b'W' => {
                return Err(format!(
                    "it moves the axis {letter}, as on a lathe. Only X, Y and Z of a mill are simulated."
                ));
            }
            b'E' if !block.codes(b'G').any(|code| code == 1870) => {
                return Err(
                    "an E word is not understood: it may be an exponent, a fixture offset or a printer's extruder."
                        .into(),
                );
            }
            _ => {}
        }
    }
    Ok(())
}
