//! Reading text as other programs save it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, fail};

const MAX_FILE_BYTES: u64 = 1 << 30;

/// In lower case, without the dot.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let (file, mut bytes) = (File::open(path)?, Vec::new());
        // A pipe or device does not know its length, so the reading is limited too.
        let fits = file.metadata()?.len() <= MAX_FILE_BYTES
            && file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 <= MAX_FILE_BYTES;
        if fits { Ok(bytes) } else { Err(io::Error::other("the file is larger than the limit of 1 GiB")) }
    };
    read().map_err(io_error("read", path))
}

/// The file's text with `\n` ending each line, whatever its encoding and line endings were.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(read_bytes(path)?).map_err(|error| error.in_file(path))
}

pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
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
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    };
    if let Some((before, _)) = text.split_once('\0') {
        fail!(line before.matches('\n').count() + 1, "this is not a text file, since it holds a zero byte");
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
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
        Error::new(format!("cannot be {action}: {cause}")).in_file(path)
    }
}
