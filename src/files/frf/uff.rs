//! Universal Files: datasets 58 and 58b of function type 4, with the units of dataset 164.

use super::unit::{self, Unit};
use super::{Raw, Said, not_at_one_point, not_over_force};
use crate::error::{Error, Result, quoted};
use crate::files::text;
use crate::input_limits;
use crate::math::Complex;
use crate::warning::{Warning, WarningCode};

const RESPONSE_FUNCTION: i64 = 4;

/// What an axis measures, by its data type.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Measured {
    /// How often the displacement has been differentiated.
    Motion(i32),
    Force,
    Frequency,
    Rpm,
    Other(&'static str),
    Unsaid,
}

impl Measured {
    fn of(record: &str) -> Self {
        match record.split_whitespace().next().and_then(|code| code.parse().ok()) {
            Some(8) => Self::Motion(0),
            Some(11) => Self::Motion(1),
            Some(12) => Self::Motion(2),
            Some(9 | 13) => Self::Force,
            Some(18) => Self::Frequency,
            Some(19) => Self::Rpm,
            Some(3) => Self::Other("a strain"),
            Some(15 | 21) => Self::Other("a pressure"),
            Some(17) => Self::Other("a time"),
            Some(20) => Self::Other("an order"),
            // Writers in use put 2, a stress, where they mean nothing.
            _ => Self::Unsaid,
        }
    }

    /// The same, or else what the axis's label shows.
    fn with_label(record: &str) -> Self {
        let label = unit_label(record);
        match (Self::of(record), Unit::response(&label)) {
            (Self::Unsaid, Some(unit)) => Self::Motion(unit.order),
            (Self::Unsaid, None) if Unit::force(&label).is_some() => Self::Force,
            (coded, _) => coded,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Motion(0) => "a displacement",
            Self::Motion(1) => "a velocity",
            Self::Motion(_) => "an acceleration",
            Self::Force => "a force",
            Self::Frequency => "a frequency",
            Self::Rpm => "a speed",
            Self::Other(name) => name,
            Self::Unsaid => "a signal",
        }
    }
}

fn unit_label(record: &str) -> String {
    column(record, 46, 34)
}

fn is_blank(label: &str) -> bool {
    label.is_empty() || label.eq_ignore_ascii_case("none")
}

/// Lines of text, between which runs of binary data may lie.
struct Cursor<'a> {
    rest: &'a [u8],
    line: usize,
}

impl Cursor<'_> {
    fn next(&mut self) -> Option<String> {
        let end = self.rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = self.rest.split_at(end.or((!self.rest.is_empty()).then_some(self.rest.len()))?);
        self.rest = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or(rest);
        self.line += 1;
        Some(String::from_utf8_lossy(&line[..line.len().min(400)]).into())
    }

    fn needed(&mut self) -> Result<String> {
        self.next().ok_or_else(|| self.fault("the file ends within a dataset. It may be cut short."))
    }

    fn fault(&self, problem: impl Into<String>) -> Error {
        Error::new("file", problem).at_line(self.line)
    }
}

fn is_delimiter(line: &str) -> bool {
    line.trim() == "-1"
}

fn number(text: &str) -> Option<f64> {
    text.trim().replace(['D', 'd'], "e").parse().ok().filter(|number: &f64| number.is_finite())
}

fn column(line: &str, from: usize, width: usize) -> String {
    line.chars().skip(from).take(width).collect::<String>().trim().into()
}

/// The numbers of a line. Where they run together, `widths` tells them apart.
fn numbers(line: &str, widths: &[usize]) -> Option<Vec<f64>> {
    let by_width = || {
        let mut rest = line.trim_end();
        let mut found = Vec::new();
        for width in widths.iter().cycle() {
            let (field, after) = rest.split_at_checked(rest.len().min(*width))?;
            found.push(number(field)?);
            rest = after;
            if rest.is_empty() {
                break;
            }
        }
        Some(found)
    };
    line.split_whitespace().map(number).collect::<Option<_>>().or_else(by_width)
}

pub(super) fn read(bytes: &[u8], warnings: &mut Vec<Warning>) -> Result<Vec<Raw>> {
    // A binary dataset starts with text, so zeros or a mark this early mean that an editor has saved it.
    let is_encoded = bytes.iter().take(4).any(|byte| *byte == 0 || !byte.is_ascii());
    let decoded = is_encoded.then(|| text::lenient(bytes));
    let mut cursor = Cursor { rest: decoded.as_deref().map_or(bytes, str::as_bytes), line: 0 };
    let mut curves = Vec::new();
    let mut others = 0;
    let mut factors = None;
    let mut refusal = None;
    while let Some(line) = cursor.next() {
        if line.trim().is_empty() || line == "\u{1a}" {
            continue;
        }
        if !is_delimiter(&line) {
            return Err(cursor.fault(format!("{} stands where a dataset should begin with -1.", quoted(line.trim()))));
        }
        let Some(opening) = cursor.next() else { break };
        match opening.split_whitespace().next().unwrap_or_default() {
            "164" => factors = Some(unit_factors(&mut cursor)?),
            "58" | "58b" => match Function::read(&mut cursor, &opening)? {
                function if function.kind == RESPONSE_FUNCTION => match function.check_axes() {
                    Ok(()) => curves.push(function.into_raw(factors, warnings)),
                    Err(error) => {
                        refusal.get_or_insert(error);
                        others += 1;
                    }
                },
                _ => others += 1,
            },
            _ => {}
        }
        if curves.len() > input_limits::CURVES {
            return Err(cursor.fault(format!(
                "there are more than {} curves. Export those of the tool's tip.",
                input_limits::CURVES
            )));
        }
        while !is_delimiter(&cursor.needed()?) {}
    }
    if let Some(error) = refusal.filter(|_| curves.is_empty()) {
        return Err(error);
    }
    match (curves.len(), others) {
        (0, 0) => {
            return Err(Error::new("file", "This Universal File has no dataset 58, and so no frequency response."));
        }
        (0, _) => {
            let problem = "This Universal File holds other functions, such as time records or coherence, but no frequency response (function type 4).";
            return Err(Error::new("file", problem));
        }
        (_, 0) => {}
        _ => warnings.push(Warning::new(
            WarningCode::FunctionsSkipped,
            format!("Functions that are no frequency response over a force were left out: {others}."),
        )),
    }
    Ok(curves)
}

/// The file's lengths in a metre, and its forces in a newton.
fn unit_factors(cursor: &mut Cursor) -> Result<[f64; 2]> {
    cursor.needed()?;
    match numbers(&cursor.needed()?, &[25]).as_deref() {
        Some(&[length, force, ..]) if length > 0.0 && force > 0.0 => Ok([length, force]),
        _ => Err(cursor.fault("the factors of the units cannot be read.")),
    }
}

/// One dataset 58.
struct Function {
    /// Its eleven lines of heading.
    records: Vec<String>,
    kind: i64,
    frequency: Vec<f64>,
    values: Vec<Complex>,
    is_complex: bool,
}

impl Function {
    fn read(cursor: &mut Cursor, opening: &str) -> Result<Self> {
        let mut records = (0..7).map(|_| cursor.needed()).collect::<Result<Vec<String>>>()?;
        let kind = records[5].split_whitespace().next().and_then(|kind| kind.parse().ok());
        let form = numbers(&records[6], &[10, 10, 10, 13, 13, 13]);
        let (Some(kind), Some(&[ordinate @ (2.0 | 4.0 | 5.0 | 6.0), count, spacing, start, step, ..])) =
            (kind, form.as_deref())
        else {
            return Err(cursor.fault("this dataset 58 does not say what kind of function and data it holds."));
        };
        if !(0.0..=input_limits::CURVE_POINTS as f64).contains(&count) {
            return Err(cursor.fault(format!("a function may have at most {} points.", input_limits::CURVE_POINTS)));
        }
        for _ in 0..4 {
            records.push(cursor.needed()?);
        }
        let count = count as usize;
        let is_complex = ordinate >= 5.0;
        let is_double = ordinate % 2.0 == 0.0 && ordinate > 2.0;
        let is_even = spacing != 0.0;
        // For each number of a point, whether it is a double.
        let layout: Vec<bool> = [(!is_even, false), (true, is_double), (is_complex, is_double)]
            .into_iter()
            .filter(|one| one.0)
            .map(|one| one.1)
            .collect();
        let all = if opening.trim_start().starts_with("58b") {
            binary(cursor, opening, &layout, count)?
        } else {
            ascii(cursor, &layout, count)?
        };
        let point = |(index, point): (usize, &[f64])| {
            let (frequency, value) =
                if is_even { (start + step * index as f64, point) } else { (point[0], &point[1..]) };
            (frequency, Complex::new(value[0], value.get(1).copied().unwrap_or(0.0)))
        };
        let (frequency, values) = all.chunks_exact(layout.len()).enumerate().map(point).unzip();
        Ok(Self { records, kind, frequency, values, is_complex })
    }

    /// Function type 4 also holds transmissibilities and dynamic stiffnesses, from which no modes follow.
    fn check_axes(&self) -> Result<()> {
        if let Measured::Other(name) = Measured::of(&self.records[7]) {
            return Err(not_over_force(&format!("a response against {name}, and not against frequency")));
        }
        let label = unit_label(&self.records[8]);
        if unit::is_other_ratio(&label) {
            return Err(not_over_force(&format!("a ratio in {}", quoted(&label))));
        }
        let above = Measured::with_label(&self.records[8]);
        // A label that is a sensor's unit outweighs a code that claims a force.
        let below = match Unit::response(&unit_label(&self.records[9])) {
            Some(unit) => Measured::Motion(unit.order),
            None => Measured::of(&self.records[9]),
        };
        match (above, below) {
            (Measured::Motion(_) | Measured::Unsaid, Measured::Force | Measured::Unsaid) => Ok(()),
            _ => Err(not_over_force(&format!("{} over {}", above.name(), below.name()))),
        }
    }

    /// The hertz in the abscissa's unit.
    fn hertz(&self, warnings: &mut Vec<Warning>) -> f64 {
        let record = &self.records[7];
        let label = unit_label(record);
        let labelled = unit::hertz_in(&label).or_else(|| unit::hertz_in(&column(record, 25, 21)));
        if labelled.is_none() && !is_blank(&label) {
            let message = format!("The frequency's unit, {}, is not known. Check the modes' Hz.", quoted(&label));
            warnings.push(Warning::new(WarningCode::UnitGuessed, message));
        }
        labelled.unwrap_or(if Measured::of(record) == Measured::Rpm { 1.0 / 60.0 } else { 1.0 })
    }

    fn into_raw(self, factors: Option<[f64; 2]>, warnings: &mut Vec<Warning>) -> Raw {
        // The name, the node and the direction of the response, and of the reference.
        let [moved, hit] = [31, 56]
            .map(|from| [(0, 10), (10, 10), (20, 4)].map(|(at, width)| column(&self.records[5], from + at, width)));
        let sign = if moved[2].starts_with('-') == hit[2].starts_with('-') { 1.0 } else { -1.0 };
        if moved[1] != hit[1] || moved[2].trim_start_matches('-') != hit[2].trim_start_matches('-') {
            warnings.push(not_at_one_point());
        }
        if !self.is_complex {
            warnings.push(Warning::new(
                WarningCode::NoPhase,
                "The response has no imaginary part, so no modes or lobes can follow from it.",
            ));
        }
        let place = |[name, node, direction]: &[String; 3]| {
            let axis =
                direction.parse::<i64>().ok().and_then(|code| ["", " X", " Y", " Z"].get(code.unsigned_abs() as usize));
            if name.is_empty() || name == "NONE" { format!("node {node}{}", axis.unwrap_or(&"")) } else { name.clone() }
        };
        let title = Some(self.records[0].trim()).filter(|title| !title.is_empty() && *title != "NONE");
        let hertz = self.hertz(warnings);
        Raw {
            name: format!(
                "{}{} / {}",
                title.map_or(String::new(), |title| format!("{title}: ")),
                place(&moved),
                place(&hit)
            ),
            unit: self.unit(factors),
            frequency: self.frequency.into_iter().map(|frequency| frequency * hertz).collect(),
            response: self.values.into_iter().map(|value| value * sign).collect(),
            coherence: None,
            is_banded: true,
        }
    }

    /// Labels are free text, and the codes are often left at 0. Only where they agree is the unit plain.
    fn unit(&self, factors: Option<[f64; 2]>) -> Said {
        let above = &self.records[8];
        let below = &self.records[9];
        let name = column(above, 25, 21).to_lowercase();
        let label = unit_label(above);
        let coded = if let Measured::Motion(order) = Measured::of(above) { Some(order) } else { None };
        let names = [["recept", "compli", "displ"], ["mobil", "veloc", "speed"], ["accel", "inert", "beschl"]];
        let named =
            names.iter().position(|starts| starts.iter().any(|start| name.contains(start))).map(|order| order as i32);
        let labelled =
            Unit::ratio(&label).or_else(|| Some(Unit::response(&label)?.over(Unit::force(&unit_label(below))?)));
        match (labelled, coded, factors) {
            (Some(unit), ..) if coded == Some(unit.order) => Said::Plainly(unit),
            (Some(unit), ..) if coded.or(named).is_some_and(|order| order != unit.order) => Said::Guess(
                unit,
                format!("That goes by its label {}, which its name or its type contradicts.", quoted(&label)),
            ),
            (Some(unit), ..) => Said::Guess(unit, format!("That goes by its label {} alone.", quoted(&label))),
            _ if !is_blank(&label) => Said::Nothing,
            (None, Some(order), Some([length, force])) => Said::Plainly(Unit { order, size: force / length }),
            (None, Some(order), None) => {
                Said::Guess(Unit { order, size: 1.0 }, "It names no units, so metres and newtons are taken.".into())
            }
            (None, None, _) => Said::Nothing,
        }
    }
}

fn ascii(cursor: &mut Cursor, layout: &[bool], count: usize) -> Result<Vec<f64>> {
    let widths: Vec<usize> = layout.iter().map(|is_double| if *is_double { 20 } else { 13 }).collect();
    let wanted = count * layout.len();
    let mut all = Vec::new();
    while all.len() < wanted {
        let line = cursor.needed()?;
        if is_delimiter(&line) {
            return Err(
                cursor.fault(format!("the dataset ends after {} of its {count} points.", all.len() / layout.len()))
            );
        }
        all.extend(
            numbers(&line, &widths)
                .ok_or_else(|| cursor.fault(format!("{} is not a row of numbers.", quoted(line.trim()))))?,
        );
    }
    // Some writers fill up the last line.
    all.truncate(wanted);
    Ok(all)
}

fn binary(cursor: &mut Cursor, opening: &str, layout: &[bool], count: usize) -> Result<Vec<f64>> {
    let form = opening.split_whitespace().skip(1).take(4).map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    let Some(&[order @ (1 | 2), 2, _, length]) = form.as_deref() else {
        return Err(cursor.fault("this binary dataset is not in IEEE numbers of a known byte order."));
    };
    let mut sizes: Vec<usize> = layout.iter().map(|is_double| if *is_double { 8 } else { 4 }).collect();
    // Some writers give the frequency as a double too.
    if length == 8 * count * layout.len() {
        sizes.fill(8);
    }
    let needed = count * sizes.iter().sum::<usize>();
    let (mut data, rest) = (cursor.rest.split_at_checked(length).filter(|_| length >= needed)).ok_or_else(|| {
        cursor.fault(format!("the binary data are too short for {count} points. The file may be cut short."))
    })?;
    cursor.rest = rest;
    let mut next = |size: &usize| {
        let mut bytes = [0; 8];
        bytes[..*size].copy_from_slice(data.split_off(..*size).unwrap_or(&[0; 8][..*size]));
        if order == 2 {
            bytes[..*size].reverse();
        }
        if *size == 8 { f64::from_le_bytes(bytes) } else { f32::from_bits(u64::from_le_bytes(bytes) as u32).into() }
    };
    Ok(sizes.iter().cycle().take(count * sizes.len()).map(&mut next).collect())
}
