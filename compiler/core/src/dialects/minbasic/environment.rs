//! MINBASIC in the interactive environment: its line editor's commands, and its devices.

use bascc_runtime::internal::{Error, Runtime};

use crate::dialect::environment::{BareNumber, Command, Devices, Environment};

pub(super) const ENVIRONMENT: Environment = Environment {
    commands: &[
        ("/", Command::ShowPage),
        ("<", Command::TurnPage(-1)),
        (">", Command::TurnPage(1)),
        ("COPY", Command::CopyLines),
        ("DEL", Command::DeleteLines),
        ("ED", Command::EditLine),
        ("INS", Command::Insert),
        ("LIST", Command::ListFrom),
        ("LOAD", Command::Load),
        ("MOVE", Command::MoveLines),
        ("NEW", Command::New("TROFF")),
        ("RENUM", Command::RenumberEvenly),
        ("SAVE", Command::Save),
        ("SEARCH", Command::Search),
    ],
    prompt: "",
    bare_number: BareNumber::Edits,
    acknowledgement: Some(Error::in_minbasic_form),
    devices: Some(&DEVICES),
    folds_case: true,
    lists_standard_form: true,
    ..Environment::PLAIN
};

const DEVICES: Devices = Devices {
    attach: Runtime::minbasic_attach,
    path: Runtime::minbasic_path,
    paths: |runtime| runtime.minbasic_paths().collect(),
    rewind: |runtime, device| runtime.minbasic_ioctl(device, b"REWIND"),
    go_to_end: |runtime, device| runtime.minbasic_ioctl(device, b"APPEND"),
    read_command: Runtime::minbasic_read_command,
    print: Runtime::minbasic_print,
    select_standard_output: |runtime| runtime.minbasic_select_output(1).map(drop),
};
