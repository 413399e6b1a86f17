//! What a panic said. JavaScript itself sees only a trap.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

thread_local! {
    static MESSAGE: Cell<Option<String>> = const { Cell::new(None) };
}

#[wasm_bindgen(start, private)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        MESSAGE.set(Some(panic.to_string()));
    }));
}

/// The place and message of the latest panic, once. Ask after a `WebAssembly.RuntimeError`.
#[wasm_bindgen(js_name = takePanicMessage)]
pub fn take_panic_message() -> Option<String> {
    MESSAGE.take()
}
