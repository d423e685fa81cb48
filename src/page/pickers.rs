//! Lists to choose from: presets, materials and machines.

use crate::fields::choices::MachineRole;
use crate::fields::field::Value;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::relative::SLOT;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::force::{listing, materials};
use crate::page::form::shop_label;
use crate::page::presets::Preset;
use crate::shop::machines::{NamedMachine, Owner, suits};
use serde::Serialize;

/// So many values fit in the line under an entry's name.
const MOST_DESCRIBED: usize = 8;

/// One entry of a list, and the fields that choosing it sets.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct Offer {
    pub name: String,
    pub detail: String,
    pub link: String,
}

pub(crate) fn presets(list: &[Preset], units: Units) -> Vec<Offer> {
    let offer = |preset: &Preset| Offer {
        name: preset.name.into(),
        detail: describe(preset.link, units),
        link: preset.link.into(),
    };
    list.iter().map(offer).collect()
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct MachineOffer {
    pub name: String,
    pub detail: String,
    pub link: String,
    pub owner: Owner,
}

/// Those of the `listed` machines that suit a role.
pub(crate) fn machines(listed: &[NamedMachine], role: MachineRole, units: Units) -> Vec<MachineOffer> {
    let offer = |machine: &NamedMachine| {
        let link = machine.fields.to_link();
        MachineOffer { name: machine.name.clone(), detail: describe(&link, units), link, owner: machine.owner }
    };
    listed.iter().filter(|machine| suits(&machine.fields, role)).map(offer).collect()
}

/// The catalogue's entries that match `query`.
pub(crate) fn materials(query: &str) -> Vec<Offer> {
    let offer = |entry: materials::Entry| Offer {
        name: entry.label(),
        detail: format!("ISO {}", entry.group()),
        link: link::single(Key::Material, entry.id()),
    };
    listing::listed().into_iter().filter(|entry| entry.matches(query)).map(offer).collect()
}

/// The first few values of a link, in words. It is shown in its own units, if it has any.
pub(crate) fn describe(text: &str, units: Units) -> String {
    let values = link::readable_part(text);
    let units = values.given_choice(Key::Units).unwrap_or(units);
    let described = Key::all().filter_map(|key| describe_field(key, &values, units));
    described.take(MOST_DESCRIBED).collect::<Vec<_>>().join(" · ")
}

/// Only sizes other than zero, and the frequencies of modes, are worth naming.
fn describe_field(key: Key, values: &Values, units: Units) -> Option<String> {
    let value = values.value(key)?;
    let field = key.field();
    if key == Key::XFrequency {
        return Some(format!("modes at {} Hz", field.editable(value, units)));
    }
    if key == Key::Thread {
        return values.text(key).map(String::from);
    }
    let quantity = field.quantity()?;
    let amount = match value {
        Value::Number(number) if *number != 0.0 => short_amount(*number, quantity, units),
        Value::Text(relative_size) => relative_size.clone(),
        _ => return None,
    };
    Some(match key {
        Key::Diameter | Key::HoleSize => format!("Ø{amount}"),
        Key::Teeth if amount == "1" => "1 flute".into(),
        Key::Teeth => format!("{amount} flutes"),
        Key::Rpm | Key::TurnRpm | Key::HoleRpm | Key::Vc | Key::TurnVc | Key::HoleVc | Key::Feed => amount,
        Key::Ae if amount == SLOT => amount,
        Key::Ap | Key::Depth | Key::HoleDepth => format!("{amount} deep"),
        Key::Ae => format!("{amount} wide"),
        _ => format!("{} {amount}", in_a_sentence(shop_label(key))),
    })
}

/// A figure that comes from other units has no more than three digits worth reading.
fn short_amount(number: f64, quantity: Quantity, units: Units) -> String {
    let (_, unit_size) = quantity.unit(units);
    let shown = number / unit_size;
    let is_round = round_to(shown, 5) == round_to(shown, 9);
    let rounded = round_to(shown, if is_round { 5 } else { 3 });
    quantity.quote(rounded * unit_size, units)
}

/// A label without its first capital, unless it starts with a short form such as TIR.
fn in_a_sentence(label: &str) -> String {
    let is_short_form = label.chars().nth(1).is_some_and(char::is_uppercase);
    if is_short_form { label.into() } else { label.to_lowercase() }
}
