//! One file under several numbers: `ACCESS`, `SHARED`, `LOCK` and `UNLOCK`.
//!
//! These hold within the program, and do not keep other processes away.

use std::ops::RangeInclusive;

use super::names::split_last;
use super::records::record_number;
use super::{Files, Mode};
use crate::dialects::gw::errors::faults;
use crate::error::Result;
use crate::runtime::Runtime;

routines! {
    fails gw_lock(file: Int, first: F64, last: F64, is_whole: Bool);
    fails gw_unlock(file: Int, first: F64, last: F64, is_whole: Bool);
}

type Span = RangeInclusive<u64>;

const WHOLE_FILE: Span = 0..=u64::MAX;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Rights {
    pub(super) read: bool,
    pub(super) write: bool,
}

impl Rights {
    fn parse(letters: &[u8]) -> Self {
        Self { read: letters.starts_with(b"R"), write: letters.ends_with(b"W") }
    }

    fn overlap(self, other: Self) -> bool {
        (self.read && other.read) || (self.write && other.write)
    }
}

/// What an open file may do, and what it keeps from others.
pub(super) struct Claim {
    /// The real path of a file on disk.
    pub(super) path: Option<Vec<u8>>,
    pub(super) mode: Mode,
    pub(super) rights: Rights,
    /// It names no `ACCESS`, and so takes the rights that others leave it.
    is_content_with_less: bool,
    /// `None` without `SHARED` or `LOCK`.
    denied: Option<Rights>,
    locked: Vec<Span>,
}

impl Claim {
    /// `access` and `lock` are the clauses of `OPEN`.
    pub(super) fn new(mode: Mode, access: &[u8], lock: &[u8]) -> Result<Self> {
        let usual = Rights { read: mode != Mode::Output, write: mode != Mode::Input };
        let rights = match (mode, Rights::parse(access)) {
            _ if access.is_empty() => usual,
            (_, rights) if mode == Mode::Random || rights == usual => rights,
            (Mode::Append, Rights { read: false, .. }) => return Err(faults::PATH_ACCESS.into()),
            _ => return Err(faults::SYNTAX.into()),
        };
        let is_content_with_less = mode == Mode::Random && access.is_empty();
        let denied = (!lock.is_empty()).then(|| Rights::parse(lock));
        Ok(Self { path: None, mode, rights, is_content_with_less, denied, locked: Vec::new() })
    }

    fn is_for_output(&self) -> bool {
        matches!(self.mode, Mode::Output | Mode::Append)
    }

    fn tolerates(&self, other: &Self) -> bool {
        match (self.denied, other.denied) {
            (Some(ours), Some(theirs)) => {
                !ours.overlap(other.rights) && !theirs.overlap(self.rights)
            }
            (ours, theirs) => ours == theirs,
        }
    }
}

impl Files {
    fn claims_on<'a>(&'a self, path: Option<&'a [u8]>) -> impl Iterator<Item = &'a Claim> {
        let claims = self.open.values().map(|file| &file.claim);
        claims.filter(move |claim| path.is_some() && claim.path.as_deref() == path)
    }

    pub(super) fn expect_closed(&self, real_path: Option<&[u8]>) -> Result {
        self.claims_on(real_path).next().map_or(Ok(()), |_| Err(faults::FILE_ALREADY_OPEN.into()))
    }

    /// Checks that no file with the name of that at `path` is being written, in whatever folder.
    pub(super) fn expect_no_namesake(&self, path: &[u8], claim: &Claim) -> Result {
        let has_name = |other: &[u8]| split_last(other).1.eq_ignore_ascii_case(split_last(path).1);
        let mut written =
            self.open.values().map(|file| &file.claim).filter(|it| it.is_for_output());
        match claim.is_for_output() && written.any(|it| it.path.as_deref().is_some_and(has_name)) {
            true => Err(faults::FILE_ALREADY_OPEN.into()),
            false => Ok(()),
        }
    }

    /// Checks that the files which are open allow the new `claim`.
    pub(super) fn admit(&self, claim: &mut Claim) -> Result {
        if claim.is_for_output() {
            return self.expect_closed(claim.path.as_deref());
        }
        let lesser: &[&[u8]] = if claim.is_content_with_less { &[b"W", b"R"] } else { &[] };
        for rights in [claim.rights].into_iter().chain(lesser.iter().map(|it| Rights::parse(it))) {
            claim.rights = rights;
            if self.claims_on(claim.path.as_deref()).all(|other| other.tolerates(claim)) {
                return Ok(());
            }
        }
        Err(faults::PERMISSION_DENIED.into())
    }

    /// Checks that the file `number` may read or write `record`.
    pub(super) fn permit(&self, number: i64, record: u64, is_write: bool) -> Result {
        let claim = &self.open.get(number).ok_or(faults::BAD_FILE_NUMBER)?.claim;
        if !claim.rights.overlap(Rights { read: !is_write, write: is_write }) {
            return Err(faults::PATH_ACCESS.into());
        }
        let others = self.claims_on(claim.path.as_deref()).filter(|it| !std::ptr::eq(*it, claim));
        let mut binding = others.filter(|other| is_write || other.mode != Mode::Output);
        match binding.any(|other| other.locked.iter().any(|span| span.contains(&record))) {
            true => Err(faults::PERMISSION_DENIED.into()),
            false => Ok(()),
        }
    }

    /// Only a random file can be locked in part.
    fn span(&mut self, number: i64, first: f64, last: f64, is_whole: bool) -> Result<Span> {
        let has_records = self.get(number)?.records.is_some();
        let span = if is_whole { WHOLE_FILE } else { record_number(first)?..=record_number(last)? };
        Ok(if has_records { span } else { WHOLE_FILE })
    }
}

impl Runtime {
    pub fn gw_lock(&mut self, number: i64, first: f64, last: f64, is_whole: bool) -> Result {
        let files = &mut self.dialects.gw.files;
        let span = files.span(number, first, last, is_whole)?;
        let path = files.get(number)?.claim.path.clone();
        let overlaps = |other: &Span| span.start() <= other.end() && other.start() <= span.end();
        if files.claims_on(path.as_deref()).any(|claim| claim.locked.iter().any(overlaps)) {
            return Err(faults::PERMISSION_DENIED.into());
        }
        files.get(number)?.claim.locked.push(span);
        Ok(())
    }

    pub fn gw_unlock(&mut self, number: i64, first: f64, last: f64, is_whole: bool) -> Result {
        let files = &mut self.dialects.gw.files;
        let span = files.span(number, first, last, is_whole)?;
        let locked = &mut files.get(number)?.claim.locked;
        let position = locked.iter().position(|other| *other == span);
        locked.remove(position.ok_or(faults::PERMISSION_DENIED)?);
        Ok(())
    }
}
