//! The programs that are linked into one executable, and which of them runs next.

#[derive(Default)]
pub(crate) struct Units {
    /// The path of each one's source, with `/` between its parts.
    pub(crate) names: Vec<Vec<u8>>,
    /// The one to run when the present one ends.
    pub(crate) next: Option<usize>,
}
