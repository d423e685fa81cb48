//! Every check of one cut, and the verdict that follows. Nothing else makes the verdict on a cut.

mod duty;
mod hole;
mod milling;
mod speeds;
mod turning;

use super::basis::Basis;
use super::chatter::Chatter;
use super::check::{Check, Code, Verdict};
use super::concern::{Concern, Reason};
use super::descent::BlindCentre;
use super::moment::Moment;
use super::usual::Usual;
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::{BarMaterial, HoleToolType, Process, TurningKind};
use crate::fields::drills::Drill;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, refusal};
use crate::force::law::Law;
use crate::force::resistance::Resistance;
use crate::math::sorted_by;
use crate::operations::milling::analyze;
use crate::operations::{Machining, Operation};

pub(super) use turning::{SMALL_LATHE_SPEED, insert_depth};

/// Without a radial coefficient the force may be this much larger.
const WITHOUT_RADIAL: f64 = 1.4;

#[derive(Clone, Debug)]
pub(crate) struct Assessment {
    pub process: Process,
    /// The most urgent first.
    pub checks: Vec<Check>,
    /// What else withholds green, the worst first.
    pub concerns: Vec<Concern>,
    pub unchecked: Vec<Code>,
    pub assumed: Vec<Assumption>,
    pub blind_centre: Option<BlindCentre>,
    /// True for a saw, whose slit is as wide as `ap` and as deep as `ae`.
    pub is_sawing: bool,
    pub usual: Option<Usual>,
    pub chatter: Option<Chatter>,
    /// False if the tool misses the stock.
    pub is_cutting: bool,
    /// True if so little is known that the cut cannot be called safe.
    pub is_blind: bool,
    /// True if the tool descends.
    pub descends: bool,
    /// True if the deflection is the work's, and not the tool's.
    pub bends_work: bool,
    pub lathe_operation: Option<TurningKind>,
    pub hole_tool: Option<HoleToolType>,
    pub units: Units,
}

/// What stands in for a field that was not given. Lengths are in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Assumption {
    Stickout(f64),
    Shank(f64),
    AllowedDeflection(f64),
    StraightFlutes,
    Overhang(f64),
    Bar(f64, BarMaterial),
    BladeOverhang(f64),
    /// In rpm.
    SpeedLimit(f64),
    HoleDepth(f64),
    /// The hole before a tap or a reamer.
    Pilot(Drill),
    PilotDepth(f64),
}

impl Assumption {
    /// True for a size that an operator must check.
    pub(crate) fn is_size(self) -> bool {
        !matches!(self, Self::AllowedDeflection(_) | Self::StraightFlutes | Self::SpeedLimit(_))
    }
}

/// Which of the checks that suit only some cuts this one ought to have.
#[derive(Clone, Copy, Default)]
struct Applies {
    /// The tool has a point or a thin disc.
    point: bool,
    ramp: bool,
    hole: Option<HoleToolType>,
}

impl Assessment {
    pub(crate) fn of(values: &Values, process: Process) -> Result<Self> {
        let Operation { machining, conditions } = Operation::read(values, process)?;
        match machining {
            Machining::Milling { tool, cut } => {
                let basis = Basis::of_mill(&tool, conditions, values)?;
                let cut = cut.exact();
                let moment = Moment::of(&cut, &analyze(&cut));
                Ok(Self::of_moment(&basis, &tool, &cut, &moment, Chatter::of(values, process)?))
            }
            Machining::Turning { tool, cut } => {
                Self::turning(Basis::new(conditions, values, process)?, &tool, &cut, values)
            }
            Machining::Holes(hole) => Ok(Self::hole(&Basis::of_hole(conditions, hole.role), &hole)),
        }
    }

    pub(crate) fn verdict(&self) -> Verdict {
        let of_checks = self.closest().map_or(Verdict::Ok, Check::verdict);
        let worst = self.concerns.iter().map(|concern| concern.verdict).fold(of_checks, Verdict::max);
        if self.is_blind { worst.max(Verdict::Caution) } else { worst }
    }

    /// The limit that is furthest exceeded, or else nearest.
    pub(crate) fn closest(&self) -> Option<&Check> {
        self.checks.first()
    }

    /// That of one check, which is ok if it was not made.
    pub(crate) fn verdict_of(&self, code: Code) -> Verdict {
        self.checks.iter().find(|check| check.code == code).map_or(Verdict::Ok, Check::verdict)
    }

    /// The concern that the verdict names, unless a check matters more. A tool that may break always does.
    pub(crate) fn leading_concern(&self) -> Option<&Concern> {
        let concern = self.concerns.first()?;
        let matters_more = |check: &Check| {
            check.verdict() > concern.verdict || check.code.breaks_tool() && check.verdict() == concern.verdict
        };
        if self.closest().is_some_and(matters_more) { None } else { Some(concern) }
    }

    pub(crate) fn has_concern(&self, reason: Reason) -> bool {
        self.concerns.iter().any(|concern| concern.reason == reason)
    }

    /// True if nothing that follows from the modes can be trusted.
    pub(crate) fn distrusts_modes(&self) -> bool {
        self.concerns.iter().any(|concern| concern.reason.is_of_modes())
    }

    /// Why no speed, feed or depth can be advised for this set-up, if none can.
    pub(crate) fn forbids_advice(&self) -> Option<Error> {
        let no_cut = |key, why: String| refusal(key, format!("no cut fits. {why}"));
        let forbids = |concern: &&Concern| concern.verdict == Verdict::Over || concern.reason == Reason::Coefficients;
        if let Some(concern) = self.concerns.iter().find(forbids) {
            return Some(no_cut(concern.field, concern.in_words()));
        }
        let arbor = self.checks.iter().find(|check| check.code == Code::Arbor && check.verdict() == Verdict::Over)?;
        Some(no_cut(Key::Ae, self.in_words(arbor)))
    }

    /// What forbids offering this cut to anybody, in words: something that is over, or a tool that may break.
    pub(crate) fn objection(&self) -> Option<String> {
        let objects = |check: &&Check| match check.code {
            code if code.breaks_tool() => check.verdict() > Verdict::Ok,
            _ => check.verdict() == Verdict::Over,
        };
        if let Some(check) = self.checks.iter().find(objects) {
            return Some(self.finding(check));
        }
        let concern = self.concerns.iter().find(|concern| concern.verdict == Verdict::Over)?;
        Some(concern.finding.clone())
    }

    pub(super) fn length(&self, value: f64) -> String {
        Quantity::Length.show(value, self.units)
    }
}

/// How many times as large as this law says the real force may be.
fn uncertainty(law: &Resistance) -> f64 {
    if let Some(estimate) = law.estimate {
        return estimate.range[1];
    }
    let has_radial = law.knows_radial() && !matches!(law.law, Law::Linear { krc: 0.0, kre: 0.0, .. });
    if has_radial { 1.0 } else { WITHOUT_RADIAL }
}

/// Whatever applies to a cut and has no check.
fn unchecked(checks: &[Check], chatter: Option<Chatter>, applies: Applies) -> Vec<Code> {
    let is_missing = |&code: &Code| {
        let has_check = checks.iter().any(|check| check.code == code);
        match code {
            // These arise only in some cuts, so their absence is no gap.
            Code::ChipLoad | Code::Clearance | Code::Reach | Code::Whirl | Code::Arbor => false,
            Code::Buckling | Code::Thread | Code::Stock | Code::Bottom | Code::Blade => false,
            Code::Twist | Code::HoleDepth => applies.hole.is_some() && !has_check,
            // A hole guides its tool, which is twisted and not bent.
            Code::Deflection | Code::Stress | Code::Chatter if applies.hole.is_some() => false,
            Code::FluteLength if applies.hole.is_some_and(|tool| tool != HoleToolType::Drill) => false,
            // A tap's chip follows from its thread.
            Code::Chip if applies.hole.is_some_and(HoleToolType::is_tap) => false,
            Code::Point => applies.point && !has_check,
            Code::Ramp => applies.ramp && !has_check,
            // An estimate or a test cut can speak against a cut, but only modes can speak for it.
            Code::Chatter => {
                chatter.is_none_or(|chatter| chatter.by_modes.is_none() && chatter.check().verdict() != Verdict::Over)
            }
            Code::Rpm | Code::Feed | Code::Power | Code::Torque | Code::Force => !has_check,
            Code::Deflection | Code::Stress | Code::FluteLength | Code::Chip | Code::Speed => !has_check,
        }
    };
    Code::ALL.iter().copied().filter(is_missing).collect()
}

fn most_urgent_first(checks: Vec<Check>) -> Vec<Check> {
    sorted_by(checks, |check| -check.urgency())
}

fn worst_first(mut concerns: Vec<Concern>) -> Vec<Concern> {
    // Stiffness that is in another unit is too much for the beam as well, and is named once.
    let mut has_named_modes = false;
    concerns.retain(|concern| {
        let is_repeat = concern.reason == Reason::Modes && has_named_modes;
        has_named_modes |= concern.reason == Reason::Modes;
        !is_repeat
    });
    sorted_by(concerns, |concern| -concern.urgency())
}
