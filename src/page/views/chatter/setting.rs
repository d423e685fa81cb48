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

const SPEEDS: usize = 400;
/// The lobes of turning are many and narrow, and quick to find.
const MOST_TURNING_SPEEDS: f64 = 3000.0;
/// The fastest that a chart goes by itself, without a machine.
const USUAL_TOP: [f64; 2] = [20_000.0, 6000.0];

pub(super) struct Setting {
    pub values: Values,
    pub case: ChatterCase,
    pub assessment: Assessment,
    pub dynamics: Option<Dynamics>,
    pub doubt: ModeUncertainty,
    pub tried: Vec<TestCut>,
    /// Those that the chart shows.
    pub speeds: (f64, f64),
    /// Those that the machine and the material allow.
    pub allowed: Option<(f64, f64)>,
}

impl Setting {
    pub(super) fn new(values: &Values) -> Result<Self> {
        let process = Process::of(values);
        let values = values.clone();
        let (case, dynamics, machine) =
            (ChatterCase::new(&values, process)?, Dynamics::of(&values)?, Machine::read(&values)?);
        let assessment = Assessment::of(&values, process)?;

        let last_lobe = dynamics.as_ref().map_or(f64::INFINITY, |modes| 80.0 * modes.main_frequency() / case.teeth());
        let usual_top = last_lobe.min(USUAL_TOP[usize::from(process == Process::Turning)]);
        let published = assessment.published_speeds(&case).map_or(f64::INFINITY, |(_, fast)| 1.25 * fast);
        let speeds = shown_speeds(&values, case.rpm, machine.max_rpm.unwrap_or(usual_top).min(published))?;
        let allowed = assessment.allowed_speeds(&case, &machine, Some(speeds));
        Ok(Self {
            doubt: ModeUncertainty::of(&values)?,
            tried: test_cuts(&values)?,
            values,
            case,
            assessment,
            dynamics,
            speeds,
            allowed,
        })
    }

    pub(super) fn by_modes(&self) -> Option<DepthMargin> {
        self.assessment.chatter?.by_modes
    }

    pub(super) fn units(&self) -> Units {
        self.assessment.units
    }

    pub(super) fn length(&self, value: f64) -> String {
        Quantity::Length.show(value, self.units())
    }

    pub(super) fn shown_length_unit(&self) -> f64 {
        Quantity::Length.unit(self.units()).1
    }

    pub(super) fn deepest(&self) -> f64 {
        self.case.deepest().max(self.values.given_number(Key::LobesDepth).unwrap_or(0.0))
    }

    /// By the zero-order method. `None` without modes.
    pub(super) fn first_chart(&self) -> Option<Chart> {
        let (dynamics, (from, to)) = (self.dynamics.as_ref()?, self.speeds);
        let count = match self.case.process() {
            Process::Milling => SPEEDS,
            Process::Turning => {
                let lobes = 60.0 * dynamics.main_frequency() / from * (to / from).ln();
                ((12.0 * lobes).min(MOST_TURNING_SPEEDS) as usize).max(SPEEDS)
            }
        };
        Some(Chart::new(self.speeds, count, self.doubt, self.deepest()).by_mean_stiffness(&self.case, dynamics))
    }

    pub(super) fn scene<'a>(&'a self, chart: &'a Chart) -> Scene<'a> {
        Scene {
            chart,
            is_first_look: self.case.milling().is_some(),
            even: None,
            islands: None,
            speeds: self.speeds,
            top: self.top(chart),
            allowed: self.allowed,
            present: (self.case.rpm, self.case.depth),
            tried: &self.tried,
            units: self.units(),
        }
    }

    /// It does not follow the cut's depth closely, or the chart would move at every tap.
    pub(super) fn top(&self, chart: &Chart) -> f64 {
        let limits = sorted_by(chart.within().map(|index| chart.limits[index].depth), |depth| *depth);
        let mut top = (1.5 * limits[limits.len() * 9 / 10]).min(4.0 * limits[limits.len() / 2]).min(chart.deepest);
        top *= 1.5f64.powf((1.05 * self.case.depth / top).log(1.5).ceil().max(0.0));
        let step = round_step(top / self.shown_length_unit() / 4.0) * self.shown_length_unit();
        self.values.given_number(Key::LobesDepth).unwrap_or((top / step).ceil() * step)
    }

    /// The fields that move the cut to another speed at the same chip load, and perhaps to another depth.
    pub(super) fn link_to(&self, rpm: f64, depth: Option<f64>) -> String {
        let speed_key = self.case.process().rpm_key();
        let depth_key = self.case.process().depth_key();
        let feed = (self.case.milling().is_some() && self.values.has(Key::Feed))
            .then(|| (Key::Fz, round_to(self.case.feed(), 4)));
        let depth = depth.filter(|_| self.case.has_free_depth()).map(|depth| (depth_key, depth));
        let pairs = [(speed_key, rpm)].into_iter().chain(feed).chain(depth);
        pairs.map(|(key, value)| link::pair(key, &round_to(value, 10).to_string())).collect()
    }

    /// The fields but for the speed and the depth, on which neither a chart nor what test cuts teach depends.
    pub(super) fn rest(&self) -> Values {
        let process = self.case.process();
        let [speed, surface, depth] = [process.rpm_key(), process.cutting_speed_key(), process.depth_key()];
        let mut rest = self.values.clone();
        if rest.has(Key::Feed) {
            rest.replace(Key::Fz, self.case.feed()).unwrap_or_default();
        }
        [speed, surface, Key::Kept]
            .into_iter()
            .chain(self.case.holds_any_depth().then_some(depth))
            .for_each(|key| rest.unset(key));
        rest
    }
}

/// A window under `top` that holds `rpm`, of a few fixed ones, so that the chart stays put as the cut moves on it.
fn shown_speeds(values: &Values, rpm: f64, top: f64) -> Result<(f64, f64)> {
    const WIDTH: f64 = 4.0;
    let mut to = round_to(top, 3);
    while to < rpm {
        to *= 1.5;
    }
    while to / WIDTH > rpm {
        to /= 2.5;
    }
    match (values.given_number(Key::LobesFrom), values.given_number(Key::LobesTo)) {
        (Some(from), Some(to)) if to < 1.01 * from => {
            Err(refusal(Key::LobesTo, "give a speed above the lowest one shown."))
        }
        (Some(from), given) => Ok((from, given.unwrap_or(to.max(1.5 * from)))),
        (None, Some(given)) => Ok((given.min(to) / WIDTH, given)),
        // A cut that is too fast still needs the speeds that are not.
        (None, None) => Ok((to.min(top).max(to / WIDTH) / WIDTH, to)),
    }
}
