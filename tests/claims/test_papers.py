"""What every paper's YAML file must hold."""

import re

import pytest

from epicore import ClaimError, read_claims
from epicore.claims import published
from epicore.claims.marks import NUMBERS, SUPPORT
from epicore.claims.published import paper_names, read_paper

# How many of each the papers print.
PRINTED = {
    "iran_seir": {"Figure": 4, "Table": 1},
    "logistic_countries": {"Figure": 19, "Table": 5},
    "qatar_deaths": {"Figure": 4, "Table": 5},
    "saudi_grm": {"Figure": 5, "Table": 6},
    "saudi_sir_ann": {"Figure": 7, "Table": 2},
}


@pytest.mark.parametrize("name", PRINTED)
def test_every_figure_and_table_is_listed(name):
    listed = {"Figure": set(), "Table": set()}
    for each in read_paper(name).counterparts:
        kind, first, last = re.match(r"(Figure|Table)s? (\d+)(?: \w+ (\d+))?", each.item).groups()
        listed[kind] |= set(range(int(first), int(last or first) + 1))
    assert listed == {kind: set(range(1, count + 1)) for kind, count in PRINTED[name].items()}


@pytest.mark.parametrize("name", paper_names())
def test_every_number_that_differs_is_put_to_the_authors(name):
    paper = read_paper(name)
    asked = {key for claims in paper.questions.values() for key in claims}
    assert {key for key, verdict in paper.verdicts.items() if verdict == "differs"} <= asked


@pytest.mark.parametrize("name", paper_names())
def test_neither_mark_can_be_changed_unnoticed(name, tmp_path, monkeypatch):
    text = (published.PUBLISHED / f"{name}.yml").read_text("utf-8")
    marks = list(re.finditer(r"(numbers|support): \{mark: ([a-z ]+)", text))
    assert [mark[1] for mark in marks].count("support") == len(read_paper(name).conclusions)
    monkeypatch.setattr(published, "PUBLISHED", tmp_path)
    for mark in marks:
        for other in set(NUMBERS if mark[1] == "numbers" else SUPPORT) - {mark[2]}:
            changed = text[: mark.start(2)] + other + text[mark.end(2) :]
            (tmp_path / f"{name}.yml").write_text(changed, "utf-8")
            with pytest.raises(ClaimError, match=f"marked '{other}', and .* gives? '{mark[2]}'"):
                read_claims()
