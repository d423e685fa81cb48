//! The work for one set of fields, a step at a time: each recording's signal, the fit to the means, then the waveforms.

use super::axes::{self, Axes};
use super::loaded::LoadedRecording;
use super::power;
use super::results::{self, Named};
use crate::calibrate::campaign::{Campaign, Measurement};
use crate::calibrate::fit::Test;
use crate::calibrate::mapping::{self, Mapping};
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

pub(super) struct Run {
    pub link: String,
    form: Values,
    /// The summary and the body for the readings of power, if there are any.
    by_power: Option<[Report; 2]>,
    /// For the first recordings, as many as have had their turn.
    measured: Vec<Result<Measurement>>,
    fitted: Option<Fitted>,
}

struct Fitted {
    mapping: Mapping,
    tests: Vec<Named>,
    /// Doubts about the typed tests.
    notes: Report,
    /// `None` if there is no test.
    campaign: Result<Option<Campaign>>,
}

fn channels(recordings: &[LoadedRecording]) -> Vec<&str> {
    recordings.first().map_or(Vec::new(), LoadedRecording::channel_names)
}

impl Run {
    pub(super) fn new(link: &str) -> Self {
        let mut form = link::readable_part(link);
        // Only a helix brings its path along, since this view does not show that group.
        if !form.has(Key::Ramp) && !form.has(Key::RampPitch) {
            form.remove_groups(&[Group::Path]);
        }
        let by_power = power::is_in_use(&form).then(|| {
            let (mut summary, mut body) = Default::default();
            power::report(&form, &mut summary, &mut body);
            [summary, body]
        });
        form.remove_groups(MATERIAL);
        Self { link: link.into(), form, by_power, measured: Vec::new(), fitted: None }
    }

    pub(super) fn step(&mut self, recordings: &mut [LoadedRecording], axes: &Axes) -> Option<Progress> {
        let next = self.measured.len();
        if next < recordings.len() {
            self.measured.push(match recordings[next].channel_names() == channels(recordings) {
                true => recordings[next].measure(&self.form),
                false => {
                    Err(Error::new("file", "Its channels differ from those of the first recording, so it is not used."))
                }
            });
            let share = SIGNALS_SHARE * self.measured.len() as f64 / recordings.len() as f64;
            return Some(Progress {
                share,
                text: "Finding each recording’s steady cut",
                has_partial: false,
                is_due: false,
            });
        }
        let waveforms_done = match &mut self.fitted {
            None => {
                self.fitted = Some(self.fit(&channels(recordings), axes));
                0.0
            }
            Some(fitted) => {
                let campaign = fitted.campaign.as_mut().ok()?.as_mut()?;
                campaign.step().then(|| campaign.progress())?
            }
        };
        let share = SIGNALS_SHARE + (1.0 - SIGNALS_SHARE) * waveforms_done;
        Some(Progress { share, text: "Fitting the waveforms", has_partial: true, is_due: false })
    }

    fn fit(&self, channels: &[&str], axes: &Axes) -> Fitted {
        let usable: Vec<Measurement> = self.measured.iter().flatten().cloned().collect();
        let waves: Vec<_> = usable.iter().map(|one| (&one.cut, &one.signal.waves[..])).collect();
        let mapping = axes.over(mapping::propose(channels, &waves));
        let named = |one: &Measurement| Named { name: one.name.clone(), fz: one.cut.fz, mean: one.means(&mapping) };
        let (mut tests, mut notes) = (usable.iter().map(named).collect(), Report::default());
        let campaign = typed_tests(&self.form, &mut tests, &mut notes).and_then(|typed| {
            axes::check(&mapping)?;
            (!tests.is_empty())
                .then(|| Campaign::new(usable, mapping, typed, self.form.choice(Key::FitLaw)))
                .transpose()
        });
        Fitted { mapping, tests, notes, campaign }
    }

    /// All that is known so far.
    pub(super) fn report(&self, recordings: &[LoadedRecording], axes: &Axes, summary: &mut Report, body: &mut Report) {
        let unusable = self.measured.iter().filter(|one| one.is_err()).count();
        if unusable > 0 {
            summary
                .note(Tone::Warning, format!("{unusable} of the recordings cannot be used yet. Each says why, below."));
        }
        if let Some(Fitted { tests, notes, campaign, .. }) = &self.fitted {
            summary.blocks.extend(notes.blocks.iter().cloned());
            match campaign {
                Ok(Some(campaign)) => results::report(campaign, tests, self.form.units(), summary, body),
                Ok(None) if recordings.is_empty() && self.by_power.is_none() => summary.plain(
                    "Drop dynamometer recordings here, made with one tool at two or more feeds, or type mean forces under Measurements. \
                     DynoWare exports, LabVIEW .lvm files and plain tables are read. They never leave this browser. \
                     With no dynamometer, type the spindle's power in this cut and in air.",
                ),
                Ok(None) => {}
                Err(error) => summary.note(Tone::Error, error.message.as_str()),
            }
        }
        if let Some([own_summary, own_body]) = &self.by_power {
            summary.blocks.extend(own_summary.blocks.iter().cloned());
            body.blocks.extend(own_body.blocks.iter().cloned());
        }
        if !recordings.is_empty() {
            body.heading("Recordings");
            body.blocks.extend(self.fitted.iter().map(|fitted| axes.inputs(&fitted.mapping, &channels(recordings))));
        }
        for (index, recording) in recordings.iter().enumerate() {
            recording.report(&self.form, self.measured.get(index), body);
        }
    }
}

/// The tests in the field `means`, which are added to `named` too. Bare numbers are metric, as in any table.
fn typed_tests(form: &Values, named: &mut Vec<Named>, summary: &mut Report) -> Result<Vec<Test>> {
    let Some(text) = form.text(Key::Means) else { return Ok(Vec::new()) };
    let in_means = |error: Error| Error::at(Key::Means, format!("Mean forces. {error}"));
    let means = Means::read(text).map_err(in_means)?;
    let bare = means.without_units();
    if form.units() == Units::Inch && !bare.is_empty() {
        let advice = "If they are inches and pounds, add (in) and (lbf) to the headings.";
        summary.note(Tone::Warning, format!("Read as metric, for want of a unit: {}. {advice}", listed(&bare, "and")));
    }
    let mut test = |row: &crate::files::table::Row| {
        let (values, mean) = means.test(row, form)?;
        let cut = Cut::new(&values)?;
        named.push(Named { name: format!("Typed, line {}", row.line), fz: cut.fz, mean });
        Ok(Test::new(cut, mean).named(format!("line {}", row.line)))
    };
    means.rows().iter().map(|row| test(row).map_err(|error: Error| in_means(error.at_line(row.line)))).collect()
}
