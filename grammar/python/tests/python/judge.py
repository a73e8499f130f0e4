"""CPython's side of the tests. It prints one JSON value a line.

    judge.py files             each source file that parses, with the ranges of its nodes
    judge.py mutants COUNT     real statements with one token changed, each with its verdict
    judge.py texts             the same as `files` for the JSON strings on standard input
    judge.py fields            those strings and the files, each with the named fields of its nodes

The files are the standard library's, or those under REGREEN_PYTHON_FILES. Ranges count UTF-8 bytes.
"""

import ast
import io
import itertools
import json
import keyword
import os
import random
import sys
import sysconfig
import textwrap
import token
import tokenize
import warnings
from pathlib import Path

PLACED = (ast.stmt, ast.expr, ast.pattern, ast.excepthandler, ast.keyword, ast.alias)
WORDS = keyword.kwlist + keyword.softkwlist + sorted(token.EXACT_TOKEN_TYPES)


def parse(text):
    try:
        return ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError):
        return None


def sources():
    root = Path(os.environ.get("REGREEN_PYTHON_FILES") or sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        try:
            data = path.read_bytes()
            text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        except (OSError, SyntaxError, UnicodeError):
            continue
        if tree := parse(text):
            yield path, text, tree


def line_starts(text):
    mark = 3 * text.startswith("\ufeff")
    return list(itertools.accumulate(map(len, text.encode()[mark:].splitlines(True)), initial=mark))


def ranges(text, tree):
    """Each node as its class, start and end. The text between an f-string's fields is left out."""
    starts = line_starts(text)
    joined = (it for it in ast.walk(tree) if isinstance(it, (ast.JoinedStr, ast.TemplateStr)))
    parts = {part for it in joined for part in it.values if isinstance(part, ast.Constant)}
    return [
        (type(it).__name__, starts[it.lineno - 1] + it.col_offset, starts[it.end_lineno - 1] + it.end_col_offset)
        for it in ast.walk(tree)
        if isinstance(it, PLACED) and it not in parts
    ]


def files():
    for path, text, tree in sources():
        yield {"path": str(path), "text": text, "nodes": ranges(text, tree)}


def texts():
    for text in map(json.loads, sys.stdin.buffer.readlines()):
        tree = parse(text)
        yield {"text": text, "nodes": tree and ranges(text, tree)}


def fields():
    given = [("", text, parse(text)) for text in map(json.loads, sys.stdin.buffer.readlines())]
    for path, text, tree in itertools.chain(given, sources()):
        nodes = list(ast.walk(tree))
        numbers, starts = {id(it): number for number, it in enumerate(nodes)}, line_starts(text)
        rows = [
            {
                "start": starts[it.lineno - 1] + it.col_offset if hasattr(it, "lineno") else None,
                "fields": {name: field(it, value, numbers) for name, value in ast.iter_fields(it)},
            }
            for it in nodes
        ]
        yield {"path": str(path), "text": text, "nodes": rows}


def field(owner, value, numbers):
    """A list of the numbers of nodes, and of strings for all else."""
    nothing = ast.Name("")
    match value:
        case list():
            return [it for item in value for it in field(owner, item, numbers)]
        case None:
            return []
        case ast.Constant() if isinstance(owner, (ast.JoinedStr, ast.TemplateStr)):
            return []
        case ast.cmpop():
            return [type(value).__name__]
        case ast.operator():
            return [ast.unparse(ast.BinOp(nothing, value, nothing)).strip() + "=" * isinstance(owner, ast.AugAssign)]
        case ast.unaryop():
            return [ast.unparse(ast.UnaryOp(value, nothing)).strip()]
        case ast.boolop():
            return [type(value).__name__.lower()]
        case ast.AST():
            return [numbers[id(value)]]
        case _:
            return [] if isinstance(owner, (ast.Constant, ast.MatchSingleton)) else [str(value)]


def mutants(count):
    rng, statements = random.Random(1), []
    for _, text, tree in sources():
        lines = io.StringIO(text, newline=None).readlines()
        short = (it for it in ast.walk(tree) if isinstance(it, ast.stmt) and it.end_lineno - it.lineno < 12)
        statements += ["".join(lines[it.lineno - 1 : it.end_lineno]) for it in short]
    valid = filter(parse, (textwrap.dedent(rng.choice(statements)) for _ in itertools.count()))
    for text in itertools.islice(valid, int(count)):
        mutant = mutate(rng, text)
        yield {"text": mutant, "valid": parse(mutant) is not None}


def mutate(rng, text):
    starts = list(itertools.accumulate(map(len, io.StringIO(text).readlines()), initial=0))
    tokens = [it for it in tokenize.generate_tokens(io.StringIO(text).readline) if it.string]
    chosen = rng.choice(tokens)
    start, end = (starts[line - 1] + column for line, column in (chosen.start, chosen.end))
    other = rng.choice([rng.choice(WORDS), rng.choice(tokens).string])
    space = rng.choice(["", " ", " "])
    return text[:start] + rng.choice(["", other + space + text[start:end], space + other + space]) + text[end:]


if __name__ == "__main__":
    if sys.version_info[:2] != (3, 14):
        sys.exit("REGREEN_PYTHON must name CPython 3.14")
    warnings.simplefilter("ignore")
    for value in {"fields": fields, "files": files, "mutants": mutants, "texts": texts}[sys.argv[1]](*sys.argv[2:]):
        print(json.dumps(value))
