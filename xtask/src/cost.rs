pub fn run() -> anyhow::Result<()> {
    anyhow::bail!("this task is not written yet")
}
