//! The last screen of a case, and how two pictures differ.

use std::io::Cursor;

use png::{ColorType, Decoder, DecodingError, Transformations};

/// What the runtime gives as the source of a picture of the text screen.
const TEXT_MODE: &str = "SCREEN 0";
/// Far more than any screen has. A file may claim to have any number.
const MOST_BYTES: usize = 64 << 20;

struct Picture {
    size: (u32, u32),
    /// Red, green and blue, row after row.
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    fn decode(file: &[u8]) -> Result<Self, DecodingError> {
        let mut decoder = Decoder::new(Cursor::new(file));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let length = reader.output_buffer_size().filter(|&length| length <= MOST_BYTES);
        let mut samples = vec![0; length.ok_or(DecodingError::LimitsExceeded)?];
        let frame = reader.next_frame(&mut samples)?;
        let pixels = samples[..frame.buffer_size()].chunks(frame.color_type.samples());
        let pixels = pixels.map(|pixel| match frame.color_type {
            ColorType::Grayscale | ColorType::GrayscaleAlpha => [pixel[0]; 3],
            _ => [pixel[0], pixel[1], pixel[2]],
        });
        Ok(Self { size: (frame.width, frame.height), pixels: pixels.collect() })
    }
}

/// Whether the program that saved `file` ended in a graphics mode.
pub(super) fn is_drawing(file: &[u8]) -> bool {
    let reader = Decoder::new(Cursor::new(file)).read_info();
    reader.is_ok_and(|it| it.info().uncompressed_latin1_text.iter().all(|it| it.text != TEXT_MODE))
}

/// How the pixels of two PNG files differ, if they do. Their encodings are of no account.
pub(super) fn difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    let (expected, actual) = match (Picture::decode(expected), Picture::decode(actual)) {
        (Ok(expected), Ok(actual)) => (expected, actual),
        (Err(error), _) => return Some(format!("the recorded picture cannot be read: {error}")),
        (_, Err(_)) => return Some("the program saved no picture".into()),
    };
    let ((width, height), (right_width, right_height)) = (actual.size, expected.size);
    if actual.size != expected.size {
        return Some(format!(
            "the picture is {width} by {height}, not {right_width} by {right_height}"
        ));
    }
    let mut wrong =
        (0..).zip(expected.pixels.iter().zip(&actual.pixels)).filter(|(_, (a, b))| a != b);
    let (first, _): (u32, _) = wrong.next()?;
    let (count, x, y) = (1 + wrong.count(), first % width, first / width);
    Some(format!("the picture differs in {count} of its pixels, first at ({x}, {y})"))
}
