"""What a header means, in the trade's Spanish, Portuguese and English."""

import re
from functools import lru_cache
from typing import NamedTuple

from xlplugin.text import fold
from xlplugin.tower_list import units

USUAL, KNOWN, GUESSED = range(3)
LONGEST_HEADER = 200


class Meaning(NamedTuple):
    """`role` is a field, or a kind of one: ahead, back and mean_span; leg and mean_footing. The lowest `rank` wins."""

    role: str
    rank: int
    unit: str = ""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_STOP = word_set("de del la el los las of the do da dos das al to ao en in em at por")
_TOWER = word_set(
    "torre torres tower towers estructura estructuras structure structures str struct estr estrutura apoyo apoyos "
    "apoio poste pole support"
)
_NUMBER = word_set("no nro nr num numero number id item ord orden ordem sl sr s serial consecutivo seq")
_NAME = word_set(
    "name nombre nome codigo code cod tag identificacion identificacao designacion denominacion loc location placa"
)
_SPAN = word_set("vano vanos span spans vao vaos luz claro interdistancia")
_DISTANCE = word_set("distancia distance dist")
_LENGTH = word_set("longitud long length comprimento compr real horizontal actual fisico linea line")
_AHEAD = word_set(
    "adelante adel ahead forward fwd fore frente vante avante posterior siguiente seguinte sig next delantero "
    "proxima proximo"
)
_BACK = word_set(
    "atras back backward behind anterior ant re tras trasero previous prev precedente preceding from desde"
)
MEAN = word_set("medio media promedio prom mean average avg")
_RESISTANCE = word_set(
    "resistencia resistencias resistance resistances resist res rpt rpat pat spt spat tfr rf rg rt rp r footing "
    "aterramento aterramiento grounding earthing tierra terra"
)
_MEASURED = word_set(
    "medida medido medidas measured medicion mediciones medicao measurement valor value lectura lecturas leitura "
    "reading readings actual atual obtenida final"
)
_EARTH = word_set("puesta p t pie pe foot ground earth sistema electrica toma malla")
_LEG = word_set("pata patas leg legs perna pierna")
_WHOLE = MEAN | word_set("total equivalente equivalent eq resultante combined overall conjunto")
_COORDINATE = word_set(
    "coordenada coordenadas coordinate coordinates coord utm wgs sirgas magna psad plana planas zona zone"
)
_CROSS = word_set("transversal transv cross side lateral transverse")
_GROUND = word_set("terreno suelo solo soil ground terrain natural base tierra earth site sitio")
# With one of these, a header is about something else than it seems.
_OTHER = word_set(
    "peso weight viento wind vento gravante gravivano eolovano eolico regulador ruling regulacion equivalente basico "
    "basic critico max maximo maxima maximum min minimo minima minimum admisible admissivel allowed allowable limit "
    "limite permitida permissible objetivo target meta diseno design projeto proyecto requerida required esperada "
    "tipo type fecha date data estado status cumple conductor condutor cable cabo mecanica aislamiento insulation "
    "resistividad resistividade resistivity longitudinal total acumulado acumulada cumulative section tramo"
)
_STATION = word_set(
    "progresiva progressiva progr prog abscisa abscisado abscissa estaca estacion station stationing sta chainage ch "
    "cadenamiento kilometraje kilometro pk kp km"
)
_CUMULATIVE = word_set("acumulada acumulado acum cumulative cum accumulated origen origem")
_BETWEEN = word_set("parcial partial entre between")
_RESISTIVITY = word_set("resistividad resistividade resistivity rho ρ")
_FLASHES = word_set("rayos raios descargas atmosfericas flash density")
_ALTITUDE = word_set("altitud altitude cota elevacion elevacao elevation elev")
_SLOPE = word_set("pendiente slope declividade inclinacion inclinacao ladera crossfall sideslope")
_ARRESTER = word_set(
    "descargador descargadores pararrayos apartarrayos pararraios raios arrester arresters arrestor arrestors tlsa "
    "lsa tla dps"
)
_FITTED = word_set("para line linea linha surge sobretension instalados installed fases phases cantidad no zno")
# Each rule: a role, the sets from each of which a word must be there, and the other words that may be.
_RULES: list[tuple[str, list[frozenset[str]], frozenset[str]]] = [
    ("type", [word_set("tipo type tipologia")], frozenset()),
    ("name", [_TOWER | _NAME], _NUMBER | word_set("n operacion operacao actual")),
    ("ahead", [_SPAN | _DISTANCE, _AHEAD], _LENGTH | {"hacia"}),
    ("back", [_SPAN | _DISTANCE, _BACK], _LENGTH | {"hacia"}),
    ("mean_span", [_SPAN, MEAN], _LENGTH),
    ("span", [_SPAN], _LENGTH | _DISTANCE | _BETWEEN),
    ("span", [_DISTANCE | _LENGTH, _BETWEEN], frozenset()),
    ("station", [_STATION], _DISTANCE | _CUMULATIVE | word_set("centerline line")),
    ("station", [_DISTANCE | _SPAN | _LENGTH, _CUMULATIVE], word_set("desde from")),
    ("east", [word_set("este easting eastings east leste x e")], _COORDINATE),
    ("north", [word_set("norte northing northings north y n")], _COORDINATE),
    ("soil", [_RESISTIVITY], _GROUND | _MEASURED | MEAN | word_set("aparente apparent electrica puesta")),
    ("mean_footing", [_RESISTANCE, _WHOLE], _EARTH | _MEASURED | _LEG),
    ("footing", [_RESISTANCE], _EARTH | _MEASURED),
    ("height", [word_set("altura height ht")], word_set("total overall")),
    ("ng", [word_set("ng gfd ddt densidad densidade")], _FLASHES | word_set("tierra terra solo ground")),
    ("altitude", [_ALTITUDE], _GROUND | word_set("z sobre nivel mar above sea level")),
    ("altitude", [word_set("ground terrain terreno"), word_set("level nivel")], word_set("natural base")),
    ("slope", [_SLOPE], _CROSS | _GROUND),
    ("arresters", [_ARRESTER], _FITTED),
]
_USUAL = {
    "name": "name, tower, tower name, tower no, tower number, tower id, structure, structure name, structure no, "
    "nombre, torre, nombre torre, no torre, torre no, numero torre, torre numero, estructura, no estructura, "
    "estructura no, apoyo, no apoyo, apoyo no",
    "type": "type, tower type, structure type, tipo, tipo torre, tipo estructura, tipo apoyo",
    "span": "span, span length, vano, longitud vano, luz",
    "ahead": "span ahead, ahead span, vano adelante",
    "mean_span": "mean span, vano medio, vano promedio",
    "footing": "footing, footing resistance, tower footing resistance, resistance, ground resistance, earth resistance, "
    "grounding resistance, r, rf, rg, resistencia, puesta a tierra, resistencia puesta a tierra, resistencia tierra, "
    "resistencia a tierra, resistencia pie, resistencia pie torre, pie torre, resistencia pat, rpt, pat, rpat",
    "height": "height, tower height, own height, h, altura, altura torre, altura total, altura propia, altura estructura",
    "ng": "ng, gfd, flash density, ground flash density, own density, ddt, densidad, densidad rayos, densidad descargas, "
    "densidad rayos a tierra, densidad descargas a tierra, densidad propia",
}
FIELD_OF = {"ahead": "span", "back": "span", "mean_span": "span", "mean_footing": "footing", "leg": "footing"}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*(?:\([^()]*\)[^()\[\]]*)?)[)\]]")
_LEG_MARK = re.compile(r"[a-d1-8]|i{1,3}|iv")
_QUALIFIERS = _AHEAD | _BACK | _WHOLE | _LEG | _MEASURED | _OTHER | _CROSS | _NUMBER


def tokens(text: str) -> list[str]:
    """The words of a text, folded, without those that only link the others."""
    text = re.sub(r"\bn\s*\.?[°º.]+|#", " no ", text[:LONGEST_HEADER].lower().replace("\u00ad", ""))
    words = [word for part in re.split(r"[^\w\u0300-\u036f]+|_", text) for word in re.findall(r"\d+|\D+", fold(part))]
    # An "a" at the end names a leg.
    return [word for n, word in enumerate(words, 1) if word not in _STOP and (word != "a" or n == len(words))]


_USUAL_ROLES = {"".join(tokens(header)): role for role, headers in _USUAL.items() for header in headers.split(",")}


def _without_unit(text: str) -> tuple[str, str]:
    for bracket in _BRACKETS.finditer(text):
        if units.is_unit(unit := re.sub(r"^(in|en|em)\s+", "", bracket[1])):
            return f"{text[: bracket.start()]} {text[bracket.end() :]}", unit
    for gap in re.finditer(r"[\s_,/]+(?:(?:in|en|em)\s+)?", text, re.IGNORECASE):
        if units.is_unit(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :]
    return text, ""


def _role(words: list[str]) -> Meaning | None:
    if role := _USUAL_ROLES.get("".join(words)):
        return Meaning(role, USUAL)
    present = {word for word in words if not word.isdigit()}
    numbered = len(words) > 1 and bool(_LEG_MARK.fullmatch(words[-1]))
    about_legs = set(words[:-1] if numbered else words)
    if (
        numbered
        and about_legs <= _RESISTANCE | _EARTH | _MEASURED | _LEG | _TOWER | {"no"}
        and about_legs - _TOWER - {"no", "t"}
    ):
        return Meaning("leg", KNOWN)
    for role, needed, allowed in _RULES:
        if all(present & one for one in needed) and present <= allowed.union(_TOWER, *needed):
            return Meaning(role, KNOWN)
    # A plain running number names the tower only if nothing better does.
    return Meaning("name", GUESSED) if present and present <= _NUMBER else None


def _guess(words: set[str], unit: str) -> str | None:
    in_ohms = units.spelled(unit) in units.OHMS.keys() - units.FOR_OMEGA
    if words & _OTHER:
        return None
    if words & _LEG:
        return "leg"
    if in_ohms or {word for word in words & _RESISTANCE if len(word) > 2} - {"tierra", "terra"}:
        return "mean_footing" if words & MEAN else "footing"
    if words & _SPAN:
        return "ahead" if words & _AHEAD else "back" if words & _BACK else "span"
    return "span" if words and words <= _DISTANCE | (_LENGTH if unit else frozenset()) else None


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning | None:
    if len(header) > LONGEST_HEADER:
        return None
    text, unit = _without_unit(" ".join(header.split()))
    words = tokens(text)
    if units.spelled(unit) in units.ABOVE_SEA or fold(text).replace(".", "") in units.ABOVE_SEA:
        return Meaning("altitude", KNOWN, unit)
    found = _role(words)
    if found is None and (bracket := _BRACKETS.search(text)) and not set(tokens(bracket[1])) & _OTHER:
        # What is left in brackets is a remark beside a unit, or else a unit that is not known.
        found, unit = _role(tokens(_BRACKETS.sub(" ", text))), unit or bracket[1]
    if found:
        return found._replace(unit=unit or ("km" if words == ["km"] else ""))
    if units.is_unit(text) and not unit:
        words, unit = [], text
    role = _guess(set(words), unit)
    return Meaning(role, GUESSED, unit) if role else None


def is_subheading(text: str) -> bool:
    """Whether a cell can stand in a header's lower row."""
    words = tokens(_without_unit(text)[0])
    return units.is_unit(text) or bool(meaning(text)) or (bool(words) and set(words) <= _QUALIFIERS)


def is_mean(header: str) -> bool:
    words = set(tokens(_without_unit(header)[0]))
    return bool(words & _WHOLE) and words <= _WHOLE | _MEASURED | _LEG
