//! A grammar with its tools, behind types that are the same for all grammars.

use std::{
    any::Any,
    fmt,
    sync::{Arc, Mutex},
};

use regreen::{
    Diagnostic, Document, EditError, LineIndex, Snapshot, TextEdit, TextRange, TextSize,
    editor::{
        EditorSupport, Folding, Highlight, Highlighter, Highlights, Outline, Outliner, Symbol,
    },
};

use crate::{DefinitionSite, Fix, Tools, pool::lock};

type Opener = dyn FnOnce(&str) -> Result<Box<dyn Editable>, EditError>;

/// What serves one document: a grammar, and perhaps [`Tools`].
pub struct LanguageService(pub(crate) Box<Opener>);

impl LanguageService {
    /// A grammar alone.
    pub fn new<G: EditorSupport>(grammar: G) -> Self {
        Self::with_tools(grammar, ())
    }

    /// A grammar with tools, which are dropped when the document is closed. Editors ask for fixes, formatting and
    /// definitions only if the server is [`offering_tools`](crate::Server::offering_tools).
    pub fn with_tools<G: EditorSupport>(grammar: G, tools: impl Tools<G>) -> Self {
        Self(Box::new(move |text| {
            let highlighter = Mutex::new(tools.highlighter());
            let followers =
                Followers { tools: Box::new(tools), highlighter, outliner: Mutex::default() };
            Ok(Box::new(Typed {
                text: Document::new(grammar, text)?,
                followers: Arc::new(followers),
            }))
        }))
    }
}

impl fmt::Debug for LanguageService {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LanguageService").finish_non_exhaustive()
    }
}

/// An open document.
pub(crate) trait Editable {
    fn lines(&self) -> LineIndex<'_>;
    fn text(&self) -> String;
    fn edit(&mut self, edit: TextEdit) -> Result<(), EditError>;
    fn set_text(&mut self, text: &str) -> Result<(), EditError>;
    fn version(&self) -> Box<dyn Version>;
}

/// One version of a document, with all that can be asked of it.
pub(crate) trait Version: Send {
    fn lines(&self) -> LineIndex<'_>;
    fn slice(&self, range: TextRange) -> Option<String>;
    fn diagnostics(&self) -> Vec<Diagnostic>;
    fn highlights(&self) -> Box<dyn AnyHighlights>;
    fn symbols(&self) -> Vec<Symbol>;
    fn foldings(&self) -> Vec<Folding>;
    fn selections(&self, offset: TextSize) -> Vec<TextRange>;
    fn fixes(&self, range: TextRange) -> Vec<Fix>;
    fn fix_all(&self) -> Vec<TextEdit>;
    fn format(&self) -> Result<Vec<TextEdit>, String>;
    fn definition(&self, offset: TextSize) -> Option<DefinitionSite>;
}

pub(crate) trait AnyHighlights: Any + Send + Sync {
    fn lines(&self) -> LineIndex<'_>;
    fn within(&self, range: TextRange) -> Vec<Highlight>;
    /// `old` must be of the same document.
    fn changed_since(&self, old: &dyn AnyHighlights) -> Option<[TextRange; 2]>;
}

impl<G: EditorSupport> AnyHighlights for Highlights<G> {
    fn lines(&self) -> LineIndex<'_> {
        self.snapshot().lines()
    }

    fn within(&self, range: TextRange) -> Vec<Highlight> {
        self.within(range)
    }

    fn changed_since(&self, old: &dyn AnyHighlights) -> Option<[TextRange; 2]> {
        self.changed_since((old as &dyn Any).downcast_ref().expect("a document keeps its grammar"))
    }
}

/// A document or a snapshot.
struct Typed<T, G: EditorSupport> {
    text: T,
    followers: Arc<Followers<G>>,
}

/// What the versions of a document share. A request brings what it needs up to its own version, so an edit takes no lock.
struct Followers<G: EditorSupport> {
    tools: Box<dyn Tools<G>>,
    highlighter: Mutex<Highlighter<G>>,
    outliner: Mutex<Outliner<G>>,
}

impl<G: EditorSupport> Editable for Typed<Document<G>, G> {
    fn lines(&self) -> LineIndex<'_> {
        self.text.lines()
    }

    fn text(&self) -> String {
        self.text.text()
    }

    fn edit(&mut self, edit: TextEdit) -> Result<(), EditError> {
        self.text.edit(edit).map(drop)
    }

    fn set_text(&mut self, text: &str) -> Result<(), EditError> {
        self.text.set_text(text).map(drop)
    }

    fn version(&self) -> Box<dyn Version> {
        Box::new(Typed { text: self.text.snapshot(), followers: self.followers.clone() })
    }
}

impl<G: EditorSupport> Typed<Snapshot<G>, G> {
    fn outline(&self) -> Outline<G> {
        lock(&self.followers.outliner).update(&self.text)
    }
}

impl<G: EditorSupport> Version for Typed<Snapshot<G>, G> {
    fn lines(&self) -> LineIndex<'_> {
        self.text.lines()
    }

    fn slice(&self, range: TextRange) -> Option<String> {
        self.text.slice(range)
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.text.diagnostics();
        diagnostics.extend(self.followers.tools.lint(&self.text));
        diagnostics
    }

    fn highlights(&self) -> Box<dyn AnyHighlights> {
        Box::new(lock(&self.followers.highlighter).update(&self.text))
    }

    fn symbols(&self) -> Vec<Symbol> {
        self.outline().symbols()
    }

    fn foldings(&self) -> Vec<Folding> {
        self.outline().foldings()
    }

    fn selections(&self, offset: TextSize) -> Vec<TextRange> {
        self.outline().selections(offset)
    }

    fn fixes(&self, range: TextRange) -> Vec<Fix> {
        self.followers.tools.fixes(&self.text, range)
    }

    fn fix_all(&self) -> Vec<TextEdit> {
        self.followers.tools.fix_all(&self.text)
    }

    fn format(&self) -> Result<Vec<TextEdit>, String> {
        self.followers.tools.format(&self.text)
    }

    fn definition(&self, offset: TextSize) -> Option<DefinitionSite> {
        self.followers.tools.definition(&self.text, offset)
    }
}
