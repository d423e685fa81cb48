//! What the heading of a recording's column says: a name, a unit, and perhaps a remark.

use crate::fields::quantity::Quantity;
use crate::files::delimited::name_and_unit;

const TIME_WORDS: &str = "time timestamp zeit temps tiempo tempo czas čas время 时间 時間 시간";
const COUNTERS: &str = "index sample samples no no. nr n° #";
/// What else rises evenly in a first column.
const OTHER_AXES: &str = "angle winkel phi theta φ θ position pos distance length weg frequency freq";
/// Units of what is recorded beside a force, or in its place, and is not converted.
const OTHER_UNITS: &str = "g m/s² m/s2 m/s^2 mm/s² mm/s2 in/s² °c °f degc db bar ma amps ampere amperes pc µε µstrain \
    ustrain strain microstrain mv/v µm/m counts count bits digits adc lsb a.u. kg gram grams ton tons tonf tonne tonnes \
    dyne rad/s m/n";
const SHORT_REMARKS: &str = "x y z raw avg sum min max rms net lp lpf hp roh";

fn among(words: &str, word: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

/// Volts in one of `unit`, if it is a voltage.
pub(super) fn volts(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "v" | "volt" | "volts" | "в" => Some(1.0),
        "mv" | "millivolt" | "millivolts" | "мв" => Some(1e-3),
        "µv" | "uv" => Some(1e-6),
        _ => None,
    }
}

/// True for a unit that is converted.
fn is_convertible(text: &str) -> bool {
    volts(text).is_some() || [Quantity::Force, Quantity::Time].iter().any(|quantity| quantity.size_of(text).is_some())
}

pub(super) fn is_unit(text: &str) -> bool {
    volts(text).is_some() || Quantity::of_unit(text).is_some() || among(OTHER_UNITS, &text.to_lowercase())
}

/// The unit among what stands in brackets: `kN`, `in kN` or `filtered, kN`. Empty if there is only a remark.
/// What could be a unit that is not known, such as `10 N`, is taken as one.
fn bracketed_unit(inside: &str) -> &str {
    let words = || inside.split([' ', ',', ';']).filter(|word| !word.is_empty());
    let is_remark = |word: &str| {
        let is_long_word = word.chars().count() > 3 && word.chars().all(|c| c.is_alphabetic() || c == '-');
        let is_number = word.to_lowercase().trim_start_matches("ch").trim_start_matches("ai").parse::<u8>().is_ok();
        is_long_word || is_number || among(SHORT_REMARKS, &word.to_lowercase())
    };
    match words().find(|word| is_convertible(word) || among(OTHER_UNITS, &word.to_lowercase())) {
        _ if is_unit(inside) => inside,
        Some(unit) if !inside.contains(|c: char| c.is_ascii_digit()) => unit,
        None if words().any(is_remark) => "",
        _ => inside,
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Heading {
    pub name: String,
    pub unit: String,
    /// What else stood in brackets, such as `Filtered`.
    pub remark: String,
}

impl Heading {
    /// From `Fx [N]`, `Fx (filtered) [N]`, `Fx/N`, `Fx_N` or `Fx in N`.
    pub(super) fn new(text: &str) -> Self {
        const MOST_BRACKETS: usize = 2;
        let mut heading = Self { name: text.into(), ..Self::default() };
        for _ in 0..MOST_BRACKETS {
            let (name, inside) = name_and_unit(&heading.name);
            let name = name.to_owned();
            let inside = inside.to_owned();
            heading.name = name;
            match bracketed_unit(&inside) {
                _ if matches!(&*inside, "" | "-") => {}
                unit if !unit.is_empty() && heading.unit.is_empty() && heading.can_have(unit) => {
                    heading.unit = unit.into()
                }
                _ => heading.remark = inside,
            }
        }
        let is_suffix = |unit: &str| {
            heading.unit.is_empty()
                && heading.can_have(unit)
                && (is_convertible(unit) || Quantity::Torque.size_of(unit).is_some())
        };
        if let Some((name, unit)) = heading.name.rsplit_once(['/', '_', ' ', ',']).filter(|(_, unit)| is_suffix(unit)) {
            (heading.name, heading.unit) = (name.into(), unit.into());
        }
        heading.name = heading.name.trim_end_matches([' ', ',', '/']).trim_end_matches(" in").into();
        heading
    }

    /// False for the `min` of `Fx (min)`.
    fn can_have(&self, unit: &str) -> bool {
        !self.is_force() || Quantity::Time.size_of(unit).is_none()
    }

    /// The name, with the remark if another of `all` has the same.
    pub(super) fn name_among(&self, all: &[Self]) -> String {
        match all.iter().filter(|other| other.name == self.name).count() > 1 && !self.remark.is_empty() {
            true => format!("{} ({})", self.name, self.remark),
            false => self.name.clone(),
        }
    }

    fn has_word(&self, wanted: impl Fn(&str) -> bool) -> bool {
        self.name.to_lowercase().split(|c: char| !c.is_alphanumeric()).any(wanted)
    }

    /// True if the name alone says so. A `T` may be a torque or a temperature.
    pub(super) fn is_named_time(&self) -> bool {
        self.name.eq_ignore_ascii_case("x_value") || self.has_word(|word| among(TIME_WORDS, word)) && !self.is_force()
    }

    pub(super) fn is_time(&self) -> bool {
        let has_other_unit = is_unit(&self.unit);
        Quantity::Time.size_of(&self.unit).is_some()
            || (self.is_named_time() || self.name.eq_ignore_ascii_case("t")) && !has_other_unit
    }

    /// True if nothing here speaks against a column that rises evenly being the time.
    pub(super) fn may_be_time(&self) -> bool {
        self.unit.is_empty() && !self.is_force() && !self.is_counter() && !self.has_word(|word| among(OTHER_AXES, word))
    }

    pub(super) fn is_counter(&self) -> bool {
        self.unit.is_empty() && among(COUNTERS, &self.name.to_lowercase())
    }

    /// True for `Fx`, `F_y`, `Fz12`, `Dyno Fx` or `Force 1`, and not for `feed`.
    pub(super) fn is_force(&self) -> bool {
        let is_symbol = |word: &str| {
            let index = word.strip_prefix('f').map(|rest| rest.trim_end_matches(|c: char| c.is_ascii_digit()));
            index.is_some_and(|index| index.is_empty() || among("x y z t r a n c f p xy res tot", index))
        };
        let is_word = |word: &str| {
            ["force", "kraft", "fuerza", "forza", "сила"].iter().any(|own| word.starts_with(own) || word.ends_with(own))
        };
        self.has_word(|word| is_symbol(word) || is_word(word)) || among("x y z", &self.name.to_lowercase())
    }
}

/// The index of the column that is headed as the time.
pub(super) fn time_among<'a>(headings: impl Iterator<Item = &'a Heading> + Clone) -> Option<usize> {
    let first = |test: fn(usize, &Heading) -> bool| {
        headings.clone().enumerate().position(|(index, heading)| heading.is_time() && test(index, heading))
    };
    first(|_, heading| heading.is_named_time())
        .or_else(|| first(|index, heading| index == 0 || heading.name == "t" || !heading.unit.is_empty()))
}
