//! LabVIEW files: what their headers declare holds.

use crate::support::{assert_near, codes};
use chiplens::{Error, Recording, read_forces};

fn header(x_columns: &str) -> String {
    format!(
        "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t.\nX_Columns\t{x_columns}\n\
         Description\tslot 3 of 5, 6000 rpm\nTime\t10:15:00.25\n***End_of_Header***\t\n\t\n"
    )
}

/// Five samples, 1 ms apart, from sample `first` on. Fx is 100 N more than the sample's number, and Fy half of that.
fn segment(x_columns: &str, first: u32, (unit, size): (&str, f64)) -> String {
    let (gap, second_x) = if x_columns == "Multi" { ("\t\t", "X_Value\t") } else { ("\t", "") };
    let start = format!("{:.6E}", f64::from(first) / 1000.0);
    let tags =
        [("Samples", "5"), ("Y_Unit_Label", unit), ("X_Dimension", "Time"), ("X0", &start), ("Delta_X", "0.001000")];
    let row = |sample: u32| {
        let (time, fx) = (format!("{:.6}", f64::from(sample) / 1000.0), f64::from(100 + sample) / size);
        match x_columns {
            "No" => format!("\t{fx:.6}\t{:.6}\n", fx / 2.0),
            "One" => format!("{time}\t{fx:.6}\t{:.6}\n", fx / 2.0),
            _ => format!("{time}\t{fx:.6}\t{time}\t{:.6}\n", fx / 2.0),
        }
    };
    let tags = tags.map(|(tag, value)| format!("{tag}\t{value}{gap}{value}\t\n")).concat();
    let rows: String = (first..first + 5).map(row).collect();
    format!("Channels\t2\t\t\n{tags}***End_of_Header***\t\t\t\nX_Value\tFx\t{second_x}Fy\tComment\n{rows}\t\n")
}

const NEWTONS: (&str, f64) = ("Newtons", 1.0);

/// A file of two segments, the second with some text replaced.
fn file(x_columns: &str, from: &str, to: &str) -> String {
    header(x_columns) + &segment(x_columns, 0, NEWTONS) + &segment(x_columns, 5, NEWTONS).replace(from, to)
}

#[track_caller]
fn assert_ten_samples(file: &str) -> Recording {
    let recording = read_forces(file.as_bytes(), &[]).unwrap_or_else(|error| panic!("{error}\n{file}"));
    let [fx, fy] = &recording.channels[..] else { panic!("{recording:?}") };
    assert_eq!([&fx.name, &fx.unit, &fy.name, &fy.unit], ["Fx", "N", "Fy", "N"]);
    assert_eq!(fx.values.len(), 10);
    for (index, sample) in (0..10).map(f64::from).enumerate() {
        assert_near(recording.time.as_ref().unwrap()[index], sample / 1000.0, 1e-12);
        assert_near(fx.values[index], 100.0 + sample, 1e-9);
        assert_near(fy.values[index], 50.0 + sample / 2.0, 1e-9);
    }
    recording
}

fn refusal(file: &str) -> Error {
    // Skipping lines must be no way round any of these.
    read_forces(file.as_bytes(), &[("skipBadLines", "true".into())]).unwrap_err()
}

#[test]
fn segments_are_joined_with_every_layout_separator_and_decimal_mark() {
    for x_columns in ["No", "One", "Multi"] {
        for unit in [NEWTONS, ("kN", 1000.0)] {
            let tabs = header(x_columns) + &segment(x_columns, 0, NEWTONS) + &segment(x_columns, 5, unit);
            let commas = tabs.replace("Tab", "Comma").replace('\t', ",");
            for file in [tabs.replace('.', ","), commas.replace('.', ","), tabs.replace('\n', "\r\n"), commas] {
                assert_eq!(codes(&assert_ten_samples(&file).warnings), [""; 0], "{file}");
            }
        }
    }
}

#[test]
fn comments_notes_and_special_blocks_are_no_samples() {
    for (from, to) in [
        ("52.500000\n", "52.500000\tpass 2 of 3; 0,5 mm\n"),
        ("52.500000\n", "52.500000\t2\n"),
        ("Channels", "Notes\t3\t4\nChannels"),
        ("Channels", "***Start_Special***\nPacket_Notes\n1\t2\t3\n***End_Special***\nChannels"),
        ("Channels", &(header("One") + "Channels")),
    ] {
        assert_eq!(codes(&assert_ten_samples(&file("One", from, to)).warnings), [""; 0]);
    }
}

#[test]
fn a_segment_that_cannot_be_joined_is_refused_with_its_line() {
    for (x_columns, from, to, cause) in [
        ("One", "Fx\tFy", "Fy\tFx", "other channels"),
        ("No", "0.001000\t0.001000", "0.002000\t0.002000", "another sample rate"),
        ("One", "Newtons\tNewtons", "Newtons\tVolts", "“Volts”"),
        ("Multi", "0.001000\t\t0.001000", "0.001000\t\t0.000500", "different sample rates"),
        ("Multi", "0.009000\t54", "0.018000\t54", "different sample rates"),
        ("One", "Time\tTime", "Frequency\tFrequency", "“Frequency”, and not time"),
        ("One", "X_Dimension\tTime\tTime", "X_Unit_Label\tHz\tHz", "“Hz”, and not time"),
    ] {
        let file = file(x_columns, from, to);
        let (error, line) = (refusal(&file), file[..file.rfind(to).unwrap()].matches('\n').count() + 1);
        assert!(error.message.contains(cause) && error.line == Some(line) && error.field == "file", "{error:?}");
    }
}

#[test]
fn a_time_that_starts_again_goes_by_the_time_of_day_or_is_joined_with_a_warning() {
    let again = file("No", "5.000000E-3", "0.000000E+0");
    assert_eq!(codes(&assert_ten_samples(&again).warnings), ["segments-joined"]);
    let later = |time: &str| file("No", "X0\t5.000000E-3\t5.000000E-3", &format!("Time\t{time}\t{time}\nX0\t0\t0"));
    assert_eq!(codes(&read_forces(later("10:15:00.255").as_bytes(), &[]).unwrap().warnings), [""; 0]);
    let paused = read_forces(later("10:15:02.25").as_bytes(), &[]).unwrap();
    assert_eq!((paused.time.unwrap()[5], codes(&paused.warnings)), (2.0, vec!["time-gap"]));
}

#[test]
fn the_starts_of_the_segments_correct_a_rounded_step() {
    let segment = |start: f64| {
        format!("Channels\t1\nX0\t{start:E}\nDelta_X\t0.000167\n***End_of_Header***\nX_Value\tFx\n")
            + &"\t1.5\n".repeat(600)
    };
    let recording = read_forces((header("No") + &[0.0, 0.1, 0.2].map(segment).concat()).as_bytes(), &[]).unwrap();
    assert_near(recording.time.unwrap()[1799], 1799.0 / 6000.0, 1e-9);
    assert_eq!(codes(&recording.warnings), ["unit-assumed"]);
}

#[test]
fn a_damaged_row_is_named() {
    let error = read_forces(file("One", "107.000000", "NaN").as_bytes(), &[]).unwrap_err();
    assert_eq!((&*error.field, error.line), ("skipBadLines", Some(34)));
}
