//! The keys of a window, which come by their numbers on a USB keyboard.

use super::key::{BACKSPACE, ENTER, ESCAPE, Key, TAB, flags, scan};
use crate::host::sdl::Press;

const PAUSE: u32 = 72;
/// From Insert to Up.
const CURSOR_KEYS: [u8; 10] = {
    use scan::*;
    [INSERT, HOME, PAGE_UP, DELETE, END, PAGE_DOWN, RIGHT, LEFT, DOWN, UP]
};
/// From 1 to 9, then 0 and the point. The 5 gives no key.
const KEYPAD: [u8; 11] = {
    use scan::*;
    [END, DOWN, PAGE_DOWN, LEFT, 0, RIGHT, HOME, UP, PAGE_UP, INSERT, DELETE]
};

/// Whether it is Ctrl-C or Ctrl-Break.
pub(crate) fn is_break(press: Press) -> bool {
    press.ctrl && !press.alt && (press.label == Some('c') || press.usage == PAUSE)
}

/// What a key gives, unless it types a character: that comes by itself, in the user's layout.
pub(crate) fn key(press: Press) -> Option<Key> {
    let scan_of = |character| Key::Plain(character).scan_code();
    let scan = match press.usage {
        40 | 88 => scan_of(ENTER),
        41 => scan_of(ESCAPE),
        42 => scan_of(BACKSPACE),
        43 => scan_of(TAB),
        usage @ 58..=67 => scan::F1 + (usage - 58) as u8,
        usage @ 73..=82 => CURSOR_KEYS[usage as usize - 73],
        usage @ 89..=99 if !press.num_lock => KEYPAD[usage as usize - 89],
        // Ctrl with Alt is how some layouts type a character.
        _ if press.ctrl != press.alt => scan_of(u8::try_from(press.label?).ok()?),
        _ => return None,
    };
    let held = [(press.shift, flags::SHIFT), (press.ctrl, flags::CTRL), (press.alt, flags::ALT)];
    Key::pressed(scan, held.into_iter().map(|(is_held, flag)| u8::from(is_held) * flag).sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_keys_without_a_character_give_one() {
        let press = |usage, label| Press { usage, label, ..Press::default() };
        let (letter, keypad_8) = (press(4, Some('a')), press(96, None));
        for (press, expected) in [
            (press(40, Some('\r')), Some(Key::Plain(13))),
            (press(80, None), Some(Key::Extended(75))),
            (Press { shift: true, ..press(58, None) }, Some(Key::Extended(84))),
            (letter, None),
            (Press { ctrl: true, ..letter }, Some(Key::Plain(1))),
            (Press { alt: true, ..letter }, Some(Key::Extended(30))),
            (Press { alt: true, ctrl: true, ..letter }, None),
            (keypad_8, Some(Key::Extended(72))),
            (Press { num_lock: true, ..keypad_8 }, None),
        ] {
            assert_eq!(key(press), expected, "{press:?}");
        }
    }
}
