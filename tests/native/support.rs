use chiplens::{Analysis, Cut, Limits, Recommendation, Value, Values, Verdict, Warning, analyze, limits, recommend};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) const LINEAR_LAW: &str = "ktc=796&krc=168.8&kac=222&kte=27.7&kre=30.8&kae=1.8";

#[track_caller]
pub(crate) fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

#[track_caller]
pub(crate) fn assert_within(actual: f64, expected: f64, share: f64) {
    assert_near(actual, expected, share * expected.abs());
}

/// The cut of a link, at 6000 rpm and 2 mm deep unless it says otherwise.
pub(crate) fn values(link: &str) -> Values {
    let mut values = Values::from_link(link).unwrap();
    if values.get("rpm").is_none() && values.get("vc").is_none() {
        values.set("rpm", 6000).unwrap();
    }
    if values.get("ap").is_none() {
        values.set("ap", 2).unwrap();
    }
    values
}

#[track_caller]
pub(crate) fn cut(link: &str) -> Cut {
    Cut::new(&values(link)).unwrap()
}

#[track_caller]
pub(crate) fn run(link: &str) -> Analysis {
    analyze(&cut(link))
}

#[track_caller]
pub(crate) fn judged(link: &str) -> Limits {
    limits(&Values::from_link(link).unwrap()).unwrap()
}

#[track_caller]
pub(crate) fn suggested(link: &str) -> Recommendation {
    recommend(&Values::from_link(link).unwrap()).unwrap()
}

/// The verdict of one check or concern.
#[track_caller]
pub(crate) fn verdict_in(code: &str, link: &str) -> Verdict {
    let found = judged(link);
    let of_checks = found.demands.iter().map(|demand| (demand.code, demand.verdict));
    let mut all = of_checks.chain(found.concerns.iter().map(|concern| (concern.code, concern.verdict)));
    let verdict = all.find(|(own, _)| *own == code).map_or(Verdict::Ok, |(_, verdict)| verdict);
    assert!(found.verdict >= verdict);
    verdict
}

#[track_caller]
pub(crate) fn number(values: &Values, key: &str) -> f64 {
    values.get(key).unwrap().number().unwrap()
}

pub(crate) fn value_of(json: &serde_json::Value) -> Value {
    match json {
        serde_json::Value::Array(entries) => Value::List(entries.iter().map(value_of).collect()),
        serde_json::Value::String(text) => text.as_str().into(),
        number => number.as_f64().unwrap().into(),
    }
}

pub(crate) fn codes(warnings: &[Warning]) -> Vec<&'static str> {
    warnings.iter().map(|warning| warning.code).collect()
}

pub(crate) fn joined(numbers: &[f64]) -> String {
    numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(";")
}

/// Checks a property on `cases` seeded inputs. CHIPLENS_CASES sets another number, for a long run, which goes on after a
/// miss and lists them all.
pub(crate) fn for_all<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let long_run: Option<u32> = std::env::var("CHIPLENS_CASES").ok().map(|cases| cases.parse().unwrap());
    let cases = long_run.unwrap_or(cases);
    let misses = Cell::new(0);
    let config = Config {
        cases,
        failure_persistence: None,
        max_shrink_iters: 200,
        max_local_rejects: u32::MAX,
        ..Config::default()
    };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        if long_run.is_none() {
            property(input);
            return Ok(());
        }
        let described = format!("{input:?}");
        if catch_unwind(AssertUnwindSafe(|| property(input))).is_err() {
            eprintln!("Missed: {described}");
            misses.set(misses.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(misses.get(), 0, "misses in {cases} cases");
}

pub(crate) const MODELS: [&str; 14] = [
    "exact",
    "circular",
    "bao-tansel",
    "kumanchik",
    "li-published",
    "li-corrected",
    "poka-m0",
    "poka-m1",
    "poka-circle",
    "poka-taylor1",
    "poka-taylor2",
    "poka-taylor3",
    "poka-taylor4",
    "poka-polynomial",
];

/// With a byte-order mark, as Windows writes it.
pub(crate) fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// One of other people's files, which are not part of the project.
pub(crate) fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/{name}", std::env::var("CHIPLENS_SAMPLES").unwrap())).unwrap()
}
