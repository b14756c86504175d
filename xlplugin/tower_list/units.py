"""The units of a tower list, wherever it states them."""

import re
from collections.abc import Iterable

from xlplugin.text import fold

FOOT = 0.3048
STAKE = "estaca"  # Brazil's stations are 20 m apart.


def _each(words: str, scale: float) -> dict[str, float]:
    return dict.fromkeys(words.split(), scale)


_LENGTH = (
    _each("m mt mts mtr mtrs metre metres meter meters metro metros ml", 1.0)
    | _each("km kms kilometres kilometers kilometros quilometros", 1000.0)
    | _each("ft feet foot pies pes ' usft ftus", FOOT)
)
ABOVE_SEA = _each("msnm snm masl amsl mamsl msl manm", 1.0)
# A Windows code page has no Ω, and saves it as ? or O; in the Symbol font it is a W.
FOR_OMEGA = {"?", "o", "w"}
OHMS = _each("ω ohm ohms ohmio ohmios ohmnios", 1.0) | dict.fromkeys(FOR_OMEGA, 1.0) | _each("kω kohm kohms", 1000.0)
PER_CENT = "%"
_SCALES = {
    "span": _LENGTH,
    "station": _LENGTH | {STAKE: 20.0},
    "east": _LENGTH,
    "north": _LENGTH,
    "height": _LENGTH,
    "altitude": _LENGTH | ABOVE_SEA,
    "footing": OHMS,
    "soil": {ohm + metre: scale for ohm, scale in OHMS.items() for metre in ("m", "metro", "metre", "meter", "xm")}
    | _each("ωcm ohmcm", 0.01)
    | _each("ωft ohmft", FOOT),
    "slope": _each("° o deg degree degrees grados graus gr", 1.0) | {PER_CENT: 1.0},
}
_DENSITY = re.compile(r"(1|flashes|fl|rayos|raios|descargas)?(/|per|por)?km(\^?2)(.{0,3}(year|yr|a|ano)(\^?1)?)?")
_STATED = re.compile(
    r"(?:\b(?:in|en|em)\s+|\b(?:units?|unidad|unidades?)\s*[:=]?\s*|[(\[])"
    r"(feet|ft|pies|p[eé]s|met(?:re|er|ro)s|m|km|kil[oó]met\w+|quil[oô]metros)\b(?!\s*[/²2])",
    re.IGNORECASE,
)
_ABOUT = {
    "span": r"span|vano|v[aã]o|distan",
    "station": r"station|chainage|progres|abscis|distan",
    "east": r"coord",
    "north": r"coord",
    "height": r"height|altura",
    "altitude": r"elevat|altitud|cota",
}
_IN_FORMAT = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)|([Ω°%])')


def spelled(unit: str) -> str:
    return re.sub(r"[()\[\].·*⋅∙×,]", "", fold(unit))


def scale(field: str, unit: str) -> float | None:
    """What turns this unit into the workbook's; None if it is not one of the field's."""
    unit = spelled(unit)
    if unit in ("", "optional", "opcional") or (field == "ng" and _DENSITY.fullmatch(unit.replace("−", ""))):
        return 1.0
    return _SCALES.get(field, {}).get(unit)


def is_unit(text: str) -> bool:
    return bool(spelled(text)) and any(scale(field, text) for field in (*_SCALES, "ng"))


def in_format(code: str) -> str:
    """The unit that a number format prints. One that also divides by a thousand does not tell the cell's own."""
    first = code.partition(";")[0]
    if re.search(r"[0#],(?![0#])", first):
        return ""
    unit = "".join("".join(parts) for parts in _IN_FORMAT.findall(first)).strip()
    return unit if is_unit(unit) else ""


def in_titles(field: str, titles: Iterable[str]) -> str:
    """The unit that a title or a footnote gives to this field's lengths, as in "All lengths in feet"."""
    general = ""
    for clause in (clause for title in titles for clause in re.split(r"[;\n]|\.\s", title[:1000])):
        start = 0
        for stated in _STATED.finditer(clause) if field in _ABOUT else ():
            subject, start = clause[start : stated.start()], stated.end()
            about = {name for name, words in _ABOUT.items() if re.search(words, subject, re.IGNORECASE)}
            if field in about:
                return stated[1]
            # "Length (km)" in a title is that of the whole line.
            if not about and scale(field, stated[1]) != 1000 and not re.match(r"\W*\d", clause[start:]):
                general = general or stated[1]
    return general
