//! What the headings of a plain recording say, and the warnings about its numbers.

use crate::support::{assert_near, codes};
use chiplens::{Recording, read_forces};

fn read(file: &str) -> Recording {
    read_forces(file.as_bytes(), &[]).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn brackets_hold_a_unit_or_a_remark() {
    for (heading, name, unit, value, warnings) in [
        ("Fx (Filtered)", "Fx", "N", 2.5, &["unit-assumed"][..]),
        ("Fx (LP 500 Hz)", "Fx", "N", 2.5, &["unit-assumed"]),
        ("Fx (min)", "Fx", "N", 2.5, &["unit-assumed"]),
        ("Fx (Filtered) [kN]", "Fx", "N", 2500.0, &[]),
        ("Fx [kN] (raw)", "Fx", "N", 2500.0, &[]),
        ("Fx (filtered kN)", "Fx", "N", 2500.0, &[]),
        ("Fx (mN)", "Fx", "N", 0.0025, &[]),
        ("Fx_daN", "Fx", "N", 25.0, &[]),
        ("Fx (10 N)", "Fx", "10 N", 2.5, &[]),
        ("Fx (counts)", "Fx", "counts", 2.5, &[]),
        ("T [Nm]", "T", "Nm", 2.5, &[]),
        ("feed", "feed", "", 2.5, &["needs-gain"]),
    ] {
        let recording = read(&format!("Time (s),{heading}\n0,2.5\n0.001,1.5\n0.002,3.5\n"));
        let channel = &recording.channels[0];
        assert_eq!((&*channel.name, &*channel.unit, channel.values[0]), (name, unit, value), "{heading}");
        assert_eq!(codes(&recording.warnings), warnings, "{heading}");
    }
    let both = read("t (s),Fx (raw),Fx (filtered)\n0,2.5,2\n0.001,1.5,2\n");
    assert_eq!([&both.channels[0].name, &both.channels[1].name], ["Fx (raw)", "Fx (filtered)"]);
}

#[test]
fn a_row_of_units_may_hold_units_of_anything() {
    for units in [["N", "g", "g", "g"], ["N", "m/s²", "°C", "A"], ["N", "foo", "bar", "baz"]] {
        let recording =
            read(&format!("Time,Hit,Ax,Ay,Az\ns,{}\n0,1.5,0.1,0.2,0.3\n0.001,2.5,0.2,0.1,0.4\n", units.join(",")));
        let found: Vec<_> = recording.channels.iter().map(|channel| (&*channel.name, &*channel.unit)).collect();
        assert_eq!(found, ["Hit", "Ax", "Ay", "Az"].into_iter().zip(units).collect::<Vec<_>>());
    }
}

#[test]
fn a_declared_rate_gives_the_time_and_its_unit() {
    for line in
        ["Sample Rate: 2 kHz", "# fs = 2000", "Sampling frequency (Hz);2000;2000", "dt=0.5 ms", "Abtastrate [1/s];2000"]
    {
        for table in
            ["Fx [N];Fy [N]\n1.5;2\n3;1\n2;4\n", "Time;Fx [N]\n0;1.5\n0.5;3\n1;2\n", "t;Fx [N]\n0;1.5\n1;3\n2;2\n"]
        {
            let recording = read(&format!("{line}\n{table}"));
            assert_eq!(codes(&recording.warnings), [""; 0], "{line}\n{table}");
            assert_near(recording.time.unwrap()[2], 0.001, 1e-12);
        }
    }
}

#[test]
fn an_angle_is_no_time_and_two_clocks_must_agree() {
    assert!(read("Angle,Fx [N]\n0,1.5\n1,3\n2,2\n3,4\n").time.is_none());
    let file =
        |last: f64| format!("Time [s],Fx [N],Time [s],Fy [N]\n0,1,0,2\n0.1,3,{},1\n0.2,2,{last},4\n", last / 2.0);
    assert_eq!(read(&file(0.2)).channels.len(), 2);
    assert!(read_forces(file(0.4).as_bytes(), &[]).unwrap_err().message.contains("different rates"));
}

#[test]
fn numbers_in_a_comment_do_not_change_the_separator() {
    for (separator, first_line) in [("\t", ""), (";", ""), (", ", ""), ("|", "sep=|\n")] {
        let rows: String =
            (0..30).map(|i| format!("{i}.5~{}.25~{}\n", i % 7, if i % 9 == 0 { "pass 2 of 3" } else { "" })).collect();
        let recording = read(&format!("{first_line}t [ms]~Fx [N]~Comment\n{rows}").replace('~', separator));
        assert_eq!((recording.channels.len(), recording.channels[0].values.len()), (1, 30), "{separator}");
    }
}

#[test]
fn a_repeated_header_is_passed_over_and_another_is_refused() {
    let file = |second: &str| format!("Time,Fx\ns,N\n0,1.5\n1,2.5\n2,0.5\nTime,Fx\n{second}\n3,0.5\n4,1.5\n");
    assert_eq!(read(&file("s,N")).channels[0].values.len(), 5);
    for second in ["s,kN", "Sample rate: 5 Hz"] {
        let error = read_forces(file(second).as_bytes(), &[("skipBadLines", "true".into())]).unwrap_err();
        assert_eq!((&*error.field, error.line), ("file", Some(7)));
    }
}

#[test]
fn skipping_is_not_offered_for_most_of_a_file() {
    // One wild time puts every later row in the past.
    let file: String = (0..100).map(|i| format!("{},1.5\n", if i == 10 { 9999 } else { i })).collect();
    for options in [&[][..], &[("skipBadLines", "true".into())]] {
        let error = read_forces(format!("t [s],Fx [N]\n{file}").as_bytes(), options).unwrap_err();
        assert!(error.field == "file" && error.message.contains("89 of the 100 lines"), "{error}");
    }
}

#[test]
fn coarse_steps_are_not_clipping() {
    let warnings = |step: f64, amplitude: f64, limit: f64| {
        let force = |i: i32| ((amplitude * (0.0251 * f64::from(i)).sin()).min(limit) / step).round() * step;
        let rows: String = (0..2000).map(|i| format!("{i},{}\n", force(i))).collect();
        read(&format!("t (ms),Fx (N)\n{rows}")).warnings
    };
    for step in [0.01, 2.44, 10.0, 31.25] {
        for amplitude in [40.0, 100.0, 672.0, 687.0, 703.0] {
            assert_eq!(codes(&warnings(step, amplitude, 1e9)), [""; 0], "{step} {amplitude}");
        }
        assert_eq!(codes(&warnings(step, 700.0, 500.0)), ["clipped"], "{step}");
    }
}

#[test]
fn rounded_times_are_not_missing_samples() {
    let warnings = |rate: f64, missing: std::ops::Range<u32>, written: fn(f64) -> String| {
        let samples = (0..(1.5 * rate) as u32).filter(|i| !missing.contains(i));
        let rows: String = samples.map(|i| format!("{},{}\n", written(9.0 + f64::from(i) / rate), i % 7)).collect();
        read(&format!("t (s),Fx (N)\n{rows}")).warnings
    };
    let six_digits = |time| format!("{time:.5e}");
    for rate in [6000.0, 9000.0, 9900.0, 10_000.0, 12_800.0, 25_600.0] {
        for written in [six_digits, |time| format!("{time:.4}")] {
            assert_eq!(codes(&warnings(rate, 0..0, written)), [""; 0], "{rate}");
            assert_eq!(codes(&warnings(rate, 8000..8010, written)), ["time-gap"], "{rate}");
        }
    }
    for rate in [1000.0, 2000.0, 9000.0, 10_000.0] {
        assert_eq!(codes(&warnings(rate, 703..704, six_digits)), ["time-gap"], "{rate}");
    }
}

#[test]
fn a_channel_keeps_its_name_in_a_code_page() {
    let file = b"t [s];\xd1\xe8\xeb\xe0 \xf0\xe5\xe7\xe0\xed\xe8\xff [\xea\xcd]\n0;1,5\n1;2,5\n";
    for options in [&[][..], &[("encoding", "windows-1251".into())]] {
        let channel = &read_forces(file, options).unwrap().channels[0];
        assert_eq!((&*channel.name, channel.values[0]), ("Сила резания", 1500.0));
    }
    assert_eq!(read_forces(file, &[("encoding", "klingon".into())]).unwrap_err().field, "encoding");
}
