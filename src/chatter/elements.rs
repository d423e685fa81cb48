//! The edges as a simulation steps through them: slices of their height, at even steps of the spindle's angle.

use super::engaged::{Edge, Engaged};
use super::oscillators::Recall;
use crate::math::{Vec2, max_or_zero};
use std::f64::consts::TAU;
use wide::f64x2;

/// The most that the helix turns within one slice of the height, unless there would be too many.
const SLICE_TURN: f64 = 2.0 * TAU / 360.0;
const KNOTS: usize = 48;

/// An edge's two forces for each mm of height, as a broken line whose knots are closest where the chip is thinnest.
pub(super) struct Forces {
    /// The knot of a thickness is its root times this.
    per_root: f64,
    /// From each knot: the forces' values at zero thickness and their slopes, less the edge force.
    lines: [[f64x2; 2]; KNOTS],
    edge: f64x2,
}

impl Forces {
    fn new(edge: &Edge, engaged: &Engaged, thickest: f64) -> Self {
        let at = |knot: usize| {
            let thickness = thickest * (knot as f64 / KNOTS as f64).powi(2);
            (thickness, f64x2::from(edge.force(&engaged.law, thickness)))
        };
        let rubbing = at(0).1;
        let line = |knot: usize| {
            let ((from, before), (to, after)) = (at(knot), at(knot + 1));
            let slope = (after - before) * (1.0 / (to - from));
            [before - rubbing - slope * from, slope]
        };
        Self { per_root: KNOTS as f64 / thickest.sqrt(), lines: std::array::from_fn(line), edge: rubbing }
    }

    /// The edge force stays until the tooth is `clear` of the surface, and then fades. Were it to stop with the chip, its jump would
    /// act on the smallest vibration like a stiffer material, which no measurement supports.
    #[inline]
    pub(super) fn at(&self, thickness: f64, clear: f64) -> f64x2 {
        if thickness <= 0.0 {
            return self.edge * (2.0 + thickness / clear).clamp(0.0, 1.0);
        }
        let [offset, slope] = self.line(thickness);
        self.edge + offset + slope * thickness
    }

    #[inline]
    pub(super) fn slope(&self, thickness: f64) -> f64x2 {
        self.line(thickness)[1]
    }

    #[inline]
    fn line(&self, thickness: f64) -> [f64x2; 2] {
        self.lines[((thickness.sqrt() * self.per_root) as usize).min(KNOTS - 1)]
    }
}

/// One slice of one edge during one step. The terms are those of a `Cell`.
#[derive(Clone, Copy, Default)]
pub(super) struct Element {
    pub thickness: f64,
    pub regenerative: f64x2,
    pub direct: f64x2,
    pub recall: Recall,
    /// Times the slice's height and the time that it cuts.
    pub pushes: [f64x2; 2],
    /// The index of its edge's forces.
    pub forces: usize,
    /// Its place on the surface.
    pub spot: usize,
}

fn lanes(vector: Vec2) -> f64x2 {
    f64x2::from([vector.x, vector.y])
}

/// The elements of an edge that trails by `lag`, each with its step.
fn elements(edge: &Edge, lag: f64, step_angle: f64) -> Vec<(i64, Element)> {
    let mut found: Vec<(i64, f64, Element)> = Vec::new();
    for cell in &edge.cells {
        let (from, to) = ((cell.from + lag) / step_angle + 0.5, (cell.to + lag) / step_angle + 0.5);
        for step in from.floor() as i64..=to.floor() as i64 {
            let (start, end) = (from.max(step as f64), to.min(step as f64 + 1.0));
            if end <= start {
                continue;
            }
            if found.last().is_none_or(|last| last.0 != step) {
                found.push((step, 0.0, Element { recall: Recall::new(0.0), ..Element::default() }));
            }
            let Some((_, covered, element)) = found.last_mut() else { continue };
            let (share, along) = (end - start, (0.5 * (start + end) - from) / (to - from));
            *covered += share;
            element.thickness += share * (cell.thickness[0] + along * (cell.thickness[1] - cell.thickness[0]));
            element.regenerative += lanes(cell.regenerative) * share;
            element.direct += lanes(cell.direct) * share;
            element.pushes = [0, 1].map(|force| element.pushes[force] + lanes(cell.pushes[force]) * share);
            element.recall = cell.earlier.map_or(element.recall, |earlier| Recall::new(earlier.turn / step_angle));
        }
    }
    let mean = |(step, covered, element): (i64, f64, Element)| {
        let [regenerative, direct] = [element.regenerative, element.direct].map(|sum| sum * (1.0 / covered));
        (step, Element { thickness: element.thickness / covered, regenerative, direct, ..element })
    };
    found.into_iter().map(mean).collect()
}

/// At most `count` slices: each one's level, the lag that the helix adds, and its height.
fn slices(engaged: &Engaged, count: usize) -> Vec<(usize, f64, f64)> {
    let mut fine = Vec::new();
    for (index, level) in engaged.levels.iter().enumerate() {
        let height = level.top - level.bottom;
        let parts = (height * engaged.twist.abs() / SLICE_TURN).ceil().clamp(1.0, 1000.0);
        let trailing = |part: usize| engaged.twist * height * ((part as f64 + 0.5) / parts - 0.5);
        fine.extend((0..parts as usize).map(|part| (index, trailing(part), height / parts)));
    }
    let merged = |group: &[(usize, f64, f64)]| {
        let (low, high) = (group[(group.len() - 1) / 2], group[group.len() / 2]);
        (high.0, if low.0 == high.0 { 0.5 * (low.1 + high.1) } else { high.1 }, group.iter().map(|slice| slice.2).sum())
    };
    fine.chunks(fine.len().div_ceil(count).max(1)).map(merged).collect()
}

pub(super) struct Elements {
    /// Those of each step of a period.
    pub steps: Vec<Vec<Element>>,
    pub forces: Vec<Forces>,
    pub spots: usize,
}

impl Elements {
    /// For a period of `count` steps, each of `seconds`, with no more than `most_slices`.
    pub(super) fn new(engaged: &Engaged, count: usize, seconds: f64, most_slices: usize) -> Self {
        let (slices, step_angle) = (slices(engaged, most_slices), engaged.period / count as f64);
        let around = (TAU / step_angle).round() as i64;
        let (mut steps, mut forces) = (vec![Vec::new(); count], Vec::new());
        let thickest = 4.0 * max_or_zero(engaged.cells().flat_map(|cell| cell.thickness)).max(1e-9);
        for (slice, (level, trailing, height)) in slices.iter().enumerate() {
            for edge in &engaged.levels[*level].edges {
                let lag = edge.lag + trailing;
                for (step, element) in elements(edge, lag, step_angle) {
                    let spot = slice * around as usize
                        + (step - (lag / step_angle).round() as i64).rem_euclid(around) as usize;
                    let pushes = element.pushes.map(|push| push * (height * seconds));
                    let own = &mut steps[step.rem_euclid(count as i64) as usize];
                    let element = Element { pushes, forces: forces.len(), spot, ..element };
                    // A turning tool's one cell comes round to meet itself.
                    match own
                        .last_mut()
                        .filter(|last: &&mut Element| (last.forces, last.spot) == (element.forces, spot))
                    {
                        Some(last) => last.pushes = [0, 1].map(|force| last.pushes[force] + pushes[force]),
                        None => own.push(element),
                    }
                }
                forces.push(Forces::new(edge, engaged, thickest));
            }
        }
        Self { steps, forces, spots: slices.len() * around as usize }
    }
}
