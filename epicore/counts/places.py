"""Finding a region by its name, a common alias or an ISO code."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from epicore.counts.words import fold

# Names in the main COVID-19 sources that neither ISO 3166 nor CLDR lists.
_ALIASES = {
    "AE": "UAE",
    "BQ": "Bonaire, Saint Eustatius and Saba",
    "CD": "DRC|DR Congo|Democratic Republic of Congo",
    "CI": "Ivory Coast",
    "CN": "Mainland China|PRC",
    "FO": "Faeroe Islands",
    "GB": "UK|Great Britain|Britain",
    "KR": "Korea",
    "LA": "Lao PDR",
    "MK": "Macedonia",
    "MM": "Burma",
    "PS": "Palestine|West Bank and Gaza|occupied Palestinian territory|"
    "occupied Palestinian territory, including east Jerusalem",
    "SA": "KSA",
    "SZ": "Swaziland",
    "TL": "East Timor|Timor",
    "TR": "Turkey",
    "VA": "Holy See|Vatican",
    "VI": "United States Virgin Islands",
    "XK": "XKX",
}
_LANGUAGES = "de fr es pt it nl pl tr id ru ar fa zh ja ko"


def _key(name: str) -> str:
    """The same for "Korea, South", "south_korea" and "South Korea"."""
    found = re.findall(r"[^\W_]+", re.sub(r"['’.]|\[\d\]", "", fold(name)))
    kept = ["st" if word == "saint" else word for word in found if word not in ("the", "of", "and")]
    return " ".join(sorted(kept or found)) or name


@cache
def _countries(languages: str) -> dict[str, str]:
    import pycountry
    from babel import Locale

    names = [
        (name, code)
        for language in reversed(languages.split())
        for code, name in Locale(language).territories.items()
        if code.isalpha() and code not in ("ZZ", "EU", "EZ", "UN")
    ]
    fields = ("alpha_2", "alpha_3", "name", "official_name", "common_name")
    for country in pycountry.countries:
        names += [(getattr(country, field, country.name), country.alpha_2) for field in fields]
    names += [(name, code) for code, aliases in _ALIASES.items() for name in aliases.split("|")]
    return {_key(name): code for name, code in [*names, ("XK", "XK")]}


def country_code(name: str, languages: str = "en") -> str | None:
    """The ISO 3166 two-letter code of a country or territory."""
    known = _countries(languages)
    return known.get(_key(name)) or known.get(_key(re.sub(r" \(.*", "", name)))


def mostly_countries(names: Iterable[str]) -> bool:
    distinct = set(names)
    # Half the codes of US states are also codes of countries.
    share = 0.9 if all(len(name) <= 3 for name in distinct) else 0.5
    return sum(bool(country_code(name)) for name in distinct) >= share * len(distinct) > 0


def same_spelling(wanted: str, names: Sequence[str]) -> list[str]:
    """The names that differ from the wanted one in nothing, or else in little."""
    for key in str, str.casefold, _key:
        target = key(wanted)
        if found := [name for name in names if key(name) == target]:
            return found
    return []


def same_country(wanted: str, names: Sequence[str]) -> list[str]:
    """The names that stand for the same country as the wanted one."""
    if not mostly_countries(names):
        names = [name for name in names if len(name) > 3]
    for languages in "en", f"en {_LANGUAGES}":
        code = country_code(wanted, languages)
        if code and (found := [name for name in names if country_code(name, languages) == code]):
            return found
    return []


def same_place(wanted: str, names: Sequence[str]) -> list[str]:
    return same_spelling(wanted, names) or same_country(wanted, names)
