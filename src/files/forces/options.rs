//! The answers to what a recording leaves open.

use crate::choice::choice;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::field::{ABOVE_ZERO, Field, Kind, Measure, Value};
use crate::fields::field::{Absent, argument, field, number};
use crate::fields::quantity::{Quantity, Units};
use crate::files::code_page::CodePage;
use crate::input_limits;

#[rustfmt::skip]
pub(crate) const SAMPLE_RATE: Field =
    field("sampleRate", "Sample rate", "", number(Quantity::Frequency, 0.001, 1e9), Absent::Nothing, "The file has no time column, so give the samples per second.");

#[rustfmt::skip]
const OPTIONS: [Field; 7] = [
    SAMPLE_RATE,
    field("gain", "Gain", "N/V", Kind::List(Measure { quantity: Quantity::Ratio, least: ABOVE_ZERO, most: 1e9 }), Absent::Nothing, "Newtons per volt: one value, or one for each channel."),
    field("timeUnit", "Unit of time", "", Kind::Choice(&[choice("s", "s", ""), choice("ms", "ms", ""), choice("µs", "µs", "us")]), Absent::Chosen(&["s"]), ""),
    argument("decimal", "Decimal mark", Kind::Choice(&[choice(".", "point", "dot"), choice(",", "comma", "")])),
    argument("columns", "Columns", number(Quantity::Count, 1.0, input_limits::CHANNELS as f64)),
    field("skipBadLines", "Skip bad lines", "", Kind::Choice(&[choice("true", "yes", "1"), choice("false", "no", "0")]), Absent::Chosen(&["false"]), ""),
    argument("encoding", "Code page", Kind::Text(40)),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub sample_rate: Option<f64>,
    pub gains: Vec<f64>,
    pub time_unit: Option<f64>,
    pub decimal: Option<u8>,
    pub columns: Option<usize>,
    pub skip_bad_lines: bool,
    pub code_page: Option<CodePage>,
}

impl Options {
    pub(crate) fn read(given: &[(&str, Value)]) -> Result<Self> {
        let mut options = Self::default();
        for (key, value) in given {
            let field = OPTIONS.iter().find(|field| field.id == *key).ok_or_else(|| {
                let known = listed(&OPTIONS.map(|field| field.id), "or");
                Error::new(key, format!("{} is not an option. Use {known}.", quoted(key)))
            })?;
            match (field.id, field.read(value, Units::Metric)?) {
                ("sampleRate", rate) => options.sample_rate = rate.number(),
                ("columns", count) => options.columns = count.number().map(|count| count as usize),
                (_, Value::List(gains)) => options.gains = gains.iter().filter_map(Value::number).collect(),
                ("timeUnit", Value::Text(unit)) => options.time_unit = Quantity::Time.size_of(&unit),
                ("decimal", Value::Text(mark)) => options.decimal = mark.bytes().next(),
                ("encoding", Value::Text(label)) => options.code_page = Some(CodePage::named(&label)?),
                (_, skip) => options.skip_bad_lines = skip == "true".into(),
            }
        }
        Ok(options)
    }
}
