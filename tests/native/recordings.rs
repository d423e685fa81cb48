//! Dynamometer files in the layouts that are met in practice.

use crate::support::{assert_near, utf16};
use chiplens::{Error, Recording, Value, read_forces};

const TIME: [f64; 4] = [0.0, 0.0001, 0.0002, 0.0003];
const FX: [f64; 4] = [12.5, 0.0, -1250.25, 7.75];
const FY: [f64; 4] = [-3.5, 41.125, 0.0, 0.0625];

/// The four samples, each written by `row`.
fn rows(row: impl Fn(f64, f64, f64) -> String) -> String {
    (0..4).map(|i| row(TIME[i], FX[i], FY[i]) + "\n").collect()
}

fn dynoware() -> String {
    let header = "DynoWare,Version 2.5.1.2\nFilename:,pass.dwd\nDate:,Monday, March 2, 2020\nTime:,10:15:00\n\
                  Sampling rate [Hz]:,10000\nSamples per channel:,90000\nCycle No:,1\nTime,Fx,Fy\ns,N,N\n";
    header.to_owned() + &rows(|t, x, y| format!("{t},{x},{y}"))
}

fn labview() -> String {
    let header = "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nTime\t10:15:00,5\n***End_of_Header***\t\n\t\n\
                  Channels\t2\t\t\nY_Unit_Label\tVolts\tVolts\t\nDelta_X\t0,0001\t0,0001\t\n***End_of_Header***\t\t\t\n\
                  X_Value\tFx\tFy\tComment\n";
    header.to_owned() + &rows(|t, x, y| format!("{t:.6}\t{:.8}\t{:.8}", x / 100.0, y / 100.0).replace('.', ","))
}

/// Commas both between and inside the numbers, and no decimals on an exact zero.
fn all_commas() -> String {
    let written = |value: f64| if value == 0.0 { "0".into() } else { format!("{value:.4}").replace('.', ",") };
    "Cycle No:,1\nTime,Fx,Fy\ns,N,N\n".to_owned() + &rows(|t, x, y| [t, x, y].map(written).join(","))
}

#[track_caller]
fn assert_reads(file: impl AsRef<[u8]>, options: &[(&str, Value)]) -> Recording {
    let recording = read_forces(file.as_ref(), options).unwrap();
    assert_eq!(recording.channels.iter().map(|channel| &*channel.unit).collect::<Vec<_>>(), ["N", "N"]);
    let columns = [recording.time.as_ref().unwrap(), &recording.channels[0].values, &recording.channels[1].values];
    for (column, expected) in columns.into_iter().zip([TIME, FX, FY]) {
        assert_eq!(column.len(), 4);
        column.iter().zip(expected).for_each(|(value, expected)| assert_near(*value, expected, 1e-9));
    }
    recording
}

fn codes(recording: &Recording) -> Vec<&str> {
    crate::support::codes(&recording.warnings)
}

fn refusal(file: &str) -> Error {
    read_forces(file.as_bytes(), &[]).unwrap_err()
}

#[test]
fn every_layout_gives_the_same_numbers_in_every_encoding() {
    const POUND: f64 = 4.448_221_615_260_5;
    let files = [
        dynoware(),
        all_commas(),
        "Prüfung 7, Fräser Ø12\n\nZeit [ms];Fx [kN];Fy [kN]\n;;\n".to_owned()
            + &rows(|t, x, y| format!("{:.1};{};{};", t * 1e3, x / 1e3, y / 1e3).replace('.', ",")),
        "t (s)   Fx (lbf)   Fy (lbf)\n".to_owned()
            + &rows(|t, x, y| format!("  {t:e}   {:E}  {:E}", x / POUND, y / POUND)),
        "\"Time\",\"Fx\",\"Fy\"\n\"[s]\",\"[N]\",\"[N]\"\n".to_owned()
            + &rows(|t, x, y| format!("\"{t}\",\"{x}\",\"{y}\"\n").replace('.', ",")),
    ];
    for file in files {
        let windows: Vec<u8> = file.replace('\n', "\r\n").chars().map(|c| c as u8).collect();
        for bytes in [file.clone().into_bytes(), format!("\u{feff}{file}").into_bytes(), utf16(&file), windows] {
            let recording = assert_reads(bytes, &[]);
            assert_eq!(recording.channels[0].name, "Fx", "{file}");
            assert_eq!(codes(&recording), [""; 0], "{file}");
        }
    }
}

#[test]
fn a_workbook_gives_them_too_and_names_the_sheets_left_out() {
    assert_eq!(codes(&assert_reads(include_bytes!("../data/forces.xlsx"), &[])), ["more-sheets"]);
}

#[test]
fn volts_stay_volts_until_a_gain_is_given() {
    let raw = read_forces(labview().as_bytes(), &[]).unwrap();
    assert_eq!((&*raw.channels[0].unit, raw.channels[0].values[0], codes(&raw)), ("V", 0.125, vec!["needs-gain"]));
    assert_reads(labview(), &[("gain", 100.into())]);
    let headless = rows(|t, x, y| format!("{t:E}\t{:E}\t{:E}", x / 100.0, y / 50.0));
    assert_reads(headless, &[("gain", [100.0, 50.0][..].into())]);
}

#[test]
fn without_a_time_column_the_rate_is_asked_for() {
    let file = "Fx_N,Fy_N\n".to_owned() + &rows(|_, x, y| format!("{x},{y}"));
    let recording = read_forces(file.as_bytes(), &[]).unwrap();
    assert_eq!((recording.time.is_none(), codes(&recording)), (true, vec!["no-time"]));
    assert_reads(file, &[("sampleRate", "10 kHz".into())]);
}

#[test]
fn a_damaged_line_is_named_and_can_be_skipped() {
    for damage in ["0.00015,#VALUE!,2", "0.00015,2", "0.00015,1,2,3", "0.00005,1,2", "0.00015,NaN,2", "pause"] {
        let file = dynoware().replace("0.0002,", &format!("{damage}\n0.0002,"));
        let error = refusal(&file);
        assert_eq!((error.line, &*error.field), (Some(12), "skipBadLines"), "{damage}: {error}");
        assert_eq!(codes(&assert_reads(file, &[("skipBadLines", "true".into())])), ["lines-skipped"]);
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_a_question() {
    let file = "Fx [N];Fy [N]\n1,250;2,500\n1,375;2,125\n";
    assert_eq!((&*refusal(file).field, refusal(file).line), ("decimal", Some(2)));
    for (mark, first) in [(",", 1.25), (".", 1250.0)] {
        assert_eq!(read_forces(file.as_bytes(), &[("decimal", mark.into())]).unwrap().channels[0].values[0], first);
    }
    assert_eq!(refusal("1,25,3,5\n2,75,4,5\n").field, "decimal");
}

#[test]
fn only_a_clipped_channel_is_called_clipped() {
    let wave = |i: i32| 300.0 * (0.37 * f64::from(i)).sin();
    let file: String = (0..500).map(|i| format!("{i},{:.3},{:.3}\n", wave(i).min(200.0), wave(i))).collect();
    let recording = read_forces(format!("t (ms),Fx (N),Fy (N)\n{file}").as_bytes(), &[]).unwrap();
    assert_eq!(codes(&recording), ["clipped"]);
    assert!(recording.warnings[0].message.starts_with("Fx is clipped at 200"));
}

#[test]
fn other_files_are_refused_with_the_cause() {
    let long_line = "1,".repeat(40_000);
    for (file, cause) in [("", "empty"), ("Dear reader", "No rows"), ("PK\u{3}\u{4}", "ZIP"), (&long_line, "limit")] {
        assert!(refusal(file).message.contains(cause), "{}", refusal(file));
    }
}
