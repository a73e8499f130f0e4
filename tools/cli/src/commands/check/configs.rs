//! A file's rules: those of the nearest `regreen.toml` above it.

use std::{
    fs,
    path::Path,
    sync::{Arc, Mutex, PoisonError},
};

use regreen_files::Encoding;
use regreen_languages::{AnyGrammar, dispatch};
use regreen_lint::Config;

use super::lint::Lint;
use crate::{failure::Failure, nearest::Nearest, source, walk::CONFIG_NAME};

/// The rules of one `regreen.toml`, or none.
#[derive(Default)]
pub struct RuleSet {
    config: Config,
    /// Its patterns are parsed once for each grammar that a file has.
    by_grammar: Mutex<Vec<(AnyGrammar, Arc<dyn Lint>)>>,
}

impl RuleSet {
    pub fn has_fixes(&self) -> bool {
        self.config.has_fixes()
    }

    pub fn for_grammar(&self, any: AnyGrammar) -> Arc<dyn Lint> {
        let mut known = self.by_grammar.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, lint)) = known.iter().find(|(grammar, _)| *grammar == any) {
            return lint.clone();
        }
        let lint: Arc<dyn Lint> =
            dispatch!(any, AnyGrammar(it) => Arc::new((it, self.config.rules_for(it))));
        known.push((any, lint.clone()));
        lint
    }
}

#[derive(Default)]
pub struct Configs {
    nearest: Nearest<Arc<RuleSet>>,
    none: Arc<RuleSet>,
}

impl Configs {
    pub fn rules_for(
        &mut self,
        file: &Path,
        encoding: Option<Encoding>,
    ) -> Result<Arc<RuleSet>, Failure> {
        let rules = self.nearest.above(file, CONFIG_NAME, Path::is_file, |path| {
            // A faulty file without rules is no reason not to check syntax, and the search warns of it.
            let config = read(path, encoding).or_else(|failure| {
                if has_rules(path) { Err(failure) } else { Ok(Config::default()) }
            })?;
            Ok(Arc::new(RuleSet { config, ..RuleSet::default() }))
        })?;
        Ok(rules.unwrap_or_else(|| self.none.clone()))
    }
}

fn read(path: &Path, encoding: Option<Encoding>) -> Result<Config, Failure> {
    Config::from_toml(&source::read_data(path, encoding)?)
        .map_err(|error| Failure::CouldNotRun(format!("{}:{error}", path.display())))
}

/// Whether a line starts with the key `rule`, in a file that may be no TOML, or in no known encoding.
fn has_rules(path: &Path) -> bool {
    let mut bytes = fs::read(path).unwrap_or_default();
    bytes.retain(|byte| byte.is_ascii() && !b"\0 \t[\"'".contains(byte));
    bytes.split(|byte| b"\r\n".contains(byte)).any(|line| line.starts_with(b"rule"))
}
