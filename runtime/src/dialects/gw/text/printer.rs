//! The printer, whose paper is the file of `--lp` or else standard output.

use super::UNLIMITED;
use super::print::Line;
use crate::dialects::gw::errors::{self, faults};
use crate::dialects::gw::files::names::to_host;
use crate::error::{Result, reason};
use crate::host::Access;
use crate::kit::sink::Sink;
use crate::runtime::Runtime;

routines! {
    acts gw_set_printer(file: Str);
    fails gw_lpos(printer: Int) -> Int;
    fails gw_width_printer(width: Int);
}

pub(crate) struct Printer {
    pub(crate) line: Line,
    /// The host's name for the file of `--lp`.
    path: Option<Vec<u8>>,
    /// That file, once something has been printed.
    paper: Option<Sink>,
}

impl Default for Printer {
    fn default() -> Self {
        Self { line: Line { column: 0, width: 80 }, path: None, paper: None }
    }
}

impl Printer {
    pub(crate) fn flush(&mut self) -> Result {
        self.paper.as_mut().map_or(Ok(()), Sink::flush)
    }
}

impl Runtime {
    pub fn gw_set_printer(&mut self, file: &[u8]) {
        if self.dialects.gw.printer.path.is_none() {
            self.dialects.gw.printer.path = Some(self.disk().as_at_start(file));
        }
    }

    pub fn gw_lpos(&mut self, printer: i64) -> Result<i64> {
        match printer {
            0 | 1 => Ok(i64::from(self.dialects.gw.printer.line.column) + 1),
            2 | 3 => Ok(1),
            _ => Err(faults::ILLEGAL_CALL.into()),
        }
    }

    pub fn gw_width_printer(&mut self, width: i64) -> Result {
        self.dialects.gw.printer.line.width = errors::byte(width)?.into();
        Ok(())
    }

    /// Unlike a file, the printer breaks a line at its width even within an item.
    pub(super) fn printer_write(&mut self, bytes: &[u8]) -> Result {
        for &byte in bytes {
            let Line { column, width } = self.dialects.gw.printer.line;
            if byte >= b' ' && (1..UNLIMITED).contains(&width) && usize::from(column) >= width {
                self.printer_write(b"\r\n")?;
            }
            self.put_on_paper(byte)?;
            self.dialects.gw.printer.line.advance(&[byte]);
        }
        Ok(())
    }

    fn put_on_paper(&mut self, byte: u8) -> Result {
        let printer = &mut self.dialects.gw.printer;
        match (&mut printer.paper, &printer.path) {
            (Some(paper), _) => paper.write(&[byte]),
            (None, Some(path)) => {
                let file = self.host.files().open(path, Access::REPLACE).map_err(|error| {
                    let cause = format!("{}: {}", String::from_utf8_lossy(path), reason(&error));
                    errors::because(faults::DEVICE_FAULT, &cause)
                })?;
                printer.paper.insert(Sink::new(file)).write(&[byte])
            }
            (None, None) => self.print_to_standard_output(byte),
        }
    }

    fn print_to_standard_output(&mut self, byte: u8) -> Result {
        match byte {
            b'\r' => Ok(()),
            // Escape sequences for a printer must not steer a terminal, nor a form feed clear it.
            _ if self.console.output.is_terminal() => match byte {
                b'\n' | b'\x0c' => self.screen_end_line(),
                b'\t' | b' '.. => self.screen_write_plain(&[byte]),
                _ => Ok(()),
            },
            _ => self.console.output.write(&to_host(&[byte])),
        }
    }
}
