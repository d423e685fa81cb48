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

choices! {
    /// What only a program can have wrong. Ids never change.
    pub(crate) enum Fault {
        Rapid("rapid-in-stock", "Rapid through the stock"),
        SpindleOff("spindle-off", "Cut with the spindle off"),
        BeyondFlute("beyond-flute", "Cut above the flutes"),
        Reversed("spindle-reversed", "Spindle runs backwards"),
        BelowStock("below-stock", "Below the stock"),
        Drill("drill", "Drill overloaded"),
        Plunge("plunge", "Plunge"),
        Unjudged("not-simulated", "Move not checked"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Fault(Fault),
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
    /// The worst moment: a move by its index, and the share of its way.
    #[serde(skip)]
    pub(crate) moment: (usize, f64),
    #[serde(skip)]
    urgency: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub kind: Kind,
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
pub(crate) struct Findings(Vec<Group>);

/// A moment of a move.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    pub index: usize,
    pub one: &'a Move,
    pub share: f64,
}

impl Kind {
    pub(super) fn of(check: &Check) -> Self {
        match check.code {
            code if check.is_too_low() => Self::TooLow(code),
            Code::FluteLength if check.is_given => Self::Fault(Fault::BeyondFlute),
            code => Self::Limit(code),
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::Fault(fault) => fault.label().into(),
            Self::Concern(reason) => reason.label()[..1].to_uppercase() + &reason.label()[1..],
            Self::Limit(Code::Chip) => "Chip too thick".into(),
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

impl Group {
    pub(crate) fn worst_first(&self) -> Vec<&Finding> {
        sorted_by(&self.kept, |finding| -finding.urgency)
    }

    pub(crate) fn worst(&self) -> &Finding {
        self.kept
            .iter()
            .reduce(|worst, own| if own.urgency > worst.urgency { own } else { worst })
            .unwrap_or(&self.kept[0])
    }
}

impl Findings {
    /// A fault of the program's own. One that is over comes before every limit, and the deeper `size` the sooner.
    pub(super) fn fault(
        &mut self,
        at: At,
        fault: Fault,
        verdict: Verdict,
        size: f64,
        message: impl FnOnce() -> String,
    ) {
        let rank = match fault {
            Fault::Plunge => 2.0,
            _ if verdict == Verdict::Over => 7.0,
            _ => 3.0,
        };
        self.note(at, Kind::Fault(fault), verdict, rank - 1.0 / (1.0 + size), message);
    }

    pub(super) fn spindle_off(&mut self, at: At) {
        let message = "The tool is in metal, and the spindle is not turning. Start it with S and M3.";
        self.fault(at, Fault::SpindleOff, Verdict::Over, 0.0, || message.into());
    }

    pub(super) fn note(
        &mut self,
        at: At,
        kind: Kind,
        verdict: Verdict,
        urgency: f64,
        message: impl FnOnce() -> String,
    ) {
        let (line, tool) = (at.one.line, at.one.tool);
        let index = self.0.iter().rposition(|group| group.kind == kind && group.tool == tool).unwrap_or_else(|| {
            self.0.push(Group { kind, tool, kept: Vec::new(), count: 0, last_move: None, has_long_move: false });
            self.0.len() - 1
        });
        let group = &mut self.0[index];
        let new = |lines| Finding {
            code: kind.id(),
            line,
            lines,
            tool,
            verdict,
            message: message(),
            moment: (at.index, at.share),
            urgency,
        };
        let is_near = group.last_move.replace(at.index).is_some_and(|last| at.index.abs_diff(last) <= SAME_STRETCH);
        let is_long = at.one.length >= LONG_MOVE;
        // Each crash is a finding of its own.
        let goes_on = is_near && kind != Kind::Fault(Fault::Rapid) && !(is_long && group.has_long_move);
        let is_same_line = |last: &Finding| last.lines[1] == line;
        let open = group.kept.last_mut().filter(|last| goes_on || is_same_line(last));
        group.has_long_move = is_long || open.is_some() && group.has_long_move;
        match open {
            Some(last) => {
                last.lines = [last.lines[0].min(line), last.lines[1].max(line)];
                // Rounding must not move a finding along a steady cut.
                if urgency > last.urgency + 1e-4 {
                    *last = new(last.lines);
                }
            }
            None => {
                if group.kept.len() == MOST_KEPT {
                    let least =
                        (0..MOST_KEPT).rev().min_by(|a, b| group.kept[*a].urgency.total_cmp(&group.kept[*b].urgency));
                    group.kept.remove(least.unwrap_or(0));
                }
                group.kept.push(new([line; 2]));
                group.count += 1;
            }
        }
    }

    /// A rapid ends every stretch.
    pub(super) fn end_stretches(&mut self) {
        self.0.iter_mut().for_each(|group| group.last_move = None);
    }

    /// The worst first.
    pub(crate) fn groups(&self) -> Vec<&Group> {
        sorted_by(&self.0, |group| -group.worst().urgency)
    }

    pub(crate) fn worst_first(&self) -> Vec<Finding> {
        sorted_by(self.groups().into_iter().flat_map(|group| group.kept.iter().cloned()), |finding| -finding.urgency)
    }

    pub(crate) fn verdict(&self) -> Verdict {
        self.0.iter().map(|group| group.worst().verdict).max().unwrap_or(Verdict::Ok)
    }
}
