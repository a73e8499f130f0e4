//! In Quarto, an image with a description that is alone in its paragraph is a figure.

use std::mem::take;

use crate::{
    ast::{Attr, Block, Caption, Inline},
    walk::Nodes,
};

/// Turns a paragraph into the figure that it stands for, if any. The description becomes the
/// caption, and an `alt` attribute the description.
pub(crate) fn as_figure(block: &mut Block) {
    let (Block::Plain(inlines) | Block::Para(inlines)) = block else { return };
    let [Inline::Image(image)] = &mut inlines[..] else { return };
    if image.content.is_empty() {
        return;
    }
    let attr = Attr { id: take(&mut image.attr.id), ..Attr::default() };
    let caption = Caption { short: None, blocks: vec![Block::Plain(image.content.clone())] };
    if let Some(alt) = image.attr.take("alt") {
        image.content = Inline::words(&alt);
    }
    *block = Block::Figure(attr, caption, vec![Block::Plain(take(inlines))]);
}

/// The image that stands for `block`, if that is a figure of one image with a caption.
pub(crate) fn figure_image(block: &Block) -> Option<Inline> {
    let Block::Figure(attr, Caption { short: None, blocks: caption }, body) = block else {
        return None;
    };
    let ([Block::Plain(caption)], [Block::Plain(body)]) = (&caption[..], &body[..]) else {
        return None;
    };
    let [Inline::Image(image)] = &body[..] else { return None };
    if caption.is_empty()
        || !(attr.classes.is_empty() && attr.pairs.is_empty() && image.attr.id.is_empty())
    {
        return None;
    }
    let mut image = image.clone();
    image.attr.id.clone_from(&attr.id);
    if image.content != *caption {
        image.attr.pairs.insert(0, ("alt".to_owned(), Nodes::Inlines(&image.content).text()));
        image.content.clone_from(caption);
    }
    Some(Inline::Image(image))
}
