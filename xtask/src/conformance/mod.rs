//! What the conformance kit finds in other libraries.

pub fn run() -> anyhow::Result<()> {
    anyhow::bail!("no library is listed")
}
