//! Rewrites of real crates, beside the same changes of `syn`'s tree.

use std::{env, mem};

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regreen::{Document, Patterns};
use regreen_pattern::{Pattern, Template};
use regreen_rust::{Edition, Rust};
use syn::{
    Attribute, BinOp, Expr, ExprParen, Macro, Pat, Token, UnOp,
    parse::{ParseStream, Parser, discouraged::Speculative},
    parse_quote,
    visit_mut::{self, VisitMut},
};

use crate::{crates::FILES, expect_none};

type Change = fn(&Expr) -> Option<Expr>;

/// The files over this size are generated tables.
const LONGEST: usize = 200_000;

/// A change sees a node whose children all have parentheses, and gives its own nodes none.
const REWRITES: [(&str, &str, Change); 4] = [
    ("$X.is_empty()", "$X.len() == 0", |it| {
        receiver(it, "is_empty").map(|(attrs, x)| parse_quote!((#(#attrs)* #x.len()) == (0)))
    }),
    ("$X.clone()", "*$X as T", |it| {
        receiver(it, "clone").map(|(attrs, x)| parse_quote!((#(#attrs)* *#x) as T))
    }),
    ("$A + $B", "$B.add($A)", |it| match it {
        Expr::Binary(syn::ExprBinary { attrs, left, op: BinOp::Add(_), right }) => {
            Some(parse_quote!(#(#attrs)* #right.add(#left)))
        }
        _ => None,
    }),
    ("!$X", "$X? || a", |it| match it {
        Expr::Unary(syn::ExprUnary { attrs, op: UnOp::Not(_), expr }) => {
            Some(parse_quote!(#(#attrs)* (#expr?) || (a)))
        }
        _ => None,
    }),
];

fn receiver<'a>(expr: &'a Expr, method: &str) -> Option<(&'a [Attribute], &'a Expr)> {
    let Expr::MethodCall(call) = expr else { return None };
    (call.method == method && call.args.is_empty() && call.turbofish.is_none())
        .then_some((&call.attrs, &call.receiver))
}

/// Makes a change, and gives each expression exactly one pair of parentheses, so that its tokens show the tree.
struct Spell(Change);

impl VisitMut for Spell {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        while let Expr::Paren(paren) = expr {
            *expr = mem::replace(&mut paren.expr, Expr::PLACEHOLDER);
        }
        visit_mut::visit_expr_mut(self, expr);
        let inner = self.0(expr).unwrap_or_else(|| mem::replace(expr, Expr::PLACEHOLDER));
        // Printed now, so that parsing a change's result need not go through it again.
        let inner = Box::new(Expr::Verbatim(inner.into_token_stream()));
        *expr = Expr::Paren(ExprParen {
            attrs: Vec::new(),
            paren_token: Default::default(),
            expr: inner,
        });
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let tokens = call.tokens.clone();
        call.tokens = match &*call.path.segments.last().unwrap().ident.to_string() {
            "macro_rules" | "stringify" | "cfg" => return,
            "matches" => {
                (|it: ParseStream| self.matching(it)).parse2(tokens.clone()).unwrap_or(tokens)
            }
            _ => (|it: ParseStream| self.arguments(it)).parse2(tokens).unwrap(),
        };
    }
}

impl Spell {
    /// The arguments of `matches!`: an expression, a pattern and a guard.
    fn matching(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut subject = input.parse::<Expr>()?;
        self.visit_expr_mut(&mut subject);
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let (keyword, guard) = (input.parse::<Option<Token![if]>>()?, self.arguments(input)?);
        Ok(quote!(#subject, #pattern #keyword #guard))
    }

    fn arguments(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let is_end = |it: ParseStream| it.is_empty() || it.peek(Token![,]) || it.peek(Token![;]);
        let mut tokens = TokenStream::new();
        while !input.is_empty() {
            let ahead = input.fork();
            if let Some(mut expr) = ahead.parse::<Expr>().ok().filter(|_| is_end(&ahead)) {
                input.advance_to(&ahead);
                self.visit_expr_mut(&mut expr);
                expr.to_tokens(&mut tokens);
            }
            while !is_end(input) {
                tokens.extend([input.parse::<TokenTree>()?]);
            }
            tokens.extend(input.parse::<Option<TokenTree>>()?);
        }
        Ok(tokens)
    }
}

/// The tokens of the changed tree, without commas.
fn spelled(mut file: syn::File, change: Change) -> Vec<String> {
    fn flatten(stream: TokenStream, words: &mut Vec<String>) {
        for token in stream {
            match token {
                TokenTree::Group(group) => {
                    words.push(
                        if group.delimiter() == Delimiter::Parenthesis { "(" } else { "[" }
                            .to_owned(),
                    );
                    flatten(group.stream(), words);
                    words.push(")".to_owned());
                }
                token => words.extend(Some(token.to_string()).filter(|it| it != ",")),
            }
        }
    }
    let mut words = Vec::new();
    Spell(change).visit_file_mut(&mut file);
    flatten(quote!(#file), &mut words);
    words
}

#[test]
#[ignore = "reads the crates of Cargo.lock"]
fn rewrites_of_real_crates_give_the_trees_that_syn_does() {
    let grammar = Rust::new(Edition::E2021).searchable();
    let templates = REWRITES.map(|(pattern, template, _)| {
        Template::new(&Pattern::new(grammar, pattern).unwrap(), template).unwrap()
    });
    let (mut counts, mut wrong) = ([(0, 0); REWRITES.len()], Vec::new());
    let stride = env::var("REGREEN_STRIDE").map_or(3, |it| it.parse().unwrap());
    // `syn` reads no `async` or `dyn` as a name.
    for (number, file) in FILES
        .iter()
        .filter(|it| it.edition != Edition::E2015 && it.text.len() < LONGEST)
        .step_by(stride)
        .enumerate()
    {
        let Ok(tree) = syn::parse_file(&file.text) else { continue };
        // The files take turns at the rewrites.
        let index = number % REWRITES.len();
        let (pattern, _, change) = REWRITES[index];
        let replaced = templates[index]
            .replace(&Document::new(Rust::new(file.edition).searchable(), &file.text).unwrap());
        counts[index] =
            (counts[index].0 + replaced.replaced, counts[index].1 + replaced.left.len());
        replaced.left.iter().for_each(|it| {
            println!("{}: left `{}`: {}", file.name, &file.text[it.range], it.reason)
        });
        if !replaced.left.is_empty() {
            continue;
        }
        let expected = spelled(tree, change);
        let new = syn::parse_file(&replaced.written.text())
            .map(|it| spelled(it, |_| None))
            .unwrap_or_default();
        if new != expected {
            let same =
                new.iter().zip(&expected).take_while(|(a, b)| a == b).count().saturating_sub(8);
            let [new, expected] =
                [new, expected].map(|it| it[same..it.len().min(same + 40)].join(" "));
            wrong.push(format!("{}, {pattern}:\n  {new}\n  {expected}", file.name));
        }
    }
    println!("replaced and left: {counts:?}");
    expect_none(wrong);
    assert!(
        counts.iter().all(|&(replaced, left)| replaced > 100 && left * 100 <= replaced),
        "{counts:?}"
    );
}
