//! The [parameters](https://docs.python.org/3.14/reference/compound_stmts.html#function-definitions) of
//! functions and lambdas.

use regreen::{Span, token_set};

use super::{
    Parser,
    brackets::{at_inner_colon, close, open},
    expression::{expression, star_expression},
    items::{has_item, separator},
    recovery::unexpected,
    sets::Tokens,
};
use crate::Kind::*;

pub(super) const PARAMETER_START: Tokens = token_set![Identifier, Star, DoubleStar, Slash];

/// `parameters = '(' (parameter (',' parameter)* ','?)? ')'`
pub(super) fn function_parameters(p: &mut Parser) -> bool {
    let (opener, mut order) = (open(p), Order::default());
    // The header goes on at its `->`, though the bracket was left open.
    let at_arrow = |p: &mut Parser| p.with_margin(0, |p| p.at(Arrow));
    let mut goes_on = has_item(p);
    while goes_on && !at_arrow(p) {
        parameter(p, &mut order, true);
        goes_on = !at_arrow(p) && separator(p, opener.bracket(), PARAMETER_START);
    }
    order.finish(p);
    if at_arrow(p) { opener.report_unclosed(p) } else { close(p, opener) }
}

/// `lambda_parameters = parameter (',' parameter)* ','?`, without annotations.
pub(super) fn lambda_parameters(p: &mut Parser) {
    let mut order = Order::default();
    parameter(p, &mut order, false);
    while p.eat(Comma) && p.at_set(PARAMETER_START) {
        parameter(p, &mut order, false);
    }
    order.finish(p);
}

/// `parameter = '/' | '*' | ('*' | '**')? NAME (':' annotation)? ('=' expression)?`
fn parameter(p: &mut Parser, order: &mut Order, has_annotations: bool) {
    if p.at(LeftParen) {
        let span = p.span();
        p.report(
            "python-2",
            span,
            "parameters take no parentheses of their own; unpack a tuple in the body",
        );
        return unexpected(p, "a parameter", |_| true);
    }
    if !p.at_set(PARAMETER_START) {
        return p.missing("a parameter");
    }
    let (start, first) = (p.mark(), p.current());
    p.bump();
    let form = match first {
        Slash => Form::Slash,
        Star if !p.at(Identifier) => Form::BareStar,
        _ => {
            if first != Identifier {
                p.expect(Identifier);
            }
            if has_annotations && at_inner_colon(p) {
                p.bump();
                if first == Star {
                    star_expression(p)
                } else {
                    expression(p)
                };
            }
            let has_default = p.eat(Equals);
            if has_default {
                expression(p);
            }
            p.wrap(start, Parameter);
            match first {
                Identifier => Form::Plain { has_default },
                _ => Form::Rest { is_for_keywords: first == DoubleStar, has_default },
            }
        }
    };
    let span = p.span_from(start);
    if let Some(message) = order.admit(form, span) {
        p.report("bad-parameter", span, message);
    }
}

#[derive(Clone, Copy)]
enum Form {
    Plain { has_default: bool },
    Rest { is_for_keywords: bool, has_default: bool },
    BareStar,
    Slash,
}

/// What a list of parameters has had so far.
#[derive(Default)]
struct Order {
    has_any: bool,
    has_default: bool,
    has_slash: bool,
    has_star: bool,
    has_double_star: bool,
    /// A bare `*` that no named parameter has followed yet.
    lone_star: Option<Span>,
}

impl Order {
    /// Takes the next parameter, and says what is wrong with its place.
    fn admit(&mut self, form: Form, span: Span) -> Option<&'static str> {
        let fault = self.fault(form);
        self.has_any = true;
        match form {
            Form::Plain { has_default } => {
                // One error is enough for a run of parameters that lack their defaults.
                self.has_default = has_default;
                self.lone_star = None;
            }
            Form::Rest { is_for_keywords: true, .. } => self.has_double_star = true,
            Form::Rest { .. } => self.has_star = true,
            Form::BareStar => (self.has_star, self.lone_star) = (true, Some(span)),
            Form::Slash => self.has_slash = true,
        }
        fault
    }

    fn fault(&self, form: Form) -> Option<&'static str> {
        Some(match form {
            _ if self.has_double_star => "no parameter can follow the one with `**`; put that last",
            Form::Plain { has_default: false } if self.has_default && !self.has_star => {
                "a parameter without a default follows one with a default; give it one, or move it forward"
            }
            Form::Rest { has_default: true, .. } => {
                "a parameter with `*` or `**` takes no default; remove it"
            }
            Form::Rest { is_for_keywords: false, .. } | Form::BareStar if self.has_star => {
                "`*` may appear only once among the parameters"
            }
            Form::Slash if self.has_slash => "`/` may appear only once among the parameters",
            Form::Slash if self.has_star => "`/` must come before `*`",
            Form::Slash if !self.has_any => "at least one parameter must come before `/`",
            _ => return None,
        })
    }

    fn finish(self, p: &mut Parser) {
        if let Some(star) = self.lone_star {
            p.report(
                "bad-parameter",
                star,
                "a named parameter must follow a bare `*`; add one, or remove this",
            );
        }
    }
}
