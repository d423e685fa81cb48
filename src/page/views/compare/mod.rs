//! The Compare view: published models against the exact one, on the user's cut.

mod studies;

use super::{Definition, Home, Panel, Process, Results};
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{Angle, Length, Percent, Ratio};
use crate::fields::table::Group;
use crate::fields::values::{Values, refusal};
use crate::models::Model;
use crate::operations::milling::Cut;
use crate::operations::milling::compare::{Comparison, Yardstick};
use crate::operations::milling::sweep::Sweep;
use crate::page::Clock;
use crate::page::block::{Answer, Block, Cell, Report, Row, Tone, cells};
use crate::page::presets;
use crate::plot::comparison;

/// The simple formula is good enough if its peak and its volume are within this share,
const GOOD_PEAK: f64 = 0.02;
/// and its mean error is within this one.
const GOOD_MEAN_ERROR: f64 = 0.05;

choices! {
    enum ComparePanel {
        Sweep("sweep", "Sweep a field"),
    }
}

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Page(|values| Ok(Box::new(Compare::new(values)?))),
        advises: false,
        essential: &[Group::Study, Group::Compare, Group::Tool, Group::Cut],
        further: &[Group::Edge, Group::Runout, Group::Path, Group::Material, Group::Coefficients],
        borrowed: &[],
        measured: &[],
        panels: vec![Panel::new(ComparePanel::Sweep, &[Group::Sweep])],
        example: |values| values.given_choice(Key::Study).map_or(presets::milling_example(values), studies::cut_of),
    }
}

struct Compare {
    cut: Cut,
    yardstick: Yardstick,
    /// The exact model first, then the chosen ones.
    comparisons: Vec<Comparison>,
    textbook: Comparison,
    /// Milliseconds for one analysis, for as many of the models as have been timed.
    times: Vec<f64>,
    timings: usize,
    sweep: Result<Option<Sweep>>,
    study: Report,
}

impl Compare {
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
            times: Vec::new(),
            timings: 0,
            sweep: Sweep::new(values, &cut, &models),
            study,
            yardstick,
            cut,
        })
    }

    fn verdict(&self) -> (Tone, String) {
        let (exact, textbook) = (&self.yardstick.analysis, &self.textbook);
        if exact.h_max == 0.0 {
            return (Tone::Warning, "The tool does not reach the stock, so there is nothing to compare.".into());
        }
        let peak = textbook.analysis.h_max / exact.h_max - 1.0;
        let good = peak.abs().max((textbook.volume_share - 1.0).abs()) <= GOOD_PEAK
            && textbook.relative_error <= GOOD_MEAN_ERROR;
        let per_cent = |share: f64| {
            if share.abs() < 5e-4 { "under 0.1 %".into() } else { format!("{:.1} %", 100.0 * share.abs()) }
        };
        let sentence = format!(
            "The simple formula, fz·sin φ, is {} for this cut: its peak is {} too {}, its mean error is {}, and it removes {} of the true volume.",
            if good { "good enough" } else { "not good enough" },
            per_cent(peak),
            if peak > 0.0 { "high" } else { "low" },
            per_cent(textbook.relative_error),
            per_cent(textbook.volume_share),
        );
        (if good { Tone::Good } else { Tone::Warning }, sentence)
    }

    fn table(&self, report: &mut Report) {
        let (units, tooth) = (self.cut.units, self.yardstick.tooth);
        let columns = [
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
        let rows = self.comparisons.iter().enumerate().map(|(index, one)| {
            let own = &one.analysis.teeth[tooth];
            let errors = [one.mean_error, one.deviation, 100.0 * one.relative_error, 100.0 * one.volume_share];
            let mut row = vec![Cell::significant(Length.convert(own.h_max, units), 5)];
            row.extend(
                [own.h_max_angle, own.entry, own.exit]
                    .map(|angle| angle.map_or("–".into(), |angle| Cell::fixed(angle, 2))),
            );
            row.extend(cells(&errors.map(Some), &columns[4..], units));
            row.push(self.times.get(index).map_or("…".into(), |time| Cell::significant(*time, 2)));
            Row::new(one.model.label(), row).drawn_with(comparison::pen(one.model))
        });
        let caption = format!("Tooth {}, over its exact engagement; volume and time are for the whole cut", tooth + 1);
        report.table(caption, "Model", &columns, units, rows.collect());
    }

    /// Times the next model, over enough runs to rise above a browser's coarse clock. Each keeps the
    /// best of several rounds, since the first runs while the browser is still compiling.
    fn time_next(&mut self, clock: Clock) -> bool {
        const ROUNDS: usize = 5;
        let (round, next) = (self.timings / self.comparisons.len(), self.timings % self.comparisons.len());
        if round == ROUNDS || (round > 0 && self.times.iter().sum::<f64>() > 100.0) {
            return false;
        }
        let (cut, start, mut runs) = (self.cut.with_model(self.comparisons[next].model), clock(), 0.0);
        while runs < 1.0 || (clock() - start < 2.0 && runs < 1000.0) {
            std::hint::black_box(crate::operations::milling::analyze(&cut));
            runs += 1.0;
        }
        let time = (clock() - start) / runs;
        match self.times.get_mut(next) {
            Some(best) => *best = best.min(time),
            None => self.times.push(time),
        }
        self.timings += 1;
        true
    }
}

impl Results for Compare {
    fn summary(&self, report: &mut Report) {
        let (exact, units) = (&self.yardstick.analysis, self.cut.units);
        report.answers(vec![
            Answer::new("Exact max chip", exact.h_max, Length, units),
            Answer::new("By fz·sin φ", self.textbook.analysis.h_max, Length, units),
            Answer::new("Feed ratio ε", exact.epsilon, Ratio, units)
                .noted(format!("limit {}", Ratio.show(exact.epsilon_limit, units))),
        ]);
        let (tone, sentence) = self.verdict();
        report.note(tone, sentence);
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
        self.comparisons.iter().for_each(|one| report.warnings(&self.cut.with_model(one.model).model_warnings()));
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
            report.note(
                Tone::Warning,
                format!("{} of the points are not valid cuts, and are left out. {first}", sweep.refused.len()),
            );
        }
        Ok(())
    }

    fn step(&mut self, clock: Clock) -> bool {
        self.sweep.iter_mut().flatten().any(Sweep::step) || self.time_next(clock)
    }
}
