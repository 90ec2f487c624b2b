//! Reading text as other programs save it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Message, Remedy, Result, STANDARD_INPUT, Warnings, fail};
use crate::words::quoted;

const MAX_FILE_BYTES: u64 = 1 << 30;

/// In lower case, without the dot.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The path `-` is standard input.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    static IS_INPUT_READ: AtomicBool = AtomicBool::new(false);
    let read = || {
        let (length, source): (u64, Box<dyn Read>) = match path == STANDARD_INPUT {
            true if IS_INPUT_READ.swap(true, Ordering::Relaxed) => {
                return Err(io::Error::other("it is named twice"));
            }
            true => (0, Box::new(io::stdin())),
            false => (path.metadata()?.len(), Box::new(File::open(path)?)),
        };
        let mut bytes = Vec::new();
        // A pipe or device does not know its length, so the reading is limited too.
        let fits = length <= MAX_FILE_BYTES
            && source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 <= MAX_FILE_BYTES;
        if fits { Ok(bytes) } else { Err(io::Error::other("the file is larger than the limit of 1 GiB")) }
    };
    read().map_err(io_error("read", path))
}

pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
    decode_as(bytes, None, &mut Warnings::default()).map(|(text, _)| text)
}

/// Text that is not Unicode is in the `chosen` code page, and then its bytes come back with it.
pub(super) fn decode_as(
    bytes: Vec<u8>,
    chosen: Option<&'static Encoding>,
    warnings: &mut Warnings,
) -> Result<(String, Option<Vec<u8>>)> {
    let mut undecoded = None;
    let text = match (Encoding::for_bom(&bytes), bytes.as_slice()) {
        (_, [0xd0, 0xcf, 0x11, 0xe0, ..]) => {
            fail!(
                "old .xls workbooks, and those with a password, are not supported; save it as .xlsx or .csv"
            )
        }
        (_, [0x1f, 0x8b, ..]) => fail!("the file is compressed; unpack it first, as with gunzip"),
        (Some((encoding, _)), _) => encoding.decode(&bytes).0.into_owned(),
        (_, [1..=127, 0, 1..=255, 0, ..]) => UTF_16LE.decode(&bytes).0.into_owned(),
        (_, [0, 1..=127, 0, 1..=255, ..]) => UTF_16BE.decode(&bytes).0.into_owned(),
        _ if let Some(wide) = chosen.filter(|chosen| !chosen.is_ascii_compatible()) => {
            wide.decode(&bytes).0.into_owned()
        }
        _ => String::from_utf8(bytes)
            .or_else(|error| in_code_page(undecoded.insert(error.into_bytes()), chosen, warnings))?,
    };
    if let Some((before, _)) = text.split_once('\0') {
        fail!(line before.matches('\n').count() + 1, "this is not a text file, since it holds a zero byte");
    }
    Ok((if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }, undecoded))
}

fn in_code_page(bytes: &[u8], chosen: Option<&'static Encoding>, warnings: &mut Warnings) -> Result<String> {
    let Some(encoding) = chosen.or_else(|| declared_in_xml(bytes)) else {
        let text = WINDOWS_1252.decode(bytes).0;
        let mut words = text.split(|c: char| c.is_ascii() && !c.is_alphabetic());
        let example = quoted(words.find(|word| !word.is_ascii()).unwrap_or_default());
        let cause = format!("the file is not UTF-8, so it is read as Windows-1252, which gives {example}");
        warnings.push(Message::new(cause, Remedy::ChooseEncoding));
        return Ok(text.into_owned());
    };
    match encoding.decode(bytes) {
        (text, _, false) => Ok(text.into_owned()),
        _ => fail!("the file is not in the encoding {}", encoding.name()),
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut reader = quick_xml::Reader::from_reader(bytes.starts_with(b"<?xml").then_some(bytes)?);
    let Ok(quick_xml::events::Event::Decl(declaration)) = reader.read_event() else { return None };
    Encoding::for_label(&declaration.encoding()?.ok()?).filter(|declared| declared.output_encoding() != UTF_8)
}

/// `action` completes "cannot be", as "read" and "written" do.
pub(crate) fn io_error(action: &str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound if action == "written" => "its folder does not exist",
            io::ErrorKind::NotFound => "no such file or folder",
            io::ErrorKind::IsADirectory => "it is a folder",
            io::ErrorKind::PermissionDenied => "permission denied",
            _ => &error.to_string(),
        };
        Error::new(format!("cannot be {action}: {cause}")).in_file(path).caused_by(&error)
    }
}
