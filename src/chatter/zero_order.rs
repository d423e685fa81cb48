//! Stability from the cut's mean stiffness (Altintas and Budak, 1995). It is exact in turning, and needs no modes.
//!
//! With an eigenvalue λ of the response times the mean stiffness, a cut that is 1/(2·Re λ) times as stiff is on the
//! boundary, at the speeds for which ωτ = π + 2·arg λ + 2πn.

use super::case::ChatterCase;
use super::curve::Curve;
use super::engaged::Engaged;
use super::modes::{Dynamics, Mode, receptance};
use super::search::StabilityLimit;
use crate::math::{Complex, Vec2, best_of, evenly, max_or_zero, sort_distinct, sorted_by};
use nalgebra::Matrix2;
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

/// Where the stiffness is not in proportion to the depth, it is taken at depths in this ratio.
const DEPTH_RATIO: f64 = 1.12;

/// The responses along the feed and across it, in mm/N, at rising frequencies.
pub(crate) struct Response(Vec<(f64, [Complex; 2])>);

impl Response {
    pub(crate) fn of_modes(dynamics: &Dynamics) -> Self {
        // Close together near each resonance, where the phase turns.
        let around = |mode: &Mode| {
            let (middle, width) = (mode.frequency, mode.damping.min(0.3));
            let reach = (2.0 / width).asinh();
            evenly(-reach, reach, 240).map(move |step| middle * (width * step.sinh()).exp())
        };
        let mut frequencies: Vec<f64> = dynamics.notable().flat_map(around).collect();
        sort_distinct(&mut frequencies, 0.0);
        Self(frequencies.into_iter().map(|at| (at, dynamics.0.each_ref().map(|modes| receptance(modes, at)))).collect())
    }

    /// Over the frequencies that both have. Empty if there are none.
    pub(crate) fn of_curves([x, y]: [&Curve; 2]) -> Self {
        let mut frequencies = [&x.frequency[x.drift()..], &y.frequency[y.drift()..]].concat();
        frequencies.retain(|at| *at >= x.frequency[x.drift()].max(y.frequency[y.drift()]));
        sort_distinct(&mut frequencies, 0.0);
        Self(frequencies.into_iter().filter_map(|at| Some((at, [x.at(at)?, y.at(at)?]))).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.len() < 2
    }

    fn peak(&self) -> f64 {
        max_or_zero(self.0.iter().flat_map(|(_, both)| both.map(|one| one.norm_sqr()))).sqrt()
    }
}

/// The mean stiffness of a cut, in N/mm.
struct Mean {
    regenerative: Matrix2<f64>,
    direct: Matrix2<f64>,
}

impl Mean {
    fn of(engaged: &Engaged, depth: f64) -> Self {
        let mut mean = Self { regenerative: Matrix2::zeros(), direct: Matrix2::zeros() };
        for level in engaged.levels.iter().take_while(|level| level.bottom < depth) {
            for cell in level.edges.iter().flat_map(|edge| &edge.cells) {
                let force =
                    cell.slope * ((level.top.min(depth) - level.bottom) * (cell.to - cell.from) / engaged.period);
                let by =
                    |gain: Vec2| Matrix2::new(force.x * gain.x, force.x * gain.y, force.y * gain.x, force.y * gain.y);
                mean.regenerative += by(cell.regenerative);
                mean.direct += by(cell.direct);
            }
        }
        mean
    }

    /// The roots of det(I − G·direct − G·regenerative/λ) = 0.
    fn eigenvalues(&self, [x, y]: [Complex; 2]) -> [Complex; 2] {
        let scaled = |matrix: &Matrix2<f64>| [x * matrix.m11, x * matrix.m12, y * matrix.m21, y * matrix.m22];
        let ([a, b, c, d], [p, q, r, s]) = (scaled(&self.regenerative), scaled(&self.direct));
        let (p, s) = (1.0 - p, 1.0 - s);
        let per_leading = (p * s - q * r).inv();
        let half_sum = 0.5 * (a * s + d * p + b * r + c * q) * per_leading;
        let root = (half_sum * half_sum - (a * d - b * c) * per_leading).sqrt();
        [half_sum + root, half_sum - root]
    }
}

/// One eigenvalue between two neighbouring frequencies.
struct Piece {
    frequency: [f64; 2],
    /// 2·Re λ: how many times the cut is stiffer than the boundary.
    load: [f64; 2],
    /// In cycles.
    phase: [f64; 2],
}

/// The pieces at one depth, the most loaded first.
struct Locus(Vec<Piece>);

impl Locus {
    fn new(mean: &Mean, response: &Response) -> Self {
        let (mut pieces, mut before) = (Vec::new(), None::<(f64, [Complex; 2])>);
        for (frequency, both) in &response.0 {
            let [mut one, mut other] = mean.eigenvalues(*both);
            if let Some((earlier, [first, second])) = before {
                if (one - first).norm_sqr() + (other - second).norm_sqr()
                    > (one - second).norm_sqr() + (other - first).norm_sqr()
                {
                    (one, other) = (other, one);
                }
                let can_chatter =
                    |ends: &[Complex; 2]| ends[0].re.max(ends[1].re) > 0.0 && (ends[0].conj() * ends[1]).re > 0.0;
                pieces.extend([[first, one], [second, other]].into_iter().filter(can_chatter).map(|ends| Piece {
                    frequency: [earlier, *frequency],
                    load: ends.map(|end| 2.0 * end.re),
                    phase: ends.map(|end| 0.5 + end.arg() / PI),
                }));
            }
            before = Some((*frequency, [one, other]));
        }
        Self(sorted_by(pieces, |piece| -piece.load[0].max(piece.load[1])))
    }

    /// The highest load with a `delay` in seconds, and its frequency. Without a delay, the highest with any.
    fn load(&self, delay: Option<f64>) -> (f64, f64) {
        let mut highest = (0.0, f64::NAN);
        for Piece { frequency, load, phase } in &self.0 {
            let top = usize::from(load[1] > load[0]);
            if load[top] <= highest.0 {
                break;
            }
            let Some(delay) = delay else { return (load[top], frequency[top]) };
            let waves = [0, 1].map(|end| frequency[end] * delay - phase[end]);
            // The whole number of waves that is nearest to the more loaded end.
            let whole = if waves[top] < waves[1 - top] { waves[top].ceil() } else { waves[top].floor() };
            let share = (whole - waves[0]) / (waves[1] - waves[0]);
            let between = |[from, to]: &[f64; 2]| from + share * (to - from);
            if whole >= 0.0 && (0.0..=1.0).contains(&share) && between(load) > highest.0 {
                highest = (between(load), between(frequency));
            }
        }
        highest
    }
}

pub(crate) struct ZeroOrder {
    case: ChatterCase,
    response: Response,
    engaged: Rc<Engaged>,
    /// The spindle's angle between two cuts of one surface, and the share of the cut's stiffness that has this delay.
    turn: f64,
    pub share_with_turn: f64,
    /// True if one locus, scaled, serves for every depth.
    is_proportional: bool,
    deepest: f64,
    /// At rising depths, as far as they have been needed.
    loci: Vec<(f64, Locus)>,
}

impl ZeroOrder {
    pub(crate) fn new(case: &ChatterCase, response: Response, deepest: f64) -> Self {
        let engaged = case.engaged(if case.has_free_depth() { deepest } else { case.depth });
        let (teeth, mut sizes) = (case.teeth(), vec![0.0; case.teeth() as usize + 1]);
        for level in &engaged.levels {
            for (cell, earlier) in
                level.edges.iter().flat_map(|edge| &edge.cells).filter_map(|cell| Some((cell, cell.earlier?)))
            {
                let back = (earlier.turn / TAU * teeth).round().clamp(1.0, teeth) as usize;
                sizes[back] += cell.slope.length() * (cell.to - cell.from) * (level.top - level.bottom);
            }
        }
        let (back, size) = best_of(sizes.iter().copied().enumerate().skip(1)).unwrap_or((1, 0.0));
        let is_plain =
            case.milling().is_some_and(|cut| !cut.is_shaped() && !cut.cutter.wobbles() && cut.ramp.is_none());
        Self {
            turn: TAU * back as f64 / teeth,
            share_with_turn: if size > 0.0 { size / sizes.iter().sum::<f64>() } else { 1.0 },
            is_proportional: is_plain || !case.has_free_depth(),
            case: case.clone(),
            response,
            engaged,
            deepest,
            loci: Vec::new(),
        }
    }

    pub(crate) fn limit(&mut self, rpm: f64) -> StabilityLimit {
        self.limit_with(Some(self.turn / TAU * 60.0 / rpm))
    }

    /// Whether one cut is stable, whatever shallower ones are.
    pub(super) fn is_stable(&self, rpm: f64, depth: f64) -> bool {
        self.locus(depth).load(Some(self.turn / TAU * 60.0 / rpm)).0 < 1.0
    }

    /// The depth at which the mean size of the cut's stiffness reaches `stiffness`.
    pub(super) fn depth_for(&self, stiffness: f64) -> f64 {
        match self.case.has_free_depth() {
            true => self.engaged.depth_for(stiffness),
            false => {
                self.case.depth * stiffness
                    / self.engaged.levels.iter().map(|level| self.engaged.size_of(level)).sum::<f64>()
            }
        }
    }

    /// The bottom of the lobes.
    pub(crate) fn limit_at_any_speed(&mut self) -> StabilityLimit {
        self.limit_with(None)
    }

    fn limit_with(&mut self, delay: Option<f64>) -> StabilityLimit {
        let mut below = (if self.is_proportional { 0.0 } else { self.engaged.bottom() }, 0.0);
        for index in 0.. {
            if index == self.loci.len() && !self.add_locus() {
                break;
            }
            let (depth, (load, frequency)) = (self.loci[index].0, self.loci[index].1.load(delay));
            if load >= 1.0 || self.is_proportional {
                let depth = below.0 + (depth - below.0) * (1.0 - below.1) / (load - below.1);
                return if depth <= self.deepest { StabilityLimit { depth, frequency } } else { StabilityLimit::NONE };
            }
            below = (depth, load);
        }
        StabilityLimit::NONE
    }

    /// False if the last one was at the greatest depth.
    fn add_locus(&mut self) -> bool {
        let bottom = self.engaged.bottom();
        let depth = match self.loci.last() {
            Some((last, _)) if *last >= self.deepest => return false,
            Some((last, _)) => bottom + DEPTH_RATIO * (last - bottom),
            None if self.is_proportional => self.case.depth,
            None => bottom + 0.5 * (self.engaged.depth_for(0.25 / self.response.peak()).min(self.deepest) - bottom),
        };
        let mut depth = if self.case.has_free_depth() { depth.min(self.deepest) } else { depth };
        let mut locus = self.locus(depth);
        // The corner of an insert is stiffer, for its depth, than the whole edge. The first depth must be stable.
        while self.loci.is_empty() && !self.is_proportional && locus.load(None).0 >= 1.0 && depth - bottom > 1e-6 {
            depth = bottom + 0.5 * (depth - bottom);
            locus = self.locus(depth);
        }
        self.loci.push((depth, locus));
        true
    }

    fn locus(&self, depth: f64) -> Locus {
        let mut mean = match self.case.milling() {
            Some(_) => Mean::of(&self.engaged, depth),
            None => Mean::of(&self.case.engaged(depth), depth),
        };
        if self.is_proportional {
            // It would not scale with the depth, and in milling it is smaller than the rest by fz/R.
            mean.direct = Matrix2::zeros();
        }
        Locus::new(&mean, &self.response)
    }
}
