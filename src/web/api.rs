//! The public functions of `chiplens.js`. Their names, arguments and results never change.

use wasm_bindgen::prelude::*;

use super::convert::{self, is_absent, measure, to_js};
use crate::choice::Choose;
use crate::fields::quantity::Quantity;
use crate::files::forces::ForceReader;
use crate::input_limits::{self, FileKind};
use crate::{Cut, Error, LawKind, PowerTest, Result, Target, Test};

/// Chips, forces and warnings for a milling cut, which may also be given as a link.
#[wasm_bindgen(unchecked_return_type = "Analysis")]
pub fn analyze(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::analyze(&Cut::new(&convert::values(cut)?)?)))
}

/// The chip thickness of `tooth` (from 0) at each of `angles`, values of its own φ in degrees, at
/// `height` above the tool's tip (0 if absent).
#[wasm_bindgen]
pub fn thickness(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] tooth: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly number[] | Float64Array | Float32Array")] angles: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Quantity")] height: JsValue,
) -> Result<Vec<f64>> {
    let cut = Cut::new(&convert::values(cut)?)?;
    let tooth = tooth.as_f64().filter(|tooth| *tooth >= 0.0 && tooth.fract() == 0.0).unwrap_or(f64::INFINITY);
    let angles = convert::numbers(angles, input_limits::ANGLES).ok_or_else(|| {
        Error::new("angles", format!("Give the angles as a list of at most {} numbers.", input_limits::ANGLES))
    })?;
    let height = if is_absent(&height) { 0.0 } else { measure("height", "Height", Quantity::Length, &height)? };
    crate::thickness(&cut, tooth as usize, &angles, height)
}

/// The cross-section of a turning chip.
#[wasm_bindgen(js_name = chipArea, unchecked_return_type = "ChipArea")]
pub fn chip_area(#[wasm_bindgen(unchecked_param_type = "ChipAreaInput")] passes: &JsValue) -> Result<JsValue> {
    let shape = "{ corner: 0.8, feed: 0.25, depth: 2 }";
    Ok(to_js(&convert::with_arguments(passes, "passes", shape, crate::chip_area)?))
}

/// The chip, the forces and the finish in turning, boring, facing, grooving, parting or threading.
#[wasm_bindgen(js_name = analyzeTurning, unchecked_return_type = "TurningAnalysis")]
pub fn analyze_turning(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::analyze_turning(&convert::values(cut)?)?))
}

/// The chip, the load, the time and the cycle of a drill, a spot drill, a reamer or a tap.
#[wasm_bindgen(js_name = analyzeHole, unchecked_return_type = "HoleAnalysis")]
pub fn analyze_hole(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::analyze_hole(&convert::values(cut)?)?))
}

/// Spot, drill, and tap or ream, for the last of those tools and its depth. Any of `tools` that suits is preferred to a
/// standard size. If no cut fits one of the steps, it throws the reason.
#[wasm_bindgen(js_name = planHole, unchecked_return_type = "(HoleStep & { cut: StoredCut })[]")]
pub fn plan_hole(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "readonly (Cut | string)[]")] tools: JsValue,
) -> Result<JsValue> {
    const MOST_TOOLS: usize = 10_000;
    let listed = if is_absent(&tools) { Some(Vec::new()) } else { convert::items(&tools, MOST_TOOLS) };
    let listed = listed.ok_or_else(|| Error::new("tools", format!("Give a list of at most {MOST_TOOLS} tools.")))?;
    let tools = listed.iter().map(convert::values).collect::<Result<Vec<_>>>()?;
    let with_cut = |step: &crate::HoleStep| {
        let object = to_js(step);
        convert::set(&object, "cut", &convert::cut_object(&step.cut));
        object
    };
    Ok(crate::plan_hole(&convert::values(cut)?, &tools)?.iter().map(with_cut).collect::<js_sys::Array>().into())
}

/// The fz at which the cut gives the wanted chip. The cut's own feed may be absent.
#[wasm_bindgen(js_name = feedFor)]
pub fn feed_for(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ChipTarget")] target: &JsValue,
) -> Result<f64> {
    let [max, mean] = convert::exactly(target, "target", ["hMax", "hMean"])?;
    let target = match (is_absent(&max), is_absent(&mean)) {
        (false, true) => Target::Max(measure("hMax", "Wanted chip", Quantity::FeedPerTooth, &max)?),
        (true, false) => Target::Mean(measure("hMean", "Wanted chip", Quantity::FeedPerTooth, &mean)?),
        _ => return Err(Error::new("hMax", "Give the wanted chip as one of hMax and hMean.")),
    };
    crate::feed_for(&convert::values(cut)?, target)
}

/// The largest stepover that leaves a ridge no higher than `scallop`. The cut's own width and feed may be absent.
#[wasm_bindgen(js_name = stepoverFor)]
pub fn stepover_for(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Quantity")] scallop: &JsValue,
) -> Result<f64> {
    crate::stepover_for(&convert::values(cut)?, measure("scallop", "Wanted scallop", Quantity::Length, scallop)?)
}

/// The verdict on a milling cut, a turning cut or a hole: the machine, the tool's strength, and the usual chip and speed.
#[wasm_bindgen(unchecked_return_type = "Limits")]
pub fn limits(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::limits(&convert::values(cut)?)?))
}

/// What to run. It needs a `material` and a tool: `diameter` and `teeth`, a lathe's with `workDiameter`, or `holeTool`.
/// Every given field is kept. If no cut fits, it throws the reason.
#[wasm_bindgen(unchecked_return_type = "Recommendation & { cut: StoredCut }")]
pub fn recommend(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    let recommendation = crate::recommend(&convert::values(cut)?)?;
    let object = to_js(&recommendation);
    convert::set(&object, "cut", &convert::cut_object(&recommendation.cut));
    Ok(object)
}

/// Reads a Fusion library (`.tools` or `.json`), a FreeCAD bit (`.fctb`), Fusion's or Carbide Create's list
/// as CSV or `.xlsx`, or a ZIP of any of them.
#[wasm_bindgen(js_name = readTools, unchecked_return_type = "Tools")]
pub fn read_tools(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadToolsOptions | number")] options: JsValue,
) -> Result<JsValue> {
    let bytes = convert::bytes(bytes)?;
    FileKind::Tools.check(bytes.length() as usize)?;
    // `files.map(readTools)` passes an index.
    let [encoding] =
        if options.is_object() { convert::exactly(&options, "options", ["encoding"])? } else { [JsValue::NULL] };
    Ok(to_js(&match is_absent(&encoding) {
        true => crate::read_tools(&bytes.to_vec())?,
        false => crate::read_tools_in(&bytes.to_vec(), &encoding.as_string().unwrap_or_default())?,
    }))
}

/// Reads a dynamometer's recording. An error whose `field` is an option is a question that the
/// option answers.
#[wasm_bindgen(js_name = readForces, unchecked_return_type = "Recording")]
pub fn read_forces(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadForcesOptions")] options: JsValue,
) -> Result<JsValue> {
    const PIECE: u32 = 1 << 20;
    let bytes = convert::bytes(bytes)?;
    let mut reader = convert::with_options(&options, |options| ForceReader::new(bytes.length() as usize, options))?;
    for start in (0..bytes.length()).step_by(PIECE as usize) {
        reader.push(&bytes.subarray(start, start + PIECE).to_vec())?;
    }
    Ok(to_js(&reader.finish()?))
}

/// The coefficients that best explain mean forces, through each cut's own chip model.
#[wasm_bindgen(js_name = fitForces, unchecked_return_type = "Fit")]
pub fn fit_forces(#[wasm_bindgen(unchecked_param_type = "FitInput")] input: &JsValue) -> Result<JsValue> {
    let [tests, law] = convert::exactly(input, "input", ["tests", "law"])?;
    let kind = match law.as_string().map(|law| LawKind::from_id(&law.trim().to_lowercase())) {
        Some(Some(kind)) => kind,
        _ if is_absent(&law) => LawKind::Linear,
        _ => return Err(Error::new("law", "The law is not known. Use linear or kienzle.")),
    };
    Ok(to_js(&crate::fit_forces(&convert::tests(&tests, "{ cut, mean }", read_test)?, kind)?))
}

/// The factor on a material's forces that best explains the spindle's power in some cuts.
#[wasm_bindgen(js_name = fitPower, unchecked_return_type = "PowerFit")]
pub fn fit_power(#[wasm_bindgen(unchecked_param_type = "PowerInput")] input: &JsValue) -> Result<JsValue> {
    let [tests] = convert::exactly(input, "input", ["tests"])?;
    let read = |test: &JsValue| {
        let [cut, power, idle] = convert::exactly(test, "test", ["cut", "power", "idle"])?;
        let (power, idle) =
            (measure("power", "Power", Quantity::Power, &power)?, measure("idle", "Idle", Quantity::Power, &idle)?);
        PowerTest::new(Cut::new(&convert::values(&cut)?)?, power, idle)
    };
    Ok(to_js(&crate::fit_power(&convert::tests(&tests, "{ cut, power, idle }", read)?)?))
}

fn read_test(test: &JsValue) -> Result<Test> {
    let [cut, mean] = convert::exactly(test, "test", ["cut", "mean"])?;
    let refusal = || Error::new("mean", "give its mean forces as three finite numbers; z may be null.");
    let forces = convert::items(&mean, 3).filter(|forces| forces.len() >= 2).ok_or_else(refusal)?;
    let mut mean = [None; 3];
    for (axis, force) in mean.iter_mut().zip(&forces).filter(|(_, force)| !is_absent(force)) {
        *axis = Some(force.as_f64().ok_or_else(refusal)?);
    }
    Ok(Test::new(Cut::new(&convert::values(&cut)?)?, mean))
}
