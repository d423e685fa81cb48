//! The map that carries a small vibration through one period. Its eigenvalues are the Floquet multipliers.
//!
//! No matrix is formed. The state is that of the modes, with those past places that a tooth will still ask for; the map
//! steps through the nodes at which something cuts or is remembered, and flies over the rest.

use super::engaged::Engaged;
use super::grid::Grid;
use super::modes::Dynamics;
use super::oscillators::{Oscillators, Phasor, Recall, advance};
use crate::math::Complex;
use std::f64::consts::TAU;
use wide::f64x2;

type Matrix = [f64x2; 2];

#[inline]
fn times(matrix: &Matrix, vector: f64x2) -> f64x2 {
    let [x, y] = vector.to_array();
    matrix[0] * x + matrix[1] * y
}

/// The impulse from one earlier surface.
#[derive(Clone, Copy, Default)]
struct Term {
    matrix: Matrix,
    recall: Recall,
}

struct Node {
    index: usize,
    /// The impulse for each mm of the present place.
    matrix: Matrix,
    /// Where its terms end, and the next node's start.
    terms_end: usize,
    /// Where in `turns` those to the next node start.
    turns: usize,
}

pub(super) struct Monodromy {
    nodes: Vec<Node>,
    terms: Vec<Term>,
    oscillators: Oscillators,
    /// For each length of step that occurs, the turns of all modes.
    turns: Vec<Phasor>,
    /// The places at the last `history` nodes, and then at those of this period.
    places: Vec<f64x2>,
    history: usize,
    /// The indices of those places that are part of the state.
    remembered: Vec<usize>,
    /// The impulse at each of `nodes`, when the map was last applied.
    impulses: Vec<f64x2>,
    /// In seconds.
    step: f64,
}

impl Monodromy {
    /// `gain` multiplies every force.
    pub(super) fn new(
        engaged: &Engaged,
        grid: &mut Grid,
        dynamics: &Dynamics,
        rpm: f64,
        depth: f64,
        gain: f64,
    ) -> Self {
        let (count, seconds_per_radian) = (grid.nodes, 60.0 / (TAU * rpm));
        let (mut own, mut ends) = (vec![[f64x2::ZERO; 2]; count], vec![0; count]);
        let (mut unsorted, mut is_active) = (Vec::with_capacity(2 * count), vec![false; count]);
        grid.weights(engaged, depth, |node, weight, is_delayed| {
            let Some(delay) = weight.delay() else { return };
            let index = node.rem_euclid(count as i32) as usize;
            let matrix = weight.columns.map(|column| column * (gain * seconds_per_radian));
            own[index] = [own[index][0] + matrix[0], own[index][1] + matrix[1]];
            is_active[index] = true;
            if is_delayed {
                unsorted.push((index, Term { matrix, recall: Recall::new(delay) }));
                ends[index] += 1;
            }
        });

        let history = unsorted.iter().map(|(index, term)| term.recall.back.saturating_sub(*index)).max().unwrap_or(0);
        let mut is_needed = vec![false; history + count];
        unsorted.iter().for_each(|(index, term)| is_needed[history + index - term.recall.back..][..4].fill(true));
        // What is remembered in this period was computed, or remembered, in the last.
        (0..history).for_each(|past| is_needed[past + count] |= is_needed[past]);
        is_active[0] = true;

        let mut total = 0;
        ends.iter_mut().for_each(|end| (*end, total) = (total, total + *end));
        let mut terms = vec![Term::default(); total];
        for (index, term) in unsorted {
            terms[ends[index]] = term;
            ends[index] += 1;
        }

        let step = engaged.period / count as f64 * seconds_per_radian;
        let oscillators = Oscillators::new(dynamics, step);
        let mut nodes = Vec::with_capacity(count);
        let visited = (0..count).filter(|index| is_active[*index] || is_needed[history + index]);
        nodes.extend(visited.map(|index| Node { index, matrix: own[index], terms_end: ends[index], turns: 0 }));
        let mut turns = oscillators.turns.clone();
        for at in 0..nodes.len() {
            if let steps @ 2.. = nodes.get(at + 1).map_or(count, |next| next.index) - nodes[at].index {
                nodes[at].turns = turns.len();
                turns.extend(oscillators.flight(steps));
            }
        }
        Self {
            impulses: vec![f64x2::ZERO; nodes.len()],
            remembered: (0..history).filter(|past| is_needed[*past]).collect(),
            places: vec![f64x2::ZERO; history + count],
            nodes,
            terms,
            oscillators,
            turns,
            history,
            step,
        }
    }

    /// The pairs in a state.
    pub(super) fn length(&self) -> usize {
        2 * self.oscillators.kicks.len() + self.remembered.len()
    }

    fn period(&self) -> f64 {
        self.step * (self.places.len() - self.history) as f64
    }

    /// The square of the angle that one step adds to a vibration, by the cut's own stiffness.
    pub(super) fn stiffening(&self) -> f64 {
        let of_node =
            |node: &Node| ((node.matrix[0].abs() + node.matrix[1].abs()) * self.oscillators.lead).reduce_add();
        12.0 * crate::math::max_or_zero(self.nodes.iter().map(of_node))
    }

    pub(super) fn apply(&mut self, state: &[f64x2], image: &mut [f64x2]) {
        let (kicks, lead) = (&self.oscillators.kicks[..], self.oscillators.lead);
        let ((modes, past), places) = (image.split_at_mut(2 * kicks.len()), &mut self.places[..]);
        let (before, remembered) = state.split_at(modes.len());
        modes.copy_from_slice(before);
        self.remembered.iter().zip(remembered).for_each(|(index, place)| places[*index] = *place);

        let modes = modes.as_chunks_mut().0;
        let (mut place, mut first_term) = (modes.iter().fold(f64x2::ZERO, |sum, mode: &Phasor| sum + mode[1]), 0);
        for (node, kept) in self.nodes.iter().zip(&mut self.impulses) {
            let present = self.history + node.index;
            let recalled = |sum: f64x2, term: &Term| sum + times(&term.matrix, term.recall.of(places, present));
            let delayed = self.terms[first_term..node.terms_end].iter().fold(f64x2::ZERO, recalled);
            place += lead * (times(&node.matrix, place) - delayed);
            (places[present], *kept) = (place, times(&node.matrix, place) - delayed);
            place = advance(modes, kicks, &self.turns[node.turns..], *kept);
            first_term = node.terms_end;
        }
        let count = places.len() - self.history;
        self.remembered.iter().zip(past).for_each(|(index, place)| *place = places[index + count]);
    }

    /// The strongest frequency, in Hz, of the motion whose `multiplier` has this eigenvector.
    ///
    /// The multiplier gives it only up to a multiple of the period's own frequency. Each of those near a mode is tried.
    pub(super) fn frequency(&mut self, dynamics: &Dynamics, multiplier: Complex, vector: &[Vec<f64x2>; 2]) -> f64 {
        let mut image = vec![f64x2::ZERO; self.length()];
        let [real, imaginary] = vector.each_ref().map(|part| {
            self.apply(part, &mut image);
            self.impulses.clone()
        });
        let (period, exponent) = (self.period(), multiplier.ln());
        let offset = exponent.im / TAU;
        let near = |mode: &super::modes::Mode| {
            let (cycles, spread) = (mode.frequency * period, 3.0 * mode.damping.min(0.2) + 0.05);
            (cycles * (1.0 - 0.5 * spread) - 1.5) as i64..=(cycles * (1.0 + spread) + 2.0) as i64
        };
        let mut harmonics: Vec<f64> =
            dynamics.notable().flat_map(near).flat_map(|harmonic| [harmonic as f64, -1.0 - harmonic as f64]).collect();
        crate::math::sort_distinct(&mut harmonics, 0.0);
        let strength = |harmonic: f64| {
            let s = Complex::new(exponent.re, TAU * (offset + harmonic)) / period;
            let (per_node, mut phase, mut last) = (Complex::exp(-s * self.step), Complex::from(1.0), 0);
            let mut sums = [f64x2::ZERO; 2];
            for ((node, real), imaginary) in self.nodes.iter().zip(&real).zip(&imaginary) {
                phase *= if node.index == last + 1 { per_node } else { per_node.powu((node.index - last) as u32) };
                last = node.index;
                sums = [
                    sums[0] + *real * phase.re - *imaginary * phase.im,
                    sums[1] + *real * phase.im + *imaginary * phase.re,
                ];
            }
            let forces = (sums[0] * sums[0] + sums[1] * sums[1]).to_array();
            let response =
                |axis: usize| dynamics.0[axis].iter().map(|mode| mode.transfer(s)).sum::<Complex>().norm_sqr();
            // By velocity, as it is heard. A slow swing at a fraction of the teeth's frequency may move the tool further.
            ((offset + harmonic).abs() / period, (forces[0] * response(0) + forces[1] * response(1)) * s.im * s.im)
        };
        crate::math::best_of(harmonics.into_iter().map(strength)).map_or(0.0, |(frequency, _)| frequency)
    }
}
