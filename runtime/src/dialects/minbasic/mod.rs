//! The routines of MINBASIC: its errors, `DATA`, conversions, tracing and `LIST`.

mod device;
mod io;

use self::device::Device;
use crate::error::{Cause, Error, Result};
use crate::kit::digits::decimal;
use crate::kit::fields::{leading_digits, wrapped_to_16_bits};
use crate::runtime::{Runtime, Style};
use crate::text::Text;

routines! {
    acts minbasic_start(fold_case: Bool);
    pure minbasic_val(text: Str) -> Int;
    fails minbasic_str(value: Int) -> Str;
    fails minbasic_read_int() -> Int;
    fails minbasic_read_str() -> Str;
    acts minbasic_set_tracing(on: Bool);
    fails minbasic_trace(line: Int);
    fails minbasic_list(listing: Str, from: Int, to: Int);
    fails minbasic_save(device: Int, listing: Str);

    fails minbasic_open_arguments();
    fails minbasic_open(device: Int, name: Str);
    fails minbasic_close(device: Int);
    fails minbasic_erase(name: Str);
    fails minbasic_ioctl(device: Int, operation: Str);
    fails minbasic_files();
    fails minbasic_select_input(device: Int) -> Int;
    fails minbasic_select_output(device: Int) -> Int;
    prints minbasic_print(text: Str);
    fails minbasic_print_int(value: Int);
    waits minbasic_input() -> Str;
    pure minbasic_eof() -> Int;
}

const STANDARD_INPUT: usize = 0;
const STANDARD_OUTPUT: usize = 1;

pub(crate) struct State {
    /// By number. The places of the two standard devices stay empty.
    devices: [Option<Device>; 10],
    input: usize,
    output: usize,
    /// The last read of standard input found nothing.
    exhausted: bool,
    fold_case: bool,
    tracing: bool,
}

impl Default for State {
    fn default() -> Self {
        Self {
            devices: Default::default(),
            input: STANDARD_INPUT,
            output: STANDARD_OUTPUT,
            exhausted: false,
            fold_case: false,
            tracing: false,
        }
    }
}

static STYLE: Style = Style {
    describe: |_, error| error.in_minbasic_form(),
    finish: |runtime| {
        let devices = runtime.dialects.minbasic.devices.iter_mut().flatten();
        let flushes = devices.map(Device::flush);
        flushes.reduce(Result::and).unwrap_or(Ok(()))
    },
};

impl Error {
    /// As MINBASIC reports it: `**DIV 120: division by zero`.
    pub fn in_minbasic_form(&self) -> String {
        let code = match self.cause() {
            Cause::Code(code) => code,
            Cause::Memory => "MEM",
            Cause::Interrupt => "BRK",
            Cause::Io | Cause::ClosedPipe => "IOX",
        };
        match self.line() {
            Some(line) => format!("**{code} {line}: {}", self.message()),
            None => format!("**{code}: {}", self.message()),
        }
    }
}

impl Runtime {
    pub fn minbasic_start(&mut self, fold_case: bool) {
        self.dialects.minbasic.fold_case = fold_case;
        self.set_style(&STYLE);
    }

    /// Reads blanks, a sign and digits, and keeps the low 16 bits of the number.
    pub fn minbasic_val(&self, text: &[u8]) -> i64 {
        let (negative, digits) = match text.trim_ascii_start() {
            [b'-', digits @ ..] => (true, digits),
            [b'+', digits @ ..] | digits => (false, digits),
        };
        wrapped_to_16_bits(negative, leading_digits(digits)).into()
    }

    pub fn minbasic_str(&mut self, text: &mut Text, value: i64) -> Result {
        text.set(decimal(value, &mut [0; 20]))
    }

    /// The next item of `DATA`. A string is held with an apostrophe before it.
    fn minbasic_datum(&mut self) -> Result<&[u8]> {
        let item = self.data.next_item();
        item.ok_or_else(|| Error::new("EOD", "no DATA is left to read"))
    }

    pub fn minbasic_read_int(&mut self) -> Result<i64> {
        let digits = str::from_utf8(self.minbasic_datum()?).unwrap_or_default();
        let number = digits.parse();
        number.map_err(|_| Error::new("TYP", "READ wants a number, but the item is a string"))
    }

    pub fn minbasic_read_str(&mut self, text: &mut Text) -> Result {
        match self.minbasic_datum()? {
            [b'\'', string @ ..] => text.set(string),
            _ => Err(Error::new("TYP", "READ wants a string, but the item is a number")),
        }
    }

    pub fn minbasic_set_tracing(&mut self, on: bool) {
        self.dialects.minbasic.tracing = on;
    }

    #[inline]
    pub fn minbasic_trace(&mut self, line: i64) -> Result {
        if !self.dialects.minbasic.tracing {
            return Ok(());
        }
        self.minbasic_print(b"[")?;
        self.minbasic_print_int(line)?;
        self.minbasic_print(b"]")
    }

    /// Prints the lines `from..=to` of a whole listing, moved left as far as they go.
    pub fn minbasic_list(&mut self, listing: &[u8], from: i64, to: i64) -> Result {
        const NUMBER_WIDTH: usize = 7;
        let mut margin = None;
        let mut gap: &[u8] = b"";
        for line in listing.split_inclusive(|&byte| byte == b'\n') {
            let Some((number, text)) = line.split_at_checked(NUMBER_WIDTH) else {
                gap = line;
                continue;
            };
            if (from..=to).contains(&self.minbasic_val(number)) {
                if margin.is_some() {
                    self.minbasic_print(gap)?;
                }
                let indent = text.iter().take_while(|&&byte| byte == b' ').count();
                let cut = *margin.insert(indent.min(margin.unwrap_or(indent)));
                self.minbasic_print(number)?;
                self.minbasic_print(&text[cut..])?;
            }
            gap = b"";
        }
        Ok(())
    }

    /// Replaces the contents of `device`. The old end goes only once the listing is written.
    pub fn minbasic_save(&mut self, device: i64, listing: &[u8]) -> Result {
        if device == STANDARD_OUTPUT as i64 {
            return self.print(listing);
        }
        let device = self.dialects.minbasic.file(device)?;
        device.rewind()?;
        device.write(listing)?;
        device.truncate()
    }
}
