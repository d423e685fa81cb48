//! A whole hole from its last tool: the spot drill and the drill that go before it, with their depths and speeds.

use crate::advice::assess::Assessment;
use crate::advice::check::Verdict;
use crate::advice::recommend::Suggestion;
use crate::equipment::HoleTool;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolType, Process, View};
use crate::fields::quantity::Units;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::{Values, refusal};
use crate::math::best_of;
use crate::operations::holes::{Hole, pilot, rounded_up};
use serde::Serialize;

/// The usual 90° spot drills, in mm.
const METRIC_SPOTS: [f64; 6] = [3.0, 6.0, 10.0, 12.0, 16.0, 20.0];
const INCH_SPOTS: [f64; 6] = [3.175, 6.35, 9.525, 12.7, 15.875, 19.05];
const SPOT_ANGLE: f64 = 90.0;
/// A spot stays within this share of its tool's diameter, so that it leaves no step.
const WIDEST_SPOT: f64 = 0.9;
/// A spot is this much wider than the finished hole, in mm, and so leaves a chamfer that takes the burr.
const CHAMFER: f64 = 0.3;
/// A spot that cannot be that wide only centres the drill, and is this share of it.
const CENTRING: f64 = 0.4;
/// A tap drill of the crib is taken if its thread is within so many per cent of the wanted one.
const NEAR_THREAD: f64 = 9.0;

/// One tool of a whole hole.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// A whole cut. It has no speed and feed if none fits.
    pub cut: Values,
    pub is_from_crib: bool,
    /// Or why no speed and feed fit.
    pub assessment: std::result::Result<Assessment, Error>,
}

/// One tool of a whole hole, as a cut to run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct HoleStep {
    /// Its tool, its depth, its speed and its feed, with the given material and machine.
    #[serde(skip)]
    pub cut: Values,
    /// That of [`limits`](crate::limits) on this cut.
    pub verdict: Verdict,
    /// The same in plain words.
    pub message: String,
}

/// Spot, drill, and tap or ream, for the last of those tools and its depth. Any of `tools` that suits is preferred to a
/// standard size. A speed or a feed that is not given is suggested.
///
/// ```
/// let thread = chiplens::Values::from_link("holeTool=tap&thread=M6&holeDepth=12&material=6061")?;
/// let steps = chiplens::plan_hole(&thread, &[])?;
/// assert_eq!(steps[1].cut.get("holeSize"), Some(&5.into()));
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn plan_hole(values: &Values, tools: &[Values]) -> Result<Vec<HoleStep>> {
    let public = |step: Step| {
        let assessment = step.assessment?;
        Ok(HoleStep { cut: step.cut, verdict: assessment.verdict(), message: assessment.message() })
    };
    steps(values, tools)?.into_iter().map(public).collect()
}

/// The same, where a step for which nothing fits does not hide the others.
pub(crate) fn steps(values: &Values, crib: &[Values]) -> Result<Vec<Step>> {
    let last = Hole::sketched(values)?;
    if last.is_depth_assumed {
        return Err(refusal(Key::HoleDepth, "this is required to lay out the whole hole."));
    }
    let layout = Layout { values, crib, last };
    let mut steps = Vec::new();
    let mut last_cut = values.filtered(|key| Process::Holes.has(key));
    match layout.last.tool.kind {
        HoleToolType::Spot => {}
        HoleToolType::Drill if layout.last.pilot.diameter > 0.0 => {}
        HoleToolType::Drill => steps.push(layout.spot(layout.last.tool.diameter)?),
        HoleToolType::Ream | HoleToolType::Tap | HoleToolType::FormTap => {
            let drill = layout.drill()?;
            let diameter = drill.cut.number(Key::HoleSize)?;
            last_cut.put(Key::Pilot, diameter)?;
            last_cut.put(Key::PilotDepth, layout.pilot_depth())?;
            steps.extend([layout.spot(diameter)?, drill]);
        }
    }
    let listed = layout.last_tool();
    if let Some(tool) = listed {
        last_cut.unset_all(Key::all().filter(|key| Process::Holes.is_of_tool(*key)));
        last_cut.overlay(tool);
    }
    steps.push(layout.step(&last_cut, listed.is_some()));
    Ok(steps)
}

struct Layout<'a> {
    values: &'a Values,
    crib: &'a [Values],
    last: Hole,
}

impl Layout<'_> {
    /// The crib's tool of a kind with the least `cost`, among those that have one and reach `depth` past their lead.
    fn best_listed(&self, kind: HoleToolType, depth: f64, cost: impl Fn(&HoleTool) -> Option<f64>) -> Option<&Values> {
        let scored = self.crib.iter().filter_map(|listed| {
            let tool = HoleTool::read(listed).ok().filter(|tool| tool.kind == kind)?;
            let flutes = tool.flute_length.filter(|_| kind == HoleToolType::Drill);
            let reach = [flutes, listed.given_number(Key::Stickout)].into_iter().flatten().reduce(f64::min);
            let reaches = reach.is_none_or(|reach| reach >= 1.05 * (depth + tool.lead()));
            Some((listed, -cost(&tool).filter(|_| reaches)?))
        });
        best_of(scored).map(|(listed, _)| listed)
    }

    /// The crib's, for a tool that has only been typed in. Its speeds hold only for one of the same material.
    fn last_tool(&self) -> Option<&Values> {
        let wanted = self.last.tool;
        if self.values.has(Key::ToolName) || wanted.kind.has_point() {
            return None;
        }
        let is_same = |tool: &HoleTool| {
            let has_size = (tool.diameter - wanted.diameter).abs() < 1e-3 && tool.thread == wanted.thread;
            has_size && (tool.material == wanted.material || !self.values.has(Key::HoleToolMaterial))
        };
        self.best_listed(wanted.kind, self.last.depth, |tool| is_same(tool).then_some(0.0))
    }

    /// A given one is taken only if the last tool has room in it.
    fn pilot_depth(&self) -> f64 {
        self.last
            .pilot
            .depth
            .filter(|depth| *depth > self.last.tip_depth)
            .unwrap_or_else(|| self.last.wanted_pilot_depth())
    }

    fn drill(&self) -> Result<Step> {
        let last = &self.last;
        let ideal = pilot::ideal(&last.tool, self.values).filter(|_| last.pilot.is_proposed);
        let per_cent = |hole: f64| Some(last.tool.thread?.percent_in(hole, last.tool.kind.tapping()?));
        let cost = |drill: &HoleTool| {
            let Some(ideal) = ideal else {
                return last.pilot.is_made_by(drill.diameter).then_some(0.0);
            };
            let off = per_cent(drill.diameter).zip(per_cent(ideal)).map_or(0.0, |(own, wanted)| (own - wanted).abs());
            (off <= NEAR_THREAD && pilot::suits(&last.tool, drill.diameter)).then(|| (drill.diameter - ideal).abs())
        };
        let listed = self.best_listed(HoleToolType::Drill, self.pilot_depth(), cost);
        let mut cut =
            listed.map_or_else(|| standard(HoleToolType::Drill, last.pilot.diameter), |tool| Ok(tool.clone()))?;
        if last.end == HoleEnd::Through {
            cut.choose(Key::HoleEnd, HoleEnd::Through);
            cut.put(Key::HoleDepth, last.depth)?;
        } else {
            cut.put(Key::HoleDepth, rounded_up(self.pilot_depth() + HoleTool::read(&cut)?.lead(), last.units))?;
        }
        Ok(self.step(&cut, listed.is_some()))
    }

    fn spot(&self, drill_diameter: f64) -> Result<Step> {
        let chamfered = rounded_up(self.last.tool.diameter + CHAMFER, self.last.units);
        let centring = rounded_up(CENTRING * drill_diameter, self.last.units);
        let listed_for = |top: f64| {
            let cost =
                |spot: &HoleTool| (WIDEST_SPOT * spot.diameter >= top && spot.lead() > 0.0).then_some(spot.diameter);
            Some((self.best_listed(HoleToolType::Spot, 0.0, cost)?.clone(), top))
        };
        let listed = listed_for(chamfered).or_else(|| listed_for(centring));
        let is_from_crib = listed.is_some();
        let (mut cut, top) = listed.map_or_else(|| self.standard_spot(chamfered, centring), Ok)?;
        cut.put(Key::SpotDiameter, top)?;
        Ok(self.step(&cut, is_from_crib))
    }

    /// With the width of its spot.
    fn standard_spot(&self, chamfered: f64, centring: f64) -> Result<(Values, f64)> {
        let sizes = if self.last.units == Units::Inch { INCH_SPOTS } else { METRIC_SPOTS };
        let largest = sizes[sizes.len() - 1];
        let top = if chamfered <= WIDEST_SPOT * largest { chamfered } else { centring.min(0.8 * largest) };
        let diameter = sizes.into_iter().find(|size| WIDEST_SPOT * size >= top).unwrap_or(largest);
        Ok((standard(HoleToolType::Spot, diameter)?.having(Key::PointAngle, SPOT_ANGLE)?, top))
    }

    /// A tool and its depth, in the hole's material and on its machine.
    fn step(&self, own: &Values, is_from_crib: bool) -> Step {
        let is_shared = |key: Key| {
            key.is_in(MATERIAL)
                || key.is_in(&[Group::Machine])
                || matches!(key, Key::HoleOn | Key::Approach | Key::Units)
        };
        let mut cut = self.values.filtered(is_shared);
        cut.overlay(own);
        cut.choose(Key::View, View::Holes);
        // Speeds that are given are judged, and not refused.
        let judged = Assessment::of(&cut, Process::Holes).map(|assessment| (cut.clone(), assessment));
        let suggested = |_| Suggestion::new(&cut, Process::Holes, None).map(|found| (found.values, found.assessment));
        match judged.or_else(suggested) {
            Ok((cut, assessment)) => Step { cut, is_from_crib, assessment: Ok(assessment) },
            Err(error) => Step { cut, is_from_crib, assessment: Err(error) },
        }
    }
}

fn standard(kind: HoleToolType, diameter: f64) -> Result<Values> {
    Values::default().having(Key::HoleTool, kind.id())?.having(Key::HoleSize, diameter)
}
