//! Writes random programs from a grammar.

use fastrand::Rng;

use crate::grammar::Grammar;

/// The nearer this depth, the less often a rule leads back to itself.
const MAX_DEPTH: u32 = 9;

pub(super) struct Generator<'a> {
    random: Rng,
    grammar: &'a Grammar,
    /// One in this many risky alternatives is kept.
    caution: u32,
}

impl<'a> Generator<'a> {
    pub fn new(seed: u64, grammar: &'a Grammar) -> Self {
        let mut random = Rng::with_seed(seed);
        let caution = [2, 8, 30, 200][random.usize(..4)];
        Self { random, grammar, caution }
    }

    pub fn program(mut self) -> String {
        // Now and then a program is long enough to be cut into parts.
        let length = if self.random.u8(..25) == 0 { 60 } else { self.random.usize(1..5) };
        let mut sections =
            vec![self.expand(&format!("{{start}}\n{}{{finish}}", "{body}\n".repeat(length)), 0)];
        sections.extend((0..self.random.u8(1..5)).map(|_| self.expand("{subroutine}", 0)));
        let mut starts = vec![0];
        sections
            .iter()
            .for_each(|section| starts.push(starts[starts.len() - 1] + section.lines().count()));
        if let Some([appendix]) = self.grammar.alternatives("appendix") {
            sections.push(self.expand(appendix, 0));
        }
        let lines = sections.iter().flat_map(|section| section.lines()).enumerate();
        lines
            .map(|(index, line)| format!("{} {}\n", index + 1, self.aim(line, index, &starts)))
            .collect()
    }

    fn expand(&mut self, template: &str, depth: u32) -> String {
        let mut pieces = template.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        let mut earlier: Vec<String> = Vec::new();
        for (name, rest) in pieces.map(|piece| piece.split_once('}').expect("a closing brace")) {
            earlier.push(match name {
                "1" | "2" | "3" => earlier[usize::from(name.as_bytes()[0] - b'1')].clone(),
                "body" => {
                    let lines =
                        (0..self.random.u8(1..5)).map(|_| self.expand("{statement}", depth + 1));
                    lines.collect::<Vec<_>>().join("\n")
                }
                "ahead" | "back" | "anywhere" | "sub" | "later" => format!("{{{name}}}"),
                _ => {
                    let alternative = self.choose(name, depth);
                    self.expand(alternative, depth + 1)
                }
            });
            text += &earlier[earlier.len() - 1];
            text += rest;
        }
        text
    }

    fn choose(&mut self, name: &str, depth: u32) -> &'a str {
        let alternatives =
            self.grammar.alternatives(name).unwrap_or_else(|| panic!("no rule {name}"));
        let nests = |alternative: &str| {
            alternative.contains("{body}") || alternative.contains(&format!("{{{name}}}"))
        };
        loop {
            let alternative = alternatives[self.random.usize(..alternatives.len())].as_str();
            let too_deep = nests(alternative)
                && self.random.u32(..MAX_DEPTH) < depth
                && alternative != alternatives[0];
            match alternative.strip_prefix('!') {
                _ if too_deep => {}
                Some(risky) if self.random.u32(..self.caution) == 0 => return risky,
                Some(_) => {}
                None => return alternative,
            }
        }
    }

    /// Fills in the targets of the line at `index`. `starts` are those of the sections, then the end.
    fn aim(&mut self, line: &str, index: usize, starts: &[usize]) -> String {
        let section = starts.partition_point(|&start| start <= index).min(starts.len() - 1);
        let (first, last, subs) = (starts[section - 1], starts[section] - 1, starts.len() - 2);
        let mut line = line.to_owned();
        while let Some((start, end)) = line.find('{').zip(line.find('}')) {
            let target = match &line[start + 1..end] {
                "ahead" => (index + self.random.usize(1..4)).min(last),
                "back" => index.saturating_sub(self.random.usize(..5)).max(first.max(4)),
                "sub" => starts[self.random.usize(1..=subs)],
                "later" if section <= subs => starts[self.random.usize(section..=subs)],
                // The last line of all returns at once.
                "later" => last,
                _ => self.random.usize(4..starts[subs + 1]),
            };
            line.replace_range(start..=end, &(target + 1).to_string());
        }
        line
    }
}
