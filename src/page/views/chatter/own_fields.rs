//! Inputs that belong to a file in the worker, and not to the cut.

use crate::error::Result;
use crate::fields::field::{Field, Value};
use crate::fields::quantity::Units;
use crate::page::block::Input;
use crate::page::form;

/// What has been typed into them. An input's key is `owner:field`.
#[derive(Default)]
pub(super) struct OwnFields(Vec<(String, String)>);

impl OwnFields {
    pub(super) fn set(&mut self, key: &str, text: &str) {
        self.0.retain(|(own, _)| own != key);
        self.0.push((key.into(), text.into()));
    }

    fn text(&self, field: &Field) -> &str {
        self.0.iter().find(|(key, _)| key == field.id).map_or("", |(_, text)| text)
    }

    /// None of these fields has a unit that differs in inches.
    pub(super) fn number(&self, field: &Field) -> Result<Option<f64>> {
        let text = Some(self.text(field)).filter(|text| !text.trim().is_empty());
        Ok(text.map(|text| field.read(&Value::from(text), Units::Metric)).transpose()?.and_then(|value| value.number()))
    }

    pub(super) fn input(&self, owner: &str, field: &Field) -> Input {
        let input = form::own_input(field, Units::Metric, self.number(field).err().as_ref());
        Input { key: format!("{owner}:{}", field.id), text: self.text(field).into(), in_worker: true, ..input }
    }
}
