//! Joining, cutting, searching and exchanging strings. Which arguments are errors is up to the dialect.

use super::builder::Builder;
use crate::ir::{Binary, Expr, Place, Relation, Type, Unary};

/// A length that reaches the end of any string.
pub(crate) const TO_THE_END: i64 = i64::MAX;

/// `pieces` in a row. A single piece is not copied.
pub(crate) fn join(b: &mut Builder, mut pieces: Vec<Expr>) -> Expr {
    if pieces.len() == 1 {
        return pieces.remove(0);
    }
    let joined = b.temporary(Type::Str);
    assign_joined(b, joined.into(), pieces);
    joined.into()
}

/// Sets `place` to `pieces` in a row. `A$ = A$ + B$` adds to the end of `A$`, and copies only `B$`.
pub(crate) fn assign_joined(b: &mut Builder, place: Place, mut pieces: Vec<Expr>) {
    if pieces.iter().skip(1).any(|piece| place.is_read_by(piece)) {
        let rest = join(b, pieces.split_off(1));
        pieces.push(b.hold(rest));
    }
    let mut pieces = pieces.into_iter();
    if let Some(first) = pieces.next().filter(|first| *first != place.clone().into()) {
        b.assign(place.clone(), first);
    }
    pieces.for_each(|piece| b.append(place.clone(), piece));
}

/// The last `count` bytes of `text`, or all if it has fewer. `count` must not be negative.
pub(crate) fn right(b: &mut Builder, text: Expr, count: Expr) -> Expr {
    let start = b.share(text.clone().unary(Unary::Len) - count.clone());
    text.slice(start, count)
}

/// Where `needle` first stands within the `length` bytes of `text` from the offset `start`, counted
/// from 1 in all of `text`, or else 0. Not even an empty needle is found past the end.
pub(crate) fn position(
    b: &mut Builder,
    text: Expr,
    needle: Expr,
    [start, length]: [Expr; 2],
) -> Expr {
    let has_room = start.clone().compare(Relation::Lt, text.clone().unary(Unary::Len));
    let window = match (&start, &length) {
        (Expr::Int(0), Expr::Int(TO_THE_END)) => text,
        _ => text.slice(start.clone(), length),
    };
    let offset = b.share(window.binary(Binary::Find, needle));
    let is_found = offset.clone().compare(Relation::Ge, 0) & has_room;
    is_found.select((offset + 1).binary(Binary::WrappingAdd, start), 0)
}

/// Whether `first` and `second` are different strings, which [`Builder::transfer`] may exchange.
pub(crate) fn are_distinct(first: &Place, second: &Place) -> Expr {
    match (first, second) {
        (Place::Element(a, i), Place::Element(b, j)) if a == b => {
            i.clone().compare(Relation::Ne, j.clone())
        }
        (a, b) => (a != b).into(),
    }
}

/// Exchanges two strings without copying them.
pub(crate) fn swap(b: &mut Builder, first: Place, second: Place) {
    b.when(are_distinct(&first, &second), |b| {
        let spare = b.temporary(Type::Str);
        [&first, &second, &first].into_iter().for_each(|place| b.transfer(place.clone(), spare));
    });
}
