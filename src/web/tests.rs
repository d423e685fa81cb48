//! The boundary and the canvas, in a real browser.

use js_sys::{Float64Array, JSON, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::canvas::Canvas;
use super::page::InternalSession;
use super::{api, link};
use crate::plot::raster::tests::chequered;
use crate::plot::render::{self, Frame, Rect, Surface};
use crate::plot::theme::Ink;

wasm_bindgen_test_configure!(run_in_browser);

fn light_cut() -> JsValue {
    JSON::parse(r#"{"diameter":10,"teeth":4,"rpm":8000,"fz":0.3,"ap":5,"ae":"200 µm","ktc":800,"tir":null}"#).unwrap()
}

fn get(object: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(object.clone(), |object, key| Reflect::get(&object, &key.into()).unwrap())
}

fn new_canvas() -> HtmlCanvasElement {
    web_sys::window().unwrap().document().unwrap().create_element("canvas").unwrap().unchecked_into()
}

fn pixels(canvas: &HtmlCanvasElement) -> Vec<u8> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    context.get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into()).unwrap().data().0
}

#[wasm_bindgen_test]
fn an_analysis_arrives_as_plain_objects_and_typed_arrays() {
    let analysis = api::analyze(&light_cut()).unwrap();
    assert!((get(&analysis, "hMax").as_f64().unwrap() - 0.07815).abs() < 1e-5);
    assert!(get(&analysis, "force.x").is_instance_of::<Float64Array>());
}

#[wasm_bindgen_test]
fn a_cut_goes_through_its_link_and_back() {
    let link = link::to_link(&light_cut()).unwrap();
    assert_eq!(link, "v=1&diameter=10&teeth=4&rpm=8000&fz=0.3&ap=5&ae=0.2&ktc=800");
    assert_eq!(get(&link::from_link(&link.into()).unwrap(), "ae"), 0.2);
}

#[wasm_bindgen_test]
fn a_refusal_is_an_error_with_its_field() {
    let thrown = JsValue::from(api::analyze(&JSON::parse(r#"{"teeth":0}"#).unwrap()).unwrap_err());
    assert!(thrown.is_instance_of::<js_sys::Error>());
    assert_eq!(get(&thrown, "field"), "teeth");
}

#[wasm_bindgen_test]
fn the_canvas_scales_for_dense_screens_and_clips() {
    let element = new_canvas();
    let mut canvas = Canvas::new(element.clone(), (10.0, 10.0), 2.0, false).unwrap();
    canvas.clip(Some(Rect::sized(5.0, 10.0)));
    canvas.fill(&[(0.0, 0.0), (10.0, 0.0), (10.0, 3.0), (0.0, 3.0)], Ink::Text, 1.0);
    assert_eq!(pixels(&element).chunks(4).filter(|pixel| pixel[3] == 255).count(), 10 * 6);
}

#[wasm_bindgen_test]
fn each_tooth_is_drawn_in_its_own_colour() {
    let (mut session, canvas) = (InternalSession::new(), new_canvas());
    session.load("diameter=10&teeth=3&rpm=8000&fz=0.1&ap=5&ae=4", "");
    session.page();
    session.draw("thickness", canvas.clone(), 500.0, 260.0, 2.0, true);
    let pixels = pixels(&canvas);
    let has = |tooth| pixels.chunks(4).any(|pixel| pixel[..3] == Ink::Series(tooth).rgb(true) && pixel[3] == 255);
    assert_eq!([0, 1, 2, 3].map(has), [true, true, true, false]);
}

#[wasm_bindgen_test]
fn a_raster_fills_its_cells_with_sharp_edges() {
    let (element, figure) = (new_canvas(), chequered());
    let frame = Frame::new(&figure, Rect::sized(400.0, 300.0), None);
    render::draw(&mut Canvas::new(element.clone(), (400.0, 300.0), 1.0, false).unwrap(), &figure, &frame, None);
    let pixels = pixels(&element);
    let at = |point| {
        let (x, y) = frame.pixel(point);
        pixels.chunks(4).nth(400 * y as usize + x as usize).unwrap().to_vec()
    };
    // Close to where the four cells meet, and off the grid's lines.
    let text = [0x18, 0x21, 0x2b, 255];
    assert_eq!([at((19.7, 3.7)), at((20.3, 4.3))], [text, text]);
    assert_eq!([(20.3, 3.7), (19.7, 4.3), (20.3, 8.3)].map(|point| at(point)[3]), [0, 128, 0]);
}
