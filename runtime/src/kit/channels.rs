//! Open files by number. What a channel holds is up to the dialect.

/// A program has few channels, and may give them any numbers.
pub(crate) struct Channels<T>(Vec<(i64, T)>);

impl<T> Default for Channels<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Channels<T> {
    pub(crate) fn get(&self, number: i64) -> Option<&T> {
        self.0.iter().find(|entry| entry.0 == number).map(|entry| &entry.1)
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, number: i64) -> Option<&mut T> {
        self.0.iter_mut().find(|entry| entry.0 == number).map(|entry| &mut entry.1)
    }

    /// `number` must be free.
    pub(crate) fn insert(&mut self, number: i64, channel: T) {
        self.0.push((number, channel));
    }

    pub(crate) fn remove(&mut self, number: i64) -> Option<T> {
        let position = self.0.iter().position(|entry| entry.0 == number)?;
        Some(self.0.remove(position).1)
    }

    pub(crate) fn retain(&mut self, is_kept: impl Fn(i64) -> bool) {
        self.0.retain(|entry| is_kept(entry.0));
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(|entry| &entry.1)
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().map(|entry| &mut entry.1)
    }

    /// The lowest number from 1 on that is not in use.
    pub(crate) fn first_free(&self) -> i64 {
        (1..).take_while(|&number| self.get(number).is_some()).count() as i64 + 1
    }
}
