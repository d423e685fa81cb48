//! The full chart of one case, found a speed at a time. It outlasts changes of the cut's own speed and depth.

use super::setting::Setting;
use crate::chatter::chart::Chart;
use crate::chatter::islands::Islands;
use crate::chatter::refining::Refining;
use crate::chatter::solver::Solver;
use crate::error::{Error, Result};
use crate::fields::quantity::round_to;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Report, Tone};
use crate::plot::lobes::{self, Scene};

/// All that a chart depends on.
#[derive(PartialEq)]
struct Subject(Values, (f64, f64), f64);

impl Subject {
    fn of(setting: &Setting) -> Self {
        let mut values = setting.rest();
        values.remove_groups(&[Group::TestCuts, Group::Page]);
        Self(values, setting.speeds, setting.deepest())
    }
}

pub(super) struct Study {
    subject: Subject,
    first: Chart,
    own: Refining,
    /// Of the same cutter with even pitch, if its own is not.
    even: Option<Refining>,
    islands: Islands,
    failure: Option<Error>,
}

impl Study {
    /// `None` without modes.
    pub(super) fn new(setting: &Setting) -> Option<Self> {
        let (first, dynamics) = (setting.first_chart()?, setting.dynamics.as_ref()?);
        let refining = |case| Refining::new(first.clone(), Solver::new(case, dynamics.clone(), setting.deepest()));
        let is_uneven = setting.case.milling().is_some_and(|cut| !cut.cutter.has_even_pitch());
        Some(Self {
            subject: Subject::of(setting),
            own: refining(setting.case.clone()),
            even: is_uneven.then(|| refining(setting.case.with_pitch(std::iter::repeat(360.0 / setting.case.teeth())))),
            islands: Islands::new(setting.speeds, 0.0),
            failure: None,
            first,
        })
    }

    pub(super) fn is_for(&self, setting: &Setting) -> bool {
        self.subject == Subject::of(setting)
    }

    /// Once it is whole.
    pub(super) fn chart(&self) -> Option<&Chart> {
        self.own.chart()
    }

    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<Option<f64>>) -> Option<f64> {
        if self.failure.is_some() {
            return None;
        }
        work(self).map_err(|error| self.failure = Some(error)).ok()?
    }

    /// Each of these does a little, and returns the share that is done; `None` if all was.
    pub(super) fn refine(&mut self) -> Option<f64> {
        self.attempt(|study| study.own.step())
    }

    pub(super) fn compare_with_even(&mut self) -> Option<f64> {
        self.attempt(|study| study.even.as_mut().map_or(Ok(None), Refining::step))
    }

    pub(super) fn seek_islands(&mut self, setting: &Setting) -> Option<f64> {
        let top = setting.top(self.chart()?);
        if self.islands.top != top {
            self.islands = Islands::new(setting.speeds, top);
        }
        (self.islands.share_done() < 1.0).then_some(())?;
        self.attempt(|study| study.islands.step(&mut study.own.solver).map(|()| Some(study.islands.share_done())))
    }

    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        let scene = setting.scene(self.chart().unwrap_or(&self.first));
        report.figure(lobes::figure(&Scene {
            is_first_look: scene.is_first_look && self.chart().is_none(),
            even: self.even.as_ref().and_then(Refining::chart),
            islands: Some(&self.islands).filter(|islands| islands.top == scene.top),
            ..scene
        }));
        if let Some(error) = &self.failure {
            report.note(Tone::Warning, format!("The chart could not be finished. {error}"));
        }
    }

    /// How to read the chart.
    pub(super) fn guide(&self, setting: &Setting) -> String {
        let taken = if setting.case.has_free_depth() { "speed and depth" } else { "speed" };
        let [frequency, depth] =
            [setting.doubt.frequency, setting.doubt.depth].map(|factor| round_to(100.0 * (factor - 1.0), 3));
        let mut text = format!(
            "Tap the chart to take that {taken}; the chip load stays. The band allows for a doubt of {frequency} % in \
             frequency and {depth} % in depth."
        );
        if !setting.case.has_free_depth() {
            text += " This pass has no depth to vary by itself, so the chart's depth stands for its whole force.";
        }
        if let Some(rpm) = self.own.rough_below().filter(|rpm| *rpm > setting.speeds.0) {
            text += &format!(" Below {rpm:.0} rpm the limit is rough.");
        }
        text + " The damping of the tool's flank, which helps at low speeds, is left out."
    }
}
