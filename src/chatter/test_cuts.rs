//! Cuts that were tried, and the text in which the field `testCuts` holds them.

use crate::error::{Result, quoted};
use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Value};
use crate::fields::field::{argument, number};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::input_limits;

const ORDER: &str = "Give rpm, depth, stable or chatter, and then if known the frequency and the width.";
/// The words that head each column.
const HEADINGS: [&str; 5] = ["rpm", "depth ap doc", "outcome result", "hz frequency", "width ae woc stepover"];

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
        self.ae.map_or_else(|| Ok(values.clone()), |width| values.clone().having(width_key(values), width))
    }
}

/// The field that a test cut's width stands for.
pub(crate) fn width_key(values: &Values) -> Key {
    WIDTHS.into_iter().find(|key| values.has(*key)).unwrap_or(Key::Ae)
}

fn outcome(word: &str) -> Option<bool> {
    match word.to_lowercase().as_str() {
        "chatter" | "chattered" | "chatters" | "unstable" | "bad" => Some(true),
        "stable" | "ok" | "good" | "quiet" => Some(false),
        _ => None,
    }
}

fn separator(line: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|separator| line.contains(*separator))
}

pub(crate) fn cells(line: &str) -> Vec<&str> {
    let cells: Vec<&str> = match separator(line) {
        Some(separator) => line.split(separator).collect(),
        None => line.split_whitespace().collect(),
    };
    cells.into_iter().map(|cell| unquoted(cell.trim())).collect()
}

/// A quotation mark that only follows a number is the sign for inches.
fn unquoted(cell: &str) -> &str {
    let is_inches = cell.starts_with(|sign| is_digit(sign) || sign == '.') && cell.ends_with('"');
    if is_inches { cell } else { cell.trim_matches('"') }
}

fn is_digit(sign: char) -> bool {
    sign.is_ascii_digit()
}

fn has_outcome(line: &str) -> bool {
    cells(line).get(2).is_some_and(|cell| outcome(cell).is_some())
}

/// True for a line that records a cut, whatever else may be wrong with it.
fn is_record(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with(is_digit) && has_outcome(line)
}

fn is_heading(line: &str) -> bool {
    let is_a_cut = line.trim_start_matches([' ', '"']).starts_with(is_digit) || has_outcome(line);
    !is_a_cut || !line.contains(is_digit)
}

fn names_any(heading: &str, names: &str) -> bool {
    let heading = heading.to_lowercase();
    heading.split(|sign: char| !sign.is_alphabetic()).any(|word| names.split(' ').any(|name| name == word))
}

/// The unit of bare lengths, if the headings name one for the depth.
fn stated_units(text: &str) -> Option<Units> {
    let of_line = |line: &str| {
        let cells = cells(line);
        let depth = if separator(line).is_some() && cells.len() > 2 { cells[1] } else { "" };
        match () {
            _ if names_any(depth, "mm") => Some(Units::Metric),
            _ if names_any(depth, "in inch inches") || line.contains("(in)") => Some(Units::Inch),
            _ => line.contains("(mm)").then_some(Units::Metric),
        }
    };
    text.split(['\n', '\r']).take_while(|line| is_heading(line)).filter_map(of_line).last()
}

/// A heading that stands over another column than its own. The cuts that the page adds have one order, so all must.
fn misplaced(line: &str) -> Option<&str> {
    let is_misplaced = |(column, heading): &(usize, &str)| {
        let is_own = HEADINGS.get(*column).is_some_and(|names| names_any(heading, names));
        !is_own && HEADINGS.iter().any(|names| names_any(heading, names))
    };
    let headings = Some(cells(line)).filter(|cells| separator(line).is_some() && cells.len() > 2)?;
    let named = headings.iter().filter(|heading| HEADINGS.iter().any(|names| names_any(heading, names))).count();
    headings.into_iter().enumerate().find(is_misplaced).filter(|_| named > 1).map(|(_, heading)| heading)
}

/// The text of a file, if it is a list of test cuts. Columns with headings are put in order, and others left out.
pub(crate) fn in_file(text: &str) -> Option<String> {
    const MOST_TITLE_LINES: usize = 10;
    let lines: Vec<&str> = text.split(['\n', '\r']).filter(|line| !line.is_empty()).collect();
    let columns_of = |line: &str| {
        let headings = cells(line);
        let columns = HEADINGS.map(|names| headings.iter().position(|heading| names_any(heading, names)));
        // A batch may have a column of results too.
        let is_batch = names_any(line, "diameter dia teeth flutes");
        let is_whole = separator(line).is_some() && !is_batch && columns[..3].iter().all(Option::is_some);
        is_whole.then_some((columns, headings.len()))
    };
    let headed = lines.iter().take(MOST_TITLE_LINES).enumerate().find_map(|(at, line)| Some((at, columns_of(line)?)));
    let is_in_order = |(columns, count): &([Option<usize>; 5], usize)| {
        *count <= columns.len()
            && columns.iter().enumerate().all(|(at, column)| column.is_none_or(|column| column == at))
    };
    let ordered = match headed.filter(|(_, columns)| !is_in_order(columns)) {
        None => text.trim().to_owned(),
        Some((start, (columns, _))) => {
            let in_order = |line: &&str| {
                let cells = cells(line);
                let wanted =
                    columns.map(|column| column.and_then(|column| cells.get(column).copied()).unwrap_or_default());
                wanted.join("; ").trim_end_matches([';', ' ']).to_owned()
            };
            lines[start..].iter().map(in_order).collect::<Vec<_>>().join("\n")
        }
    };
    let mut first_lines = ordered.split(['\n', '\r']).filter(|line| !line.is_empty()).take(MOST_TITLE_LINES);
    first_lines.any(is_record).then(|| ordered.clone())
}

/// What was `typed` on a page in inches, with that unit on each bare length, so that it means the same in any link.
/// A line that is `stored` already keeps its meaning.
pub(crate) fn with_inches(typed: &str, stored: &str) -> String {
    const LENGTHS: [usize; 2] = [1, 4];
    if stated_units(typed).is_some() {
        return typed.into();
    }
    let complete = |line: &str| {
        let is_bare =
            |column: usize, cell: &str| LENGTHS.contains(&column) && cell.trim_end_matches('.').ends_with(is_digit);
        let cells = cells(line);
        let has_bare = cells.iter().enumerate().any(|(column, cell)| is_bare(column, cell));
        if !has_bare || !is_record(line) || stored.split(['\n', '\r']).any(|earlier| earlier == line) {
            return line.to_owned();
        }
        let with_unit =
            |(column, cell): (usize, &str)| if is_bare(column, cell) { format!("{cell} in") } else { cell.into() };
        let cells: Vec<String> = cells.into_iter().enumerate().map(with_unit).collect();
        cells.join(if separator(line).is_some_and(|sign| sign == ',') { ", " } else { "; " })
    };
    typed.lines().flat_map(|line| line.split('\r')).map(complete).collect::<Vec<_>>().join("\n")
}

/// The cuts in the field `testCuts`. Titles and headings above them are passed over, and the depth's may name inches.
pub(crate) fn test_cuts(values: &Values) -> Result<Vec<TestCut>> {
    let text = values.text(Key::TestCuts).unwrap_or_default();
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    let mut lines = lines.filter(|(line, _)| line.contains(char::is_alphanumeric)).peekable();
    while let Some((line, number)) = lines.next_if(|(line, _)| is_heading(line)) {
        if let Some(heading) = misplaced(line) {
            let problem = format!("in line {number}, the column {} is out of its place. {ORDER}", quoted(heading));
            return Err(refusal(Key::TestCuts, problem));
        }
    }
    let units = stated_units(text).unwrap_or(Units::Metric);
    let read = |(line, number): (&str, usize)| {
        read_line(line, units).map_err(|problem| refusal(Key::TestCuts, format!("in line {number}, {problem}")))
    };
    let cuts = lines.map(read).collect::<Result<Vec<_>>>()?;
    if cuts.is_empty() && values.has(Key::TestCuts) {
        return Err(refusal(Key::TestCuts, format!("no line holds a cut. {ORDER}")));
    }
    if cuts.len() > input_limits::TEST_CUTS {
        return Err(refusal(Key::TestCuts, format!("give at most {} cuts.", input_limits::TEST_CUTS)));
    }
    Ok(cuts)
}

fn read_line(line: &str, units: Units) -> std::result::Result<TestCut, String> {
    let cells = cells(line);
    let measure = |column: usize, name: &'static str, quantity, most| {
        let read =
            |cell: &&str| argument(name, name, number(quantity, ABOVE_ZERO, most)).read(&Value::from(*cell), units);
        let value = cells.get(column).filter(|cell| !cell.is_empty()).map(read).transpose();
        value.map(|value| value.and_then(|value| value.number())).map_err(|error| error.message)
    };
    let word = cells.get(2).ok_or(format!("a value is missing. {ORDER}"))?;
    let chatter = outcome(word).ok_or(format!("{} is neither stable nor chatter. {ORDER}", quoted(word)))?;
    if cells.iter().skip(5).any(|cell| !cell.is_empty()) {
        return Err(format!("there are too many values. {ORDER}"));
    }
    let (rpm, ap) =
        (measure(0, "the speed", Quantity::SpindleSpeed, 2e6)?, measure(1, "the depth", Quantity::Length, 2500.0)?);
    let (rpm, ap) = rpm.zip(ap).ok_or(format!("a value is missing. {ORDER}"))?;
    let frequency = measure(3, "the frequency", Quantity::Frequency, 1e5)?.filter(|_| chatter);
    Ok(TestCut { rpm, ap, chatter, frequency, ae: measure(4, "the width", Quantity::Length, 2500.0)? })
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
