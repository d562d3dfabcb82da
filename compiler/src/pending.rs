//! Stand-ins for the optimiser and the back ends, to be deleted as each arrives.

pub(crate) mod opt {
    pub(crate) fn optimize(_: &mut crate::ir::Program, _: u8) {}
    pub(crate) fn print(_: &crate::ir::Program) -> String {
        String::new()
    }
}

pub(crate) mod backend {
    pub(crate) mod c {
        pub(crate) fn generate(_: &crate::ir::Program, _: bool) -> String {
            "#error no C back end yet\n".into()
        }
        pub(crate) fn header() -> String {
            String::new()
        }
    }
    pub(crate) mod rust {
        pub(crate) fn generate(_: &crate::ir::Program) -> String {
            "compile_error!(\"no Rust back end yet\");\n".into()
        }
    }
    pub(crate) mod interp {
        pub(crate) fn run(_: &crate::ir::Program, _: Vec<std::ffi::OsString>) -> u8 {
            eprintln!("no interpreter yet");
            3
        }
    }
}
