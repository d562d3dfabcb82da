//! The routines of MINI BASIC.

use crate::runtime::{Runtime, Style};

routines! {
    acts mini_start();
}

#[derive(Default)]
pub(crate) struct State {}

static STYLE: Style = Style {
    describe: |_, error| error.message().to_owned(),
    finish: |_| Ok(()),
};

impl Runtime {
    pub fn mini_start(&mut self) {
        self.set_style(&STYLE);
    }
}
