//! The note that shows the first place at which another dialect would give the program another meaning.

use super::choice::{Detector, Trial, announcement};
use super::misreading::Reading;
use super::places::Places;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::Dialect;
use crate::dialect::meaning::{Meanings, Place};
use crate::source::{Source, Span};

/// Where two dialects part, and at what kind of place. Without one, they read other tokens there.
type Parting = (Span, Option<Place>);

/// The program in one dialect.
struct Version {
    dialect: Dialect,
    places: Places,
    reading: Reading,
}

pub(super) fn tell(detector: &Detector, chosen: &Trial, diagnostics: &mut Diagnostics) {
    let source = detector.source;
    let others = Dialect::ALL.into_iter().filter(|&dialect| dialect != chosen.dialect);
    let is_credible = |rival: &Trial| {
        !chosen.dialect.detection.is_fallback || !detector.must_go_wrong(rival, chosen.lines())
    };
    let rivals = others.filter_map(|dialect| detector.rival(dialect)).filter(is_credible);
    let rivals: Vec<_> = rivals
        .map(|rival| {
            Version::new(&rival, Places::peculiar_to(rival.dialect, source, rival.lines()))
        })
        .collect();
    if rivals.is_empty() {
        return;
    }
    let own = Version::new(chosen, Places::of(chosen.dialect, source, chosen.lines()));
    if let Some(note) = note(source, &own, &rivals) {
        if own.dialect == Dialect::DEFAULT {
            diagnostics.push(announcement(own.dialect));
        }
        diagnostics.push(note);
    }
}

fn note(source: &Source, own: &Version, rivals: &[Version]) -> Option<Diagnostic> {
    let partings: Vec<_> = rivals.iter().map(|rival| own.first_parting(rival)).collect();
    let first = *partings.iter().flatten().min()?;
    let here = own.conduct(source, first).unwrap_or_default();

    // The dialects that do one thing at the first place go together.
    let mut groups: Vec<(String, Vec<Dialect>)> = Vec::new();
    let mut differing = Vec::new();
    for (rival, &parting) in rivals.iter().zip(&partings) {
        let conduct = match (rival.conduct(source, first), parting) {
            (Some(conduct), _) if conduct != here => {
                differing.push(rival.dialect);
                conduct
            }
            (_, Some(later)) => {
                let line = source.row(later.0.start());
                format!("the first difference is the {} on line {line} of the file", title(later))
            }
            (_, None) => "it means the same".to_owned(),
        };
        match groups.iter_mut().find(|group| group.0 == conduct) {
            Some(group) => group.1.push(rival.dialect),
            None => groups.push((conduct, vec![rival.dialect])),
        }
    }

    let message = format!("this {} means something else with {}", title(first), flags(&differing));
    let note = Diagnostic::remark(message).label(first.0, format!("in {}, {here}", own.dialect));
    let note = groups.into_iter().fold(note, |note, (conduct, dialects)| {
        let titles = joined(dialects.iter().map(Dialect::to_string), "and");
        note.note(format!("in {titles} ({}), {conduct}", flags(&dialects)))
    });
    Some(note.help(format!("if {} is meant, {} silences this", own.dialect, flags(&[own.dialect]))))
}

fn title((_, place): Parting) -> &'static str {
    place.map_or("word", Place::title)
}

fn flags(dialects: &[Dialect]) -> String {
    joined(dialects.iter().map(|dialect| format!("`--dialect {}`", dialect.name())), "or")
}

/// `a, b and c`
pub(super) fn joined(items: impl Iterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

pub(super) fn meaning(meanings: Meanings, place: Place) -> Option<&'static str> {
    meanings.iter().find(|meaning| meaning.0 == place).map(|meaning| meaning.1)
}

/// Those of `places` that have a meaning in both tables, and not the same.
pub(super) fn disputed(
    places: &Places,
    [own, other]: [Meanings; 2],
) -> impl Iterator<Item = (Span, Place)> {
    places.iter().filter(move |&(_, place)| {
        meaning(own, place).zip(meaning(other, place)).is_some_and(|(own, other)| own != other)
    })
}

impl Version {
    fn new(trial: &Trial, places: Places) -> Self {
        Self { dialect: trial.dialect, places, reading: Reading::new(trial.lines()) }
    }

    fn first_parting(&self, other: &Self) -> Option<Parting> {
        let meanings = [self, other].map(|version| version.dialect.detection.meanings);
        let partings = [(self, other), (other, self)].into_iter().flat_map(|(one, another)| {
            let places = disputed(&one.places, meanings).map(|(span, place)| (span, Some(place)));
            places.chain(one.reading.first_disputed(&another.reading).map(|span| (span, None)))
        });
        partings.min()
    }

    /// What it does there, as a clause.
    fn conduct(&self, source: &Source, (span, place): Parting) -> Option<String> {
        match place {
            Some(place) => meaning(self.dialect.detection.meanings, place).map(str::to_owned),
            None => Some(self.reading.describe(source, span)),
        }
    }
}
