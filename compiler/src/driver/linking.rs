//! Gathers the programs that go into one executable: those that a program names, those that they name
//! in turn, and those of `--with`.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use bascc_core::detect;
use bascc_core::diagnostic::{Diagnostic, Diagnostics, Severity, codes};
use bascc_core::dialect::linking::{Link, Linkage, Linking, Links};
use bascc_core::dialect::{Dialect, Options};
use bascc_core::source::Source;
use bascc_core::source::encoding::Encoding;

use super::{Failure, files};

/// Where to find further programs, and how to read them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    /// Files and folders.
    pub with: Vec<PathBuf>,
    pub encoding: Option<Encoding>,
}

/// One of the programs of an executable, ready for the front end.
#[derive(Debug)]
pub(crate) struct Member {
    pub source: Source,
    pub options: Options,
    /// What has been said of it so far.
    pub diagnostics: Diagnostics,
    /// What the running programs call it.
    pub name: Vec<u8>,
}

/// The program of `source`, then all others. They have a [`Linkage`] unless none can start another.
pub(crate) fn gather(
    source: &Source,
    diagnostics: Diagnostics,
    options: &Options,
    search: &Search,
) -> Result<Vec<Member>, Failure> {
    let first =
        Member { source: source.clone(), options: options.clone(), diagnostics, name: Vec::new() };
    if first.diagnostics.has_errors() {
        return Ok(vec![first]);
    }
    // Few programs name another, so that is asked before the costlier question of the dialect.
    let may_link = |dialect: &Dialect| {
        let names_any = |linking: &Linking| !(linking.links)(source, options).programs.is_empty();
        dialect.linking.as_ref().is_some_and(names_any)
    };
    if search.with.is_empty() && !Dialect::ALL.iter().any(may_link) {
        return Ok(vec![first]);
    }
    let dialect = detect::choose(source, options, &mut Diagnostics::default());
    let Some(linking) = &dialect.linking else {
        return Ok(vec![first]);
    };
    let options = Options { dialect: Some(dialect), ..options.clone() };
    let mut gathering =
        Gathering { linking, options, search, found: Vec::new(), seen: HashSet::new() };
    let path = PathBuf::from(source.name());
    gathering.seen.insert(identity(&path));
    gathering.found.push(Found {
        links: (linking.links)(source, &first.options),
        path,
        member: first,
    });
    gathering.follow_links(0)?;
    let named = gathering.found.len();
    for path in &search.with {
        programs_in(path)?.into_iter().try_for_each(|program| gathering.add(program))?;
    }
    gathering.follow_links(named)?;
    Ok(gathering.finish())
}

struct Gathering<'a> {
    linking: &'a Linking,
    options: Options,
    search: &'a Search,
    found: Vec<Found>,
    seen: HashSet<PathBuf>,
}

struct Found {
    path: PathBuf,
    links: Links,
    member: Member,
}

impl Gathering<'_> {
    /// Adds the program at `path` unless it is there. A file that holds none is left out.
    fn add(&mut self, path: PathBuf) -> Result<(), Failure> {
        if !self.seen.insert(identity(&path)) {
            return Ok(());
        }
        let (source, diagnostics) = files::load(&path, self.search.encoding, &self.options)?;
        if let Some(error) = diagnostics.iter().find(|it| it.severity == Severity::Error) {
            let warning =
                Diagnostic::warning(&codes::LNK, format!("`{}` is left out", source.name()));
            self.found[0].member.diagnostics.push(warning.note(error.message.clone()));
            return Ok(());
        }
        let links = (self.linking.links)(&source, &self.options);
        let member =
            Member { source, options: self.options.clone(), diagnostics, name: Vec::new() };
        self.found.push(Found { path, links, member });
        Ok(())
    }

    /// Adds what the programs from the position `next` on name, for as long as that finds more.
    fn follow_links(&mut self, mut next: usize) -> Result<(), Failure> {
        while let Some(Found { path, links, .. }) = self.found.get(next) {
            let names = links.programs.iter().filter_map(|link| link.name.as_deref());
            let paths =
                names.filter_map(|name| find_beside(path, &(self.linking.path_parts)(name)));
            paths.collect::<Vec<_>>().into_iter().try_for_each(|path| self.add(path))?;
            next += 1;
        }
        Ok(())
    }

    /// Names the members, tells each what the others ask of it, and warns of links that lead nowhere.
    fn finish(mut self) -> Vec<Member> {
        let names = short_names(self.found.iter().map(|found| identity(&found.path)).collect());
        let mut shared = Linkage { is_loaded: true, ..Linkage::default() };
        self.found.iter().for_each(|found| shared.variables.add(&found.links.variables));
        let mut linkages = vec![shared; names.len()];
        linkages[0].is_loaded = false;
        let mut by_key: HashMap<_, Vec<_>> = HashMap::new();
        for (position, name) in names.iter().enumerate() {
            by_key.entry((self.linking.key)(name)).or_default().push(position);
        }
        for Found { links, member, .. } in &mut self.found {
            for link in &links.programs {
                match link.name.as_ref().map(|name| by_key.get(&(self.linking.key)(name))) {
                    None => linkages.iter_mut().for_each(|linkage| linkage.allow(link.entry)),
                    Some(Some(meant)) => {
                        meant.iter().for_each(|&at| linkages[at].allow(link.entry))
                    }
                    Some(None) => member.diagnostics.push(missing(link)),
                }
            }
        }
        let Found { links, member, .. } = &mut self.found[0];
        let computed = links.programs.iter().find(|link| link.name.is_none());
        if let Some(link) = computed.filter(|_| self.search.with.is_empty()) {
            member.diagnostics.push(not_known(link));
        }
        let members = self.found.into_iter().zip(names).zip(linkages);
        let finished = members.map(|((Found { mut member, .. }, name), linkage)| {
            member.options.linkage = Some(linkage);
            Member { name: (self.linking.unit_name)(&name), ..member }
        });
        finished.collect()
    }
}

fn missing(link: &Link) -> Diagnostic {
    Diagnostic::warning(&codes::LNK, "no such program beside this one")
        .label(link.span, "not found")
        .note("the program stops with an error if it gets here")
        .help("put it there, or name it or its folder with `--with`")
}

fn not_known(link: &Link) -> Diagnostic {
    Diagnostic::warning(&codes::LNK, "the name of this program is computed")
        .label(link.span, "only programs that are compiled in can be started")
        .help("name the possible ones, or their folder, with `--with`")
}

/// What is the same for all paths of one file.
fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path)
        .or_else(|_| std::path::absolute(path))
        .unwrap_or_else(|_| path.to_owned())
}

/// Each of `paths` without the folders that all of them share, which are no business of the executable.
fn short_names(paths: Vec<PathBuf>) -> Vec<String> {
    let is_shared = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let shared = paths[0].ancestors().skip(1).find(is_shared).unwrap_or(Path::new(""));
    let short =
        |path: &PathBuf| path.strip_prefix(shared).unwrap_or(path).to_string_lossy().into_owned();
    paths.iter().map(short).collect()
}

/// The file that the program at `program` means by `parts`. The folders in a name are those of another
/// machine, so it is the longest tail of them that leads somewhere from a folder near the program.
fn find_beside(program: &Path, parts: &[String]) -> Option<PathBuf> {
    let folder = program.parent().unwrap_or(Path::new(""));
    (0..parts.len()).find_map(|skipped| {
        let tail = &parts[skipped..];
        let mut starts = (0..tail.len()).map(|up| folder.join(PathBuf::from_iter(vec![".."; up])));
        starts.find_map(|start| {
            tail.iter()
                .try_fold(start, |folder, name| entry(&folder, name))
                .filter(|it| it.is_file())
        })
    })
}

/// What `folder` holds under `name`, in any letter case.
fn entry(folder: &Path, name: &str) -> Option<PathBuf> {
    let entries =
        fs::read_dir(Path::new(".").join(folder)).ok()?.flatten().map(|it| it.file_name());
    entries.filter(|it| it.eq_ignore_ascii_case(name)).min().map(|it| folder.join(it))
}

/// `path` itself, or the `.bas` files in and under it.
fn programs_in(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).map_err(|error| files::unreadable(path, &error))?;
    let mut entries: Vec<_> = entries.flatten().collect();
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut programs = Vec::new();
    for entry in entries {
        // A link to a folder is not followed, since it may lead in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            programs.extend(programs_in(&entry.path())?);
        } else if files::has_basic_extension(&entry.path()) && entry.path().is_file() {
            programs.push(entry.path());
        }
    }
    Ok(programs)
}
