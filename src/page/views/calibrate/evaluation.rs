//! The work for one set of fields, a step at a time: each recording's signal, the fit to the means, then the waveforms.

use super::axes::{self, Axes};
use super::loaded::LoadedRecording;
use super::results::{self, Carried, NamedTest};
use super::{power, recording_card};
use crate::advice::published;
use crate::calibrate::campaign::{Campaign, Measurement};
use crate::calibrate::fit::Test;
use crate::calibrate::mapping::{self, Mapping};
use crate::equipment::Material;
use crate::error::{Error, Result, listed};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::files::means::Means;
use crate::operations::milling::Cut;
use crate::page::block::{Report, Tone};
use crate::page::views::worker::Progress;

/// The part of the progress bar that the signals take.
const SIGNALS_SHARE: f64 = 0.5;
const INTRODUCTION: &str = "Drop dynamometer recordings here, made with one tool at two or more feeds, or type mean \
    forces under Measurements. DynoWare exports, LabVIEW .lvm files and plain tables are read. They never leave this \
    browser. With no dynamometer, type the spindle's power in this cut and in air.";

pub(super) struct Evaluation {
    pub link: String,
    form: Values,
    carried: Carried,
    /// If there are readings of power.
    by_power: Option<power::Findings>,
    /// For the first recordings, as many as have had their turn.
    measured: Vec<Result<Measurement>>,
    fitted: Option<ForceFit>,
}

struct ForceFit {
    mapping: Mapping,
    /// The recordings first, then the typed tests.
    tests: Vec<NamedTest>,
    /// Warnings about the typed tests.
    notes: Report,
    /// `None` if there is no test.
    campaign: Result<Option<Campaign>>,
}

/// Those of the first recording, which the others must share.
fn channel_names(recordings: &[LoadedRecording]) -> Vec<&str> {
    recordings.first().map_or(Vec::new(), LoadedRecording::channel_names)
}

/// A runout that was fitted here is a result, and must not become an input of the same fit.
fn as_given(mut form: Values) -> Values {
    if let Some(given) = form.text(Key::RunoutGiven).map(link::readable_part) {
        form.remove_groups(&[Group::Runout]);
        form.overlay(&given.only(&[Group::Runout]));
    }
    form
}

fn without_material(mut form: Values) -> Values {
    form.remove_groups(MATERIAL);
    form
}

/// Fitted coefficients replace the material, but the stock still cuts like it.
fn carried_to_milling(form: &Values) -> Carried {
    let group = Material::read(form).ok().and_then(|material| published::group_of(&material));
    Carried {
        group: group.map_or(String::new(), |group| link::pair(Key::MaterialGroup, group.id())),
        runout_given: link::pair(Key::RunoutGiven, &form.only(&[Group::Runout]).to_link()),
    }
}

impl Evaluation {
    pub(super) fn new(link: &str) -> Self {
        let mut form = link::readable_part(link);
        // Only a helix brings its path along, since this view does not show that group.
        if !form.has_any(&[Key::Ramp, Key::RampPitch]) {
            form.remove_groups(&[Group::Path]);
        }
        let by_power = power::findings(&form);
        let form = as_given(form);
        Self {
            link: link.into(),
            carried: carried_to_milling(&form),
            form: without_material(form),
            by_power,
            measured: Vec::new(),
            fitted: None,
        }
    }

    pub(super) fn step(&mut self, recordings: &mut [LoadedRecording], axes: &Axes) -> Option<Progress> {
        if self.measured.len() < recordings.len() {
            self.measure_next(recordings);
            let share = SIGNALS_SHARE * self.measured.len() as f64 / recordings.len() as f64;
            return Some(Progress::without_results("Finding each recording’s steady cut", share));
        }
        let waveforms_done = match &mut self.fitted {
            Some(fitted) => fitted.step()?,
            None => {
                self.fitted = Some(self.fit_means(&channel_names(recordings), axes));
                0.0
            }
        };
        let share = SIGNALS_SHARE + (1.0 - SIGNALS_SHARE) * waveforms_done;
        Some(Progress::with_results("Fitting the waveforms", share))
    }

    fn measure_next(&mut self, recordings: &mut [LoadedRecording]) {
        let next = self.measured.len();
        let measured = if recordings[next].channel_names() == channel_names(recordings) {
            recordings[next].measure(&self.form)
        } else {
            Err(Error::new("file", "Its channels differ from those of the first recording, so it is not used."))
        };
        self.measured.push(measured);
    }

    fn fit_means(&self, channel_names: &[&str], axes: &Axes) -> ForceFit {
        let usable: Vec<Measurement> = self.measured.iter().flatten().cloned().collect();
        let waves: Vec<_> = usable.iter().map(|measured| (&measured.cut, &measured.signal.waves[..])).collect();
        let mapping = axes.over(mapping::propose(channel_names, &waves));
        let mut tests = Vec::new();
        for measured in &usable {
            tests.push(NamedTest { name: measured.name.clone(), fz: measured.cut.fz, mean: measured.means(&mapping) });
        }
        let mut notes = Report::default();
        let typed = typed_tests(&self.form, &mut tests, &mut notes);
        let campaign = typed.and_then(|typed| self.start_campaign(usable, mapping, typed));
        ForceFit { mapping, tests, notes, campaign }
    }

    fn start_campaign(&self, usable: Vec<Measurement>, mapping: Mapping, typed: Vec<Test>) -> Result<Option<Campaign>> {
        axes::check(&mapping)?;
        if usable.is_empty() && typed.is_empty() {
            return Ok(None);
        }
        Campaign::new(usable, mapping, typed, self.form.choice(Key::FitLaw)).map(Some)
    }

    /// All that is known so far.
    pub(super) fn report(&self, recordings: &[LoadedRecording], axes: &Axes, summary: &mut Report, body: &mut Report) {
        let unusable = self.measured.iter().filter(|measured| measured.is_err()).count();
        if unusable > 0 {
            let warning = format!("{unusable} of the recordings cannot be used yet. Each says why, below.");
            summary.note(Tone::Warning, warning);
        }
        if let Some(ForceFit { tests, notes, campaign, .. }) = &self.fitted {
            summary.blocks.extend_from_slice(&notes.blocks);
            match campaign {
                Ok(Some(campaign)) => results::report(campaign, tests, &self.carried, self.form.units(), summary, body),
                Ok(None) if recordings.is_empty() && self.by_power.is_none() => summary.plain(INTRODUCTION),
                Ok(None) => {}
                Err(error) => summary.note(Tone::Error, error.message.as_str()),
            }
        }
        if let Some(by_power) = &self.by_power {
            summary.blocks.extend_from_slice(&by_power.summary.blocks);
            body.blocks.extend_from_slice(&by_power.body.blocks);
        }
        if !recordings.is_empty() {
            self.report_recordings(recordings, axes, body);
        }
    }

    fn report_recordings(&self, recordings: &[LoadedRecording], axes: &Axes, body: &mut Report) {
        body.heading("Recordings");
        if let Some(fitted) = &self.fitted {
            body.blocks.push(axes.inputs(&fitted.mapping, &channel_names(recordings)));
        }
        for (index, recording) in recordings.iter().enumerate() {
            recording_card::report(recording, &self.form, self.measured.get(index), body);
        }
    }
}

impl ForceFit {
    /// Does some of the work on the waveforms, and returns the share that is done; `None` if none was left.
    fn step(&mut self) -> Option<f64> {
        let Ok(Some(campaign)) = &mut self.campaign else { return None };
        campaign.step().then(|| campaign.progress())
    }
}

/// The tests in the field `means`, which are added to `named` too. Bare numbers are metric, as in any table.
fn typed_tests(form: &Values, named: &mut Vec<NamedTest>, notes: &mut Report) -> Result<Vec<Test>> {
    let Some(text) = form.text(Key::Means) else { return Ok(Vec::new()) };
    let in_means = |error: Error| Error::at(Key::Means, format!("Mean forces. {error}"));
    let means = Means::read(text).map_err(in_means)?;
    let bare_columns = means.without_units();
    if form.units() == Units::Inch && !bare_columns.is_empty() {
        let columns = listed(&bare_columns, "and");
        let advice = "If they are inches and pounds, add (in) and (lbf) to the headings.";
        notes.note(Tone::Warning, format!("Read as metric, for want of a unit: {columns}. {advice}"));
    }
    let mut tests = Vec::new();
    for row in means.rows() {
        let in_row = |error: Error| in_means(error.at_line(row.line));
        let (values, mean) = means.test(row, form).map_err(in_row)?;
        let cut = Cut::new(&values).map_err(in_row)?;
        named.push(NamedTest { name: format!("Typed, line {}", row.line), fz: cut.fz, mean });
        tests.push(Test::new(cut, mean).named(format!("line {}", row.line)));
    }
    Ok(tests)
}
