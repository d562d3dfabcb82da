//! The numbered devices of a dialect that has them, and the operand that names a device or a file.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use bascc_core::dialect::environment::Devices;
use bascc_runtime::internal::{Error, Result};

use super::Session;
use super::operands::Operands;
use super::reply::Outcome;
use crate::driver::files;
use crate::os;

/// The devices that can be files.
const FILE_DEVICES: RangeInclusive<i64> = 2..=9;

impl Session {
    pub(super) fn devices(&self) -> Result<&'static Devices> {
        self.devices.ok_or_else(|| Error::new("", "this dialect has no devices"))
    }

    pub(super) fn attach_device(&mut self, device: i64, path: &Path) -> Result {
        (self.devices()?.attach)(&mut self.runtime, device, path)
    }

    pub(super) fn device_path(&mut self, device: i64) -> Result<PathBuf> {
        (self.devices()?.path)(&mut self.runtime, device)
    }

    /// The files of all open devices.
    pub(super) fn device_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.devices.into_iter().flat_map(|devices| (devices.paths)(&self.runtime))
    }

    /// Opens `paths` as the devices from #2, and says so if `announce` is set.
    pub(super) fn attach(&mut self, paths: &[PathBuf], announce: bool) -> Outcome {
        if self.environment.devices.is_none() || paths.is_empty() {
            return Ok(());
        }
        // This installs the dialect's way of reporting errors.
        self.execute_alone("REM")?;
        let mut device = *FILE_DEVICES.start();
        for path in paths {
            let note = if path.exists() { "" } else { " (created)" };
            match self.attach_device(device, path) {
                Err(error) if !announce => return Err(error.into()),
                Err(_) => self.say(&format!("   ! {}\n", path.display()))?,
                Ok(()) => {
                    if announce {
                        self.say(&format!("#{device} = {}{note}\n", path.display()))?;
                    }
                    device += 1;
                }
            }
        }
        self.say(if announce { "\n" } else { "" })
    }

    /// The devices that are open on the file `path`.
    pub(super) fn devices_on(&mut self, path: &Path) -> Vec<i64> {
        let is_on_it = |&device: &i64| {
            self.device_path(device).is_ok_and(|own| files::is_same_file(&own, path))
        };
        FILE_DEVICES.filter(is_on_it).collect()
    }

    /// The number after `#`, if the operand is a device.
    pub(super) fn device(&mut self, operands: &Operands) -> Outcome<Option<i64>> {
        let operand = operands.take(0..=1)?.first();
        let number = operand.and_then(|operand| operand.strip_prefix('#'));
        let number = number.filter(|_| self.environment.devices.is_some());
        let number = number.map(|number| self.number(number.trim()));
        Ok(number.transpose()?.map(i64::from))
    }

    /// The file that the operand names, or else the one last used.
    pub(super) fn named_file(&mut self, operands: &Operands) -> Outcome<PathBuf> {
        match (operands.0.first(), &self.file) {
            (None, Some(file)) => Ok(file.clone()),
            (operand, _) => {
                let path = self.path(operand.unwrap_or(&""))?;
                Ok(if self.environment.has_dos_names { dos_program(path) } else { path })
            }
        }
    }
}

/// The program that is there under a name like `path`, or else `path` with an extension.
fn dos_program(path: PathBuf) -> PathBuf {
    let full = if path.extension().is_some() { path.clone() } else { path.with_extension("bas") };
    let existing = || full.exists().then(|| full.clone()).or_else(|| files::similar_file(&full));
    // A device such as `/dev/stdout` has no extension.
    if os::is_device(&path) { path } else { existing().unwrap_or(full) }
}
