mod advice;
mod learning;
mod lobes;
mod random;
mod reference;
mod sound;
mod taps;
mod trochoids;

use crate::support::value_of;
use chiplens::{LobeMethod, LobeOptions, Values, lobes};
use serde_json::Value as Json;

/// Insperger and Stépán's tool, in both directions.
const FLEXIBLE: &str = "diameter=10&teeth=2&fz=0.001&ktc=600&krc=200&xFrequency=922&xDamping=1.1&xStiffness=1.34005";

/// From an independent solver with circular chips.
fn cases() -> Vec<(Json, Values)> {
    let cases: Vec<Json> = serde_json::from_str(include_str!("../../data/chatter.json")).unwrap();
    let values = |case: &Json| {
        let fields = case["cut"].as_object().unwrap().iter();
        fields.fold(Values::default(), |values, (key, value)| values.with(key, value_of(value)).unwrap())
    };
    cases.into_iter().map(|case| (values(&case), case)).map(|(values, case)| (case, values)).collect()
}

fn link(text: &str) -> Values {
    Values::from_link(text).unwrap()
}

fn at(values: &Values, rpm: f64, ap: f64) -> Values {
    values.clone().with("rpm", rpm).unwrap().with("ap", ap).unwrap()
}

fn options(method: LobeMethod, max_depth: f64) -> LobeOptions {
    let mut options = LobeOptions::default();
    (options.method, options.max_depth) = (method, Some(max_depth));
    options
}

#[track_caller]
fn limit(values: &Values, rpm: f64, max_depth: f64) -> f64 {
    lobes(values, &[rpm], &options(LobeMethod::Periodic, max_depth)).unwrap().depth[0]
}

/// Seeded numbers from −0.5 to 0.5.
fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64 - 0.5
    }
}

fn sample_rows(name: &str) -> Vec<Vec<String>> {
    let text = String::from_utf8(crate::support::sample(name)).unwrap();
    text.lines().skip(1).map(|line| line.trim().split(',').map(String::from).collect()).collect()
}
