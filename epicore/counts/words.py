"""What a header means, in the languages that official counts most often come in."""

import re
import unicodedata
from collections.abc import Sequence, Set
from functools import lru_cache
from itertools import product
from typing import NamedTuple

MEASURES = ("confirmed", "deaths", "recovered")
UNITS = {"confirmed": "cases", "deaths": "deaths", "recovered": "recoveries"}

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_MARKUP = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\u200b\u200e\u200f\ufeff]")


def tidy(cell: object) -> str:
    """The text of a cell, without invisible characters or surplus space."""
    text = str(cell)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _MARKUP.sub("", text))
    return " ".join(text.split())


def fold(text: str) -> str:
    """Text without letter case and accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def tokens(text: str) -> list[str]:
    """The folded words and numbers of a name, however it joins them."""
    return re.findall(r"[^\W\d_]+|\d+|%", fold(_CAMEL.sub(" ", text)))


def _set(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


DATE = _set(
    "date dates daterep day days time timestamp datetime ds dt period month datum meldedatum tag "
    "fecha dia data giorno jour tarih tanggal dato päivä дата день 日期 日付 年月日 날짜 일자 "
    "تاريخ التاريخ تاریخ"
)
WEEK_WORDS = _set("week weeks wk woche meldewoche kw semana semaine settimana se ew неделя 週")
MONTH = _set("month monat mes mese mois")
YEAR = _set("year yr jahr meldejahr ano anno année jaar год 年")
COUNTRY = _set(
    "country countries countriesandterritories location entity nation territory land pais pays "
    "paese stato negara ülke kraj страна 国家 国 국가 الدولة کشور"
)
PROVINCE = _set(
    "province state region area place jurisdiction prefecture canton bundesland estado provincia "
    "regione regiao comunidad ccaa provinsi provincie subregion geography department departement "
    "departamento dep uf регион область 省 省份 地区 都道府県 지역 المنطقة استان"
)
COUNTY = _set(
    "county admin adm administrative district city town village borough municipality kreis "
    "landkreis municipio mun comuna commune gemeente город"
)
# These do not say how large a place is.
ANY_PLACE = _set(
    "location entity territory region regione regiao area place geography admin adm administrative"
)
CODE = _set("code cod codice codigo iso alpha geo geoid id uid fips abbreviation abbr sigla")
NAME = _set("name names and or denominazione nombre nom nome en")
STRATUM = _set(
    "age ages agegroup altersgruppe alter edad etario idade etaria eta leeftijd "
    "sex sexes gender geschlecht sexo sexe sesso geslacht race ethnicity stratum "
    "年代 年齢 性別 性别"
)
METRIC = _set("indicator metric measure variable target signal")
TYPE = METRIC | _set("type status category disease pathogen condition")
REMARK = _set("source note notes comment comments remark remarks time url")
POPULATION = _set(
    "population pop popdata einwohner bevölkerung población população popolazione население 人口"
)
TOTAL = _set(
    "total totals totale totales totais totaal tot all overall sum summe gesamt insgesamt "
    "toplam всего итого 合计 合計 总计 합계"
)
_CUMULATIVE = _set(
    "cumulative cumulated cum cumul accumulated running kumuliert kumulativ acumulado acumulados "
    "acumuladas cumulé cumulés cumulatief kumulatif 累计 累計 累積 누적"
)
_DAILY = _set(
    "new newly daily weekly monthly today increase increment incident incidence inc change "
    "delta neu neue neuinfektionen täglich nuevo nuevos nuevas diarios novo novos nuovi "
    "nouveaux nieuwe baru harian yeni nowe новые новых 新增 新規 신규"
)
# Deaths come before cases, so that "confirmed deaths" are deaths.
_MEASURE_WORDS = {
    "deaths": _set(
        "deaths death dead died deceased fatalities fatal todesfälle todesfaelle todesfall "
        "tote verstorbene def muertes muertos fallecidos defunciones óbitos mortes décès "
        "morts deceduti decessi morti overleden meninggal vefat zgony смерти смертей умерло "
        "死亡 사망 사망자 وفيات الوفيات"
    ),
    "recovered": _set(
        "recovered recover recoveries recovery cured healed resolved genesen genesene "
        "recuperados curados guéris guariti dimessi hersteld sembuh iyileşen "
        "выздоровело выздоровевшие 治愈 回復 완치 المتعافين"
    ),
    "confirmed": _set(
        "confirmed conf cases case infections fälle faelle fall fallzahl infektionen "
        "neuinfektionen bestätigte casos confirmados contagios cas confirmés casi "
        "confermati gevallen kasus vaka przypadki случаи случаев подтверждено "
        "确诊 病例 感染者 陽性者 확진 확진자 حالات الحالات"
    ),
}
# These may mean all cases so far, or only the people who are ill at the time.
_VAGUE = _set("positive positives positivi positivos positif infected infizierte infectados")
_COUNT = _set(
    "count counts observation observed value values number n y anzahl wert valor valeur cantidad"
)
COVID = _set("covid corona coronavirus sars cov ncov")
_FILLER = COVID | _set(
    "due wk 19 2019 2 of the by to in on de di der "
    "no num nb nombre número reported report publish date day people persons lab laboratory "
    "数 人数 者 例"
)
# The people in some state at the time, whom adding up would count again each day.
_STOCK = _set(
    "active activos ativos aktive actifs attivi attualmente current currently icu uci critical "
    "serious severe beds bed occupied occupancy inpatient inpatients census isolation isolated "
    "quarantine quarantined ventilated ventilator treatment prevalence ricoverati open "
    "ongoing remaining existing 现有"
)
_HOSPITAL = _set(
    "hospital hosp hospitalized hospitalised hospitalizations hospitalisations ospedalizzati "
    "hospitalizados"
)
_ADMISSION = _set("admissions admission admitted")
_RATE = _set(
    "per % percent percentage pct perc prop proportion rate ratio million thousand thousands "
    "millions 100 1000 100000 pro por pour taux tasa inzidenz avg average mean median smoothed "
    "rolling ma log growth capita 000"
)
_NOT_A_COUNT = _set(
    "suspected probable excess predicted forecast biweekly 7 14 tests tested negative vaccinated "
    "pop age id lat long latitude longitude 疑似"
).union(_STOCK, _RATE)
_OTHER = _NOT_A_COUNT | _HOSPITAL - {"hospitalizations", "hospitalisations"}
_COUNTING = TOTAL.union(_CUMULATIVE, _DAILY, _VAGUE, _COUNT, *_MEASURE_WORDS.values())
_UNSPACED = re.compile("[\u3040-\u9fff\uac00-\ud7af]")
KNOWN = DATE.union(COUNTRY, PROVINCE, TOTAL, _CUMULATIVE, _DAILY, *_MEASURE_WORDS.values())
_IDEOGRAPHS = re.compile(
    "|".join(sorted(filter(_UNSPACED.match, KNOWN | _NOT_A_COUNT), key=len, reverse=True))
)
_WHOLE = KNOWN.union(
    _COUNTING, _NOT_A_COUNT, _FILLER, _HOSPITAL, _ADMISSION, WEEK_WORDS, YEAR, COUNTY
)
_WHOLE |= CODE | NAME | POPULATION | STRATUM | _set("epi mmwr flu rsv union ending")
_PIECES = {word for word in _WHOLE if len(word) > 2} | {"of", "id", "uf"}
_NEW_IN_A_NAME = re.compile(
    r"\bnew (?=york|jersey|mexico|hampshire|zealand|south|brunswick|caledonia|delhi|england)"
)


def _pieces(word: str) -> list[str]:
    """The known words that a word is made of, or none if any of it is unknown."""
    if word in _PIECES:
        return [word]
    for cut in range(len(word) - 2, 1, -1):
        if word[:cut] in _PIECES and (rest := _pieces(word[cut:])):
            return [word[:cut], *rest]
    return []


@lru_cache(maxsize=10_000)
def words(header: str) -> tuple[str, ...]:
    """The words of a header, also where it runs them together: weekofyear, ncumul, 累计确诊."""
    spaced = _NEW_IN_A_NAME.sub("new", " ".join(tokens(header))).replace("per day", "daily")
    found: list[str] = []
    for word in _IDEOGRAPHS.sub(r" \g<0> ", spaced).split():
        unknown = word not in _WHOLE and len(word) < 40
        found += (unknown and (_pieces(word) or _pieces(word.removeprefix("n")))) or [word]
    return tuple(found)


def says(header: str, known: Set[str]) -> bool:
    """Whether a header has any of these words."""
    return not known.isdisjoint(words(header))


class Meaning(NamedTuple):
    measure: str | None  # None for a count that does not say of what
    kind: str | None
    doubts: int  # 1 for a vague word such as "positive", 2 for words not known here


def kind_in(header: str) -> str | None:
    """Whether a header says "cumulative", "new", or "total", which people use for both."""
    kinds = {"cumulative": _CUMULATIVE, "new": _DAILY, "total": TOTAL}
    return next((name for name, known in kinds.items() if says(header, known)), None)


def contradicts(header: str, kind: str) -> bool:
    """Whether a header speaks against counts of this kind, "cumulative" or "new"."""
    said = kind_in(header)
    return said is not None and (said == "new") != (kind == "new")


def measure_word(header: str) -> str | None:
    found = set(words(header))
    named = (name for name, known in _MEASURE_WORDS.items() if found & known)
    return next(named, "confirmed" if found & _VAGUE else None)


def marks_cases(header: str) -> str:
    """The value that a column of 0 and 1 has for cases: 1 under Confirmed, 0 under Fatalities."""
    return "1" if measure_word(header) == "confirmed" else "0"


def meaning(header: str) -> Meaning | None:
    """What a column counts, or None if its header names no count of people."""
    found = set(words(header))
    if is_other_quantity(header) or found <= DATE | WEEK_WORDS:
        return None
    measure, kind = measure_word(header), kind_in(header)
    doubts = found - _FILLER - _COUNTING
    if measure:
        vague = found & _VAGUE and found.isdisjoint(_MEASURE_WORDS["confirmed"])
        return Meaning(measure, kind, 2 if doubts else int(bool(vague)))
    # A header that ends in "in", such as TOTAL_IN, is short for "in hospital".
    plain = not doubts and (kind or found & _COUNT) and words(header)[-1] != "in"
    return Meaning(None, kind, 0) if plain else None


def is_other_quantity(header: str) -> bool:
    """Whether a header names a rate, an average, or people other than those counted here."""
    return is_admissions(header) or says(header, _OTHER)


def is_rate(header: str) -> bool:
    """Whether a header names a rate, a share or an average."""
    return says(header, _RATE)


def is_quantity(header: str) -> bool:
    """Whether a header names something that is counted or measured, as opposed to a label."""
    return bool(meaning(header)) or (is_other_quantity(header) and "id" not in words(header))


def is_code(header: str) -> bool:
    """Whether a header names the codes of places, as opposed to those of rows."""
    found = {word for word in words(header) if not word.isdigit()}
    bare = found <= CODE and not found <= {"id", "uid"}
    return bool(found & CODE) and (bare or level(header, loosely=True) is not None)


def is_stock(header: str) -> bool:
    """Whether a header or a file's name speaks of the people in some state at the time."""
    found = set(words(header))
    in_hospital = found & _HOSPITAL & _OTHER and not (is_admissions(header) or measure_word(header))
    return bool(found & _STOCK or in_hospital)


def is_admissions(header: str) -> bool:
    """Whether a header plainly counts people as they enter hospital."""
    found = set(words(header))
    # "Hospitalisations" are events. "Hospitalised" may be those now in a bed, unless it says "new".
    entering = found & (_ADMISSION | _HOSPITAL - _OTHER) or (
        found & {*_HOSPITAL, "adm"} and found & (_DAILY | _CUMULATIVE)
    )
    return bool(entering) and not found & _NOT_A_COUNT and measure_word(header) != "deaths"


def stand_ins(headers: Sequence[str], measure: str) -> list[str]:
    """The headers that may hold a measure: first those that name it, then those that name none."""
    counts = [
        header for header in headers if is_admissions(header) or not is_other_quantity(header)
    ]
    named = [header for header in counts if measure_word(header) == measure]
    return named + [header for header in counts if not measure_word(header)]


def place_in(header: str, asked: Sequence[str] = ()) -> tuple[str, str]:
    """A header as the place that it may name and the rest: Cases_Guinea is Guinea and Cases.

    A place that is `asked` for keeps those of its words that could count, as New Haven does.
    """
    parts = re.findall(r"[^\W_]+", _CAMEL.sub(" ", header))
    # Two-letter words are kept, as they may be the codes of places: IN, DE, ON.
    counting = _COUNTING | {word for word in _FILLER if len(word) > 2 or word in ("19", "of")}
    kept = [n for n, part in enumerate(parts) if not set(words(part)) <= counting]
    if not kept:
        return "", header
    first, after = kept[0], kept[-1] + 1
    first -= bool(first and _NEW_IN_A_NAME.match(fold(" ".join(parts[first - 1 :]))))
    for start, end in product(range(first + 1), range(after, len(parts) + 1)):
        if tokens(" ".join(parts[start:end])) in map(tokens, asked):
            first, after = start, end
            break
    return " ".join(parts[first:after]), " ".join(parts[:first] + parts[after:])


def measure_in(name: str) -> str | None:
    """The measure that the name of a file or sheet speaks of, if it speaks of just one."""
    found = [measure for measure, known in _MEASURE_WORDS.items() if says(name, known)]
    both = len(found) > 1 and not re.search(r"confirmed.deaths|(recovered|death).cases", fold(name))
    return found[0] if found and not both else None


def level(header: str, loosely: bool = False) -> int | None:
    """0 for a header that names countries, 1 for provinces and 2 for counties.

    `loosely` allows other words beside, as in "WHO region" and "county code".
    """
    found = {word for word in words(header) if not word.isdigit()} - NAME - {"union"}
    if len(found) > 1 and not found & {"country", "countries"}:
        found -= {"territory", "location"} if found & (PROVINCE | COUNTY) else set()
    if (loosely and "type" not in found) or found <= COUNTRY | PROVINCE | COUNTY:
        for depth, known in enumerate((COUNTRY, PROVINCE, COUNTY)):
            if found & known:
                return depth
    return None


def definite_level(header: str) -> int | None:
    """The level of a header that says how large its places are, as "area" and "region" do not."""
    return level(" ".join(set(words(header)) - ANY_PLACE), loosely=True)
