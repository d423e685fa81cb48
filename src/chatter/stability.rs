//! Stability and lobes, for scripts.

use super::case::ChatterCase;
use super::curve::Curve;
use super::locus::Response;
use super::modes::Dynamics;
use super::search::StabilityLimit;
use super::solver::{self, Solver};
use super::zero_order::ZeroOrder;
use crate::choice::choices;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::{Values, refusal};
use crate::input_limits;
use crate::math::Samples;
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// The zero-order method warns unless this share of a cut's stiffness has one delay.
const ONE_DELAY_SHARE: f64 = 0.9;
/// The speed of a cut that gives none, when no speeds are asked for either.
const ANY_RPM: f64 = 1000.0;

/// How a vibration grows or dies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Bifurcation {
    /// At a frequency of its own: ordinary chatter.
    Hopf,
    /// With twice the period of the teeth.
    Flip,
    /// With their period.
    Fold,
}

/// Whether one cut chatters.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Stability {
    /// True if the multiplier is below 1.
    pub stable: bool,
    /// The size of the largest Floquet multiplier, for each mean tooth period.
    pub multiplier: f64,
    /// The kind of that multiplier.
    pub kind: Bifurcation,
    /// The strongest frequency of its motion, in Hz: that at which the cut sings, or would first.
    pub chatter_frequency: f64,
}

/// Whether a milling or turning cut chatters, by the modes among its fields.
///
/// ```
/// let cut = "diameter=10&teeth=2&rpm=10000&fz=0.05&ae=1&ktc=600&krc=200&xFrequency=922&xDamping=1.1&xStiffness=1.34";
/// let at = |ap: f64| chiplens::stability(&chiplens::Values::from_link(cut)?.with("ap", ap)?);
/// assert!(at(0.5)?.stable && !at(1.5)?.stable);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn stability(values: &Values) -> Result<Stability> {
    let case = ChatterCase::new(values, Process::described_by(values))?;
    Stability::of(&case, &Dynamics::required(values)?)
}

impl Stability {
    pub(crate) fn of(case: &ChatterCase, dynamics: &Dynamics) -> Result<Self> {
        let mut motion = solver::motion(case, dynamics)?;
        let multiplier = motion.multiplier();
        let kind = if multiplier.im != 0.0 {
            Bifurcation::Hopf
        } else if multiplier.re < 0.0 {
            Bifurcation::Flip
        } else {
            Bifurcation::Fold
        };
        Ok(Self {
            stable: motion.growth < 1.0,
            multiplier: motion.growth,
            kind,
            chatter_frequency: motion.frequency(dynamics),
        })
    }
}

choices! {
    /// How lobes are found.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum LobeMethod {
        /// From the Floquet multipliers.
        #[default]
        Periodic("periodic", "Periodic"),
        /// From the mean stiffness. It misses period doubling, and cannot take uneven pitch.
        ZeroOrder("zero-order", "Zero order"),
    }
}

/// What [`lobes`] may be told besides the speeds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LobeOptions {
    /// How deep to look; if absent, as deep as such a tool could cut.
    pub max_depth: Option<f64>,
    /// Periodic unless set.
    pub method: LobeMethod,
    /// For the zero-order method: a measured curve along the feed, in place of the modes.
    pub x: Option<Curve>,
    /// The same across the feed; as `x` if absent.
    pub y: Option<Curve>,
}

/// The limit of stability at some speeds.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Lobes {
    /// The speeds, as they were given.
    pub rpm: Samples,
    /// The lowest depth that chatters at each, or infinity if there is none up to the greatest that was tried.
    pub depth: Samples,
    /// The frequency at which it does, in Hz; NaN with an infinite depth.
    pub chatter_frequency: Samples,
    /// What the method leaves out of this cut.
    pub warnings: Vec<Warning>,
}

/// The lowest depth that chatters, at each speed. The feed per tooth stays; the cut's own speed and depth may be absent.
pub fn lobes(values: &Values, speeds: &[f64], options: &LobeOptions) -> Result<Lobes> {
    check_range(speeds, options)?;
    let first_rpm = speeds.first().copied().unwrap_or(ANY_RPM);
    let case = ChatterCase::sketched(values, Process::described_by(values), first_rpm, options.max_depth)?;
    if !case.has_free_depth() {
        let key = if values.has(Key::Chamfer) { Key::Chamfer } else { Key::Ramp };
        return Err(refusal(key, "this pass has no depth to vary by itself. Ask for its stability or its limits."));
    }
    check_method(&case, options)?;
    let deepest = options.max_depth.unwrap_or(case.deepest());
    let mut warnings = Vec::new();
    let limits: Vec<StabilityLimit> = match options.method {
        LobeMethod::Periodic => {
            let mut solver = Solver::new(case, Dynamics::required(values)?, deepest);
            speeds.iter().map(|rpm| solver.limit(*rpm)).collect::<Result<_>>()?
        }
        LobeMethod::ZeroOrder => {
            let mut zero_order = ZeroOrder::new(&case, response(values, options)?, deepest);
            warnings = zero_order_warnings(&zero_order, options);
            speeds.iter().map(|rpm| zero_order.limit(*rpm)).collect()
        }
    };
    Ok(Lobes {
        rpm: Samples(speeds.into()),
        depth: Samples(limits.iter().map(|limit| limit.depth).collect()),
        chatter_frequency: Samples(limits.iter().map(|limit| limit.frequency.unwrap_or(f64::NAN)).collect()),
        warnings,
    })
}

fn check_range(speeds: &[f64], options: &LobeOptions) -> Result<()> {
    if speeds.len() > input_limits::SPEEDS || !speeds.iter().all(|rpm| (1e-3..=2e6).contains(rpm)) {
        let problem = format!("Give the speeds as a list of at most {} numbers above zero.", input_limits::SPEEDS);
        return Err(Error::at(Key::Rpm, problem));
    }
    if options.max_depth.is_some_and(|depth| !(1e-6..=2500.0).contains(&depth)) {
        return Err(Error::new("maxDepth", "The greatest depth must be above zero, and at most 2500 mm."));
    }
    Ok(())
}

fn check_method(case: &ChatterCase, options: &LobeOptions) -> Result<()> {
    match options.method {
        LobeMethod::Periodic if options.x.is_some() || options.y.is_some() => {
            Err(Error::new("method", "Measured curves need the method zero-order. Or fit modes to them."))
        }
        LobeMethod::ZeroOrder if case.milling().is_some_and(|cut| !cut.cutter.has_even_pitch()) => {
            Err(Error::new("method", "The zero-order method cannot take uneven pitch. Use periodic."))
        }
        _ => Ok(()),
    }
}

fn zero_order_warnings(zero_order: &ZeroOrder, options: &LobeOptions) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if zero_order.delay.share < ONE_DELAY_SHARE {
        let message = "With this runout the teeth cut surfaces of different ages. The zero-order method takes \
                       the commonest for all; use periodic.";
        warnings.push(Warning::new(WarningCode::SeveralDelays, message));
    }
    if options.x.iter().chain(&options.y).any(Curve::is_upside_down) {
        let message = "A curve's imaginary part is positive, as when the hammer and the sensor face each other. \
                       If they did, negate both of its parts: these lobes are for the curve as it is.";
        warnings.push(Warning::new(WarningCode::CurveUpsideDown, message));
    }
    warnings
}

fn response(values: &Values, options: &LobeOptions) -> Result<Response> {
    let response = match (&options.x, &options.y) {
        (None, None) => Response::of_modes(&Dynamics::required(values)?),
        (None, Some(_)) => return Err(Error::new("x", "Give the curve along the feed too.")),
        (Some(x), y) => Response::of_curves(x, y.as_ref().unwrap_or(x)),
    };
    if response.is_empty() {
        return Err(Error::new("y", "The two curves have no frequencies in common."));
    }
    Ok(response)
}
