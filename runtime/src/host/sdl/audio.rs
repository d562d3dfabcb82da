//! A device that plays one channel of 16-bit samples.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{self, NonNull};

use super::{Lack, Library, Subsystem, c_string};

pub(crate) const SAMPLE_RATE: u32 = 44_100;

const INIT_AUDIO: u32 = 0x10;
const SIGNED_16_BITS: u16 = if cfg!(target_endian = "little") { 0x8010 } else { 0x9010 };
/// Some 23 ms.
const SAMPLES_AT_A_TIME: u16 = 1024;

/// Fills in the next samples. SDL calls it on a thread of its own.
pub(crate) type Source = Box<dyn FnMut(&mut [i16]) + Send>;

/// `SDL_AudioSpec`
#[repr(C)]
pub(super) struct AudioSpec {
    rate: c_int,
    format: u16,
    channels: u8,
    silence: u8,
    samples: u16,
    padding: u16,
    size: u32,
    callback: unsafe extern "C" fn(*mut Source, *mut i16, c_int),
    source: *mut Source,
}

pub(crate) struct Audio {
    /// 0 if it could not be opened.
    device: u32,
    /// From a `Box`. Only the device's thread uses it.
    source: *mut Source,
    subsystem: Subsystem,
}

impl Audio {
    pub(crate) fn open(source: Source) -> Result<Self, Lack> {
        let sdl = super::load()?;
        silence_alsa();
        let subsystem = Subsystem::start(sdl, INIT_AUDIO, sdl.audio_driver)?;
        let mut audio = Self { device: 0, source: Box::into_raw(Box::new(source)), subsystem };
        let wanted = AudioSpec {
            rate: SAMPLE_RATE as c_int,
            format: SIGNED_16_BITS,
            channels: 1,
            silence: 0,
            samples: SAMPLES_AT_A_TIME,
            padding: 0,
            size: 0,
            callback: fill,
            source: audio.source,
        };
        // SAFETY: the source outlives the device. With no changes allowed, SDL keeps to the format.
        audio.device = unsafe { (sdl.open_audio)(ptr::null(), 0, &wanted, ptr::null_mut(), 0) };
        if audio.device == 0 {
            return Err(Lack::Device);
        }
        // SAFETY: the device is open.
        unsafe { (sdl.pause_audio)(audio.device, 0) };
        Ok(audio)
    }
}

impl Drop for Audio {
    fn drop(&mut self) {
        // SAFETY: closing ends the device's thread, so nothing uses the source afterwards.
        unsafe {
            (self.subsystem.sdl.close_audio)(self.device);
            drop(Box::from_raw(self.source));
        }
    }
}

unsafe extern "C" fn fill(source: *mut Source, samples: *mut i16, bytes: c_int) {
    let count = bytes as usize / size_of::<i16>();
    // SAFETY: SDL passes the source that it was given, and room for that many samples.
    unsafe {
        samples.write_bytes(0, count);
        (*source)(std::slice::from_raw_parts_mut(samples, count));
    }
}

/// Where SDL tries ALSA and there is no card, that would write a page of complaints to standard error.
fn silence_alsa() {
    /// ALSA passes further arguments, which a C function is free to ignore.
    extern "C" fn ignore(_file: *const c_char) {}
    type Setter = unsafe extern "C" fn(extern "C" fn(*const c_char)) -> c_int;

    let alsa = Library::open(&c_string("libasound.so.2"));
    if let Some(setter) = alsa.and_then(|alsa| alsa.symbol(&c_string("snd_lib_error_set_handler")))
    {
        // SAFETY: the function takes a handler and gives a status.
        unsafe { std::mem::transmute::<NonNull<c_void>, Setter>(setter)(ignore) };
    }
}
