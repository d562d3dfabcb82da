//! Declares each routine once, for all three back ends.
//!
//! A routine is a method of [`Runtime`] that the IR can call. Listing it in a `routines!` table
//! yields its [`Routine`] description for the compiler, a thunk for the interpreter and, in the
//! static library, the C function `rt_NAME`. Generated Rust calls the method itself.

use crate::error::Result;
use crate::runtime::Runtime;
use crate::text::Text;

/// The type of a value in the IR and in the signature of a routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    Bool,
    /// `i64`
    Int,
    F32,
    F64,
    /// Bytes: `&[u8]` as a parameter. As a result it is a first parameter `&mut Text`, whose
    /// contents the routine replaces.
    Str,
}

/// What a routine does besides giving its result. None touches the program's variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing: a call whose result is unused may be dropped.
    Pure,
    /// It changes the runtime's state, and always succeeds.
    Acts,
    /// It may change anything in the runtime, and returns a [`Result`].
    Fails,
}

/// What the compiler may assume of a routine that [fails](Effect::Fails), beyond that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    None,
    /// It prints its only argument. Two calls do what one does with both strings.
    Prints,
    /// It waits for the user or the clock, so a loop around it need not be fast.
    Waits,
    /// It waits if its first argument, a channel, is 0. Any other is a file.
    Reads,
    /// It ends a round of a loop that polls, so even a first round that leaves the loop has waited.
    Idles,
}

#[derive(Debug)]
pub struct Routine {
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub result: Option<Type>,
    pub effect: Effect,
    pub habit: Habit,
    /// Calls the routine. A string result goes to the [`Text`], any other is returned.
    pub thunk: fn(&mut Runtime, &mut Text, &[Value]) -> Result<Value<'static>>,
}

impl PartialEq for Routine {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// An argument or result of a [`Routine::thunk`].
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    Unit,
    Bool(bool),
    Int(i64),
    F32(f32),
    F64(f64),
    Str(&'a [u8]),
}

/// Makes the module `routines` from a table of lines `EFFECT name(parameter: Type, ...) -> Type;`,
/// where `EFFECT` is `pure`, `acts` or `fails`, or in place of that a [`Habit`]: `prints`, `waits`,
/// `reads` or `idles`.
macro_rules! routines {
    ($($effect:ident $name:ident($($parameter:ident: $type:ident),* $(,)?) $(-> $result:ident)?;)*) => {
        #[allow(non_upper_case_globals, reason = "each is named after the method it describes")]
        pub mod routines {
            use $crate::routine::{Effect, Habit, Routine, Type, Value};
            $(pub static $name: Routine = Routine {
                name: stringify!($name),
                parameters: &[$(Type::$type),*],
                result: routines!(@type $($result)?),
                effect: routines!(@effect $effect),
                habit: routines!(@habit $effect),
                thunk: |runtime, _text, arguments| match *arguments {
                    [$(Value::$type($parameter)),*] => {
                        let outcome = routines!(@call runtime.$name(_text; $($parameter),*) $($result)?);
                        routines!(@outcome $effect outcome).map(routines!(@value $($result)?))
                    }
                    _ => unreachable!("the IR verifier checks the arguments"),
                },
            };)*
        }

        #[cfg(bascc_c_abi)]
        const _: () = {
            $($crate::c_abi::export!($effect $name($($parameter: $type),*) $($result)?);)*
        };
    };

    (@type) => { None };
    (@type $result:ident) => { Some(Type::$result) };

    (@effect pure) => { Effect::Pure };
    (@effect acts) => { Effect::Acts };
    (@effect $fails:ident) => { Effect::Fails };

    (@habit prints) => { Habit::Prints };
    (@habit waits) => { Habit::Waits };
    (@habit reads) => { Habit::Reads };
    (@habit idles) => { Habit::Idles };
    (@habit $(pure)? $(acts)? $(fails)?) => { Habit::None };

    (@call $runtime:ident.$name:ident($text:ident; $($argument:expr),*) Str) => {
        $runtime.$name($text, $($argument),*)
    };
    (@call $runtime:ident.$name:ident($text:ident; $($argument:expr),*) $($result:ident)?) => {
        $runtime.$name($($argument),*)
    };

    (@outcome pure $outcome:expr) => { $crate::error::Result::Ok($outcome) };
    (@outcome acts $outcome:expr) => { $crate::error::Result::Ok($outcome) };
    (@outcome $fails:ident $outcome:expr) => { $outcome };

    (@value $(Str)?) => { |()| Value::Unit };
    (@value $result:ident) => { Value::$result };
}
