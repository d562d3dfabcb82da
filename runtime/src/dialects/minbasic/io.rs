//! The statements that open, choose, read and write devices.

use std::mem::replace;
use std::path::{Path, PathBuf};

use super::device::{Device, failure};
use super::{STANDARD_INPUT, STANDARD_OUTPUT, State};
use crate::error::{Error, Result};
use crate::host;
use crate::kit::digits::decimal;
use crate::runtime::Runtime;
use crate::text::Text;

const MAX_LINE: usize = 125;
const FIRST_ARGUMENT: i64 = 3;

impl State {
    /// The index of a device that can be opened and closed.
    fn index(&self, number: i64) -> Result<usize> {
        let message = match usize::try_from(number) {
            Ok(STANDARD_INPUT) => "#0 is standard input".to_owned(),
            Ok(STANDARD_OUTPUT) => "#1 is standard output".to_owned(),
            Ok(index) if index < self.devices.len() => return Ok(index),
            _ => format!("there is no device #{number}; they are #0 to #9"),
        };
        Err(Error::new("DEV", message))
    }

    pub(super) fn file(&mut self, number: i64) -> Result<&mut Device> {
        let device = self.devices[self.index(number)?].as_mut();
        device.ok_or_else(|| Error::new("DEV", format!("device #{number} is not open")))
    }

    /// The index of `number`, which is `standard` or an open file.
    fn choose(&mut self, number: i64, standard: usize) -> Result<usize> {
        if number != standard as i64 {
            self.file(number)?;
        }
        Ok(number as usize)
    }
}

impl Runtime {
    pub fn minbasic_open_arguments(&mut self) -> Result {
        let arguments = self.arguments.clone().into_iter().skip(1);
        (FIRST_ARGUMENT..)
            .zip(arguments)
            .try_for_each(|(device, name)| self.minbasic_open_as_spelled(device, &name))
    }

    /// Opens `path`, as it is spelled, in place of whatever `device` was.
    pub fn minbasic_attach(&mut self, device: i64, path: &Path) -> Result {
        self.minbasic_open_as_spelled(device, path.as_os_str().as_encoded_bytes())
    }

    fn minbasic_open_as_spelled(&mut self, device: i64, name: &[u8]) -> Result {
        let index = self.dialects.minbasic.index(device)?;
        let place = &mut self.dialects.minbasic.devices[index];
        place.as_mut().map_or(Ok(()), Device::flush)?;
        *place = Some(Device::open(self.host.files(), name)?);
        Ok(())
    }

    /// The file of an open device, with all that was written to it.
    pub fn minbasic_path(&mut self, device: i64) -> Result<PathBuf> {
        let device = self.dialects.minbasic.file(device)?;
        device.flush()?;
        Ok(host::os_string(&device.name).into())
    }

    /// The files of all open devices.
    pub fn minbasic_paths(&self) -> impl Iterator<Item = PathBuf> {
        let devices = self.dialects.minbasic.devices.iter().flatten();
        devices.map(|device| host::os_string(&device.name).into())
    }

    pub fn minbasic_open(&mut self, device: i64, name: &[u8]) -> Result {
        self.minbasic_open_as_spelled(device, &name.to_ascii_uppercase())
    }

    pub fn minbasic_close(&mut self, device: i64) -> Result {
        let state = &mut self.dialects.minbasic;
        let index = state.index(device)?;
        if state.input == index {
            state.input = STANDARD_INPUT;
        }
        if state.output == index {
            state.output = STANDARD_OUTPUT;
        }
        let closed = state.devices[index].take();
        closed.map_or(Ok(()), |mut device| device.flush())
    }

    pub fn minbasic_erase(&mut self, name: &[u8]) -> Result {
        let name = name.to_ascii_uppercase();
        self.host.file_system().remove(&name).map_err(|error| failure("erase", &name, &error))
    }

    /// The first three letters choose the operation; fewer will do.
    pub fn minbasic_ioctl(&mut self, device: i64, operation: &[u8]) -> Result {
        let letters = operation[..operation.len().min(3)].to_ascii_uppercase();
        let is = |name: &[u8]| !letters.is_empty() && name.starts_with(&letters);
        if matches!(device as usize, STANDARD_INPUT | STANDARD_OUTPUT) {
            return match is(b"SYNC") {
                true => self.console.output.flush(),
                false => Err(Error::new("IOX", "a standard device has no position")),
            };
        }
        let device = self.dialects.minbasic.file(device)?;
        if is(b"APPEND") {
            device.append()
        } else if is(b"REWIND") {
            device.rewind()
        } else if is(b"SYNC") {
            device.file.sync()
        } else if is(b"TRUNCATE") {
            device.truncate()
        } else {
            let message = format!("IOCTL has no operation '{}'", operation.escape_ascii());
            Err(Error::new("ARG", message))
        }
    }

    pub fn minbasic_files(&mut self) -> Result {
        let mut report = Vec::new();
        for (number, device) in self.dialects.minbasic.devices.iter().enumerate() {
            if let Some(Device { name, .. }) = device {
                report.extend(format!("#{number} = ").bytes());
                report.extend(name);
                report.push(b'\n');
            }
        }
        self.minbasic_print(&report)
    }

    /// Gives the device that was chosen before.
    pub fn minbasic_select_input(&mut self, device: i64) -> Result<i64> {
        let index = self.dialects.minbasic.choose(device, STANDARD_INPUT)?;
        Ok(replace(&mut self.dialects.minbasic.input, index) as i64)
    }

    /// Gives the device that was chosen before.
    pub fn minbasic_select_output(&mut self, device: i64) -> Result<i64> {
        let index = self.dialects.minbasic.choose(device, STANDARD_OUTPUT)?;
        Ok(replace(&mut self.dialects.minbasic.output, index) as i64)
    }

    #[inline]
    pub fn minbasic_print(&mut self, text: &[u8]) -> Result {
        match &mut self.dialects.minbasic.devices[self.dialects.minbasic.output] {
            Some(device) => device.write(text),
            None => self.console.write(text),
        }
    }

    pub fn minbasic_print_int(&mut self, value: i64) -> Result {
        self.minbasic_print(decimal(value, &mut [0; 20]))
    }

    /// Reads a line for the interactive environment from a file that `INPUT #n` has chosen. Without
    /// one, or at its end, input goes back to #0 and the result is `false`.
    pub fn minbasic_read_command(&mut self, line: &mut Text) -> Result<bool> {
        let state = &mut self.dialects.minbasic;
        let chosen = replace(&mut state.input, STANDARD_INPUT);
        let Some(device) = &mut state.devices[chosen] else {
            return Ok(false);
        };
        device.read_line(line)?;
        if !device.exhausted {
            state.input = chosen;
        }
        Ok(!device.exhausted)
    }

    pub fn minbasic_input(&mut self, line: &mut Text) -> Result {
        match &mut self.dialects.minbasic.devices[self.dialects.minbasic.input] {
            Some(device) => device.read_line(line)?,
            None => self.dialects.minbasic.exhausted = !self.read_line(line)?,
        }
        if line.len() > MAX_LINE {
            line.clear();
            let device = self.dialects.minbasic.devices[self.dialects.minbasic.input].as_ref();
            let place = device.map(|device| format!(" ({})", device.place())).unwrap_or_default();
            let message = format!("a line of input is longer than 125 characters{place}");
            return Err(Error::new("LLO", message));
        }
        if self.dialects.minbasic.fold_case {
            line.make_ascii_uppercase();
        }
        Ok(())
    }

    pub fn minbasic_eof(&self) -> i64 {
        let state = &self.dialects.minbasic;
        let device = state.devices[state.input].as_ref();
        i64::from(device.map_or(state.exhausted, |device| device.exhausted))
    }
}
