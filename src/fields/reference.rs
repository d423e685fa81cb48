//! Keeps the two files that describe the fields in step with the table.
//! `CHIPLENS_REWRITE=1 cargo test reference` writes them anew.

use super::field::{ABOVE_ZERO, Field, Kind, Measure};
use super::quantity::Units;
use super::table::{Group, Key};
use crate::choice::{Choice, Choose};

fn range(Measure { quantity, least, most }: Measure) -> String {
    let unit = quantity.unit(Units::Metric).0;
    let number =
        |value: f64| if value.abs() >= 1e6 { format!("{value:e}") } else { value.to_string() }.replace('-', "−");
    let from = if least == ABOVE_ZERO { "above 0,".into() } else { number(least) };
    format!("{from} to {}{}{unit}", number(most), if matches!(unit, "" | "°") { "" } else { " " })
}

fn markdown_row(field: &Field) -> String {
    let ids = |choices: &[Choice]| choices.iter().map(|choice| format!("`{}`", choice.id)).collect::<Vec<_>>();
    let values = match field.kind {
        Kind::Number(measure) => range(measure),
        Kind::List(measure) => format!("list, {}", range(measure)),
        Kind::Choice(choices) => ids(choices).join(", "),
        Kind::Choices(_) => "list of the values of `model`".into(),
        Kind::Material => "an id".into(),
        Kind::Text(longest) => format!("text, {longest} bytes"),
    };
    format!("| `{}` | {}. {} | {values} | {} |\n", field.id, field.label, field.help, field.absent)
}

fn markdown() -> String {
    let group = |group: &Group| {
        let title = if *group == Group::Turn { "Turning cut" } else { group.label() };
        let rows: String = group.keys().iter().map(|key| markdown_row(key.field())).collect();
        format!("\n### {title}\n\n| Key | Meaning | Values | If absent |\n|---|---|---|---|\n{rows}")
    };
    Group::ALL.iter().map(group).collect()
}

fn typescript() -> String {
    let property = |field: &Field, [number, list, other_words]: [&str; 3]| {
        let kind = match field.kind {
            Kind::Number(_) => number.into(),
            Kind::List(_) => list.into(),
            Kind::Choice(choices) => {
                choices.iter().map(|choice| format!("'{}'", choice.id)).collect::<Vec<_>>().join(" | ") + other_words
            }
            _ => "string".into(),
        };
        format!("  {}?: {kind};\n", field.id)
    };
    let given = |field: &Field| {
        let unit = field.quantity().map_or("", |quantity| quantity.unit(Units::Metric).0);
        let unit = if unit.is_empty() { String::new() } else { format!(" ({unit})") };
        let comment = format!("  /** {}{unit}. {} If absent: {}. */\n", field.label, field.help, field.absent);
        comment + &property(field, ["Quantity | null", "PerTooth | null", " | (string & {}) | null"])
    };
    format!(
        "\n/** The fields of a cut, as a script may give them. */\nexport interface Cut {{\n{}}}\n\n\
         /** The fields of a cut as they are stored: metric numbers, and the ids of choices. */\n\
         export interface StoredCut extends Cut {{\n{}}}\n",
        Key::all().map(Key::field).map(given).collect::<String>(),
        Key::all().map(Key::field).map(|field| property(field, ["number", "number[]", ""])).collect::<String>()
    )
}

/// What follows the line with the marker in the file at `path` must be `generated`.
fn check(path: &str, generated: &str) {
    const MARKER: &str = "Written from src/fields/table.rs";
    let path = format!("{}/{path}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let marker = text.find(MARKER).unwrap();
    let (own, rest) = text.split_at(marker + text[marker..].find('\n').unwrap() + 1);
    if std::env::var_os("CHIPLENS_REWRITE").is_some() {
        return std::fs::write(&path, format!("{own}{generated}")).unwrap();
    }
    assert!(rest == generated, "{path} is out of date. Run: CHIPLENS_REWRITE=1 cargo test reference");
}

#[test]
fn the_manual_lists_every_field() {
    check("docs/fields.md", &markdown());
}

#[test]
fn the_typescript_type_has_every_field() {
    check("src/web/cut.d.ts", &typescript());
}
