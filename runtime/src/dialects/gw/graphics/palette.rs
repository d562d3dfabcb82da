//! `PALETTE`, and `COLOR` in a graphics mode.

use super::super::OMITTED;
use super::super::errors::faults;
use super::super::screen::{optional, within};
use super::window;
use crate::error::Result;
use crate::kit::screen::card::{Card, Mode, Palette, STANDARD_COLORS};
use crate::runtime::Runtime;

routines! {
    fails gw_palette(attribute: Int, color: Int);
    fails gw_palette_using();
}

/// In `PALETTE` this leaves a colour as it is.
const UNCHANGED: i64 = -1;
const BRIGHT_WHITE: usize = 15;

pub(super) fn initial(mode: Option<&Mode>) -> Palette {
    let mut palette = STANDARD_COLORS;
    match mode {
        Some(&Mode::CGA_MEDIUM) => choose_set(&mut palette, 1),
        Some(&Mode::CGA_HIGH) => palette[1] = STANDARD_COLORS[BRIGHT_WHITE],
        _ => {}
    }
    palette
}

/// `SCREEN 1` has an even set of green, red and yellow, and an odd one of cyan, magenta and white.
fn choose_set(palette: &mut Palette, set: usize) {
    palette[1..4].copy_from_slice(&[10, 12, 14].map(|color| STANDARD_COLORS[color + set % 2]));
}

/// The modes with 200 rows have only the standard colours to choose from.
fn color_numbered(mode: Option<&Mode>, number: i64) -> Result<u8> {
    match mode {
        None | Some(&Mode::EGA_TALL) => Ok(within(number, 0..=63)? as u8),
        Some(_) => Ok(STANDARD_COLORS[within(number, 0..=15)?]),
    }
}

fn attribute_count(card: &Card) -> usize {
    card.mode.map_or(STANDARD_COLORS.len(), |mode| mode.packing.colors())
}

pub(super) fn color(runtime: &mut Runtime, [first, second, third]: [i64; 3]) -> Result {
    runtime.change_card(|card| {
        let third = optional(third, 0..=255)?;
        match card.mode {
            Some(&Mode::CGA_HIGH) => return Err(faults::ILLEGAL_CALL.into()),
            Some(&Mode::CGA_MEDIUM) => {
                let (background, set) = (optional(first, 0..=255)?, optional(second, 0..=255)?);
                background.inspect(|color| card.palette[0] = STANDARD_COLORS[color % 16]);
                third.or(set).inspect(|&set| choose_set(&mut card.palette, set));
            }
            mode => {
                let ink = optional(first, 1..=15)?;
                if second != OMITTED {
                    card.palette[0] = color_numbered(mode, second)?;
                }
                card.ink = ink.map_or(card.ink, |ink| ink as u8);
            }
        }
        Ok(())
    })
}

impl Runtime {
    /// Without operands this brings back the palette that the mode started with. Only the low byte of
    /// `color` counts.
    pub fn gw_palette(&mut self, attribute: i64, color: i64) -> Result {
        let color = (color as i8).into();
        self.change_card(|card| {
            match (optional(attribute, 0..=attribute_count(card) - 1)?, color) {
                (None, _) => card.palette = initial(card.mode),
                (Some(_), UNCHANGED) => {}
                (Some(attribute), _) => card.palette[attribute] = color_numbered(card.mode, color)?,
            }
            Ok(())
        })
    }

    /// Takes a colour for each attribute from the [integers that were given](Self::gw_array_give).
    pub fn gw_palette_using(&mut self) -> Result {
        let bytes = std::mem::take(&mut self.graphics().arrays.bytes);
        self.change_card(|card| {
            let colors = bytes.as_chunks().0.get(..attribute_count(card));
            let mut palette = card.palette;
            for (entry, &color) in palette.iter_mut().zip(colors.ok_or(faults::ILLEGAL_CALL)?) {
                match i16::from_le_bytes(color).into() {
                    UNCHANGED => {}
                    color => *entry = color_numbered(card.mode, color)?,
                }
            }
            card.palette = palette;
            Ok(())
        })
    }

    fn change_card(&mut self, change: impl FnOnce(&mut Card) -> Result) -> Result {
        self.dialects.gw.video.screen.card.as_deref_mut().map_or(Ok(()), change)?;
        window::refresh(self);
        window::check(self)
    }
}
