//! The date and time in the local time zone.

use std::ffi::{c_int, c_long};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

/// `struct tm`, with room for the fields that differ between systems.
#[repr(C)]
#[derive(Default)]
pub(crate) struct LocalTime {
    pub(crate) second: c_int,
    pub(crate) minute: c_int,
    pub(crate) hour: c_int,
    pub(crate) day: c_int,
    /// January is 0.
    pub(crate) month: c_int,
    pub(crate) years_since_1900: c_int,
    rest: [u64; 8],
}

unsafe extern "C" {
    fn localtime_r(seconds: *const c_long, time: *mut LocalTime) -> *mut LocalTime;
}

pub(crate) fn since_epoch() -> Duration {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
    elapsed.unwrap_or_default()
}

pub(crate) fn local_time(since_epoch: Duration) -> LocalTime {
    let mut time = LocalTime::default();
    // SAFETY: both pointers are valid, and `time` is at least as large as the system's structure.
    unsafe { localtime_r(&(since_epoch.as_secs() as c_long), &mut time) };
    time
}
