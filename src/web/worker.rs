//! What the page's worker calls: heavy views, and everything that reads a large file.

use wasm_bindgen::prelude::*;

use super::convert::{self, to_js};
use crate::Result;
use crate::choice::Choose;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::files::batch::Batch;
use crate::files::code_page::CodePage;
use crate::page::adviser::Search;
use crate::page::block::Glance;
use crate::page::views::worker::{SavedFile, Shown, WorkerView};
use crate::page::{batch_report, export};

/// The units of the page whose link this is.
fn units(page_link: &str) -> Units {
    link::readable_part(page_link).units()
}

fn code_page(encoding: Option<String>) -> Result<Option<CodePage>> {
    encoding.as_deref().map(CodePage::named).transpose()
}

/// A view that lives in the worker. Each method is documented on [`WorkerView`].
#[wasm_bindgen]
pub struct InternalView {
    view: Box<dyn WorkerView>,
    /// What was last shown, for export.
    shown: Shown,
}

#[wasm_bindgen]
impl InternalView {
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "View")] id: &str) -> Self {
        let Some(view) = View::from_id(id).and_then(View::in_worker) else {
            wasm_bindgen::throw_str("This view does not live in a worker.")
        };
        Self { view, shown: Shown::default() }
    }

    #[wasm_bindgen(unchecked_return_type = "Progress | null")]
    pub fn step(&mut self, page_link: &str) -> JsValue {
        to_js(&self.view.step(page_link))
    }

    /// The figures are packed for the page's session.
    #[wasm_bindgen(unchecked_return_type = "Shown & { figures: Uint8Array }")]
    pub fn shown(&mut self) -> JsValue {
        self.shown = self.view.shown();
        let (shown, figures) = (to_js(&self.shown), postcard::to_allocvec(&self.shown.figures).unwrap_throw());
        convert::set(&shown, "figures", &js_sys::Uint8Array::from(&figures[..]));
        shown
    }

    #[wasm_bindgen(js_name = startFile)]
    pub fn start_file(
        &mut self,
        name: &str,
        size: f64,
        #[wasm_bindgen(unchecked_param_type = "object")] options: &JsValue,
    ) -> Result<()> {
        convert::with_options(options, |options| self.view.start_file(name, size as usize, options))
    }

    #[wasm_bindgen(js_name = readPiece)]
    pub fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        self.view.read_piece(bytes)
    }

    #[wasm_bindgen(js_name = finishFile)]
    pub fn finish_file(&mut self) -> Result<()> {
        self.view.finish_file()
    }

    #[wasm_bindgen(js_name = abandonFile)]
    pub fn abandon_file(&mut self) {
        self.view.abandon_file();
    }

    #[wasm_bindgen(js_name = removeFile)]
    pub fn remove_file(&mut self, id: u32) {
        self.view.remove_file(id);
    }

    #[wasm_bindgen(js_name = loadExample)]
    pub fn load_example(&mut self) -> Result<String> {
        self.view.load_example()
    }

    #[wasm_bindgen(js_name = dropExample)]
    pub fn drop_example(&mut self) {
        self.view.drop_example();
    }

    pub fn edit(&mut self, key: &str, text: &str, page_link: &str) {
        self.view.edit(key, text, units(page_link));
    }

    #[wasm_bindgen(js_name = setRange)]
    pub fn set_range(&mut self, figure: &str, from: f64, to: f64) {
        self.view.set_range(figure, from, to);
    }

    pub fn look(&mut self, key: &str, text: &str) {
        self.view.look(key, text);
    }

    #[wasm_bindgen(unchecked_return_type = "{ name: string; bytes: Uint8Array<ArrayBuffer> } | null")]
    pub fn file(&self, id: &str, decimal_comma: bool) -> JsValue {
        let Some(SavedFile { name, bytes }) = self.view.file(id, decimal_comma) else { return JsValue::NULL };
        let file = js_sys::Object::new().into();
        convert::set(&file, "name", &name.into());
        convert::set(&file, "bytes", &js_sys::Uint8Array::from(&bytes[..]));
        file
    }

    #[wasm_bindgen(js_name = resultsCsv)]
    pub fn results_csv(&self, url: &str, decimal_comma: bool) -> String {
        let verdict = self.shown.glance.as_ref().map(Glance::in_words);
        export::results(
            &link::readable_part(url),
            verdict.iter().chain(&self.shown.on_page).chain(&self.shown.summary).chain(&self.shown.body),
            url,
            decimal_comma,
        )
    }
}

/// The slow searches for suggestions.
#[wasm_bindgen]
#[derive(Default)]
pub struct InternalSearch(Search);

#[wasm_bindgen]
impl InternalSearch {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn answer(&mut self, question: &str) -> Vec<u8> {
        self.0.answer(question)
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

    /// Gives the links of the user's mill and lathe, before the first step.
    #[wasm_bindgen(js_name = setMachine)]
    pub fn set_machine(&mut self, mill_link: &str, lathe_link: &str) {
        self.0.machines.own = link::readable_part(mill_link);
        self.0.machines.own_lathe = link::readable_part(lathe_link);
    }

    /// Gives a machine that a row can name.
    #[wasm_bindgen(js_name = addMachine)]
    pub fn add_machine(&mut self, name: String, machine_link: &str) {
        self.0.machines.named.push((name, link::readable_part(machine_link)));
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
        to_js(&batch_report::blocks(&self.0, units(page_link)))
    }

    pub fn csv(&self, address: &str, decimal_comma: bool) -> String {
        self.0.csv(address, decimal_comma)
    }
}
