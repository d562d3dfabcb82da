//! Code page 437, the characters of the IBM PC.

/// The characters from 128 on.
#[rustfmt::skip]
const UPPER_HALF: [char; 128] = [
    'Ç', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å',
    'É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', '¢', '£', '¥', '₧', 'ƒ',
    'á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '⌐', '¬', '½', '¼', '¡', '«', '»',
    '░', '▒', '▓', '│', '┤', '╡', '╢', '╖', '╕', '╣', '║', '╗', '╝', '╜', '╛', '┐',
    '└', '┴', '┬', '├', '─', '┼', '╞', '╟', '╚', '╔', '╩', '╦', '╠', '═', '╬', '╧',
    '╨', '╤', '╥', '╙', '╘', '╒', '╓', '╫', '╪', '┘', '┌', '█', '▄', '▌', '▐', '▀',
    'α', 'ß', 'Γ', 'π', 'Σ', 'σ', 'µ', 'τ', 'Φ', 'Θ', 'Ω', 'δ', '∞', 'φ', 'ε', '∩',
    '≡', '±', '≥', '≤', '⌠', '⌡', '÷', '≈', '°', '∙', '·', '√', 'ⁿ', '²', '■', '\u{a0}',
];

/// What the screen shows for the codes below 32.
#[rustfmt::skip]
const PICTURES: [char; 32] = [
    ' ', '☺', '☻', '♥', '♦', '♣', '♠', '•', '◘', '○', '◙', '♂', '♀', '♪', '♫', '☼',
    '►', '◄', '↕', '‼', '¶', '§', '▬', '↨', '↑', '↓', '→', '←', '∟', '↔', '▲', '▼',
];

const DELETE: u8 = 127;
const HOUSE: char = '⌂';

/// Characters that the PC drew with the shape of another.
const LOOK_ALIKES: [(char, u8); 5] =
    [('β', 0xe1), ('\u{3bc}', 0xe6), ('\u{2126}', 0xea), ('ϕ', 0xed), ('∈', 0xee)];

/// The character of `byte`. ASCII and its control characters are themselves.
pub fn decode_byte(byte: u8) -> char {
    byte.checked_sub(128).map_or(byte.into(), |index| UPPER_HALF[usize::from(index)])
}

/// The code of `character`, if it has one. A picture such as `♥` has that of its control character.
pub fn encode_char(character: char) -> Option<u8> {
    if character.is_ascii() {
        return Some(character as u8);
    }
    let look_alike = || LOOK_ALIKES.iter().find(|it| it.0 == character).map(|it| it.1);
    (0..=u8::MAX).find(|&byte| glyph(byte) == character).or_else(look_alike)
}

/// What a cell of the screen that holds `byte` shows. This is never a control character.
pub fn glyph(byte: u8) -> char {
    match byte {
        0..32 => PICTURES[usize::from(byte)],
        DELETE => HOUSE,
        _ => decode_byte(byte),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_comes_back_from_its_character_and_its_glyph() {
        for byte in 0..=u8::MAX {
            assert_eq!(encode_char(decode_byte(byte)), Some(byte));
            assert_eq!(encode_char(glyph(byte)), Some(if byte == 0 { b' ' } else { byte }));
        }
        assert_eq!([3, 130, 201].map(glyph), ['♥', 'é', '╔']);
        assert_eq!(['β', '€'].map(encode_char), [Some(225), None]);
    }
}
