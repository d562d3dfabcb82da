//! `DATE$`, `TIME$` and `TIMER`. Setting the clock changes it for the program alone.

use super::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_date() -> Str;
    fails gw_time() -> Str;
    acts gw_timer() -> F32;
    fails gw_set_date(text: Str);
    fails gw_set_time(text: Str);
}

/// Times are in hundredths of a second, as in DOS.
const SECOND: i64 = 100;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;
const FIRST_YEAR: i64 = 1970;

#[derive(Default)]
pub(super) struct Clock {
    /// How far local time is ahead of UTC, and the minute in which that was found.
    zone: Option<(i64, i64)>,
    /// How far the program has set the clock ahead.
    offset: i64,
}

fn days_in_month(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Each year and month from the start of the count on.
fn months() -> impl Iterator<Item = (i64, i64)> {
    (FIRST_YEAR..).flat_map(|year| (1..=12).map(move |month| (year, month)))
}

fn days_before(year: i64, month: i64, day: i64) -> i64 {
    let earlier = months().take_while(|&earlier| earlier < (year, month));
    earlier.map(|(year, month)| days_in_month(year, month)).sum::<i64>() + day - 1
}

fn date_after(mut days: i64) -> (i64, i64, i64) {
    let found = months().find(|&(year, month)| {
        days -= days_in_month(year, month);
        days < 0
    });
    let (year, month) = found.unwrap_or_default();
    (year, month, days + days_in_month(year, month) + 1)
}

/// The local time since the start of the count.
fn now(runtime: &mut Runtime) -> i64 {
    let (host, clock) = (runtime.host.clock(), &mut runtime.dialects.gw.clock);
    let utc = (host.now().as_millis() / 10) as i64;
    let known = clock.zone.filter(|&(_, minute)| minute == utc / MINUTE);
    let zone = known.map(|(zone, _)| zone).unwrap_or_else(|| {
        let time = host.local_time();
        let days = days_before(time.year.into(), time.month.into(), time.day.into());
        let seconds = i64::from((time.hour * 60 + time.minute) * 60 + time.second);
        // The two readings differ a little, and zones by whole minutes.
        (days * DAY + seconds * SECOND - utc + MINUTE / 2).div_euclid(MINUTE) * MINUTE
    });
    clock.zone = Some((zone, utc / MINUTE));
    utc + zone + clock.offset
}

/// The numbers between any of `separators`.
fn numbers(text: &[u8], separators: &[u8]) -> Option<Vec<i64>> {
    let number = |part: &[u8]| match part.trim_ascii() {
        digits if digits.iter().all(u8::is_ascii_digit) => {
            str::from_utf8(digits).ok()?.parse().ok()
        }
        _ => None,
    };
    text.split(|byte| separators.contains(byte)).map(number).collect()
}

/// The days before `mm-dd-yy` or `mm-dd-yyyy`.
fn parse_date(text: &[u8]) -> Option<i64> {
    let [month @ 1..=12, day, year] = numbers(text, b"-/")?[..] else {
        return None;
    };
    let year = match year {
        0..=77 => 2000 + year,
        80..=99 => 1900 + year,
        1980..=2099 => year,
        _ => return None,
    };
    (1..=days_in_month(year, month)).contains(&day).then(|| days_before(year, month, day))
}

/// `hh[:mm[:ss[:hundredths]]]`
fn parse_time(text: &[u8]) -> Option<i64> {
    let mut parts = numbers(text, b":.")?;
    parts.resize(parts.len().max(4), 0);
    let [hour @ 0..24, minute @ 0..60, second @ 0..60, hundredths @ 0..100] = parts[..] else {
        return None;
    };
    Some(hour * HOUR + minute * MINUTE + second * SECOND + hundredths)
}

impl Runtime {
    pub fn gw_date(&mut self, result: &mut Text) -> Result {
        let (year, month, day) = date_after(now(self) / DAY);
        result.set(format!("{month:02}-{day:02}-{year}").as_bytes())
    }

    pub fn gw_time(&mut self, result: &mut Text) -> Result {
        let time = now(self) % DAY;
        let (hour, minute, second) = (time / HOUR, time % HOUR / MINUTE, time % MINUTE / SECOND);
        result.set(format!("{hour:02}:{minute:02}:{second:02}").as_bytes())
    }

    pub fn gw_timer(&mut self) -> f32 {
        (now(self) % DAY) as f32 / SECOND as f32
    }

    pub fn gw_set_date(&mut self, text: &[u8]) -> Result {
        let days = parse_date(text).ok_or(faults::ILLEGAL_CALL)? - now(self) / DAY;
        self.dialects.gw.clock.offset += days * DAY;
        Ok(())
    }

    pub fn gw_set_time(&mut self, text: &[u8]) -> Result {
        let change = parse_time(text).ok_or(faults::ILLEGAL_CALL)? - now(self) % DAY;
        self.dialects.gw.clock.offset += change;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_must_exist() {
        for (text, expected) in [
            ("1-1-80", Some((1980, 1, 1))),
            ("02/29/2000", Some((2000, 2, 29))),
            ("12-31-77", Some((2077, 12, 31))),
            ("02-29-2001", None),
            ("1-1-78", None),
            ("13-1-90", None),
            ("1-1", None),
            ("1-+1-90", None),
        ] {
            assert_eq!(parse_date(text.as_bytes()).map(date_after), expected, "{text}");
        }
    }

    #[test]
    fn a_time_may_stop_after_the_hour() {
        let seconds = |text: &str| parse_time(text.as_bytes()).map(|time| time / SECOND);
        assert_eq!(["8", "0:1", "23.59.59.5"].map(seconds), [28_800, 60, 86_399].map(Some));
        assert_eq!(["", "24", "1:60", "1:2:3:4:5", "1:"].map(seconds), [None; 5]);
    }
}
