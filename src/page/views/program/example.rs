//! The built-in program: a pocket of concentric passes with square corners, in which the corners take the thickest chip.

use crate::program::source::ProgramText;

pub(super) const NAME: &str = "pocket.nc";

const STEPOVER: f64 = 1.0;
const PASSES: u32 = 15;
const LEVEL_DEPTH: f64 = 2.5;
/// The first slot lies along X, at the block's middle.
const SLOT_LEFT: f64 = 26.0;
const SLOT_RIGHT: f64 = 54.0;
const SLOT_Y: f64 = 26.0;

const OPENING: &str = "\
(A pocket in two levels of concentric passes)
(stockMin: 0mm, 0mm, -10mm)
(stockMax: 80mm, 52mm, 0mm)
(T1 10 mm flat end mill, 3 flutes, 22 mm LOC, 30 deg helix)
G21 G90 G17 G94
T1 M6
S6000 M3
";
const ENDING: &str = "G0 Z20.\nM5\nM30\n";

pub(super) fn pocket() -> String {
    let mut program = String::from(OPENING);
    for floor in [-LEVEL_DEPTH, -2.0 * LEVEL_DEPTH] {
        program += &first_slot(floor);
        for pass in 1..=PASSES {
            program += &ring(f64::from(pass) * STEPOVER);
        }
    }
    program + ENDING
}

/// It ramps down to `floor` in two legs, and comes back level.
fn first_slot(floor: f64) -> String {
    let ramp_top = floor + LEVEL_DEPTH + 0.2;
    let ramp_middle = floor + 0.5 * LEVEL_DEPTH + 0.1;
    format!(
        "(Level {floor}: ramp in, then outwards)\n\
         G0 Z5.\n\
         X{SLOT_RIGHT:.1} Y{SLOT_Y:.1}\n\
         G1 Z{ramp_top:.1} F2000.\n\
         X{SLOT_LEFT:.1} Z{ramp_middle:.2} F500.\n\
         X{SLOT_RIGHT:.1} Z{floor:.1}\n\
         X{SLOT_LEFT:.1} F900.\n"
    )
}

/// One pass around the slot, at `distance` from it.
fn ring(distance: f64) -> String {
    let left = SLOT_LEFT - distance;
    let right = SLOT_RIGHT + distance;
    let front = SLOT_Y - distance;
    let back = SLOT_Y + distance;
    format!("X{left:.1}\nY{front:.1}\nX{right:.1}\nY{back:.1}\nX{left:.1}\nY{SLOT_Y:.1}\n")
}

/// False once the user has edited it.
pub(super) fn is_text_of(source: &ProgramText) -> bool {
    pocket()
        .lines()
        .zip(1..)
        .all(|(line, number)| number <= source.line_count() && source.line(number) == line.as_bytes())
}
