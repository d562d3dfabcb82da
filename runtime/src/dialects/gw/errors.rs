//! The numbers and messages of errors.

use crate::error::{Cause, Error, Fault, Result};

/// Every error that has a message. Its code is its number.
pub mod faults {
    use crate::error::Fault;

    macro_rules! faults {
        ($($number:literal $name:ident $message:literal,)*) => {
            $(pub const $name: Fault = Fault::new(stringify!($number), $message);)*
            pub const ALL: &[Fault] = &[$($name),*];
        };
    }

    faults! {
        1 NEXT_WITHOUT_FOR "NEXT without FOR",
        2 SYNTAX "Syntax error",
        3 RETURN_WITHOUT_GOSUB "RETURN without GOSUB",
        4 OUT_OF_DATA "Out of DATA",
        5 ILLEGAL_CALL "Illegal function call",
        6 OVERFLOW "Overflow",
        7 OUT_OF_MEMORY "Out of memory",
        8 UNDEFINED_LINE "Undefined line number",
        9 SUBSCRIPT "Subscript out of range",
        10 DUPLICATE_DEFINITION "Duplicate Definition",
        11 DIVISION_BY_ZERO "Division by zero",
        12 ILLEGAL_DIRECT "Illegal direct",
        13 TYPE_MISMATCH "Type mismatch",
        14 OUT_OF_STRING_SPACE "Out of string space",
        15 STRING_TOO_LONG "String too long",
        16 STRING_TOO_COMPLEX "String formula too complex",
        17 CANNOT_CONTINUE "Can't continue",
        18 UNDEFINED_FUNCTION "Undefined user function",
        19 NO_RESUME "No RESUME",
        20 RESUME_WITHOUT_ERROR "RESUME without error",
        22 MISSING_OPERAND "Missing operand",
        23 LINE_TOO_LONG "Line buffer overflow",
        24 DEVICE_TIMEOUT "Device Timeout",
        25 DEVICE_FAULT "Device Fault",
        26 FOR_WITHOUT_NEXT "FOR without NEXT",
        27 OUT_OF_PAPER "Out of paper",
        29 WHILE_WITHOUT_WEND "WHILE without WEND",
        30 WEND_WITHOUT_WHILE "WEND without WHILE",
        50 FIELD_OVERFLOW "FIELD overflow",
        51 INTERNAL "Internal error",
        52 BAD_FILE_NUMBER "Bad file number",
        53 FILE_NOT_FOUND "File not found",
        54 BAD_FILE_MODE "Bad file mode",
        55 FILE_ALREADY_OPEN "File already open",
        57 DEVICE_IO "Device I/O error",
        58 FILE_ALREADY_EXISTS "File already exists",
        61 DISK_FULL "Disk full",
        62 INPUT_PAST_END "Input past end",
        63 BAD_RECORD_NUMBER "Bad record number",
        64 BAD_FILE_NAME "Bad file name",
        66 DIRECT_STATEMENT_IN_FILE "Direct statement in file",
        67 TOO_MANY_FILES "Too many files",
        68 DEVICE_UNAVAILABLE "Device Unavailable",
        69 COMMUNICATION_OVERFLOW "Communication buffer overflow",
        70 PERMISSION_DENIED "Permission Denied",
        71 DISK_NOT_READY "Disk not Ready",
        72 DISK_MEDIA "Disk media error",
        73 ADVANCED_FEATURE "Advanced Feature",
        74 RENAME_ACROSS_DISKS "Rename across disks",
        75 PATH_ACCESS "Path/File access error",
        76 PATH_NOT_FOUND "Path not found",
        77 DEADLOCK "Deadlock",
    }
}

/// The code of an error whose number has no message. The number takes the message's place.
const UNPRINTABLE: &str = "unprintable";

/// `fault`, with a `cause` for the user to read.
pub(super) fn because(fault: Fault, cause: &str) -> Error {
    Error::new(fault.code, format!("{}: {cause}", fault.message))
}

/// Checks an operand that must fit a byte.
#[inline]
pub(super) fn byte(operand: i64) -> Result<u8> {
    u8::try_from(operand).map_err(|_| faults::ILLEGAL_CALL.into())
}

/// What `ERROR number` raises.
pub(super) fn numbered(number: u8) -> Error {
    match faults::ALL.iter().find(|fault| fault.code.parse() == Ok(number)) {
        Some(&fault) => fault.into(),
        None => Error::new(UNPRINTABLE, number.to_string()),
    }
}

fn io_fault(error: &Error) -> Fault {
    if error.is_disk_full() { faults::DISK_FULL } else { faults::DEVICE_IO }
}

/// What `ERR` gives for `error`.
pub(super) fn number_of(error: &Error) -> i64 {
    let digits = match error.cause() {
        Cause::Code(UNPRINTABLE) => error.message(),
        Cause::Code(code) => code,
        Cause::Memory => faults::OUT_OF_MEMORY.code,
        _ => io_fault(error).code,
    };
    digits.parse().unwrap_or_default()
}

/// `Overflow in 120`. A message may go on after a colon with its cause, which then comes last.
pub(super) fn describe(error: &Error) -> String {
    let (message, cause) = match error.cause() {
        Cause::Code(UNPRINTABLE) => ("Unprintable error", format!(": error {}", error.message())),
        Cause::Code(_) => match error.message().split_once(": ") {
            Some((message, cause)) => (message, format!(": {cause}")),
            None => (error.message(), String::new()),
        },
        Cause::Memory => (faults::OUT_OF_MEMORY.message, String::new()),
        Cause::Interrupt => ("Break", String::new()),
        _ => (io_fault(error).message, format!(": {}", error.message())),
    };
    match error.line() {
        Some(line) => format!("{message} in {line}{cause}"),
        None => format!("{message}{cause}"),
    }
}
