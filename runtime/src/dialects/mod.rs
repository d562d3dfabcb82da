//! The table of dialects. No other file outside their folders names one.
//!
//! A dialect is a module with a table of `routines!`, which are methods of
//! [`Runtime`](crate::runtime::Runtime), and a `State` that has a default.

// These stand outside the macro so that rustfmt finds their files.
mod bas;
mod gw;
mod minbasic;
mod mini;
mod tiny;
mod vintage;

macro_rules! dialects {
    ($($name:ident),* $(,)?) => {
        /// What each dialect keeps while a program runs.
        #[derive(Default)]
        pub(crate) struct States {
            $($name: $name::State,)*
        }

        /// The descriptions of each dialect's routines, in a module of its name.
        pub mod routines {
            $(pub use super::$name::routines as $name;)*
        }
    };
}

dialects!(bas, gw, minbasic, mini, tiny, vintage);
