//! The Calibrate view. It lives in a worker with the recordings, and sends the page only blocks and figures.

mod file_name;
mod results;
mod take;

use super::block::{Action, Block, Control, Input, Opt, Report, Tone};
use crate::calibrate::campaign::{Campaign, Measurement};
use crate::calibrate::example::{self, Faults};
use crate::calibrate::fit::{LawKind, Test};
use crate::calibrate::mapping::{self, Mapping};
use crate::collect::CollectVec;
use crate::cut::link;
use crate::cut::milling::Cut;
use crate::cut::quantity::Units;
use crate::cut::values::Values;
use crate::error::{Error, Result, listed};
use crate::files::forces::Recording;
use crate::files::means::Means;
use crate::plot::figure::Figure;
use serde::Serialize;
use take::Take;

const AXES: [&str; 3] = ["x", "y", "z"];
const SIMULATED: &str = "Simulated, ";

/// What the bench shows.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Shown {
    pub summary: Vec<Block>,
    pub body: Vec<Block>,
    #[serde(skip)]
    pub figures: Vec<Figure>,
}

#[derive(Default)]
pub struct Bench {
    takes: Vec<Take>,
    next_id: u32,
    /// The user's choice for each axis, in place of the proposed one.
    chosen: [Option<Option<(usize, f64)>>; 3],
}

/// A test that was typed, or a recording that can be used.
struct Named {
    name: String,
    fz: f64,
    mean: [Option<f64>; 3],
}

impl Bench {
    pub fn add(&mut self, name: &str, recording: Recording) -> Result<()> {
        let take = Take::new(self.next_id, name, recording)?;
        // A simulation and a measurement must never end up in one fit.
        self.takes.retain(|other| other.name.starts_with(SIMULATED) == name.starts_with(SIMULATED));
        self.next_id += 1;
        self.takes.push(take);
        Ok(())
    }

    /// Replaces the recordings with simulated ones, and returns the link of the form that goes with them.
    pub fn load_example(&mut self) -> Result<String> {
        *self = Self { next_id: self.next_id, ..Self::default() };
        for (seed, fz) in (1..).zip(example::FEEDS) {
            let values = Values::from_link(&format!("{}&{}", example::CUT, example::TRUTH))?.with("fz", fz)?;
            self.add(
                &format!("{SIMULATED}fz{fz}"),
                example::simulate(&Cut::new(&values)?, &Faults { speed: 0.99, noise: 0.02, drift: 0.05, seed }),
            )?;
        }
        Ok(format!("view=calibrate&{}", example::CUT))
    }

    pub fn drop_example(&mut self) {
        if self.takes.iter().any(|take| take.name.starts_with(SIMULATED)) {
            *self = Self { next_id: self.next_id, ..Self::default() };
        }
    }

    pub fn remove(&mut self, id: u32) {
        self.takes.retain(|take| take.id != id);
        if self.takes.is_empty() {
            self.chosen = Default::default();
        }
    }

    /// Takes the text of the field `owner:key`, where the owner is a recording's id or `map`.
    pub fn edit(&mut self, key: &str, text: &str, units: Units) {
        let (owner, key) = key.split_once(':').unwrap_or_default();
        if let Some(axis) = AXES.iter().position(|axis| owner == "map" && *axis == key) {
            self.chosen[axis] = Some(
                text.get(1..)
                    .and_then(|index| Some((index.parse().ok()?, if text.starts_with('-') { -1.0 } else { 1.0 }))),
            );
        }
        self.takes.iter_mut().filter(|take| take.id.to_string() == owner).for_each(|take| take.edit(key, text, units));
    }

    /// Sets the stretch of the recording that `figure` shows.
    pub fn set_stretch(&mut self, figure: &str, from: f64, to: f64) {
        self.takes
            .iter_mut()
            .filter(|take| format!("take-{}", take.id) == figure)
            .for_each(|take| take.set_stretch(from, to));
    }

    /// Everything that follows from the recordings and from the fields in `link`.
    pub fn show(&mut self, link: &str) -> Shown {
        let mut form = link::salvage(link).0;
        form.remove_groups(&["material", "coefficients", "path"]);
        let (mut summary, mut body) = (Report::default(), Report::default());
        let mut actions = vec![Action::new("Open recordings…", "recordings", "")];
        // The example replaces the recordings, so it is not offered while there are real ones.
        if self.takes.iter().all(|take| take.name.starts_with(SIMULATED)) {
            actions.push(Action::new("Try a simulated example", "example", ""));
        }
        summary.actions(actions);
        if self.takes.iter().any(|take| take.name.starts_with(SIMULATED)) {
            let truth = example::TRUTH.replace('&', ", ").replace('=', " ");
            summary.note(Tone::Warning, format!("These recordings are simulated, not measured. They were made with {truth}, noise, drift and a spindle 1 % slow."));
        }
        let channels: Vec<String> = self
            .takes
            .first()
            .map_or(Vec::new(), |take| take.channel_names().into_iter().map(String::from).collect_vec());
        let measure = |take: &mut Take| match take.channel_names() == channels {
            true => take.measure(&form),
            false => {
                Err(Error::new("file", "Its channels differ from those of the first recording, so it is not used."))
            }
        };
        let measured = self.takes.iter_mut().map(measure).collect_vec();
        let usable =
            self.takes.iter().zip(&measured).filter_map(|(take, measured)| Some((take, measured.as_ref().ok()?)));
        let measurements: Vec<Measurement> =
            usable.map(|(take, (cut, signal))| Measurement { name: &take.name, cut: cut.clone(), signal }).collect();
        if measurements.len() < measured.len() {
            summary.note(
                Tone::Warning,
                format!(
                    "{} of the recordings cannot be used yet. Each says why, below.",
                    measured.len() - measurements.len()
                ),
            );
        }
        let channels: Vec<&str> = channels.iter().map(String::as_str).collect_vec();
        let proposed = mapping::propose(
            &channels,
            &measurements.iter().map(|one| (&one.cut, &one.signal.waves[..])).collect_vec(),
        );
        let mapping: Mapping = std::array::from_fn(|axis| self.chosen[axis].unwrap_or(proposed[axis]));

        let mut tests: Vec<Named> = measurements
            .iter()
            .map(|one| Named {
                name: one.name.into(),
                fz: one.cut.fz,
                mean: mapping::mapped(&mapping, &one.signal.waves).map(|wave| Some(wave?.mean())),
            })
            .collect_vec();
        let kind = if form.choice("fitLaw") == "kienzle" { LawKind::Kienzle } else { LawKind::Linear };
        let campaign = typed_tests(&form, &mut tests, &mut summary).and_then(|typed| {
            check_mapping(&mapping)?;
            (!tests.is_empty()).then(|| Campaign::new(&measurements, &mapping, &typed, kind)).transpose()
        });
        match campaign {
            Ok(Some(campaign)) => results::report(&campaign, &tests, &measurements, form.units(), &mut summary, &mut body),
            Ok(None) if self.takes.is_empty() => summary.plain(
                "Drop dynamometer recordings here, made with one tool at two or more feeds, or type mean forces under Measurements. \
                 DynoWare exports, LabVIEW .lvm files and plain tables are read. They never leave this browser.",
            ),
            Ok(None) => {}
            Err(error) => summary.note(Tone::Error, error.message),
        }
        if !self.takes.is_empty() {
            body.heading("Recordings");
            body.blocks.push(Block::Fields {
                items: (0..3).map(|axis| self.mapping_input(axis, mapping[axis], &channels)).collect_vec(),
            });
        }
        self.takes
            .iter()
            .zip(&measured)
            .for_each(|(take, measured)| take.report(&form, measured.as_ref().err(), &mut body));
        Shown { summary: summary.blocks, body: body.blocks, figures: body.figures }
    }

    fn mapping_input(&self, axis: usize, source: Option<(usize, f64)>, channels: &[&str]) -> Input {
        let signed = |(index, name): (usize, &&str)| {
            [("+", "+"), ("-", "−")].map(|(id, sign)| Opt::new(format!("{id}{index}"), format!("{sign}{name}")))
        };
        Input {
            key: format!("map:{}", AXES[axis]),
            label: ["x: feed", "y: left", "z: up"][axis].into(),
            symbol: if self.chosen[axis].is_some() { "" } else { "(proposed)" },
            help: "The channel and sign that give the force on the tool: along the feed, to its left, and up the spindle. The proposal fits a usual force law best; check it against your set-up.",
            control: Control::Select,
            options: channels.iter().enumerate().flat_map(signed).chain([Opt::new("", "Not measured")]).collect_vec(),
            text: source
                .map_or(String::new(), |(index, sign)| format!("{}{index}", if sign < 0.0 { "-" } else { "+" })),
            ..Input::default()
        }
    }
}

fn check_mapping(mapping: &Mapping) -> Result<()> {
    let channels: Vec<usize> = mapping.iter().flatten().map(|(channel, _)| *channel).collect_vec();
    match (1..channels.len()).any(|at| channels[..at].contains(&channels[at])) {
        true => Err(Error::new("map", "One channel is given for two axes. Choose another under Recordings.")),
        false => Ok(()),
    }
}

/// The tests in the field `means`, which are added to `named` too. Bare numbers are metric, as in any table.
fn typed_tests(form: &Values, named: &mut Vec<Named>, summary: &mut Report) -> Result<Vec<Test>> {
    let Some(text) = form.text("means") else { return Ok(Vec::new()) };
    let in_means = |error: Error| Error::new("means", format!("Mean forces. {error}"));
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
