//! Stand-ins for the source back ends, to be deleted as they arrive.

pub(crate) mod backend {
    pub(crate) mod c {
        pub(crate) fn generate(_: crate::ir::Program, _: Option<&str>) -> String {
            "#error no C back end yet\n".into()
        }
    }
    pub(crate) mod rust {
        pub(crate) fn generate(_: crate::ir::Program) -> String {
            "compile_error!(\"no Rust back end yet\");\n".into()
        }
    }
}
