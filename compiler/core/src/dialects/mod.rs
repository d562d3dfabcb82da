//! The table of dialects. Each has one folder, whose `mod.rs` holds its descriptor.

pub(crate) mod bas;
pub(crate) mod gw;
pub(crate) mod minbasic;
pub(crate) mod mini;
pub(crate) mod tiny;
pub(crate) mod vintage;

use crate::dialect::Dialect;

/// In the order in which detection tries them.
pub(crate) const ALL: [Dialect; 6] =
    [minbasic::MINBASIC, vintage::VINTAGE, bas::BAS, mini::MINI, tiny::TINY, gw::GW];
