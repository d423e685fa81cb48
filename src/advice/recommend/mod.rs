//! What to run: a start from the published table, cut back until every limit has room.

mod fit;
mod gauge;
mod goal;
mod hole;
mod milling;
mod milling_sizes;
mod quiet;
mod refused;
mod turning;

use super::assess::Assessment;
use super::chatter::ChatterSource;
use super::check::{Check, Code, Verdict};
use super::published::{self, Span};
use crate::equipment::{EdgeForm, Machine, Material};
use crate::error::{Result, listed};
use crate::fields::Key;
use crate::fields::choices::{Approach, Goal, MaterialGroup, Process};
use crate::fields::values::{Values, refusal};
use fit::Plan;
use hole::HolePlan;
use milling::MillingPlan;
use serde::Serialize;
use turning::TurningPlan;

/// A cut to run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Recommendation {
    /// Every given field, with the speed, feed, depth and width that were absent.
    #[serde(skip)]
    pub cut: Values,
    /// The code of the limit that shaped it most; `chip` if only the published chip and speed did.
    pub limited_by: &'static str,
    /// That of [`limits`](crate::limits) on this cut. It is never `over`, nor a caution for the tool's strength.
    pub verdict: Verdict,
    /// What shaped it, and any caution, in plain words.
    pub message: String,
    /// The range that makers publish for such a tool and material.
    pub published: Published,
}

/// The least and the most that tool makers publish.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Published {
    /// The cutting speed in m/min, at this cut's width.
    pub speed: [f64; 2],
    /// The largest chip thickness in mm.
    pub chip: [f64; 2],
}

/// A suggested cut, with all that is known of it.
#[derive(Clone, Debug)]
pub(crate) struct Suggestion {
    pub values: Values,
    pub assessment: Assessment,
    /// The limits that held it below the usual, the one that mattered most first.
    pub shaped_by: Vec<Code>,
    /// In cm³/min. Of two cuts, the one that removes more is the heavier.
    removal_rate: f64,
}

/// What an approach makes of the usual values.
#[derive(Clone, Copy, Debug)]
struct Boldness {
    /// On the speed and the chip, and if it is less than 1, on the machine's top feed.
    pace: f64,
    depth: f64,
    /// The share of each load's green range that may be taken.
    load: f64,
}

impl Approach {
    fn boldness(self) -> Boldness {
        match self {
            Self::Cautious => Boldness { pace: 0.8, depth: 0.6, load: 0.6 },
            Self::Normal => Boldness { pace: 1.0, depth: 1.0, load: 0.85 },
            Self::Bold => Boldness { pace: 1.25, depth: 1.4, load: 1.0 },
        }
    }
}

/// What a plan starts from.
struct Brief<'a> {
    /// Whatever these give is kept.
    given: &'a Values,
    group: MaterialGroup,
    /// With the top feed that the approach allows.
    machine: Machine,
    boldness: Boldness,
    goal: Option<Goal>,
}

impl<'a> Brief<'a> {
    fn new(given: &'a Values, boldness: Boldness) -> Result<Self> {
        let material = Material::read(given)?;
        let Some(group) = published::group_of(&material) else {
            let problem = "a suggestion needs one. With your own coefficients, say what it cuts like.";
            return Err(refusal(Key::Material, problem));
        };
        if material.resistance(0.0).is_none() {
            return Err(refusal(Key::Material, "a suggestion needs its forces. Choose one, or give coefficients."));
        }
        let mut machine = Machine::read(given)?;
        machine.max_feed = machine.max_feed.map(|top| top * boldness.pace.min(1.0));
        Ok(Self { given, group, machine, boldness, goal: given.given_choice(Key::Goal) })
    }
}

/// The usual cut, cut back to fit.
struct Fitted {
    suggestion: Suggestion,
    /// True if any of its sizes was free to give way.
    has_free_size: bool,
}

impl Fitted {
    fn new(given: &Values, process: Process, width_key: Option<Key>, boldness: Boldness) -> Result<Self> {
        let brief = Brief::new(given, boldness)?;
        match process {
            Process::Milling => {
                let mut plan = MillingPlan::new(&brief, width_key)?;
                Ok(Self { suggestion: plan.fitted()?, has_free_size: plan.has_free_size() })
            }
            Process::Turning => {
                let plan = TurningPlan::new(&brief)?;
                Ok(Self { suggestion: fit::fit(&plan, boldness)?, has_free_size: plan.has_free_size() })
            }
            Process::Holes => {
                Ok(Self { suggestion: fit::fit(&HolePlan::new(&brief)?, boldness)?, has_free_size: false })
            }
        }
    }
}

/// Speed, feed, depth and width for a tool and a material. Whatever the fields give is kept.
///
/// ```
/// let tool = chiplens::Values::from_link("diameter=3/8in&teeth=3&material=6061&ae=slot&maxRpm=6000")?;
/// let advice = chiplens::recommend(&tool)?;
/// assert_eq!((advice.cut.get("rpm"), advice.limited_by), (Some(&6000.into()), "rpm"));
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn recommend(values: &Values) -> Result<Recommendation> {
    let suggestion = Suggestion::new(values, Process::described_by(values), None)?;
    let assessment = &suggestion.assessment;
    let range = |span: Span| [span.low, span.high];
    let usual = assessment.usual.expect("nothing is suggested without a group of materials");
    let caution =
        if assessment.verdict() == Verdict::Ok { String::new() } else { format!(" {}", assessment.message()) };
    Ok(Recommendation {
        limited_by: suggestion.shaped_by.first().unwrap_or(&Code::Chip).id(),
        verdict: assessment.verdict(),
        message: suggestion.reason() + &caution,
        published: Published { speed: usual.speed.map_or([0.0; 2], range), chip: range(usual.chip) },
        cut: suggestion.values,
    })
}

impl Suggestion {
    /// Fills in what `given` lacks. A width goes into the field `width_key`, or else the one that suits the tool.
    pub(crate) fn new(given: &Values, process: Process, width_key: Option<Key>) -> Result<Self> {
        let normal = Self::by_approach(given, process, width_key, Approach::Normal)?;
        Ok(normal.varied(given, process, width_key))
    }

    /// The cut for the approach of `given`, from the normal one. The two are fitted apart, and may be held back by
    /// different limits. Where that would make a cautious cut the heavier, or a bold one the lighter, the normal one stands.
    pub(crate) fn varied(mut self, given: &Values, process: Process, width_key: Option<Key>) -> Self {
        let approach: Approach = given.choice(Key::Approach);
        let fitted = || Self::by_approach(given, process, width_key, approach).ok();
        let other = match approach {
            Approach::Cautious => fitted().filter(|cautious| cautious.removal_rate <= self.removal_rate),
            Approach::Normal => None,
            Approach::Bold => fitted().filter(|bold| bold.removal_rate >= self.removal_rate),
        };
        if given.has(Key::Approach) {
            self.values.choose(Key::Approach, approach);
        }
        other.unwrap_or(self)
    }

    fn by_approach(given: &Values, process: Process, width_key: Option<Key>, approach: Approach) -> Result<Self> {
        // The estimate of chatter is too rough to shape a cut. It may only warn of the one that is found.
        let mut known = given.clone();
        known.unset(Key::SpindleClass);
        let fit = |known: &Values| Fitted::new(known, process, width_key, approach.boldness());
        let Fitted { suggestion: mut best, has_free_size } = fit(&known)?;
        let is_speed_free = !given.has_any(&[process.rpm_key(), process.cutting_speed_key(), Key::Feed]);
        if is_speed_free && best.is_held_by_chatter() {
            for rpm in quiet::promising_speeds(&best).unwrap_or_default() {
                let Ok(quieter) = fit(&known.clone().having(process.rpm_key(), rpm)?) else { continue };
                if quieter.suggestion.is_better_than(&best) {
                    best = quieter.suggestion;
                    if !best.shaped_by.contains(&Code::Chatter) {
                        best.shaped_by.push(Code::Chatter);
                    }
                }
            }
        }
        if let Some(refusal) = best.assessment.forbids_advice() {
            return Err(refusal);
        }
        if let Some(check) = refused::obstacle(&best.assessment, has_free_size) {
            return Err(refused::reason(&best, check, given));
        }
        if given.has(Key::SpindleClass) {
            best.values.copy_from(given, Key::SpindleClass);
            best.assessment = Assessment::of(&best.values, process)?;
        }
        Ok(best)
    }

    fn is_held_by_chatter(&self) -> bool {
        let may_chatter = |check: &Check| check.code == Code::Chatter && check.verdict() > Verdict::Ok;
        self.shaped_by.contains(&Code::Chatter) || self.assessment.checks.iter().any(may_chatter)
    }

    /// Safer, or as safe and heavier.
    fn is_better_than(&self, other: &Self) -> bool {
        let verdict = self.assessment.verdict();
        let other_verdict = other.assessment.verdict();
        verdict < other_verdict || verdict == other_verdict && self.removal_rate > other.removal_rate
    }

    /// What it aims at, and what shaped it.
    pub(crate) fn reason(&self) -> String {
        let goal = self.values.given_choice::<Goal>(Key::Goal);
        let applies = |goal: &Goal| match self.assessment.lathe_operation {
            // A lathe has no adaptive path, and roughs.
            Some(kind) => *goal != Goal::Adaptive && kind.edge_form() == EdgeForm::Insert,
            None => self.assessment.process == Process::Milling,
        };
        match goal.filter(applies) {
            Some(goal) => format!("{} {}", goal.aim(), self.limits_in_words()),
            None => self.limits_in_words(),
        }
    }

    fn limits_in_words(&self) -> String {
        let name = |code: &Code| match code {
            Code::Rpm if self.assessment.unchecked.contains(code) => "a usual spindle's top speed".into(),
            Code::Rpm => "the spindle's range of speeds".into(),
            Code::Feed if self.assessment.unchecked.contains(code) => "a feed that can be stopped in time".into(),
            Code::Feed => "the machine's top feed".into(),
            _ => self.assessment.label_of(*code).to_lowercase(),
        };
        let Some(first) = self.shaped_by.first() else {
            return "It starts from the published speed and chip, and no limit held it back.".into();
        };
        let aside = match first {
            Code::Power | Code::Torque | Code::Force | Code::Twist => ", with room for a force above the estimate",
            Code::Deflection | Code::Stress | Code::Whirl if self.assessment.process == Process::Turning => {
                "; a shorter overhang allows more"
            }
            Code::Chatter if self.assessment.chatter.is_none_or(|chatter| chatter.source != ChatterSource::Modes) => {
                ", to stay under a test cut that chattered"
            }
            Code::Chatter => ", with room for the uncertainty of the modes",
            Code::Deflection | Code::Stress | Code::Whirl | Code::Buckling => "; a shorter stick-out allows more",
            _ => "",
        };
        let limits: Vec<String> = self.shaped_by.iter().map(name).collect();
        format!("Held back by {}{aside}.", listed(&limits, "and"))
    }
}
