//! What each G code means. Codes are in tenths, so G90.1 is 901.

use super::feed::FeedMode;
use super::words::{Block, Refusal};
use crate::fields::quantity::Units;
use crate::program::motion::{ArcPlane, Sense, Side};

/// The number of a G or an M code, in tenths.
pub(crate) type Code = i64;

const G0: Code = 0;
/// Fanuc's two kinds of look-ahead.
const G5_1: Code = 51;
const G8: Code = 80;
/// The ends of scaling, of a mirror and of a macro's modal call.
const G50: Code = 500;
const G50_1: Code = 501;
const G67: Code = 670;
/// Blending.
const G64: Code = 640;
const G100: Code = 1000;
/// Haas's limit on look-ahead, and its smoothness.
const G103: Code = 1030;
const G187: Code = 1870;
/// The M codes up to this one take no P.
const M9: Code = 90;

/// Further offsets are numbered from here, clear of G54 to G59.3.
const FURTHER_OFFSETS: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Rapid,
    Line,
    Arc(Sense),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cycle {
    /// G81, G82, G86 and G88: in at the feed, and out at once.
    Drill,
    /// G73.
    BreakChips,
    /// G83.
    Peck,
    /// G85 and G89: out at the feed too.
    Ream,
    Tap,
    /// G74 and G84.3.
    LeftHandTap,
    BackBore,
}

/// A code that holds for its own line, and takes that line's axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum OneShot {
    Dwell,
    /// G10.
    SetOffset,
    /// G28 and G30.
    Home,
    /// G53, and probing: the axes end where only the machine knows.
    ToUnknown,
    /// G52.
    LocalShift,
    /// G92.
    SetPosition,
    /// G92.1, which on Fanuc names the axes that it clears.
    ClearShifts,
    /// Such as G43.1, whose Z is the tool's length.
    NoMove,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum GMeaning {
    Motion(Motion),
    Cycle(Cycle),
    EndCycle,
    OneShot(OneShot),
    Plane(ArcPlane),
    Units(Units),
    /// G70 and G71.
    UnitsOrPattern(Units),
    Incremental(bool),
    AbsoluteCentres(bool),
    Feed(FeedMode),
    Side(Side),
    /// G54 to G59 are 1 to 6, and G59.1 to G59.3 are 7 to 9.
    Offset(u32),
    /// The offset that P names.
    FurtherOffset,
    ReturnToStart(bool),
    /// It cannot move the tool, unless the line has axes.
    HarmlessAlone,
    Harmless,
}

/// As a program writes it: `G90.1`, `M30`.
pub(super) fn written(letter: char, code: Code) -> String {
    format!("{letter}{}", code as f64 / 10.0)
}

pub(super) fn meaning(code: Code) -> Result<GMeaning, Refusal> {
    let refuse = |what: &str| Err(format!("{} is {what}, which is not simulated.", written('G', code)));
    Ok(match code {
        0 => GMeaning::Motion(Motion::Rapid),
        10 => GMeaning::Motion(Motion::Line),
        20 => GMeaning::Motion(Motion::Arc(Sense::Clockwise)),
        30 => GMeaning::Motion(Motion::Arc(Sense::Anticlockwise)),
        40 => GMeaning::OneShot(OneShot::Dwell),
        100 => GMeaning::OneShot(OneShot::SetOffset),
        170 => GMeaning::Plane(ArcPlane::XY),
        180 => GMeaning::Plane(ArcPlane::ZX),
        190 => GMeaning::Plane(ArcPlane::YZ),
        200 | 7000 => GMeaning::Units(Units::Inch),
        210 | 7100 => GMeaning::Units(Units::Metric),
        700 => GMeaning::UnitsOrPattern(Units::Inch),
        710 => GMeaning::UnitsOrPattern(Units::Metric),
        280 | 300 => GMeaning::OneShot(OneShot::Home),
        310 | 382..=385 | 530 | 1530 => GMeaning::OneShot(OneShot::ToUnknown),
        400 => GMeaning::Side(Side::On),
        410 => GMeaning::Side(Side::Left),
        420 => GMeaning::Side(Side::Right),
        431 => GMeaning::OneShot(OneShot::NoMove),
        520 => GMeaning::OneShot(OneShot::LocalShift),
        541 | 1540 => GMeaning::FurtherOffset,
        540 | 550 | 560 | 570 | 580 | 590 => GMeaning::Offset(1 + (code - 540) as u32 / 10),
        // Siemens's G500 has no offset at all.
        5000 => GMeaning::Offset(0),
        591..=593 => GMeaning::Offset(7 + (code - 591) as u32),
        730 => GMeaning::Cycle(Cycle::BreakChips),
        740 | 843 => GMeaning::Cycle(Cycle::LeftHandTap),
        840 | 842 => GMeaning::Cycle(Cycle::Tap),
        800 => GMeaning::EndCycle,
        810 | 820 | 860 | 880 => GMeaning::Cycle(Cycle::Drill),
        830 => GMeaning::Cycle(Cycle::Peck),
        850 | 890 => GMeaning::Cycle(Cycle::Ream),
        870 => GMeaning::Cycle(Cycle::BackBore),
        900 | 910 => GMeaning::Incremental(code == 910),
        901 | 911 => GMeaning::AbsoluteCentres(code == 901),
        920 => GMeaning::OneShot(OneShot::SetPosition),
        921 | 922 => GMeaning::OneShot(OneShot::ClearShifts),
        930 => GMeaning::Feed(FeedMode::InverseTime),
        940 => GMeaning::Feed(FeedMode::PerMinute),
        950 => GMeaning::Feed(FeedMode::PerTurn),
        980 | 990 => GMeaning::ReturnToStart(code == 980),
        // Exact stop, blending, look-ahead, the tool's length, and the ends of modes that are refused.
        90 | 150 | 430 | 440 | 490 | 600 | 610 | 611 | 640 | 690 | 970 | 1030 | 1870 => GMeaning::Harmless,
        4500 | 4510 | 6010..=6030 | 6410..=6450 => GMeaning::Harmless,
        50 | 51 | 80 | 110 | 220 | 230 | 281 | 301 | 500 | 501 | 670 | 1000 | 1310 | 2550 => GMeaning::HarmlessAlone,
        720 => return refuse("a bolt-hole pattern"),
        120 | 130 | 1500 => return refuse("a pocket cycle"),
        160 => return refuse("a change to polar coordinates"),
        320 | 330 | 331 | 760 | 960 => return refuse("a turning, threading or fine-boring code"),
        434 | 435 | 682 | 2340 | 2540 => return refuse("a code for more than three axes"),
        470 => return refuse("an engraving cycle"),
        510 | 511 | 1010 => return refuse("a scaled or mirrored path"),
        650 | 660 | 661 => return refuse("a call of a macro in the control"),
        680 => return refuse("a rotated path"),
        _ => return Err(format!("{} is not understood, and could move the tool.", written('G', code))),
    })
}

/// The number of the offset that G54.1 P or G10 L20 P names.
pub(super) fn further_offset(block: &Block) -> u32 {
    let number = block.value(b'P').unwrap_or(1.0) as u32;
    number.saturating_add(FURTHER_OFFSETS)
}

/// True for G30 to G39.9, among which lie the probing codes.
pub(super) fn may_probe(code: Code) -> bool {
    (300..400).contains(&code)
}

/// What the axes, or the tool, mean beside a code that is harmless without them.
pub(super) fn with_axes(code: Code, block: &Block) -> Result<Option<OneShot>, Refusal> {
    let only_names_axes = block.words.iter().all(|word| b"GN".contains(&word.letter) || word.value == 0.0);
    match code {
        // Haas ends a mirror so.
        G100 if only_names_axes => Ok(Some(OneShot::NoMove)),
        G100 => Err("G100 changes the tool and moves it on Brother controls, which is not read. Use T and M6.".into()),
        _ if !block.has_any(b"XYZIJ") => Ok(None),
        // These end a mirror or start a look-ahead, and name its axes.
        G50_1 => Ok(Some(OneShot::NoMove)),
        G5_1 if block.has_any(b"Q") && !block.has_any(b"IJ") => Ok(Some(OneShot::NoMove)),
        // Posts put these among the safe defaults of a first rapid.
        G50 | G67 if block.has_code(b'G', G0) => Ok(None),
        _ => Err(format!("{} with axes is not understood, and could move the tool.", written('G', code))),
    }
}

/// True for a P that no dwell, cycle, setting or call on its line takes. It then counts an arc's turns, or names an offset.
pub(super) fn has_spare_p(block: &Block) -> bool {
    let m_takes_p = |code| code > M9;
    block.has_any(b"P") && !block.codes(b'G').any(g_takes_p) && !block.codes(b'M').any(m_takes_p)
}

fn g_takes_p(code: Code) -> bool {
    matches!(code, G8 | G64 | G103 | G187) || matches!(meaning(code), Ok(GMeaning::Cycle(_) | GMeaning::OneShot(_)))
}

/// Refuses the words of machines that are not three-axis mills.
pub(super) fn check_letters(block: &Block) -> Result<(), Refusal> {
    for word in &block.words {
        let letter = char::from(word.letter);
        match word.letter {
            // Posts for a mill with a rotary table send it to zero, even for three-axis work.
            b'A' | b'B' | b'C' if word.value != 0.0 => {
                return Err(format!("it turns the rotary axis {letter}. Only three-axis programs are simulated."));
            }
            b'U' | b'V' | b'W' => {
                return Err(format!(
                    "it moves the axis {letter}, as on a lathe. Only X, Y and Z of a mill are simulated."
                ));
            }
            b'E' if !block.has_code(b'G', G187) => {
                return Err(
                    "an E word is not understood: it may be an exponent, a fixture offset or a printer's extruder."
                        .into(),
                );
            }
            _ => {}
        }
    }
    Ok(())
}
