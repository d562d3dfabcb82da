//! What is known of the control stack at one point of the program.

use fixedbitset::FixedBitSet;

use super::{Search, Site};

/// Frames deeper than this become part of a gap, which bounds the cost of a shape.
const MAX_ENTRIES: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Frame(Site),
    /// Any number of frames, perhaps none.
    Gap,
}

#[derive(Clone, PartialEq)]
pub(super) struct Shape {
    /// From the bottom up.
    entries: Vec<Entry>,
    /// Every site that may have a frame, in a gap or not.
    pub sites: FixedBitSet,
}

impl Shape {
    pub fn empty(site_count: usize) -> Self {
        Self { entries: Vec::new(), sites: FixedBitSet::with_capacity(site_count) }
    }

    /// Widens this shape to cover `other` too. Returns whether it changed.
    pub fn join(&mut self, other: &Shape) -> bool {
        let more_sites = !other.sites.is_subset(&self.sites);
        self.sites.union_with(&other.sites);
        if self.entries == other.entries {
            return more_sites;
        }
        // Match frames from the top down. Whatever either side has between two matches is a gap.
        let mut common = Vec::new();
        let mut rest = &other.entries[..];
        let mut skipped = false;
        for &entry in self.entries.iter().rev() {
            match rest.iter().rposition(|&theirs| theirs == entry && entry != Entry::Gap) {
                Some(position) => {
                    common.extend((skipped || position + 1 < rest.len()).then_some(Entry::Gap));
                    common.push(entry);
                    (rest, skipped) = (&rest[..position], false);
                }
                None => skipped = true,
            }
        }
        common.extend((skipped || !rest.is_empty()).then_some(Entry::Gap));
        common.reverse();
        std::mem::replace(&mut self.entries, common) != self.entries || more_sites
    }

    pub fn push(&mut self, site: Site) {
        self.entries.push(Entry::Frame(site));
        self.sites.insert(site.0);
        if self.entries.len() > MAX_ENTRIES {
            self.entries.splice(..3, [Entry::Gap]);
            self.entries.dedup_by(|a, b| (*a, *b) == (Entry::Gap, Entry::Gap));
        }
    }

    /// Removes the top frame, under which only the sites `beneath` can lie.
    pub fn pop(&mut self, beneath: &FixedBitSet) {
        self.entries.pop_if(|top| *top != Entry::Gap);
        self.sites.intersect_with(beneath);
        self.tighten();
    }

    /// Removes the frames of `sites`, wherever they are.
    pub fn remove(&mut self, sites: &FixedBitSet) {
        self.entries.retain(|entry| !matches!(entry, Entry::Frame(site) if sites.contains(site.0)));
        self.entries.dedup();
        self.sites.difference_with(sites);
    }

    /// Where no site can have two frames: drops the gaps if no site is left to fill them.
    pub fn drop_empty_gaps(&mut self) {
        if self.sites.count_ones(..) == self.frames().count() {
            self.entries.retain(|&entry| entry != Entry::Gap);
        }
    }

    /// Each thing that `search` may find, with the shape after it. `keyed` holds the sites with the
    /// key, and `unique` says that no site can have two frames.
    pub fn search(
        &self,
        search: Search,
        keyed: &FixedBitSet,
        unique: bool,
    ) -> Vec<(Option<Site>, Shape)> {
        let cut = |length: usize, top: &[Entry]| {
            let mut shape = Shape {
                entries: [&self.entries[..length], top].concat(),
                sites: self.sites.clone(),
            };
            shape.tighten();
            shape
        };
        let certain =
            self.entries.iter().enumerate().rev().find_map(|(position, &entry)| match entry {
                Entry::Frame(site) if search == Search::Top || keyed.contains(site.0) => {
                    Some((position, site))
                }
                _ => None,
            });
        let mut found = vec![match (certain, search) {
            (Some((position, site)), _) => (Some(site), cut(position + 1, &[])),
            (None, Search::Top) => (None, cut(0, &[])),
            (None, Search::Key(_)) => (None, self.clone()),
        }];
        let (gap, candidates) = match (search, certain) {
            (Search::Top, _) if self.entries.last() == Some(&Entry::Gap) => {
                (self.entries.len() - 1, &self.sites)
            }
            (Search::Key(_), None) => {
                match self.entries.iter().position(|&entry| entry == Entry::Gap) {
                    Some(gap) => (gap, keyed),
                    None => return found,
                }
            }
            _ => return found,
        };
        for site in candidates.intersection(&self.sites).map(Site) {
            if !(unique && self.entries.contains(&Entry::Frame(site))) {
                found.push((Some(site), cut(gap + 1, &[Entry::Frame(site)])));
            }
        }
        found
    }

    /// The sites that may have a frame above the certain frame of `site`.
    pub fn above(&self, site: Site) -> Vec<Site> {
        let higher =
            self.entries.rsplit(|&entry| entry == Entry::Frame(site)).next().unwrap_or_default();
        let possible = |other: &Site| match self.entries.contains(&Entry::Frame(*other)) {
            true => higher.contains(&Entry::Frame(*other)),
            false => higher.contains(&Entry::Gap),
        };
        match higher {
            [] => Vec::new(),
            _ => self.sites.ones().map(Site).filter(possible).collect(),
        }
    }

    fn frames(&self) -> impl Iterator<Item = Site> {
        self.entries.iter().filter_map(|entry| match *entry {
            Entry::Frame(site) => Some(site),
            Entry::Gap => None,
        })
    }

    /// Without a gap, the frames are all there is.
    fn tighten(&mut self) {
        if !self.entries.contains(&Entry::Gap) {
            let mut sites = FixedBitSet::with_capacity(self.sites.len());
            sites.extend(self.frames().map(|site| site.0));
            self.sites = sites;
        }
    }
}
