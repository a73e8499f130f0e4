"""Renders a JSON array of pages as Material for MkDocs would, and prints a JSON array of HTML."""

import json
import sys

import markdown

BUILT_IN = "abbr admonition attr_list def_list footnotes md_in_html meta tables toc"
PYMDOWNX = """arithmatex betterem blocks.admonition blocks.caption blocks.definition blocks.html
blocks.tab caret critic details emoji fancylists inlinehilite keys mark progressbar smartsymbols
snippets superfences tabbed tasklist tilde highlight"""

renderer = markdown.Markdown(
    extensions=BUILT_IN.split() + ["pymdownx." + name for name in PYMDOWNX.split()],
    extension_configs={"pymdownx.highlight": {"use_pygments": False}},
)
json.dump([renderer.reset().convert(page) for page in json.load(sys.stdin)], sys.stdout)
