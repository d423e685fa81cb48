//! The map that carries a small vibration through one period. Its eigenvalues are the Floquet multipliers.
//!
//! No matrix is formed. The state is that of the modes, with those past places that a tooth will still ask for; the map
//! steps through the nodes at which something cuts or is remembered, and flies over the rest.

use super::engaged::Engaged;
use super::grid::StiffnessGrid;
use super::modes::{Dynamics, Mode};
use super::oscillators::{Oscillators, Phasor, Recall, advance};
use crate::math::{Complex, best_of, max_or_zero, sort_distinct};
use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use wide::f64x2;

/// By its columns.
type Matrix = [f64x2; 2];

#[inline]
fn times(matrix: &Matrix, vector: f64x2) -> f64x2 {
    let [x, y] = vector.to_array();
    matrix[0] * x + matrix[1] * y
}

/// The impulse from one earlier surface.
#[derive(Clone, Copy, Default)]
struct DelayedTerm {
    matrix: Matrix,
    recall: Recall,
}

/// A node at which the map stops.
struct VisitedNode {
    index: usize,
    /// The impulse for each mm of the present place.
    matrix: Matrix,
    /// Where its terms end, and the next node's start.
    terms_end: usize,
    /// Where in `turns` those to the next node start.
    turns_start: usize,
}

/// A grid's weights as impulses, wrapped into one period.
struct PeriodImpulses {
    /// At each node, the impulse for each mm of the present place.
    present: Vec<Matrix>,
    /// Whether anything cuts there.
    cuts: Vec<bool>,
    /// Each with the index of its node, in no order.
    delayed: Vec<(usize, DelayedTerm)>,
    /// How many of those each node has.
    delayed_counts: Vec<usize>,
}

impl PeriodImpulses {
    /// `scale` makes an impulse of a weight.
    fn new(engaged: &Engaged, grid: &mut StiffnessGrid, depth: f64, scale: f64) -> Self {
        let count = grid.nodes;
        let mut present = vec![[f64x2::ZERO; 2]; count];
        let mut cuts = vec![false; count];
        let mut delayed = Vec::with_capacity(2 * count);
        let mut delayed_counts = vec![0; count];
        grid.weights(engaged, depth, |node, weight, is_delayed| {
            let Some(delay) = weight.delay() else { return };
            let index = node.rem_euclid(count as i32) as usize;
            let matrix = weight.columns.map(|column| column * scale);
            present[index] = [present[index][0] + matrix[0], present[index][1] + matrix[1]];
            cuts[index] = true;
            if is_delayed {
                delayed.push((index, DelayedTerm { matrix, recall: Recall::new(delay) }));
                delayed_counts[index] += 1;
            }
        });
        Self { present, cuts, delayed, delayed_counts }
    }

    /// How many nodes before the period's start a term reaches.
    fn history(&self) -> usize {
        self.delayed.iter().map(|(index, term)| term.recall.back.saturating_sub(*index)).max().unwrap_or(0)
    }

    /// For each node of the `history` and then of the period, whether the tool's place there will be asked for.
    fn needed_places(&self, history: usize) -> Vec<bool> {
        let count = self.present.len();
        let mut is_needed = vec![false; history + count];
        for (index, term) in &self.delayed {
            is_needed[history + index - term.recall.back..][..Recall::NODES].fill(true);
        }
        // What is remembered in this period was computed, or remembered, in the last.
        for past in 0..history {
            is_needed[past + count] |= is_needed[past];
        }
        is_needed
    }
}

/// Terms in the order of their nodes.
struct SortedTerms {
    terms: Vec<DelayedTerm>,
    /// For each node, where its terms end.
    ends: Vec<usize>,
}

impl SortedTerms {
    /// A counting sort. Each node's count becomes the place for its next term.
    fn new(unsorted: Vec<(usize, DelayedTerm)>, counts: Vec<usize>) -> Self {
        let mut ends = counts;
        let mut total = 0;
        for end in &mut ends {
            let count = *end;
            *end = total;
            total += count;
        }
        let mut terms = vec![DelayedTerm::default(); total];
        for (index, term) in unsorted {
            terms[ends[index]] = term;
            ends[index] += 1;
        }
        Self { terms, ends }
    }
}

pub(super) struct Monodromy {
    nodes: Vec<VisitedNode>,
    terms: Vec<DelayedTerm>,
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
    step_seconds: f64,
}

impl Monodromy {
    /// `gain` multiplies every force.
    pub(super) fn new(
        engaged: &Engaged,
        grid: &mut StiffnessGrid,
        dynamics: &Dynamics,
        rpm: f64,
        depth: f64,
        gain: f64,
    ) -> Self {
        let count = grid.nodes;
        let seconds_per_radian = 60.0 / (TAU * rpm);
        let impulses = PeriodImpulses::new(engaged, grid, depth, gain * seconds_per_radian);
        let history = impulses.history();
        let is_needed = impulses.needed_places(history);
        let SortedTerms { terms, ends } = SortedTerms::new(impulses.delayed, impulses.delayed_counts);

        let is_visited = |&index: &usize| index == 0 || impulses.cuts[index] || is_needed[history + index];
        let node =
            |index| VisitedNode { index, matrix: impulses.present[index], terms_end: ends[index], turns_start: 0 };
        let mut nodes = Vec::with_capacity(count);
        nodes.extend((0..count).filter(is_visited).map(node));
        let step_seconds = engaged.period / count as f64 * seconds_per_radian;
        let oscillators = Oscillators::new(dynamics, step_seconds);
        let turns = plan_flights(&mut nodes, count, &oscillators);
        Self {
            impulses: vec![f64x2::ZERO; nodes.len()],
            remembered: (0..history).filter(|past| is_needed[*past]).collect(),
            places: vec![f64x2::ZERO; history + count],
            nodes,
            terms,
            oscillators,
            turns,
            history,
            step_seconds,
        }
    }

    /// The pairs in a state.
    pub(super) fn state_length(&self) -> usize {
        2 * self.oscillators.kicks.len() + self.remembered.len()
    }

    fn period_seconds(&self) -> f64 {
        self.step_seconds * (self.places.len() - self.history) as f64
    }

    /// The square of the angle that one step adds to a vibration, by the cut's own stiffness.
    pub(super) fn stiffening(&self) -> f64 {
        let of_node =
            |node: &VisitedNode| ((node.matrix[0].abs() + node.matrix[1].abs()) * self.oscillators.lead).reduce_add();
        12.0 * max_or_zero(self.nodes.iter().map(of_node))
    }

    /// Writes the state one period later to `image`.
    pub(super) fn apply(&mut self, state: &[f64x2], image: &mut [f64x2]) {
        let kicks = &self.oscillators.kicks[..];
        let lead = self.oscillators.lead;
        let places = &mut self.places[..];
        let (modes, past_after) = image.split_at_mut(2 * kicks.len());
        let (modes_before, past_before) = state.split_at(modes.len());
        modes.copy_from_slice(modes_before);
        for (index, place) in self.remembered.iter().zip(past_before) {
            places[*index] = *place;
        }

        let modes: &mut [Phasor] = modes.as_chunks_mut().0;
        let mut place = modes.iter().fold(f64x2::ZERO, |sum, mode| sum + mode[1]);
        let mut terms_start = 0;
        for (node, impulse) in self.nodes.iter().zip(&mut self.impulses) {
            let present = self.history + node.index;
            let mut delayed = f64x2::ZERO;
            for term in &self.terms[terms_start..node.terms_end] {
                delayed += times(&term.matrix, term.recall.of(places, present));
            }
            place += lead * (times(&node.matrix, place) - delayed);
            let pushed = times(&node.matrix, place) - delayed;
            places[present] = place;
            *impulse = pushed;
            place = advance(modes, kicks, &self.turns[node.turns_start..], pushed);
            terms_start = node.terms_end;
        }

        let count = places.len() - self.history;
        for (index, place) in self.remembered.iter().zip(past_after) {
            *place = places[index + count];
        }
    }

    /// The strongest frequency, in Hz, of the motion whose `multiplier` has this eigenvector.
    ///
    /// The multiplier gives it only up to a multiple of the period's own frequency. Each of those near a mode is tried.
    pub(super) fn frequency(&mut self, dynamics: &Dynamics, multiplier: Complex, vector: &[Vec<f64x2>; 2]) -> f64 {
        let mut image = vec![f64x2::ZERO; self.state_length()];
        let impulses = vector.each_ref().map(|part| {
            self.apply(part, &mut image);
            self.impulses.clone()
        });
        let period = self.period_seconds();
        let exponent = multiplier.ln();
        let offset = exponent.im / TAU;
        let near_modes = dynamics.notable().flat_map(|mode| harmonics_near(mode, period));
        let mut harmonics: Vec<f64> =
            near_modes.flat_map(|harmonic| [harmonic as f64, -1.0 - harmonic as f64]).collect();
        sort_distinct(&mut harmonics, 0.0);
        let scored = harmonics.into_iter().map(|harmonic| {
            let cycles = offset + harmonic;
            let s = Complex::new(exponent.re, TAU * cycles) / period;
            (cycles.abs() / period, self.loudness(dynamics, &impulses, s))
        });
        best_of(scored).map_or(0.0, |(frequency, _)| frequency)
    }

    /// The squared velocity of the part that goes as exp(s·t), of the motion with these real and imaginary impulses.
    ///
    /// Velocity is what is heard. A slow swing at a fraction of the teeth's frequency may move the tool further.
    fn loudness(&self, dynamics: &Dynamics, [real, imaginary]: &[Vec<f64x2>; 2], s: Complex) -> f64 {
        let per_node = Complex::exp(-s * self.step_seconds);
        let mut phase = Complex::from(1.0);
        let mut last_index = 0;
        let mut real_sum = f64x2::ZERO;
        let mut imaginary_sum = f64x2::ZERO;
        for ((node, real), imaginary) in self.nodes.iter().zip(real).zip(imaginary) {
            let steps = node.index - last_index;
            phase *= if steps == 1 { per_node } else { per_node.powu(steps as u32) };
            last_index = node.index;
            real_sum = real_sum + *real * phase.re - *imaginary * phase.im;
            imaginary_sum = imaginary_sum + *real * phase.im + *imaginary * phase.re;
        }
        let forces = (real_sum * real_sum + imaginary_sum * imaginary_sum).to_array();
        let response = |axis: usize| dynamics.0[axis].iter().map(|mode| mode.transfer(s)).sum::<Complex>().norm_sqr();
        (forces[0] * response(0) + forces[1] * response(1)) * s.im * s.im
    }
}

/// The turns of one step, and then those of each flight over several. Each node is pointed to its own.
fn plan_flights(nodes: &mut [VisitedNode], count: usize, oscillators: &Oscillators) -> Vec<Phasor> {
    let mut turns = oscillators.turns.clone();
    for position in 0..nodes.len() {
        let next_index = nodes.get(position + 1).map_or(count, |next| next.index);
        let steps = next_index - nodes[position].index;
        if steps > 1 {
            nodes[position].turns_start = turns.len();
            turns.extend(oscillators.flight(steps));
        }
    }
    turns
}

/// The whole numbers of cycles in a period at which a mode may chatter. They reach further above it than below.
fn harmonics_near(mode: &Mode, period: f64) -> RangeInclusive<i64> {
    let cycles = mode.frequency * period;
    let spread = 3.0 * mode.damping.min(0.2) + 0.05;
    let lowest = cycles * (1.0 - 0.5 * spread) - 1.5;
    let highest = cycles * (1.0 + spread) + 2.0;
    lowest as i64..=highest as i64
}
