//! What the page's worker calls: everything that reads a large file.

use wasm_bindgen::prelude::*;

use super::api::force_reader;
use super::convert::to_js;
use crate::Result;
use crate::cut::link;
use crate::cut::quantity::Units;
use crate::files::batch::Batch;
use crate::files::code_page::CodePage;
use crate::files::forces::ForceReader;
use crate::files::tools;
use crate::page::bench::{Bench, Shown};
use crate::page::{export, pickers};

/// The units of the page whose link this is.
fn units(page_link: &str) -> Units {
    link::salvage(page_link).0.units()
}

fn code_page(encoding: Option<String>) -> Result<Option<CodePage>> {
    encoding.as_deref().map(CodePage::named).transpose()
}

/// A recording that is being read.
#[wasm_bindgen]
pub struct InternalReader(ForceReader);

#[wasm_bindgen]
impl InternalReader {
    #[wasm_bindgen(constructor)]
    pub fn new(
        size: f64,
        #[wasm_bindgen(unchecked_param_type = "ReadForcesOptions")] options: &JsValue,
    ) -> Result<Self> {
        force_reader(size as usize, options).map(Self)
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.push(bytes)
    }
}

#[wasm_bindgen]
#[derive(Default)]
pub struct InternalBench {
    bench: Bench,
    /// What was last shown, for export.
    shown: Shown,
}

#[wasm_bindgen]
impl InternalBench {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: &str, reader: InternalReader) -> Result<()> {
        self.bench.add(name, reader.0.finish()?)
    }

    #[wasm_bindgen(js_name = loadExample)]
    pub fn load_example(&mut self) -> Result<String> {
        self.bench.load_example()
    }

    #[wasm_bindgen(js_name = dropExample)]
    pub fn drop_example(&mut self) {
        self.bench.drop_example();
    }

    pub fn remove(&mut self, id: u32) {
        self.bench.remove(id);
    }

    pub fn edit(&mut self, key: &str, text: &str, page_link: &str) {
        self.bench.edit(key, text, units(page_link));
    }

    #[wasm_bindgen(js_name = setStretch)]
    pub fn set_stretch(&mut self, figure: &str, from: f64, to: f64) {
        self.bench.set_stretch(figure, from, to);
    }

    #[wasm_bindgen(unchecked_return_type = "Shown")]
    pub fn show(&mut self, page_link: &str) -> JsValue {
        self.shown = self.bench.show(page_link);
        to_js(&self.shown)
    }

    /// The figures last shown, packed for the page's session.
    pub fn figures(&self) -> Vec<u8> {
        postcard::to_allocvec(&self.shown.figures).unwrap_throw()
    }

    #[wasm_bindgen(js_name = resultsCsv)]
    pub fn results_csv(&self, url: &str, decimal_comma: bool) -> String {
        export::results(&link::salvage(url).0, self.shown.summary.iter().chain(&self.shown.body), url, decimal_comma)
    }
}

#[wasm_bindgen]
pub struct InternalBatch(Batch);

#[wasm_bindgen]
impl InternalBatch {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], encoding: Option<String>) -> Result<Self> {
        Batch::read(bytes, code_page(encoding)?).map(Self)
    }

    /// The code page that the text was read in, unless it is Unicode.
    pub fn encoding(&self) -> Option<String> {
        self.0.source.code_page.map(|page| page.id.into())
    }

    /// Computes the next row, and returns the share of the rows that is done.
    pub fn step(&mut self) -> f64 {
        self.0.step();
        self.0.outcomes.len() as f64 / self.0.table.rows.len() as f64
    }

    #[wasm_bindgen(unchecked_return_type = "Block[]")]
    pub fn blocks(&self, page_link: &str) -> JsValue {
        to_js(&pickers::batch(&self.0, units(page_link)))
    }

    pub fn csv(&self, address: &str, decimal_comma: bool) -> String {
        self.0.csv(address, decimal_comma)
    }
}

#[wasm_bindgen(js_name = internalReadShelf, unchecked_return_type = "Shelf")]
pub fn read_shelf(
    bytes: &[u8],
    encoding: Option<String>,
    page_link: &str,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &js_sys::Function,
) -> Result<JsValue> {
    let library = tools::read_with_progress(bytes, code_page(encoding)?, &mut |share| {
        drop(progress.call1(&JsValue::NULL, &share.into()))
    })?;
    Ok(to_js(&pickers::shelf(library, units(page_link))))
}
