//! The drills that can be bought, and their names: `#7`, `F`, `17/64` and `5.1 mm`.

use super::choices::DrillSeries;
use super::quantity::round_to;
use super::unit::INCH;
use crate::error::{listed, quoted};
use crate::math::sorted_by;

/// From #1 to #80, in ten-thousandths of an inch (ASME B94.11M).
#[rustfmt::skip]
const NUMBERED: [u16; 80] = [
    2280, 2210, 2130, 2090, 2055, 2040, 2010, 1990, 1960, 1935, 1910, 1890, 1850, 1820, 1800, 1770, 1730, 1695, 1660, 1610,
    1590, 1570, 1540, 1520, 1495, 1470, 1440, 1405, 1360, 1285, 1200, 1160, 1130, 1110, 1100, 1065, 1040, 1015, 995, 980,
    960, 935, 890, 860, 820, 810, 785, 760, 730, 700, 670, 635, 595, 550, 520, 465, 430, 420, 410, 400,
    390, 380, 370, 360, 350, 330, 320, 310, 292, 280, 260, 250, 240, 225, 210, 200, 180, 160, 145, 135,
];
/// From A to Z, likewise.
#[rustfmt::skip]
const LETTERED: [u16; 26] = [
    2340, 2380, 2420, 2460, 2500, 2570, 2610, 2660, 2720, 2770, 2810, 2900, 2950,
    3020, 3160, 3230, 3320, 3390, 3480, 3580, 3680, 3770, 3860, 3970, 4040, 4130,
];
/// Up to each diameter in mm, metric drills come in these steps. Larger ones come in half millimetres.
const METRIC_STEPS: [(f64, f64); 3] = [(3.0, 0.05), (14.0, 0.1), (32.0, 0.25)];
/// In mm. A drill's name stands for a size that is this near, which a name's rounding to 0.0001 in allows.
const SAME_SIZE: f64 = 0.0015;

/// One size of drill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Drill {
    Number(usize),
    /// Counted from A, which is 0.
    Letter(usize),
    SixtyFourths(u32),
    Metric(f64),
}

impl Drill {
    /// In mm.
    pub(crate) fn diameter(self) -> f64 {
        let inches = match self {
            Self::Number(number) => f64::from(NUMBERED[number - 1]) / 1e4,
            Self::Letter(index) => f64::from(LETTERED[index]) / 1e4,
            Self::SixtyFourths(count) => f64::from(count) / 64.0,
            Self::Metric(diameter) => return diameter,
        };
        // No drill has more than seven decimals in mm, so this only removes binary noise.
        (inches * INCH * 1e7).round() / 1e7
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Number(number) => format!("#{number}"),
            Self::Letter(index) => char::from(b'A' + index as u8).into(),
            Self::SixtyFourths(count) if count % 64 == 0 => format!("{} in", count / 64),
            Self::SixtyFourths(count) => fraction(count),
            Self::Metric(diameter) => format!("{} mm", round_to(diameter, 4)),
        }
    }

    fn gauges() -> impl Iterator<Item = Self> {
        (1..=NUMBERED.len()).map(Self::Number).chain((0..LETTERED.len()).map(Self::Letter))
    }

    /// The inch drill that has this diameter. A size that is round in mm is a metric drill's.
    pub(crate) fn in_inches(diameter: f64) -> Option<Self> {
        let is_round = (20.0 * diameter - (20.0 * diameter).round()).abs() < 1e-6;
        let fraction = Self::SixtyFourths((64.0 * diameter / INCH).round() as u32);
        let has_size = |drill: &Self| (drill.diameter() - diameter).abs() < SAME_SIZE;
        Some(fraction).filter(has_size).or_else(|| Self::gauges().find(has_size).filter(|_| !is_round))
    }

    /// What a drill of this diameter is called by those who use the `series`.
    pub(crate) fn of(diameter: f64, series: DrillSeries) -> Self {
        let is_round = round_to(diameter, 3) == round_to(diameter, 9);
        let in_inches = Self::in_inches(diameter).filter(|_| series == DrillSeries::Inch || !is_round);
        in_inches.unwrap_or(Self::Metric(diameter))
    }

    /// The drills of a series that lie around `diameter`, the nearest first.
    pub(crate) fn around(diameter: f64, series: DrillSeries) -> Vec<Self> {
        const EACH_WAY: i32 = 3;
        let steps_around = |step: f64| {
            // ISO 2306 breaks a tie in this way: M8 takes 6.8, and M12 takes 10.2.
            let nearest = round_to(diameter / step, 9).round_ties_even() as i32;
            let others = (1..=EACH_WAY).flat_map(move |away| [nearest + away, nearest - away]);
            std::iter::once(nearest).chain(others).filter(|count| *count > 0)
        };
        let drills: Vec<Self> = match series {
            DrillSeries::Metric => {
                let step = METRIC_STEPS.iter().find(|(top, _)| diameter <= *top).map_or(0.5, |(_, step)| *step);
                steps_around(step).map(|count| Self::Metric(round_to(f64::from(count) * step, 6))).collect()
            }
            DrillSeries::Inch => {
                let fractions = steps_around(INCH / 64.0).map(|count| Self::SixtyFourths(count as u32));
                fractions.chain(Self::gauges().filter(|drill| (drill.diameter() - diameter).abs() < 0.5)).collect()
            }
        };
        sorted_by(drills, |drill| ((drill.diameter() - diameter).abs() * 1e6).round())
    }

    /// The number or letter drill that `text` names, or why there is none. `None` if it is no such name.
    pub(crate) fn named(text: &str) -> Option<Result<Self, String>> {
        let upper = text.trim().to_uppercase();
        let name = upper.strip_suffix("DRILL").unwrap_or(&upper).trim_end();
        let unknown = |nearest: &[Self], range: &str| {
            let names: Vec<String> = nearest.iter().map(|drill| drill.name()).collect();
            format!("{} is no drill. {range}; the nearest are {}.", quoted(text.trim()), listed(&names, "and"))
        };
        if let Some(digits) = ["#", "№", "NO.", "NO", "NUMBER"].iter().find_map(|mark| name.strip_prefix(mark)) {
            let number = digits.trim().parse::<f64>().ok().filter(|number| number.is_finite())?;
            let below = (number as usize).clamp(1, NUMBERED.len() - 1);
            let is_listed = number.fract() == 0.0 && (1.0..=NUMBERED.len() as f64).contains(&number);
            let nearest = [Self::Number(below), Self::Number(below + 1)];
            let refusal = || unknown(&nearest, "Number drills run from #1 to #80");
            return Some(is_listed.then_some(Self::Number(number as usize)).ok_or_else(refusal));
        }
        let letters = ["LETTER", "LTR.", "LTR", "LET."].iter().find_map(|mark| name.strip_prefix(mark)).unwrap_or(name);
        match *letters.trim().as_bytes() {
            [letter @ b'A'..=b'Z'] => Some(Ok(Self::Letter(usize::from(letter - b'A')))),
            [letter @ b'A'..=b'Z', b'A'..=b'Z'] => {
                let index = usize::from(letter - b'A').min(LETTERED.len() - 2);
                Some(Err(unknown(&[Self::Letter(index), Self::Letter(index + 1)], "Letter drills run from A to Z")))
            }
            _ => None,
        }
    }
}

/// Such as `1/4`, `1` or `1 1/8`.
pub(crate) fn fraction(sixty_fourths: u32) -> String {
    let whole = sixty_fourths / 64;
    let rest = sixty_fourths % 64;
    if rest == 0 {
        return whole.to_string();
    }
    let twos = rest.trailing_zeros();
    let part = format!("{}/{}", rest >> twos, 64 >> twos);
    if whole == 0 { part } else { format!("{whole} {part}") }
}
