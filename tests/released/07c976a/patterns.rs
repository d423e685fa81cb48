//! The patterns of results.json, which patterns.js describes.

use serde_json::Value as Json;

fn matches(actual: &Json, pattern: &Json) -> bool {
    differences(actual, pattern, "").is_empty()
}

fn matches_value(actual: &Json, pattern: &Json) -> bool {
    if let Some(released) = pattern.as_f64() {
        return actual.as_f64().is_some_and(|number| (number - released).abs() <= 1e-5 * released.abs() + 1e-7);
    }
    if let Some(bounds) = pattern["$between"].as_array() {
        let range = bounds[0].as_f64().unwrap()..=bounds[1].as_f64().unwrap();
        return actual.as_f64().is_some_and(|number| range.contains(&number));
    }
    if let Some(options) = pattern["$oneOf"].as_array() {
        return options.iter().any(|option| matches(actual, option));
    }
    match pattern.as_str() {
        Some("$number") => actual.is_number(),
        Some("$text") => actual.as_str().is_some_and(|text| !text.is_empty()),
        Some("$boolean") => actual.is_boolean(),
        _ => actual == pattern,
    }
}

fn differences_in_list(actual: &Json, pattern: &Json, path: &str) -> Vec<String> {
    let Some(items) = actual.as_array() else { return vec![format!("{path} is no list")] };
    if let Some(wanted) = pattern["$has"].as_array() {
        let missing = wanted.iter().filter(|wanted| !items.iter().any(|item| matches(item, wanted)));
        return missing.map(|wanted| format!("{path} lacks {wanted}: {actual}")).collect();
    }
    if let Some(released) = pattern.as_array().filter(|released| released.len() != items.len()) {
        return vec![format!("{path} has {} items, and had {}", items.len(), released.len())];
    }
    let mut sentences = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let item_pattern = pattern.get("$each").unwrap_or(&pattern[index]);
        sentences.extend(differences(item, item_pattern, &format!("{path}.{index}")));
    }
    sentences
}

/// A sentence for each place at which `actual` departs from `pattern`.
pub(super) fn differences(actual: &Json, pattern: &Json, path: &str) -> Vec<String> {
    let has = |key: &str| pattern.get(key).is_some();
    if pattern.is_array() || has("$has") || has("$each") {
        return differences_in_list(actual, pattern, path);
    }
    let Some(properties) = pattern.as_object().filter(|_| !has("$between") && !has("$oneOf")) else {
        if matches_value(actual, pattern) {
            return Vec::new();
        }
        return vec![format!("{path} is {actual}, and was {pattern}")];
    };
    if let Some(refusal) = actual.get("refusal").filter(|_| !has("refusal")) {
        return vec![format!("{path} is refused: {}", refusal["message"])];
    }
    let mut sentences = Vec::new();
    for (key, property_pattern) in properties {
        match actual.get(key) {
            Some(property) => sentences.extend(differences(property, property_pattern, &format!("{path}.{key}"))),
            None => sentences.push(format!("{path} lacks {key}")),
        }
    }
    sentences
}
