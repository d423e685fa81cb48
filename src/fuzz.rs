//! Feeds every parser, and the page, with damaged copies of good input. Nothing may panic or hang,
//! and whatever is accepted must be sound. CHIPLENS_FUZZ_SECONDS makes each test run that long.

use crate::chatter::modes::{Mode, receptance};
use crate::chatter::test_cuts::test_cuts;
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::{link, quantity::Units};
use crate::files::{archive, batch::Batch};
use crate::page::batch_report;
use crate::page::presets::PRESETS;
use crate::page::tests::{everything, opened};
use crate::shop::bundle::Bundle;
use crate::{FeedOptions, Setup, StockBlock, optimize_program, read_program, simulate_program};
use crate::{Frf, Result, Values, fit_modes, read_forces, read_frf, read_tools};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::time::{Duration, Instant};

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    ",", ";", "\t", " ", ".", "\"", "\n", "\r", "-", "−", "+", "e", "E308", "e-320", "0", "00", "1", "9999999999", "/", "/0",
    "NaN", "inf", "µm", "½", "in", "%", "%ff", "%00", "&", "=", "#", "?", "(", ")", "[", "]", "{", "}", ":", "null", "\\",
    "\0", "\u{feff}", "\u{a0}", "𝔽", "Time", "Cycle", "***End_of_Header***", "1e-9", "500", "2500",
    "X_Value", "Channels", "Multi", "kN", "sep=", "dt", "<", ">", "&amp;", "Ж", "İ",
    "G0", "G1", "G2", "G91", "G41", "G81", "M99", "M98 P7", "X", "Z-", "R", "F", "L",
];

fn mutated(random: &mut TestRng, seeds: &[&[u8]]) -> Vec<u8> {
    let mut below = |limit: usize| random.next_u32() as usize % limit;
    let mut bytes = seeds[below(seeds.len())].to_vec();
    for _ in 0..1 + below(4) {
        let from = below(bytes.len() + 1);
        let to = (from + [0, 0, 1, 1, 2, 4, 30, 1000][below(8)]).min(bytes.len());
        let other = seeds[below(seeds.len())];
        let start = below(other.len());
        let insert = match below(8) {
            0 => vec![below(256) as u8],
            1 => Vec::new(),
            2 => other[start..(start + below(60)).min(other.len())].to_vec(),
            3 | 4 => vec![b'0' + below(10) as u8],
            _ => TOKENS[below(TOKENS.len())].into(),
        };
        bytes.splice(from..to, insert);
    }
    bytes
}

/// `check` returns whether the input was accepted. Both answers must occur, or the seeds are stale.
fn fuzz(rounds: usize, seeds: &[&[u8]], check: fn(&[u8]) -> bool) {
    let seconds = std::env::var("CHIPLENS_FUZZ_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let (mut random, until) =
        (TestRng::deterministic_rng(RngAlgorithm::ChaCha), Instant::now() + Duration::from_secs(seconds));
    let mut counts = [0, 0];
    while counts[0] + counts[1] < rounds || Instant::now() < until {
        let input = mutated(&mut random, seeds);
        let accepted = std::panic::catch_unwind(|| check(&input));
        counts[usize::from(accepted.unwrap_or_else(|_| panic!("on {}", input.escape_ascii())))] += 1;
    }
    println!("{} refused, {} accepted", counts[0], counts[1]);
    assert!(counts[0] > 0 && counts[1] > 0);
}

#[test]
fn quantities() {
    let seeds = [
        "1 1/4 in",
        "12,7 mm",
        "8 000 rpm",
        "½\"",
        "-1.5e-3",
        "85;95;85;95",
        "[0.01, -0.01]",
        "1.234,5",
        "Climb",
        "10 %",
        "0,5xD",
        "D/2",
    ];
    fuzz(2000, &seeds.map(str::as_bytes), |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let stored: Vec<Values> = Key::all().filter_map(|key| Values::default().having(key, &*text).ok()).collect();
        stored.iter().for_each(|values| assert_eq!(Values::from_link(&values.to_link()).as_ref(), Ok(values)));
        stored.iter().any(|values| values.has(Key::Fz))
    });
}

fn links() -> Vec<&'static [u8]> {
    let more = [
        "https://host/x.html?v=1&view=compare&models=li-published;poka-m0&tooth=2&sweep=tir&sweepSteps=2#top",
        "targetChip=0.05&maxPower=2&maxTorque=9&baseRpm=1500&stickout=40&maxDeflection=0.02&pin=diameter%3D8%26teeth%3D2",
        "ktc=800&kte=20&materialName=A+b&runout=0.01;0;-0.01;0&edgeRadius=0.01&rake=-12&kappa=95",
        "diameter=10&teeth=2&rpm=9000&fz=0.1&ap=2&ae=slot&ramp=3&corner=1&fluteLength=1&targetScallop=0.01&maxPower=2&material=mdf",
        "view=chatter&diameter=10&teeth=2&rpm=9000&fz=0.1&ap=1&ae=3&material=7075&xFrequency=900;1500&xDamping=2;3&xStiffness=5;9&lobesTo=20000",
        "view=chatter&chatterOf=turning&material=1045&spindleClass=light&testCuts=1000,1,chatter,200",
        "diameter=0.1&kappa=60&teeth=1&rpm=9000&fz=0.1&ap=1&stepover=0.5&tir=0.02&arc=5&targetScallop=0.01&stickout=9&ktc=700",
    ];
    PRESETS.iter().map(|preset| preset.link).chain(more).map(str::as_bytes).collect()
}

#[test]
fn links_keep_what_they_could_read() {
    fuzz(5000, &links(), |bytes| {
        let (values, damage) = link::read_leniently(&String::from_utf8_lossy(bytes));
        assert_eq!(Values::from_link(&values.to_link()), Ok(values));
        damage.is_empty()
    });
}

#[test]
fn pages() {
    fuzz(100, &links(), |bytes| {
        let link = String::from_utf8_lossy(bytes);
        let mut session = opened(&link);
        assert!(link.contains("NaN") || !everything(&mut session).contains("NaN"));
        !session.page().stale
    });
}

#[test]
fn recordings() {
    let turns: String = (0..120).map(|i| format!("{i};{};{},5\n", (i % 15) * (i % 15), 40 - i % 30)).collect();
    let seeds = [
        "DynoWare,Version 2.5\nSampling rate [Hz]:,10000\nCycle No:,1\nTime,Fx,Fy\ns,N,N\n0,1.5,-2\n0.1,2.5,3\n0.2,0,4\n",
        "Decimal_Separator\t,\n***End_of_Header***\nY_Unit_Label\tVolts\nDelta_X\t0,1\nX_Value\tFx\tComment\n0,0\t1,5\n0,1\t2,5\n",
        "Time,Fx,Fy\n0,000120,0,0,000762939\n0,000140,1,25,0\n0,000160,-2,5,3,75\n",
        "-1.0E-3\t2.5E-1\t3E0\n0.0E0\t1.5E-1\t2E0\n1.0E-3\t1E-1\t1E0\n",
        "# Sample rate: 2 kHz\nTime;Fx (Filtered) [kN];Ax;Note\nms;;g\n0;1,5;2;pass 2\n0,5;2,5;3\nTime;Fx\n1;0;4\n",
        &format!("t [ms];Fx [N];Fy [kN]\n{turns}"),
    ];
    fuzz(2000, &seeds.map(str::as_bytes), is_sound_recording);
}

fn is_sound_recording(bytes: &[u8]) -> bool {
    let Ok(recording) = read_forces(bytes, &[]).or_else(|_| read_forces(bytes, &[("skipBadLines", "true".into())]))
    else {
        return false;
    };
    let columns = || recording.channels.iter().map(|channel| &channel.values).chain(&recording.time);
    let rows = recording.channels[0].values.len();
    assert!(columns().all(|column| column.len() == rows && column.iter().all(|value| value.is_finite())));
    assert!(recording.time.iter().all(|time| time.is_sorted()));
    calibrates("diameter=10&teeth=2&rpm=2000&ap=2&ae=10", &[("fz0.05", bytes), ("fz0.1", bytes)])
}

/// Takes the Calibrate view through all its steps. False if it refuses one of the files.
fn calibrates(link: &str, files: &[(&str, &[u8])]) -> bool {
    let mut view = View::Calibrate.in_worker().unwrap();
    let are_read = files.iter().all(|(name, bytes)| {
        view.start_file(name, bytes.len(), &[("skipBadLines", "true".into())]).unwrap();
        view.read_piece(bytes).and_then(|()| view.finish_file()).is_ok()
    });
    while view.step(link).is_some() {}
    view.shown();
    are_read
}

#[test]
fn labview_files() {
    let file = |x_columns: &str, names: &str, rows: &str| {
        let segment = |start: &str, unit: &str| {
            format!(
                "Channels\t2\nSamples\t2\t2\nTime\t10:00:0{start}\nY_Unit_Label\t{unit}\tV\nX_Dimension\tTime\tTime\n\
                 X0\t{start}\t{start}\nDelta_X\t0.5\t0.5\n***End_of_Header***\n{names}\tComment\n{rows}"
            )
        };
        let header = format!(
            "LabVIEW Measurement\nSeparator\tTab\nDecimal_Separator\t.\nX_Columns\t{x_columns}\n***End_of_Header***\n"
        );
        header + &segment("0.0", "N") + &segment("1.0", "kN")
    };
    let one = file("One", "X_Value\tFx\tFy", "0.0\t1.5\t2.5\tpass 2\n0.5\t3.5\t-4.5\n");
    let seeds = [
        &file("No", "X_Value\tFx\tFy", "\t1.5\t2.5\n\t3.5\t-4.5\n"),
        &file("Multi", "X_Value\tFx\tX_Value\tFy", "0.0\t1.5\t0.0\t2.5\n0.5\t3.5\t0.5\t-4.5\n"),
        &one.replace(['\t', '.'], ","),
        &one,
    ];
    fuzz(3000, &seeds.map(|seed| seed.as_bytes()), is_sound_recording);
}

/// A damaged archive fails its checksum, so the parts are damaged before they are packed.
#[test]
fn workbooks() {
    let parts = |book: &[u8]| {
        let allowance = archive::Allowance::new(usize::MAX);
        let is_read = |file: &&archive::Packed| file.path.starts_with("xl/") && !file.path.contains("theme");
        let part = |file: &archive::Packed| {
            [b"\x01", file.path.as_bytes(), b"\x02", &file.unpack(&allowance).unwrap()].concat()
        };
        archive::with_files(book, |files| Ok(files.iter().filter(is_read).flat_map(part).collect::<Vec<u8>>())).unwrap()
    };
    let seeds = [parts(include_bytes!("../tests/data/cuts.xlsx")), parts(include_bytes!("../tests/data/forces.xlsx"))];
    fuzz(1000, &seeds.each_ref().map(Vec::as_slice), |bytes| {
        let files = bytes.split(|byte| *byte == 1).filter_map(|part| {
            let end = part.iter().position(|byte| *byte == 2)?;
            Some((
                str::from_utf8(&part[..end])
                    .ok()
                    .filter(|path| path.len() < 200 && path.ends_with("ls") | path.ends_with("ml"))?,
                &part[end + 1..],
            ))
        });
        let book = archive::zipped(&files.collect::<Vec<_>>());
        is_sound_table(&book) | is_sound_recording(&book) | is_sound_library(&book)
    });
}

#[test]
fn tables() {
    let seeds: [&[u8]; 4] = [
        b"name,diameter,teeth,rpm,fz,ap,ae,pitch\n\"a, b\nc\",12,2,4000,0.08,12,3,170;190\nd,1/2in,3,9000,0.003in,5,6,\n",
        b"Cuts\n\nDiameter (in);Teeth;vc;feed;ap;ae;material\n0,5;4;100;800;2;3;4140\n",
        b"sep=;\r\nTool;Dia_mm;Flutes;RPM;Feed (mm/rev);DOC;WOC\r\n\xd7\xe5\xf0\xed\xee;12,5;4;4.000;0,2;2;3\r\n",
        b"fz\tFx\tFy\tFz\n0.05\t-50\t100\t20\n0.1\t-70\t160\t-30\n0.15\t-90\t220\t40\n",
    ];
    fuzz(2000, &seeds, |bytes| {
        let means = link::pair(Key::Means, &String::from_utf8_lossy(bytes));
        calibrates(&format!("diameter=10&teeth=2&rpm=2000&fz=0.1&ap=2&ae=10{means}"), &[]);
        is_sound_table(bytes)
    });
}

fn is_sound_table(bytes: &[u8]) -> bool {
    let Ok(mut batch) = Batch::read(bytes, None) else { return false };
    while batch.step() {}
    assert!(batch.outcomes.iter().all(|row| row.error.is_empty() == row.numbers[0].is_some_and(f64::is_finite)));
    batch_report::blocks(&batch, Units::Inch);
    !batch.csv("", true).is_empty()
}

fn is_sound_library(bytes: &[u8]) -> bool {
    let tools = read_tools(bytes).map(|library| library.tools);
    assert!(tools.iter().flatten().all(|tool| tool.diameter > 0.0 && tool.corner >= 0.0));
    tools.is_ok()
}

#[test]
fn tool_libraries_and_saved_cuts() {
    const TOOLS: &[u8] = include_bytes!("../tests/data/fusion-library.tools");
    let seeds: [&[u8]; 9] = [
        include_bytes!("../tests/data/fusion-library.json"),
        include_bytes!("../tests/data/shop-library.json"),
        include_bytes!("../tests/data/library-v3.json"),
        TOOLS,
        &archive::zipped(&[("a.tools", TOOLS), ("b.json", b"{}")]),
        include_bytes!("../tests/data/library-v1.json"),
        br#"{"name":"a","shape":"torus.fcstd","parameter":{"Diameter":"3,17 mm","FlatRadius":"1","Flutes":"2"}}"#,
        b"name,type,diameter,cornerradius,angle,numflutes,metric,feedrate,rpm\n\"a, b\",end,0.25,0,0,3,0,30,18000\n",
        b"Type (tool_type);D (tool_diameter);Unit (tool_unit);n (tool_spindleSpeed)\nball end mill;0,5;inches;9.000\n",
    ];
    fuzz(5000, &seeds, |bytes| is_sound_library(bytes) || Bundle::read(bytes).is_ok());
}

/// One mode, as rows of a frequency and its two parts in m/N.
fn response_rows(row: impl Fn(f64, f64, f64) -> String) -> String {
    let mode = Mode::from_shown([600.0, 4.0, 5.0]);
    let at = |line: u32| (f64::from(25 * line), receptance(&[mode], f64::from(25 * line)) / 1000.0);
    (1..=48).map(at).map(|(frequency, value)| row(frequency, value.re, value.im)).collect()
}

#[test]
fn tap_tests() {
    let plain = |between: &str| {
        response_rows(|at, real, imaginary| format!("{at}{between}{real:.4e}{between}{imaginary:.4e}\n"))
    };
    let uff = |opening: &str, data: &[u8]| {
        let axes = [18, 8, 13, 0].map(|code| format!("{code:10}    0    0    0 NONE                 NONE\n")).concat();
        let head = format!(
            "    -1\n   164\n         1SI\n  1.0D+00  1.0D+00  1.0D+00\n  2.7D+02\n    -1\n    -1\n{opening}\nTip\nNONE\nNONE\nNONE\nNONE\n    \
             4         1    1         0 NONE               1   1 NONE               1   1\n         \
             5        48         1  2.50000E+01  2.50000E+01  0.00000E+00\n{axes}"
        );
        [head.as_bytes(), data, b"\n    -1\n"].concat()
    };
    let numbers = response_rows(|at, real, imaginary| {
        format!("{real:13.5E}{imaginary:13.5E}{}", if at % 75.0 == 0.0 { "\n" } else { "" })
    });
    let binary =
        Vec::from_iter(numbers.split_whitespace().flat_map(|number| number.parse::<f32>().unwrap().to_le_bytes()));
    let hit = |step: u32| {
        let ringing = f64::from(step.saturating_sub(20));
        format!(
            "{} {} {:.4}\n",
            f64::from(step) / 1e4,
            u32::from(step == 20) * 90,
            (-0.03 * ringing).exp() * (0.4 * ringing).sin()
        )
    };
    let seeds = [
        plain(" ").into_bytes(),
        format!("Frequency (Hz);Real (m/N);Imag (m/N)\n{}", plain(";").replace('.', ",")).into_bytes(),
        format!("X axis unit\tHz\nY axis unit\tg/N\nReference point direction sign\t-\n{}", plain("\t")).into_bytes(),
        uff("    58", numbers.as_bytes()),
        uff("    58b     1     2          11         384", &binary),
        (0..256).map(hit).collect::<String>().into_bytes(),
    ];
    fn read(bytes: &[u8]) -> Result<Frf> {
        read_frf(bytes, &[]).or_else(|_| read_frf(bytes, &[("unit", "m/N".into())]))
    }
    seeds.iter().for_each(|seed| assert!(!read(seed).unwrap().curves.is_empty()));
    fuzz(1500, &seeds.each_ref().map(Vec::as_slice), |bytes| {
        let Ok(frf) = read(bytes) else { return false };
        for curve in &frf.curves {
            assert!(
                curve.frequency.is_sorted() && curve.real.iter().chain(&*curve.imaginary).all(|part| part.is_finite())
            );
            let fitted = fit_modes(curve, None, None).map(|fit| [fit.frequency, fit.damping, fit.stiffness].concat());
            assert!(fitted.iter().flatten().all(|value| *value > 0.0 && value.is_finite()));
            crate::plot::svg::figure(&crate::plot::response::figure("tap", curve, None, None), None);
        }
        true
    });
}

#[test]
fn lists_of_test_cuts() {
    let seeds = [
        "rpm,ap,outcome,chatter (Hz)\n5000,0.25,stable,\n5200,1,chatter,775\n",
        "Speed;Depth (in)\n8 000;0,1;ok;;1/4\n9000 3mm bad",
    ];
    fuzz(3000, &seeds.map(str::as_bytes), |bytes| {
        let cuts =
            Values::default().with("testCuts", &*String::from_utf8_lossy(bytes)).and_then(|values| test_cuts(&values));
        assert!(
            cuts.iter().flatten().all(|cut| cut.rpm > 0.0 && cut.ap > 0.0 && (cut.chatter || cut.frequency.is_none()))
        );
        cuts.is_ok()
    });
}

const PROGRAMS: [&str; 4] = [
    "%\nO1 (T1 D=6. CR=1. - bull)\n(stockMin:0,0,-9)\n(stockMax:40,30,0)\nG21 G90 T1 M6\nS9000 M3\nG0 X5. Y5. Z2.\nG1 Z-1. F300.\nX30. F900.\n\
     G3 Y15. R5.\nG18 G2 X26. I-2.\nG17 G2 I-3. Z-2. P2\n/G1 X9.\nG0 Z5.\nG28 G91 Z0\nM30\n%",
    "G20 S5000 M3\n#1=.1\n#<d>=[#1*2+SIN[30]]\nG0 X0 Y0 Z.2\nG99 G83 Z-#1 R.1 Q.04 F9\nX#<d> L2\nG80\nG1 Z-.05\nM98 P7 L3\nM2\nO7\nG91 X.2 Y.1\nG90 M99",
    "g21 m3 s8000 (3 mm drill)\ng10 l2 p1 x0 y0 z0\ng0x-9y0z-1\ng41d1g1x0f500\nx20\ng3x30y10j10\ng1y20\nx0\ng40x-9\ng92x0\ng55g0x1y1z1\ng95g1z-1f.1",
    "G71 T2 M6 ; 1/4\" 2 FLUTE BALL E.M.\nM4 S7000\nG90.1 G0 X=3 Y3 Z0\nG93 G3 X9 Y9 I3 J9 Z-2 F6\nG94 G1 X20 F400\nG4 P1\nG53 G0 Z0\nG84 Z-3 R1",
];

#[test]
fn programs() {
    fuzz(5000, &PROGRAMS.map(str::as_bytes), |bytes| {
        let lines = bytes.iter().filter(|byte| b"\r\n".contains(byte)).count() + 1;
        let read = read_program(bytes, &Setup::default());
        assert!(read.as_ref().err().and_then(|error| error.line).is_none_or(|line| (1..=lines).contains(&line)));
        for one in read.iter().flat_map(|program| &program.moves) {
            assert!((1..=lines).contains(&(one.line as usize)) && (one.length + one.feed + one.rpm).is_finite());
        }
        read.is_ok()
    });
}

#[test]
fn programs_are_simulated_and_rewritten() {
    fuzz(150, &PROGRAMS.map(str::as_bytes), |bytes| {
        let stock = Some(StockBlock { min: [0.0, 0.0, -9.0], max: [40.0, 30.0, 0.0] });
        let setup =
            Setup { stock, cut: Values::from_link("diameter=6&teeth=2&material=6061").unwrap(), ..Setup::default() };
        let Ok(simulated) = simulate_program(bytes, &setup) else { return false };
        for one in &simulated.moves {
            assert!(
                [one.volume, one.h_max, one.peak_force.unwrap_or(0.0)]
                    .iter()
                    .all(|figure| (0.0..f64::INFINITY).contains(figure)),
                "{one:?}"
            );
        }
        // It reads what it wrote, and refuses a file whose path is not the same.
        optimize_program(bytes, &setup, &FeedOptions { split: true, ..FeedOptions::default() }).unwrap();
        true
    });
}
