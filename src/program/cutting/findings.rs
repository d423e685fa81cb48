//! What is wrong along a program, in groups by kind and tool. A stretch of lines with the same fault is one finding.

use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::Reason;
use crate::choice::{Choose, choices};
use crate::math::sorted_by;
use crate::program::motion::Move;
use serde::Serialize;

/// The worst places that are kept of one group.
const MOST_KEPT: usize = 100;
/// A fault that comes back within this many moves has not ended.
const SAME_STRETCH: usize = 8;
/// A move of this many mm is a pass of its own, and a stretch holds only one.
const LONG_MOVE: f64 = 20.0;
/// A finding moves only to a place that is more urgent by this much. Rounding must not move it along a steady cut.
const SAME_URGENCY: f64 = 1e-4;

/// The ranks of a program's own faults, on the scale of a check's urgency. One that is over comes before every limit.
const OVER_RANK: f64 = 7.0;
const CAUTION_RANK: f64 = 3.0;
/// Most plunges are meant.
const PLUNGE_RANK: f64 = 2.0;

choices! {
    /// What only a program can have wrong. Ids never change.
    pub(crate) enum ProgramFault {
        Rapid("rapid-in-stock", "Rapid through the stock"),
        SpindleOff("spindle-off", "Cut with the spindle off"),
        BeyondFlute("beyond-flute", "Cut above the flutes"),
        Reversed("spindle-reversed", "Spindle turns the wrong way"),
        BelowStock("below-stock", "Below the stock"),
        Drill("drill", "Drill overloaded"),
        OneSided("one-sided", "Drill cuts on one side"),
        NoPilot("no-pilot", "Missing or wrong hole"),
        Plunge("plunge", "Plunge"),
        Unjudged("not-simulated", "Move not checked"),
    }
}

/// All that a finding can be about. Its `code` is only the id of this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FindingKind {
    Fault(ProgramFault),
    Limit(Code),
    /// The other side of a limit: too slow, or too thin.
    TooLow(Code),
    Concern(Reason),
}

/// Something that is wrong at a line of a program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Finding {
    /// A stable name for programs to test.
    pub code: &'static str,
    /// Where it is worst.
    pub line: u32,
    /// The first and the last line of the stretch.
    pub lines: [u32; 2],
    /// The tool's number.
    pub tool: u32,
    /// `caution` or `over`.
    pub verdict: Verdict,
    /// The same in plain words, with what to change.
    pub message: String,
    /// The worst moment.
    #[serde(skip)]
    pub(crate) moment: PathPoint,
    #[serde(skip)]
    urgency: f64,
}

/// The findings of one kind, for one tool.
#[derive(Clone, Debug)]
pub(crate) struct SimilarFindings {
    pub kind: FindingKind,
    pub tool: u32,
    /// In the order of the program.
    pub kept: Vec<Finding>,
    /// With those that were not kept.
    pub count: usize,
    /// The last move of the stretch that is still open.
    last_move: Option<usize>,
    has_long_move: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    groups: Vec<SimilarFindings>,
}

/// A move by its index, and a share of its way.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct PathPoint {
    pub index: usize,
    pub share: f64,
}

/// The same, with that move at hand.
#[derive(Clone, Copy)]
pub(super) struct OnMove<'a> {
    pub index: usize,
    pub motion: &'a Move,
    pub share: f64,
}

impl PathPoint {
    pub(super) fn among(self, moves: &[Move]) -> OnMove<'_> {
        OnMove { index: self.index, motion: &moves[self.index], share: self.share }
    }
}

impl<'a> OnMove<'a> {
    pub(super) fn end_of(index: usize, motion: &'a Move) -> Self {
        Self { index, motion, share: 1.0 }
    }

    pub(super) fn point(self) -> PathPoint {
        PathPoint { index: self.index, share: self.share }
    }
}

impl FindingKind {
    fn of(check: &Check) -> Self {
        match check.code {
            code if check.is_too_low() => Self::TooLow(code),
            Code::FluteLength if check.is_given => Self::Fault(ProgramFault::BeyondFlute),
            code => Self::Limit(code),
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::Fault(fault) => fault.label().into(),
            Self::Concern(reason) => reason.label()[..1].to_uppercase() + &reason.label()[1..],
            Self::Limit(Code::Chip) => "Chip too thick".into(),
            Self::Limit(code @ (Code::Rpm | Code::Feed | Code::Speed)) => format!("{} too high", code.label()),
            Self::Limit(code @ (Code::Power | Code::Torque)) => format!("High {}", code.label().to_lowercase()),
            Self::Limit(Code::Force) => "High force on the machine".into(),
            Self::Limit(Code::Stress) => "High tool stress".into(),
            Self::Limit(Code::Twist) => "The tool may twist off".into(),
            Self::Limit(Code::HoleDepth) => "Deep hole".into(),
            Self::Limit(Code::Ramp) => "Steep ramp".into(),
            Self::Limit(code) => code.label().into(),
            Self::TooLow(Code::Chip) => "The chip only rubs".into(),
            Self::TooLow(code) => format!("{} too low", code.label()),
        }
    }

    fn id(self) -> &'static str {
        match self {
            Self::Fault(fault) => fault.id(),
            Self::Concern(reason) => reason.id(),
            Self::Limit(code) | Self::TooLow(code) => code.id(),
        }
    }
}

impl SimilarFindings {
    pub(crate) fn worst_first(&self) -> Vec<&Finding> {
        sorted_by(&self.kept, |finding| -finding.urgency)
    }

    /// The first of those that are most urgent. A group is never empty.
    pub(crate) fn worst(&self) -> &Finding {
        self.kept.iter().fold(&self.kept[0], |worst, next| if next.urgency > worst.urgency { next } else { worst })
    }

    /// Lengthens the open stretch, or starts another. The message is written only if it is kept.
    fn add(&mut self, at: OnMove, verdict: Verdict, urgency: f64, message: impl FnOnce() -> String) {
        let Self { kind, tool, .. } = *self;
        let line = at.motion.line;
        let finding = |lines| Finding {
            code: kind.id(),
            line,
            lines,
            tool,
            verdict,
            message: message(),
            moment: at.point(),
            urgency,
        };
        let goes_on = self.goes_on_to(at);
        self.last_move = Some(at.index);
        self.has_long_move = is_long(at.motion) || (goes_on && self.has_long_move);
        if goes_on && let Some(open) = self.kept.last_mut() {
            open.lines = [open.lines[0].min(line), open.lines[1].max(line)];
            if urgency > open.urgency + SAME_URGENCY {
                *open = finding(open.lines);
            }
        } else {
            self.make_room();
            self.kept.push(finding([line; 2]));
            self.count += 1;
        }
    }

    /// True if the last stretch takes this place in.
    fn goes_on_to(&self, at: OnMove) -> bool {
        let Some(last) = self.kept.last() else { return false };
        let is_near = self.last_move.is_some_and(|last_move| at.index.abs_diff(last_move) <= SAME_STRETCH);
        // Each crash is a finding of its own.
        let is_crash = self.kind == FindingKind::Fault(ProgramFault::Rapid);
        let is_another_pass = is_long(at.motion) && self.has_long_move;
        last.lines[1] == at.motion.line || (is_near && !is_crash && !is_another_pass)
    }

    /// Drops the latest of the least urgent, if the group is full.
    fn make_room(&mut self) {
        if self.kept.len() == MOST_KEPT {
            let by_urgency = |a: &usize, b: &usize| self.kept[*a].urgency.total_cmp(&self.kept[*b].urgency);
            let mildest = (0..MOST_KEPT).rev().min_by(by_urgency);
            self.kept.remove(mildest.unwrap_or(0));
        }
    }
}

fn is_long(motion: &Move) -> bool {
    motion.length >= LONG_MOVE
}

impl Findings {
    /// A fault of the program's own. Within its rank, the greater `size` comes first.
    pub(super) fn fault(
        &mut self,
        at: OnMove,
        fault: ProgramFault,
        verdict: Verdict,
        size: f64,
        message: impl FnOnce() -> String,
    ) {
        let rank = match (fault, verdict) {
            (ProgramFault::Plunge, _) => PLUNGE_RANK,
            (_, Verdict::Over) => OVER_RANK,
            _ => CAUTION_RANK,
        };
        self.note(at, FindingKind::Fault(fault), verdict, rank - 1.0 / (1.0 + size), message);
    }

    /// A move that is not checked, and why.
    pub(super) fn unjudged(&mut self, at: OnMove, why: &str) {
        self.fault(at, ProgramFault::Unjudged, Verdict::Caution, 0.0, || why.into());
    }

    pub(super) fn spindle_off(&mut self, at: OnMove) {
        let message = "The tool is in metal, and the spindle is not turning. Start it with S and M3.";
        self.fault(at, ProgramFault::SpindleOff, Verdict::Over, 0.0, || message.into());
    }

    pub(super) fn reversed(&mut self, at: OnMove) {
        let message = "The spindle runs backwards (M4). Only a left-hand tool cuts so.";
        self.fault(at, ProgramFault::Reversed, Verdict::Caution, 0.0, || message.into());
    }

    pub(super) fn failed_check(&mut self, at: OnMove, check: &Check, message: impl FnOnce() -> String) {
        self.note(at, FindingKind::of(check), check.verdict(), check.urgency(), message);
    }

    pub(super) fn note(
        &mut self,
        at: OnMove,
        kind: FindingKind,
        verdict: Verdict,
        urgency: f64,
        message: impl FnOnce() -> String,
    ) {
        self.group(kind, at.motion.tool).add(at, verdict, urgency, message);
    }

    fn group(&mut self, kind: FindingKind, tool: u32) -> &mut SimilarFindings {
        let known = self.groups.iter().rposition(|group| group.kind == kind && group.tool == tool);
        let index = known.unwrap_or(self.groups.len());
        if known.is_none() {
            self.groups.push(SimilarFindings {
                kind,
                tool,
                kept: Vec::new(),
                count: 0,
                last_move: None,
                has_long_move: false,
            });
        }
        &mut self.groups[index]
    }

    /// A rapid ends every stretch.
    pub(super) fn end_stretches(&mut self) {
        for group in &mut self.groups {
            group.last_move = None;
        }
    }

    /// The worst first.
    pub(crate) fn groups(&self) -> Vec<&SimilarFindings> {
        sorted_by(&self.groups, |group| -group.worst().urgency)
    }

    pub(crate) fn worst_first(&self) -> Vec<Finding> {
        let findings = self.groups().into_iter().flat_map(|group| group.kept.iter().cloned());
        sorted_by(findings, |finding| -finding.urgency)
    }

    pub(crate) fn verdict(&self) -> Verdict {
        self.groups.iter().map(|group| group.worst().verdict).max().unwrap_or(Verdict::Ok)
    }
}
