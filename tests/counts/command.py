"""`epicore data` as a user meets it: run it, follow its advice, and pass its flags back."""

import io
import re
import shlex

import pandas as pd
from click.testing import CliRunner

from epicore.cli import main

_ARGUMENT = r"""(?:"[^"]*"|'[^']*'|[^\s,]*[^\s,.])"""
_FLAG = rf"(?:--add-rows|--[a-z-]+ {_ARGUMENT})"


def data(path, *flags):
    return CliRunner().invoke(main, ["data", str(path), *flags])


def printed(result) -> pd.DataFrame:
    assert result.exit_code == 0, result.stderr
    return pd.read_csv(io.StringIO(result.stdout), index_col="date", parse_dates=True)


def stated(result) -> list[str]:
    """The flags that the command ends with."""
    return shlex.split(result.stderr.splitlines()[-1].removeprefix("To read it this way again:"))


def advice(result, header="") -> list[str]:
    """The flags that an error offers first, with a header in place of the word HEADER."""
    assert result.exit_code == 2, result.stderr
    sentences = re.split(r"(?<=\.) (?=[A-Z])", result.stderr)
    offers = [re.search(rf"{_FLAG}(?: {_FLAG})*", sentence) for sentence in sentences]
    offers = [offer[0] for offer in offers if offer and "--counts-are rows" not in offer[0]]
    return [word.replace("HEADER", header) for word in shlex.split(" ".join(offers))]


def doubts(result) -> list[str]:
    return [line for line in result.stderr.splitlines() if "Check the reading" in line]


def followed(path, *flags) -> pd.DataFrame:
    """The counts after following the first doubt, which must give what it said and be settled."""
    doubt = doubts(data(path, *flags))[0]
    promised, advised = re.search(r"these are ([\d,]+) .*: pass (.+)\.$", doubt).groups()
    result = data(path, *flags, *shlex.split(advised))
    assert int(promised.replace(",", "")) in printed(result).ffill().iloc[-1].tolist()
    assert not any(advised in line for line in doubts(result))
    return printed(result)
