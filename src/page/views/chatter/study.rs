//! The full chart of one cut, found a speed at a time. It outlasts changes of the cut's own speed and depth.

use super::setting::{FixedFields, Setting};
use crate::chatter::chart::Chart;
use crate::chatter::islands::Islands;
use crate::chatter::refining::Refining;
use crate::chatter::solver::Solver;
use crate::error::{Error, Result};
use crate::fields::quantity::round_to;
use crate::fields::table::Group;
use crate::page::block::{Report, Tone};
use crate::plot::lobes::{self, Scene};

/// All that a chart depends on.
#[derive(PartialEq)]
struct Subject {
    fields: FixedFields,
    speeds: (f64, f64),
    deepest: f64,
}

impl Subject {
    fn of(setting: &Setting) -> Self {
        let mut fields = setting.fixed_fields();
        fields.values.remove_groups(&[Group::TestCuts, Group::Page]);
        Self { fields, speeds: setting.shown_speeds, deepest: setting.deepest() }
    }
}

pub(super) struct Study {
    subject: Subject,
    /// It is shown until the refined one is whole.
    first_chart: Chart,
    refining: Refining,
    /// Of the same cutter with even pitch, if its own is not.
    with_even_pitch: Option<Refining>,
    islands: Islands,
    failure: Option<Error>,
}

impl Study {
    /// `None` without modes.
    pub(super) fn new(setting: &Setting) -> Option<Self> {
        let first_chart = setting.first_chart()?;
        let dynamics = setting.dynamics.as_ref()?;
        let case = &setting.case;
        let refine = |case| Refining::new(first_chart.clone(), Solver::new(case, dynamics.clone(), setting.deepest()));
        let is_uneven = case.milling().is_some_and(|cut| !cut.cutter.has_even_pitch());
        let even_pitch = std::iter::repeat(360.0 / case.teeth());
        Some(Self {
            subject: Subject::of(setting),
            refining: refine(case.clone()),
            with_even_pitch: is_uneven.then(|| refine(case.with_pitch(even_pitch))),
            islands: Islands::new(setting.shown_speeds, 0.0),
            failure: None,
            first_chart,
        })
    }

    pub(super) fn is_for(&self, setting: &Setting) -> bool {
        self.subject == Subject::of(setting)
    }

    /// Once it is whole.
    pub(super) fn chart(&self) -> Option<&Chart> {
        self.refining.chart()
    }

    /// The first failure is kept, and ends all work.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<Option<f64>>) -> Option<f64> {
        if self.failure.is_some() {
            return None;
        }
        match work(self) {
            Ok(share) => share,
            Err(error) => {
                self.failure = Some(error);
                None
            }
        }
    }

    /// This and the next two each do a little, and return the share that is done; `None` if all was.
    pub(super) fn refine(&mut self) -> Option<f64> {
        self.attempt(|study| study.refining.step())
    }

    pub(super) fn compare_with_even_pitch(&mut self) -> Option<f64> {
        self.attempt(|study| study.with_even_pitch.as_mut().map_or(Ok(None), Refining::step))
    }

    pub(super) fn seek_islands(&mut self, setting: &Setting) -> Option<f64> {
        let top = setting.top_depth(self.chart()?);
        if self.islands.top != top {
            self.islands = Islands::new(setting.shown_speeds, top);
        }
        if self.islands.share_done() < 1.0 { self.attempt(Self::step_islands) } else { None }
    }

    fn step_islands(&mut self) -> Result<Option<f64>> {
        self.islands.step(&mut self.refining.solver)?;
        Ok(Some(self.islands.share_done()))
    }

    /// The chart, and how to read it.
    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        let scene = setting.scene(self.chart().unwrap_or(&self.first_chart));
        report.figure(lobes::figure(&Scene {
            is_first_look: scene.is_first_look && self.chart().is_none(),
            even: self.with_even_pitch.as_ref().and_then(Refining::chart),
            islands: (self.islands.top == scene.top).then_some(&self.islands),
            ..scene
        }));
        if let Some(error) = &self.failure {
            report.note(Tone::Warning, format!("The chart could not be finished. {error}"));
        }
        report.plain(self.guide(setting));
    }

    fn guide(&self, setting: &Setting) -> String {
        let taken = if setting.case.has_free_depth() { "speed and depth" } else { "speed" };
        let percent = |factor: f64| round_to(100.0 * (factor - 1.0), 3);
        let frequency = percent(setting.uncertainty.frequency);
        let depth = percent(setting.uncertainty.depth);
        let mut text = format!(
            "Tap the chart to take that {taken}; the chip load stays. The band allows for an uncertainty of {frequency} % in \
             frequency and {depth} % in depth."
        );
        if !setting.case.has_free_depth() {
            text += " This pass has no depth to vary by itself, so the chart's depth stands for its whole force.";
        }
        let (slowest, _) = setting.shown_speeds;
        if let Some(rpm) = self.refining.rough_below()
            && rpm > slowest
        {
            text += &format!(" Below {rpm:.0} rpm the limit is rough.");
        }
        text + " The damping of the tool's flank, which helps at low speeds, is left out."
    }
}
