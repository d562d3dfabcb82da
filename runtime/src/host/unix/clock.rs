//! The date and time, and waiting.

use std::ffi::{c_int, c_long};
use std::io;
use std::os::fd::RawFd;
use std::time::{Duration, Instant};

use super::descriptor::{self, Direction};
use super::{System, signal};
use crate::host::environment::since_epoch;
use crate::host::interface::{Clock, LocalTime};

/// `struct tm`, with room for the fields that differ between systems.
#[repr(C)]
#[derive(Default)]
struct Tm {
    second: c_int,
    minute: c_int,
    hour: c_int,
    day: c_int,
    months_since_january: c_int,
    years_since_1900: c_int,
    rest: [u64; 8],
}

unsafe extern "C" {
    #[cfg_attr(target_os = "netbsd", link_name = "__localtime_r50")]
    fn localtime_r(seconds: *const c_long, time: *mut Tm) -> *mut Tm;
}

impl Clock for System {
    fn now(&self) -> Duration {
        since_epoch()
    }

    fn local_time(&self) -> LocalTime {
        let mut time = Tm::default();
        // SAFETY: both pointers are valid, and `time` is at least as large as the system's structure.
        unsafe { localtime_r(&(since_epoch().as_secs() as c_long), &mut time) };
        let Tm { second, minute, hour, day, .. } = time;
        let (year, month) = (time.years_since_1900 + 1900, time.months_since_january + 1);
        LocalTime { year, month, day, hour, minute, second }
    }

    fn sleep(&self, pause: Duration) -> io::Result<()> {
        wait(None, pause).map(drop)
    }
}

/// Waits at most `limit` until `descriptor` can be read without blocking, and tells whether it can.
/// Without a descriptor this is a sleep that Ctrl-C can interrupt.
pub(super) fn wait(descriptor: Option<RawFd>, limit: Duration) -> io::Result<bool> {
    let start = Instant::now();
    loop {
        let ready = signal::interruptible(|| {
            let left = limit.saturating_sub(start.elapsed()).as_micros().div_ceil(1000);
            let limit_ms = left.try_into().unwrap_or(c_int::MAX);
            descriptor::wait(descriptor.unwrap_or(-1), Direction::Read, limit_ms)
        })?;
        if ready || start.elapsed() >= limit {
            return Ok(ready);
        }
    }
}
