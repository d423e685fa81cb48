//! What is judged once for each tool, at its most telling moment: chatter, a chip or a speed that is too low, and the
//! concerns about its set-up.

use super::Simulation;
use super::findings::{At, Kind};
use super::rig::{Judged, Rig};
use super::steady::Steady;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity;
use crate::program::tools::Work;
use std::f64::consts::PI;

/// Chatter is judged at up to this many of a tool's speeds, and once more for all the rest.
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
    /// For each reason and field, the first moment with its worst verdict.
    concerns: Vec<Noticed>,
}

struct Noticed {
    concern: Concern,
    index: usize,
    share: f64,
}

/// A plunge or a helix that needs an edge where the tool has none. No steady cut holds either path.
fn core_under_tool(at: At, judged: &Judged) -> Option<Concern> {
    let centre = judged.assessment.blind_centre.filter(|_| judged.steady.ramp > 0.0)?;
    let as_plunge = centre.in_plunge(judged.innermost);
    if judged.steady.is_plunge() {
        return as_plunge;
    }
    // A shorter arc is a corner of a ramp.
    let orbit = at.one.arc.as_ref().filter(|arc| arc.is_in_plan() && arc.turn.abs() > 0.99 * PI)?;
    as_plunge.and_then(|_| centre.in_helix(orbit.radius(), judged.assessment.units))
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
    fn notice(&mut self, at: At, concern: &Concern) {
        let is_same = |known: &Noticed| (known.concern.reason, known.concern.field) == (concern.reason, concern.field);
        if !self.concerns.iter().any(|known| is_same(known) && known.concern.verdict >= concern.verdict) {
            self.concerns.retain(|known| !is_same(known));
            self.concerns.push(Noticed { concern: concern.clone(), index: at.index, share: at.share });
        }
    }

    pub(super) fn offer(&mut self, at: At, judged: &Judged) {
        let concerns = judged.assessment.concerns.iter();
        concerns.chain(&core_under_tool(at, judged)).for_each(|concern| self.notice(at, concern));
        let (steady, rpm) = (&judged.steady, at.one.rpm);
        offer(&mut self.thickest, if steady.ramp > 0.0 { 0.0 } else { judged.moment.chip }, at, judged);
        if steady.is_plunge() {
            return;
        }
        let speed = judged.assessment.checks.iter().find(|check| check.code == Code::Speed);
        offer(&mut self.widest, speed.map_or(0.0, |speed| speed.needed), at, judged);
        let place = self.heaviest.iter().position(|(known, _)| *known == rpm).unwrap_or_else(|| {
            if self.heaviest.len() <= MOST_SPEEDS {
                self.heaviest.push((rpm, [None, None]));
            }
            self.heaviest.len() - 1
        });
        let [most_edge, deepest] = &mut self.heaviest[place].1;
        offer(most_edge, f64::from(steady.depth) * judged.engagement, at, judged);
        offer(deepest, f64::from(steady.depth) + 1e-6 * judged.engagement, at, judged);
    }
}

impl Simulation {
    fn note_concern(&mut self, Noticed { concern, index, share }: &Noticed) {
        let at = At { index: *index, one: &self.reading.moves[*index], share: *share };
        let kind = Kind::Concern(concern.reason);
        self.outcome.findings.note(at, kind, concern.verdict, concern.urgency(), || concern.in_words());
    }

    /// A drill is not judged as a mill, but its material and its machine must still make sense.
    fn concerns_of_drills(&self) -> Vec<Noticed> {
        let mut noticed = Vec::new();
        for (number, rig) in self.rigs.iter().filter(|(_, rig)| rig.work == Work::Drilling) {
            let mut moves = self.reading.moves.iter().zip(&self.outcome.moves);
            let Some(index) = moves.position(|(path, cut)| path.tool == *number && cut.volume > 0.0) else { continue };
            let applies = |concern: &&Concern| concern.reason != Reason::Tool && !concern.reason.is_of_modes();
            let concerns = rig.shop.concerns.iter().filter(applies);
            noticed.extend(concerns.map(|concern| Noticed { concern: concern.clone(), index, share: 1.0 }));
        }
        noticed
    }

    pub(super) fn review(&mut self) {
        self.concerns_of_drills().iter().for_each(|noticed| self.note_concern(noticed));
        for (number, highlights) in std::mem::take(&mut self.highlights) {
            highlights.concerns.iter().for_each(|noticed| self.note_concern(noticed));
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
            let may_chatter =
                [Key::XFrequency, Key::SpindleClass, Key::TestCuts].iter().any(|&key| rig.fields.has(key));
            let heaviest =
                highlights.heaviest.iter().flat_map(|(_, moments)| moments.iter().flatten()).filter(|_| may_chatter);
            let judged = heaviest.map(|own| {
                let fields = own.steady.fields(&rig.fields, &rig.body, &self.reading.moves[own.index])?.ok()?;
                let assessment =
                    Assessment::of(&fields, Process::Milling).ok().filter(|found| found.chatter.is_some())?;
                note(own, &assessment, Code::Chatter);
                (!assessment.unchecked.contains(&Code::Chatter)).then_some(())
            });
            let judged: Vec<Option<()>> = judged.collect();
            if !judged.is_empty() && judged.iter().all(Option::is_some) && highlights.heaviest.len() <= MOST_SPEEDS {
                unchecked.retain(|code| *code != Code::Chatter);
            }
            if rig.fields.has(Key::FluteLength) {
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
    let stickout = rig.fields.given_number(Key::Stickout).filter(|_| rig.is_stickout_assumed)?;
    Some(format!("{} stick-out", Quantity::Length.show(stickout, rig.fields.units())))
}
