//! The statements and functions of graphics.
//!
//! A point is three parameters: whether it has `STEP`, and its logical coordinates.

pub(super) mod arrays;
pub(super) mod draw;
pub(super) mod memory;
pub(super) mod modes;
pub(super) mod palette;
pub(super) mod shapes;
pub(super) mod sprites;
pub(super) mod viewport;
mod window;

use self::viewport::Viewport;
use super::errors::{because, faults};
use super::screen::optional;
use crate::error::Result;
use crate::kit::keyboard::key::Key;
use crate::kit::picture::brush::Brush;
use crate::kit::picture::{Bitmap, Point};
use crate::kit::screen::card::{Card, Mode};
use crate::runtime::Runtime;

routines! {
    fails gw_graphics_start(short_font: Str, tall_font: Str, is_session: Bool);
    acts gw_graphics_clear();
}

/// What graphics add to the routines that all programs share. Those reach it only through these
/// pointers, so a program that does not draw links none of it.
pub(super) struct Hooks {
    pub(super) screen: fn(&mut Runtime, [i64; 4]) -> Result,
    /// The visible page as a PNG file.
    pub(super) picture: fn(&mut Runtime) -> Vec<u8>,

    // These are for a graphics mode.
    pub(super) cls: fn(&mut Runtime, i64) -> Result,
    pub(super) color: fn(&mut Runtime, [i64; 3]) -> Result,
    pub(super) change_width: fn(&mut Runtime) -> Result,
    pub(super) copy_pixels: fn(&mut Runtime, i64, i64) -> Result,
    pub(super) read_character: fn(&mut Runtime, usize, u8) -> u8,
    pub(super) peek: fn(&mut Runtime, usize) -> Option<u8>,
    pub(super) poke: fn(&mut Runtime, usize, u8) -> bool,

    // And these for a window.
    pub(super) refresh_window: fn(&mut Runtime),
    pub(super) check_window: fn(&Runtime) -> Result,
    pub(super) read_key: fn(&mut Runtime, bool) -> Result<Option<Key>>,
}

const HOOKS: Hooks = Hooks {
    screen: modes::screen,
    picture: modes::picture,
    cls: modes::cls,
    color: palette::color,
    change_width: modes::change_width,
    copy_pixels: modes::copy_pixels,
    read_character: modes::read_character,
    peek: memory::peek,
    poke: memory::poke,
    refresh_window: window::refresh,
    check_window: window::check,
    read_key: window::read_key,
};

#[derive(Default)]
pub(super) struct Graphics {
    viewport: Viewport,
    pen: Pen,
    arrays: arrays::Arrays,
    ports: memory::Ports,
    showing: window::Showing,
}

/// What one statement leaves to the next.
#[derive(Default)]
struct Pen {
    /// In the coordinates of the viewport.
    last_point: Point,
    /// Under `WINDOW`, `DRAW` leaves the last point alone, and notes here where it has got to.
    drawn_to: Option<Point>,
    /// That which was last drawn with. It is the default of `DRAW` alone.
    color: u8,
    turtle: draw::Turtle,
}

impl Pen {
    fn move_to(&mut self, point: Point) {
        (self.last_point, self.drawn_to) = (point, None);
    }

    fn position(&self) -> Point {
        self.drawn_to.unwrap_or(self.last_point)
    }
}

/// All that a statement needs to draw on the active page.
struct Canvas<'a> {
    mode: &'static Mode,
    bitmap: &'a mut Bitmap,
    /// The colour of a statement that names none.
    ink: u8,
    viewport: &'a mut Viewport,
    pen: &'a mut Pen,
}

impl Canvas<'_> {
    /// Moves the pen to a point of a statement, and gives its place on the screen.
    fn visit(&mut self, is_step: bool, x: f32, y: f32) -> Result<Point> {
        let point = self.viewport.physical(is_step.then_some(self.pen.last_point), [x, y])?;
        self.pen.move_to(point);
        Ok(point + self.viewport.origin())
    }

    /// A colour that the mode lacks stands for its highest.
    fn color(&self, operand: i64) -> Result<Option<u8>> {
        Ok(optional(operand, 0..=255)?.map(|it| self.mode.highest_color().min(it as u8)))
    }

    fn brush(&mut self, color: u8) -> Brush<'_> {
        self.pen.color = color;
        Brush { bitmap: self.bitmap, clip: self.viewport.area, color }
    }

    /// The shape of the screen is 4:3, so a pixel is this many times as tall as it is wide.
    fn pixel_height(&self) -> f64 {
        (3 * self.mode.width()) as f64 / (4 * self.mode.height) as f64
    }

    /// As after `CLS`.
    fn reset_pen(&mut self) {
        let (last_point, color) = (self.viewport.center(), self.mode.highest_color());
        *self.pen = Pen { last_point, color, ..Pen::default() };
    }
}

impl Runtime {
    /// Comes early in each program that draws. The fonts are those of [`Card::new`].
    pub fn gw_graphics_start(&mut self, short: &[u8], tall: &[u8], is_session: bool) -> Result {
        let video = &mut self.dialects.gw.video;
        video.screen.card.get_or_insert_with(|| Box::new(Card::new(short, tall)));
        video.hooks = Some(&HOOKS);
        window::start(self, is_session)
    }

    /// The part of `CLEAR`, `RUN` and `CHAIN`.
    pub fn gw_graphics_clear(&mut self) {
        self.canvas().iter_mut().for_each(Canvas::reset_pen);
    }

    fn graphics(&mut self) -> &mut Graphics {
        self.dialects.gw.graphics.get_or_insert_default()
    }

    fn mode(&self) -> Option<&'static Mode> {
        self.dialects.gw.video.screen.card.as_ref()?.mode
    }

    fn canvas(&mut self) -> Result<Canvas<'_>> {
        let gw = &mut self.dialects.gw;
        let (screen, graphics) = (&mut gw.video.screen, gw.graphics.get_or_insert_default());
        let Some(Card { mode: Some(mode), pages, ink, .. }) = screen.card.as_deref_mut() else {
            return Err(because(
                faults::ILLEGAL_CALL,
                "this needs a graphics mode, as of SCREEN 1",
            ));
        };
        let (bitmap, Graphics { viewport, pen, .. }) =
            (&mut pages[screen.active_page], &mut **graphics);
        Ok(Canvas { mode, bitmap, ink: *ink, viewport, pen })
    }

    /// Has `action` draw, and the window show what it drew.
    fn on_canvas(&mut self, action: impl FnOnce(&mut Canvas) -> Result) -> Result {
        let outcome = action(&mut self.canvas()?);
        window::refresh(self);
        outcome.and_then(|()| window::check(self))
    }
}
