//! A program written against release 07c976a: its advice, chatter and programs. This folder is frozen: a change that it
//! refuses is a break. It makes the calls of caller.js, and must get the same results.
#![cfg(not(target_arch = "wasm32"))]

mod patterns;
mod types;

use chiplens::{
    Compensation, Curve, Cut, FeedOptions, LobeMethod, LobeOptions, MoveKind, PowerTest, Result, Setup, StockBlock,
    TestCut, Units, Value, Values, analyze, fit_modes, fit_power, learn_modes, limits, listen, lobes, optimize_program,
    read_frf, read_program, read_tools, recommend, simulate_program, stability, stepover_for, vibration,
};
use serde::Serialize;
use serde_json::{Value as Json, json};
use std::f64::consts::TAU;

/// The inputs with each `{name}` replaced by the part of that name.
fn inputs() -> Json {
    let mut text = include_str!("inputs.json").to_owned();
    let short_inputs: Json = serde_json::from_str(&text).unwrap();
    for (name, part) in short_inputs["parts"].as_object().unwrap() {
        let quoted = part.to_string();
        text = text.replace(&format!("{{{name}}}"), &quoted[1..quoted.len() - 1]);
    }
    serde_json::from_str(&text).unwrap()
}

/// Runs `call` on each case of the call that scripts know as `name`.
fn check<T: Serialize>(name: &str, call: impl Fn(&Json) -> Result<T>) {
    let mut outcomes = json!({});
    for (case, input) in inputs()["cases"][name].as_object().unwrap() {
        outcomes[case] = match call(input) {
            Ok(result) => json!(result),
            Err(error) => json!({ "refusal": { "field": error.field, "line": error.line, "message": error.message } }),
        };
    }
    let released: Json = serde_json::from_str(include_str!("results.json")).unwrap();
    let differences = patterns::differences(&outcomes, &released[name], name);
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn number(json: &Json) -> f64 {
    json.as_f64().unwrap()
}

fn items(list: &Json) -> &[Json] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn values(link: &Json) -> Result<Values> {
    Values::from_link(link.as_str().unwrap())
}

fn bytes(input: &Json) -> &[u8] {
    input["text"].as_str().unwrap().as_bytes()
}

fn value_as_json(value: &Value) -> Json {
    match value {
        Value::Text(text) => json!(text),
        Value::List(list) => list.iter().map(value_as_json).collect(),
        _ => json!(value.number()),
    }
}

fn cut_as_json(cut: &Values) -> Json {
    cut.iter().map(|(key, value)| (key, value_as_json(value))).collect()
}

#[test]
fn links() {
    check("toLink", |input| Ok(values(&input["cut"])?.to_link()));
    for (key, ids) in inputs()["choices"].as_object().unwrap() {
        for id in ids.as_str().unwrap().split(' ') {
            let stored = Values::default().with(key, id).unwrap();
            assert_eq!(stored.to_link(), format!("v=1&{key}={id}"));
        }
    }
}

#[test]
fn passes_and_tools() {
    check("analyze", |input| Ok(analyze(&Cut::new(&values(&input["cut"])?)?)));
    check("stepoverFor", |input| stepover_for(&values(&input["cut"])?, number(&input["scallop"])));
    check("readTools", |input| read_tools(bytes(input)));
}

fn recommended(input: &Json) -> Result<Json> {
    let recommendation = recommend(&values(&input["cut"])?)?;
    let mut result = json!(recommendation);
    result["cut"] = cut_as_json(&recommendation.cut);
    result["verdictOnCut"] = json!(limits(&recommendation.cut)?.verdict);
    Ok(result)
}

fn power_test(test: &Json) -> Result<PowerTest> {
    let cut = Cut::new(&values(&test["cut"])?)?;
    PowerTest::new(cut, number(&test["power"]), number(&test["idle"]))
}

#[test]
fn advice() {
    check("limits", |input| limits(&values(&input["cut"])?));
    check("recommend", recommended);
    check("fitPower", |input| fit_power(&items(&input["tests"]).iter().map(power_test).collect::<Result<Vec<_>>>()?));
}

/// The receptance of one mode, from 1 to 2000 Hz. A negative stiffness turns it upside down.
fn curve_of(mode: &Json) -> Curve {
    let frequencies: Vec<f64> = (1..=2000).map(f64::from).collect();
    let mut real = Vec::new();
    let mut imaginary = Vec::new();
    for frequency in &frequencies {
        let ratio = frequency / number(&mode["frequency"]);
        let elastic = 1.0 - ratio * ratio;
        let loss = 0.02 * number(&mode["damping"]) * ratio;
        let size = number(&mode["stiffness"]) * (elastic * elastic + loss * loss);
        real.push(elastic / size);
        imaginary.push(-loss / size);
    }
    Curve::new("Tip", frequencies, real, imaginary).unwrap()
}

/// Two seconds at 8000 samples a second, with a little noise from Park and Miller's generator.
fn sound_of(tones: &Json) -> Vec<f64> {
    let mut samples = Vec::new();
    let mut noise = 1.0;
    for index in (0..16_000).map(f64::from) {
        noise = (noise * 16_807.0) % 2_147_483_647.0;
        let mut sample = (noise / 2_147_483_647.0 - 0.5) / 20.0;
        for tone in items(tones) {
            sample += number(&tone[1]) * (TAU * number(&tone[0]) * index / 8000.0).sin();
        }
        samples.push(sample);
    }
    samples
}

fn lobes_of(input: &Json) -> Result<chiplens::Lobes> {
    let mut options = LobeOptions::default();
    options.max_depth = input["maxDepth"].as_f64();
    options.x = input.get("x").map(curve_of);
    options.y = input.get("y").map(curve_of);
    match input["method"].as_str() {
        Some("periodic") => options.method = LobeMethod::Periodic,
        Some("zero-order") => options.method = LobeMethod::ZeroOrder,
        _ => {}
    }
    let speeds: Vec<f64> = items(&input["rpm"]).iter().map(number).collect();
    let chart = lobes(&values(&input["cut"])?, &speeds, &options)?;
    // JSON has null for both, but a speed that never chatters has an infinite depth.
    assert!(!chart.depth.iter().any(|depth| depth.is_nan()));
    Ok(chart)
}

fn test_cut(test: &Json) -> TestCut {
    let mut cut = TestCut::new(number(&test["rpm"]), number(&test["ap"]), test["chatter"] == true);
    cut.frequency = test["frequency"].as_f64();
    cut.ae = test["ae"].as_f64();
    cut
}

fn learned(input: &Json) -> Result<Json> {
    let tests: Vec<TestCut> = items(&input["tests"]).iter().map(test_cut).collect();
    let revision = learn_modes(&values(&input["cut"])?, &tests)?;
    let mut called_right = Vec::new();
    for test in &tests {
        let cut = revision.cut.clone().with("rpm", test.rpm)?.with("ap", test.ap)?;
        called_right.push(stability(&cut)?.stable != test.chatter);
    }
    let mut result = json!(revision);
    result["cut"] = cut_as_json(&revision.cut);
    result["calledRight"] = json!(called_right);
    Ok(result)
}

#[test]
fn chatter() {
    check("stability", |input| stability(&values(&input["cut"])?));
    check("lobes", lobes_of);
    check("vibration", |input| vibration(&values(&input["cut"])?));
    check("learnModes", learned);
}

#[test]
fn taps_and_sounds() {
    check("readFrf", |input| match input["unit"].as_str() {
        Some(unit) => read_frf(bytes(input), &[("unit", Value::from(unit))]),
        None => read_frf(bytes(input), &[]),
    });
    check("fitModes", |input| fit_modes(&curve_of(&input["mode"]), input["from"].as_f64(), input["to"].as_f64()));
    check("listen", |input| {
        let teeth = number(&input["teeth"]) as usize;
        listen(&sound_of(&input["tones"]), 8000.0, teeth, number(&input["rpm"]))
    });
}

/// A case's set-up lies over the usual one.
fn setup_of(input: &Json) -> Result<Setup> {
    let usual = &inputs()["setup"];
    let given = |key: &str| input["setup"].get(key).unwrap_or(&usual[key]);
    let mut setup = Setup::default();
    if given("stock").is_object() {
        let corner = |key: &str| [0, 1, 2].map(|axis| number(&given("stock")[key][axis]));
        setup.stock = Some(StockBlock { min: corner("min"), max: corner("max") });
    }
    for (tool_number, link) in given("tools").as_object().unwrap() {
        setup.tools.insert(tool_number.parse().unwrap(), values(link)?);
    }
    setup.cut = values(given("cut"))?;
    setup.units = given("units").as_str().map(|id| if id == "inch" { Units::Inch } else { Units::Metric });
    setup.compensation =
        given("compensation").as_str().map(|id| if id == "wear" { Compensation::Wear } else { Compensation::Radius });
    setup.block_delete = *given("blockDelete") == true;
    setup.manual_rpm = given("manualRpm").as_f64();
    Ok(setup)
}

fn optimized(input: &Json) -> Result<Json> {
    let given = &input["options"];
    let mut options = FeedOptions::default();
    options.target_chip = given["targetChip"].as_f64();
    options.max_factor = given["maxFactor"].as_f64();
    options.split = given["split"] == true;
    options.keep = items(&given["keep"]).iter().map(|tool| number(tool) as u32).collect();
    let setup = setup_of(input)?;
    let better = optimize_program(bytes(input), &setup, &options)?;

    let mut feed_moves = read_program(&better.bytes, &setup)?.moves;
    feed_moves.retain(|program_move| program_move.kind != MoveKind::Rapid);
    let feeds = feed_moves.iter().map(|feed_move| feed_move.feed);
    let mut result = json!(better);
    result["text"] = json!(String::from_utf8_lossy(&better.bytes));
    result["lowestFeed"] = json!(feeds.clone().reduce(f64::min));
    result["highestFeed"] = json!(feeds.reduce(f64::max));
    result["feedLength"] = json!(feed_moves.iter().map(|feed_move| feed_move.length).sum::<f64>());
    Ok(result)
}

#[test]
fn programs() {
    check("readProgram", |input| read_program(bytes(input), &setup_of(input)?));
    check("simulateProgram", |input| simulate_program(bytes(input), &setup_of(input)?));
    check("optimizeProgram", optimized);
}
