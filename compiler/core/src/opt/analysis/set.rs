//! A set of numbers that takes room only for the stretches in which it has some.
//!
//! Both the blocks and the variables of a program grow with its length, but few variables are live in
//! most blocks. Plain sets of bits would make their product the cost of each analysis.

const WIDTH: usize = u128::BITS as usize;

/// In order, and none of them empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::opt) struct Set(Vec<Stretch>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Stretch {
    /// It holds the numbers from this times [`WIDTH`].
    index: usize,
    bits: u128,
}

impl Stretch {
    fn of(number: usize) -> Self {
        Self { index: number / WIDTH, bits: 1 << (number % WIDTH) }
    }

    fn numbers(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = self.bits.trailing_zeros() as usize;
            self.bits &= self.bits.checked_sub(1)?;
            Some(self.index * WIDTH + lowest)
        })
    }
}

impl Set {
    pub fn len(&self) -> usize {
        self.0.iter().map(|stretch| stretch.bits.count_ones() as usize).sum()
    }

    pub fn contains(&self, number: usize) -> bool {
        let Stretch { index, bits } = Stretch::of(number);
        self.reader()(index) & bits != 0
    }

    /// Adds or removes `number`, and gives whether it was there.
    pub fn replace(&mut self, number: usize, present: bool) -> bool {
        let single = Stretch::of(number);
        let position = match self.0.binary_search_by_key(&single.index, |stretch| stretch.index) {
            Ok(position) => position,
            Err(position) => {
                if present {
                    self.0.insert(position, single);
                }
                return false;
            }
        };
        let before = self.0[position].bits;
        match if present { before | single.bits } else { before & !single.bits } {
            0 => _ = self.0.remove(position),
            after => self.0[position].bits = after,
        }
        before & single.bits != 0
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().copied().flat_map(Stretch::numbers)
    }

    pub fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> {
        self.shared_with(other).flat_map(Stretch::numbers)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut theirs = other.reader();
        self.0.iter().all(|stretch| stretch.bits & !theirs(stretch.index) == 0)
    }

    pub fn union_with(&mut self, other: &Self) {
        self.add(other.0.iter().copied());
    }

    /// Adds what is in both `first` and `second`. Returns whether it grew.
    pub fn include(&mut self, first: &Self, second: &Self) -> bool {
        self.add(first.shared_with(second))
    }

    pub fn difference_with(&mut self, other: &Self) {
        let mut theirs = other.reader();
        self.0.retain_mut(|stretch| {
            stretch.bits &= !theirs(stretch.index);
            stretch.bits != 0
        });
    }

    /// Gives the bits at each index that it is asked for, in rising order.
    fn reader(&self) -> impl FnMut(usize) -> u128 {
        let mut rest = &self.0[..];
        move |index| {
            rest = &rest[position_of(rest, index)..];
            rest.first().filter(|stretch| stretch.index == index).map_or(0, |stretch| stretch.bits)
        }
    }

    fn shared_with<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Stretch> {
        let (few, many) = if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        let mut bits = many.reader();
        let shared = few.0.iter().map(move |&it| Stretch { bits: it.bits & bits(it.index), ..it });
        shared.filter(|stretch| stretch.bits != 0)
    }

    fn add(&mut self, stretches: impl Iterator<Item = Stretch>) -> bool {
        let (mut position, mut grew) = (0, false);
        for added in stretches {
            position += position_of(&self.0[position..], added.index);
            match self.0.get_mut(position).filter(|own| own.index == added.index) {
                Some(own) => {
                    grew |= added.bits & !own.bits != 0;
                    own.bits |= added.bits;
                }
                None => {
                    self.0.insert(position, added);
                    grew = true;
                }
            }
        }
        grew
    }
}

/// Where the stretch with `index` is or would be. Mostly that is at the start.
fn position_of(stretches: &[Stretch], index: usize) -> usize {
    let near = stretches.iter().take(2).position(|stretch| stretch.index >= index);
    near.unwrap_or_else(|| stretches.partition_point(|stretch| stretch.index < index))
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut set = Self::default();
        numbers.into_iter().for_each(|number| _ = set.replace(number, true));
        set
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing;

    #[test]
    fn it_agrees_with_a_tree_of_numbers() {
        for seed in testing::seeds(200) {
            let mut random = fastrand::Rng::with_seed(seed);
            let [a, b, c]: [BTreeSet<usize>; 3] = [(); 3].map(|()| {
                (0..random.usize(..30))
                    .map(|_| 100 * random.usize(..9) + random.usize(..3))
                    .collect()
            });
            let set = |tree: &BTreeSet<usize>| tree.iter().copied().collect::<Set>();
            assert!(set(&a).iter().eq(a.iter().copied()) && set(&a).len() == a.len());
            assert!(set(&a).intersection(&set(&b)).eq(&a & &b));
            assert_eq!(set(&a).is_subset(&set(&b)), a.is_subset(&b));

            let (mut changed, mut expected) = (set(&a), &a | &(&b & &c));
            assert_eq!(changed.include(&set(&b), &set(&c)), expected != a);
            changed.difference_with(&set(&b));
            changed.union_with(&set(&c));
            expected = &(&expected - &b) | &c;
            assert_eq!(changed.contains(101), expected.contains(&101));
            assert_eq!(changed.replace(200, false), expected.remove(&200));
            assert_eq!(changed, set(&expected));
        }
    }
}
