//! A program written against the released crate. It and results.json are frozen: a change that they refuse is a break.
#![cfg(not(target_arch = "wasm32"))]

use chiplens::{
    Analysis, Channel, ChipArea, Coefficients, Cut, Error, Fit, Forces, LawKind, Recording, Result, Samples, Skipped,
    Target, Test, Tool, ToolPreset, Tools, ToothChip, Value, Values, Warning, analyze, chip_area, feed_for, fit_forces,
    read_forces, read_tools, read_tools_in, thickness,
};
use serde_json::{Value as Json, json};
use std::fmt::Debug;
use std::panic::UnwindSafe;

fn inputs() -> Json {
    serde_json::from_str(include_str!("inputs.json")).unwrap()
}

fn each<'a, T>(list: &'a Json, call: impl FnMut(&'a Json) -> T) -> Vec<T> {
    list.as_array().unwrap().iter().map(call).collect()
}

fn cut(link: &Json) -> Cut {
    Cut::from_link(link.as_str().unwrap()).unwrap()
}

fn arguments(object: &Json) -> Vec<(&str, Value)> {
    let value = |json: &Json| json.as_f64().map_or_else(|| json.to_string().trim_matches('"').into(), Value::Number);
    object.as_object().unwrap().iter().map(|(key, json)| (key.as_str(), value(json))).collect()
}

fn codes(warnings: &[Warning]) -> Vec<&'static str> {
    warnings.iter().filter(|warning| !warning.message.is_empty()).map(|warning| warning.code).collect()
}

/// A result may gain properties, and its numbers may move in the sixth digit.
fn assert_kept(actual: &Json, released: &Json, path: &str) {
    match released {
        Json::Number(_) => {
            let (actual, released) = (actual.as_f64().expect(path), released.as_f64().unwrap());
            assert!((actual - released).abs() <= 1e-5 * released.abs() + 1e-7, "{path} is {actual}, was {released}");
        }
        Json::Array(items) => {
            assert_eq!(actual.as_array().map(Vec::len), Some(items.len()), "{path}");
            items.iter().enumerate().for_each(|(at, item)| assert_kept(&actual[at], item, &format!("{path}.{at}")));
        }
        Json::Object(all) => all.iter().for_each(|(key, one)| assert_kept(&actual[key], one, &format!("{path}.{key}"))),
        _ => assert_eq!(actual, released, "{path}"),
    }
}

fn check(key: &str, actual: impl serde::Serialize) {
    let released: Json = serde_json::from_str(include_str!("results.json")).unwrap();
    assert_kept(&json!(actual), &released[key], key);
}

fn forces(force: &Forces) -> Json {
    let sampled = |samples: &Samples| {
        let numbers: &[f64] = samples;
        [samples.0.len() as f64].into_iter().chain(numbers.iter().copied().step_by(101)).collect::<Vec<f64>>()
    };
    let curves = [&force.angles, &force.x, &force.y, &force.z, &force.resultant, &force.torque].map(sampled);
    json!({ "mean": force.mean, "peak": force.peak, "peakSideways": force.peak_sideways, "curves": curves })
}

#[test]
fn analyses() {
    let tooth = |t: &ToothChip| {
        json!({ "hMax": t.h_max, "hMaxAngle": t.h_max_angle, "hMean": t.h_mean, "entry": t.entry, "exit": t.exit,
            "area": t.area, "share": t.share })
    };
    let analysed = |a: Analysis| {
        json!({ "hMax": a.h_max, "hMean": a.h_mean, "height": a.height, "epsilon": a.epsilon,
            "epsilonLimit": a.epsilon_limit, "teeth": a.teeth.iter().map(tooth).collect::<Vec<_>>(),
            "force": a.force.as_ref().map(forces), "torqueMean": a.torque_mean, "powerMean": a.power_mean,
            "removalRate": a.removal_rate, "rpm": a.rpm, "fz": a.fz, "feed": a.feed, "effectiveVc": a.effective_vc,
            "effectiveDiameter": a.effective_diameter, "warnings": codes(&a.warnings) })
    };
    check("analyses", each(&inputs()["cuts"], |link| analysed(analyze(&cut(link)))));
    let serialized = json!(analyze(&cut(&inputs()["cuts"][0])));
    assert!(serialized["hMax"].is_f64() && serialized["force"]["x"][719].is_f64());
}

#[test]
fn thicknesses_and_feeds() -> Result<()> {
    let cuts = &inputs()["cuts"];
    let on_ball: Vec<f64> = thickness(&cut(&cuts[2]), 1, &[100.0, 130.0, 170.0], 1.5)?;
    check("thickness", [on_ball, thickness(&cut(&cuts[0]), 0, &[120.0], 0.0)?].concat());
    let values = Values::from_link(cuts[0].as_str().unwrap())?;
    check("feeds", [feed_for(&values, Target::Max(0.05))?, feed_for(&values, Target::Mean(0.0254))?]);
    Ok(())
}

#[test]
fn values_and_links() -> Result<()> {
    let stored = Values::from_link(inputs()["fields"].as_str().unwrap())?;
    let mut typed = Values::default().with("diameter", "1/2in")?.with("teeth", 2)?.with("tir", 0.01)?;
    typed.set("vc", Value::Text("800 sfm".into()))?;
    typed.set("pitch", &[170.0, 190.0][..])?;
    typed.remove("tir");
    check("links", [stored.to_link(), typed.to_link()]);
    assert_eq!(typed.get("pitch"), Some(&Value::List(vec![170.into(), 190.into()])));
    let numbers: Vec<(&'static str, f64)> = typed.iter().filter_map(|(key, one)| Some((key, one.number()?))).collect();
    assert_eq!(numbers, [("diameter", 12.7), ("teeth", 2.0), ("vc", 243.84)]);
    let Error { field, line, message, .. } = Cut::new(&typed).unwrap_err();
    assert_eq!((field.as_str(), line, message.is_empty()), ("fz", None::<usize>, false));
    Ok(())
}

#[test]
fn turning_chips() {
    let inputs = inputs();
    let area = |method: &Json| {
        let method = ("method", Value::from(method.as_str().unwrap()));
        let c: ChipArea = chip_area(&[arguments(&inputs["passes"]), vec![method]].concat()).unwrap();
        json!({ "area": c.area, "exactArea": c.exact_area, "edgeLength": c.edge_length, "cuspArea": c.cusp_area,
            "meanThickness": c.mean_thickness, "maxThickness": c.max_thickness, "minimumDepth": c.minimum_depth,
            "transitionDepth": c.transition_depth, "equivalentFeed": c.equivalent_feed,
            "equivalentDepth": c.equivalent_depth, "warnings": codes(&c.warnings) })
    };
    check("areas", each(&inputs["methods"], area));
}

#[test]
fn files() -> Result<()> {
    let inputs = inputs();
    let preset = |ToolPreset { name, rpm, vc, fz, feed, ap, ae, .. }: &ToolPreset| {
        json!({ "name": name, "rpm": rpm, "vc": vc, "fz": fz, "feed": feed,
            "ap": ap, "ae": ae })
    };
    let tool = |t: &Tool| {
        let material: Option<&'static str> = t.tool_material;
        json!({ "name": t.name, "diameter": t.diameter, "teeth": t.teeth, "corner": t.corner, "kappa": t.kappa,
            "stickout": t.stickout, "toolMaterial": material, "presets": t.presets.iter().map(preset).collect::<Vec<_>>() })
    };
    let library = |Tools { tools, skipped, encoding, .. }: Tools| {
        assert_eq!(encoding, None::<&'static str>);
        let names = skipped.iter().filter(|one| !one.reason.is_empty()).map(|one: &Skipped| &one.name);
        json!({ "tools": tools.iter().map(tool).collect::<Vec<_>>(), "skipped": names.collect::<Vec<_>>() })
    };
    let bytes = inputs["tools"].as_str().unwrap().as_bytes();
    check("libraries", [read_tools(bytes)?, read_tools_in(bytes, "windows-1251")?].map(library));

    let recording = |file: &Json| {
        let Recording { time, channels, warnings, .. } =
            read_forces(file["text"].as_str().unwrap().as_bytes(), &arguments(&file["options"])).unwrap();
        let channel = |c: &Channel| json!({ "name": c.name, "unit": c.unit, "values": c.values });
        json!({ "time": time, "channels": channels.iter().map(channel).collect::<Vec<_>>(), "warnings": codes(&warnings) })
    };
    check("recordings", each(&inputs["recordings"], recording));
    Ok(())
}

#[test]
fn fits() {
    let test = |test: &Json| Test::new(cut(&test["cut"]), [0, 1, 2].map(|axis| test["mean"][axis].as_f64()));
    let fitted = |kind| {
        let fit: Fit = fit_forces(&each(&inputs()["tests"], test), kind).unwrap();
        let (found, values): (&Coefficients, Values) = (&fit.coefficients, fit.coefficients.values().unwrap());
        assert!(found.iter().all(|(key, _)| found.get(key) == values.get(key).and_then(Value::number)));
        json!({ "coefficients": found, "standardErrors": fit.standard_errors, "residuals": fit.residuals,
            "rSquared": fit.r_squared, "warnings": codes(&fit.warnings) })
    };
    check("fits", [LawKind::Linear, LawKind::Kienzle].map(fitted));
}

/// This needs only to compile.
const _TRAITS: () = {
    const fn plain<T: Clone + Debug + Send + Sync + UnwindSafe + 'static>() {}
    const fn serialized<T: serde::Serialize>() {}
    const fn compared<T: PartialEq>() {}
    const fn defaulted<T: Default>() {}
    const fn copied<T: Copy>() {}
    const fn error<T: std::error::Error + Eq>() {}
    plain::<(Analysis, Channel, ChipArea, Coefficients, Cut, Error, Fit, Forces, LawKind, Recording, Samples)>();
    plain::<(Skipped, Target, Test, Tool, ToolPreset, Tools, ToothChip, Value, Values, Warning)>();
    serialized::<(Analysis, Channel, ChipArea, Coefficients, Fit, Forces, Recording, Samples)>();
    serialized::<(Skipped, Tool, ToolPreset, Tools, ToothChip, Warning)>();
    compared::<(Coefficients, Error, LawKind, Samples, Target, Value, Values, Warning)>();
    defaulted::<(Coefficients, Samples, Tool, ToolPreset, Tools, Values)>();
    copied::<(LawKind, Target)>();
    error::<Error>();
};
