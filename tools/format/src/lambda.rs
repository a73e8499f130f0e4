//! The one family of the lambda calculus.

use regreen::{
    Element, Node, Snapshot, TextEdit, TextSize,
    rewrite::{Pipeline, Rewritten, Unsettled},
};
use regreen_lambda::{Kind, Lambda};

use crate::Options;

/// Writes each abstraction with the sign that `lambda-sign` asks for.
pub fn format_lambda(
    snapshot: &Snapshot<Lambda>,
    options: &Options,
) -> Result<Rewritten<Lambda>, Unsettled> {
    let pipeline = Pipeline::new(first_difference);
    let Some(sign) = options.lambda_sign else { return pipeline.run(snapshot) };
    let pipeline = pipeline.family("lambda-sign", |plan| {
        for abstraction in plan.nodes(Kind::Abstraction) {
            if let Some(old) = abstraction.token(Kind::LambdaSign) {
                plan.edit(Kind::Abstraction, TextEdit::replace(old.range(), sign));
            }
        }
    });
    pipeline.run(snapshot)
}

/// Only a sign's spelling may differ.
fn first_difference(old: &Node<Kind>, new: &Node<Kind>) -> Option<TextSize> {
    let meaning = |(depth, element): (usize, Element<Kind>)| {
        let kind = element.kind();
        let token = element.into_token().filter(|_| kind != Kind::LambdaSign);
        (depth, kind, token.map(|it| it.text().to_owned()))
    };
    let mut new = new.walk().map(meaning);
    match old.walk().find(|it| new.next() != Some(meaning(it.clone()))) {
        Some((_, element)) => Some(element.range().start()),
        None => new.next().map(|_| old.range().end()),
    }
}
