//! The program as a Web Worker, and the messages between it and the page.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::error::{Error, Result};
use crate::formats::memory::with_files;
use crate::platform::worker::serve;
use crate::state::request::{File, Reply, Request};
use crate::transfer::{self, Stream};

/// A worker never gives memory back, so one that has grown beyond this is replaced.
const MAX_IDLE_BYTES: usize = 256 << 20;

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    pub request: Request,
    /// Those that the request may read by their names.
    #[serde(with = "transfer::each_once")]
    pub files: Vec<Arc<File>>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Answer {
    Reply(Reply),
    Last { reply: Result<Reply>, download: Option<(PathBuf, Vec<u8>)>, is_large: bool },
}

// `packaging/web/worker.js` has the other side.
#[wasm_bindgen]
extern "C" {
    /// Bytes are an answer, and a text is the cause of a panic.
    #[wasm_bindgen(js_name = postMessage)]
    fn post(message: JsValue);
    #[wasm_bindgen(js_name = onTask)]
    fn on_task(serve: JsValue);
}

pub(crate) fn start_worker() {
    std::panic::set_hook(Box::new(|panic| post(Error::of_panic(panic.payload()).to_string().into())));
    let (mut tasks, mut answers) = (Stream::default(), Stream::default());
    let mut answer = move |answer: Answer| post(Uint8Array::from(answers.write(&answer).as_slice()).into());
    let serve_task = move |bytes: Vec<u8>| {
        let Task { request, files } = tasks.read(&bytes);
        let name = if let Request::Save(save) = &request { save.name.clone() } else { PathBuf::new() };
        let files = files.iter().filter_map(|file| Some((file.name.clone(), file.bytes.clone()?))).collect();
        let (reply, saved) = with_files(files, || serve(request, |reply| answer(Answer::Reply(reply))));
        let (reply, download) = match as_one_file(&name, saved) {
            Ok(download) => (reply, download),
            Err(error) => (Err(Error::new(error)), None),
        };
        let is_large = std::arch::wasm32::memory_size::<0>() > MAX_IDLE_BYTES >> 16;
        answer(Answer::Last { reply, download, is_large });
    };
    on_task(Closure::<dyn FnMut(Vec<u8>)>::new(serve_task).into_js_value());
}

/// Browsers refuse many downloads in a row, so the frames of an animation go into an archive.
fn as_one_file(
    name: &Path,
    mut files: BTreeMap<PathBuf, Vec<u8>>,
) -> zip::result::ZipResult<Option<(PathBuf, Vec<u8>)>> {
    if files.len() <= 1 {
        return Ok(files.pop_first());
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file_from_path(
            name,
            zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored),
        )?;
        archive.write_all(&bytes)?;
    }
    Ok(Some((name.with_extension("zip"), archive.finish()?.into_inner())))
}
