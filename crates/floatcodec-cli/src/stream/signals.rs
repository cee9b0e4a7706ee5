//! Removing the draft when a signal ends the run. Otherwise a signal has its usual effect.

use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Set by the handler itself, so it is set before a read that the signal interrupted returns.
static IS_ENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// The file that a signal would remove. No signal ends the run while this is held.
pub fn lock_draft_path() -> MutexGuard<'static, Option<PathBuf>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Never returns if a signal has come. An interrupt ends a whole pipeline, and the end of the
/// input that it causes must not be taken for success.
pub fn stop_if_signalled() {
    while IS_ENDING.load(Ordering::SeqCst) {
        std::thread::park();
    }
}

fn remove_draft_and(end: impl FnOnce()) {
    let draft = lock_draft_path();
    if let Some(path) = &*draft {
        let _ = std::fs::remove_file(path);
    }
    end();
}

#[cfg(unix)]
pub fn watch() -> io::Result<()> {
    use signal_hook::consts::{
        SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    };

    // A handler would undo `nohup`. If that cannot be ruled out, it is better to risk leaving a draft.
    let Some(ignored) = ignored() else { return Ok(()) };
    let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
    let handled = ending.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let mut signals = signal_hook::iterator::Signals::new(handled.clone())?;
    std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            remove_draft_and(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    })?;
    for signal in handled {
        signal_hook::flag::register(signal, Arc::clone(&IS_ENDING))?;
    }
    Ok(())
}

/// The signals that the process ignores, with signal 1 as the lowest bit.
#[cfg(unix)]
fn ignored() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

#[cfg(windows)]
pub fn watch() -> io::Result<()> {
    const INTERRUPTED: i32 = 130;
    ctrlc::set_handler(|| remove_draft_and(|| std::process::exit(INTERRUPTED)))
        .map_err(io::Error::other)
}
