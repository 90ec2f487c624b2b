// Loads the program, and does for it what only a page can. src/platform/web/page.rs is the other side of `page`.
"use strict";

const MAX_FILE_MEGABYTES = 64;
const { build, bytes: programBytes } = /** @type {HTMLElement} */ (document.currentScript).dataset;
const canvas = document.getElementsByTagName("canvas")[0];
const progress = document.getElementsByTagName("progress")[0];
const isEmbedded = new URLSearchParams(location.search).has("embed");

/** @type {{ module: WebAssembly.Module, workerScript: string, renderer: string }} */
let program;

/**
 * Tells the program of an event. `text` is a file's name, a link or a message.
 * @type {(kind: "file" | "link" | "error" | "left full screen" | "hidden", text?: string, bytes?: Uint8Array) => void}
 */
let tell = () => {};

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} message @param {unknown} detail */
function showFailure(message, detail = "") {
  // The first failure is the cause of any that follow.
  if (progress.hidden) return;
  element("message").textContent = message;
  element("detail").textContent = String(detail);
  progress.hidden = true;
  element("cover").hidden = false;
}

/**
 * Says why, if it cannot be read.
 * @param {File} file
 * @returns {Promise<Uint8Array | undefined>}
 */
async function read(file) {
  try {
    if (file.size <= MAX_FILE_MEGABYTES << 20) return new Uint8Array(await file.arrayBuffer());
    tell("error", `${file.name}: the file is larger than the limit of ${MAX_FILE_MEGABYTES} MB in a browser`);
  } catch {
    tell("error", `${file.name}: cannot be read; it may be a folder`);
  }
}

/** @param {Event} event @param {DataTransfer | null} transfer */
async function openFiles(event, transfer) {
  event.preventDefault();
  event.stopPropagation();
  for (const file of [...(transfer?.files ?? [])]) {
    const bytes = await read(file);
    if (bytes) tell("file", file.name, bytes);
  }
}

function openLink() {
  if (!location.hash) return;
  tell("link", location.href);
  // A reload must bring back what the student has done since, and not the link.
  if (!isEmbedded) history.replaceState(null, "", location.pathname + location.search);
}

const page = {
  canvas: () => canvas,
  address: () => location.href,
  isEmbedded: () => isEmbedded,
  drawsInSoftware: () => /SwiftShader|llvmpipe|Basic Render/.test(program.renderer),

  /** @param {typeof tell} listener */
  ready(listener) {
    tell = listener;
    element("cover").hidden = true;
    if (!isEmbedded) canvas.focus();
    addEventListener("hashchange", openLink);
    addEventListener("drop", (event) => openFiles(event, event.dataTransfer), true);
    // A spreadsheet copies its cells as text and as a picture, and the text is meant.
    addEventListener("paste", (event) => {
      if (!event.clipboardData?.getData("text")) openFiles(event, event.clipboardData);
    }, true);
    addEventListener("keydown", (event) => {
      const isOurs = event.ctrlKey || event.metaKey ? /^[egiky]$/ : /^F(1|2|10)$/;
      if (isOurs.test(event.key) && !event.shiftKey && !isEmbedded) event.preventDefault();
    }, true);
    addEventListener("pagehide", () => tell("hidden"));
    document.addEventListener("visibilitychange", () => document.hidden && tell("hidden"));
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || tell("left full screen"));
    canvas.addEventListener("webglcontextlost", () => {
      tell("hidden");
      showFailure("The browser has taken away this page's graphics. Reload it to go on.");
    });
    openLink();
  },

  /**
   * For a screen reader, which cannot see into the canvas.
   * @param {string} caption @param {string} notice @param {boolean} isBusy
   */
  announce(caption, notice, isBusy) {
    element("spoken").ariaBusy = String(isBusy);
    for (const [id, text] of Object.entries({ caption, notice })) {
      if (element(id).textContent !== text) element(id).textContent = text;
    }
  },

  /** @param {string} cause */
  crash(cause) {
    showFailure("A bug in covertour has stopped this page. Reload it to get back the work that was last kept.", cause);
  },

  /** @param {(answer: Uint8Array) => void} onMessage @param {(cause: string) => void} onFailure */
  startWorker(onMessage, onFailure) {
    const worker = new Worker(program.workerScript);
    worker.onmessage = ({ data }) => (typeof data === "string" ? onFailure : onMessage)(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onFailure(`the browser ended this work, most likely for lack of memory (${event.message})`);
    };
    worker.postMessage(program.module);
    return {
      /** @param {Uint8Array} task */
      postMessage: (task) => worker.postMessage(task, [task.buffer]),
      terminate() {
        worker.onmessage = null;
        worker.onerror = (event) => event.preventDefault();
        worker.terminate();
      },
    };
  },

  /** @param {(name?: string, bytes?: Uint8Array) => void} onPicked It gets nothing if no file was read. */
  pickFile(onPicked) {
    const input = document.getElementsByTagName("input")[0];
    input.value = "";
    input.oncancel = () => onPicked();
    input.onchange = async () => {
      const file = input.files?.[0];
      const bytes = file && (await read(file));
      onPicked(bytes && file.name, bytes);
    };
    input.click();
  },

  /** @param {string} name @param {Uint8Array<ArrayBuffer>} bytes */
  download(name, bytes) {
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },

  /**
   * A tab gets back its own workspace, and a new tab the latest of any.
   * @param {string} key
   */
  load(key) {
    try {
      const text = sessionStorage.getItem(`covertour ${key}`) ?? localStorage.getItem(`covertour ${key}`);
      if (text !== null) sessionStorage.setItem(`covertour ${key}`, text);
      return text;
    } catch {
      return null;
    }
  },

  /**
   * Another tab's unsaved work gives way only to unsaved work.
   * @param {string} key @param {string} text @param {boolean} isUnsaved
   */
  store(key, text, isUnsaved) {
    const [name, mark] = [`covertour ${key}`, `covertour unsaved ${key}`];
    try {
      const isOwn = localStorage.getItem(name) === sessionStorage.getItem(name);
      sessionStorage.setItem(name, text);
      if (isUnsaved || isOwn || !localStorage.getItem(mark)) {
        localStorage.setItem(name, text);
        localStorage.setItem(mark, isUnsaved ? "yes" : "");
      }
      return true;
    } catch {
      return false;
    }
  },

  /**
   * The newer way to copy does not exist on a host without HTTPS, as in a classroom.
   * @param {string} text
   */
  copyText(text) {
    /** @param {ClipboardEvent} event */
    const fill = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("copy", fill, true);
    const isCopied = document.execCommand("copy");
    removeEventListener("copy", fill, true);
    if (!isCopied) setTimeout(() => tell("error", "The browser did not let the page copy. Please try again."));
  },

  /** @param {number} width @param {number} height @param {Uint8Array} rgba */
  async copyImage(width, height, rgba) {
    const picture = new OffscreenCanvas(width, height);
    picture.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, 0);
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": picture.convertToBlob() })]);
    } catch {
      setTimeout(() => tell("error", "The browser did not let the page copy the picture. Export it instead."));
    }
  },

  /** @param {boolean} isOn */
  setFullscreen(isOn) {
    // Where that is refused, the page presents in the room that it has.
    if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  },
};

// Where Chromium emulates a phone, it reports a wrong size in device pixels. Without it, eframe works that size out.
new ResizeObserver(([entry]) => {
  if (Math.abs(entry.devicePixelContentBoxSize?.[0].inlineSize - entry.contentRect.width * devicePixelRatio) > 2) {
    Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
  }
}).observe(canvas);

/** @param {string} name */
async function fetchOwn(name) {
  const response = await fetch(`${name}?${build}`);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response;
}

/** The program is stored compressed, since not every host compresses what it sends. */
async function compileProgram() {
  progress.max = Number(programBytes);
  const counter = new TransformStream({
    transform(chunk, stream) {
      progress.value += chunk.length;
      stream.enqueue(chunk);
    },
  });
  const body = (await fetchOwn("covertour.wasm.bin")).body?.pipeThrough(counter);
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(body?.pipeThrough(new DecompressionStream("gzip")), { headers }));
}

async function start() {
  if (!globalThis.WebAssembly || !globalThis.DecompressionStream) {
    return showFailure("This browser is too old for covertour, or WebAssembly is switched off. Try a newer one.");
  }
  if (location.protocol === "file:") {
    return showFailure("This page must come from a web server. To try it, run this in its folder:", "python3 -m http.server");
  }
  const gl = document.createElement("canvas").getContext("webgl");
  if (!gl) {
    return showFailure("covertour needs WebGL, which this browser lacks or has switched off. Switch on hardware acceleration in its settings, or try another browser.");
  }
  const renderer = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  const text = async (/** @type {string} */ name) => (await fetchOwn(name)).text();
  const [module, bindings, worker] = await Promise.all([compileProgram(), text("covertour.js"), text("worker.js")]);
  // From memory, so that a worker starts at once and without the network.
  const script = (/** @type {string[]} */ ...parts) => URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  program = { module, workerScript: script(bindings, worker), renderer };
  await new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: script(bindings), onload, onerror }));
  });
  await wasm_bindgen({ module_or_path: module });
}

addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && page.crash(String(error)));
start().catch((error) => showFailure("covertour could not be loaded. Check the connection, and reload the page.", error));
