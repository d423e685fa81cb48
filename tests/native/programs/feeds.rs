//! Rewritten programs. `assert_rules` reads the text by itself, without the project's reader of words.

use super::*;
use crate::support::*;
use chiplens::{BetterFeeds, FeedOptions, MoveKind, ToolKind, Verdict, optimize_program};
use proptest::prelude::*;

pub(super) fn options(chip: f64, factor: f64, split: bool) -> FeedOptions {
    let mut options = FeedOptions::default();
    (options.target_chip, options.max_factor, options.split) = (Some(chip), Some(factor), split);
    options
}

#[track_caller]
fn rewritten(lines: &str, cut: &str, options: FeedOptions) -> Vec<String> {
    let better = optimize_program(&text(lines), &plate(cut), &options).unwrap();
    String::from_utf8(better.bytes).unwrap().lines().skip(1).map(str::to_owned).collect()
}

/// A line without its F word and the space before that, and the word's number.
fn without_feed(line: &[u8]) -> (Vec<u8>, Option<&[u8]>) {
    let mut depth = 0;
    let is_feed = |byte: &u8| {
        depth += i32::from(*byte == b'(') - i32::from(*byte == b')') + 1000 * i32::from(*byte == b';');
        depth == 0 && byte.eq_ignore_ascii_case(&b'f')
    };
    let Some(at) = line.iter().position(is_feed) else { return (line.into(), None) };
    let end = at + 1 + line[at + 1..].iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
    ([line[..at].strip_suffix(b" ").unwrap_or(&line[..at]), &line[end..]].concat(), Some(&line[at + 1..end]))
}

/// The same path, only the differences that the rules allow, and the wanted chip wherever the feed was free.
pub(super) fn assert_rules(old: &[u8], better: &BetterFeeds, setup: &Setup, options: &FeedOptions) {
    // For each new line, the old one; an added line belongs to the next.
    let (mut origins, mut old_lines) =
        (vec![(0, false)], old.split_inclusive(|byte| *byte == b'\n').zip(1..).peekable());
    for line in better.bytes.split_inclusive(|byte| *byte == b'\n') {
        let (own, number) = *old_lines.peek().unwrap();
        let ((rest, feed), (old_rest, old_feed)) = (without_feed(line), without_feed(own));
        let is_added = rest != old_rest;
        assert!(
            !is_added || options.split && line[..2].eq_ignore_ascii_case(b"G1"),
            "line {number}: {}",
            line.escape_ascii()
        );
        if !is_added {
            assert!(
                old_feed.is_none_or(|old| feed.is_some_and(|new| new.contains(&b'.') == old.contains(&b'.'))),
                "line {number}"
            );
            assert_eq!(line != own || origins.last().unwrap().1, better.changed_lines.contains(&number));
            old_lines.next();
        }
        origins.push((number, is_added));
    }
    assert!(old_lines.next().is_none());

    let (before, after) = (read_program(old, setup).unwrap(), read_program(&better.bytes, setup).unwrap());
    let (loads, mut old_moves) = (simulate_program(&better.bytes, setup).unwrap(), before.moves.iter().peekable());
    assert_within(feed_length(&after), feed_length(&before), 1e-6);
    assert_near(loads.seconds, better.seconds_after, 1e-9);
    for (new, load) in after.moves.iter().zip(&loads.moves) {
        let ((line, is_added), old) = (origins[new.line as usize], *old_moves.peek().unwrap());
        assert_eq!((line, new.kind, new.tool, new.rpm), (old.line, old.kind, old.tool, old.rpm));
        assert!(new.feed <= old.feed * options.max_factor.unwrap() * (1.0 + 1e-9), "line {line}");
        if !is_added {
            assert_eq!(new.to, old_moves.next().unwrap().to);
        }
        if load.h_max > 1.03 * options.target_chip.unwrap() {
            let makes_holes = |kind| matches!(kind, ToolKind::Drill | ToolKind::Reamer | ToolKind::Tap);
            let is_drill = after.tools.iter().any(|tool| tool.number == new.tool && makes_holes(tool.kind));
            let is_told = codes(&better.warnings)
                .iter()
                .any(|code| *code == "chip-not-held" || is_drill && *code == "feeds-left");
            assert!(new.feed == old.feed && is_told, "line {line}: {}", load.h_max);
        }
    }
}

/// One stroke of a generated program.
#[derive(Clone, Debug)]
enum Stroke {
    Line(f64, f64),
    Arc(f64, f64, bool),
    Plunge(f64),
    Hop(f64, f64),
    Feed(u32),
    Text(&'static str),
}

fn strokes() -> impl Strategy<Value = Stroke> {
    let place = || (-15.0..115.0, -15.0..75.0);
    let texts = [
        "(F999 in a comment)",
        "",
        "M8",
        "M98 P1",
        "G91 G1 X3. Y1.|G90",
        "/G1 Y30. F333.",
        "/G1 X30.",
        "G1 X20. F#1",
        "G1 Z4.|G98 G81 Z-6. R2.|G80",
        "G95 G1 Y10. F0.1|G94 F700.",
        "G28 G91 Z0|G90 G0 Z4.",
        "G93 G1 X70. Y5. F20.|G94 F800.",
        "G4 P1",
        "G0 Z4. F450.",
    ];
    prop_oneof![
        6 => place().prop_map(|(x, y)| Stroke::Line(x, y)),
        2 => (-12.0..12.0, 1.0..12.0, any::<bool>()).prop_map(|(i, j, way)| Stroke::Arc(i, j, way)),
        2 => (-6.0..-0.5).prop_map(Stroke::Plunge),
        1 => place().prop_map(|(x, y)| Stroke::Hop(x, y)),
        1 => (300..3000_u32).prop_map(Stroke::Feed),
        3 => prop::sample::select(texts.to_vec()).prop_map(Stroke::Text),
    ]
}

/// The style's bits choose packed words, lower case, CRLF, and feeds without a point.
fn written(strokes: &[Stroke], style: u8) -> Vec<u8> {
    let point = if style & 8 == 0 { "." } else { "" };
    let line = |stroke: &Stroke| match *stroke {
        Stroke::Line(x, y) => format!("N7 G1 X{x:.3} Y{y:.3} (to a corner)"),
        Stroke::Arc(i, j, is_clockwise) => format!("G{} I{i:.3} J{j:.3}", if is_clockwise { 2 } else { 3 }),
        Stroke::Plunge(z) => format!("G1 Z{z:.2} ; down"),
        Stroke::Hop(x, y) => format!("G0 Z4.|X{x:.3} Y{y:.3}"),
        Stroke::Feed(feed) => format!("F{feed}{point}"),
        Stroke::Text(text) => text.into(),
    };
    let lines: Vec<String> = strokes.iter().map(line).collect();
    let text = format!(
        "G21 G90 S8000 M3|#1=500|G0 X-10. Y30. Z-2.|G1 X5. F1200{point}|{}|M30|O1|G91 G1 X4. Y2.|G90 M99",
        lines.join("|")
    );
    let text = if style & 1 == 0 { text } else { text.replace(' ', "") };
    let text = if style & 2 == 0 { text } else { text.to_lowercase() };
    [b"(Fr\xe4ser)\n", text.replace('|', if style & 4 == 0 { "\n" } else { "\r\n" }).as_bytes()].concat()
}

#[test]
fn generated_programs_keep_their_path_and_the_rules() {
    let changed = std::cell::Cell::new(0);
    let inputs = (
        prop::collection::vec(strokes(), 3..25),
        0..16_u8,
        0.02..0.1,
        1.0..3.0,
        any::<bool>(),
        prop::sample::select(vec![0, 1, 5]),
    );
    for_all(50, inputs, |(strokes, style, chip, factor, split, corner)| {
        let (old, mut setup, options) =
            (written(&strokes, style), plate(&format!("{ON_MACHINE}&corner={corner}")), options(chip, factor, split));
        let better = optimize_program(&old, &setup, &options).unwrap();
        assert_rules(&old, &better, &setup, &options);
        changed.set(changed.get() + better.changed_lines.len());
        // With the switch either way, what is not to be changed has its own feed.
        for block_delete in [false, true] {
            setup.block_delete = block_delete;
            let fixed = |bytes: &[u8]| {
                let (lines, moves) = (
                    bytes.split(|byte| *byte == b'\n').collect::<Vec<_>>(),
                    read_program(bytes, &setup).unwrap().moves,
                );
                let has = |line: u32, word: &[u8]| {
                    lines[line as usize - 1].windows(word.len()).any(|own| own.eq_ignore_ascii_case(word))
                };
                let is_fixed = |line: u32| {
                    [&b"/"[..], b"#", b"g81"].iter().any(|word| has(line, word)) || line as usize == lines.len() - 1
                };
                moves
                    .iter()
                    .filter(|one| one.kind != MoveKind::Rapid && is_fixed(one.line))
                    .map(|one| one.feed)
                    .collect::<Vec<_>>()
            };
            assert_eq!(fixed(&better.bytes), fixed(&old));
        }
    });
    assert!(changed.get() > 100);
}

#[test]
fn a_steady_cut_gets_the_wanted_chip_whether_that_is_faster_or_slower() {
    for (y, chip) in [(-4.5, 0.05), (-4.0, 0.01), (30.0, 0.03), (30.0, 0.07)] {
        let (old, setup) = (text(&format!("G0 X-10 Y{y} Z-3|G1 X110 F1200.")), plate(ON_MACHINE));
        let mut options = options(chip, 3.0, false);
        options.margin = Some(0.0);
        let better = optimize_program(&old, &setup, &options).unwrap();
        assert_within(thickest(&simulate_program(&better.bytes, &setup).unwrap()), chip, 0.03);
    }
}

#[test]
fn the_modal_feed_is_put_back_and_plunges_and_retracts_keep_theirs() {
    let lines = rewritten("G0 X-10 Y30 Z2|F600.|G1 X50 (air)|Z-2|X80|Z2|x20", ON_MACHINE, options(0.025, 2.0, false));
    assert_eq!(lines, ["G0 X-10 Y30 Z2", "F600.", "G1 X50 F1200. (air)", "Z-2 F600.", "X80", "Z2", "x20 f1200."]);
}

#[test]
fn a_split_move_is_slow_before_it_meets_the_stock() {
    // The first pass shows that there is air up to the block.
    let cleared = "G0 X-100. Y30. Z-2.|G1 X-5. F600.|G0 X-100.";
    let lines = rewritten(&format!("{cleared}|G1 X50."), ON_MACHINE, options(0.025, 3.0, true));
    let x: f64 = lines[3].strip_prefix("G1 X").unwrap().strip_suffix(" F1800.").unwrap().parse().unwrap();
    assert!((-10.0..-7.0).contains(&x) && lines[4] == "G1 X50. F600.", "{lines:?}");
    for unsplit in ["G91|G1 X150. F600.", "G41 D1 G1 X-90. F600.|X50."] {
        assert_eq!(rewritten(&format!("{cleared}|{unsplit}"), ON_MACHINE, options(0.025, 3.0, true)).len(), 5);
    }
}

#[test]
fn limits_hold_the_feed_back_and_one_that_no_feed_keeps_is_told() {
    let old = text("G0 X-60 Y30 Z-5|G1 X-10 F1200.|X50");
    for (limit, is_slower) in [("maxPower=0.9", true), ("maxFeed=1000", true), ("maxPower=2&maxFeed=1500", false)] {
        let setup = plate(&format!("{TOOL}&{limit}"));
        let better = optimize_program(&old, &setup, &options(0.1, 2.0, false)).unwrap();
        let verdicts = [&old, &better.bytes].map(|bytes| simulate_program(bytes, &setup).unwrap().verdict);
        assert!(
            verdicts[1] <= verdicts[0].min(Verdict::Caution) && (verdicts[0] == Verdict::Over) == is_slower,
            "{limit}: {verdicts:?} {:?}",
            better.warnings
        );
        assert_eq!(read_program(&better.bytes, &setup).unwrap().moves[2].feed < 1200.0, is_slower);
    }
    let weak = optimize_program(&old, &plate(&format!("{TOOL}&maxPower=0.01")), &options(0.1, 2.0, false)).unwrap();
    assert!(
        weak.warnings.iter().any(|warning| warning.code == "limit-not-kept" && warning.message.starts_with("Line 4"))
    );
}

#[test]
fn nothing_is_raised_beside_a_proposed_stock() {
    let mut setup = plate(ON_MACHINE);
    setup.stock = None;
    let better = optimize_program(&text("G0 X0 Y0 Z5|G1 X50 F600.|Z-1|X0"), &setup, &options(0.1, 2.0, false)).unwrap();
    assert!(better.changed_lines.is_empty() && codes(&better.warnings).contains(&"none-raised"));
}

#[test]
fn utf_16_stays_utf_16() {
    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let old = "\u{feff}G21 M3 S8000 (端铣刀)\r\nG0 X-10 Y30 Z-2\r\nG1 X50 F600";
    assert_eq!(
        optimize_program(&wide(old), &plate(ON_MACHINE), &options(0.1, 2.0, false)).unwrap().bytes,
        wide(&old.replace("F600", "F1200"))
    );
}

#[test]
fn a_pocket_of_concentric_passes_saves_time_with_no_higher_chip() {
    let square = |pass: u32| {
        let (x, y) = (20.0 + 1.5 * f64::from(pass), 1.5 * f64::from(pass));
        format!("|X{:.1}|Y{:.1}|X{:.1}|Y{:.1}|X{:.1}|Y30.", 50.0 + x, 30.0 + y, 50.0 - x, 30.0 - y, 50.0 + x)
    };
    let circle = |pass: u32| format!("|G1 X{:.1}|G3 I{:.1}", 50.0 + 1.5 * f64::from(pass), -1.5 * f64::from(pass));
    let squares = format!("G0 X30. Y30. Z2.|G1 Z-4. F300.|X70. F1200.{}", (1..=12).map(square).collect::<String>());
    let circles = format!("G0 X50. Y30. Z2.|G1 Z-4. F300.|F1200.{}", (1..=14).map(circle).collect::<String>());
    for (lines, split) in [(squares, true), (circles, false)] {
        let (old, setup) = (text(&lines), plate(ON_MACHINE));
        let mut options = FeedOptions::default();
        options.split = split;
        let better = optimize_program(&old, &setup, &options).unwrap();
        let [before, after] = [&old, &better.bytes].map(|bytes| thickest(&simulate_program(bytes, &setup).unwrap()));
        println!("saves {:.1} %", 100.0 * (1.0 - better.seconds_after / better.seconds_before));
        assert!(
            better.seconds_after <= 0.85 * better.seconds_before && after <= before,
            "{} of {}; {after} for {before}",
            better.seconds_after,
            better.seconds_before
        );
    }
}

#[test]
fn air_that_may_be_metal_is_not_hurried() {
    // The optional lines clear the slot that the last one follows.
    let optional = "G0 X-10 Y30 Z-2|/G1 X50 F600.|/G0 X-10|G1 X50 F600.";
    assert_eq!(rewritten(optional, ON_MACHINE, options(0.1, 2.0, false))[3], "G1 X50 F600.");
    // A face mill above the stock's top, where another tool cuts.
    let idle = "T1 M6|M3|G0 X-10 Y30 Z1|G1 X110 F600.|T2 M6|M3|G0 X-10 Y30 Z-2|G1 X50";
    let lines = rewritten(idle, ON_MACHINE, options(0.1, 2.0, false));
    assert_eq!((&*lines[3], &*lines[7]), ("G1 X110 F600.", "G1 X50 F1200."));
    let mut kept = options(0.1, 2.0, false);
    kept.keep = vec![2];
    assert_eq!(rewritten(idle, ON_MACHINE, kept).join("|"), idle);
}

#[test]
fn a_caution_that_the_new_feeds_bring_is_told() {
    let better =
        optimize_program(&text("G0 X-10 Y30 Z-1|G1 X50 F1200."), &plate(ON_MACHINE), &options(0.5, 10.0, false))
            .unwrap();
    assert!(
        better.warnings.iter().any(|warning| warning.code == "caution" && warning.message.contains("makers go up to"))
    );
}

#[test]
fn a_move_keeps_its_feed_only_where_a_subprogram_inherits_it() {
    for (own, first) in [("", "G1 X50 F600."), (" F300.", "G1 X50 F1200.")] {
        let lines = rewritten(
            &format!("G0 X-10 Y30 Z-2|G1 X50 F600.|M98 P1|M30|O1|X60{own}|M99"),
            ON_MACHINE,
            options(0.1, 2.0, false),
        );
        assert_eq!((&*lines[1], &lines[5]), (first, &format!("X60{own}")));
    }
}
