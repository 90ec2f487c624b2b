//! Links and permissions.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use super::*;

#[test]
fn a_link_is_written_through_even_if_it_dangles() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, file, circle] =
        ["first", "second", "file", "circle"].map(|name| folder.path().join(name));
    symlink("second", &first).unwrap();
    symlink("file", &second).unwrap();
    for text in ["new", "newer"] {
        write_atomically(&first, text.as_bytes()).unwrap();
        assert!(first.is_symlink() && second.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
    symlink("circle", &circle).unwrap();
    assert!(write_atomically(&circle, b"").is_err() && circle.is_symlink());
}

#[test]
fn others_cannot_read_a_private_file_while_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("private");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
    let modes = || {
        let files = fs::read_dir(&folder).unwrap().map(|file| file.unwrap().metadata().unwrap());
        let mut modes: Vec<u32> = files.map(|file| file.permissions().mode() & 0o777).collect();
        modes.sort_unstable();
        modes
    };
    assert_eq!(save(&path, |_| Ok(modes())).unwrap(), [0o600, 0o640]);
    assert_eq!(modes(), [0o640]);
}
