// What the scripts use of the bindings that wasm-bindgen writes. Only the type checker reads this.
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
};
