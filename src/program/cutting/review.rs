//! What is judged once for each tool, at its most telling moment: chatter, and a chip or a speed that is too low.

use super::Simulation;
use super::findings::{At, Kind};
use super::rig::{Judged, Rig};
use super::steady::Steady;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity;

/// Chatter is judged at up to this many of a tool's speeds.
const MOST_SPEEDS: usize = 6;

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
    }
}

fn assumed_stickout(rig: &Rig) -> Option<String> {
    let stickout = rig.fields.given_number("stickout").filter(|_| rig.is_stickout_assumed)?;
    Some(format!("{} stick-out", Quantity::Length.show(stickout, rig.fields.units())))
}
