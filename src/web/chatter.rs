//! The public functions of `chiplens.js` for chatter. Their names, arguments and results never change.

use wasm_bindgen::prelude::*;

use super::convert::{self, is_absent, measure, to_js};
use crate::choice::Choose;
use crate::fields::quantity::Quantity::{self, Frequency, Length, SpindleSpeed};
use crate::input_limits::{self, FileKind};
use crate::{Curve, Error, LobeMethod, LobeOptions, Result, TestCut};

fn optional(key: &'static str, label: &'static str, quantity: Quantity, given: &JsValue) -> Result<Option<f64>> {
    (!is_absent(given)).then(|| measure(key, label, quantity, given)).transpose()
}

/// A curve as `readFrf` gives it. Its other properties do not matter.
fn curve(key: &str, given: &JsValue) -> Result<Curve> {
    let properties = convert::properties(given, key, "{ frequency, real, imaginary }")?;
    let list = |name: &str| {
        let list = properties
            .iter()
            .find(|(own, _)| own == name)
            .and_then(|(_, list)| convert::numbers(list, input_limits::CURVE_POINTS));
        list.ok_or_else(|| {
            Error::new(
                key,
                format!("Give the curve's {name} as a list of at most {} numbers.", input_limits::CURVE_POINTS),
            )
        })
    };
    Curve::new(key, list("frequency")?, list("real")?, list("imaginary")?)
        .map_err(|error| Error { field: key.into(), ..error })
}

/// Whether a milling or turning cut chatters, by the modes among its fields.
#[wasm_bindgen(unchecked_return_type = "Stability")]
pub fn stability(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::stability(&convert::values(cut)?)?))
}

/// The lowest depth that chatters, at each speed. The feed per tooth stays; the cut's own speed and depth may be absent.
#[wasm_bindgen(unchecked_return_type = "Lobes")]
pub fn lobes(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "LobeOptions")] options: &JsValue,
) -> Result<JsValue> {
    let values = convert::values(cut)?;
    let [rpm, max_depth, method, x, y] = convert::exactly(options, "options", ["rpm", "maxDepth", "method", "x", "y"])?;
    let speeds = convert::numbers(&rpm, input_limits::SPEEDS).or_else(|| Some(vec![rpm.as_f64()?]));
    let method = match method.as_string().map(|id| LobeMethod::from_id(&id)) {
        Some(Some(method)) => method,
        _ if is_absent(&method) => LobeMethod::default(),
        _ => return Err(Error::new("method", "The method is not known. Use periodic or zero-order.")),
    };
    let measured = |key, given: &JsValue| (!is_absent(given)).then(|| curve(key, given)).transpose();
    let max_depth = optional("maxDepth", "Greatest depth", Length, &max_depth)?;
    let options = LobeOptions { max_depth, method, x: measured("x", &x)?, y: measured("y", &y)? };
    // The library says what a list of speeds must be.
    Ok(to_js(&crate::lobes(&values, &speeds.unwrap_or(vec![f64::NAN]), &options)?))
}

/// Simulates a milling or turning cut in time: its motion, its spectrum, and the error left on the wall.
#[wasm_bindgen(unchecked_return_type = "Vibration")]
pub fn vibration(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<JsValue> {
    Ok(to_js(&crate::vibration(&convert::values(cut)?)?))
}

/// Reads a tap test: UFF 58 or 58b, CutPro's `.frf`, LMS text, a table, or raw hits. An error whose `field` is `unit`
/// is a question that the option answers.
#[wasm_bindgen(js_name = readFrf, unchecked_return_type = "Frf")]
pub fn read_frf(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadFrfOptions | number")] options: JsValue,
) -> Result<JsValue> {
    let bytes = convert::bytes(bytes)?;
    FileKind::TapTest.check(bytes.length() as usize)?;
    // `files.map(readFrf)` passes an index.
    let options = if options.as_f64().is_some() { JsValue::NULL } else { options };
    Ok(to_js(&convert::with_options(&options, |options| crate::read_frf(&bytes.to_vec(), options))?))
}

/// The modes that explain a measured curve between two frequencies, as the fields take them.
#[wasm_bindgen(js_name = fitModes, unchecked_return_type = "ModeFit")]
pub fn fit_modes(
    #[wasm_bindgen(js_name = curve, unchecked_param_type = "MeasuredCurve")] measured: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ from?: Quantity; to?: Quantity }")] band: JsValue,
) -> Result<JsValue> {
    let [from, to] =
        if is_absent(&band) { [JsValue::NULL; 2] } else { convert::exactly(&band, "band", ["from", "to"])? };
    let (from, to) = (optional("from", "From", Frequency, &from)?, optional("to", "To", Frequency, &to)?);
    Ok(to_js(&crate::fit_modes(&curve("curve", measured)?, from, to)?))
}

/// Revises a cut's modes by test cuts, and narrows the doubt in them.
#[wasm_bindgen(js_name = learnModes, unchecked_return_type = "Learned & { cut: StoredCut }")]
pub fn learn_modes(
    #[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly TestCut[]")] tests: &JsValue,
) -> Result<JsValue> {
    let read = |test: &JsValue| {
        let [rpm, ap, chatter, frequency, ae] =
            convert::exactly(test, "test", ["rpm", "ap", "chatter", "frequency", "ae"])?;
        // An empty cell of a table often arrives as 0 or NaN.
        let is_blank = frequency.as_f64().is_some_and(|frequency| frequency == 0.0 || frequency.is_nan());
        Ok(TestCut {
            rpm: measure("rpm", "Spindle speed", SpindleSpeed, &rpm)?,
            ap: measure("ap", "Depth of cut", Length, &ap)?,
            chatter: chatter.as_bool().ok_or_else(|| Error::new("chatter", "give chatter as true or false."))?,
            frequency: if is_blank { None } else { optional("frequency", "Frequency", Frequency, &frequency)? },
            ae: optional("ae", "Width of cut", Length, &ae)?,
        })
    };
    let learned = crate::learn_modes(&convert::values(cut)?, &convert::tests(tests, "{ rpm, ap, chatter }", read)?)?;
    let object = to_js(&learned);
    convert::set(&object, "cut", &convert::cut_object(&learned.cut));
    Ok(object)
}

/// Listens to one channel of sound from a milling cut: its true speed, whether it chatters, and speeds to try.
#[wasm_bindgen(unchecked_return_type = "Heard")]
pub fn listen(
    #[wasm_bindgen(unchecked_param_type = "Numbers")] samples: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ListenOptions")] options: &JsValue,
) -> Result<JsValue> {
    let [rate, teeth, rpm] = convert::exactly(options, "options", ["sampleRate", "teeth", "rpm"])?;
    let (rate, rpm) =
        (measure("sampleRate", "Sample rate", Frequency, &rate)?, measure("rpm", "Spindle speed", SpindleSpeed, &rpm)?);
    let teeth = teeth.as_f64().filter(|teeth| teeth.fract() == 0.0).unwrap_or(0.0) as usize;
    let samples = convert::numbers(samples, input_limits::SOUND_SAMPLES).ok_or_else(|| {
        Error::new("samples", format!("Give one channel as a list of at most {} numbers.", input_limits::SOUND_SAMPLES))
    })?;
    Ok(to_js(&crate::listen(&samples, rate, teeth, rpm)?))
}
