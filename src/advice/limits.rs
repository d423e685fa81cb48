//! The verdict on a cut, for scripts.

use super::assess::Assessment;
use super::check::{Check, Verdict};
use super::largest::{Headroom, Variable};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use serde::Serialize;

/// How a cut stands against the machine, the tool and what makers publish.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Limits {
    /// That of the worst demand or concern; `caution` at best if the tool's stress, or the usual speed and chip, are not known.
    pub verdict: Verdict,
    /// The closest limit, and what to change.
    pub message: String,
    /// Every limit that was checked, the closest first.
    pub demands: Vec<Demand>,
    /// What else withholds `ok`, the worst first: an input that cannot be right, or a set-up that no figure makes safe.
    pub concerns: Vec<Concern>,
    /// The codes of the limits that could not be checked.
    pub unchecked: Vec<&'static str>,
    /// The defaults that stood in for absent fields, in words.
    pub assumed: Vec<String>,
    /// None of these is over, and each stays well short of breaking the tool. It may earn a caution.
    pub largest: Largest,
    /// The same with room to spare, so that no load earns a caution.
    pub largest_ok: Largest,
}

/// What a cut asks of one limit, in metric units; a stress is in MPa.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Demand {
    /// A stable name for programs to test.
    pub code: &'static str,
    /// The cut's figure. Power and torque are at the motor.
    pub needed: f64,
    /// The figure above which it is over; or, where the cut's is too low, the least that is ok.
    pub limit: f64,
    /// The least and the most that are ok.
    pub ok: [f64; 2],
    /// The verdict by this limit alone.
    pub verdict: Verdict,
    /// The same in plain words.
    pub message: String,
}

/// Something that withholds `ok`, although it is no figure against a limit.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Concern {
    /// A stable name for programs to test.
    pub code: &'static str,
    /// The key of the field to look at first.
    pub field: &'static str,
    /// `caution` or `over`.
    pub verdict: Verdict,
    /// What is wrong and what to do, in plain words.
    pub message: String,
}

/// The most that each field can be while the others stay. One is absent if no value fits, or the cut has no such field.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Largest {
    /// The feed per tooth; in turning and in a hole, per turn.
    pub fz: Option<f64>,
    /// The depth of cut.
    pub ap: Option<f64>,
    /// The width, in the field that the cut gives it in: `ae`, `stepover` or `chamfer`.
    pub ae: Option<f64>,
    /// The depth per turn of a helical entry, which has no `ap` of its own.
    pub ramp_pitch: Option<f64>,
}

/// Checks a milling cut, a turning cut or a hole against every limit.
///
/// ```
/// use chiplens::{Values, Verdict, limits};
///
/// let cut = Values::from_link("diameter=3&teeth=3&rpm=10000&fz=0.5&ap=3&ae=3&material=6061")?;
/// assert_eq!(limits(&cut)?.verdict, Verdict::Over);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn limits(values: &Values) -> Result<Limits> {
    let process = Process::described_by(values);
    let assessment = Assessment::of(values, process)?;
    Ok(Limits {
        verdict: assessment.verdict(),
        message: assessment.message(),
        demands: assessment.checks.iter().map(|check| Demand::of(check, &assessment)).collect(),
        concerns: assessment.concerns.iter().map(Concern::of).collect(),
        unchecked: assessment.unchecked.iter().map(|code| code.id()).collect(),
        assumed: assessment.assumed_in_words(),
        largest: Largest::of(values, process, Headroom::Least),
        largest_ok: Largest::of(values, process, Headroom::Green),
    })
}

impl Demand {
    fn of(check: &Check, assessment: &Assessment) -> Self {
        Self {
            code: check.code.id(),
            needed: check.needed,
            limit: if check.is_too_low() { check.ok.least } else { check.allowed.most },
            ok: [check.ok.least, check.ok.most],
            verdict: check.verdict(),
            message: assessment.in_words(check),
        }
    }
}

impl Concern {
    fn of(concern: &super::concern::Concern) -> Self {
        Self {
            code: concern.reason.id(),
            field: concern.field.id(),
            verdict: concern.verdict,
            message: concern.in_words(),
        }
    }
}

impl Largest {
    fn of(values: &Values, process: Process, headroom: Headroom) -> Self {
        let largest = |variable: Variable| Some(variable.largest(values, process, headroom)?.value);
        let [fz, depth, ae] = Variable::ALL.map(largest);
        let is_helix = Variable::Depth.scope(values, process).is_some_and(|scope| scope.key == Key::RampPitch);
        if is_helix {
            Self { fz, ap: None, ae, ramp_pitch: depth }
        } else {
            Self { fz, ap: depth, ae, ramp_pitch: None }
        }
    }
}
