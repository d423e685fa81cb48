//! The figures of a lathe's cut, for scripts.

use super::finish;
use crate::equipment::EdgeForm;
use crate::error::Result;
use crate::fields::values::Values;
use crate::models::ozdoganlar::Method;
use crate::operations::turning::cut::Turning;
use crate::warning::Warning;
use serde::Serialize;

/// The chip and the load of a lathe's cut, in mm, N, N·m and kW. They hold at the deepest point of an eccentric surface, at
/// the start of a cut towards the axis, and in a thread's heaviest pass.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TurningAnalysis {
    /// The chip's exact cross-section.
    pub area: f64,
    /// The largest chip thickness, normal to the edge; of a thread, in any pass.
    pub h_max: f64,
    /// It is absent without a material, as are the power and the torque.
    pub force: Option<TurningForce>,
    /// At the tool.
    pub power: Option<f64>,
    /// At the work.
    pub torque: Option<f64>,
    /// The ideal Ra that an insert's nose leaves, in mm. A blade and a threading tool leave no feed marks.
    pub ra: Option<f64>,
    /// The spindle speed, given or derived.
    pub rpm: f64,
    /// In cm³/min.
    pub removal_rate: f64,
    /// A thread's radial depth after each pass. It is empty for any other cut.
    pub infeeds: Vec<f64>,
    /// The diameter at which a constant surface speed meets the spindle's limit.
    pub limit_diameter: Option<f64>,
    /// The time of one pass towards the axis.
    pub seconds: Option<f64>,
    /// What to know about these results.
    pub warnings: Vec<Warning>,
}

/// The three parts of the force on a lathe's tool.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct TurningForce {
    /// Along the cutting speed.
    pub cutting: f64,
    /// Against the feed.
    pub feed: f64,
    /// Away from the finished surface.
    pub passive: f64,
    /// For a catalogue material, the least and the most that the real forces, torque and power are likely to be, as
    /// multiples of these.
    pub range: Option<[f64; 2]>,
}

/// The chip, the forces and the finish in turning, boring, facing, grooving, parting or threading.
///
/// ```
/// let thread = chiplens::Values::from_link("operation=threading&thread=M12&turnRpm=800&material=1045")?;
/// let passes = chiplens::analyze_turning(&thread)?.infeeds;
/// assert!((passes[passes.len() - 1] - 0.6134 * 1.75).abs() < 1e-3);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn analyze_turning(values: &Values) -> Result<TurningAnalysis> {
    Ok(TurningAnalysis::of(&Turning::new(values)?))
}

impl TurningAnalysis {
    pub(crate) fn of(cut: &Turning) -> Self {
        let passes = cut.passes_at(0.0);
        let loads = cut.loads(&passes);
        let range = cut.law.and_then(|law| law.estimate).map(|estimate| estimate.range);
        let has_nose = cut.kind.edge_form() == EdgeForm::Insert;
        let mut warnings = if has_nose { passes.warnings(Method::Exact) } else { Vec::new() };
        warnings.extend(cut.inwards.and_then(|inwards| inwards.limit_warning(cut.units)));
        Self {
            area: passes.section().area(),
            h_max: cut.thickest_chip(),
            force: loads.map(|loads| TurningForce {
                cutting: loads.cutting,
                feed: loads.feed,
                passive: loads.passive,
                range,
            }),
            power: loads.map(|loads| loads.power),
            torque: loads.map(|loads| loads.torque),
            ra: has_nose.then(|| finish::turned(&cut.passes.outline, cut.feed, cut.passes.depth).ra),
            rpm: cut.rpm,
            removal_rate: cut.removal_rate(),
            infeeds: cut.threading.as_ref().map_or(Vec::new(), |threading| threading.depths.clone()),
            limit_diameter: cut.inwards.and_then(|inwards| Some(inwards.held?.limit_diameter())),
            seconds: cut.inwards.map(|inwards| inwards.seconds(cut.feed)),
            warnings,
        }
    }
}
