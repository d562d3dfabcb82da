//! From the events of the console to what a Unix terminal sends for the same keys.

use super::api::InputRecord;

const KEY_EVENT: u16 = 1;

const ALT_PRESSED: u32 = 0x1 | 0x2;
const CTRL_PRESSED: u32 = 0x4 | 0x8;
const SHIFT_PRESSED: u32 = 0x10;
/// The key is not on the numeric keypad, though it has a twin there.
const ENHANCED_KEY: u32 = 0x100;

const VK_BACK: u16 = 0x08;
const VK_TAB: u16 = 0x09;
const VK_MENU: u16 = 0x12;
const VK_F1: u16 = 0x70;

pub(super) struct Translator {
    /// A character beyond 16 bits comes as two events.
    first_half: Option<u16>,
}

impl Translator {
    pub const NEW: Self = Self { first_half: None };

    /// Gives nothing for an event such as the release of a key.
    pub fn translate(&mut self, event: InputRecord) -> String {
        // A character whose code is typed on the keypad comes with the release of Alt.
        let is_press = event.is_down != 0 || (event.virtual_key == VK_MENU && event.character != 0);
        if event.kind != KEY_EVENT || !is_press {
            return String::new();
        }
        let is_held = |modifier| event.modifiers & modifier != 0;
        // Ctrl with Alt is AltGr, which only chooses the character.
        let alt = if is_held(ALT_PRESSED) && !is_held(CTRL_PRESSED) { "\x1b" } else { "" };
        let text = match (event.virtual_key, event.character) {
            (VK_TAB, _) if is_held(SHIFT_PRESSED) => "\x1b[Z".into(),
            (VK_BACK, _) => "\x7f".into(),
            (_, 0) => sequence(event).unwrap_or_default(),
            (_, 0x0d) => "\n".into(),
            (_, 0xd800..0xdc00) => {
                self.first_half = Some(event.character);
                String::new()
            }
            (_, last) => {
                let units: Vec<u16> = self.first_half.take().into_iter().chain([last]).collect();
                alt.to_owned() + &String::from_utf16_lossy(&units)
            }
        };
        text.repeat(event.repeat_count.max(1).into())
    }
}

/// What xterm sends for a key without a character.
fn sequence(event: InputRecord) -> Option<String> {
    let is_held = |modifier| event.modifiers & modifier != 0;
    let (number, last) = match event.virtual_key {
        // These are the digits of a character's code.
        ..VK_F1 if is_held(ALT_PRESSED) && !is_held(ENHANCED_KEY) => return None,
        0x21 => (5, '~'), // Page Up
        0x22 => (6, '~'), // Page Down
        0x23 => (1, 'F'), // End
        0x24 => (1, 'H'), // Home
        0x25 => (1, 'D'), // Left
        0x26 => (1, 'A'), // Up
        0x27 => (1, 'C'), // Right
        0x28 => (1, 'B'), // Down
        0x2d => (2, '~'), // Insert
        0x2e => (3, '~'), // Delete
        key => match usize::from(key.checked_sub(VK_F1)?) {
            index @ ..4 => (1, ['P', 'Q', 'R', 'S'][index]),
            index => (*[15, 17, 18, 19, 20, 21, 23, 24].get(index - 4)?, '~'),
        },
    };
    let modifiers = [(SHIFT_PRESSED, 1), (ALT_PRESSED, 2), (CTRL_PRESSED, 4)];
    let held: u8 = modifiers.iter().filter(|it| is_held(it.0)).map(|it| it.1).sum();
    Some(match (held, last) {
        (0, '~') => format!("\x1b[{number}~"),
        (0, 'P'..='S') => format!("\x1bO{last}"),
        (0, _) => format!("\x1b[{last}"),
        _ => format!("\x1b[{number};{}{last}", held + 1),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn press(virtual_key: u16, character: u16, modifiers: u32) -> InputRecord {
        let key = InputRecord { kind: KEY_EVENT, is_down: 1, ..InputRecord::default() };
        InputRecord { virtual_key, character, modifiers, ..key }
    }

    #[test]
    fn keys_are_those_of_a_terminal() {
        let release = |event| InputRecord { is_down: 0, ..event };
        for (events, expected) in [
            (&[press(0x41, 97, 0), release(press(0x41, 97, 0))][..], "a"),
            (&[InputRecord { repeat_count: 3, ..press(0x0d, 13, 0) }], "\n\n\n"),
            (&[press(VK_BACK, 8, 0), press(VK_TAB, 9, SHIFT_PRESSED)], "\x7f\x1b[Z"),
            (
                &[press(0x26, 0, 0), press(0x25, 0, 0x8), press(0x2e, 0, 0)],
                "\x1b[A\x1b[1;5D\x1b[3~",
            ),
            (&[press(VK_F1, 0, 0), press(VK_F1 + 9, 0, SHIFT_PRESSED)], "\x1bOP\x1b[21;2~"),
            (&[press(0x58, 120, 0x2), press(0x51, 64, 0x1 | 0x8)], "\x1bx@"),
            (&[press(0x23, 0, 0x2), release(press(VK_MENU, 0xe9, 0))], "é"),
            (&[press(0, 0xd83d, 0), press(0, 0xde00, 0)], "\u{1f600}"),
            (&[press(0x10, 0, SHIFT_PRESSED), press(VK_F1 + 12, 0, 0)], ""),
        ] {
            let mut translator = Translator::NEW;
            let text: String = events.iter().map(|&event| translator.translate(event)).collect();
            assert_eq!(text, expected);
        }
    }
}
