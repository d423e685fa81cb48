//! JavaScript values to the core's types, and back.

use crate::fields::Key;
use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::error::{listed, quoted};
use crate::fields::field::Field;
use crate::fields::field::{argument, number};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::refusal;
use crate::{Error, Result, Value, Values, input_limits};

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.message);
        set(&thrown, "field", &error.field.into());
        error.line.into_iter().for_each(|line| set(&thrown, "line", &(line as f64).into()));
        thrown.into()
    }
}

#[cfg(target_arch = "wasm32")]
impl Serialize for crate::Samples {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serde_wasm_bindgen::preserve::serialize(&js_sys::Float64Array::from(&self[..]), serializer)
    }
}

pub(super) fn set(object: &JsValue, key: &str, value: &JsValue) {
    // It can fail only on a frozen object, and these are new.
    Reflect::set(object, &key.into(), value).unwrap_or_default();
}

/// Plain objects and arrays, with `null` for what is absent.
pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}

pub(super) fn is_absent(value: &JsValue) -> bool {
    value.is_null_or_undefined()
}

/// The entries of an array or a typed array, unless there are more than `most`.
pub(super) fn items(value: &JsValue, most: usize) -> Option<Vec<JsValue>> {
    let length = list_length(value).filter(|length| *length <= most)?;
    Some(Array::from(value).iter().take(length).collect())
}

/// The same for a list of numbers.
pub(super) fn numbers(value: &JsValue, most: usize) -> Option<Vec<f64>> {
    list_length(value).filter(|length| *length <= most)?;
    let is_numeric = match value.dyn_ref::<Array>() {
        Some(list) => list.iter().all(|item| item.as_f64().is_some()),
        None => Reflect::get_u32(value, 0).is_ok_and(|first| !first.is_bigint()),
    };
    is_numeric.then(|| Float64Array::new(value).to_vec())
}

pub(super) fn list_length(value: &JsValue) -> Option<usize> {
    if !Array::is_array(value) && !ArrayBuffer::is_view(value) {
        return None;
    }
    Some(Reflect::get(value, &"length".into()).ok()?.as_f64()? as usize)
}

/// The properties of an object, but for those that are `null` or `undefined`. `name` and `shape`
/// describe the argument, for the error if it is no object.
pub(super) fn properties(object: &JsValue, name: &str, shape: &str) -> Result<Vec<(String, JsValue)>> {
    if !object.is_object() || list_length(object).is_some() {
        return Err(Error::new(name, format!("Give the {name} as an object, such as {shape}.")));
    }
    let object: &Object = object.unchecked_ref();
    let pair =
        |(key, value): (JsValue, JsValue)| Some((key.as_string()?, value)).filter(|(_, value)| !is_absent(value));
    Ok(Object::keys(object).to_vec().into_iter().zip(Object::values(object).to_vec()).filter_map(pair).collect())
}

/// The properties `keys` of an object that may have no others; `undefined` where one is absent.
pub(super) fn exactly<const N: usize>(object: &JsValue, name: &str, keys: [&str; N]) -> Result<[JsValue; N]> {
    let mut found = [JsValue::UNDEFINED; N];
    for (key, value) in properties(object, name, &format!("{{ {} }}", keys.join(", ")))? {
        let unknown = || Error::new(&key, format!("{} is not known here. Use {}.", quoted(&key), listed(&keys, "or")));
        found[keys.iter().position(|known| *known == key).ok_or_else(unknown)?] = value;
    }
    Ok(found)
}

/// What a script gave for the field `key`.
pub(super) fn value(key: &str, given: &JsValue) -> Result<Value> {
    let single = |given: &JsValue| {
        let text = || given.as_string().or_else(|| given.as_bool().map(|flag| flag.to_string())).map(Value::Text);
        given.as_f64().map(Value::Number).or_else(text)
    };
    let list = || items(given, input_limits::TEETH)?.iter().map(single).collect::<Option<_>>().map(Value::List);
    single(given).or_else(list).ok_or_else(|| {
        let problem = format!("give a number, text, or a list of at most {} of those.", input_limits::TEETH);
        match Key::from_id(key) {
            Some(key) => refusal(key, problem),
            None => Error::new(key, problem),
        }
    })
}

/// A number that is an argument rather than a field of the cut.
pub(super) fn measure(key: &'static str, label: &'static str, quantity: Quantity, given: &JsValue) -> Result<f64> {
    let argument: Field = argument(key, label, number(quantity, -1e6, 1e6));
    Ok(argument.read(&value(key, given)?, Units::Metric)?.number().unwrap_or_default())
}

/// A fit's list of tests, each of this `shape`. An error says which one is at fault.
pub(super) fn tests<T>(tests: &JsValue, shape: &str, read: impl Fn(&JsValue) -> Result<T>) -> Result<Vec<T>> {
    let tests = items(tests, input_limits::FIT_TESTS).ok_or_else(|| {
        Error::new("tests", format!("Give the tests as a list of at most {} {shape}.", input_limits::FIT_TESTS))
    })?;
    let numbered = |(test, number)| read(test).map_err(|error| error.within(format!("Test {number}: ")));
    tests.iter().zip(1..).map(numbered).collect()
}

/// Calls `read` with the properties of an object, as the core takes named arguments.
pub(super) fn with_arguments<T>(
    object: &JsValue,
    name: &str,
    shape: &str,
    read: impl FnOnce(&[(&str, Value)]) -> Result<T>,
) -> Result<T> {
    let given = properties(object, name, shape)?;
    read(&given.iter().map(|(key, given)| Ok((key.as_str(), value(key, given)?))).collect::<Result<Vec<_>>>()?)
}

/// The same for a file reader's options, which may be absent.
pub(super) fn with_options<T>(options: &JsValue, read: impl FnOnce(&[(&str, Value)]) -> Result<T>) -> Result<T> {
    if is_absent(options) { read(&[]) } else { with_arguments(options, "options", "{ sampleRate: 10000 }", read) }
}

/// The fields of a cut that is given as an object or as a link.
pub(super) fn values(cut: &JsValue) -> Result<Values> {
    if let Some(link) = cut.as_string() {
        return Values::from_link(&link);
    }
    let mut values = Values::default();
    for (key, given) in properties(cut, "cut", "{ diameter: 12, teeth: 4, rpm: 8000, fz: 0.05, ap: 10, ae: 3 }")? {
        values.put(Key::parse(&key)?, value(&key, &given)?)?;
    }
    Ok(values)
}

pub(super) fn cut_object(values: &Values) -> JsValue {
    fn plain(value: &Value) -> JsValue {
        match value {
            Value::Number(number) => (*number).into(),
            Value::Text(text) => text.into(),
            Value::List(entries) => entries.iter().map(plain).collect::<Array>().into(),
        }
    }
    let object = Object::new();
    values.in_lengths().iter().for_each(|(key, value)| set(&object, key, &plain(value)));
    object.into()
}

/// A file's content, still in JavaScript's memory, so that its size can be judged before a copy.
pub(super) fn bytes(content: &JsValue) -> Result<Uint8Array> {
    if let Some(text) = content.as_string() {
        Ok(text.as_bytes().into())
    } else if ArrayBuffer::is_view(content) {
        let view: &Uint8Array = content.unchecked_ref();
        Ok(Uint8Array::new_with_byte_offset_and_length(&view.buffer(), view.byte_offset(), view.byte_length()))
    } else if content.is_instance_of::<ArrayBuffer>() {
        Ok(Uint8Array::new(content))
    } else {
        Err(Error::new("bytes", "Give the file's content as a Uint8Array, an ArrayBuffer or text."))
    }
}
