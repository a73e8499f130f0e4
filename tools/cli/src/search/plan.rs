//! Decides which files a pattern is for, before any is touched.

use std::path::PathBuf;

use regreen_languages::{AnyGrammar, Language};
use regreen_pattern::PatternError;

use super::{
    Scope,
    query::{self, Query},
    sieve,
    target::Target,
};
use crate::{
    failure::Failure,
    pattern_error, report,
    source::Source,
    walk::{self, OnFault, Origin},
};

/// The files of one grammar.
pub struct Group {
    pub grammar: AnyGrammar,
    pub files: usize,
    /// Whether one of them is on the command line, and so must not be skipped.
    pub is_required: bool,
    pub query: Result<Box<dyn Query>, PatternError>,
}

pub struct Plan<'a> {
    scope: &'a Scope,
    pattern: &'a str,
    /// The one with the most files is first.
    pub groups: Vec<Group>,
    /// Only those in whose grammar the pattern parses.
    pub targets: Vec<Result<Target, Failure>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Find,
    /// It leaves out the symbolic links in folders, since one may lead out of its folder.
    Replace,
}

impl<'a> Plan<'a> {
    pub fn new(
        pattern: &'a str,
        paths: &[PathBuf],
        scope: &'a Scope,
        purpose: Purpose,
    ) -> Result<Self, Failure> {
        let Scope { reading, exclude, conditions } = scope;
        let on_fault = if purpose == Purpose::Find { OnFault::Warn } else { OnFault::Stop };
        // Only Python is known by a `#!` line, for which files must be opened.
        let language_of = match reading.lang {
            None | Some(Language::Python) => Language::of_file,
            Some(_) => Language::of_path,
        };
        let mut found = walk::files(paths, reading, exclude, on_fault, language_of)?;
        walk::drop_repeats(paths, &mut found);
        if purpose == Purpose::Replace {
            found.retain(|it| !it.as_ref().is_ok_and(|it| matches!(it.origin, Origin::Link(_))));
        }
        let targets = Vec::from_iter(found.into_iter().map(|it| Target::new(it?, reading)));

        let conditions = conditions.to_vec();
        let new_group = |grammar| Group {
            grammar,
            files: 0,
            is_required: false,
            query: query::compile(grammar, pattern, &conditions),
        };
        let mut groups = Vec::<Group>::new();
        for target in targets.iter().flatten() {
            let index = groups.iter().position(|it| it.grammar == target.grammar);
            let index = index.unwrap_or(groups.len());
            if index == groups.len() {
                groups.push(new_group(target.grammar));
            }
            groups[index].files += 1;
            groups[index].is_required |= target.is_named;
        }
        if groups.is_empty() {
            // A faulty pattern is an error even where there is nothing to search.
            groups.extend(reading.lang.map(|it| new_group(it.grammar())));
        }
        groups.sort_by_key(|it| (is_markdown(it), usize::MAX - it.files));
        Self { scope, pattern, groups, targets }.checked()
    }

    fn checked(mut self) -> Result<Self, Failure> {
        let is_hopeless = self.groups.iter().all(|it| it.query.is_err());
        let fatal = self.faults().filter(|(group, _)| is_hopeless || group.is_required);
        // Where only a condition is at fault, the pattern itself has found its language.
        if let Some((group, error)) = fatal.min_by_key(|(_, error)| error.text() == self.pattern) {
            return Err(pattern_error::report(self.part(error), group.grammar.language(), error));
        }
        let skipped = Vec::from_iter(self.faults().map(|(group, _)| group.grammar));
        self.skip(&skipped);
        Ok(self)
    }

    fn faults(&self) -> impl Iterator<Item = (&Group, &PatternError)> {
        self.groups.iter().filter_map(|group| Some((group, group.query.as_ref().err()?)))
    }

    fn part(&self, error: &PatternError) -> &'static str {
        if error.text() == self.pattern { "the pattern" } else { "a condition" }
    }

    pub fn skip(&mut self, grammars: &[AnyGrammar]) {
        self.targets.retain(|it| !it.as_ref().is_ok_and(|it| grammars.contains(&it.grammar)));
    }

    /// After a search without a match: the pattern may have been read as another kind, or a mistake may have
    /// made it one of another language.
    pub fn explain_skipped(&self) {
        if self.targets.is_empty() {
            report::note("found no files to search");
        }
        let kinds = self.groups.iter().find_map(|it| it.query.as_ref().ok()).map(|it| it.kinds());
        if let Some([own, others @ ..]) = kinds.as_deref()
            && !others.is_empty()
        {
            report::note(&format!(
                "the pattern is read as {own}; --as can also read it as {}",
                others.join(" or ")
            ));
        }
        for (group, error) in self.faults().filter(|(it, _)| it.files > self.targets.len()) {
            if !is_markdown(group) {
                let why =
                    pattern_error::describe(self.part(error), group.grammar.language(), error);
                let files = report::counted(group.files, "file", "files");
                report::note(&format!("skipped {files}: {why}"));
            }
        }
    }

    /// The query for a target, and its text, unless a look at its bytes rules a match out.
    pub fn open(
        &self,
        target: &Target,
        to_replace: bool,
    ) -> Result<Option<(&dyn Query, String, Source)>, Failure> {
        let group = self.groups.iter().find(|it| it.grammar == target.grammar);
        let Some(query) = group.and_then(|it| it.query.as_deref().ok()) else { return Ok(None) };
        let can_sieve =
            !target.is_named && self.pattern.is_ascii() && self.scope.conditions.are_ascii();
        if can_sieve && sieve::rules_out(&target.path, |bytes| query.may_match(bytes)) {
            return Ok(None);
        }
        let (text, source) = target.read(&self.scope.reading, to_replace)?;
        Ok(Some((query, text, source)))
    }
}

fn is_markdown(group: &Group) -> bool {
    matches!(group.grammar, AnyGrammar::Markdown(_))
}
