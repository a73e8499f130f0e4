"""CPython's side of the tests: rewrites the standard library with an `ast.NodeTransformer`.

It prints each file as a JSON string, and reads one line in reply: a list of rewrites, each with its
`pattern`, its `template`, the new `text`, and where the matches that were `left` start and end. At the
end it prints the rewrites whose text has another tree than the transformer gave.

The files are the standard library's, or those under REGREEN_PYTHON_FILES.
"""

import ast
import json
import os
import sys
import sysconfig
import warnings
from pathlib import Path

Captures = dict[str, ast.expr]


def parse_form(text: str) -> ast.expr:
    """`$A` becomes the name `A`."""
    return ast.parse(text.replace("$", ""), mode="eval").body


def is_hole(node: object) -> bool:
    return isinstance(node, ast.Name) and len(node.id) == 1 and node.id.isupper()


def matches(form: object, node: object, captures: Captures | None) -> bool:
    """Compares two trees but for `ctx`. With `captures`, `form` may have holes."""
    if captures is not None and is_hole(form):
        captures[form.id] = node
        return isinstance(node, ast.expr) and not isinstance(node, ast.Starred)
    if type(form) is not type(node):
        return False
    if isinstance(form, list):
        return len(form) == len(node) and all(matches(*pair, captures) for pair in zip(form, node))
    if isinstance(form, ast.AST):
        # `str` is the source of a t-string's field.
        fields = (name for name in form._fields if name not in ("ctx", "str"))
        return all(matches(getattr(form, it), getattr(node, it), captures) for it in fields)
    return form == node


class Fill(ast.NodeTransformer):
    def __init__(self, captures: Captures) -> None:
        self.captures = captures

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self.captures[node.id] if is_hole(node) else node


class Rewrite(ast.NodeTransformer):
    def __init__(self, rewrite: dict) -> None:
        self.pattern, self.template = parse_form(rewrite["pattern"]), rewrite["template"]
        self.left = {tuple(place) for place in rewrite["left"]}

    def visit(self, node: ast.AST) -> ast.AST:
        captures: Captures = {}
        if type(node) is type(self.pattern) and matches(self.pattern, node, captures):
            if (node.lineno, node.col_offset, node.end_lineno, node.end_col_offset) not in self.left:
                captures = {name: self.visit(value) for name, value in captures.items()}
                return Fill(captures).visit(parse_form(self.template))
        return self.generic_visit(node)


def is_right(text: str, rewrite: dict) -> bool:
    try:
        return matches(Rewrite(rewrite).visit(ast.parse(text)), ast.parse(rewrite["text"]), None)
    except SyntaxError:
        return False


def main() -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20_000)
    root = Path(os.environ.get("REGREEN_PYTHON_FILES") or sysconfig.get_path("stdlib"))
    wrong = []
    for path in sorted(root.rglob("*.py")):
        try:
            text = path.read_bytes().decode()
            ast.parse(text)
        except (OSError, SyntaxError, ValueError):
            continue
        print(json.dumps(text), flush=True)
        rewrites = json.loads(sys.stdin.readline())
        wrong += [f"{path}: {it['pattern']}" for it in rewrites if not is_right(text, it)]
    print(json.dumps(wrong))


main()
