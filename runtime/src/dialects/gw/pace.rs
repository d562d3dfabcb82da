//! `--pace`: no more than so many statements a second.

use std::mem::take;
use std::time::Duration;

use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    waits gw_pace(rate: Int);
}

/// Statements run in bursts, with a sleep after each.
const BURSTS_A_SECOND: u32 = 200;
/// A program may make up this much of the time that it has lost, as by a sleep that was too long.
const SLACK: Duration = Duration::from_millis(20);

#[derive(Default)]
pub(super) struct Pace {
    /// Those of the present burst.
    statements: u32,
    /// When the last burst was to be over.
    due: Duration,
}

impl Runtime {
    /// Comes before each statement. `rate` is from 1 to 2^32 - 1.
    pub fn gw_pace(&mut self, rate: i64) -> Result {
        let (pace, rate) = (&mut self.dialects.gw.pace, rate as u32);
        pace.statements += 1;
        if pace.statements < rate / BURSTS_A_SECOND {
            return Ok(());
        }
        let now = self.host.clock().now();
        let length = Duration::from_secs(take(&mut pace.statements).into()) / rate;
        pace.due = pace.due.clamp(now.saturating_sub(SLACK), now) + length;
        let pause = pace.due.saturating_sub(now);
        self.nap(pause)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn so_many_statements_take_a_second() {
        for rate in [1, 7, 90] {
            let mut runtime = Runtime::captured(Vec::new(), b"");
            let start = runtime.host.clock().now();
            (0..rate).for_each(|_| runtime.gw_pace(rate).unwrap());
            let elapsed = runtime.host.clock().now() - start;
            assert!(elapsed.abs_diff(Duration::from_secs(1)) <= SLACK, "{rate}: {elapsed:?}");
        }
    }
}
