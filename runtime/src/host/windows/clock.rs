//! The date and time, and waiting.

use std::time::Duration;
use std::{io, thread};

use super::api::{GetLocalTime, SystemTime};
use super::{System, interrupt};
use crate::host::environment::since_epoch;
use crate::host::interface::{Clock, LocalTime};

impl Clock for System {
    fn now(&self) -> Duration {
        since_epoch()
    }

    fn local_time(&self) -> LocalTime {
        let mut time = SystemTime::default();
        GetLocalTime(&mut time);
        let [year, month, day, hour, minute, second] =
            [time.year, time.month, time.day, time.hour, time.minute, time.second].map(i32::from);
        LocalTime { year, month, day, hour, minute, second }
    }

    fn sleep(&self, pause: Duration) -> io::Result<()> {
        poll(pause, || Ok(false)).map(drop)
    }
}

/// Asks `is_ready` now and then until it agrees or `limit` is over, and gives its last answer.
pub(super) fn poll(
    limit: Duration,
    mut is_ready: impl FnMut() -> io::Result<bool>,
) -> io::Result<bool> {
    interrupt::wait(limit, |slice| {
        let answer = is_ready()?;
        if !answer {
            thread::sleep(slice);
        }
        Ok(answer)
    })
}
