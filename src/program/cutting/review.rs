//! What is judged once for each tool, at its most telling moment: chatter, a chip or a speed that is too low, and the
//! concerns about its set-up.

use super::Simulation;
use super::findings::{FindingKind, Findings, OnMove, PathPoint};
use super::rig::{JudgedContact, Rig};
use super::steady::SteadyCut;
use crate::advice::assess::Assessment;
use crate::advice::check::{Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity;
use crate::program::motion::Move;
use crate::program::tools::Work;
use std::f64::consts::PI;

/// Chatter is judged at up to this many of a tool's speeds, and once more for all the rest.
const MOST_SPEEDS: usize = 6;
/// A descending arc that turns further than this, nearly half a circle, is a helix. A shorter one is a corner of a ramp.
const LEAST_HELIX: f64 = 0.99 * PI;
/// The mm of depth that a degree of engagement counts for, so that the wider of two cuts as deep is taken.
const WIDER_WINS_TIE: f64 = 1e-6;

/// The moment with the highest score so far.
struct Highlight {
    score: f64,
    point: PathPoint,
    steady: SteadyCut,
    assessment: Assessment,
}

/// The moments at one spindle speed that are likeliest to chatter.
struct HeaviestCuts {
    rpm: f64,
    /// With the most edge in metal.
    most_edge: Option<Highlight>,
    deepest: Option<Highlight>,
}

struct NoticedConcern {
    concern: Concern,
    point: PathPoint,
}

/// One tool's moments that stand out.
#[derive(Default)]
pub(super) struct Highlights {
    /// Scored by its chip. Ramps and plunges score zero.
    thickest: Option<Highlight>,
    /// Scored by its cutting speed.
    fastest: Option<Highlight>,
    heaviest: Vec<HeaviestCuts>,
    /// For each reason and field, the first moment with its worst verdict.
    concerns: Vec<NoticedConcern>,
}

/// A plunge or a helix that needs an edge where the tool has none. No steady cut holds either path.
fn core_under_tool(cut: &Move, judged: &JudgedContact) -> Option<Concern> {
    let centre = judged.assessment.blind_centre.filter(|_| judged.steady.ramp > 0.0)?;
    let as_plunge = centre.in_plunge(judged.innermost)?;
    if judged.steady.is_plunge() {
        return Some(as_plunge);
    }
    let orbit = cut.arc.as_ref().filter(|arc| arc.is_in_plan() && arc.turn.abs() > LEAST_HELIX)?;
    centre.in_helix(orbit.radius(), judged.assessment.units)
}

fn keep_best(best: &mut Option<Highlight>, score: f64, at: OnMove, judged: &JudgedContact) {
    if best.as_ref().is_none_or(|best| score > best.score) {
        let assessment = judged.assessment.clone();
        *best = Some(Highlight { score, point: at.point(), steady: judged.steady, assessment });
    }
}

impl Highlights {
    pub(super) fn offer(&mut self, at: OnMove, judged: &JudgedContact) {
        for concern in &judged.assessment.concerns {
            self.notice(at, concern);
        }
        if let Some(concern) = core_under_tool(at.motion, judged) {
            self.notice(at, &concern);
        }
        let level_chip = if judged.steady.ramp > 0.0 { 0.0 } else { judged.moment.chip };
        keep_best(&mut self.thickest, level_chip, at, judged);
        if judged.steady.is_plunge() {
            return;
        }
        let speed = judged.assessment.checks.iter().find(|check| check.code == Code::Speed);
        keep_best(&mut self.fastest, speed.map_or(0.0, |speed| speed.needed), at, judged);
        let depth = f64::from(judged.steady.depth);
        let heaviest = self.heaviest_at(at.motion.rpm);
        keep_best(&mut heaviest.most_edge, depth * judged.engagement, at, judged);
        keep_best(&mut heaviest.deepest, depth + WIDER_WINS_TIE * judged.engagement, at, judged);
    }

    fn notice(&mut self, at: OnMove, concern: &Concern) {
        let is_same =
            |known: &NoticedConcern| known.concern.reason == concern.reason && known.concern.field == concern.field;
        if !self.concerns.iter().any(|known| is_same(known) && known.concern.verdict >= concern.verdict) {
            self.concerns.retain(|known| !is_same(known));
            self.concerns.push(NoticedConcern { concern: concern.clone(), point: at.point() });
        }
    }

    fn heaviest_at(&mut self, rpm: f64) -> &mut HeaviestCuts {
        let known = self.heaviest.iter().position(|cuts| cuts.rpm == rpm);
        if known.is_none() && self.has_each_speed_apart() {
            self.heaviest.push(HeaviestCuts { rpm, most_edge: None, deepest: None });
        }
        let index = known.unwrap_or(self.heaviest.len() - 1);
        &mut self.heaviest[index]
    }

    /// False once the last entry stands for all further speeds.
    fn has_each_speed_apart(&self) -> bool {
        self.heaviest.len() <= MOST_SPEEDS
    }
}

impl Simulation {
    /// After the last move.
    pub(super) fn review(&mut self) {
        for noticed in self.concerns_of_drills() {
            self.note_concern(&noticed);
        }
        for (number, highlights) in std::mem::take(&mut self.highlights) {
            for noticed in &highlights.concerns {
                self.note_concern(noticed);
            }
            self.review_mill(number, &highlights);
        }
    }

    fn note_concern(&mut self, noticed: &NoticedConcern) {
        let concern = &noticed.concern;
        let at = noticed.point.among(&self.reading.moves);
        let kind = FindingKind::Concern(concern.reason);
        self.outcome.findings.note(at, kind, concern.verdict, concern.urgency(), || concern.in_words());
    }

    /// A tool that bores is judged neither as a mill nor as a drill, but its material and its machine must still make sense.
    fn concerns_of_drills(&self) -> Vec<NoticedConcern> {
        let mut noticed = Vec::new();
        for (number, rig) in
            self.rigs.iter().filter(|(number, rig)| rig.work == Work::Drilling && !self.hole_rigs.contains_key(number))
        {
            let mut moves = self.reading.moves.iter().zip(&self.outcome.moves);
            let first_cut = moves.position(|(motion, outcome)| motion.tool == *number && outcome.volume > 0.0);
            let Some(index) = first_cut else { continue };
            for concern in &rig.basis.concerns {
                if concern.reason != Reason::Tool && !concern.reason.is_of_modes() {
                    noticed.push(NoticedConcern { concern: concern.clone(), point: PathPoint { index, share: 1.0 } });
                }
            }
        }
        noticed
    }

    fn review_mill(&mut self, number: u32, highlights: &Highlights) {
        let Some(rig) = self.rigs.get(&number) else { return };
        let Some(thickest) = &highlights.thickest else { return };
        let moves = &self.reading.moves;
        let findings = &mut self.outcome.findings;
        if thickest.score > 0.0 {
            note_too_low(findings, moves, thickest, Code::Chip, "This is the tool's thickest chip. ");
        }
        if let Some(fastest) = &highlights.fastest {
            note_too_low(findings, moves, fastest, Code::Speed, "");
        }
        let is_chatter_checked = review_chatter(findings, moves, rig, highlights);

        let mut unchecked = thickest.assessment.unchecked.clone();
        if is_chatter_checked {
            unchecked.retain(|code| *code != Code::Chatter);
        }
        if rig.fields.has(Key::FluteLength) {
            unchecked.retain(|code| *code != Code::FluteLength);
        }
        let tool = self.outcome.tools.entry(number).or_default();
        tool.level_chip = thickest.score;
        tool.usual_chip = thickest.assessment.usual.map(|usual| usual.chip.high);
        tool.unchecked = unchecked;
        tool.is_blind = thickest.assessment.is_blind;
        tool.assumed = Vec::from_iter(assumed_stickout(rig));
        tool.assumed.extend(thickest.assessment.assumed_in_words());
    }
}

/// Notes a figure that is too low even at its `best`. The message starts with `lead`.
fn note_too_low(findings: &mut Findings, moves: &[Move], best: &Highlight, code: Code, lead: &str) {
    for check in &best.assessment.checks {
        if check.code == code && check.verdict() > Verdict::Ok && check.is_too_low() {
            let message = || format!("{lead}{}", best.assessment.in_words(check));
            findings.failed_check(best.point.among(moves), check, message);
        }
    }
}

/// Notes chatter in a tool's heaviest cuts. True if it could be checked in all of them, and at every speed.
fn review_chatter(findings: &mut Findings, moves: &[Move], rig: &Rig, highlights: &Highlights) -> bool {
    let has_dynamics = rig.fields.has_any(&[Key::XFrequency, Key::SpindleClass, Key::TestCuts]);
    if !has_dynamics || highlights.heaviest.is_empty() {
        return false;
    }
    let mut is_checked = highlights.has_each_speed_apart();
    for heavy in highlights.heaviest.iter().flat_map(|cuts| [&cuts.most_edge, &cuts.deepest]).flatten() {
        let at = heavy.point.among(moves);
        let Some(assessment) = assessment_with_chatter(rig, &heavy.steady, at.motion) else {
            is_checked = false;
            continue;
        };
        for check in assessment.checks.iter().filter(|check| check.code == Code::Chatter) {
            if check.verdict() > Verdict::Ok {
                findings.failed_check(at, check, || assessment.in_words(check));
            }
        }
        is_checked &= !assessment.unchecked.contains(&Code::Chatter);
    }
    is_checked
}

fn assessment_with_chatter(rig: &Rig, steady: &SteadyCut, cut: &Move) -> Option<Assessment> {
    let fields = steady.fields(&rig.fields, &rig.body, cut)?.ok()?;
    Assessment::of(&fields, Process::Milling).ok().filter(|assessment| assessment.chatter.is_some())
}

fn assumed_stickout(rig: &Rig) -> Option<String> {
    let stickout = rig.fields.given_number(Key::Stickout).filter(|_| rig.is_stickout_assumed)?;
    Some(format!("{} stick-out", Quantity::Length.show(stickout, rig.fields.units())))
}
