//! A table whose rows are cuts.

use super::cut_headings::{Meaning, Sureness};
use super::delimited::name_and_unit;
use super::material_names;
use super::table::{Row, Table};
use crate::error::{Error, Result, quoted};
use crate::fields::Key;
use crate::fields::choices::{Direction, Process};
use crate::fields::drills::Drill;
use crate::fields::field::{ABOVE_ZERO, Field, Kind, Measure, Value, argument};
use crate::fields::number::{self, Notation};
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::values::Values;
use crate::input_limits;
use crate::operations::{holes, milling, turning};

/// A column may give the feed in this way, though no field does.
const FEED_PER_TURN: Field = argument(
    "fz",
    "Feed per revolution",
    Kind::Number(Measure { quantity: Quantity::FeedPerTurn, least: ABOVE_ZERO, most: 2500.0 }),
);

/// Only a lathe's cut has these.
const LATHE_ONLY: &[Key] = &[Key::NoseRadius, Key::WorkDiameter, Key::BladeWidth];

pub(crate) struct Column {
    pub heading: String,
    /// Absent for a column of the user's own.
    pub meaning: Option<Meaning>,
}

impl Column {
    pub(crate) fn name(&self) -> &str {
        name_and_unit(&self.heading).0
    }

    pub(crate) fn key(&self) -> Option<Key> {
        Some(self.meaning.as_ref()?.key)
    }

    pub(crate) fn field(&self) -> Option<&'static Field> {
        self.key().map(Key::field)
    }

    /// True for a column that names or describes the rows, and so was not meant as a field.
    pub(crate) fn is_label(&self) -> bool {
        const LABELS: &str = "# no nr id name label test run date description note comment remark";
        LABELS.split(' ').any(|label| self.heading.trim_end_matches(['s', '.']).eq_ignore_ascii_case(label))
    }

    /// A cell's text, with the heading's unit after each number that has none of its own.
    pub(crate) fn with_unit(&self, cell: &str) -> String {
        let unit = self.meaning.as_ref().map_or(name_and_unit(&self.heading).1, |meaning| &meaning.unit);
        if matches!(unit, "" | "-") {
            return cell.into();
        }
        let is_list = self.field().is_some_and(|field| matches!(field.kind, Kind::List(_)));
        let entries = if is_list { number::list_entries(cell) } else { vec![cell] };
        let complete = |entry: &str| match entry.trim_end_matches('.').ends_with(char::is_numeric)
            && Drill::named(entry).is_none()
        {
            true => format!("{entry} {unit}"),
            false => entry.into(),
        };
        entries.into_iter().map(complete).collect::<Vec<_>>().join(";")
    }
}

pub(crate) struct CutTable {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    pub notation: Notation,
}

impl CutTable {
    /// `others` are headings that mean something to the caller, and are not fields.
    pub(crate) fn read(text: &str, others: &[&str]) -> Result<Self> {
        let is_other = |heading: &str| others.contains(&name_and_unit(heading).0);
        // A title's words are not to outweigh the headings, so the unsure ones do not count.
        let is_known = |heading: &&String| {
            is_other(heading) || Meaning::of(heading, "").is_some_and(|meaning| meaning.sureness > Sureness::Short)
        };
        let table = Table::find(text, &|headings| headings.iter().take(input_limits::COLUMNS).filter(is_known).count());
        let table = table.ok_or_else(|| {
            Error::new("file", "No heading was found. Head the columns with names such as diameter, flutes and rpm.")
        })?;
        let mut rows: Vec<Row> = table.rows().take(input_limits::BATCH_ROWS + 2).collect();
        let mut headings = table.headings.clone();
        if headings.len() > input_limits::COLUMNS {
            let problem = format!("this has more than the limit of {} columns.", input_limits::COLUMNS);
            return Err(Error::new("file", problem).at_line(table.heading_line));
        }
        if rows.first().is_some_and(|first| holds_units(first, &headings)) {
            for (heading, cell) in headings.iter_mut().zip(rows.remove(0).cells).filter(|(_, cell)| !cell.is_empty()) {
                *heading = format!("{} ({})", name_and_unit(heading).0, without_brackets(&cell));
            }
        }
        if rows.len() > input_limits::BATCH_ROWS {
            let problem = format!("This table has more than the limit of {} rows. Split it.", input_limits::BATCH_ROWS);
            return Err(Error::new("file", problem));
        }
        let column = |(index, heading): (usize, String)| {
            let mut cells = rows.iter().map(|row| row.cell(index)).filter(|cell| !cell.is_empty()).peekable();
            let cell_unit = cells.peek().and_then(|cell| number::unit_of(cell)).unwrap_or_default();
            let meaning = Meaning::of(&heading, &cell_unit).filter(|_| !is_other(&heading));
            Column { meaning: meaning.filter(|meaning| is_meant(meaning, cells)), heading }
        };
        let mut columns: Vec<Column> = headings.into_iter().enumerate().map(column).collect();
        leave_unused_to_user(&mut columns);
        settle_rivals(&mut columns).map_err(|error| error.at_line(table.heading_line))?;
        let holds_numbers = |index: &usize| {
            let column = &columns[*index];
            is_other(&column.heading) || column.field().is_some_and(|field| matches!(field.kind, Kind::Number(_)))
        };
        let mark = table.decimal_mark(&(0..columns.len()).filter(holds_numbers).collect::<Vec<_>>());
        let cuts = Self { columns, rows, notation: Notation { mark, ..Notation::default() } };
        cuts.check_percentages().map_err(|error| error.at_line(table.heading_line))?;
        Ok(cuts)
    }

    /// A spreadsheet holds 40 % as 0.4. Read as 0.4 %, a heavy cut would pass for a light one.
    fn check_percentages(&self) -> Result<()> {
        let is_percent = |meaning: &Meaning| meaning.is_relative() && meaning.unit == "%";
        let is_fraction = |cell: &str| {
            let number = number::read(cell, Quantity::Ratio, self.notation, &(0.0..=1e4));
            !cell.contains('%') && number.is_ok_and(|number| number <= 1.0)
        };
        for (index, column) in self.columns.iter().enumerate() {
            let mut cells = self.rows.iter().map(|row| row.cell(index)).filter(|cell| !cell.is_empty()).peekable();
            if column.meaning.as_ref().is_some_and(is_percent) && cells.peek().is_some() && cells.all(is_fraction) {
                let problem = format!(
                    "no value under {} is above 1, so they may be fractions. Write each with its sign, as in 40%.",
                    quoted(&column.heading)
                );
                return Err(Error::new("file", problem));
            }
        }
        Ok(())
    }

    /// What the user should know of how a row's words were read.
    pub(crate) fn remarks(&self, row: &Row) -> Vec<String> {
        let remark = |(column, cell): (&Column, &String)| match column.key()? {
            _ if cell.is_empty() => None,
            Key::Material => material_names::reading(cell),
            key if is_own_word(key, cell) => Some(format!(
                "{} is not known as a {}, and is not used.",
                quoted(cell),
                key.field().label.to_lowercase()
            )),
            _ => None,
        };
        self.columns.iter().zip(&row.cells).filter_map(remark).collect()
    }

    /// A row is a hole if it names a hole tool, and a lathe's cut if it has no flutes and gives what only a lathe has.
    fn process_of(&self, row: &Row) -> Process {
        let gives = |keys: &[Key]| {
            let mut cells = self.columns.iter().zip(&row.cells);
            cells.any(|(column, cell)| !cell.is_empty() && column.key().is_some_and(|key| keys.contains(&key)))
        };
        let is_of_lathe = gives(LATHE_ONLY) || gives(&[Key::Operation]) && gives(&[Key::Thread]);
        if gives(&[Key::HoleTool]) {
            Process::Holes
        } else if is_of_lathe && !gives(&[Key::Teeth]) {
            Process::Turning
        } else {
            Process::Milling
        }
    }

    /// The fields of a row, laid over `base`.
    pub(crate) fn values(&self, row: &Row, mut base: Values) -> Result<Values> {
        if let Some(extra) = row.cells.iter().skip(self.columns.len()).find(|cell| !cell.is_empty()) {
            let advice = "Put quotation marks around a value that holds the separator.";
            return Err(Error::new("file", format!("{} has no heading. {advice}", quoted(extra))));
        }
        let mut given = Values::default();
        let mut per_turn = None;
        let process = self.process_of(row);
        for (column, cell) in self.columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty()) {
            let text = Value::Text(column.with_unit(cell));
            match &column.meaning {
                Some(Meaning { is_per_turn: true, .. }) => {
                    per_turn = FEED_PER_TURN.read(&text, self.notation)?.number()
                }
                Some(meaning) if meaning.key == Key::Material => {
                    given.put(Key::Material, material_names::entry(cell)?.id())?
                }
                Some(meaning) if is_own_word(meaning.key, cell) => {}
                Some(meaning) if process == Process::Milling && meaning.key == Key::Operation => {}
                Some(meaning) => given.put_in(key_in(process, meaning.key), &text, self.notation)?,
                None => {}
            }
        }
        if process != Process::Milling {
            settle_feed(&mut given, per_turn, process)?;
        } else if let Some(per_turn) = per_turn {
            let teeth = given.given_number(Key::Teeth).map_or_else(|| base.number(Key::Teeth), Ok)?;
            given.put(Key::Fz, round_to(per_turn / teeth, 15))?;
        }
        settle_widths(&mut given, &base)?;
        base.overlay(&given);
        Ok(base)
    }
}

/// In a table of milling cuts, headings such as Thread and Support are the user's own.
fn leave_unused_to_user(columns: &mut [Column]) {
    let has = |keys: &[Key]| columns.iter().any(|column| column.key().is_some_and(|key| keys.contains(&key)));
    let has_holes = has(&[Key::HoleTool]);
    let has_lathe = has(LATHE_ONLY) || has(&[Key::Operation]) && has(&[Key::Thread]) && !has(&[Key::Teeth]);
    for column in columns {
        column.meaning.take_if(|meaning| match meaning.key {
            Key::Thread => !has_holes && !has_lathe,
            key if key.is_in(holes::GROUPS) => !has_holes,
            key if key.is_in(turning::cut::GROUPS) => !has_lathe,
            _ => false,
        });
    }
}

/// A shop has one column for the diameter, the speed and the depth of every kind of cut.
fn key_in(process: Process, key: Key) -> Key {
    match (process, key) {
        (Process::Milling, _) => key,
        (_, Key::Rpm) => process.rpm_key(),
        (_, Key::Vc) => process.cutting_speed_key(),
        (_, Key::Ap) => process.depth_key(),
        (Process::Holes, Key::Diameter) => Key::HoleSize,
        (Process::Turning, Key::Diameter) => Key::WorkDiameter,
        _ => key,
    }
}

/// Gives a hole or a lathe's cut its feed per turn, from a column of those or of feed rates.
fn settle_feed(given: &mut Values, per_turn: Option<f64>, process: Process) -> Result<()> {
    let key = if process == Process::Holes { Key::HoleFeed } else { Key::TurnFeed };
    let rpm = given.given_number(process.rpm_key()).or_else(|| given.derived(process.rpm_key()));
    let by_rate = given.given_number(Key::Feed).zip(rpm).map(|(rate, rpm)| round_to(rate / rpm, 12));
    given.unset(Key::Feed);
    per_turn.or(by_rate).filter(|_| !given.has(key)).map_or(Ok(()), |feed| given.put(key, feed))
}

/// Every shop has its own words for these fields, so one that is not known does not spoil its row.
fn is_own_word(key: Key, cell: &str) -> bool {
    let is_loose = [Key::ToolType, Key::MaterialGroup, Key::ToolHolder, Key::SpindleClass].contains(&key);
    is_loose && key.field().read(&cell.into(), Notation::default()).is_err()
}

/// Shops' tables use these words loosely: a width of cut wins, and a stepover is one where it can be nothing else.
fn settle_widths(given: &mut Values, base: &Values) -> Result<()> {
    let is_face = given.given_choice(Key::Direction).or(base.given_choice(Key::Direction)) == Some(Direction::Face);
    let is_width = is_face || given.has(Key::Ramp) || given.has(Key::RampPitch);
    match given.value(Key::Ae).or(given.value(Key::Stepover).filter(|_| is_width)).cloned() {
        Some(width) => given.replace(Key::Ae, width),
        None => Ok(()),
    }
}

fn without_brackets(cell: &str) -> &str {
    cell.trim_matches(['[', ']', '(', ')'])
}

/// True for a row of units under the heading. One known unit is enough, so that a misspelt one is refused in every row.
fn holds_units(row: &Row, headings: &[String]) -> bool {
    let is_numeric = |(heading, cell): &(&String, &String)| {
        let meaning = Meaning::of(heading, without_brackets(cell));
        meaning.is_some_and(|meaning| meaning.key.field().quantity().is_some())
    };
    let cells: Vec<&str> =
        headings.iter().zip(&row.cells).filter(is_numeric).map(|(_, cell)| without_brackets(cell)).collect();
    let is_unit = |cell: &&str| *cell == "-" || Quantity::of_unit(cell).is_some();
    cells.iter().any(is_unit) && cells.iter().all(|cell| is_unit(cell) || number::unit_of(cell).is_none())
}

/// False for a column such as `Operation` or `S`, whose heading only happens to be a field's: no cell of it fits.
fn is_meant<'a>(meaning: &Meaning, mut cells: impl Iterator<Item = &'a str>) -> bool {
    let is_of_cut = meaning.key.is_in(milling::GROUPS);
    let fits = |cell: &str| match meaning.key.field().quantity() {
        Some(_) => number::unit_of(cell).is_some(),
        None => meaning.key.field().read(&cell.into(), Notation::default()).is_ok(),
    };
    match meaning.key {
        // They change no result.
        Key::Approach | Key::ChatterOf | Key::Control | Key::Displaced => false,
        // A drill's name is no number.
        Key::HoleSize | Key::Pilot => true,
        Key::ToolType | Key::MaterialGroup | Key::ShankDiameter => cells.any(fits),
        // Such a column may as well hold remarks.
        Key::Chamfer
        | Key::Ramp
        | Key::RampPitch
        | Key::HoleDiameter
        | Key::IncludedAngle
        | Key::FullDiameter
        | Key::FluteLength => cells.all(fits),
        _ => (is_of_cut && meaning.sureness > Sureness::Short) || cells.any(fits),
    }
}

/// Leaves each field to its surest column. A feed or a speed that is given in two ways goes by the surer too, and
/// else by the way that a machine takes; only the fields' own names stand side by side, and must then agree.
fn settle_rivals(columns: &mut [Column]) -> Result<()> {
    let rank = |meaning: &Meaning| {
        let is_for_machine = matches!(meaning.key, Key::Rpm | Key::Feed);
        (meaning.sureness, is_for_machine, !meaning.is_per_turn, !meaning.is_relative())
    };
    let all: Vec<Meaning> = columns.iter().filter_map(|column| column.meaning.clone()).collect();
    for column in columns.iter_mut() {
        column.meaning.take_if(|own| {
            all.iter().any(|other| {
                let is_partner = own.key.partner() == Some(other.key) && own.sureness < Sureness::Own;
                (is_partner || other.key == own.key) && rank(other) > rank(own)
            })
        });
    }
    let kept: Vec<(Key, &str)> = columns.iter().filter_map(|column| Some((column.key()?, &*column.heading))).collect();
    for (at, (key, heading)) in kept.iter().enumerate() {
        if let Some((_, earlier)) = kept[..at].iter().find(|(other, _)| other == key) {
            let problem =
                format!("two columns give {key}: {} and {}. Remove or rename one.", quoted(earlier), quoted(heading));
            return Err(Error::new("file", problem));
        }
    }
    Ok(())
}
