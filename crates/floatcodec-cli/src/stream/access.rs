//! Giving a new file the owner, permissions, ACL and extended attributes of the one that it replaces.

use std::ffi::OsStr;
use std::fs::{File, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

use xattr::FileExt;

use crate::failure::say;

const ACL: &str = "system.posix_acl_access";
/// These attributes describe the old contents, so they must not be copied.
const OF_CONTENT: [&str; 3] = ["security.capability", "security.ima", "security.evm"];

pub fn copy(old: &File, new: &File) -> io::Result<()> {
    let meta = old.metadata()?;
    // Only root may give a file away; anyone may keep a group that they are in.
    let _ = fchown(new, Some(meta.uid()), Some(meta.gid()))
        .or_else(|_| fchown(new, None, Some(meta.gid())));

    // The folder may have given it a default ACL that the old file did not have.
    if names(new)?.iter().any(|name| name == ACL) {
        new.remove_xattr(ACL)?;
    }
    let mut names = names(old)?;
    names.retain(|name| !OF_CONTENT.iter().any(|other| name == other));
    // An ACL may take away our right to set the others.
    names.sort_by_key(|name| is_acl(name));
    for name in names {
        let value = old.get_xattr(&name);
        match value.and_then(|value| new.set_xattr(&name, &value.unwrap_or_default())) {
            Ok(()) => {}
            Err(error) if is_acl(&name) => {
                return Err(io::Error::other(format!("its ACL cannot be kept: {error}")));
            }
            Err(error) => say(format_args!("the attribute {name:?} cannot be kept: {error}")),
        }
    }

    let mut mode = meta.mode();
    if new.metadata()?.gid() != meta.gid() {
        // Another group gets no more than everyone else has.
        mode &= !0o070 | (mode & 0o007) << 3;
    }
    new.set_permissions(Permissions::from_mode(mode))
}

/// POSIX and NFS both keep their ACLs in this namespace.
fn is_acl(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b"system.")
}

fn names(file: &File) -> io::Result<Vec<std::ffi::OsString>> {
    match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => Ok(names?.collect()),
    }
}
