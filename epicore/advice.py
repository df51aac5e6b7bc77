"""Messages advise in the command line's flags. This adds the same advice as it is typed elsewhere:
Python's keywords, or the parameters of a notebook.
"""

import json
import re
import shlex
from collections.abc import Iterator
from typing import TypeAlias

Keywords: TypeAlias = dict[str, str]  # each value as Python code

_PYTHON, _NOTEBOOK = "In Python", "In the notebook"
_ADDED = re.compile(rf""" \(({_PYTHON}|{_NOTEBOOK}): (?:"(?:\\.|[^"\\])*"|[^"\n])*?\.\)""")
_VALUE = r"""(?:'[^']*'|"[^"]*")+|[^\s;,)]*[^\s;,.:)]"""
_FLAG = re.compile(rf"(?<![\w-])(?:--|-p )([a-z][a-z_-]+)(?=(?: (?!--|or )({_VALUE}))?)")
_ANY = "…"  # stands for a value that the message leaves to the user
_RENAMED = {"column": "columns", "bound": "bounds", "fix": "fixed"}
_SWITCHES = {"add_rows", "all_regions", "intervals", "update"}
_MAPPINGS = {"columns", "where", "counts_are"}
_TWO_NUMBERS = {"serial_interval", "death_days"}
# A notebook takes these within its parameter `reading`.
_READING = {
    *_MAPPINGS,
    *("add_rows", "dated_by", "date_order", "weeks", "first_date", "decimal", "encoding"),
}
# A plain word after a flag is the sentence going on, unless it is one of these.
_WORDS = re.compile(
    "cumulative|new|rows|start|end|dmy|mdy|ymd|mmwr|iso|last|all|confirmed|deaths|recovered"
)


def in_flags(text: str) -> str:
    """A message as the command line gives it."""
    return _ADDED.sub("", text)


def in_python(text: str) -> str:
    """A message such as "Pass --counts-are new.", followed by `counts_are="new"`.

    One that was worded for a notebook stays so, since `run` takes the notebook's parameters.
    """
    if _NOTEBOOK in _ADDED.findall(text):
        return text
    text = in_flags(text)
    return _followed_by(text, _PYTHON, _suggestions(text))


def in_notebook(text: str) -> str:
    """The same message, followed by `reading={"counts_are": "new"}`."""
    text = in_flags(text)
    settings = [_as_parameters(keywords) for keywords in _suggestions(text)]
    return _followed_by(text, _NOTEBOOK, settings)


def _followed_by(text: str, place: str, suggestions: list[Keywords]) -> str:
    typed = dict.fromkeys(f"{name}={value}" for each in suggestions for name, value in each.items())
    return f"{text} ({place}: {', '.join(typed)}.)" if typed else text


def _as_parameters(keywords: Keywords) -> Keywords:
    reading = {name: value for name, value in keywords.items() if name in _READING}
    others = {name: value for name, value in keywords.items() if name not in _READING}
    return others | ({"reading": _mapping(reading)} if reading else {})


def _suggestions(text: str) -> list[Keywords]:
    """The keywords of each suggestion. A bare flag is left out if it has a value elsewhere."""
    prose = re.sub(r"`[^`]*`", "", text)  # a whole command is for the terminal
    found = [
        {name: _code(name, values) for name, values in flags.items()} for flags in _together(prose)
    ]
    valued = {name for each in found for name, value in each.items() if value != _ANY}
    return [
        {name: value for name, value in each.items() if value != _ANY or name not in valued}
        for each in found
    ]


def _together(prose: str) -> Iterator[dict[str, list[str]]]:
    """The flags that stand side by side, and so are to be given at once, with what follows each."""
    flags: dict[str, list[str]] = {}
    end = 0
    for match in _FLAG.finditer(prose):
        if match.start() < end:  # within a quoted value
            continue
        if prose[end : match.start()] not in (" ", " and "):
            yield flags
            flags = {}
        name = _RENAMED.get(match[1], match[1].replace("-", "_"))
        flags.setdefault(name, []).append(match[2] or "")
        end = max(match.end(), match.end(2))
    yield flags


def _code(name: str, following: list[str]) -> str:
    """The keyword's value, from what follows each of its flags."""
    if name in _SWITCHES:
        return "True"
    if name in _TWO_NUMBERS:
        return _ANY
    values = [_unquoted(each) for each in following]
    if name in _MAPPINGS and any("=" in value for value in values):
        pairs = [value.split("=", 1) for value in values if "=" in value]
        if name == "counts_are":  # a kind with no measure is for all the others
            pairs += [["others", value] for value in values if _WORDS.fullmatch(value)]
        by_key = {key: [value for other, value in pairs if other == key] for key, _ in pairs}
        return _mapping({key: _one_or_all(wanted) for key, wanted in by_key.items()})
    value, is_quoted = values[-1], values[-1] != following[-1]
    if value.isdigit() and name != "region":
        return value
    is_value = is_quoted or _WORDS.fullmatch(value) or re.search(r"[a-z\d]\d|^[A-Z][a-z]", value)
    return _literal(value) if is_value else _ANY


def _unquoted(argument: str) -> str:
    is_quoted = re.fullmatch(r"""(?:'[^']*'|"[^"\\]*")+""", argument)
    return shlex.split(argument)[0] if is_quoted else argument


def _one_or_all(values: list[str]) -> str:
    if values == [""]:  # as in --column deaths=
        return "None"
    return _literal(values if len(values) > 1 else values[0])


def _mapping(keywords: Keywords) -> str:
    return "{" + ", ".join(f"{_literal(key)}: {code}" for key, code in keywords.items()) + "}"


def _literal(value: str | list[str]) -> str:
    return json.dumps(value, ensure_ascii=False)
