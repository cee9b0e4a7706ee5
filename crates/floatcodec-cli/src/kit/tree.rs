//! Ending the program under test, and the processes that it started.
//!
//! A process group would be simpler, but it would cut the program off from the terminal: Ctrl-C
//! would not reach it, and `ssh` could not ask for a password.

use std::process::Child;

/// Does nothing to a program that has already ended.
pub fn end(child: &mut Child) {
    if matches!(child.try_wait(), Ok(Some(_))) {
        return;
    }
    #[cfg(target_os = "linux")]
    let descendants = descendants(child.id());
    let _ = child.kill();
    #[cfg(target_os = "linux")]
    for id in
        descendants.into_iter().filter_map(|id| rustix::process::Pid::from_raw(id.try_into().ok()?))
    {
        let _ = rustix::process::kill_process(id, rustix::process::Signal::KILL);
    }
}

#[cfg(target_os = "linux")]
fn descendants(ancestor: u32) -> Vec<u32> {
    let with_parent = |entry: std::fs::DirEntry| {
        let id: u32 = entry.file_name().to_str()?.parse().ok()?;
        let status = std::fs::read_to_string(entry.path().join("status")).ok()?;
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        Some((id, parent.trim().parse::<u32>().ok()?))
    };
    let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    let mut others: Vec<_> = entries.filter_map(with_parent).collect();
    let mut family = vec![ancestor];
    while let Some(index) = others.iter().position(|(_, parent)| family.contains(parent)) {
        family.push(others.swap_remove(index).0);
    }
    family.split_off(1)
}
