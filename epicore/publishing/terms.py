"""Linking each term of the glossary to its entry, where a page of the book first uses it."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref

_PAGES = re.compile(r"notebooks/.*|book/(index|scoreboard)")
_ENTRY = re.compile(r"^(\S.*)\n  \S", re.MULTILINE)  # a term, above its indented definition
_AS_FORMULA = {"R²": "R^2"}


def _pattern(term: str) -> re.Pattern[str]:
    """The term or its plural, as whole words. An abbreviation must keep its capitals."""
    words = r"\s+".join(map(re.escape, term.split()))
    return re.compile(rf"(?<![\w-]){words}s?(?![\w-])", 0 if term[1:2].isupper() else re.IGNORECASE)


def _prose(tree: nodes.document) -> Iterator[nodes.Node]:
    """The pieces of running text, in order, that are not code and not yet links."""
    for paragraph in tree.findall(nodes.paragraph):
        for child in paragraph.children:
            is_stressed = isinstance(child, nodes.strong | nodes.emphasis)
            yield from child.children if is_stressed else [child]


def _link(term: str, page: str, shown: nodes.Node) -> pending_xref:
    target = {"refdomain": "std", "reftype": "term", "reftarget": term, "refdoc": page}
    content = nodes.inline("", "", shown, classes=["epicore-term"])
    return pending_xref("", content, refexplicit=True, refwarn=True, **target)


def _link_first_use(tree: nodes.document, term: str, page: str) -> None:
    for piece in _prose(tree):
        if isinstance(piece, nodes.math) and piece.astext() == _AS_FORMULA.get(term):
            piece.parent.replace(piece, _link(term, page, piece.deepcopy()))
            return
        if isinstance(piece, nodes.Text) and (found := _pattern(term).search(piece)):
            before, after = nodes.Text(piece[: found.start()]), nodes.Text(piece[found.end() :])
            piece.parent.replace(piece, [before, _link(term, page, nodes.Text(found[0])), after])
            return


def link_terms(app: Any, tree: nodes.document) -> None:
    if not _PAGES.fullmatch(page := app.env.docname):
        return
    terms = _ENTRY.findall(Path(app.srcdir, "book", "glossary.md").read_text("utf-8"))
    for term in sorted(terms, key=len, reverse=True):  # so that a phrase wins over one of its words
        _link_first_use(tree, term, page)
