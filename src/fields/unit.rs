//! Units as people write them. A unit belongs to one quantity: a feed per tooth is no feed per revolution.

use super::quantity::Quantity;
use crate::error::{listed, quoted};

pub(crate) const INCH: f64 = 25.4;
pub(super) const FOOT_IN_METRES: f64 = 0.3048;
pub(super) const POUND_FORCE: f64 = 4.448_221_615_260_5;
pub(super) const HORSEPOWER: f64 = 0.745_699_871_582_27;
const METRIC_HORSEPOWER: f64 = 0.735_498_75;
const KILOGRAM_FORCE: f64 = 9.806_65;

/// Spellings as [`folded`] leaves them, separated by spaces, each group with its meaning.
type Spellings<Meaning> = &'static [(&'static str, Meaning)];

const METRIC_LENGTHS: Spellings<f64> = &[
    ("mm millimetre millimetres millimeter millimeters мм ㎜", 1.0),
    ("µm um micron microns µ micrometre micrometres micrometer micrometers мкм", 1e-3),
    ("cm centimetre centimetres centimeter centimeters см", 10.0),
    ("m metre metres meter meters м", 1000.0),
];
const INCH_LENGTHS: Spellings<f64> = &[
    ("in \" inch inches ″ ” “ '' zoll", INCH),
    ("thou thous mil mils", INCH / 1000.0),
    ("µin uin µinch uinch microinch microinches µ\"", INCH * 1e-6),
    ("ft foot feet", 12.0 * INCH),
];
const METRIC_FORCES: Spellings<f64> = &[
    ("n newton newtons н", 1.0),
    ("kn kilonewton kilonewtons кн", 1000.0),
    ("dan decanewton decanewtons", 10.0),
    ("cn", 1e-2),
    ("mn millinewton millinewtons", 1e-3),
    ("kgf kp кгс", KILOGRAM_FORCE),
    ("gf", KILOGRAM_FORCE / 1000.0),
];
const INCH_FORCES: Spellings<f64> = &[
    ("lbf lb lbs lbsf pound pounds poundforce poundsforce", POUND_FORCE),
    ("ozf oz ounce ounces", POUND_FORCE / 16.0),
    ("kip kips klbf", 1000.0 * POUND_FORCE),
];

/// What a length is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Per {
    Tooth,
    Turn,
    Minutes(f64),
}

const DIVISORS: Spellings<Per> = &[
    ("tooth t th z flute fl edge insert zahn dent diente dente зуб 刃 齿", Per::Tooth),
    // Papers write a feed per tooth as "mm/rev/tooth".
    ("rev/tooth tooth/rev revtooth toothrev rev/flute flute/rev", Per::Tooth),
    ("rev r revolution turn rot u umdr tr tour giro об 转", Per::Turn),
    ("min minute мин", Per::Minutes(1.0)),
    ("s sec second с", Per::Minutes(1.0 / 60.0)),
];
const SHORT_RATES: Spellings<(f64, Per)> = &[
    ("ipt", (INCH, Per::Tooth)),
    ("ipr", (INCH, Per::Turn)),
    ("ipm", (INCH, Per::Minutes(1.0))),
    ("ips", (INCH, Per::Minutes(1.0 / 60.0))),
    ("mmpt", (1.0, Per::Tooth)),
    ("mmpr", (1.0, Per::Turn)),
    ("mmpm", (1.0, Per::Minutes(1.0))),
];

fn meaning<Meaning: Copy>(spellings: Spellings<Meaning>, unit: &str) -> Option<Meaning> {
    spellings.iter().find(|(names, _)| names.split(' ').any(|name| name == unit)).map(|(_, meaning)| *meaning)
}

/// Lower case, without spaces or signs of multiplication: `N-m`, `N·m` and `n m` are all `nm`.
fn folded(unit: &str) -> String {
    let unit = unit.to_lowercase();
    let unit = unit.strip_prefix("per ").map_or_else(|| unit.replace(" per ", "/"), |divisor| format!("/{divisor}"));
    let plain = |c| match c {
        'μ' => 'µ',
        '²' => '2',
        '¹' => '1',
        _ => c,
    };
    unit.chars().filter(|c| !c.is_whitespace() && !".·⋅∙•*×-−⁻^_()".contains(*c)).map(plain).collect()
}

fn length(unit: &str) -> Option<f64> {
    meaning(METRIC_LENGTHS, unit).or_else(|| meaning(INCH_LENGTHS, unit))
}

fn force(unit: &str) -> Option<f64> {
    meaning(METRIC_FORCES, unit).or_else(|| meaning(INCH_FORCES, unit))
}

/// Every way to cut `unit` in two.
fn halves(unit: &str) -> impl Iterator<Item = (&str, &str)> {
    unit.char_indices().map(|(at, _)| unit.split_at(at))
}

/// A length over something: `mm/rev`, `ipm`, or `m·min⁻¹`, which is folded to `mmin1`.
fn rate(unit: &str) -> Option<(f64, Per)> {
    let quotient = |(above, below): (&str, &str)| Some((length(above)?, meaning(DIVISORS, below)?));
    meaning(SHORT_RATES, unit)
        .or_else(|| quotient(unit.split_once('/')?))
        .or_else(|| halves(unit.strip_suffix('1')?).find_map(quotient))
}

fn millimetres_per_minute(unit: &str) -> Option<f64> {
    let (size, Per::Minutes(minutes)) = rate(unit)? else { return None };
    Some(size / minutes)
}

/// A force times a length. In pounds and ounces either comes first, and a slash often stands between them.
fn torque(unit: &str) -> Option<f64> {
    let metric = |(first, second): (&str, &str)| {
        let force = meaning(METRIC_FORCES, first).or((first == "kg").then_some(KILOGRAM_FORCE))?;
        Some(force * meaning(METRIC_LENGTHS, second)?)
    };
    let imperial = |force: &str, arm: &str| Some(meaning(INCH_FORCES, force)? * meaning(INCH_LENGTHS, arm)?);
    let either_way = |(first, second): (&str, &str)| imperial(first, second).or_else(|| imperial(second, first));
    let size = halves(unit).find_map(metric).or_else(|| halves(&unit.replace('/', "")).find_map(either_way));
    size.map(|size| size / 1000.0)
}

impl Quantity {
    /// The size of a typed unit in the metric unit. Case, spaces, dots and hyphens do not matter.
    pub(crate) fn size_of(self, typed: &str) -> Option<f64> {
        const LONGEST: usize = 40;
        // Folded, a meganewton would be a millinewton.
        if typed.len() > LONGEST || typed.trim_start().starts_with("MN") && self != Self::Stiffness {
            return None;
        }
        let unit = &folded(typed);
        let per = |wanted| length(unit).or_else(|| rate(unit).filter(|rate| rate.1 == wanted).map(|rate| rate.0));
        let among = |spellings| meaning(spellings, unit);
        match self {
            Self::Ratio | Self::Area | Self::RemovalRate | Self::Stress | Self::Receptance => None,
            Self::Count => among(&[("teeth tooth flutes flute fl inserts insert", 1.0)]),
            Self::Percent => among(&[("% percent", 1.0)]),
            Self::Angle => among(&[("° deg degree degrees º ˚", 1.0), ("rad", 180.0 / std::f64::consts::PI)]),
            Self::Length | Self::Roughness => length(unit),
            Self::FeedPerTooth => per(Per::Tooth),
            Self::FeedPerTurn => per(Per::Turn),
            Self::SpindleSpeed => among(&[
                ("rpm rev/min revs/min r/min 1/min /min min1 u/min tr/min giri/min об/мин", 1.0),
                ("rps rev/s", 60.0),
                ("krpm k", 1000.0),
            ]),
            // A speed in mm/min or ipm is a table feed in the wrong field.
            Self::CuttingSpeed => among(&[("mpm smm", 1.0), ("sfm sfpm fpm", FOOT_IN_METRES)])
                .or_else(|| millimetres_per_minute(unit).filter(|size| *size > INCH).map(|size| size / 1000.0)),
            Self::TableFeed => millimetres_per_minute(unit),
            Self::Force => force(unit),
            Self::Torque => torque(unit),
            Self::Power => among(&[
                ("kw kilowatt kilowatts квт", 1.0),
                ("w watt watts вт", 1e-3),
                ("hp horsepower bhp", HORSEPOWER),
                ("ps cv ch pk лс", METRIC_HORSEPOWER),
            ]),
            Self::Pressure => among(&[
                ("n/mm2 mpa н/мм2 мпа", 1.0),
                ("gpa kn/mm2", 1000.0),
                ("n/m2 pa", 1e-6),
                ("kgf/mm2", KILOGRAM_FORCE),
                ("psi lbf/in2 lb/in2", POUND_FORCE / (INCH * INCH)),
                ("ksi kpsi", 1000.0 * POUND_FORCE / (INCH * INCH)),
            ]),
            Self::EdgeForce => unit.split_once('/').and_then(|(above, below)| Some(force(above)? / length(below)?)),
            Self::Stiffness if typed.trim() == "MN/m" => Some(1.0),
            Self::Stiffness => Self::EdgeForce.size_of(typed).map(|per_millimetre| per_millimetre / 1000.0),
            Self::Time => among(&[
                ("s sec secs second seconds sek с сек 秒", 1.0),
                ("ms msec millisecond milliseconds мс", 1e-3),
                ("µs us µsec usec microsecond microseconds мкс", 1e-6),
                ("ns nsec nanoseconds", 1e-9),
                ("min minute minutes", 60.0),
                ("h hour hours", 3600.0),
            ]),
            Self::Frequency => among(&[("hz гц 1/s sps s/s sa/s samples/s", 1.0), ("khz кгц ksps ks/s ksa/s", 1000.0)]),
        }
    }

    /// What it is called, and the units that a refusal advises.
    fn description(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Count | Self::Ratio | Self::Area | Self::RemovalRate | Self::Stress | Self::Receptance => {
                ("a plain number", &[])
            }
            Self::Percent => ("a percentage", &["%"]),
            Self::Angle => ("an angle", &["°", "deg", "rad"]),
            Self::Length | Self::Roughness => ("a length", &["mm", "in", "µm", "thou"]),
            Self::FeedPerTooth => ("a feed per tooth", &["mm", "in", "mm/tooth", "ipt"]),
            Self::FeedPerTurn => ("a feed per revolution", &["mm", "in", "mm/rev", "ipr"]),
            Self::SpindleSpeed => ("a spindle speed", &["rpm", "1/min"]),
            Self::CuttingSpeed => ("a cutting speed", &["m/min", "sfm", "m/s"]),
            Self::TableFeed => ("a feed per minute", &["mm/min", "ipm", "m/min", "mm/s"]),
            Self::Force => ("a force", &["N", "kN", "lbf", "kgf"]),
            Self::Torque => ("a torque", &["N·m", "ft-lb", "in-lb", "oz-in"]),
            Self::Power => ("a power", &["kW", "W", "hp", "PS"]),
            Self::Pressure => ("a force per area", &["N/mm²", "MPa", "psi", "ksi"]),
            Self::EdgeForce => ("a force per length", &["N/mm", "lbf/in"]),
            Self::Stiffness => ("a stiffness", &["N/µm", "N/m", "MN/m", "lbf/in"]),
            Self::Time => ("a time", &["s", "ms", "µs"]),
            Self::Frequency => ("a frequency", &["Hz", "kHz"]),
        }
    }

    /// The quantity that a unit measures.
    pub(crate) fn of_unit(unit: &str) -> Option<Self> {
        use Quantity::*;
        // A plain length is no feed, and m/min is more often a cutting speed than a table feed.
        let lengths = [Length, FeedPerTooth, FeedPerTurn, CuttingSpeed, TableFeed, SpindleSpeed];
        let others = [Force, EdgeForce, Torque, Power, Pressure, Time, Frequency, Angle, Percent];
        lengths.into_iter().chain(others).find(|quantity| quantity.size_of(unit).is_some())
    }

    /// Why `unit` cannot be used for this quantity, and what to do.
    pub(crate) fn refuse_unit(self, unit: &str) -> String {
        let (name, advised) = self.description();
        let measured = Self::of_unit(unit);
        let cause = match measured {
            Some(other) => format!("{} measures {}, and this is {name}.", quoted(unit), other.description().0),
            None => format!("{} is not a unit for this.", quoted(unit)),
        };
        match (self, measured) {
            (Self::FeedPerTooth, Some(Self::FeedPerTurn)) => format!("{cause} Divide it by the number of teeth."),
            (Self::FeedPerTurn, Some(Self::FeedPerTooth)) => format!("{cause} Give it in mm/rev or ipr."),
            (Self::TableFeed, Some(Self::FeedPerTurn)) => format!("{cause} Multiply it by the spindle speed."),
            (Self::TableFeed, Some(Self::FeedPerTooth)) => format!("{cause} Give it as the feed per tooth instead."),
            _ if advised.is_empty() => format!("{cause} Write a plain number."),
            _ => format!("{cause} Use {}.", listed(advised, "or")),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fields::quantity::Units;
    use crate::fields::table;

    #[test]
    fn every_unit_that_a_refusal_advises_is_accepted() {
        for quantity in table::Key::all().filter_map(|key| key.field().quantity()) {
            quantity.description().1.iter().for_each(|unit| assert!(quantity.size_of(unit).is_some(), "{unit}"));
        }
    }

    #[test]
    fn every_field_accepts_the_units_that_it_shows() {
        for key in table::Key::all() {
            let Some(quantity) = key.field().quantity() else { continue };
            for units in [Units::Metric, Units::Inch] {
                let (unit, _) = quantity.unit(units);
                assert!(unit.is_empty() || quantity.size_of(unit).is_some(), "{key} does not take {unit}");
            }
        }
    }
}
