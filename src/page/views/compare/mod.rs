//! The Compare view: published models against the exact one, on the user's cut.

mod studies;
mod timing;

use super::{Definition, Home, Panel, Process, Results};
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{self, Angle, Length, Percent, Ratio};
use crate::fields::table::Group;
use crate::fields::values::{Values, refusal};
use crate::models::Model;
use crate::operations::milling::Cut;
use crate::operations::milling::compare::{Comparison, Yardstick};
use crate::operations::milling::sweep::Sweep;
use crate::page::Clock;
use crate::page::block::{Answer, Block, Cell, Report, Row, Tone};
use crate::page::presets;
use crate::plot::comparison;
use timing::Timings;

/// The simple formula is good enough if its peak and its volume are within this share,
const GOOD_PEAK: f64 = 0.02;
/// and its mean error is within this one.
const GOOD_MEAN_ERROR: f64 = 0.05;
/// A smaller share would be shown as 0.0 %.
const LEAST_SHOWN_SHARE: f64 = 5e-4;

const COLUMNS: [(&str, Quantity); 9] = [
    ("Peak", Length),
    ("At", Angle),
    ("Entry", Angle),
    ("Exit", Angle),
    ("Mean error", Length),
    ("Std. dev.", Length),
    ("Mean |error|", Percent),
    ("Volume", Percent),
    ("Time (ms)", Ratio),
];

choices! {
    enum ComparePanel {
        Sweep("sweep", "Sweep a field"),
    }
}

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Page(|values| Ok(Box::new(CompareView::new(values)?))),
        advises: false,
        essential: &[Group::Study, Group::Compare, Group::Tool, Group::Cut],
        further: &[Group::Edge, Group::Runout, Group::Path, Group::Material, Group::Coefficients],
        shown_if_used: &[],
        measured: &[],
        panels: vec![Panel::new(ComparePanel::Sweep, &[Group::Sweep])],
        example: |values| values.given_choice(Key::Study).map_or(presets::milling_example(values), studies::cut_of),
    }
}

struct CompareView {
    cut: Cut,
    yardstick: Yardstick,
    /// The exact model first, then the chosen ones.
    comparisons: Vec<Comparison>,
    textbook: Comparison,
    timings: Timings,
    sweep: Result<Option<Sweep>>,
    study: Report,
}

impl CompareView {
    fn new(values: &Values) -> Result<Self> {
        let cut = Cut::new(values)?;
        let tooth = values.given_number(Key::Tooth);
        if tooth.is_some_and(|tooth| tooth > cut.teeth()) {
            return Err(refusal(Key::Tooth, format!("there is no such tooth. Give at most {}.", cut.teeth())));
        }
        let chosen = values.choices(Key::Models).filter(|model| *model != Model::Exact);
        let models: Vec<Model> = [Model::Exact].into_iter().chain(chosen).collect();
        let yardstick = Yardstick::new(&cut, tooth.map(|tooth| tooth as usize - 1));
        let mut study = Report::default();
        if let Some(chosen) = values.given_choice(Key::Study) {
            studies::report(chosen, &cut, &mut study)?;
        }
        Ok(Self {
            comparisons: models.iter().map(|model| yardstick.compare(*model)).collect(),
            textbook: yardstick.compare(Model::Circular),
            timings: Timings::default(),
            sweep: Sweep::new(values, &cut, &models),
            study,
            yardstick,
            cut,
        })
    }

    /// Says whether the simple formula will do for this cut.
    fn judge_textbook(&self, report: &mut Report) {
        let exact = &self.yardstick.analysis;
        if exact.h_max == 0.0 {
            report.note(Tone::Warning, "The tool does not reach the stock, so there is nothing to compare.");
            return;
        }
        let textbook = &self.textbook;
        let peak_error = textbook.analysis.h_max / exact.h_max - 1.0;
        let volume_error = textbook.volume_share - 1.0;
        let is_good =
            peak_error.abs().max(volume_error.abs()) <= GOOD_PEAK && textbook.relative_error <= GOOD_MEAN_ERROR;
        let sentence = format!(
            "The simple formula, fz·sin φ, is {} for this cut: its peak is {} too {}, its mean error is {}, and it \
             removes {} of the true volume.",
            if is_good { "good enough" } else { "not good enough" },
            per_cent(peak_error),
            if peak_error > 0.0 { "high" } else { "low" },
            per_cent(textbook.relative_error),
            per_cent(textbook.volume_share),
        );
        report.note(if is_good { Tone::Good } else { Tone::Warning }, sentence);
    }

    fn table(&self, report: &mut Report) {
        let tooth_number = self.yardstick.tooth + 1;
        let caption = format!("Tooth {tooth_number}, over its exact engagement; volume and time are for the whole cut");
        let rows = (0..self.comparisons.len()).map(|index| self.row(index)).collect();
        report.table(caption, "Model", &COLUMNS, self.cut.units, rows);
    }

    /// That of the comparison at `index`.
    fn row(&self, index: usize) -> Row {
        let units = self.cut.units;
        let compared = &self.comparisons[index];
        let tooth = &compared.analysis.teeth[self.yardstick.tooth];
        let angle = |angle: Option<f64>| angle.map_or_else(Cell::absent, |angle| Cell::fixed(angle, 2));
        let cells: [Cell; COLUMNS.len()] = [
            Cell::significant(Length.convert(tooth.h_max, units), 5),
            angle(tooth.h_max_angle),
            angle(tooth.entry),
            angle(tooth.exit),
            Cell::of(compared.mean_error, Length, units),
            Cell::of(compared.deviation, Length, units),
            Cell::of(100.0 * compared.relative_error, Percent, units),
            Cell::of(100.0 * compared.volume_share, Percent, units),
            self.timings.best(index).map_or("…".into(), |time| Cell::significant(time, 2)),
        ];
        Row::new(compared.model.label(), cells).drawn_with(comparison::pen(compared.model))
    }
}

/// The size of a share, without its sign.
fn per_cent(share: f64) -> String {
    if share.abs() < LEAST_SHOWN_SHARE { "under 0.1 %".into() } else { format!("{:.1} %", 100.0 * share.abs()) }
}

impl Results for CompareView {
    fn summary(&self, report: &mut Report) {
        let exact = &self.yardstick.analysis;
        let units = self.cut.units;
        report.answers(vec![
            Answer::new("Exact max chip", exact.h_max, Length, units),
            Answer::new("By fz·sin φ", self.textbook.analysis.h_max, Length, units),
            Answer::new("Feed ratio ε", exact.epsilon, Ratio, units)
                .noted(format!("limit {}", Ratio.show(exact.epsilon_limit, units))),
        ]);
        self.judge_textbook(report);
    }

    fn body(&self, report: &mut Report) {
        let units = self.cut.units;
        report.blocks.extend(self.study.blocks.iter().cloned());
        report.figures.extend(self.study.figures.iter().cloned());
        if !self.study.blocks.is_empty() {
            report.heading("The models on this cut");
        }
        report.figure(comparison::overlay(&self.yardstick, &self.comparisons, units));
        report.figure(comparison::errors(&self.yardstick, &self.comparisons, units));
        self.table(report);
        for compared in &self.comparisons {
            report.warnings(&self.cut.with_model(compared.model).model_warnings());
        }
    }

    fn panel(&self, _: &str, _: &Values, report: &mut Report) -> Result<()> {
        let Some(sweep) = self.sweep.as_ref().map_err(Clone::clone)? else {
            report.plain("Choose a field to see how a result changes with it, in each of the chosen models.");
            return Ok(());
        };
        report.figure(comparison::sweep(sweep, self.cut.units));
        if sweep.done < sweep.inputs.len() {
            let text = format!("{} of {} points", sweep.done, sweep.inputs.len());
            report.blocks.push(Block::Progress { share: sweep.done as f64 / sweep.inputs.len() as f64, text });
        }
        if let Some(first) = sweep.refused.first() {
            let refused = sweep.refused.len();
            report
                .note(Tone::Warning, format!("{refused} of the points are not valid cuts, and are left out. {first}"));
        }
        Ok(())
    }

    fn step(&mut self, clock: Clock) -> bool {
        if let Ok(Some(sweep)) = &mut self.sweep
            && sweep.step()
        {
            return true;
        }
        self.timings.time_next(&self.cut, &self.comparisons, clock)
    }
}
