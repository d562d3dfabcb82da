//! What an open file is good for, how far it has come, and its width.

use super::names::{self, Device};
use super::open::BLOCK;
use super::{Medium, Mode};
use crate::dialects::gw::errors::{self, faults};
use crate::dialects::gw::text::{PRINTER, SCREEN};
use crate::error::Result;
use crate::kit::reader::CTRL_Z;
use crate::runtime::Runtime;

routines! {
    fails gw_output_channel(file: Int) -> Int;
    fails gw_input_channel(file: Int) -> Int;
    fails gw_eof(file: Int) -> Bool;
    fails gw_loc(file: Int) -> Int;
    fails gw_lof(file: Int) -> Int;
    fails gw_width_file(file: Int, width: Int);
    fails gw_width_device(device: Str, width: Int);
}

impl Runtime {
    pub fn gw_output_channel(&mut self, number: i64) -> Result<i64> {
        let file = self.dialects.gw.files.get(number)?;
        match (&file.medium, file.mode) {
            (Medium::Keyboard, _) | (_, Mode::Input) => Err(faults::BAD_FILE_MODE.into()),
            (Medium::Screen, _) => Ok(SCREEN),
            (Medium::Printer, _) => Ok(PRINTER),
            _ => Ok(number),
        }
    }

    pub fn gw_input_channel(&mut self, number: i64) -> Result<i64> {
        let file = self.dialects.gw.files.get(number)?;
        match (&file.medium, file.mode) {
            (Medium::Screen | Medium::Printer, _) | (_, Mode::Output | Mode::Append) => {
                Err(faults::BAD_FILE_MODE.into())
            }
            _ => Ok(number),
        }
    }

    /// A random file is at its end once a `GET` has gone beyond that.
    pub fn gw_eof(&mut self, number: i64) -> Result<bool> {
        if number == 0 {
            return Ok(false);
        }
        self.gw_input_channel(number)?;
        let file = self.dialects.gw.files.get(number)?;
        Ok(match (&mut file.medium, &file.records) {
            (Medium::Disk(disk), Some(it)) => it.current * it.length as u64 > disk.length()?,
            (Medium::Disk(disk), None) => disk.reader()?.peek(0)?.is_none_or(|byte| byte == CTRL_Z),
            (medium, _) => matches!(medium, Medium::Null),
        })
    }

    /// A sequential file counts blocks: those written in full, or those begun in reading.
    pub fn gw_loc(&mut self, number: i64) -> Result<i64> {
        let file = self.dialects.gw.files.get(number)?;
        let location = match (&mut file.medium, &file.records, file.mode) {
            (_, Some(records), _) => records.current,
            (Medium::Disk(disk), _, Mode::Input) => disk.position()?.div_ceil(BLOCK as u64).max(1),
            (Medium::Disk(disk), _, _) => disk.position()? / BLOCK as u64,
            (Medium::Printer, _, _) => return Err(faults::BAD_FILE_MODE.into()),
            _ => 0,
        };
        Ok(location as i64)
    }

    pub fn gw_lof(&mut self, number: i64) -> Result<i64> {
        match &mut self.dialects.gw.files.get(number)?.medium {
            Medium::Disk(disk) => Ok(disk.length()? as i64),
            Medium::Printer => Err(faults::BAD_FILE_MODE.into()),
            _ => Ok(0),
        }
    }

    pub fn gw_width_file(&mut self, number: i64, width: i64) -> Result {
        let file = self.dialects.gw.files.open.get_mut(errors::byte(number)?.into());
        let file = file.ok_or(faults::BAD_FILE_MODE)?;
        file.line.width = errors::byte(width)?.into();
        match file.medium {
            Medium::Printer => self.gw_width_printer(width),
            _ => Ok(()),
        }
    }

    pub fn gw_width_device(&mut self, device: &[u8], width: i64) -> Result {
        match names::device(device)? {
            Some(Device::Printer) => self.gw_width_printer(width),
            Some(Device::Null) | None => Err(faults::BAD_FILE_NAME.into()),
            Some(_) => self.screen_set_width(width),
        }
    }
}
