//! The cut of the Chatter view, with all that is known of its chatter. Both threads start from it.

use crate::advice::assess::Assessment;
use crate::chatter::case::ChatterCase;
use crate::chatter::chart::Chart;
use crate::chatter::modes::Dynamics;
use crate::chatter::solver::{DepthMargin, ModeUncertainty};
use crate::chatter::test_cuts::{TestCut, test_cuts};
use crate::equipment::Machine;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::values::{Values, refusal};
use crate::math::sorted_by;
use crate::plot::figure::round_step;
use crate::plot::lobes::Scene;

/// How many speeds a chart has.
const SPEED_COUNT: usize = 400;
/// The lobes of turning are many and narrow, and quick to find.
const TURNING_SPEEDS_PER_LOBE: f64 = 12.0;
const MOST_TURNING_SPEEDS: f64 = 3000.0;
/// The chart goes this far past the fastest speed that is published for the material.
const PAST_PUBLISHED: f64 = 1.25;

pub(super) struct Setting {
    pub values: Values,
    pub case: ChatterCase,
    pub assessment: Assessment,
    pub dynamics: Option<Dynamics>,
    pub uncertainty: ModeUncertainty,
    pub tried: Vec<TestCut>,
    /// The slowest and the fastest on the chart.
    pub shown_speeds: (f64, f64),
    /// The slowest and the fastest that the machine and the material allow.
    pub allowed_speeds: Option<(f64, f64)>,
}

/// What stays as the cut moves about on its chart. A chart, and what test cuts teach, depend on nothing else.
#[derive(PartialEq)]
pub(super) struct FixedFields {
    /// Without the speed, the feed and the depth.
    pub values: Values,
    /// Per tooth, in whichever way it is given.
    feed: f64,
}

impl Setting {
    pub(super) fn new(values: &Values) -> Result<Self> {
        let process = Process::of(values);
        let case = ChatterCase::new(values, process)?;
        let dynamics = Dynamics::of(values)?;
        let machine = Machine::read(values)?;
        let assessment = Assessment::of(values, process)?;

        let published_top = assessment.published_speeds(&case).map_or(f64::INFINITY, |(_, fast)| PAST_PUBLISHED * fast);
        let top_speed = machine.max_rpm.unwrap_or(usual_top_speed(&case, dynamics.as_ref())).min(published_top);
        let shown_speeds = shown_speeds(values, case.rpm, top_speed)?;
        let allowed_speeds = assessment.allowed_speeds(&case, &machine, Some(shown_speeds));
        Ok(Self {
            uncertainty: ModeUncertainty::of(values)?,
            tried: test_cuts(values)?,
            values: values.clone(),
            case,
            assessment,
            dynamics,
            shown_speeds,
            allowed_speeds,
        })
    }

    /// What the modes alone say of the cut.
    pub(super) fn margin_by_modes(&self) -> Option<DepthMargin> {
        self.assessment.chatter?.by_modes
    }

    pub(super) fn tooth_frequency(&self) -> f64 {
        self.case.rpm * self.case.teeth() / 60.0
    }

    pub(super) fn units(&self) -> Units {
        self.assessment.units
    }

    /// In the page's units, with the unit.
    pub(super) fn length(&self, value: f64) -> String {
        Quantity::Length.show(value, self.units())
    }

    /// In mm.
    pub(super) fn shown_length_unit(&self) -> f64 {
        Quantity::Length.unit(self.units()).1
    }

    /// How deep the limit is sought.
    pub(super) fn deepest(&self) -> f64 {
        self.case.deepest().max(self.values.given_number(Key::LobesDepth).unwrap_or(0.0))
    }

    /// By the zero-order method. `None` without modes.
    pub(super) fn first_chart(&self) -> Option<Chart> {
        let dynamics = self.dynamics.as_ref()?;
        let count = match self.case.process() {
            Process::Milling | Process::Holes => SPEED_COUNT,
            Process::Turning => {
                let (from, to) = self.shown_speeds;
                let lobes = 60.0 * dynamics.main_frequency() / from * (to / from).ln();
                ((TURNING_SPEEDS_PER_LOBE * lobes).min(MOST_TURNING_SPEEDS) as usize).max(SPEED_COUNT)
            }
        };
        let chart = Chart::new(self.shown_speeds, count, self.uncertainty, self.deepest());
        Some(chart.by_mean_stiffness(&self.case, dynamics))
    }

    pub(super) fn scene<'a>(&'a self, chart: &'a Chart) -> Scene<'a> {
        Scene {
            chart,
            is_first_look: self.case.is_milling(),
            even: None,
            islands: None,
            speeds: self.shown_speeds,
            top: self.top_depth(chart),
            allowed: self.allowed_speeds,
            present: (self.case.rpm, self.case.depth),
            tried: &self.tried,
            units: self.units(),
        }
    }

    /// The depth at the top of the picture. It does not follow the cut's closely, or the chart would move at every tap.
    pub(super) fn top_depth(&self, chart: &Chart) -> f64 {
        /// To hold a deep cut, with a little room above it, the top rises by whole powers of this.
        const GROWTH: f64 = 1.5;
        const ROOM: f64 = 1.05;
        if let Some(given) = self.values.given_number(Key::LobesDepth) {
            return given;
        }
        // The tallest peaks are cut off, or they would flatten the rest.
        let limits = sorted_by(chart.within().map(|index| chart.limits[index].depth), |depth| *depth);
        let median = limits[limits.len() / 2];
        let ninth_decile = limits[limits.len() * 9 / 10];
        let for_lobes = (1.5 * ninth_decile).min(4.0 * median).min(chart.deepest);

        let rises = (ROOM * self.case.depth / for_lobes).log(GROWTH).ceil().max(0.0);
        let top = for_lobes * GROWTH.powf(rises);
        let unit = self.shown_length_unit();
        let step = round_step(top / unit / 4.0) * unit;
        (top / step).ceil() * step
    }

    /// The fields that move the cut to another speed at the same chip load, and perhaps to another depth.
    pub(super) fn link_to(&self, rpm: f64, depth: Option<f64>) -> String {
        let pair = |key: Key, value: f64| link::pair(key, &round_to(value, 10).to_string());
        let process = self.case.process();
        let mut link = pair(process.rpm_key(), rpm);
        if self.case.is_milling() && self.values.has(Key::Feed) {
            link += &pair(Key::Fz, round_to(self.case.feed(), 4));
        }
        if let Some(depth) = depth
            && self.case.has_free_depth()
        {
            link += &pair(process.depth_key(), depth);
        }
        link
    }

    pub(super) fn fixed_fields(&self) -> FixedFields {
        let process = self.case.process();
        let mut values = self.values.clone();
        values.unset_all([process.rpm_key(), process.cutting_speed_key(), Key::Fz, Key::Feed, Key::Kept]);
        if self.case.holds_any_depth() {
            values.unset(process.depth_key());
        }
        FixedFields { values, feed: self.case.feed() }
    }
}

/// The fastest that a chart goes by itself, without a machine.
fn usual_top_speed(case: &ChatterCase, dynamics: Option<&Dynamics>) -> f64 {
    /// In rpm for each Hz. The last peak is at 60, where the teeth pass at the mode's frequency.
    const PAST_LAST_PEAK: f64 = 80.0;
    let of_usual_machine = match case.process() {
        Process::Milling | Process::Holes => 20_000.0,
        Process::Turning => 6000.0,
    };
    let of_lobes = dynamics.map_or(f64::INFINITY, |modes| PAST_LAST_PEAK * modes.main_frequency() / case.teeth());
    of_lobes.min(of_usual_machine)
}

/// A window under `top` that holds `rpm`, of a few fixed ones, so that the chart stays put as the cut moves on it.
fn shown_speeds(values: &Values, rpm: f64, top: f64) -> Result<(f64, f64)> {
    /// A window's fastest speed over its slowest: as a rule, above a given slowest, and at the least.
    const WIDTH: f64 = 4.0;
    const NARROW_WIDTH: f64 = 1.5;
    const LEAST_WIDTH: f64 = 1.01;
    /// The factors from one window to the next.
    const STEP_UP: f64 = 1.5;
    const STEP_DOWN: f64 = 2.5;
    let mut end = round_to(top, 3);
    while end < rpm {
        end *= STEP_UP;
    }
    while end / WIDTH > rpm {
        end /= STEP_DOWN;
    }
    match (values.given_number(Key::LobesFrom), values.given_number(Key::LobesTo)) {
        (Some(from), Some(to)) if to < LEAST_WIDTH * from => {
            Err(refusal(Key::LobesTo, "give a speed above the lowest one shown."))
        }
        (Some(from), Some(to)) => Ok((from, to)),
        (Some(from), None) => Ok((from, end.max(NARROW_WIDTH * from))),
        (None, Some(to)) => Ok((to.min(end) / WIDTH, to)),
        // A cut that is too fast still needs the speeds that are not.
        (None, None) => Ok((end.min(top).max(end / WIDTH) / WIDTH, end)),
    }
}
