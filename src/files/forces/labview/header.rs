//! The tags of a LabVIEW file's headers, and the columns that they declare.

use crate::error::{Error, Result, quoted};
use crate::fields::quantity::Quantity;
use crate::files::delimited::name_and_unit;
use crate::files::forces::columns::too_many_columns;
use crate::files::forces::heading::{Heading, volts};
use crate::input_limits;
use std::collections::BTreeMap;

/// The row of names, which has no tag of its own.
pub(super) const NAMES: &str = "X_Value";

const TAGS: &str = "LabVIEW Measurement,Writer_Version,Reader_Version,Separator,Decimal_Separator,Multi_Headings,\
    X_Columns,Time_Pref,Operator,Description,Project,Date,Time,Notes,Test_Name,Test_Numbers,Test_Series,UUT_Name,UUT_M/N,\
    UUT_S/N,Channels,Samples,Y_Unit_Label,Y_Dimension,X_Unit_Label,X_Dimension,X0,Delta_X,X_Value";

pub(super) fn tag(cell: &str) -> Option<&'static str> {
    TAGS.split(',').find(|tag| tag.eq_ignore_ascii_case(cell.trim_start_matches('\u{feff}')))
}

/// The last line of each tag, with its number. A segment inherits the tags that it leaves out.
#[derive(Default)]
pub(super) struct Tags(BTreeMap<&'static str, (usize, Vec<String>)>);

/// A channel of one segment.
#[derive(Clone)]
pub(super) struct Column {
    pub position: usize,
    pub heading: Heading,
}

/// What a segment's header declares.
pub(super) struct Segment {
    pub channels: Vec<Column>,
    /// The channels that are declared to hold no samples.
    pub empty: Vec<Heading>,
    /// The positions of the time: none, one, or one for each channel.
    pub times: Vec<usize>,
    /// The position of the comment, after all numbers.
    pub width: usize,
    pub has_comment: bool,
    pub samples: Option<usize>,
    /// Seconds in the unit of x.
    pub time_unit: f64,
    /// In seconds.
    pub start: Option<f64>,
    pub step: Option<f64>,
    /// The time of day at which the segment began, in seconds.
    pub time_of_day: Option<f64>,
}

/// LabVIEW never groups thousands, so either mark in a header's number is the decimal one.
fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

impl Tags {
    pub(super) fn set(&mut self, tag: &'static str, line: usize, cells: Vec<String>) {
        self.0.insert(tag, (line, cells));
    }

    /// The next segment starts where the last one ended, unless it says otherwise.
    pub(super) fn forget_start(&mut self) {
        self.0.retain(|tag, _| !matches!(*tag, "X0" | "Time"));
    }

    fn cells(&self, tag: &str) -> &[String] {
        self.0.get(tag).map_or(&[], |(_, cells)| cells)
    }

    fn values(&self, tag: &str) -> impl Iterator<Item = &str> {
        self.cells(tag).iter().skip(1).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    fn refusal(&self, tag: &str, problem: impl Into<String>) -> Error {
        let error = Error::new("file", problem);
        self.0.get(tag).map_or_else(|| Error::new("file", &error.message), |(line, _)| error.clone().at_line(*line))
    }

    /// The segment whose first row is `row`.
    pub(super) fn segment(&self, row: &[&str]) -> Result<Segment> {
        let names = self.cells(NAMES);
        let is_multi = self.values("X_Columns").any(|kind| kind.eq_ignore_ascii_case("multi"))
            || names.iter().filter(|name| *name == NAMES).count() > 1;
        let stride = if is_multi { 2 } else { 1 };
        let has_comment = names.is_empty() || names.last().is_some_and(|name| name == "Comment");
        let declared = self.values("Channels").next().and_then(|count| count.parse::<usize>().ok());
        let cells = match names.len() {
            0 => row.iter().rposition(|cell| number(cell).is_some()).map_or(0, |last| last + 1),
            named => named - usize::from(has_comment),
        };
        let count = declared.filter(|_| names.is_empty()).unwrap_or(cells.saturating_sub(1).div_ceil(stride));
        if count > 2 * input_limits::CHANNELS {
            return Err(self.refusal("Channels", too_many_columns().message));
        }
        if declared.is_some_and(|declared| declared != count) {
            return Err(self
                .refusal("Channels", "the number of channels differs from that of the names. Export the file again."));
        }
        // A tag's value stands above its channel, though some writers close the gaps.
        let of_channel = |tag: &str, index: usize| match self.values(tag).count() == count {
            true => self.values(tag).nth(index).unwrap_or_default(),
            false => self.cells(tag).get(1 + stride * index).map_or("", String::as_str),
        };
        let mut channels = Vec::new();
        let mut empty = Vec::new();
        let mut used = Vec::new();
        for index in 0..count {
            let position = 1 + stride * index;
            let heading = heading(names.get(position).map_or("", String::as_str), of_channel("Y_Unit_Label", index));
            if of_channel("Samples", index) == "0" && row.get(position).is_none_or(|cell| cell.is_empty()) {
                empty.push(heading);
            } else {
                channels.push(Column { position, heading });
                used.push(index);
            }
        }
        let all = |tag: &str| {
            used.iter().map(|index| of_channel(tag, *index)).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
        };
        let time_unit = self.time_unit(&all("X_Dimension"), &all("X_Unit_Label"))?;
        let seconds =
            |tag: &str| all(tag).into_iter().filter_map(number).map(|value| value * time_unit).collect::<Vec<_>>();
        let steps = seconds("Delta_X");
        let starts = seconds("X0");
        if steps.iter().any(|step| !is_same_step(*step, steps[0])) {
            return Err(self.refusal("Delta_X", SEVERAL_RATES));
        }
        let step = steps.first().copied().filter(|step| *step > 0.0);
        if starts.iter().any(|start| (start - starts[0]).abs() > step.unwrap_or(f64::INFINITY)) {
            return Err(self
                .refusal("X0", "the channels start at different times. Export channels that were sampled together."));
        }
        let has_time = |position: &usize| row.get(*position).is_some_and(|cell| !cell.is_empty());
        let times = if is_multi { channels.iter().map(|channel| channel.position - 1).collect() } else { vec![0] };
        Ok(Segment {
            times: times.into_iter().filter(has_time).collect(),
            width: if is_multi { 2 * count } else { 1 + count },
            samples: all("Samples").first().and_then(|count| count.parse().ok()),
            start: starts.first().copied(),
            time_of_day: self.values("Time").next().and_then(time_of_day),
            channels,
            empty,
            has_comment,
            time_unit,
            step,
        })
    }

    fn time_unit(&self, dimensions: &[&str], labels: &[&str]) -> Result<f64> {
        let not_time = |tag, what: &str| {
            self.refusal(
                tag,
                format!("these values run against {}, and not time. Export the time signal.", quoted(what)),
            )
        };
        if let Some(other) = dimensions.iter().find(|name| !Heading::new(name).is_time()) {
            return Err(not_time("X_Dimension", other));
        }
        let Some(label) = labels.first() else { return Ok(1.0) };
        let unit = Some(name_and_unit(label).1).filter(|unit| !unit.is_empty()).unwrap_or(label);
        match Quantity::Time.size_of(unit) {
            None if Quantity::of_unit(unit).is_some() => Err(not_time("X_Unit_Label", label)),
            size => Ok(size.unwrap_or(1.0)),
        }
    }

    /// What turns each channel of `segment` into the unit that it has in `first`.
    pub(super) fn factors(&self, segment: &Segment, first: &Segment) -> Result<Vec<f64>> {
        const ADVICE: &str = "Put each recording in a file of its own.";
        let names = |segment: &Segment| segment.channels.iter().map(|own| own.heading.name.clone()).collect::<Vec<_>>();
        if names(segment) != names(first) {
            let tag = if segment.channels.len() == first.channels.len() { NAMES } else { "Channels" };
            return Err(self.refusal(tag, format!("this segment has other channels than the first. {ADVICE}")));
        }
        if segment.step.zip(first.step).is_some_and(|(step, first)| !is_same_step(step, first)) {
            return Err(
                self.refusal("Delta_X", format!("this segment has another sample rate than the first. {ADVICE}"))
            );
        }
        let factor = |(own, first): (&Column, &Column)| {
            let unit = &own.heading.unit;
            let wanted = &first.heading.unit;
            let ratio = |size: fn(&str) -> Option<f64>| Some(size(unit)? / size(wanted)?);
            let factor = ratio(|unit| Quantity::Force.size_of(unit)).or_else(|| ratio(volts));
            factor.or((unit == wanted).then_some(1.0)).ok_or_else(|| {
                let units = format!("{} in this segment, and {} in the first", quoted(unit), quoted(wanted));
                self.refusal("Y_Unit_Label", format!("the unit of {} is {units}. {ADVICE}", quoted(&own.heading.name)))
            })
        };
        segment.channels.iter().zip(&first.channels).map(factor).collect()
    }
}

pub(super) const SEVERAL_RATES: &str = "the channels have different sample rates. Export channels of one rate.";

fn is_same_step(step: f64, other: f64) -> bool {
    (step - other).abs() <= 1e-4 * other.abs()
}

/// With a declared unit, the brackets in a name such as `Voltage (Filtered)` are a part of it.
fn heading(name: &str, unit: &str) -> Heading {
    let heading = Heading::new(name);
    match unit {
        "" => heading,
        _ if heading.unit.is_empty() && !heading.is_force() => {
            Heading { name: name.into(), unit: unit.into(), remark: String::new() }
        }
        _ => Heading { unit: unit.into(), ..heading },
    }
}

fn time_of_day(text: &str) -> Option<f64> {
    let parts: Vec<f64> = text.split(':').map(number).collect::<Option<_>>()?;
    let [hours, minutes, seconds] = parts[..] else { return None };
    Some(3600.0 * hours + 60.0 * minutes + seconds)
}
