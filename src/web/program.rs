//! The public functions of `chiplens.js` for G-code programs. Their names, arguments and results never change.

use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

use super::convert::{self, is_absent, measure, to_js};
use crate::choice::Choose;
use crate::error::{listed, quoted};
use crate::fields::quantity::Quantity::{self, Length, Ratio, SpindleSpeed};
use crate::input_limits::{self, FileKind};
use crate::{Error, FeedOptions, Result, Setup, StockBlock};

fn program(given: &JsValue) -> Result<Vec<u8>> {
    let bytes = convert::bytes(given)?;
    FileKind::Program.check(bytes.length() as usize)?;
    Ok(bytes.to_vec())
}

fn present(given: &JsValue) -> Option<&JsValue> {
    Some(given).filter(|given| !is_absent(given))
}

fn optional(key: &'static str, label: &'static str, quantity: Quantity, given: &JsValue) -> Result<Option<f64>> {
    present(given).map(|given| measure(key, label, quantity, given)).transpose()
}

fn flag(key: &str, given: &JsValue) -> Result<bool> {
    present(given)
        .map_or(Some(false), JsValue::as_bool)
        .ok_or_else(|| Error::new(key, format!("Give {key} as true or false.")))
}

fn choice<T: Choose>(key: &str, given: &JsValue) -> Result<T> {
    let word = given.as_string().unwrap_or_default().to_lowercase();
    let is_named = |own: &&T| {
        let choice = T::CHOICES[own.index()];
        [choice.id, choice.label].into_iter().chain(choice.synonyms.split_whitespace()).any(|name| name == word)
    };
    let ids: Vec<&str> = T::ALL.iter().map(|own| own.id()).collect();
    T::ALL
        .iter()
        .find(is_named)
        .copied()
        .ok_or_else(|| Error::new(key, format!("Give {key} as {}.", listed(&ids, "or"))))
}

fn stock(given: &JsValue) -> Result<StockBlock> {
    let corner = |given: &JsValue| {
        let sizes = convert::items(given, 3).unwrap_or_default();
        let sizes = sizes.iter().map(|size| measure("stock", "Stock", Length, size)).collect::<Result<Vec<f64>>>()?;
        sizes.try_into().map_err(|_| Error::new("stock", "Give the stock as { min: [x, y, z], max: [x, y, z] }."))
    };
    let [min, max] = convert::exactly(given, "stock", ["min", "max"])?;
    Ok(StockBlock { min: corner(&min)?, max: corner(&max)? })
}

/// An object with an entry for each tool, by its number.
fn by_tool<T>(
    key: &str,
    example: &str,
    given: &JsValue,
    read: impl Fn(&JsValue) -> Result<T>,
) -> Result<BTreeMap<u32, T>> {
    let entry = |(number, value): &(String, JsValue)| {
        let unnumbered =
            |_| Error::new(key, format!("{} is no tool's number. Give the tools by their T numbers.", quoted(number)));
        let named = |error: Error| error.within(format!("Tool {number}. "));
        Ok((number.parse().map_err(unnumbered)?, read(value).map_err(named)?))
    };
    let entries = present(given).map(|given| convert::properties(given, key, example)).transpose()?;
    entries.iter().flatten().map(entry).collect()
}

fn tool_numbers(given: &JsValue) -> Result<Vec<u32>> {
    let whole = |number: &f64| Some(*number as u32).filter(|whole| f64::from(*whole) == *number);
    let numbers = convert::numbers(given, input_limits::TEETH).and_then(|numbers| numbers.iter().map(whole).collect());
    numbers.ok_or_else(|| Error::new("keep", "Give the tools to keep as a list of their numbers."))
}

fn setup(given: &JsValue) -> Result<Setup> {
    // `files.map(readProgram)` passes an index.
    if is_absent(given) || given.as_f64().is_some() {
        return Ok(Setup::default());
    }
    #[rustfmt::skip]
    let keys = ["stock", "tools", "toolKinds", "cut", "proposeFlutes", "units", "compensation", "toolCompensation", "blockDelete", "manualRpm"];
    let [block, tools, kinds, cut, propose_flutes, units, compensation, registers, block_delete, manual_rpm] =
        convert::exactly(given, "setup", keys)?;
    Ok(Setup {
        stock: present(&block).map(stock).transpose()?,
        tools: by_tool("tools", "{ 1: { diameter: 6, teeth: 3 } }", &tools, convert::values)?,
        tool_kinds: by_tool("toolKinds", "{ 1: 'drill' }", &kinds, |kind| choice("toolKinds", kind))?,
        tool_compensation: by_tool("toolCompensation", "{ 1: 'wear' }", &registers, |holds| {
            choice("toolCompensation", holds)
        })?,
        propose_flutes: flag("proposeFlutes", &propose_flutes)?,
        cut: present(&cut).map(convert::values).transpose()?.unwrap_or_default(),
        units: present(&units).map(|units| choice("units", units)).transpose()?,
        compensation: present(&compensation).map(|given| choice("compensation", given)).transpose()?,
        block_delete: flag("blockDelete", &block_delete)?,
        crib: Vec::new(),
        manual_rpm: optional("manualRpm", "Spindle speed", SpindleSpeed, &manual_rpm)?,
    })
}

/// A result with a great many small objects, which the engine's own parser makes several times as fast as calls do.
fn by_json(value: &impl serde::Serialize) -> JsValue {
    js_sys::JSON::parse(&serde_json::to_string(value).unwrap_throw()).unwrap_throw()
}

/// The moves, tools and stock of a three-axis G-code program. Whatever is not understood and could move the tool is an
/// error with its `line`. One whose `field` is `units` or `control` is a question that the set-up answers.
#[wasm_bindgen(js_name = readProgram, unchecked_return_type = "Program")]
pub fn read_program(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(js_name = setup, unchecked_optional_param_type = "Setup | number")] given: JsValue,
) -> Result<JsValue> {
    Ok(by_json(&crate::read_program(&program(bytes)?, &setup(&given)?)?))
}

/// The metal, chip, force and power of each move of a program, and what is wrong along the way.
#[wasm_bindgen(js_name = simulateProgram, unchecked_return_type = "Simulated")]
pub fn simulate_program(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(js_name = setup, unchecked_param_type = "Setup")] given: &JsValue,
) -> Result<JsValue> {
    Ok(by_json(&crate::simulate_program(&program(bytes)?, &setup(given)?)?))
}

/// The same program with feeds that hold a wanted chip and every limit. It must be proved out like any new program.
#[wasm_bindgen(js_name = optimizeProgram, unchecked_return_type = "BetterFeeds & { bytes: Uint8Array }")]
pub fn optimize_program(
    #[wasm_bindgen(unchecked_param_type = "Bytes")] bytes: &JsValue,
    #[wasm_bindgen(js_name = setup, unchecked_param_type = "Setup")] given: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "FeedOptions")] options: JsValue,
) -> Result<JsValue> {
    let [chip, factor, split, keep, margin] = match present(&options) {
        Some(options) => convert::exactly(options, "options", ["targetChip", "maxFactor", "split", "keep", "margin"])?,
        None => [JsValue::NULL; 5],
    };
    let options = FeedOptions {
        target_chip: optional("targetChip", "Wanted chip", Length, &chip)?,
        max_factor: optional("maxFactor", "Largest factor", Ratio, &factor)?,
        split: flag("split", &split)?,
        keep: present(&keep).map(tool_numbers).transpose()?.unwrap_or_default(),
        margin: optional("margin", "Margin", Length, &margin)?,
    };
    let better = crate::optimize_program(&program(bytes)?, &setup(given)?, &options)?;
    let object = to_js(&better);
    convert::set(&object, "bytes", &js_sys::Uint8Array::from(&better.bytes[..]));
    Ok(object)
}
