//! Makes the build fail if the header and the code disagree, or if the released interface changes.

mod header;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let declared = assertions_of("include/floatcodec.h")?;
    if let Some(lost) = assertions_of("build/released.h")?.iter().find(|it| !declared.contains(it))
    {
        return Err(format!("the header has lost or changed a released declaration: {lost}").into());
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("header.rs"), declared.concat())?;

    // The interface only grows, so the number in the name does not follow the release.
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libfloatcodec.so.0");
    }
    Ok(())
}

fn assertions_of(path: &str) -> Result<Vec<String>, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={path}");
    Ok(header::assertions(&fs::read_to_string(path)?)?)
}
