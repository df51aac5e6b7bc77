"""What a header means, in the languages that official counts most often come in."""

import re
import unicodedata
from typing import NamedTuple

MEASURES = ("confirmed", "deaths", "recovered")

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


def words(text: str) -> list[str]:
    """The folded words and numbers of a header, however it joins them."""
    return re.findall(r"[^\W\d_]+|\d+|%", fold(_CAMEL.sub(" ", text)))


def _set(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


DATE = _set(
    "date dates daterep day days time timestamp datetime ds dt period month datum meldedatum tag "
    "fecha dia data giorno jour tarih tanggal dato päivä дата день 日期 日付 年月日 날짜 일자 "
    "تاريخ التاريخ تاریخ"
)
WEEK = _set("week wk epiweek isoweek yearweek woche kw semana semaine settimana неделя")
COUNTRY = _set(
    "country countries countriesandterritories location entity nation territory land pais pays "
    "paese stato negara ülke kraj страна 国家 国 국가 الدولة کشور"
)
PROVINCE = _set(
    "province state region area place jurisdiction prefecture canton bundesland estado provincia "
    "regione regiao comunidad ccaa provinsi provincie subregion регион область 省 省份 地区 "
    "都道府県 지역 المنطقة استان"
)
COUNTY = _set("county admin district city municipality kreis landkreis municipio comuna город")
CODE = _set("code iso alpha geo geoid id countryterritory countryterritorycode")
NAME = _set("name names and or denominazione nombre nom nome en")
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
    "new daily weekly monthly today increase increment incident incidence inc change delta neu "
    "neue neuinfektionen täglich nuevo nuevos nuevas diarios novo novos nuovi nouveaux nieuwe "
    "baru harian yeni nowe новые новых 新增 新規 신규"
)
# Deaths come before cases, so that "confirmed deaths" are deaths.
_MEASURE_WORDS = {
    "deaths": _set(
        "deaths death dead died deceased fatalities fatal todesfälle todesfaelle todesfall tote "
        "verstorbene muertes muertos fallecidos defunciones óbitos mortes décès morts deceduti "
        "decessi morti overleden meninggal vefat zgony смерти смертей умерло 死亡 사망 사망자 "
        "وفيات الوفيات"
    ),
    "recovered": _set(
        "recovered recoveries recovery cured healed genesen genesene recuperados curados guéris "
        "guariti dimessi hersteld sembuh iyileşen выздоровело выздоровевшие "
        "治愈 回復 완치 المتعافين"
    ),
    "confirmed": _set(
        "confirmed cases case infections fälle faelle fall fallzahl infektionen neuinfektionen "
        "bestätigte casos confirmados contagios cas confirmés casi confermati gevallen kasus vaka "
        "przypadki случаи случаев подтверждено 确诊 病例 感染者 陽性者 확진 확진자 حالات الحالات"
    ),
}
# These may as well count the people who are ill at the time.
_VAGUE = _set("positive positives positivi positivos positif infected infizierte infectados")
_COUNT = _set("count counts value values number n y anzahl wert valor valeur cantidad")
_FILLER = _set(
    "due covid corona coronavirus sars cov ncov 19 2019 2 of the by to in on de di der no num nb "
    "nombre número reported report publish date day people persons lab laboratory 数 人数 者 例"
)
_NOT_A_COUNT = _set(
    "per % percent percentage pct rate ratio million thousand thousands millions 100 1000 100000 "
    "pro por pour taux tasa inzidenz avg average mean smoothed rolling ma log growth active "
    "activos ativos aktive actifs attivi current currently suspected probable excess predicted "
    "forecast biweekly 7 14 icu hospital hospitalized hospitalised critical serious severe tests "
    "tested negative vaccinated pop capita 000 age id 现有 疑似"
)
_UNSPACED = re.compile("[\u3040-\u9fff\uac00-\ud7af]")
KNOWN = DATE.union(COUNTRY, PROVINCE, TOTAL, _CUMULATIVE, _DAILY, *_MEASURE_WORDS.values())
# Finds the words of headers that have no spaces: 累计确诊, totalcases.
_SPLITTER = re.compile(
    "|".join(sorted(filter(_UNSPACED.match, KNOWN | _NOT_A_COUNT), key=len, reverse=True))
    + r"|(?:total|new|cum(?:ulative)?|daily|confirmed)"
    + r"(?=(?:cases|deaths|deceased|recovered|confirmed)$)"
)


class Meaning(NamedTuple):
    measure: str | None  # None for a count that does not say of what
    kind: str | None  # "cumulative", "daily", or "total", which people use for both
    doubts: int  # 1 for a vague word such as "positive", 2 for words not known here


def meaning(header: str) -> Meaning | None:
    """What a column counts, or None if its header names no count of people."""
    spaced = _SPLITTER.sub(r" \g<0> ", " ".join(words(header)).replace("per day", "daily"))
    found = set(spaced.split())
    if found & _NOT_A_COUNT or found <= DATE | WEEK:
        return None
    measure = next((name for name, known in _MEASURE_WORDS.items() if found & known), None)
    kinds = {"cumulative": _CUMULATIVE, "daily": _DAILY, "total": TOTAL}
    kind = next((name for name, known in kinds.items() if found & known), None)
    doubts = found.difference(_FILLER, _COUNT, *kinds.values(), *_MEASURE_WORDS.values())
    if not measure and found & _VAGUE:
        measure = "confirmed"
    if measure or (not doubts and (kind or found & _COUNT)):
        return Meaning(measure, kind, 2 if doubts - _VAGUE else int(bool(doubts)))
    return None


def is_other_quantity(header: str) -> bool:
    """Whether a header names a rate, an average, or people other than those counted here."""
    return not _NOT_A_COUNT.isdisjoint(words(header))


def measure_in(name: str) -> str | None:
    """The measure that the name of a file or sheet speaks of, if it speaks of just one."""
    found = [measure for measure, known in _MEASURE_WORDS.items() if known & set(words(name))]
    both = len(found) > 1 and not re.search(r"confirmed.deaths|(recovered|death).cases", fold(name))
    return found[0] if found and not both else None


def level(header: str) -> int | None:
    """0 for a header that names countries, 1 for provinces and 2 for counties."""
    found = {word for word in words(header) if not word.isdigit()} - NAME
    if found <= COUNTRY | PROVINCE | COUNTY:
        for depth, known in enumerate((COUNTRY, PROVINCE, COUNTY)):
            if found & known:
                return depth
    return None
