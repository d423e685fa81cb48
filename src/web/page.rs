//! What the page's own thread calls. Each method is documented on [`Session`] or its pictures.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::canvas::Canvas;
use super::convert::{self, to_js};
use super::shop::{self, InternalShop};
use crate::Result;
use crate::fields::Key;
use crate::fields::values::Values;
use crate::page::search::{Query, Words};
use crate::page::session::shown::Section;
use crate::page::session::{Session, locks};
use crate::page::{export, form, pickers, presets};
use crate::plot::{render, svg};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

#[wasm_bindgen]
#[derive(Default)]
pub struct InternalSession {
    session: Session,
    /// The form as the browser has it.
    sent_form: Vec<Section>,
}

/// The form and the results.
#[wasm_bindgen]
impl InternalSession {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn load(&mut self, text: &str, shop: &InternalShop, host_units: Option<String>) {
        self.session.set_usual(shop.shop.usual());
        let given = host_units.and_then(|units| Values::default().having(Key::Units, units.as_str()).ok());
        self.session.load(text, given.map(|given| given.units()));
    }

    #[wasm_bindgen(js_name = linkProblems)]
    pub fn link_problems(&self) -> Vec<String> {
        self.session.link_problems()
    }

    #[wasm_bindgen(js_name = openCut)]
    pub fn open_cut(&mut self, text: &str) {
        self.session.open_cut(text);
    }

    pub fn apply(&mut self, text: &str) {
        self.session.apply(text);
    }

    pub fn edit(&mut self, key: &str, text: &str) {
        self.session.edit(key, text);
    }

    pub fn nudge(&mut self, key: &str, steps: i32) {
        if let Some(key) = Key::from_id(key) {
            self.session.nudge(key, steps);
        }
    }

    pub fn settle(&mut self, key: &str) {
        if let Some(key) = Key::from_id(key) {
            self.session.settle(key);
        }
    }

    pub fn lock(&mut self, keys: &str) {
        self.session.lock(keys);
    }

    #[wasm_bindgen(js_name = setOpen)]
    pub fn set_open(&mut self, id: &str, open: bool) {
        self.session.set_open(id, open);
    }

    #[wasm_bindgen(js_name = togglePin)]
    pub fn toggle_pin(&mut self) {
        self.session.toggle_pin();
    }

    pub fn work(&mut self, budget: f64) -> bool {
        self.session.work(now, budget)
    }

    /// A group of the form is `null` if it is the same as in the last page.
    #[wasm_bindgen(unchecked_return_type = "Page & { form: (Section | null)[] }")]
    pub fn page(&mut self) -> JsValue {
        let page = self.session.page();
        let is_unchanged = |index, group| self.sent_form.get(index) == Some(group);
        let changed_groups: Vec<Option<&Section>> =
            page.form.iter().enumerate().map(|(index, group)| (!is_unchanged(index, group)).then_some(group)).collect();
        let object = to_js(page);
        convert::set(&object, "form", &to_js(&changed_groups));
        self.sent_form = std::mem::take(&mut page.form);
        object
    }

    #[wasm_bindgen(unchecked_return_type = "StoredCut")]
    pub fn cut(&self) -> JsValue {
        convert::cut_object(&self.session.cut())
    }

    #[wasm_bindgen(unchecked_return_type = "Offer[]")]
    pub fn presets(&self) -> JsValue {
        to_js(&pickers::presets(presets::PRESETS, self.session.values().units()))
    }

    #[wasm_bindgen(unchecked_return_type = "MachineOffer[]")]
    pub fn machines(&self, #[wasm_bindgen(unchecked_param_type = "MachineRole")] of: &str) -> JsValue {
        to_js(&pickers::machines(&self.session.usual().machines, shop::role(of), self.session.values().units()))
    }

    #[wasm_bindgen(unchecked_return_type = "Offer[]")]
    pub fn materials(&self, query: &str) -> JsValue {
        to_js(&pickers::materials(query))
    }

    pub fn describe(&self, link: &str) -> String {
        pickers::describe(link, self.session.values().units())
    }
}

/// Suggestions.
#[wasm_bindgen]
impl InternalSession {
    pub fn suggest(&mut self) {
        self.session.suggest();
    }

    pub fn take(&mut self, text: &str) {
        self.session.take(text);
    }

    pub fn choose(&mut self, text: &str) {
        self.session.choose(text);
    }

    #[wasm_bindgen(js_name = takeAnswer)]
    pub fn take_answer(&mut self, question: &str, answer: &[u8]) {
        self.session.take_answer(question, answer);
    }

    #[wasm_bindgen(js_name = setHasWorker)]
    pub fn set_has_worker(&mut self, has_worker: bool) {
        self.session.set_has_worker(has_worker);
    }

    #[wasm_bindgen(js_name = toggleKept)]
    pub fn toggle_kept(&mut self, part: &str) {
        self.session.toggle_kept(part);
    }

    #[wasm_bindgen(js_name = closeAdvice)]
    pub fn close_advice(&mut self) {
        self.session.close_advice();
    }

    #[wasm_bindgen(js_name = pickAt)]
    pub fn pick_at(&mut self, id: &str, x: f64, y: f64) {
        self.session.pick_at(id, (x, y));
    }

    #[wasm_bindgen(js_name = pickBeside)]
    pub fn pick_beside(&mut self, right: i32, up: i32) {
        self.session.pick_beside(right, up);
    }
}

/// What is the user's own.
#[wasm_bindgen]
impl InternalSession {
    #[wasm_bindgen(js_name = openExample)]
    pub fn open_example(&mut self, text: &str) {
        self.session.open_example(text);
    }

    #[wasm_bindgen(js_name = setCutAside)]
    pub fn set_cut_aside(&mut self, link: &str) {
        self.session.set_cut_aside(link);
    }

    #[wasm_bindgen(js_name = endExample)]
    pub fn end_example(&mut self) {
        self.session.end_example();
    }

    #[wasm_bindgen(js_name = leaveExampleForFiles)]
    pub fn leave_example_for_files(&mut self) {
        self.session.leave_example_for_files();
    }

    #[wasm_bindgen(js_name = keepExample)]
    pub fn keep_example(&mut self) {
        self.session.keep_example();
    }

    #[wasm_bindgen(js_name = confirmModes)]
    pub fn confirm_modes(&mut self) {
        self.session.confirm_modes();
    }

    #[wasm_bindgen(js_name = takeTool)]
    pub fn take_tool(&mut self, text: &str) -> Result<()> {
        self.session.take_tool(text)
    }

    #[wasm_bindgen(unchecked_return_type = "Savable")]
    pub fn savable(&self) -> JsValue {
        to_js(&self.session.savable())
    }
}

/// Keeping in step with the shop.
#[wasm_bindgen]
impl InternalSession {
    /// Has the shop remember what the user has changed. If it cannot, the session still does.
    #[wasm_bindgen(js_name = storeIn)]
    pub fn store_in(&mut self, shop: &mut InternalShop) -> Result<()> {
        let changes = self.session.take_changes();
        for change in &changes {
            shop.shop.remember(change)?;
        }
        if !changes.is_empty() {
            self.session.follow_shop(shop.shop.usual());
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = followShop)]
    pub fn follow_shop(&mut self, shop: &InternalShop) {
        self.session.follow_shop(shop.shop.usual());
    }

    /// Takes the links of the crib's drills, reamers and taps.
    #[wasm_bindgen(js_name = setHoleTools)]
    pub fn set_hole_tools(&mut self, links: Vec<String>) {
        self.session.set_hole_tools(&links);
    }

    #[wasm_bindgen(js_name = rememberUnits)]
    pub fn remember_units(&mut self) {
        self.session.remember_units();
    }

    pub fn retrace(&mut self, key: &str, link: &str) {
        if let Some(key) = Key::from_id(key) {
            self.session.retrace(key, link);
        }
    }

    #[wasm_bindgen(js_name = useMachine)]
    pub fn use_machine(&mut self, link: &str) {
        self.session.use_machine(link);
    }

    #[wasm_bindgen(js_name = renameMachine)]
    pub fn rename_machine(&mut self, link: &str) {
        self.session.rename_machine(link);
    }

    #[wasm_bindgen(js_name = useOwnMachine)]
    pub fn use_own_machine(&mut self) {
        self.session.use_own_machine();
    }
}

/// The pictures.
#[wasm_bindgen]
impl InternalSession {
    #[wasm_bindgen(unchecked_return_type = "Caption | null")]
    pub fn caption(&mut self, id: &str) -> JsValue {
        to_js(&self.session.caption(id))
    }

    pub fn draw(&mut self, id: &str, canvas: HtmlCanvasElement, width: f64, height: f64, density: f64, dark: bool) {
        if let Some(mut canvas) = Canvas::new(canvas, (width, height), density, dark) {
            self.session.draw(id, &mut canvas, width, height);
        }
    }

    /// Takes the figures that a view built in its worker.
    pub fn adopt(&mut self, figures: &[u8]) {
        self.session.pictures.adopted = postcard::from_bytes(figures).unwrap_throw();
    }

    #[wasm_bindgen(getter)]
    pub fn cursor(&self) -> f64 {
        self.session.pictures.cursor()
    }

    #[wasm_bindgen(setter)]
    pub fn set_cursor(&mut self, angle: f64) {
        self.session.pictures.set_cursor(angle);
    }

    #[wasm_bindgen(js_name = pointAt)]
    pub fn point_at(&mut self, id: &str, column: f64) {
        self.session.pictures.point_at(id, column);
    }

    #[wasm_bindgen(js_name = xAt)]
    pub fn x_at(&self, id: &str, column: f64) -> Option<f64> {
        self.session.pictures.x_at(id, column)
    }

    #[wasm_bindgen(js_name = dataAt)]
    pub fn data_at(&self, id: &str, x: f64, y: f64) -> Vec<f64> {
        self.session.pictures.data_at(id, (x, y)).map_or(Vec::new(), |(x, y)| vec![x, y])
    }

    /// Left, bottom, right and top; empty while the whole drawing is shown.
    #[wasm_bindgen(js_name = viewOf)]
    pub fn view_of(&self, id: &str) -> Vec<f64> {
        self.session.pictures.view(id).map_or(Vec::new(), |(low, high)| vec![low.0, low.1, high.0, high.1])
    }

    #[wasm_bindgen(js_name = dragRange)]
    pub fn drag_range(&mut self, id: &str, column: f64) -> Option<Vec<f64>> {
        self.session.pictures.drag_range(id, column).map(|(from, to)| vec![from, to])
    }

    #[wasm_bindgen(js_name = moveView)]
    pub fn move_view(&mut self, id: &str, factor: f64, x: f64, y: f64, right: f64, down: f64) {
        self.session.pictures.move_view(id, factor, (x, y), (right, down));
    }

    #[wasm_bindgen(js_name = showDetail)]
    pub fn show_detail(&mut self, id: &str, detail: bool) {
        self.session.show_detail(id, detail);
    }
}

/// Exports.
#[wasm_bindgen]
impl InternalSession {
    #[wasm_bindgen(js_name = resultsCsv)]
    pub fn results_csv(&self, url: &str, decimal_comma: bool) -> String {
        self.session.results_csv(url, decimal_comma)
    }

    #[wasm_bindgen(js_name = curvesCsv)]
    pub fn curves_csv(&self, id: &str, decimal_comma: bool) -> Option<String> {
        Some(export::curves(&*self.session.figure(id)?, decimal_comma))
    }

    pub fn svg(&self, id: &str) -> Option<String> {
        self.session.svg(id)
    }

    /// Draws a figure with its title and legend, on white, with three pixels for each of its SVG's.
    #[wasm_bindgen(js_name = drawForExport)]
    pub fn draw_for_export(&self, id: &str, canvas: HtmlCanvasElement) {
        const DENSITY: f64 = 3.0;
        let Some(figure) = self.session.figure(id) else { return };
        let size = (render::EXPORT_WIDTH, render::export_height(&figure));
        if let Some(mut canvas) = Canvas::new(canvas, size, DENSITY, false) {
            render::draw_for_export(&mut canvas, &figure, self.session.pictures.view(id));
        }
    }

    #[wasm_bindgen(js_name = sheetResults, unchecked_return_type = "Block[]")]
    pub fn sheet_results(&self) -> JsValue {
        to_js(&self.session.sheet_results())
    }

    #[wasm_bindgen(js_name = sheetInputs, unchecked_return_type = "SheetInput[]")]
    pub fn sheet_inputs(&self) -> JsValue {
        to_js(&self.session.sheet_inputs())
    }
}

#[wasm_bindgen(js_name = internalOptions, unchecked_return_type = "Opt[]")]
pub fn options(key: &str) -> JsValue {
    to_js(&Key::from_id(key).map(form::options))
}

/// The names that lock nothing, in a list for [`Session::lock`].
#[wasm_bindgen(js_name = internalUnknownLocks)]
pub fn unknown_locks(list: &str) -> Vec<String> {
    locks::unknown_names(list).map(String::from).collect()
}

/// True if a search for `query` finds `text`.
#[wasm_bindgen(js_name = internalMatches)]
pub fn matches(text: &str, query: &str) -> bool {
    Query::new(query).finds(&Words::of(text))
}

#[wasm_bindgen(js_name = internalQrCode)]
pub fn qr_code(text: &str) -> Result<String> {
    svg::qr_code(text)
}

#[wasm_bindgen(js_name = internalEmbedSnippet)]
pub fn embed_snippet(script: &str, link: &str) -> String {
    export::embed_snippet(script, link)
}
