//! The public face of a hole.

use super::Hole;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Controller, HoleToolType};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// A tap's feed is its pitch if the two are within this share. A feed that is rounded to 0.1 in/min is nearer than that.
pub(crate) const IN_STEP: f64 = 0.005;

/// The chip, the load and the cycle of one tool in one hole, in mm, N, N·m and kW.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HoleAnalysis {
    /// The largest chip thickness, normal to the edge. A form tap makes no chip.
    pub h_max: f64,
    /// Along the axis. It is absent without a material, as are the torque and the power. A tap has none to speak of.
    pub thrust: Option<f64>,
    /// At the tool.
    pub torque: Option<f64>,
    /// At the tool.
    pub power: Option<f64>,
    /// The least and the most that the real three are likely to be, as multiples of these.
    pub range: Option<[f64; 2]>,
    /// The spindle speed, given or derived.
    pub rpm: f64,
    /// In mm/min.
    pub feed: f64,
    /// From where the feed starts and back, with every peck.
    pub seconds: f64,
    /// The depths that the tip reaches in turn. The last is the Z of the cycle.
    pub pecks: Vec<f64>,
    /// From the tip to where the tool has its full size.
    pub point_length: f64,
    /// The hole of a tap or a reamer: the pilot, or else the drill that it wants.
    pub tap_drill: Option<TapDrill>,
    /// G-code for the machine's control, or else for Fanuc, with Z0 on the surface. It is absent without a depth, and
    /// where the control cannot tap.
    pub cycle: Option<String>,
    /// What to know about these results.
    pub warnings: Vec<Warning>,
}

/// The drill that goes before a tap or a reamer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct TapDrill {
    /// Such as `#7`, `F`, `17/64` or `5 mm`.
    pub name: String,
    /// In mm.
    pub diameter: f64,
    /// The share of the thread's height that it leaves. A reamer has none.
    pub percent: Option<f64>,
    /// How deep it must have its full diameter.
    pub depth: f64,
}

/// The chip, the load, the time and the cycle of a drill, a spot drill, a reamer or a tap.
///
/// ```
/// let tap = chiplens::Values::from_link("holeTool=tap&thread=1/4-20&holeDepth=10&holeRpm=500&material=6061")?;
/// let hole = chiplens::analyze_hole(&tap)?;
/// assert_eq!((hole.feed, hole.tap_drill.unwrap().name.as_str()), (635.0, "#7"));
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn analyze_hole(values: &Values) -> Result<HoleAnalysis> {
    let hole = Hole::new(values)?;
    let loads = hole.loads();
    let tap_drill = || TapDrill {
        name: hole.pilot.drill().name(),
        diameter: hole.pilot.diameter,
        percent: hole.thread_percent(),
        depth: hole.wanted_pilot_depth(),
    };
    Ok(HoleAnalysis {
        h_max: hole.chip(),
        thrust: loads.map(|loads| loads.thrust),
        torque: loads.map(|loads| loads.torque),
        power: loads.map(|loads| loads.power),
        range: loads.map(|loads| loads.range),
        rpm: hole.rpm,
        feed: hole.feed_rate(),
        seconds: hole.seconds(),
        pecks: hole.peck_depths(),
        point_length: hole.tool.lead(),
        tap_drill: (!hole.tool.kind.has_point()).then(tap_drill),
        cycle: hole.cycle(values.given_choice(Key::Control).unwrap_or(Controller::Fanuc)),
        warnings: hole.warnings(),
    })
}

impl Hole {
    /// The feed that was given for a tap, over its pitch, if the two differ.
    pub(crate) fn feed_out_of_step(&self) -> Option<f64> {
        self.stated_feed.map(|feed| feed / self.feed).filter(|ratio| (ratio - 1.0).abs() > IN_STEP)
    }

    fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if self.is_depth_assumed {
            let message = format!("No depth is given, so {} is assumed.", Length.show(self.depth, self.units));
            warnings.push(Warning::new(WarningCode::DepthAssumed, message));
        }
        if self.feed_out_of_step().is_some() {
            let message = "The given feed is not the tap's pitch. These results are for the pitch.";
            warnings.push(Warning::new(WarningCode::TapFeed, message));
        }
        if self.deepest_pilot() >= self.cutting_diameter() {
            let message = format!("The hole is already as large as the {}, which cuts nothing.", self.tool.kind.noun());
            warnings.push(Warning::new(WarningCode::NoContact, message));
        }
        if self.tool.kind != HoleToolType::FormTap && self.law.is_some_and(|law| !law.knows_radial()) {
            let message = "The coefficients give no radial force, so the real thrust is higher than shown.";
            warnings.push(Warning::new(WarningCode::NoRadialForce, message));
        }
        warnings
    }
}
