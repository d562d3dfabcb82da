//! Turns UTF-16 into UTF-8, piece by piece.

pub(crate) struct Utf16 {
    unit: fn([u8; 2]) -> u16,
    /// The start of a character whose end has not come yet.
    partial: Vec<u8>,
}

impl Utf16 {
    /// Each byte-order mark, and the decoder for the text that starts with it.
    pub(crate) const BY_MARK: [([u8; 2], Self); 2] = [
        ([0xff, 0xfe], Self { unit: u16::from_le_bytes, partial: Vec::new() }),
        ([0xfe, 0xff], Self { unit: u16::from_be_bytes, partial: Vec::new() }),
    ];

    /// Converts the bytes of `buffer` from `start` on.
    pub(crate) fn convert(&mut self, buffer: &mut Vec<u8>, start: usize) {
        self.partial.extend(buffer.drain(start..));
        let mut pairs = self.partial.as_chunks().0;
        if let [before @ .., last] = pairs
            && (0xd800..0xdc00).contains(&(self.unit)(*last))
        {
            pairs = before;
        }
        for character in char::decode_utf16(pairs.iter().copied().map(self.unit)) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            buffer.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        self.partial.drain(..2 * pairs.len());
    }

    /// How many bytes went in for `converted`, which is the last that came out.
    pub(crate) fn source_length(&self, converted: &[u8]) -> usize {
        let lengths = converted.iter().map(|byte| match byte {
            0x80..0xc0 => 0,
            0xf0.. => 4,
            _ => 2,
        });
        lengths.sum::<usize>() + self.partial.len()
    }
}
