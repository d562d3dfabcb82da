//! A window and a sound device, through SDL2.
//!
//! The library is loaded when a program first needs it. So no build needs SDL, and an executable
//! starts without it.

#![allow(unsafe_code, reason = "these are the calls of a C library")]

mod audio;
mod window;

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::NonNull;
use std::sync::OnceLock;

use self::audio::AudioSpec;
pub(crate) use self::audio::{Audio, SAMPLE_RATE};
use self::window::RawEvent;
pub(crate) use self::window::{Event, Press, Window};
use super::system::{Library, SDL_NAMES};

/// What is missing for a window or for sound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lack {
    /// A static executable can load no library.
    Loader,
    Library,
    /// A display, or a sound card.
    Device,
}

/// A window, a renderer or a texture of SDL's.
type Handle = NonNull<c_void>;

/// Makes `Sdl`, which has a field for each function.
macro_rules! functions {
    ($($field:ident = $name:literal($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        struct Sdl {
            $($field: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl Sdl {
            fn from(library: &Library) -> Option<Self> {
                Some(Self {$($field: {
                    type Function = unsafe extern "C" fn($($parameter),*) $(-> $result)?;
                    // SAFETY: SDL's headers declare the function so, and the library is never unloaded.
                    unsafe { std::mem::transmute::<NonNull<c_void>, Function>(library.symbol(&c_string($name))?) }
                },)*})
            }
        }
    };
}

functions! {
    set_hint = "SDL_SetHint"(*const c_char, *const c_char) -> c_int;
    init = "SDL_InitSubSystem"(u32) -> c_int;
    quit = "SDL_QuitSubSystem"(u32);

    video_driver = "SDL_GetCurrentVideoDriver"() -> *const c_char;
    usable_bounds = "SDL_GetDisplayUsableBounds"(c_int, *mut [c_int; 4]) -> c_int;
    create_window = "SDL_CreateWindow"(*const c_char, c_int, c_int, c_int, c_int, u32) -> Option<Handle>;
    show_window = "SDL_ShowWindow"(Handle);
    destroy_window = "SDL_DestroyWindow"(Handle);
    set_title = "SDL_SetWindowTitle"(Handle, *const c_char);
    poll_event = "SDL_PollEvent"(*mut RawEvent) -> c_int;
    create_renderer = "SDL_CreateRenderer"(Handle, c_int, u32) -> Option<Handle>;
    destroy_renderer = "SDL_DestroyRenderer"(Handle);
    set_logical_size = "SDL_RenderSetLogicalSize"(Handle, c_int, c_int) -> c_int;
    create_texture = "SDL_CreateTexture"(Handle, u32, c_int, c_int, c_int) -> Option<Handle>;
    destroy_texture = "SDL_DestroyTexture"(Handle);
    update_texture = "SDL_UpdateTexture"(Handle, *const c_void, *const u32, c_int) -> c_int;
    clear = "SDL_RenderClear"(Handle) -> c_int;
    copy = "SDL_RenderCopy"(Handle, Handle, *const c_void, *const c_void) -> c_int;
    present = "SDL_RenderPresent"(Handle);

    audio_driver = "SDL_GetCurrentAudioDriver"() -> *const c_char;
    open_audio = "SDL_OpenAudioDevice"(*const c_char, c_int, *const AudioSpec, *mut AudioSpec, c_int) -> u32;
    pause_audio = "SDL_PauseAudioDevice"(u32, c_int);
    close_audio = "SDL_CloseAudioDevice"(u32);
}

/// The user's environment overrules these.
const HINTS: [(&str, &str); 3] = [
    ("SDL_NO_SIGNAL_HANDLERS", "1"),
    ("SDL_VIDEO_ALLOW_SCREENSAVER", "1"),
    ("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0"),
];

/// SDL falls back on these, which nobody can see or hear.
const FAKE_DRIVERS: [&[u8]; 3] = [b"dummy", b"evdev", b"offscreen"];

/// Literals that end in a zero would share one section, which every executable gets as a whole.
fn c_string(text: &str) -> CString {
    CString::new(text).unwrap_or_default()
}

fn load() -> Result<&'static Sdl, Lack> {
    static LOADED: OnceLock<Option<Sdl>> = OnceLock::new();
    let loaded = LOADED.get_or_init(|| {
        let sdl = SDL_NAMES.iter().find_map(|name| Sdl::from(&Library::open(&c_string(name))?))?;
        for (name, value) in HINTS {
            // SAFETY: both are C strings, which SDL copies.
            unsafe { (sdl.set_hint)(c_string(name).as_ptr(), c_string(value).as_ptr()) };
        }
        Some(sdl)
    });
    loaded.as_ref().ok_or_else(|| if Library::has_loader() { Lack::Library } else { Lack::Loader })
}

/// A part of SDL that is in use until this is dropped.
struct Subsystem {
    sdl: &'static Sdl,
    flag: u32,
}

impl Subsystem {
    /// `driver` is the function that names the driver of this part.
    fn start(
        sdl: &'static Sdl,
        flag: u32,
        driver: unsafe extern "C" fn() -> *const c_char,
    ) -> Result<Self, Lack> {
        // SAFETY: it takes any flags.
        if unsafe { (sdl.init)(flag) } != 0 {
            return Err(Lack::Device);
        }
        let subsystem = Self { sdl, flag };
        // SAFETY: the name is null, or a C string that lasts.
        let name =
            unsafe { NonNull::new(driver().cast_mut()).map(|it| CStr::from_ptr(it.as_ptr())) };
        name.filter(|name| !FAKE_DRIVERS.contains(&name.to_bytes()))
            .map(|_| subsystem)
            .ok_or(Lack::Device)
    }
}

impl Drop for Subsystem {
    fn drop(&mut self) {
        // SAFETY: the part was started, and its owner has closed all that it opened with it.
        unsafe { (self.sdl.quit)(self.flag) };
    }
}
