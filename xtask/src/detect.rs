pub fn run(_: &std::path::Path) -> anyhow::Result<()> {
    anyhow::bail!("this task is not written yet")
}
