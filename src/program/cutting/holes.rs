//! A drill, a reamer or a tap that feeds along its axis. It gets the verdict of the Holes view, against the hole that the
//! stock has at that moment.

use super::Simulation;
use super::bore::Bore;
use super::findings::{FindingKind, Findings, OnMove, ProgramFault};
use super::hole_rig::{HoleRig, JudgedStroke, Stroke};
use super::outcome::{Figures, Stretch};
use super::steady::SteadyCut;
use crate::advice::check::{Code, Verdict};
use crate::advice::concern::Reason;
use crate::fields::choices::{HoleToolType, Pecking};
use crate::fields::quantity::round_to;
use crate::math::Vec2;
use crate::operations::holes::pecks::Pecks;
use crate::operations::holes::pilot::Pilot;
use crate::program::motion::{Move, Place, Role, Z, in_plan};

/// In mm: a move that strays no further from its axis is straight down, and less metal than this is none.
const SAME_AXIS: f64 = 0.002;
const NO_METAL: f64 = 0.03;
/// A hole of less than this share of a tap or a reamer is no hole for it, but a spot or a mistake.
const NO_HOLE: f64 = 0.4;
/// A floating holder takes up a way out that differs from the way in by this share.
const OUT_OF_STEP: f64 = 0.06;
/// In diameters: a drill that cuts so far with one side alone is pushed off its axis.
const LOPSIDED: f64 = 0.5;
/// On the scale of a check's urgency: among the cautions.
const CARBIDE_URGENCY: f64 = 2.5;

/// The hole that a drill is in, from one of its pecks to the next.
#[derive(Clone, Copy)]
pub(super) struct OpenHole {
    tool: u32,
    axis: Vec2,
    surface: f64,
    /// The height of the hole's bottom, now and when the drill was last out of it.
    bottom: f64,
    cleared_at: f64,
}

/// What the stock shows of one stroke.
struct Sounding {
    stroke: Stroke,
    surface: f64,
    /// The height of the tip when it first meets metal.
    entry: f64,
    /// True for a drill on an edge, on a steep slope or beside another hole.
    is_lopsided: bool,
}

impl Simulation {
    /// Its ends, if it is a hole tool's move along its axis. From an unknown height it comes through the top.
    pub(super) fn along_axis(&self, cut: &Move) -> Option<(Place, Place)> {
        self.hole_rigs.get(&cut.tool).filter(|_| cut.arc.is_none() && cut.role != Role::BackBoring)?;
        let to = cut.to.known()?;
        let from_top = || cut.from.is_plumb_with(cut.to).then(|| [to[0], to[1], to[Z].max(self.block.max[Z])]);
        let from = cut.from.known().or_else(from_top)?;
        ((in_plan(to) - in_plan(from)).length() < SAME_AXIS).then_some((from, to))
    }

    /// After any move. A drill that has come out of its hole has empty flutes.
    pub(super) fn follow_open_hole(&mut self, motion: &Move) {
        if let Some(open) = &mut self.open_hole
            && motion.to.z().is_none_or(|z| z >= open.surface)
        {
            open.cleared_at = open.bottom;
        }
    }

    pub(super) fn feed_along_axis(&mut self, at: OnMove, from: Place, to: Place) {
        let cut = at.motion;
        self.settle_all();
        self.memory.forget_contact();
        let sounding = if to[Z] < from[Z] { self.sound(cut, from, to) } else { None };
        let share_in_air = sounding.as_ref().map_or(1.0, |sounding| (from[Z] - sounding.entry) / (from[Z] - to[Z]));
        self.outcome.tools.entry(cut.tool).or_default().air_seconds += share_in_air * cut.seconds();
        if share_in_air > 0.0 {
            self.outcome.add(Stretch::unloaded(share_in_air, 1.0));
        }
        match sounding {
            Some(sounding) => self.cut_hole(at, &sounding),
            None => self.check_idle_tap(at, from, to),
        }
        if let (Some(stock), Some(rig)) = (self.stocks.get_mut(&cut.frame), self.rigs.get(&cut.tool)) {
            self.outcome.moves[at.index].volume += stock.cut(from, to, rig.body_index);
        }
    }

    /// `None` if the tool meets no metal.
    fn sound(&mut self, cut: &Move, from: Place, to: Place) -> Option<Sounding> {
        let tool = self.hole_rigs.get(&cut.tool)?.tool;
        let bore = Bore { stock: self.stocks.get(&cut.frame)?, axis: in_plan(to), radius: 0.5 * tool.diameter };
        let underside = bore.underside();
        let lowest = to[Z].max(underside);
        let top = bore.top_of_metal();
        if top < lowest + NO_METAL {
            return None;
        }
        let is_same = |open: &OpenHole| open.tool == cut.tool && (open.axis - bore.axis).length() < SAME_AXIS;
        let open = self.open_hole.filter(is_same);
        let surface = open.map_or_else(|| bore.surface(), |open| open.surface);
        let mut pilot = Pilot::default();
        let entry = if tool.kind.has_point() {
            pilot.diameter = bore.free_diameter(to[Z]);
            // A point meets a pilot's edge with its lip.
            let at_edge = top - tool.lead() * pilot.diameter / tool.diameter;
            open.map_or(at_edge, |open| open.bottom.min(at_edge))
        } else {
            // Halfway down, a spot's chamfer and a drill's cone are both out of the way.
            pilot.diameter = bore.free_diameter(0.5 * (lowest + surface));
            pilot.depth = Some(surface - bore.floor(pilot.diameter).unwrap_or(f64::NEG_INFINITY).max(underside));
            top
        };
        let entry = Some(entry.min(from[Z])).filter(|entry| *entry > to[Z] + SAME_AXIS)?;
        let cleared_at = open.map_or(entry, |open| open.cleared_at);
        let goes_through =
            to[Z] + tool.lead() <= underside || !tool.kind.has_point() && bore.floor(pilot.diameter).is_none();
        self.open_hole = tool.kind.has_point().then_some(OpenHole {
            tool: cut.tool,
            axis: bore.axis,
            surface,
            bottom: to[Z],
            cleared_at,
        });
        // The holes of a pattern are then alike to the last digit, and are judged once.
        let rounded = |length: f64| round_to(length, 4);
        let (kind, run) = match cleared_at - entry {
            ..NO_METAL => (Pecking::Clear, cleared_at - lowest),
            _ => (Pecking::Break, entry - lowest),
        };
        let stroke = Stroke {
            tip_depth: rounded(surface - to[Z]),
            thickness: (goes_through && to[Z] < underside).then(|| rounded(surface - underside)),
            pilot: Pilot {
                diameter: rounded(pilot.diameter),
                depth: pilot.depth.map(|depth| if goes_through { f64::INFINITY } else { rounded(depth) }),
                ..pilot
            },
            pecks: Pecks { kind, depth: rounded(run), ..Pecks::NONE },
            rpm: cut.rpm.abs(),
            feed: cut.feed,
        };
        let is_lopsided = tool.kind == HoleToolType::Drill && bore.unevenness(lowest) > LOPSIDED * tool.diameter;
        Some(Sounding { stroke, surface, entry, is_lopsided })
    }

    fn cut_hole(&mut self, at: OnMove, sounding: &Sounding) {
        let cut = at.motion;
        let stroke = &sounding.stroke;
        let Some(rig) = self.hole_rigs.get(&cut.tool) else { return };
        let findings = &mut self.outcome.findings;
        let depth = stroke.tip_depth.min(sounding.surface - self.block.min[Z]);
        let mut stretch = Stretch { steady: Some(SteadyCut::plunge(depth)), ..Stretch::unloaded(1.0, 1.0) };
        if cut.rpm == 0.0 {
            findings.spindle_off(at);
            return self.outcome.add(Stretch { verdict: Verdict::Over, ..stretch });
        }
        stretch.verdict = note_direction(findings, at, rig);
        if sounding.is_lopsided {
            let message = "Only one side of the drill meets metal, which bends it. Mill this hole, or a flat for it.";
            findings.fault(at, ProgramFault::OneSided, Verdict::Caution, 0.0, || message.into());
            stretch.verdict = stretch.verdict.max(Verdict::Caution);
        }
        let has_no_hole = !rig.tool.kind.has_point() && stroke.pilot.diameter < NO_HOLE * rig.tool.diameter;
        if has_no_hole {
            let message = || {
                format!("The {} goes into solid metal: no hole is there for it. Drill it first.", rig.tool.kind.noun())
            };
            findings.fault(at, ProgramFault::NoPilot, Verdict::Over, 1.0, message);
            stretch.verdict = Verdict::Over;
        }
        self.last_stroke.take_if(|(tool, last, _)| *tool != cut.tool || last != stroke);
        let (.., judged) = self.last_stroke.get_or_insert_with(|| (cut.tool, *stroke, rig.judge(stroke)));
        let Some(judged) = judged else {
            findings.unjudged(
                at,
                "This tap's thread is not known, so its feed and its hole are not checked. Give the thread.",
            );
            return self.outcome.add(stretch);
        };
        stretch.verdict = stretch.verdict.max(note_findings(findings, at, judged, has_no_hole));
        let loads = judged.hole.loads().filter(|_| !has_no_hole);
        stretch.figures = Figures {
            chip: if has_no_hole { 0.0 } else { judged.hole.chip() as f32 },
            force: loads.map_or(0.0, |loads| loads.thrust as f32),
            power: loads.map_or(0.0, |loads| loads.power as f32),
            engagement: 360.0,
        };
        let tool = self.outcome.tools.entry(cut.tool).or_default();
        tool.peaks = tool.peaks.max(stretch.figures);
        tool.is_blind |= judged.assessment.is_blind;
        tool.unchecked.clone_from(&judged.assessment.unchecked);
        if let Some(thread) = judged.hole.tool.thread.filter(|_| rig.tool.thread.is_none()) {
            tool.assumed = vec![format!("a thread of {}, by its size and its feed", thread.name())];
        }
        self.outcome.add(stretch);
    }

    /// A tap that goes down beside all metal is in a hole that is far too large. One that comes up must keep in step.
    fn check_idle_tap(&mut self, at: OnMove, from: Place, to: Place) {
        let cut = at.motion;
        let Some(rig) = self.hole_rigs.get(&cut.tool).filter(|rig| rig.tool.kind.is_tap()) else { return };
        let Some(stock) = self.stocks.get(&cut.frame) else { return };
        let findings = &mut self.outcome.findings;
        if to[Z] < from[Z] {
            if !stock.is_missed(from, to, 0.0) {
                let message =
                    || "The tap meets no metal. Its hole is larger than the tap, or it is in the wrong place.".into();
                findings.fault(at, ProgramFault::NoPilot, Verdict::Caution, 0.0, message);
            }
            return;
        }
        let bore = Bore { stock, axis: in_plan(to), radius: 0.5 * rig.tool.diameter };
        let way_in = self.reading.moves[..at.index].last().filter(|last| !last.is_rapid() && last.tool == cut.tool);
        let Some(way_in) = way_in.filter(|_| cut.role != Role::Tapping && bore.top_of_metal() > from[Z] + NO_METAL)
        else {
            return;
        };
        let ratio = (cut.feed / cut.rpm) / (way_in.feed / way_in.rpm);
        if (ratio + 1.0).abs() > OUT_OF_STEP || ratio.is_nan() {
            let message = || "The tap must come out as it went in, with the spindle reversed.".into();
            findings.note(
                at,
                FindingKind::Concern(Reason::TapFeed),
                Verdict::Over,
                Verdict::Over.urgency() + 0.9,
                message,
            );
        }
    }
}

/// Returns its verdict.
fn note_direction(findings: &mut Findings, at: OnMove, rig: &HoleRig) -> Verdict {
    let is_reversed = at.motion.rpm < 0.0;
    let message = match rig.tool.thread.map(|thread| thread.is_left_hand) {
        Some(true) if !is_reversed => "This left-hand tap turns forwards. Use G74.",
        Some(false) if is_reversed => {
            "This tap turns backwards. Use G84 and M3, or add LH to its thread if it is left-handed."
        }
        None if is_reversed => {
            findings.reversed(at);
            return Verdict::Caution;
        }
        _ => return Verdict::Ok,
    };
    findings.fault(at, ProgramFault::Reversed, Verdict::Over, 1.0, || message.into());
    Verdict::Over
}

/// Returns the worst verdict among them. Without a hole, its size and its torque are beside the point.
fn note_findings(findings: &mut Findings, at: OnMove, judged: &JudgedStroke, has_no_hole: bool) -> Verdict {
    let assessment = &judged.assessment;
    let has_point = assessment.hole_tool.is_some_and(HoleToolType::has_point);
    let mut worst = Verdict::Ok;
    for check in assessment.checks.iter().take_while(|check| check.verdict() > Verdict::Ok) {
        let message = || assessment.in_words(check);
        match check.code {
            Code::Rpm | Code::Feed | Code::Speed => findings.failed_check(at, check, message),
            _ if has_no_hole => continue,
            Code::Thread | Code::Stock | Code::Bottom => {
                findings.fault(at, ProgramFault::NoPilot, check.verdict(), 0.0, message)
            }
            Code::Chip if has_point && !check.is_too_low() => {
                findings.fault(at, ProgramFault::Drill, check.verdict(), check.share(), message);
            }
            _ => findings.failed_check(at, check, message),
        }
        worst = worst.max(check.verdict());
    }
    for concern in &assessment.concerns {
        findings
            .note(at, FindingKind::Concern(concern.reason), concern.verdict, concern.urgency(), || concern.in_words());
        worst = worst.max(concern.verdict);
    }
    if judged.needs_carbide {
        let message = || "This speed suits carbide, and would burn HSS. Give the tool's material.".into();
        findings.note(at, FindingKind::Limit(Code::Speed), Verdict::Caution, CARBIDE_URGENCY, message);
        worst = worst.max(Verdict::Caution);
    }
    worst
}
