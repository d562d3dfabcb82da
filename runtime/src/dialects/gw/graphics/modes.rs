//! `SCREEN`, and what the other statements of the text screen do in a graphics mode.

use super::super::OMITTED;
use super::super::errors::{because, faults};
use super::super::screen::{optional, within};
use super::viewport::Viewport;
use super::{palette, window};
use crate::error::Result;
use crate::kit::picture::png;
use crate::kit::screen::card::Mode;
use crate::kit::screen::frame::{Blink, Frame};
use crate::runtime::Runtime;

/// The number of each graphics mode, and that of the mode to which a change of `WIDTH` leads.
const MODES: [(i64, &Mode, i64); 5] = [
    (1, &Mode::CGA_MEDIUM, 2),
    (2, &Mode::CGA_HIGH, 1),
    (7, &Mode::EGA_MEDIUM, 8),
    (8, &Mode::EGA_HIGH, 7),
    (9, &Mode::EGA_TALL, 1),
];

/// Whether `SCREEN number` can succeed.
pub fn has_mode(number: i64) -> bool {
    mode_numbered(number).is_ok()
}

fn mode_numbered(number: i64) -> Result<Option<&'static Mode>> {
    match MODES.iter().find(|row| row.0 == number) {
        None if number != 0 => {
            Err(because(faults::ILLEGAL_CALL, "the modes of SCREEN are 0, 1, 2, 7, 8 and 9"))
        }
        found => Ok(found.map(|row| row.1)),
    }
}

/// The present mode's number, and that of the one with the other width.
fn numbers(runtime: &Runtime) -> (i64, i64) {
    let row = MODES.iter().find(|row| Some(row.1) == runtime.mode());
    row.map_or((0, 0), |&(own, _, other)| (own, other))
}

pub(super) fn screen(runtime: &mut Runtime, operands: [i64; 4]) -> Result {
    let ([number, burst, active, visible], old) = (operands, runtime.mode());
    let new = if number == OMITTED { old } else { mode_numbered(number)? };
    if old.is_none() && new.is_none() {
        return runtime.stay_in_text_mode(operands);
    }
    let video = &mut runtime.dialects.gw.video;
    let page_count = new.map_or(video.screen.page_count(), |mode| mode.pages);
    let pages = video.pages_after([active, visible], page_count)?;
    if video.change_burst(number, burst)? || new != old {
        start(runtime, new)?;
    }
    runtime.draw(|video| (video.screen.active_page, video.screen.visible_page) = pages)
}

pub(super) fn change_width(runtime: &mut Runtime) -> Result {
    start(runtime, mode_numbered(numbers(runtime).1)?)?;
    runtime.draw(|_| {})
}

/// Starts `mode` with a blank screen. Text mode keeps the number of columns.
fn start(runtime: &mut Runtime, mode: Option<&'static Mode>) -> Result {
    let video = &mut runtime.dialects.gw.video;
    if let Some(card) = &mut video.screen.card {
        card.set_mode(mode);
        card.palette = palette::initial(mode);
    }
    video.reset(mode.map_or(video.screen.width(), |mode| mode.columns));
    runtime.graphics().ports = Default::default();
    let Ok(mut canvas) = runtime.canvas() else { return Ok(()) };
    *canvas.viewport = Viewport::whole(canvas.bitmap.area());
    canvas.reset_pen();
    window::open(runtime)
}

pub(super) fn cls(runtime: &mut Runtime, part: i64) -> Result {
    let has_viewport = runtime.graphics().viewport.is_set;
    match (optional(part, 0..=2)?, has_viewport) {
        (Some(2), _) => return runtime.clear_text(part),
        (None | Some(1), true) => {}
        (Some(1), false) => runtime.clear_text(0)?,
        _ => runtime.clear_text(part)?,
    }
    runtime.on_canvas(|canvas| {
        if has_viewport {
            let area = canvas.viewport.area;
            canvas.brush(0).fill(area);
        }
        canvas.reset_pen();
        Ok(())
    })
}

/// The part of `PCOPY`.
pub(super) fn copy_pixels(runtime: &mut Runtime, from: i64, to: i64) -> Result {
    let Some(card) = &mut runtime.dialects.gw.video.screen.card else { return Ok(()) };
    let pages = 0..=card.pages.len() - 1;
    let (from, to) = (within(from, pages.clone())?, within(to, pages)?);
    card.pages[to] = card.pages[from].clone();
    card.pages[to].touch();
    Ok(())
}

/// `SCREEN(` goes by the pixels of a cell, and so finds a blank where it has been drawn on.
pub(super) fn read_character(runtime: &mut Runtime, index: usize, written: u8) -> u8 {
    let screen = &mut runtime.dialects.gw.video.screen;
    let page = screen.card.as_mut().and_then(|card| card.page_with_font(screen.active_page));
    page.and_then(|(bitmap, font)| font.read(bitmap, index, written)).unwrap_or(b' ')
}

pub(super) fn picture(runtime: &mut Runtime) -> Vec<u8> {
    let source = format!("SCREEN {}", numbers(runtime).0);
    let frame = Frame::of(&mut runtime.dialects.gw.video.screen);
    frame.map_or(Vec::new(), |it| png::encode(&it.render(Blink::STILL), &it.colors(), &source))
}
