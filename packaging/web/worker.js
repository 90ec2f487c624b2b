// A worker is the program's bindings followed by this. Its first message is the compiled program, and the rest are tasks.
"use strict";

/**
 * Called by src/platform/web/worker.rs once it has started.
 * @param {(task: Uint8Array) => void} serve
 */
function onTask(serve) {
  onmessage = ({ data }) => serve(data);
}

onmessage = ({ data }) => void wasm_bindgen.initSync({ module: data });
