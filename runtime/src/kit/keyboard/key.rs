//! The codes that the keys of the IBM PC give.

pub(crate) const BACKSPACE: u8 = 8;
pub(crate) const TAB: u8 = 9;
pub(crate) const ENTER: u8 = 13;
pub(crate) const ESCAPE: u8 = 27;

/// The numbers of keys by their place on the keyboard, which are also their extended codes.
pub(crate) mod scan {
    pub(crate) const TAB: u8 = 15;
    pub(crate) const F1: u8 = 59;
    pub(crate) const F10: u8 = 68;
    pub(crate) const HOME: u8 = 71;
    pub(crate) const UP: u8 = 72;
    pub(crate) const PAGE_UP: u8 = 73;
    pub(crate) const LEFT: u8 = 75;
    pub(crate) const RIGHT: u8 = 77;
    pub(crate) const END: u8 = 79;
    pub(crate) const DOWN: u8 = 80;
    pub(crate) const PAGE_DOWN: u8 = 81;
    pub(crate) const INSERT: u8 = 82;
    pub(crate) const DELETE: u8 = 83;
    /// This is only an extended code.
    pub(crate) const CTRL_END: u8 = 117;
}

/// The bits of the BIOS's keyboard flags.
pub(crate) mod flags {
    /// There is a bit for each of the two keys.
    pub(crate) const SHIFT: u8 = 0x03;
    pub(crate) const CTRL: u8 = 0x04;
    pub(crate) const ALT: u8 = 0x08;
    pub(crate) const CAPS_LOCK: u8 = 0x40;
}

/// The character of each key of a US keyboard by its scan code, or 0.
const UNSHIFTED: &[u8; 58] =
    b"\0\x1b1234567890-=\x08\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ";
const SHIFTED: &[u8; 58] =
    b"\0\x1b!@#$%^&*()_+\x08\0QWERTYUIOP{}\r\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// A character of code page 437.
    Plain(u8),
    /// A key without a character. A program gets a zero and then this code.
    Extended(u8),
}

impl Key {
    /// What the key with this `scan` code gives while the keyboard has `held` for its [`flags`].
    pub(crate) fn pressed(scan: u8, held: u8) -> Option<Self> {
        let [shift, ctrl, alt, caps_lock] =
            [flags::SHIFT, flags::CTRL, flags::ALT, flags::CAPS_LOCK].map(|flag| held & flag != 0);
        let character = UNSHIFTED.get(usize::from(scan)).copied().unwrap_or(0);
        let is_letter = character.is_ascii_alphabetic();
        Some(match scan {
            scan::F1..=scan::F10 if alt => Self::Extended(scan + 45),
            scan::F1..=scan::F10 if ctrl => Self::Extended(scan + 35),
            scan::F1..=scan::F10 if shift => Self::Extended(scan + 25),
            scan::LEFT if ctrl => Self::Extended(115),
            scan::RIGHT if ctrl => Self::Extended(116),
            scan::END if ctrl => Self::Extended(scan::CTRL_END),
            scan::PAGE_DOWN if ctrl => Self::Extended(118),
            scan::HOME if ctrl => Self::Extended(119),
            scan::PAGE_UP if ctrl => Self::Extended(132),
            scan::F1..=scan::F10 | scan::HOME..=scan::DELETE => Self::Extended(scan),
            scan::TAB if shift => Self::Extended(scan),
            // The row of digits.
            2..=13 if alt => Self::Extended(scan + 118),
            _ if alt && is_letter => Self::Extended(scan),
            _ if ctrl && is_letter => Self::Plain(character & 0x1f),
            _ if alt || ctrl || character == 0 => return None,
            _ if shift != (caps_lock && is_letter) => Self::Plain(SHIFTED[usize::from(scan)]),
            _ => Self::Plain(character),
        })
    }

    /// The place of the key that gives this, or 0.
    pub(crate) fn scan_code(self) -> u8 {
        match self {
            Self::Extended(code) => code,
            Self::Plain(code) => {
                let find = |layout: &[u8; 58]| layout.iter().position(|&it| it == code);
                find(UNSHIFTED).or(find(SHIFTED)).unwrap_or(0) as u8
            }
        }
    }

    /// The character, or 0.
    pub(crate) fn character(self) -> u8 {
        match self {
            Self::Plain(code) => code,
            Self::Extended(_) => 0,
        }
    }
}
