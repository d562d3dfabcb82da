//! The C side of the runtime: what `bascc.h` declares, and the wrapper of each routine.
//!
//! A C program has one runtime and one thread that uses it. A function that fails sets
//! `rt_failed`, keeps the error in the runtime and returns zero.

#![allow(unsafe_code, reason = "this is the C ABI")]

use std::ffi::{CStr, c_char, c_int};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::Relaxed};
use std::{env, ptr};

use crate::error::{Error, Result};
use crate::host;
use crate::runtime::{Runtime, run};
use crate::text::Text;

static RUNTIME: AtomicPtr<Runtime> = AtomicPtr::new(ptr::null_mut());

// SAFETY: the `rt_` prefix is reserved for the runtime, so no symbol here can clash.
#[unsafe(export_name = "rt_failed")]
static FAILED: AtomicBool = AtomicBool::new(false);

/// `rt_view`
#[repr(C)]
#[derive(Clone, Copy)]
pub(crate) struct View {
    data: *const u8,
    len: usize,
}

impl View {
    /// # Safety
    /// The view must describe bytes that stay unchanged for `'a`.
    pub(crate) unsafe fn bytes<'a>(self) -> &'a [u8] {
        match self.len {
            0 => &[],
            // SAFETY: the caller's promise; only an empty view can have a null pointer.
            len => unsafe { std::slice::from_raw_parts(self.data, len) },
        }
    }
}

/// `rt_text`: all zero, or the parts of a `Vec<u8>`.
#[repr(C)]
pub(crate) struct RawText {
    data: *mut u8,
    len: usize,
    capacity: usize,
}

impl RawText {
    /// Lends the string to safe code.
    ///
    /// # Safety
    /// Its pointer and capacity must be zero or as an earlier call left them, and its first `len`
    /// bytes initialised.
    pub(crate) unsafe fn with<T>(&mut self, action: impl FnOnce(&mut Text) -> T) -> T {
        let mut text = Text::from(match self.capacity {
            0 => Vec::new(),
            // SAFETY: the caller's promise.
            capacity => unsafe { Vec::from_raw_parts(self.data, self.len, capacity) },
        });
        let result = action(&mut text);
        let mut bytes = ManuallyDrop::new(Vec::from(text));
        (self.data, self.len, self.capacity) = (bytes.as_mut_ptr(), bytes.len(), bytes.capacity());
        result
    }
}

/// Runs `action` on the program's runtime, and signals its failure to C.
pub(crate) fn enter<T: Default>(action: impl FnOnce(&mut Runtime) -> Result<T>) -> T {
    // SAFETY: C runs only inside `rt_main`, which has set the pointer and leaves the runtime alone
    // meanwhile. Routines never call back into C, so this is the only reference.
    let runtime = unsafe { &mut *RUNTIME.load(Relaxed) };
    action(runtime).unwrap_or_else(|error| {
        runtime.catch(error);
        FAILED.store(true, Relaxed);
        T::default()
    })
}

/// Defines the C function of one line of a `routines!` table.
macro_rules! export {
    ($effect:ident $name:ident($($parameter:ident: $type:ident),*) Str) => {
        #[allow(unsafe_code, reason = "this is the C ABI")]
        // SAFETY: the `rt_` prefix is reserved for the runtime.
        #[unsafe(export_name = concat!("rt_", stringify!($name)))]
        unsafe extern "C" fn $name(
            target: &mut $crate::c_abi::RawText,
            $($parameter: $crate::c_abi::export!(@type $type)),*
        ) {
            $(let $parameter = $crate::c_abi::export!(@argument $type $parameter);)*
            $crate::c_abi::enter(|runtime| {
                let call = |text: &mut $crate::text::Text| runtime.$name(text, $($parameter),*);
                // SAFETY: generated code passes one of its strings, which no argument views.
                routines!(@outcome $effect unsafe { target.with(call) })
            })
        }
    };
    ($effect:ident $name:ident($($parameter:ident: $type:ident),*) $($result:ident)?) => {
        #[allow(unsafe_code, reason = "this is the C ABI")]
        // SAFETY: the `rt_` prefix is reserved for the runtime.
        #[unsafe(export_name = concat!("rt_", stringify!($name)))]
        unsafe extern "C" fn $name(
            $($parameter: $crate::c_abi::export!(@type $type)),*
        ) $(-> $crate::c_abi::export!(@type $result))? {
            $(let $parameter = $crate::c_abi::export!(@argument $type $parameter);)*
            $crate::c_abi::enter(|runtime| routines!(@outcome $effect runtime.$name($($parameter),*)))
        }
    };

    (@type Bool) => { bool };
    (@type Int) => { i64 };
    (@type F32) => { f32 };
    (@type F64) => { f64 };
    (@type Str) => { $crate::c_abi::View };

    // SAFETY: generated code passes views of live strings, which a routine cannot change.
    (@argument Str $view:ident) => { unsafe { $view.bytes() } };
    (@argument $type:ident $value:ident) => { $value };
}
pub(crate) use export;

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_main(
    count: c_int,
    arguments: *const *const c_char,
    stack_size: usize,
    program: extern "C" fn(),
) -> c_int {
    let arguments = (0..count as usize).map(|index| {
        // SAFETY: these are `main`'s own `argc` and `argv`.
        let argument = unsafe { CStr::from_ptr(*arguments.add(index)) };
        host::os_string(argument.to_bytes())
    });
    // On Windows `argv` is in a code page, which lacks most characters.
    let arguments = if cfg!(windows) { env::args_os().collect() } else { arguments.collect() };
    let status = run(arguments, stack_size, move |runtime| {
        RUNTIME.store(runtime, Relaxed);
        program();
        match FAILED.load(Relaxed) {
            true => Err(runtime.caught()),
            false => Ok(()),
        }
    });
    status.into()
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
extern "C" fn rt_exit() {
    enter(|runtime| match FAILED.load(Relaxed) {
        true => runtime.exit(Err(runtime.caught())),
        false => runtime.exit(Ok(())),
    })
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_raise(fault: &[*const c_char; 2], line: u32) {
    // SAFETY: a `rt_fault` is two string literals.
    let [code, message] =
        fault.map(|text| unsafe { CStr::from_ptr(text) }.to_str().unwrap_or_default());
    enter::<()>(|_| Err(Error::new(code, message)));
    rt_at(line);
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
extern "C" fn rt_out_of_memory() {
    enter(|_| Err(Error::out_of_memory()))
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
extern "C" fn rt_at(line: u32) {
    const RT_NO_LINE: u32 = u32::MAX;
    if line != RT_NO_LINE {
        enter(|runtime| Err(runtime.caught().at(line)))
    }
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_text_reserve(text: &mut RawText, more: usize) {
    // SAFETY: generated code passes one of its strings.
    enter(|_| unsafe { text.with(|text| text.reserve(more)) })
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_text_release(text: &mut RawText) {
    // SAFETY: generated code passes one of its strings.
    unsafe { text.with(|text| *text = Text::new()) }
}

// SAFETY: the `rt_` prefix is reserved for the runtime.
#[unsafe(no_mangle)]
extern "C" fn rt_recover() {
    FAILED.store(false, Relaxed);
    enter(|runtime| {
        runtime.recover(runtime.caught());
        Ok(())
    })
}
