//! A feed move: the load at stations along it.

use super::contact::{self, Patch};
use super::findings::{Findings, OnMove};
use super::load::Kinematics;
use super::outcome::{Figures, Stretch};
use super::probe::{ToolPose, find_contact};
use super::rig::{JudgedContact, Rig};
use super::steady::{ContactSection, SteadyCut};
use super::{PendingSweep, SHARP_TURN, Simulation};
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
/// A station nearer than this share of the spacing to the last probe, and turned by less than this cosine, has its
/// contact.
const SAME_CONTACT_WAY: f64 = 0.7;
const SAME_CONTACT_TURN: f64 = 0.99;
/// The loads that are remembered. An adaptive path has the same few contacts over and over.
const MOST_REMEMBERED: usize = 8192;

/// What one station leaves for the next.
#[derive(Default)]
pub(super) struct StationMemory {
    /// The last contact, and where it was found.
    patches: Vec<Patch>,
    probed_at: Option<ProbeSite>,
    /// By the contact's fingerprint.
    loads: HashMap<u64, KnownLoad>,
    last_in_air: Option<AirVerdict>,
}

#[derive(Clone, Copy)]
struct ProbeSite {
    /// The way that the tool had gone.
    travel: f64,
    direction: Place,
    curvature: f64,
}

struct KnownLoad {
    judged: JudgedContact,
    /// The most by which its feed may be multiplied.
    allowed: f64,
}

/// The verdict on a tool's speeds while it cuts nothing.
struct AirVerdict {
    tool: u32,
    feed: f64,
    rpm: f64,
    assessment: Assessment,
}

/// The stations along one move.
struct Stations {
    /// The share of the way at which one more stands, just after the start.
    early: Option<f64>,
    /// The others are evenly spaced, and the last is at the end.
    count: usize,
}

impl StationMemory {
    pub(super) fn forget_contact(&mut self) {
        self.probed_at = None;
    }
}

impl ProbeSite {
    /// True if the contact here stands for that at another place.
    fn stands_for(&self, travel: f64, direction: Place, spacing: f64) -> bool {
        travel - self.travel < SAME_CONTACT_WAY * spacing && dot(self.direction, direction) > SAME_CONTACT_TURN
    }
}

impl Stations {
    const ONLY_AT_END: Self = Self { early: None, count: 1 };

    fn along(cut: &Move, spacing: f64) -> Self {
        let by_turn = cut.arc.as_ref().map_or(0.0, |arc| arc.turn.abs() / STATION_TURN);
        let count = (cut.length / spacing).max(by_turn).ceil().max(1.0) as usize;
        Self { early: Some((FIRST_STATION * spacing / cut.length).min(0.5 / count as f64)), count }
    }

    fn shares(&self) -> impl Iterator<Item = f64> {
        self.early.into_iter().chain((1..=self.count).map(|station| station as f64 / self.count as f64))
    }
}

impl Simulation {
    /// Returns the number of stations.
    pub(super) fn feed(&mut self, at: OnMove) -> usize {
        let Some(rig) = self.rigs.get(&at.motion.tool) else { return 0 };
        let spacing = rig.spacing();
        let lag = rig.lag();
        let from_top = self.coming_through_top(at.motion);
        let cut = from_top.as_ref().unwrap_or(at.motion);
        if cut.length == 0.0 {
            self.outcome.add(Stretch::unloaded(1.0, f32::INFINITY));
            return 0;
        }
        let is_above_stock = cut.arc.as_ref().is_none_or(|arc| arc.is_in_plan())
            && cut.lower_end().is_some_and(|z| z >= self.block.max[Z]);
        let stations = if is_above_stock { Stations::ONLY_AT_END } else { Stations::along(cut, spacing) };
        let chords = if is_above_stock { 0 } else { cut.chords(rig.body.chord_error()) };
        // A load is at its highest just before a corner. And a long move must own what it meets at its very end.
        let probes_end = stations.count > 1 || self.ends_in_corner(at.index, cut);

        let mut next_chord = 1;
        let mut last_share = 0.0;
        let mut last_allowed = f32::INFINITY;
        for share in stations.shares() {
            // The chord that ends at this station is not yet behind the tool.
            while next_chord < chords && (next_chord as f64 / chords as f64) < share {
                self.leave_chord(at.index, cut, next_chord, chords);
                next_chord += 1;
            }
            let travel = self.travel + share * cut.length;
            let direction = cut.direction(share);
            let must_probe = share == 1.0 && probes_end;
            let site = match self.memory.probed_at {
                Some(last) if !must_probe && last.stands_for(travel, direction, spacing) => last,
                _ => {
                    self.settle_behind(travel, lag, direction);
                    self.probe(cut, share, ProbeSite { travel, direction, curvature: curvature(cut) })
                }
            };
            let stretch = self.station(OnMove { index: at.index, motion: cut, share }, site);
            if stretch.steady.is_none() {
                self.outcome.tools.entry(cut.tool).or_default().air_seconds +=
                    (share - last_share) * at.motion.seconds();
            }
            // Between two stations, either may hold.
            self.outcome.add(Stretch { allowed: stretch.allowed.min(last_allowed), ..stretch });
            last_allowed = stretch.allowed;
            last_share = share;
        }
        for chord in next_chord..=chords {
            self.leave_chord(at.index, cut, chord, chords);
        }
        self.travel += cut.length;
        stations.count
    }

    /// A move straight down from an unknown height, as one that starts at the stock's top.
    fn coming_through_top(&self, cut: &Move) -> Option<Move> {
        if cut.from.z().is_some() {
            return None;
        }
        let to @ [x, y, z] = cut.to.known()?;
        let from = [x, y, z.max(self.block.max[Z])];
        Some(Move { from: from.into(), length: distance(from, to), ..cut.clone() })
    }

    fn ends_in_corner(&self, index: usize, cut: &Move) -> bool {
        let goes_on = |next: &Move| !next.is_rapid() && dot(next.direction(0.0), cut.direction(1.0)) > SHARP_TURN;
        !self.reading.moves.get(index + 1).is_some_and(goes_on)
    }

    /// Leaves chord `number` of `count` behind. They count from 1.
    fn leave_chord(&mut self, move_index: usize, cut: &Move, number: usize, count: usize) {
        let share = number as f64 / count as f64;
        let from = if number == 1 { cut.from.known() } else { cut.at((number - 1) as f64 / count as f64) };
        let to = if number == count { cut.to.known() } else { cut.at(share) };
        if let (Some(from), Some(to)) = (from, to) {
            let travel = self.travel + share * cut.length;
            self.pending.push_back(PendingSweep { from, to, direction: cut.direction(share), travel, move_index });
        }
    }

    /// Finds and remembers the contact at a share of a move, whose `site` it hands back.
    fn probe(&mut self, cut: &Move, share: f64, site: ProbeSite) -> ProbeSite {
        self.memory.probed_at = Some(site);
        let Some(rig) = self.rigs.get(&cut.tool) else { return site };
        let Some(stock) = self.stocks.get_mut(&cut.frame) else { return site };
        let Some(tip) = cut.at(share) else { return site };
        let tool =
            ToolPose { body: &rig.body, tip, direction: site.direction, is_mirrored: cut.rpm < 0.0, lag: rig.lag() };
        let patches = &mut self.memory.patches;
        find_contact(stock, &tool, patches);
        if let Some(evidence) = &mut self.evidence
            && evidence.skims_side
            && !patches.is_empty()
        {
            stock.block = evidence.enlarged;
            find_contact(stock, &tool, patches);
            stock.block = self.block;
            evidence.is_beside_block |= patches.is_empty();
        }
        site
    }

    /// The load of the last contact at this move's feed. Its findings are noted.
    fn station(&mut self, at: OnMove, site: ProbeSite) -> Stretch {
        let cut = at.motion;
        let kinematics =
            Kinematics { feed: cut.feed, rpm: cut.rpm.abs(), sinking: -site.direction[Z], curvature: site.curvature };
        let stretch = if self.memory.patches.is_empty() {
            self.station_in_air(at, &kinematics)
        } else if cut.rpm == 0.0 {
            self.station_with_spindle_off(at, &kinematics)
        } else {
            self.station_in_metal(at, &kinematics)
        };
        stretch.unwrap_or(Stretch::unloaded(at.share, 1.0))
    }

    /// Like the next two, it gives `None` only for a tool without a rig.
    fn station_in_air(&mut self, at: OnMove, kinematics: &Kinematics) -> Option<Stretch> {
        let Kinematics { feed, rpm, .. } = *kinematics;
        let tool = at.motion.tool;
        let rig = self.rigs.get_mut(&tool)?;
        let last_in_air = &mut self.memory.last_in_air;
        last_in_air.take_if(|last| last.tool != tool || last.feed != feed || last.rpm != rpm);
        let verdict =
            last_in_air.get_or_insert_with(|| AirVerdict { tool, feed, rpm, assessment: rig.judge_air(feed, rpm) });
        note_checks(&mut self.outcome.findings, at, &verdict.assessment);
        let allowed = self.targets.as_ref().map_or(1.0, |targets| targets.in_air(rig, feed));
        Some(Stretch::unloaded(at.share, allowed as f32))
    }

    fn station_with_spindle_off(&mut self, at: OnMove, kinematics: &Kinematics) -> Option<Stretch> {
        let rig = self.rigs.get(&at.motion.tool)?;
        self.outcome.findings.spindle_off(at);
        let steady = SteadyCut::nearest(&ContactSection::of(&self.memory.patches), &rig.body, kinematics.sinking);
        Some(Stretch { steady: Some(steady), verdict: Verdict::Over, ..Stretch::unloaded(at.share, 1.0) })
    }

    fn station_in_metal(&mut self, at: OnMove, kinematics: &Kinematics) -> Option<Stretch> {
        let cut = at.motion;
        let metal = self.metal();
        let rig = self.rigs.get_mut(&cut.tool)?;
        let StationMemory { patches, loads, .. } = &mut self.memory;
        if loads.len() == MOST_REMEMBERED {
            loads.clear();
        }
        let KnownLoad { judged, allowed } = loads.entry(fingerprint(cut, kinematics, patches)).or_insert_with(|| {
            let judged = rig.judge(patches, kinematics);
            let allowed = match &self.targets {
                Some(targets) => targets.in_metal(metal, cut.tool, rig, patches, kinematics, &judged),
                None => 1.0,
            };
            KnownLoad { judged, allowed }
        });
        let verdict = note_checks(&mut self.outcome.findings, at, &judged.assessment);
        note_misuse(&mut self.outcome.findings, at, rig, judged, kinematics);
        let figures = figures(judged);
        let tool = self.outcome.tools.entry(cut.tool).or_default();
        tool.peaks = tool.peaks.max(figures);
        if rig.work == Work::Milling {
            self.highlights.entry(cut.tool).or_default().offer(at, judged);
        }
        Some(Stretch {
            until: at.share as f32,
            figures,
            verdict,
            steady: Some(judged.steady),
            allowed: *allowed as f32,
        })
    }
}

/// In plan; positive where the path turns towards φ = 0.
fn curvature(cut: &Move) -> f64 {
    match &cut.arc {
        Some(arc) if arc.is_in_plan() => arc.turn.signum() * cut.rpm.signum() / arc.radius(),
        _ => 0.0,
    }
}

/// The same for stations that have the same load.
fn fingerprint(cut: &Move, kinematics: &Kinematics, patches: &[Patch]) -> u64 {
    let mut hasher = DefaultHasher::new();
    let sinking = contact::coarse(kinematics.sinking);
    let curvature = contact::coarse(kinematics.curvature);
    (cut.tool, cut.feed.to_bits(), cut.rpm.to_bits(), sinking, curvature).hash(&mut hasher);
    contact::fingerprint(patches, &mut hasher);
    hasher.finish()
}

fn figures(judged: &JudgedContact) -> Figures {
    let strain = judged.moment.strain.unwrap_or_default();
    Figures {
        chip: judged.moment.chip as f32,
        force: strain.peak as f32,
        power: strain.power as f32,
        engagement: judged.engagement as f32,
    }
}

/// Returns the worst verdict among those that it has noted.
fn note_checks(findings: &mut Findings, at: OnMove, assessment: &Assessment) -> Verdict {
    let mut worst = Verdict::Ok;
    // The most urgent come first.
    for check in assessment.checks.iter().take_while(|check| check.verdict() > Verdict::Ok) {
        // A light touch has a thin chip, and a ball's tip is slow, so what is too low is judged once, at the tool's best.
        if !check.is_too_low() || check.code == Code::Rpm {
            findings.failed_check(at, check, || assessment.in_words(check));
            worst = worst.max(check.verdict());
        }
    }
    worst
}

fn note_misuse(findings: &mut Findings, at: OnMove, rig: &Rig, judged: &JudgedContact, kinematics: &Kinematics) {
    if at.motion.rpm < 0.0 {
        findings.reversed(at);
    }
    if let Some(misuse) = rig.misuse(judged, kinematics) {
        findings.fault(at, misuse.fault, misuse.verdict, judged.moment.chip, || misuse.message.into());
    }
}
