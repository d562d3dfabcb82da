//! The types of names without a suffix, and the several that one statement may meet.

use crate::dialects::gw::syntax::ast::Type;

/// A bit for each letter, from `A`.
pub(crate) type Letters = u32;

pub(crate) const ALL_LETTERS: Letters = (1 << 26) - 1;

/// Their positions in the alphabet.
pub(crate) fn each_letter(letters: Letters) -> impl Iterator<Item = usize> {
    (0..26).filter(move |letter| letters & 1 << letter != 0)
}

pub(super) fn initial(name: &str) -> usize {
    (name.as_bytes()[0] - b'A').into()
}

/// The type of each initial letter.
#[derive(Clone, Copy)]
pub(crate) struct DefaultTypes(pub [Type; 26]);

impl DefaultTypes {
    pub const SINGLE: Self = Self([Type::Single; 26]);

    pub fn type_of(&self, name: &str) -> Type {
        Type::by_suffix(name).unwrap_or_else(|| self.0[initial(name)])
    }

    /// `name` with its suffix.
    pub fn full_name(&self, name: &str) -> String {
        match Type::by_suffix(name) {
            Some(_) => name.to_owned(),
            None => format!("{name}{}", self.type_of(name).suffix()),
        }
    }

    fn with(mut self, letters: Letters, ty: Type) -> Self {
        each_letter(letters).for_each(|letter| self.0[letter] = ty);
        self
    }
}

/// The default types under which a statement or a function can run, as far as its names tell them
/// apart. Nearly always there is one such *typing*.
#[derive(Clone)]
pub(crate) struct Typings {
    pub usual: DefaultTypes,
    others: Vec<DefaultTypes>,
    /// The letters whose types tell which typing holds.
    pub deciding: Letters,
}

impl Typings {
    /// Code is made for each typing, so this keeps it linear in size.
    const MOST: usize = 16;

    pub fn only(usual: DefaultTypes) -> Self {
        Self { usual, others: Vec::new(), deciding: 0 }
    }

    pub fn is_fixed(&self) -> bool {
        self.others.is_empty()
    }

    /// The usual one comes last.
    pub fn all(&self) -> impl Iterator<Item = DefaultTypes> + '_ {
        self.others.iter().copied().chain([self.usual])
    }

    /// Lets `letters`, which always have one type, have the `further` ones too. Gives false, and
    /// changes nothing, if that makes too many typings.
    pub(super) fn vary(&mut self, letters: Letters, further: &[Type]) -> bool {
        if further.is_empty() || self.deciding & letters != 0 {
            return true;
        }
        if (self.others.len() + 1) * (further.len() + 1) > Self::MOST {
            return false;
        }
        let varied = further.iter().flat_map(|&ty| self.all().map(move |it| it.with(letters, ty)));
        self.others.extend(varied.collect::<Vec<_>>());
        self.deciding |= 1 << letters.trailing_zeros();
        true
    }
}
