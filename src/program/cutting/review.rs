//! What is judged once, after the last move: chatter, a chip or a speed that is too low, and where the stock cannot see.

use super::Simulation;
use super::findings::{At, Fault, Kind};
use super::rig::{Judged, Rig};
use super::steady::Steady;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::error::Warning;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity;
use crate::program::motion::{Move, Z};
use crate::program::tools::Work;

/// Chatter is judged at up to this many of a tool's speeds.
const MOST_SPEEDS: usize = 6;
/// The mm by which a tool's full diameter usually passes through the stock.
const THROUGH: f64 = 1.0;

#[derive(Clone)]
struct Highlight {
    size: f64,
    index: usize,
    share: f64,
    steady: Steady,
    assessment: Assessment,
}

/// One tool's moments that stand out.
#[derive(Default)]
pub(super) struct Highlights {
    /// Apart from ramps and plunges, unless it has nothing else.
    thickest: Option<Highlight>,
    widest: Option<Highlight>,
    /// For each spindle speed: the most edge in metal, and the deepest cut.
    heaviest: Vec<(f64, [Option<Highlight>; 2])>,
}

fn offer(best: &mut Option<Highlight>, size: f64, at: At, judged: &Judged) {
    if best.as_ref().is_none_or(|best| size > best.size) {
        *best = Some(Highlight {
            size,
            index: at.index,
            share: at.share,
            steady: judged.steady,
            assessment: judged.assessment.clone(),
        });
    }
}

impl Highlights {
    pub(super) fn offer(&mut self, at: At, judged: &Judged) {
        let (steady, rpm) = (&judged.steady, at.one.rpm);
        offer(&mut self.thickest, if steady.ramp > 0.0 { 0.0 } else { judged.moment.chip }, at, judged);
        if steady.is_plunge() {
            return;
        }
        let speed = judged.assessment.checks.iter().find(|check| check.code == Code::Speed);
        offer(&mut self.widest, speed.map_or(0.0, |speed| speed.needed), at, judged);
        if self.heaviest.len() < MOST_SPEEDS && self.heaviest.iter().all(|(own, _)| *own != rpm) {
            self.heaviest.push((rpm, [None, None]));
        }
        if let Some((_, [most_edge, deepest])) = self.heaviest.iter_mut().find(|(own, _)| *own == rpm) {
            offer(most_edge, f64::from(steady.depth) * judged.engagement, at, judged);
            offer(deepest, f64::from(steady.depth) + 1e-6 * judged.engagement, at, judged);
        }
    }
}

impl Simulation {
    pub(super) fn review(&mut self) {
        for (number, highlights) in std::mem::take(&mut self.highlights) {
            let (Some(rig), Some(thickest)) = (self.rigs.get(&number), &highlights.thickest) else { continue };
            let findings = &mut self.outcome.findings;
            let mut note = |own: &Highlight, assessment: &Assessment, code: Code| {
                let is_news =
                    |check: &&Check| check.verdict() > Verdict::Ok && (check.is_too_low() || code == Code::Chatter);
                for check in assessment.checks.iter().filter(|check| check.code == code).filter(is_news) {
                    let at = At { index: own.index, one: &self.reading.moves[own.index], share: own.share };
                    let lead = if code == Code::Chip { "This is the tool's thickest chip. " } else { "" };
                    findings.note(at, Kind::of(check), check.verdict(), check.urgency(), || {
                        format!("{lead}{}", assessment.in_words(check))
                    });
                }
            };
            if thickest.size > 0.0 {
                note(thickest, &thickest.assessment, Code::Chip);
            }
            highlights.widest.iter().for_each(|widest| note(widest, &widest.assessment, Code::Speed));

            let mut unchecked = thickest.assessment.unchecked.clone();
            let may_chatter = ["xFrequency", "spindleClass", "testCuts"].iter().any(|key| rig.fields.has(key));
            let heaviest =
                highlights.heaviest.iter().flat_map(|(_, moments)| moments.iter().flatten()).filter(|_| may_chatter);
            let judged = heaviest.map(|own| {
                let fields = own.steady.fields(&rig.fields, &rig.body, &self.reading.moves[own.index])?.ok()?;
                let assessment =
                    Assessment::of(&fields, Process::Milling).ok().filter(|found| found.chatter.is_some())?;
                note(own, &assessment, Code::Chatter);
                Some(())
            });
            let judged: Vec<Option<()>> = judged.collect();
            if !judged.is_empty() && judged.iter().all(Option::is_some) && highlights.heaviest.len() < MOST_SPEEDS {
                unchecked.retain(|code| *code != Code::Chatter);
            }
            if rig.fields.has("fluteLength") {
                unchecked.retain(|code| *code != Code::FluteLength);
            }

            let tool = self.outcome.tools.entry(number).or_default();
            (tool.level_chip, tool.usual_chip) =
                (thickest.size, thickest.assessment.usual.map(|usual| usual.chip.high));
            (tool.unchecked, tool.is_blind) = (unchecked, thickest.assessment.is_blind);
            tool.assumed = assumed_stickout(rig).into_iter().chain(thickest.assessment.assumed_in_words()).collect();
        }
        self.note_holders();
        self.note_depths();
        self.note_departures();
        if self.rigs.iter().any(|(number, rig)| rig.work == Work::Drilling && self.outcome.tools.contains_key(number)) {
            let message = "Drills are checked against the machine only. Their torque is an estimate, their thrust is too low, and their strength is not judged.";
            self.outcome.warnings.push(Warning::new("drilling", message));
        }
    }

    /// A cut goes a little through the stock. Further down lie the table, the vice or the spoilboard.
    fn note_depths(&mut self) {
        let stock = self.reading.stock;
        for (index, one) in
            self.reading.moves.iter().enumerate().filter(|(_, one)| self.stocks.contains_key(&one.frame))
        {
            let Some(rig) = self.rigs.get(&one.tool) else { continue };
            let below = stock.min[Z] - one.to[Z];
            if below > THROUGH + rig.body.rim {
                let message = || {
                    format!(
                        "The tip goes {} below the stock's underside. Is there room?",
                        Quantity::Length.show(below, rig.fields.units())
                    )
                };
                self.outcome.findings.fault(
                    At { index, one, share: 1.0 },
                    Fault::BelowStock,
                    Verdict::Caution,
                    below,
                    message,
                );
            }
        }
    }

    fn note_departures(&mut self) {
        let (moves, mut index) = (&self.reading.moves, 0);
        for departure in self.reading.departures.iter().filter(|departure| departure.height < self.reading.stock.max[Z])
        {
            index += moves[index..].iter().position(|one| one.line == departure.after).unwrap_or(0);
            let one = Move { line: departure.line, ..moves[index].clone() };
            let message = "It leaves sideways for home, or for the machine's coordinates, while the tip is below the stock's top. Retract Z first.";
            if self.stocks.contains_key(&one.frame) {
                self.outcome.findings.fault(
                    At { index, one: &one, share: 1.0 },
                    Fault::Unjudged,
                    Verdict::Caution,
                    1.0,
                    || message.into(),
                );
            }
        }
    }

    /// The stock knows nothing of holders, but a tip that goes deeper than the stick-out brings one below the top.
    fn note_holders(&mut self) {
        for (number, rig) in &self.rigs {
            let Some(stickout) = rig.fields.given_number("stickout").filter(|stickout| *stickout < rig.deepest) else {
                continue;
            };
            let is_too_deep = |one: &Move| one.tool == *number && self.reading.stock.max[Z] - one.to[Z] > stickout;
            let Some(index) = self.reading.moves.iter().position(is_too_deep) else { continue };
            let [deepest, stickout] =
                [rig.deepest, stickout].map(|size| Quantity::Length.show(size, rig.fields.units()));
            let message = || {
                format!(
                    "The tip goes {deepest} below the stock's top and the tool sticks out {stickout}, so the holder may meet the work."
                )
            };
            let at = At { index, one: &self.reading.moves[index], share: 1.0 };
            self.outcome.findings.note(at, Kind::Limit(Code::Reach), Verdict::Caution, 2.9, message);
        }
    }
}

fn assumed_stickout(rig: &Rig) -> Option<String> {
    let stickout = rig.fields.given_number("stickout").filter(|_| rig.is_stickout_assumed)?;
    Some(format!("{} stick-out", Quantity::Length.show(stickout, rig.fields.units())))
}
