//! The routines of Bas.
//!
//! Channel 0 is the console. An operand that the program may omit has a `Bool` before it that says
//! whether it is given.

mod channel;
mod data_file;
mod failure;
mod input;
mod items;
mod matrix;
mod number;
mod numeral;
mod page;
mod record;
mod screen;
mod strings;
mod system;
mod using;

use self::channel::Channels;
use self::failure::Failures;
use self::items::InputLine;
use self::matrix::Inversion;
use self::page::Layout;
use crate::error::Result;
use crate::host::KeyMode;
use crate::kit::environment::Environment;
use crate::runtime::{Runtime, Style};

routines! {
    acts bas_start();
    fails bas_restart();

    acts bas_called_from(line: Int);
    acts bas_enter_handler() -> Bool;
    fails bas_rethrow();
    pure bas_error_number() -> Int;
    pure bas_error_line() -> Int;
    fails bas_stop(line: Int);

    fails bas_print_text(channel: Int, text: Str);
    fails bas_print_integer(channel: Int, value: Int);
    fails bas_print_real(channel: Int, value: F64);
    fails bas_print_raw(channel: Int, text: Str);
    fails bas_print_newline(channel: Int);
    fails bas_print_fresh_line(channel: Int);
    fails bas_print_zone(channel: Int);
    fails bas_print_tab(channel: Int, position: Int);
    fails bas_print_spaces(channel: Int, count: Int);
    fails bas_write_text(channel: Int, text: Str);
    fails bas_write_integer(channel: Int, value: Int);
    fails bas_write_real(channel: Int, value: F64);
    fails bas_write_comma(channel: Int);
    fails bas_using_text(channel: Int, format: Str, position: Int, text: Str) -> Int;
    fails bas_using_integer(channel: Int, format: Str, position: Int, value: Int) -> Int;
    fails bas_using_real(channel: Int, format: Str, position: Int, value: F64) -> Int;
    fails bas_set_width(channel: Int, width: Int);
    fails bas_set_zone(channel: Int, width: Int);
    acts bas_set_trace(on: Bool);
    fails bas_trace(line: Int);
    fails bas_list(channel: Int, listing: Str, first: Int, last: Int);

    reads bas_input_begin(channel: Int, prompt: Str, same_line: Bool);
    fails bas_input_text() -> Str;
    fails bas_input_integer() -> Int;
    fails bas_input_real() -> F64;
    fails bas_input_end();
    reads bas_line_input(channel: Int, prompt: Str, same_line: Bool) -> Str;
    reads bas_input_row(channel: Int, is_first: Bool);
    fails bas_element_text() -> Str;
    fails bas_element_integer() -> Int;
    fails bas_element_real() -> F64;
    fails bas_read_text() -> Str;
    fails bas_read_integer() -> Int;
    fails bas_read_real() -> F64;

    fails bas_open(channel: Int, mode: Str, file: Str, record_length: Int, access: Int, lock: Int);
    fails bas_open_printer(file: Str);
    fails bas_close(channel: Int);
    fails bas_close_all();
    fails bas_lock(channel: Int);
    fails bas_unlock(channel: Int);
    fails bas_truncate(channel: Int);
    fails bas_eof(channel: Int) -> Bool;
    fails bas_loc(channel: Int) -> Int;
    fails bas_lof(channel: Int) -> Int;
    pure bas_free_file() -> Int;

    fails bas_field(channel: Int, offset: Int, width: Int) -> Int;
    fails bas_field_text(field: Int) -> Str;
    acts bas_field_store(field: Int, text: Str);
    fails bas_seek(channel: Int, position: Int);
    fails bas_get_record(channel: Int);
    fails bas_put_record(channel: Int);
    fails bas_get_bytes(channel: Int, count: Int) -> Str;
    fails bas_put_bytes(channel: Int, bytes: Str);

    fails bas_cls();
    fails bas_color(color: Int, is_background: Bool);
    fails bas_locate(row: Int, column: Int);
    acts bas_set_uninterrupted(on: Bool);
    fails bas_inkey(hundredths: Int, channel: Int) -> Str;
    fails bas_input_bytes(count: Int, channel: Int) -> Str;

    fails bas_chdir(directory: Str);
    fails bas_mkdir(directory: Str);
    fails bas_kill(file: Str);
    fails bas_rename(from: Str, to: Str);
    fails bas_copy(from: Str, to: Str);
    fails bas_display(file: Str);
    fails bas_find(pattern: Str, nth: Int) -> Str;
    fails bas_run_file(file: Str);
    acts bas_system();
    fails bas_shell(given: Bool, command: Str);
    waits bas_sleep(seconds: F64);
    fails bas_set_environment(entry: Str);
    fails bas_environment_entry(nth: Int) -> Str;
    fails bas_environment_value(name: Str) -> Str;
    fails bas_command_line() -> Str;
    fails bas_argument(nth: Int) -> Str;
    fails bas_date() -> Str;
    fails bas_time() -> Str;
    acts bas_centiseconds() -> Int;
    acts bas_timer() -> F64;

    pure bas_power(base: Int, exponent: Int) -> Int;
    pure bas_log10(x: F64) -> F64;
    pure bas_log2(x: F64) -> F64;
    acts bas_random(limit: Int) -> F64;
    pure bas_value(text: Str) -> F64;
    pure bas_value_is_integer(text: Str) -> Bool;
    pure bas_value_integer(text: Str) -> Int;
    fails bas_integer_text(value: Int) -> Str;
    fails bas_real_text(value: F64) -> Str;
    fails bas_format_text(format: Str, text: Str) -> Str;
    fails bas_format_integer(format: Str, value: Int) -> Str;
    fails bas_format_real(format: Str, value: F64) -> Str;
    fails bas_radix(value: Int, bits_per_digit: Int, digits: Int) -> Str;
    fails bas_pack_integer(value: Int) -> Str;
    fails bas_pack_single(value: F64) -> Str;
    fails bas_pack_double(value: F64) -> Str;
    pure bas_unpack_integer(bytes: Str) -> Int;
    fails bas_unpack_single(bytes: Str) -> F64;
    fails bas_unpack_double(bytes: Str) -> F64;

    fails bas_repeat(count: Int, code: Int) -> Str;
    fails bas_upper(text: Str) -> Str;
    fails bas_lower(text: Str) -> Str;
    fails bas_edit(text: Str, code: Int) -> Str;
    pure bas_leading_spaces(text: Str) -> Int;
    pure bas_trailing_spaces(text: Str) -> Int;
    pure bas_match(pattern: Str, text: Str, start: Int) -> Int;
    fails bas_justify(text: Str, width: Int, right: Bool) -> Str;

    fails bas_inversion_begin(size: Int);
    acts bas_inversion_push(element: F64);
    fails bas_invert();
    acts bas_inversion_next() -> F64;
    pure bas_determinant() -> F64;
}

#[derive(Default)]
pub(crate) struct State {
    channels: Channels,
    failures: Failures,
    input: InputLine,
    inversion: Inversion,
    /// That of the console.
    layout: Layout,
    /// The last thing on the console is a prompt whose answer nobody echoed, so that the output is
    /// in the middle of a line although the column is 0.
    after_prompt: bool,
    mode: KeyMode,
    /// `COLOR` has been used, and must be undone at the end.
    colored: bool,
    tracing: bool,
    environment: Environment,
    /// A buffer that formatting reuses.
    scratch: Vec<u8>,
}

static STYLE: Style = Style {
    describe: |runtime, error| runtime.dialects.bas.failures.describe(error),
    finish: |runtime| runtime.restore_screen().and(runtime.dialects.bas.channels.flush()),
};

impl Runtime {
    pub fn bas_start(&mut self) {
        self.dialects.bas.failures.forget_callers();
        self.set_style(&STYLE);
    }

    /// The runtime's part of `RUN`.
    pub fn bas_restart(&mut self) -> Result {
        self.dialects.bas.failures = Failures::default();
        self.data_seek(0);
        self.bas_close_all()
    }
}
