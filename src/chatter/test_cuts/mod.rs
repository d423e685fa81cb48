//! Cuts that were tried, and the text in which the field `testCuts` holds them.

pub(crate) mod by_material;
mod columns;
mod import;
pub(crate) mod learned;

pub(crate) use columns::{CutColumn, cells};
pub(crate) use import::{in_file, with_inches};

use crate::error::{Result, quoted};
use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Value, argument, number};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::input_limits;
use columns::{chattered, is_heading, misplaced_heading, numbered_lines, stated_units};

const ORDER: &str = "Give rpm, depth, stable or chatter, and then if known the frequency and the width.";

/// A cut that was tried, and how it went.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestCut {
    /// The spindle's speed.
    pub rpm: f64,
    /// The depth of cut, in mm.
    pub ap: f64,
    /// True if it chattered.
    pub chatter: bool,
    /// The frequency at which it did, in Hz, if that is known.
    pub frequency: Option<f64>,
    /// Its width, in mm, if that is not the cut's own.
    pub ae: Option<f64>,
}

impl TestCut {
    /// With no frequency, and the cut's own width.
    pub fn new(rpm: f64, ap: f64, chatter: bool) -> Self {
        Self { rpm, ap, chatter, frequency: None, ae: None }
    }

    /// The fields of the cut, with the width that this one had.
    pub(crate) fn with_width(&self, values: &Values) -> Result<Values> {
        let mut as_tried = values.clone();
        if let Some(width) = self.ae {
            as_tried = as_tried.having(width_key(values), width)?;
        }
        Ok(as_tried)
    }
}

/// The field that a test cut's width stands for.
pub(crate) fn width_key(values: &Values) -> Key {
    WIDTHS.into_iter().find(|key| values.has(*key)).unwrap_or(Key::Ae)
}

/// The cuts in the field `testCuts`. Titles and headings above them are passed over, and the depth's may name inches.
pub(crate) fn test_cuts(values: &Values) -> Result<Vec<TestCut>> {
    let text = values.text(Key::TestCuts).unwrap_or_default();
    let units = stated_units(text).unwrap_or(Units::Metric);
    let mut cuts = Vec::new();
    for (line, number) in numbered_lines(text).filter(|(line, _)| line.contains(char::is_alphanumeric)) {
        let refuse = |problem: String| refusal(Key::TestCuts, format!("in line {number}, {problem}"));
        if !cuts.is_empty() || !is_heading(line) {
            cuts.push(read_line(line, units).map_err(refuse)?);
        } else if let Some(heading) = misplaced_heading(line) {
            return Err(refuse(format!("the column {} is out of its place. {ORDER}", quoted(heading))));
        }
    }
    if cuts.is_empty() && values.has(Key::TestCuts) {
        return Err(refusal(Key::TestCuts, format!("no line holds a cut. {ORDER}")));
    }
    if cuts.len() > input_limits::TEST_CUTS {
        return Err(refusal(Key::TestCuts, format!("give at most {} cuts.", input_limits::TEST_CUTS)));
    }
    Ok(cuts)
}

/// The error says what is wrong with the line.
fn read_line(line: &str, units: Units) -> std::result::Result<TestCut, String> {
    let cells = cells(line);
    let missing = || format!("a value is missing. {ORDER}");
    let word = CutColumn::Outcome.cell(&cells).ok_or_else(missing)?;
    let chatter = chattered(word).ok_or_else(|| format!("{} is neither stable nor chatter. {ORDER}", quoted(word)))?;
    if cells.iter().skip(CutColumn::ALL.len()).any(|cell| !cell.is_empty()) {
        return Err(format!("there are too many values. {ORDER}"));
    }
    let read =
        |column: CutColumn, name, quantity, largest| read_number(column.cell(&cells), name, quantity, largest, units);
    let rpm = read(CutColumn::Speed, "the speed", Quantity::SpindleSpeed, 2e6)?;
    let ap = read(CutColumn::Depth, "the depth", Quantity::Length, 2500.0)?;
    let rpm = rpm.ok_or_else(missing)?;
    let ap = ap.ok_or_else(missing)?;
    let frequency = read(CutColumn::Frequency, "the frequency", Quantity::Frequency, 1e5)?;
    let ae = read(CutColumn::Width, "the width", Quantity::Length, 2500.0)?;
    Ok(TestCut { rpm, ap, chatter, frequency: frequency.filter(|_| chatter), ae })
}

/// As a field with this `name` would read it. `None` if the cell is absent or empty.
fn read_number(
    cell: Option<&str>,
    name: &'static str,
    quantity: Quantity,
    largest: f64,
    units: Units,
) -> std::result::Result<Option<f64>, String> {
    let Some(cell) = cell.filter(|cell| !cell.is_empty()) else { return Ok(None) };
    let reader = argument(name, name, number(quantity, ABOVE_ZERO, largest));
    let value = reader.read(&Value::from(cell), units).map_err(|error| error.message)?;
    Ok(value.number())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<TestCut>> {
        test_cuts(&Values::default().with("testCuts", text)?)
    }

    #[test]
    fn titles_are_passed_over_and_only_a_heading_names_inches() {
        for (text, depth) in [
            ("Cuts in 6061\n,,\nrpm,ap,outcome\n5200,0.5,chatter,775\n,,", 0.5),
            ("5200, 0.5\", chatter, 775", 12.7),
            ("sep=;\r\nSpeed;Depth;stable\r\nrpm;in;\r\n5200;0,5;Unstable;775", 12.7),
        ] {
            assert_eq!(read(text).unwrap(), [TestCut { frequency: Some(775.0), ..TestCut::new(5200.0, depth, true) }]);
        }
    }

    #[test]
    fn a_files_columns_are_read_by_their_headings() {
        let file = "Trials\nWidth,Note,Result,Depth (in),RPM\n0.25,loud,chatter,0.5,5200\n";
        let expected = TestCut { ae: Some(6.35), ..TestCut::new(5200.0, 12.7, true) };
        assert_eq!(read(&in_file(file).unwrap()).unwrap(), [expected]);
        assert_eq!(in_file("rpm,ap,outcome\n5200,1,ok\n").unwrap(), "rpm,ap,outcome\n5200,1,ok");
        assert_eq!(in_file("diameter,teeth,rpm,ap,ae\n12,4,5200,1,3"), None);
    }

    #[test]
    fn a_line_that_may_be_a_cut_is_never_dropped() {
        for (text, cause) in [
            ("rpm,ap,outcome,width\n5200,1,chatter,8", "“width”"),
            ("depth;rpm;result\n2;1500;ok", "“depth”"),
            ("x5200, 1, chatter", "line 1"),
            ("5200, 1, ok\n\n5400, 1, loud", "line 3"),
            ("rpm, ap", "no line"),
        ] {
            assert!(read(text).unwrap_err().message.contains(cause), "{text}");
        }
    }
}
