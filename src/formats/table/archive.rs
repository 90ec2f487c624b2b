//! Zip archives, which workbooks and KMZ files are.

use std::io::{self, Cursor, Read};

use crate::error::{Error, Result, fail};

pub(super) const MAX_UNPACKED_BYTES: u64 = 1 << 30;

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is not a sound .xlsx workbook or .kmz file: {cause}"))
}

/// Checks the archive's size, since a small one can unpack to any size and can lie about it.
/// Returns the main document if it is a KMZ file.
pub(crate) fn unpack_kml(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("content.xml").is_some() {
        fail!("OpenDocument files are not supported; save the sheet as .xlsx or .csv");
    }
    let (mut total, mut kml) = (0u64, None);
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(damaged)?;
        let (declared, name) = (part.size(), String::from_utf8_lossy(part.name_raw()).to_lowercase());
        total = total.saturating_add(declared);
        if total > MAX_UNPACKED_BYTES {
            fail!("unpacked, the file is larger than the limit of 1 GiB");
        }
        let is_main =
            name == "doc.kml" || kml.is_none() && name.ends_with(".kml") && !name.starts_with("__macosx");
        let mut part = part.take(declared + 1);
        let size = if is_main {
            io::copy(&mut part, kml.insert(Vec::new()))
        } else {
            io::copy(&mut part, &mut io::sink())
        };
        if size.map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(kml)
}
