//! What the program asks of the page round it. `packaging/web/page.js` has the other side, and says what each does.

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = page)]
extern "C" {
    pub type Worker;

    #[wasm_bindgen(js_name = startWorker)]
    pub fn start_worker(on_message: &Function, on_failure: &Function) -> Worker;

    #[wasm_bindgen(js_name = pickFile)]
    pub fn pick_file(on_picked: JsValue);
    pub fn download(name: &str, bytes: &[u8]);

    pub fn load(key: &str) -> Option<String>;
    /// Says whether there was room.
    pub fn store(key: &str, text: &str, is_unsaved: bool) -> bool;

    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str);
    #[wasm_bindgen(js_name = copyImage)]
    pub fn copy_image(width: u32, height: u32, rgba: &[u8]);
    #[wasm_bindgen(js_name = setFullscreen)]
    pub fn set_fullscreen(is_on: bool);

    pub fn canvas() -> web_sys::HtmlCanvasElement;
    pub fn address() -> String;
    #[wasm_bindgen(js_name = isEmbedded)]
    pub fn is_embedded() -> bool;
    #[wasm_bindgen(js_name = drawsInSoftware)]
    pub fn draws_in_software() -> bool;

    pub fn ready(on_event: JsValue);
    pub fn announce(caption: &str, notice: &str, is_busy: bool);
    pub fn crash(cause: &str);
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = postMessage)]
    pub fn post(this: &Worker, bytes: Uint8Array);
    #[wasm_bindgen(method)]
    pub fn terminate(this: &Worker);

    #[wasm_bindgen(js_name = setTimeout)]
    pub fn set_timeout(then: JsValue, milliseconds: u32);
}
