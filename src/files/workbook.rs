//! The sheets of an Excel workbook (.xlsx, ECMA-376) as text: a line for each row, with tabs between the cells.
//!
//! Only values are read. The calamine crate would do this too, but adds 250 KB to the gzipped module.

use super::archive::{self, Allowance, Packed};
use super::text;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::quantity::{Quantity, round_to};
use crate::input_limits::FileKind;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use std::collections::BTreeMap;

/// Excel's own bounds on a sheet.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;

/// The sheet that was read, and the other visible ones.
#[derive(Clone, Debug)]
pub(super) struct SheetChoice {
    name: String,
    others: Vec<String>,
}

impl SheetChoice {
    /// What the user must be told, if there were other sheets.
    pub(super) fn remark(&self) -> Option<String> {
        const MOST_NAMED: usize = 10;
        let others: Vec<String> = self.others.iter().take(MOST_NAMED).map(|name| quoted(name)).collect();
        (!others.is_empty())
            .then(|| format!("Only the sheet {} was read, and not {}.", quoted(&self.name), listed(&others, "or")))
    }
}

/// What `read` makes of the first visible sheet that it accepts. If it accepts none, the error is that of the longest.
pub(super) fn first_readable<T>(
    bytes: &[u8],
    kind: FileKind,
    read: &mut dyn FnMut(&str) -> Result<T>,
) -> Result<(T, SheetChoice)> {
    let sheets = archive::with_files(bytes, |files| sheets(files, kind))?;
    let mut failure: Option<(usize, Error)> = None;
    for (name, text) in &sheets {
        match read(text) {
            Ok(found) => {
                let others = sheets.iter().map(|(other, _)| other.clone()).filter(|other| other != name).collect();
                return Ok((found, SheetChoice { name: name.clone(), others }));
            }
            Err(error) if failure.as_ref().is_none_or(|(longest, _)| text.len() > *longest) => {
                failure = Some((text.len(), error.within(format!("Sheet {}. ", quoted(name)))));
            }
            Err(_) => {}
        }
    }
    Err(failure.map_or_else(|| Error::new("file", "The workbook's visible sheets are empty."), |(_, error)| error))
}

fn damaged<Cause>(_: Cause) -> Error {
    Error::new("file", "The Excel workbook is damaged. Open it in Excel, and save it again.")
}

enum Node<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// Visits a document's elements, by their names without a prefix, and its text.
fn walk(xml: &str, visit: &mut dyn FnMut(Node) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => visit(Node::Open(tag.local_name().into_inner(), &tag))?,
            Event::Empty(tag) => {
                visit(Node::Open(tag.local_name().into_inner(), &tag))?;
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::End(tag) => visit(Node::Close(tag.local_name().into_inner()))?,
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => {
                visit(Node::Text(&escape::unescape(&format!("&{};", &*name)).map_err(damaged)?))?
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Empty if the element does not have it.
fn attribute(tag: &BytesStart, name: &str) -> String {
    let found = tag.attributes().with_checks(false).flatten().find(|own| own.key.local_name().into_inner() == name);
    found.and_then(|found| Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())).unwrap_or_default()
}

/// Some attributes of each element called `name`.
fn elements<const N: usize>(xml: &str, name: &str, attributes: [&str; N]) -> Result<Vec<[String; N]>> {
    let mut found = Vec::new();
    walk(xml, &mut |node| {
        if let Node::Open(own, tag) = node
            && own == name
        {
            found.push(attributes.map(|key| attribute(tag, key)));
        }
        Ok(())
    })?;
    Ok(found)
}

/// The name and text of each visible sheet that holds anything.
fn sheets(files: &[Packed], kind: FileKind) -> Result<Vec<(String, String)>> {
    let allowance = Allowance::new(kind.most_unpacked_bytes());
    let by_path: BTreeMap<String, &Packed> = files.iter().map(|file| (file.path.to_lowercase(), file)).collect();
    let part = |target: &str| -> Result<String> {
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        let bytes = by_path.get(&path.to_lowercase()).ok_or_else(|| damaged(()))?.unpack(&allowance)?;
        Ok(String::from_utf8(bytes).unwrap_or_else(|other| text::lenient(other.as_bytes()).into_owned()))
    };
    let book = part("workbook.xml")?;
    let relations = elements(&part("_rels/workbook.xml.rels")?, "Relationship", ["Id", "Type", "Target"])?;
    let related = |ending: &str| {
        let found = relations.iter().find(|[_, relation, _]| relation.ends_with(ending));
        found.map_or(Ok(String::new()), |[.., target]| part(target))
    };
    let counts_from_1904 =
        elements(&book, "workbookPr", ["date1904"])?.iter().any(|[flag]| matches!(flag.as_str(), "1" | "true"));
    let cells =
        Cells { strings: strings(&related("/sharedStrings")?)?, looks: looks(&related("/styles")?)?, counts_from_1904 };
    let worksheets: BTreeMap<&String, &String> =
        relations.iter().filter(|[_, kind, _]| kind.ends_with("/worksheet")).map(|[id, _, to]| (id, to)).collect();

    let mut sheets = Vec::new();
    let mut size = 0;
    for [name, id, state] in elements(&book, "sheet", ["name", "id", "state"])? {
        let Some(target) = worksheets.get(&id).filter(|_| matches!(state.as_str(), "" | "visible")) else { continue };
        let text = cells.sheet(&part(target)?, kind)?;
        size += text.len();
        kind.check(size)?;
        sheets.extend((!text.is_empty()).then_some((name, text)));
    }
    Ok(sheets)
}

/// Gathers the text of `<v>`, `<f>` and `<t>`, without the guides to pronunciation that Japanese Excel adds.
#[derive(Default)]
struct Content {
    value: String,
    formula: String,
    is_value: bool,
    is_formula: bool,
    is_guide: bool,
}

impl Content {
    fn take(&mut self, node: &Node) {
        let is_open = matches!(node, Node::Open(..));
        match *node {
            Node::Open("v" | "t", _) | Node::Close("v" | "t") => self.is_value = is_open,
            Node::Open("f", _) | Node::Close("f") => self.is_formula = is_open,
            Node::Open("rPh", _) | Node::Close("rPh") => self.is_guide = is_open,
            Node::Text(text) if self.is_value && !self.is_guide => self.value += text,
            Node::Text(text) if self.is_formula => self.formula += text,
            _ => {}
        }
    }
}

fn strings(xml: &str) -> Result<Vec<String>> {
    let mut strings = Vec::new();
    let mut content = Content::default();
    walk(xml, &mut |node| {
        match node {
            Node::Close("si") => strings.push(std::mem::take(&mut content).value),
            other => content.take(&other),
        }
        Ok(())
    })?;
    Ok(strings)
}

/// What a number format adds to the meaning of a cell's number.
#[derive(Clone, Debug, PartialEq)]
enum Look {
    Plain,
    Percent,
    /// Days, which is also what Excel makes of a typed 1/2.
    Date,
    /// A unit that the format writes after the number.
    Unit(String),
}

impl Look {
    fn of(id: &str, code: Option<&String>) -> Self {
        let Some(code) = code else {
            return match id.parse() {
                Ok(9 | 10) => Self::Percent,
                Ok(14..=22 | 27..=36 | 45..=47 | 50..=58) => Self::Date,
                _ => Self::Plain,
            };
        };
        let mut signs = String::new();
        let mut literal = String::new();
        let mut characters = code.chars();
        while let Some(c) = characters.next() {
            match c {
                ';' => break,
                '"' => literal.extend(characters.by_ref().take_while(|c| *c != '"')),
                '\\' => literal.extend(characters.next()),
                '[' => drop(characters.find(|c| *c == ']')),
                '_' | '*' => drop(characters.next()),
                _ => signs.push(c.to_ascii_lowercase()),
            }
        }
        match literal.trim() {
            _ if signs.contains('%') => Self::Percent,
            _ if signs.contains(['y', 'm', 'd', 'h', 's']) => Self::Date,
            unit if Quantity::of_unit(unit).is_some() => Self::Unit(unit.into()),
            _ => Self::Plain,
        }
    }
}

/// The look of each cell style.
fn looks(xml: &str) -> Result<Vec<Look>> {
    let mut codes = BTreeMap::new();
    let mut looks = Vec::new();
    let mut list = String::new();
    walk(xml, &mut |node| {
        match node {
            Node::Open(name @ ("numFmts" | "cellStyleXfs" | "cellXfs" | "dxfs"), _) => list = name.into(),
            Node::Open("numFmt", tag) if list == "numFmts" => {
                const LONGEST_CODE: usize = 255;
                codes.insert(
                    attribute(tag, "numFmtId"),
                    attribute(tag, "formatCode").chars().take(LONGEST_CODE).collect(),
                );
            }
            Node::Open("xf", tag) if list == "cellXfs" => {
                let id = attribute(tag, "numFmtId");
                looks.push(Look::of(&id, codes.get(&id)));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(looks)
}

/// What the cells of all sheets refer to.
struct Cells {
    strings: Vec<String>,
    looks: Vec<Look>,
    counts_from_1904: bool,
}

impl Cells {
    /// Rows keep their numbers as line numbers.
    fn sheet(&self, xml: &str, kind: FileKind) -> Result<String> {
        let mut text = String::new();
        let mut content = Content::default();
        // Where the next cell lies, and where the text has got to, both from 1.
        let mut row = 0;
        let mut column = 0;
        let mut line = 1;
        let mut tabs = 1;
        let mut cell_type = String::new();
        let mut style = 0;
        walk(xml, &mut |node| {
            match node {
                Node::Open("row", tag) => (row, column) = (attribute(tag, "r").parse().unwrap_or(row + 1), 0),
                Node::Open("c", tag) => {
                    column = column_of(&attribute(tag, "r")).unwrap_or(column + 1);
                    (cell_type, style) = (attribute(tag, "t"), attribute(tag, "s").parse().unwrap_or(0));
                    content = Content::default();
                }
                Node::Close("c") => {
                    let written = self.written(&content, &cell_type, style)?;
                    if written.is_empty() {
                        return Ok(());
                    }
                    if row < line || (row == line && column < tabs) {
                        return Err(damaged(()));
                    }
                    tabs = if row > line { 1 } else { tabs };
                    text.extend(["\n".repeat(row - line), "\t".repeat(column - tabs), written]);
                    (line, tabs) = (row, column);
                    kind.check(text.len())?;
                }
                other => content.take(&other),
            }
            if row > MOST_ROWS || column > MOST_COLUMNS { Err(damaged(())) } else { Ok(()) }
        })?;
        Ok(text)
    }

    fn written(&self, content: &Content, cell_type: &str, style: usize) -> Result<String> {
        let value = content.value.trim();
        let text = match (cell_type, value.parse::<f64>()) {
            // A formula that was never computed must not pass for an empty cell.
            ("" | "n", _) if value.is_empty() && !content.formula.is_empty() => &format!("={}", content.formula),
            _ if value.is_empty() => "",
            ("" | "n", Ok(number)) if number.is_finite() => &self.shown(number, style),
            ("s", _) => {
                value.parse().ok().and_then(|index: usize| self.strings.get(index)).ok_or_else(|| damaged(()))?
            }
            ("b", _) if value == "0" => "FALSE",
            ("b", _) => "TRUE",
            _ => value,
        };
        let text = text.replace("_x000D_", "").replace(['\t', '\n', '\r'], " ");
        Ok(if text.trim_start().starts_with('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text })
    }

    fn shown(&self, number: f64, style: usize) -> String {
        // Excel keeps 15 digits, and writes 17.
        let digits = |number: f64| round_to(number, 15);
        match self.looks.get(style).unwrap_or(&Look::Plain) {
            Look::Plain => digits(number).to_string(),
            Look::Percent => format!("{}%", digits(100.0 * number)),
            Look::Unit(unit) => format!("{} {unit}", digits(number)),
            Look::Date => date(number, self.counts_from_1904),
        }
    }
}

/// The column of a reference such as `AB12`, from 1.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    Some(letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1)).filter(|column| *column > 0)
}

/// A count of days as a date, a time of day, or both.
fn date(days: f64, counts_from_1904: bool) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let milliseconds = (days.clamp(0.0, LAST_DAY) * 86_400_000.0).round() as i64;
    let day = milliseconds / 86_400_000;
    let seconds = milliseconds % 86_400_000 / 1000;
    let fraction = format!(".{:03}", milliseconds % 1000).replace(".000", "");
    let time = format!("{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    // Fliegel and Van Flandern (1968), from the Julian day.
    let l = day + 2_415_019 + if counts_from_1904 { 1462 } else { 0 } + 68_569;
    let n = 4 * l / 146_097;
    let l = l - (146_097 * n + 3) / 4;
    let i = 4000 * (l + 1) / 1_461_001;
    let l = l - 1461 * i / 4 + 31;
    let j = 80 * l / 2447;
    let date = format!("{}-{:02}-{:02}", 100 * (n - 49) + i + j / 11, j + 2 - 12 * (j / 11), l - 2447 * j / 80);
    match (day, milliseconds % 86_400_000) {
        (0, _) => time,
        (_, 0) => date,
        _ => format!("{date} {time}"),
    }
}
