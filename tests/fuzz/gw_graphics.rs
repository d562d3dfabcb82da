//! Gives GW-BASIC's graphics and sound any macro, any sprite and any coordinates.

use bascc_runtime::internal::routines::gw::OMITTED;
use bascc_runtime::internal::{Cause, Result, Runtime, Text};
use fastrand::Rng;
use libtest_mimic::Trial;

use crate::harness::property;
use crate::values::{jumble, pick, real};

/// The number of each mode, with its width, its height and its colours.
const MODES: [(i64, i64, i64, i64); 5] =
    [(1, 320, 200, 4), (2, 640, 200, 2), (7, 320, 200, 16), (8, 640, 200, 16), (9, 640, 350, 16)];

const DRAW_PIECES: &str = "U|D|L|R|E|F|G|H|U9|R99999|L=N;|B|N|M|M9,9|M+9,-9|M-9999,9999|M=N;,=N;|\
    C|C1|C99|S|S1|S255|A|A1|TA|TA45|TA-360|TA=N;|P1,1|P0,|XS$;|XS$;|XS$(N,1);|X|=|;|,|+|-|(|7| ";
const PLAY_PIECES: &str = "A|B|C|D|E|F|G|c4|D#|E-64|#|+|-|.|...|N|N0|N84|N=N;|P|P0|P1|O|O0|O6|<|>|\
    L|L1|L=N(2);|T32|T255|MB|MF|ML|MN|MS|M|XS$;|XS$;|X|=|;|(|0|99999999999999999999| ";

/// The variables of the program that a macro stands in, all of which are singles by default.
const NAMES: &[u8] = b"N! N!() S$ S$()";
const ALL_SINGLE: i64 = 0x5_5555_5555_5555;
/// However its strings include each other, a macro asks for no more variables than this.
const MOST_VARIABLES: usize = 1 << 20;

const PSET: i64 = 0;
const XOR: i64 = 4;

pub fn targets() -> Vec<Trial> {
    vec![
        property("gw/graphics/draw", any_drawing_ends),
        property("gw/graphics/play", any_music_ends_and_fits_the_queue),
        property("gw/graphics/put", any_array_is_put_or_refused),
        property("gw/graphics/shapes", no_shape_leaves_its_viewport),
    ]
}

/// A runtime in one of the modes, and the width, height and colours of that.
fn drawing(rng: &mut Rng) -> (Runtime, [i64; 3]) {
    let &(mode, width, height, colors) = pick(rng, &MODES);
    let mut runtime = Runtime::captured(Vec::new(), b"");
    runtime.gw_start(false);
    runtime.gw_graphics_start(b"", b"", false).unwrap();
    runtime.gw_screen(mode, OMITTED, OMITTED, OMITTED).unwrap();
    (runtime, [width, height, colors])
}

/// Says whether `outcome` is a success. If not, it must be an error that a handler can catch.
fn is_accepted(outcome: Result) -> bool {
    outcome.map_err(|it| assert!(matches!(it.cause(), Cause::Code(_)) && !it.is_fatal())).is_ok()
}

/// One that a variable can hold. Most are near the screen.
fn single(rng: &mut Rng) -> f32 {
    match rng.u8(..8) {
        0 => Some(real(rng) as f32).filter(|it| it.abs() < 1.7e38).unwrap_or(1.7e38),
        1 => rng.i16(..).into(),
        _ => rng.f32() * 500.0 - 100.0,
    }
}

/// Runs a macro as compiled code would. One string is the statement's and that of every variable.
fn run_macro(
    rng: &mut Rng,
    runtime: &mut Runtime,
    pieces: &str,
    statement: fn(&mut Runtime, &[u8]) -> Result,
) -> Result {
    let (mut text, mut pointer) = (jumble(rng, pieces, 10), Text::new());
    if rng.u8(..4) == 0 {
        let (command, name) = *pick(rng, &[(&b"X"[..], b"S$"), (b"L=", b"N!"), (b"X", b"N!")]);
        runtime.gw_varptr(&mut pointer, name)?;
        text.extend([command, &pointer].concat());
    }
    text.truncate(255);
    statement(runtime, &text)?;
    for _ in 0..MOST_VARIABLES {
        match runtime.gw_macro_wants(NAMES, ALL_SINGLE)? {
            -1 => return Ok(()),
            0 | 1 => runtime.gw_macro_number((single(rng) / 8.0).into())?,
            _ => runtime.gw_macro_text(&text)?,
        }
    }
    panic!("{:?} does not end", String::from_utf8_lossy(&text));
}

fn any_drawing_ends(rng: &mut Rng) {
    let (mut runtime, _) = drawing(rng);
    // A small viewport keeps `P` quick.
    runtime.gw_view(rng.bool(), 5, 5, 24, 24, OMITTED, OMITTED).unwrap();
    for _ in 0..3 {
        is_accepted(run_macro(rng, &mut runtime, DRAW_PIECES, Runtime::gw_draw));
        assert!(runtime.gw_last_point(rng.i64(0..4)).unwrap().is_finite());
    }
}

fn any_music_ends_and_fits_the_queue(rng: &mut Rng) {
    let mut runtime = Runtime::captured(Vec::new(), b"");
    for _ in 0..3 {
        is_accepted(run_macro(rng, &mut runtime, PLAY_PIECES, Runtime::gw_play));
        is_accepted(runtime.gw_sound(rng.i16(..).into(), single(rng)));
        assert!(runtime.gw_waiting_notes(0).unwrap() <= 32);
    }
}

fn any_array_is_put_or_refused(rng: &mut Rng) {
    let (mut runtime, [.., colors]) = drawing(rng);
    let (name, corner) = (*pick(rng, &[b"A%", b"A%", b"A!", b"A#"]), [single(rng), single(rng)]);
    let mut elements: Vec<f64> = (0..rng.usize(1..40)).map(|_| single(rng).into()).collect();
    if name == b"A%" && rng.bool() {
        elements.splice(..0, [rng.u8(..40), rng.u8(..9)].map(f64::from));
    }
    let put = |runtime: &mut Runtime, operation| {
        runtime.gw_array_open(name, 0, true);
        let _ = elements.iter().all(|&element| runtime.gw_array_give(element));
        is_accepted(runtime.gw_put_sprite(false, corner[0], corner[1], operation))
    };
    let pixels = |runtime: &mut Runtime| -> Vec<_> {
        let offsets = (0..3).flat_map(|y| (0..9).map(move |x| (x as f32, y as f32)));
        offsets.map(|(x, y)| runtime.gw_point(corner[0] + x, corner[1] + y).unwrap_or(-1)).collect()
    };
    if put(&mut runtime, rng.i64(PSET..=XOR)) {
        let before = pixels(&mut runtime);
        assert!(before.iter().all(|&color| color < colors));
        assert!(put(&mut runtime, XOR) && put(&mut runtime, XOR));
        assert_eq!(pixels(&mut runtime), before);
    }
}

fn no_shape_leaves_its_viewport(rng: &mut Rng) {
    let (mut runtime, [width, height, _]) = drawing(rng);
    let (left, top) = (rng.i64(1..width - 12), rng.i64(1..height - 12));
    runtime.gw_view(rng.bool(), left, top, left + 10, top + 10, OMITTED, OMITTED).unwrap();
    for _ in 0..4 {
        let ([a, b, c, d], step) = ([(); 4].map(|()| single(rng)), rng.bool());
        let (color, style) = (rng.i64(0..20), rng.i64(0..1 << 16));
        let [start, stop] = [(); 2].map(|()| rng.f32() * 13.0 - 6.5);
        let tile: Vec<_> = (0..rng.u8(..9)).map(|_| rng.u8(..)).collect();
        is_accepted(match rng.u8(..8) {
            0 => runtime.gw_window(step, a, b, c, d),
            1 => runtime.gw_line(false, a, b, step, c, d, color, style),
            2 => runtime.gw_box(false, a, b, step, c, d, color, style),
            3 => runtime.gw_bar(false, a, b, step, c, d, color, style),
            4 => runtime.gw_circle(step, a, b, c, color, start, stop, d / 100.0),
            5 => runtime.gw_paint(true, 0.0, 0.0, color, OMITTED),
            6 => runtime.gw_paint_tile(true, 0.0, 0.0, &tile, color, &tile[tile.len() / 2..]),
            _ => runtime.gw_pmap(a, color % 4).map(|it| assert!(it.is_finite())),
        });
    }
    runtime.gw_window_none().and(runtime.gw_view_all()).unwrap();
    for (along, beside) in (-1..=11).flat_map(|along| [(along, -1), (along, 11)]) {
        for (x, y) in [(left + along, top + beside), (left + beside, top + along)] {
            assert_eq!(runtime.gw_point(x as f32, y as f32).unwrap(), 0);
        }
    }
}
