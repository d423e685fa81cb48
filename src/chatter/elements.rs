//! The edges as a simulation steps through them: slices of their height, at even steps of the spindle's angle.

use super::engaged::{Engaged, EngagedEdge, SLICE_TURN};
use super::oscillators::Recall;
use crate::force::resistance::Resistance;
use crate::math::{Vec2, interpolate, max_or_zero};
use std::f64::consts::TAU;
use wide::f64x2;

const KNOTS: usize = 48;
/// The knots reach so many times the thickest chip of a tool that does not vibrate. The last line goes on beyond them.
const TABLE_REACH: f64 = 4.0;
/// In mm. It keeps the knots apart where nothing cuts.
const LEAST_THICKNESS: f64 = 1e-9;
const MOST_SLICES_IN_LEVEL: f64 = 1000.0;

/// An edge's tangential and inward force for each mm of height, as a broken line whose knots are closest where the chip
/// is thinnest.
pub(super) struct ForceTable {
    /// The knot of a thickness is its root times this.
    knots_per_root: f64,
    /// From each knot to the next.
    lines: [ForceLine; KNOTS],
    edge_force: f64x2,
}

#[derive(Clone, Copy)]
struct ForceLine {
    /// At zero thickness, less the edge force.
    offset: f64x2,
    slope: f64x2,
}

impl ForceTable {
    fn new(edge: &EngagedEdge, law: &Resistance, thickest: f64) -> Self {
        let thickness_at = |knot: usize| thickest * (knot as f64 / KNOTS as f64).powi(2);
        let force_at = |thickness: f64| f64x2::from(edge.force(law, thickness));
        let edge_force = force_at(thickness_at(0));
        let lines = std::array::from_fn(|knot| {
            let from = thickness_at(knot);
            let to = thickness_at(knot + 1);
            let start = force_at(from);
            let slope = (force_at(to) - start) * (1.0 / (to - from));
            ForceLine { offset: start - edge_force - slope * from, slope }
        });
        Self { knots_per_root: KNOTS as f64 / thickest.sqrt(), lines, edge_force }
    }

    /// The edge force stays until the tooth is `clearance` off the surface, and then fades. Were it to stop with the chip, its
    /// jump would act on the smallest vibration like a stiffer material, which no measurement supports.
    #[inline]
    pub(super) fn at(&self, thickness: f64, clearance: f64) -> f64x2 {
        if thickness <= 0.0 {
            return self.edge_force * (2.0 + thickness / clearance).clamp(0.0, 1.0);
        }
        let line = self.line(thickness);
        self.edge_force + line.offset + line.slope * thickness
    }

    #[inline]
    pub(super) fn slope(&self, thickness: f64) -> f64x2 {
        self.line(thickness).slope
    }

    #[inline]
    fn line(&self, thickness: f64) -> ForceLine {
        let knot = (thickness.sqrt() * self.knots_per_root) as usize;
        self.lines[knot.min(KNOTS - 1)]
    }
}

/// One slice of one edge during one step. The terms are those of an `EdgeCell`.
#[derive(Clone, Copy, Default)]
pub(super) struct Element {
    pub thickness: f64,
    pub regenerative: f64x2,
    pub direct: f64x2,
    pub recall: Recall,
    /// Times the slice's height and the time that it cuts.
    pub pushes: [f64x2; 2],
    /// The index of its edge's `ForceTable`.
    pub table: usize,
    /// Its place on the surface.
    pub spot: usize,
}

impl Element {
    fn add_pushes(&mut self, [tangential, inward]: [f64x2; 2]) {
        self.pushes[0] += tangential;
        self.pushes[1] += inward;
    }
}

fn lanes(vector: Vec2) -> f64x2 {
    f64x2::from([vector.x, vector.y])
}

/// What the cells of one edge add up to within one step.
struct StepSum {
    /// Not wrapped into the period.
    step: i64,
    /// The share of the step in which the edge cuts.
    covered: f64,
    sum: Element,
}

impl StepSum {
    fn new(step: i64) -> Self {
        Self { step, covered: 0.0, sum: Element { recall: Recall::new(0.0), ..Element::default() } }
    }

    /// The chip's terms are means over the part that cuts. The pushes stay sums.
    fn mean(&self) -> Element {
        Element {
            thickness: self.sum.thickness / self.covered,
            regenerative: self.sum.regenerative * (1.0 / self.covered),
            direct: self.sum.direct * (1.0 / self.covered),
            ..self.sum
        }
    }
}

/// For each step in which an edge that trails by `lag` cuts.
fn step_sums(edge: &EngagedEdge, lag: f64, step_angle: f64) -> Vec<StepSum> {
    let mut sums: Vec<StepSum> = Vec::new();
    for cell in &edge.cells {
        let from = (cell.from + lag) / step_angle + 0.5;
        let to = (cell.to + lag) / step_angle + 0.5;
        for step in from.floor() as i64..=to.floor() as i64 {
            let start = from.max(step as f64);
            let end = to.min(step as f64 + 1.0);
            if end <= start {
                continue;
            }
            if sums.last().is_none_or(|last| last.step != step) {
                sums.push(StepSum::new(step));
            }
            let Some(StepSum { covered, sum, .. }) = sums.last_mut() else { continue };
            let share = end - start;
            let along_cell = (0.5 * (start + end) - from) / (to - from);
            *covered += share;
            sum.thickness += share * interpolate(cell.thickness[0], cell.thickness[1], along_cell);
            sum.regenerative += lanes(cell.regenerative) * share;
            sum.direct += lanes(cell.direct) * share;
            sum.add_pushes(cell.pushes.map(|push| lanes(push) * share));
            if let Some(earlier) = cell.earlier {
                sum.recall = Recall::new(earlier.turn / step_angle);
            }
        }
    }
    sums
}

#[derive(Clone, Copy)]
struct HeightSlice {
    /// The index of its level.
    level: usize,
    /// The lag that the helix adds to that at the level's middle.
    trailing: f64,
    height: f64,
}

impl HeightSlice {
    /// One for some neighbours, at their middle.
    fn merged(group: &[Self]) -> Self {
        let lower = group[(group.len() - 1) / 2];
        let upper = group[group.len() / 2];
        Self {
            level: upper.level,
            trailing: if lower.level == upper.level { 0.5 * (lower.trailing + upper.trailing) } else { upper.trailing },
            height: group.iter().map(|slice| slice.height).sum(),
        }
    }
}

/// Each turns by no more than `SLICE_TURN`, unless there would be more than `most_slices`.
fn slices(engaged: &Engaged, most_slices: usize) -> Vec<HeightSlice> {
    let mut fine = Vec::new();
    for (index, level) in engaged.levels.iter().enumerate() {
        let height = level.height();
        let parts = (height * engaged.twist.abs() / SLICE_TURN).ceil().clamp(1.0, MOST_SLICES_IN_LEVEL);
        for part in 0..parts as usize {
            let trailing = engaged.twist * height * ((part as f64 + 0.5) / parts - 0.5);
            fine.push(HeightSlice { level: index, trailing, height: height / parts });
        }
    }
    let group_size = fine.len().div_ceil(most_slices).max(1);
    fine.chunks(group_size).map(HeightSlice::merged).collect()
}

pub(super) struct Elements {
    /// Those of each step of a period.
    pub steps: Vec<Vec<Element>>,
    pub tables: Vec<ForceTable>,
    pub spots: usize,
}

impl Elements {
    /// For a period of `step_count` steps.
    pub(super) fn new(engaged: &Engaged, step_count: usize, step_seconds: f64, most_slices: usize) -> Self {
        let slices = slices(engaged, most_slices);
        let step_angle = engaged.period / step_count as f64;
        let steps_per_turn = (TAU / step_angle).round() as usize;
        let thickest_chip = max_or_zero(engaged.cells().flat_map(|cell| cell.thickness));
        let thickest_knot = TABLE_REACH * thickest_chip.max(LEAST_THICKNESS);
        let mut elements =
            Self { steps: vec![Vec::new(); step_count], tables: Vec::new(), spots: slices.len() * steps_per_turn };
        for (index, slice) in slices.iter().enumerate() {
            for edge in &engaged.levels[slice.level].edges {
                let lag = edge.lag + slice.trailing;
                let lag_in_steps = (lag / step_angle).round() as i64;
                for sum in step_sums(edge, lag, step_angle) {
                    let spot_in_slice = (sum.step - lag_in_steps).rem_euclid(steps_per_turn as i64) as usize;
                    let mut element = sum.mean();
                    element.pushes = element.pushes.map(|push| push * (slice.height * step_seconds));
                    element.table = elements.tables.len();
                    element.spot = index * steps_per_turn + spot_in_slice;
                    elements.add(sum.step, element);
                }
                elements.tables.push(ForceTable::new(edge, &engaged.law, thickest_knot));
            }
        }
        elements
    }

    fn add(&mut self, step: i64, element: Element) {
        let wrapped = step.rem_euclid(self.steps.len() as i64) as usize;
        let in_step = &mut self.steps[wrapped];
        match in_step.last_mut() {
            // A turning tool's one cell comes round to meet itself.
            Some(last) if last.table == element.table && last.spot == element.spot => last.add_pushes(element.pushes),
            _ => in_step.push(element),
        }
    }
}
