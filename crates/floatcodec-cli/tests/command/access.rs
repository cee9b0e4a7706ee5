//! Who may open a file that `-o` has replaced.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use tempfile::{TempDir, tempdir};

use crate::run::run_in;

const ACL: &str = "system.posix_acl_access";
const DEFAULT_ACL: &str = "system.posix_acl_default";

/// In Linux's form: the owner and one other user may read and write, and the group may not.
fn acl() -> Vec<u8> {
    const VERSION: u32 = 2;
    const NO_ID: u32 = u32::MAX;
    let [owner, user, group, mask, others] = [0x01u16, 0x02, 0x04, 0x10, 0x20];
    let (read_write, nothing) = (0o6u16, 0);
    let entries = [
        (owner, read_write, NO_ID),
        (user, read_write, 1),
        (group, nothing, NO_ID),
        (mask, read_write, NO_ID),
        (others, nothing, NO_ID),
    ];
    let bytes = entries.map(|(tag, rights, id)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    });
    [&VERSION.to_le_bytes()[..], &bytes.concat()].concat()
}

/// Whether the file system has such attributes.
fn set(path: &Path, name: &str, value: &[u8]) -> bool {
    let result = xattr::set(path, name, value);
    if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unsupported) {
        eprintln!("skipped: {name} is not supported here");
        return false;
    }
    result.unwrap();
    true
}

fn replace_data(folder: &TempDir) {
    assert_eq!(run_in(folder, "convert text u8 -o data", b"7").err, "");
    assert_eq!(fs::read(folder.path().join("data")).unwrap(), [7]);
}

#[test]
fn the_acl_and_other_attributes_are_kept() {
    for (name, value) in [(ACL, acl()), ("user.survey", b"North Sea".to_vec())] {
        let folder = tempdir().unwrap();
        let file = folder.path().join("data");
        fs::write(&file, "old").unwrap();
        if set(&file, name, &value) {
            let permissions = file.metadata().unwrap().permissions();
            replace_data(&folder);
            assert_eq!(xattr::get(&file, name).unwrap(), Some(value));
            assert_eq!(file.metadata().unwrap().permissions(), permissions);
        }
    }
}

#[test]
fn the_folder_gives_no_acl_to_a_file_that_had_none() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("data");
    fs::write(&file, "old").unwrap();
    if set(folder.path(), DEFAULT_ACL, &acl()) {
        replace_data(&folder);
        assert_eq!(xattr::get(&file, ACL).unwrap(), None);
    }
}
