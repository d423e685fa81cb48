//! A feed move: the load at stations along it.

use super::contact::{self, Patch, Probe};
use super::findings::{At, Fault, Kind};
use super::load::Motion;
use super::outcome::{Figures, Stretch};
use super::rig::Judged;
use super::steady::Steady;
use super::stock::Stock;
use super::{Pending, SHARP_TURN, Simulation};
use crate::advice::assess::Assessment;
use crate::advice::check::{Code, Verdict};
use crate::program::motion::{Move, Place, Z, distance, dot};
use crate::program::tools::Work;
use std::collections::HashMap;
use std::f64::consts::PI;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The most that an arc turns between two stations.
const STATION_TURN: f64 = PI / 8.0;
/// The first station of a move is this share of the spacing from its start.
const FIRST_STATION: f64 = 0.15;

/// A station nearer than this share of the spacing to the last one, and turned by less than this cosine, has its contact.
const SAME_CONTACT: (f64, f64) = (0.7, 0.99);
/// The loads that are remembered. An adaptive path has the same few contacts over and over.
const MOST_REMEMBERED: usize = 8192;

#[derive(Default)]
pub(super) struct Memory {
    /// The last contact, and where it was found.
    patches: Vec<Patch>,
    found_at: Option<Found>,
    /// A contact's verdict and allowed factor, by its fingerprint.
    loads: HashMap<u64, (Judged, f64)>,
    /// The tool, feed and speed of the last move in air, and their verdict.
    in_air: Option<((u32, f64, f64), Assessment)>,
}

#[derive(Clone, Copy)]
struct Found {
    travel: f64,
    direction: Place,
    curvature: f64,
}

impl Memory {
    pub(super) fn forget_contact(&mut self) {
        self.found_at = None;
    }
}

impl Simulation {
    /// Returns the number of stations.
    pub(super) fn feed(&mut self, at: At) -> usize {
        let Some(rig) = self.rigs.get(&at.one.tool) else { return 0 };
        let (spacing, lag, chords) = (rig.spacing(), rig.lag(), at.one.chords(rig.body.chord_error()));
        let from_top;
        let one = match at.one.to.known().filter(|_| at.one.from.z().is_none()) {
            Some(to) => {
                let from = [to[0], to[1], to[Z].max(self.block.max[Z])];
                from_top = Move { from: from.into(), length: distance(from, to), ..at.one.clone() };
                &from_top
            }
            None => at.one,
        };
        if one.length == 0.0 {
            self.outcome.add(Stretch { until: 1.0, figures: Figures::default(), steady: None, allowed: f32::INFINITY });
            return 0;
        }
        let is_clear = one.arc.as_ref().is_none_or(|arc| arc.is_in_plan())
            && one.lower_end().is_some_and(|z| z >= self.block.max[Z]);
        let by_turn = one.arc.as_ref().map_or(0.0, |arc| arc.turn.abs() / STATION_TURN);
        let count = if is_clear { 1 } else { (one.length / spacing).max(by_turn).ceil().max(1.0) as usize };
        let first = (!is_clear).then_some((FIRST_STATION * spacing / one.length).min(0.5 / count as f64));
        // A load is at its highest just before a corner. And a long move must own what it meets at its very end.
        let goes_on = |next: &Move| !next.is_rapid() && dot(next.direction(0.0), one.direction(1.0)) > SHARP_TURN;
        let probes_end = count > 1 || !self.reading.moves.get(at.index + 1).is_some_and(goes_on);

        let (mut swept, mut before, mut last_allowed) = (0, 0.0, f32::INFINITY);
        for share in first.into_iter().chain((1..=count).map(|station| station as f64 / count as f64)) {
            // The chord that ends at this station is not yet behind the tool.
            while !is_clear && (swept + 1) as f64 / (chords as f64) < share {
                swept += 1;
                self.sweep(at.index, one, swept, chords);
            }
            let (travel, direction) = (self.travel + share * one.length, one.direction(share));
            let is_near = |last: &Found| {
                travel - last.travel < SAME_CONTACT.0 * spacing && dot(last.direction, direction) > SAME_CONTACT.1
            };
            let found = match self.memory.found_at.filter(|last| is_near(last) && !(share == 1.0 && probes_end)) {
                Some(last) => last,
                None => {
                    self.settle_behind(travel, lag, direction);
                    self.probe(one, share, travel)
                }
            };
            let mut stretch = self.station(At { share, one, ..at }, found);
            if stretch.steady.is_none() {
                self.outcome.tools.entry(one.tool).or_default().air_seconds += (share - before) * at.one.seconds();
            }
            // Between two stations, either may hold.
            stretch.allowed = stretch.allowed.min(std::mem::replace(&mut last_allowed, stretch.allowed));
            self.outcome.add(stretch);
            before = share;
        }
        (swept + 1..=chords).filter(|_| !is_clear).for_each(|chord| self.sweep(at.index, one, chord, chords));
        self.travel += one.length;
        count
    }

    /// Leaves chord `number` of `count` behind.
    fn sweep(&mut self, move_index: usize, one: &Move, number: usize, count: usize) {
        let share = number as f64 / count as f64;
        let from = if number == 1 { one.from.known() } else { one.at((number - 1) as f64 / count as f64) };
        let to = if number == count { one.to.known() } else { one.at(share) };
        let Some((from, to)) = from.zip(to) else { return };
        self.pending.push_back(Pending {
            from,
            to,
            direction: one.direction(share),
            travel: self.travel + share * one.length,
            move_index,
        });
    }

    /// Finds the contact at a share of a move.
    fn probe(&mut self, one: &Move, share: f64, travel: f64) -> Found {
        let direction = one.direction(share);
        if let Some((rig, stock)) = self.rigs.get(&one.tool).zip(self.stocks.get_mut(&one.frame))
            && let Some(tip) = one.at(share)
        {
            let find = |stock: &Stock, patches: &mut Vec<Patch>| {
                let is_mirrored = one.rpm < 0.0;
                Probe { stock, body: &rig.body, tip, direction, is_mirrored, lag: rig.lag() }.find(patches);
            };
            let patches = &mut self.memory.patches;
            find(stock, patches);
            if let Some(evidence) =
                self.evidence.as_mut().filter(|evidence| !patches.is_empty() && evidence.skims_side(one))
            {
                stock.block = evidence.enlarged;
                find(stock, patches);
                stock.block = self.block;
                evidence.is_beside_block |= patches.is_empty();
            }
        }
        let bend = one.arc.as_ref().filter(|arc| arc.is_in_plan());
        let curvature = bend.map_or(0.0, |arc| arc.turn.signum() * one.rpm.signum() / arc.radius());
        *self.memory.found_at.insert(Found { travel, direction, curvature })
    }

    /// The load of the last contact at this move's feed, and its findings.
    fn station(&mut self, at: At, Found { direction, curvature, .. }: Found) -> Stretch {
        let (one, memory) = (at.one, &mut self.memory);
        let mut stretch = Stretch { until: at.share as f32, figures: Figures::default(), steady: None, allowed: 1.0 };
        let Some(rig) = self.rigs.get_mut(&one.tool) else { return stretch };
        let findings = &mut self.outcome.findings;
        let mut note = |assessment: &Assessment| {
            // The most urgent come first. A light touch has a thin chip, and a ball's tip is slow, so what is too low is
            // judged once, at the tool's best.
            let faults = assessment.checks.iter().take_while(|check| check.verdict() > Verdict::Ok);
            for check in faults.filter(|check| !check.is_too_low() || check.code == Code::Rpm) {
                findings.note(at, Kind::of(check), check.verdict(), check.urgency(), || assessment.in_words(check));
            }
        };

        if memory.patches.is_empty() {
            let key = (one.tool, one.feed, one.rpm.abs());
            memory.in_air.take_if(|(own, _)| *own != key);
            note(&memory.in_air.get_or_insert_with(|| (key, rig.judge_air(key.1, key.2))).1);
            stretch.allowed = self.wishes.as_ref().map_or(1.0, |wishes| wishes.in_air(rig, one.feed)) as f32;
            return stretch;
        }
        if one.rpm == 0.0 {
            findings.spindle_off(at);
            return Stretch { steady: Some(Steady::of(&memory.patches, &rig.body, -direction[Z]).0), ..stretch };
        }

        let motion = Motion { feed: one.feed, rpm: one.rpm.abs(), sinking: -direction[Z], curvature };
        let mut hasher = DefaultHasher::new();
        (one.tool, one.feed.to_bits(), one.rpm.to_bits(), contact::coarse(motion.sinking), contact::coarse(curvature))
            .hash(&mut hasher);
        contact::fingerprint(&memory.patches, &mut hasher);
        if memory.loads.len() == MOST_REMEMBERED {
            memory.loads.clear();
        }
        let (judged, allowed) = memory.loads.entry(hasher.finish()).or_insert_with(|| {
            let judged = rig.judge(&memory.patches, &motion);
            let allowed = self
                .wishes
                .as_ref()
                .map_or(1.0, |wishes| wishes.in_metal(rig, one.tool, &memory.patches, &motion, &judged));
            (judged, allowed)
        });
        note(&judged.assessment);
        if one.rpm < 0.0 {
            findings.fault(at, Fault::Reversed, Verdict::Caution, 0.0, || {
                "The spindle runs backwards (M4). Only a left-hand tool cuts so.".into()
            });
        }
        if let Some((fault, verdict, message)) = rig.misuse(judged, motion.feed / motion.rpm) {
            findings.fault(at, fault, verdict, judged.moment.chip, || message.into());
        }
        let strain = judged.moment.strain.unwrap_or_default();
        let [chip, force, power, engagement] =
            [judged.moment.chip, strain.peak, strain.power, judged.engagement].map(|figure| figure as f32);
        let stretch = Stretch {
            figures: Figures { chip, force, power, engagement },
            steady: Some(judged.steady),
            allowed: *allowed as f32,
            ..stretch
        };
        let tool = self.outcome.tools.entry(one.tool).or_default();
        tool.most = tool.most.max(stretch.figures);
        if rig.work == Work::Milling {
            self.highlights.entry(one.tool).or_default().offer(at, judged);
        }
        stretch
    }
}
