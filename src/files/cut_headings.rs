//! Which field a column of cuts holds, from the headings that shops use.

use super::delimited::name_and_unit;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::table::{Group, NAMES};

/// For each key, the headings that mean it besides the key and its label. They are in lower case, without spaces or signs.
#[rustfmt::skip]
const USUAL: &[(Key, &str)] = &[
    (Key::Diameter, "dia diam tooldia tooldiam tooldiameter cutterdia cutterdiameter cuttingdia cuttingdiameter bitdiameter ø ⌀ toolø \
        durchmesser diamètre diámetro diametro диаметр"),
    (Key::Teeth, "flutes flute fl numflutes noflutes noofflutes nrofflutes numberofflutes offlutes ofteeth flutecount nof noofteeth numteeth \
        numberofteeth inserts zähne zähnezahl schneiden dents dientes denti"),
    (Key::Helix, "helixangle drallwinkel"),
    (Key::Rpm, "spindle spindlerpm drehzahl обороты"),
    (Key::Vc, "sfm sfpm smm surfacespeed surfacefootage schnittgeschwindigkeit"),
    (Key::Fz, "chipload chiploadpertooth feedtooth feedflute feedperflute fpt ipt mmpt zahnvorschub vorschubprozahn"),
    (Key::Feed, "feedrate cuttingfeed cuttingfeedrate tablefeedrate ipm mmpm vorschub подача"),
    (Key::Ap, "doc adoc axialdoc axialdepth axialdepthofcut cutdepth depthperpass passdepth stepdown schnitttiefe"),
    (Key::Ae, "woc rdoc radialdoc radialwoc radialdepth radialdepthofcut radialwidth radialengagement cutwidth \
        schnittbreite eingriffsbreite"),
    (Key::Direction, "cutdirection millingdirection"),
    (Key::Material, "workmaterial workpiecematerial stockmaterial werkstoff материал"),
    (Key::Corner, "cornerrad eckenradius"),
    (Key::Kappa, "enteringangle einstellwinkel"),
    (Key::FluteLength, "loc lengthofcut cuttinglength schneidenlänge"),
    (Key::Stickout, "overhang toolstickout"),
    (Key::ShankDiameter, "shank shankdia shankdiam shaftdiameter schaftdurchmesser"),
    (Key::Tir, "totalrunout"),
];

/// Letters and words that a shop's table may well use for something else.
#[rustfmt::skip]
const SHORT: &[(Key, &str)] = &[
    (Key::Diameter, "d dc"), (Key::Teeth, "z zc"), (Key::Rpm, "n s"), (Key::Feed, "vf f"), (Key::Ap, "depth"), (Key::Ae, "width"),
];

const FEEDS_PER_TURN: [&str; 8] =
    ["ipr", "fpr", "fn", "mmpr", "feedrev", "feedperrev", "feedperrevolution", "feedrevolution"];

/// How surely a heading names its field. Of two columns for one field, the surer is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sureness {
    Short,
    Usual,
    /// The field's own key or label.
    Own,
}

#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub key: Key,
    /// The unit of the column's bare numbers; empty if they are metric.
    pub unit: String,
    /// True if the column gives `fz` as a feed per revolution.
    pub is_per_turn: bool,
    pub sureness: Sureness,
}

fn plain(name: &str) -> String {
    name.to_lowercase().chars().filter(|c| c.is_alphanumeric() || *c == '⌀').collect()
}

fn among(list: &[(Key, &str)], name: &str) -> Option<Key> {
    list.iter().find(|(_, names)| names.split_whitespace().any(|listed| listed == name)).map(|(key, _)| *key)
}

/// A shop's table has columns such as `Tool number`, `Goal` and `Job` in words of its own. They are copied to the results.
fn can_head_column(key: Key) -> bool {
    let is_shops_word = matches!(key, Key::MachineKind | Key::Place | Key::Job | Key::JobRow);
    !is_shops_word && !NAMES.contains(&key) && !key.is_in(&[Group::Holder, Group::Goal])
}

fn field_named(name: &str) -> Option<(Key, Sureness)> {
    let own = || {
        let keys = || Key::all().filter(|key| can_head_column(*key));
        let keyed = keys().find(|key| key.id().eq_ignore_ascii_case(name));
        keyed.or_else(|| keys().find(|key| plain(key.field().label) == name))
    };
    // `depth` is the key of a turning cut's field, but most rows are milling cuts.
    let short = among(SHORT, name).map(|key| (key, Sureness::Short));
    short.or_else(|| Some((own()?, Sureness::Own))).or_else(|| Some((among(USUAL, name)?, Sureness::Usual)))
}

/// A heading without the sign or the word that makes its sizes shares of the diameter, and the unit that says so.
fn in_diameters(heading: &str) -> Option<(String, &'static str)> {
    const PER_CENT: [&str; 5] = ["%", "％", "percent", "per cent", "pct"];
    const FILLERS: [&str; 8] = ["in", "of", "d", "dc", "dia", "diameter", "tool", "age"];
    let heading = heading.to_lowercase();
    if let Some(mark) = PER_CENT.into_iter().find(|mark| heading.contains(mark)) {
        let rest = heading.replace(mark, " ");
        let words = rest.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !FILLERS.contains(word));
        return Some((words.collect::<Vec<_>>().join(" "), "%"));
    }
    let compact = heading.replace([' ', '(', ')', '[', ']'], "");
    let name = ["xd", "×d", "*d", "/d", "/dc"].into_iter().find_map(|mark| compact.strip_suffix(mark))?;
    Some((name.into(), "xD"))
}

impl Meaning {
    /// True if its bare numbers are shares of the diameter.
    pub(crate) fn is_relative(&self) -> bool {
        matches!(self.unit.as_str(), "%" | "xD") && self.key.field().relative.is_some()
    }

    /// What `heading` means. `cell_unit` is the unit that the column's first cell carries, if any.
    pub(crate) fn of(heading: &str, cell_unit: &str) -> Option<Self> {
        const LONGEST: usize = 80;
        // The search for the headings asks this of many rows of numbers.
        if heading.len() > LONGEST || heading.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        if let Some((name, unit)) = in_diameters(heading) {
            // `Width of cut %` has lost its `of`, and `WOC (ae) %` names its field twice.
            let whole = heading.split(['%', '％', '(', '[']).next().unwrap_or_default();
            let meaning = Self::of_parts(&name, unit, "").or_else(|| Self::of_parts(whole, unit, ""));
            let is_percent = |meaning: &Self| unit == "%" && meaning.key.field().quantity() == Some(Quantity::Percent);
            // `Feed %` is an override, and no feed.
            return meaning.filter(|meaning| meaning.is_relative() || is_percent(meaning));
        }
        if let Some(name) = heading.strip_suffix(['"', '″', '”']).or(heading.strip_suffix("''")) {
            return Self::of_parts(name, "in", cell_unit);
        }
        // `Feed ipm`, `fz_mm`, `Diameter in mm` and `Feed / mm/min`.
        let unbracketed = || {
            let breaks = heading.match_indices([' ', '_', ',', '/', '-']).map(|(at, _)| heading.split_at(at));
            let splits = breaks.map(|(name, rest)| (name, rest[1..].trim().trim_start_matches("in ")));
            splits
                .filter(|(_, unit)| Quantity::of_unit(unit).is_some())
                .find_map(|(name, unit)| Self::of_parts(name, unit, cell_unit))
        };
        let (name, bracketed) = name_and_unit(heading);
        Self::of_parts(name, bracketed, cell_unit).or_else(unbracketed)
    }

    fn of_parts(name: &str, bracketed: &str, cell_unit: &str) -> Option<Self> {
        let name = plain(name);
        let is_unit = Quantity::of_unit(bracketed).is_some();
        // `Depth (ap)` and `Flutes (z)` name the field twice, and `Feed (fz)` says which feed.
        let aside = field_named(&plain(bracketed)).filter(|_| !is_unit);
        let named =
            field_named(&name).filter(|(key, _)| aside.is_none_or(|(other, _)| *key != Key::Feed || other != Key::Fz));
        let unit = match bracketed {
            _ if aside.is_some_and(|(other, _)| named.is_none_or(|(key, _)| key == other)) => "",
            "" | "-" => "",
            unit => unit,
        };
        // A heading such as IPM is a unit itself.
        let unit = if unit.is_empty() && name.len() > 2 && Quantity::of_unit(&name).is_some() { &name } else { unit };
        let measured = Quantity::of_unit(if unit.is_empty() { cell_unit } else { unit });
        let is_any_feed = ["feed", "feedrate", "f", "vorschub", "подача"].contains(&name.as_str());
        let is_per_turn =
            FEEDS_PER_TURN.contains(&name.as_str()) || is_any_feed && measured == Some(Quantity::FeedPerTurn);
        let (key, sureness) = match measured {
            _ if is_per_turn => (Key::Fz, Sureness::Usual),
            Some(Quantity::FeedPerTooth) if is_any_feed => (Key::Fz, Sureness::Usual),
            Some(Quantity::SpindleSpeed) if name == "speed" => (Key::Rpm, Sureness::Usual),
            Some(Quantity::CuttingSpeed) if name == "speed" => (Key::Vc, Sureness::Usual),
            _ => named
                .or(aside.filter(|(_, sureness)| *sureness > Sureness::Short).map(|(key, _)| (key, Sureness::Usual)))?,
        };
        let unit = if key.field().quantity().is_some() { unit.into() } else { String::new() };
        Some(Self { key, unit, is_per_turn, sureness })
    }
}
