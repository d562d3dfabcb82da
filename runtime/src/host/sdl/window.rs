//! A resizable window that shows a picture at 4:3, and its events. It stays on the thread that opens it.

use std::collections::VecDeque;
use std::ffi::c_int;
use std::ptr;

use super::{Handle, Lack, Subsystem, c_string};
use crate::host::system::may_have_display;

const INIT_VIDEO: u32 = 0x20;
const CENTERED: c_int = 0x2fff_0000;
const HIDDEN: u32 = 0x8;
const RESIZABLE: u32 = 0x20;
const ANY_RENDERER: c_int = -1;
/// `SDL_PIXELFORMAT_RGB888`
const RGB_IN_32_BITS: u32 = 0x1616_1804;
const STREAMING: c_int = 1;

/// A new window is the greatest multiple of this that leaves room around it, from twice to four times.
const UNIT: [c_int; 2] = [320, 240];

const QUIT: u32 = 0x100;
const WINDOW_EVENT: u32 = 0x200;
const KEY_DOWN: u32 = 0x300;
const TEXT_INPUT: u32 = 0x303;

const SHIFT_KEYS: u16 = 0x0003;
const CTRL_KEYS: u16 = 0x00c0;
/// The right one types characters in many layouts.
const LEFT_ALT_KEY: u16 = 0x0100;
const NUM_LOCK: u16 = 0x1000;

/// `SDL_Event`: its kind, its time, its window, and what the kind has to say.
#[repr(C, align(8))]
pub(super) struct RawEvent {
    kind: u32,
    time_and_window: [u32; 2],
    details: [u8; 44],
}

impl RawEvent {
    fn field<const N: usize>(&self, offset: usize) -> [u8; N] {
        std::array::from_fn(|index| self.details[offset + index])
    }

    /// `SDL_KeyboardEvent`
    fn press(&self) -> Press {
        let is_held = |keys: u16| u16::from_ne_bytes(self.field(12)) & keys != 0;
        Press {
            is_repeat: self.details[1] != 0,
            usage: u32::from_ne_bytes(self.field(4)),
            label: char::from_u32(u32::from_ne_bytes(self.field(8))),
            shift: is_held(SHIFT_KEYS),
            ctrl: is_held(CTRL_KEYS),
            alt: is_held(LEFT_ALT_KEY),
            num_lock: is_held(NUM_LOCK),
        }
    }

    /// `SDL_TextInputEvent`
    fn text(&self) -> &str {
        let text = self.details.split(|&byte| byte == 0).next().unwrap_or_default();
        str::from_utf8(text).unwrap_or_default()
    }
}

pub(crate) enum Event {
    /// The picture must be shown again.
    Exposed,
    Closed,
    Pressed(Press),
    /// It follows the presses that make it.
    Typed {
        character: char,
        is_repeat: bool,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Press {
    /// The number of the key on a USB keyboard, which goes by its place.
    pub(crate) usage: u32,
    /// What the key types by itself in the user's layout.
    pub(crate) label: Option<char>,
    pub(crate) shift: bool,
    pub(crate) ctrl: bool,
    pub(crate) alt: bool,
    pub(crate) num_lock: bool,
    /// The key is being held down.
    pub(crate) is_repeat: bool,
}

pub(crate) struct Window {
    window: Handle,
    renderer: Handle,
    /// With its width and height.
    texture: Option<(Handle, [c_int; 2])>,
    last_press: Press,
    typed: VecDeque<char>,
    subsystem: Subsystem,
}

impl Window {
    pub(crate) fn open(title: &str) -> Result<Self, Lack> {
        let sdl = super::load()?;
        if !may_have_display() {
            return Err(Lack::Device);
        }
        let subsystem = Subsystem::start(sdl, INIT_VIDEO, sdl.video_driver)?;
        // SAFETY: video has been started on this thread, and each handle is one that SDL has just made.
        let (window, renderer) = unsafe {
            // Left, top, width and height.
            let mut bounds = [0; 4];
            (sdl.usable_bounds)(0, &mut bounds);
            let scale = (bounds[2] / UNIT[0]).min(bounds[3] * 9 / 10 / UNIT[1]).clamp(2, 4);
            let ([width, height], title) = (UNIT.map(|length| length * scale), c_string(title));
            // To make a renderer, SDL may replace the window with another. The first is not to flash.
            let flags = HIDDEN | RESIZABLE;
            let window =
                (sdl.create_window)(title.as_ptr(), CENTERED, CENTERED, width, height, flags);
            let window = window.ok_or(Lack::Device)?;
            let Some(renderer) = (sdl.create_renderer)(window, ANY_RENDERER, 0) else {
                (sdl.destroy_window)(window);
                return Err(Lack::Device);
            };
            (sdl.set_logical_size)(renderer, width, height);
            (sdl.show_window)(window);
            (window, renderer)
        };
        let (last_press, typed) = Default::default();
        Ok(Self { window, renderer, texture: None, last_press, typed, subsystem })
    }

    pub(crate) fn set_title(&mut self, title: &str) {
        // SAFETY: the window is open, and SDL copies the string.
        unsafe { (self.subsystem.sdl.set_title)(self.window, c_string(title).as_ptr()) };
    }

    /// Stretches `pixels`, which are rows of `width` colours as 0xRRGGBB, over the window.
    pub(crate) fn show(&mut self, pixels: &[u32], width: usize) {
        let (sdl, size) = (self.subsystem.sdl, [width, pixels.len() / width].map(|it| it as c_int));
        // SAFETY: the handles are live, and the texture has no more pixels than there are.
        unsafe {
            if let Some((texture, _)) = self.texture.take_if(|(_, old_size)| *old_size != size) {
                (sdl.destroy_texture)(texture);
            }
            self.texture = self.texture.or_else(|| {
                (sdl.create_texture)(self.renderer, RGB_IN_32_BITS, STREAMING, size[0], size[1])
                    .zip(Some(size))
            });
            let Some((texture, _)) = self.texture else { return };
            (sdl.update_texture)(texture, ptr::null(), pixels.as_ptr(), 4 * size[0]);
            (sdl.clear)(self.renderer);
            (sdl.copy)(self.renderer, texture, ptr::null(), ptr::null());
            (sdl.present)(self.renderer);
        }
    }

    /// It does not wait for one.
    pub(crate) fn next_event(&mut self) -> Option<Event> {
        loop {
            if let Some(character) = self.typed.pop_front() {
                return Some(Event::Typed { character, is_repeat: self.last_press.is_repeat });
            }
            let mut event = RawEvent { kind: 0, time_and_window: [0; 2], details: [0; 44] };
            // SAFETY: `event` has the size and alignment of SDL's union.
            if unsafe { (self.subsystem.sdl.poll_event)(&mut event) } == 0 {
                return None;
            }
            match event.kind {
                QUIT => return Some(Event::Closed),
                WINDOW_EVENT => return Some(Event::Exposed),
                KEY_DOWN => {
                    self.last_press = event.press();
                    return Some(Event::Pressed(self.last_press));
                }
                // Alt with a letter is a key of its own.
                TEXT_INPUT if self.last_press.alt && !self.last_press.ctrl => {}
                TEXT_INPUT => self.typed.extend(event.text().chars()),
                _ => {}
            }
        }
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        // SAFETY: both are live, and not used again. The texture goes with its renderer.
        unsafe {
            (self.subsystem.sdl.destroy_renderer)(self.renderer);
            (self.subsystem.sdl.destroy_window)(self.window);
        }
    }
}
