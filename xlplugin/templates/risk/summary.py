"""The risks with their verdicts, and what to do about them."""

from xlplugin.formulas.risk.components import COMPONENTS
from xlplugin.formulas.risk.events import PER_YEAR
from xlplugin.templates.measures import NOT_APPLICABLE, NOT_JUDGED, RECOMMENDATION
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Section, Sheet, Signatures, Table
from xlplugin.templates.parts import FAIL, PASS, SCIENTIFIC, STATUS, UNDECIDED, verdict_formula, words
from xlplugin.templates.risk.inputs import RISK_SYMBOLS, RISKS, by_risk
from xlplugin.templates.risk.losses import COMPONENTS_OF
from xlplugin.templates.risk.protection import INSTALLED_SAVING, LOSS_COST
from xlplugin.text import Text as T

# When each risk gets no verdict, and what it reads then.
_EXEMPT = {
    "life": ("SUM(presence)=0", NOT_APPLICABLE),
    "service": ("SUM(service_lf,service_lo)=0", NOT_APPLICABLE),
    "heritage": ("SUM(heritage_share)=0", NOT_APPLICABLE),
    "economic": ('economic_key="no"', NOT_JUDGED),
}
_SOURCES = {"A": "S1", "B": "S1", "C": "S1", "M": "S2", "U": "S3", "V": "S3", "W": "S3", "Z": "S4"}
_DAMAGES = {"A": "D1", "B": "D2", "C": "D3", "M": "D3", "U": "D1", "V": "D2", "W": "D3", "Z": "D3"}


def _risk(number: int, risk: str) -> Calc:
    components = ",".join(f"{{total_r{letter.lower()}:{number}}}" for letter in COMPONENTS_OF[risk])
    return Calc(f"risk_{risk}", RISKS[risk], f"RISK_R{number}({components})", f"R{number}", SCIENTIFIC, look="result")


def _verdict(number: int, risk: str) -> Calc:
    exempt, word = _EXEMPT[risk]
    judged = verdict_formula(f"risk_{risk}", f"{{risk_limit:{number}}}")
    formula = f'IF(input_problem<>"",{words(UNDECIDED)},IF({exempt},{words(word)},{judged}))'
    return Calc(f"verdict_{risk}", RISKS[risk], formula, look="verdict", unit="", source=f"R{number} ≤ RT{number}")


def _total(letter: str) -> Calc:
    sums = [f"SUM({risk}_r{letter.lower()})" if letter in COMPONENTS_OF[risk] else "0" for risk in RISKS]
    label = T(*(f"{_SOURCES[letter]} {_DAMAGES[letter]}: {what}" for what in COMPONENTS[letter][1]))
    return Calc(
        f"total_r{letter.lower()}", label, f"CHOOSE({{#}},{','.join(sums)})", f"R{letter}", SCIENTIFIC, PER_YEAR
    )


def _subtotal(by: dict[str, str], key: str, label: T) -> Calc:
    cells = "+".join(f"{{total_r{letter.lower()}}}" for letter in COMPONENTS if by[letter] == key)
    return Calc(f"total_of_{key.lower()}", label, cells, key, SCIENTIFIC, PER_YEAR)


def _if_any(word: T, otherwise: str) -> str:
    return f"IF(COUNTIF(verdict_life:verdict_economic,{words(word)})>0,{words(word)},{otherwise})"


_LIMIT = by_risk("LTG_NUMBER({risk}_limit_given,RISK_TOLERABLE_VALUE({{#}},edition))")

SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Risks", "Riesgos")),
        *(_risk(number, risk) for number, risk in enumerate(RISKS, 1)),
        Table(
            4,
            [
                Calc(
                    "risk_limit",
                    T("Tolerable risk", "Riesgo tolerable"),
                    f'IF(AND({{#}}=4,economic_key="no"),"",{_LIMIT})',
                    "RT",
                    "0.0E+00",
                    source="",
                ),
            ],
            RISK_SYMBOLS,
            across=True,
        ),
        LOSS_COST,
        INSTALLED_SAVING,
        Section("2", T("Verdict", "Veredicto")),
        *(_verdict(number, risk) for number, risk in enumerate(RISKS, 1)),
        Calc(
            "verdict",
            T("All risks", "Todos los riesgos"),
            _if_any(UNDECIDED, _if_any(FAIL, _if_any(PASS, words(NOT_APPLICABLE)))),
            look="verdict",
        ),
        RECOMMENDATION,
        STATUS,
        Section("3", T("Components by source (S) and damage (D)", "Componentes por fuente (S) y daño (D)")),
        Table(
            4,
            [
                *map(_total, COMPONENTS),
                _subtotal(_SOURCES, "S1", T("Flashes to the structure", "Descargas sobre la estructura")),
                _subtotal(_SOURCES, "S2", T("Flashes near the structure", "Descargas cerca de la estructura")),
                _subtotal(_SOURCES, "S3", T("Flashes to the lines", "Descargas sobre las acometidas")),
                _subtotal(_SOURCES, "S4", T("Flashes near the lines", "Descargas cerca de las acometidas")),
                _subtotal(_DAMAGES, "D1", T("Injury", "Lesiones")),
                _subtotal(_DAMAGES, "D2", T("Physical damage", "Daño físico")),
                _subtotal(_DAMAGES, "D3", T("Failure of systems", "Falla de sistemas")),
            ],
            RISK_SYMBOLS,
            across=True,
        ),
        Charts(
            [
                Chart(
                    T("What makes up each risk", "Qué compone cada riesgo"),
                    "",
                    "",
                    [Curve(f"R{letter}", "risk_symbol", f"share_r{letter.lower()}") for letter in COMPONENTS],
                    "stacked",
                    y_format="0%",
                    y_range=(0, 1),
                ),
                Chart(
                    T("Risk over its tolerable value", "Riesgo sobre su valor tolerable"),
                    "",
                    "R / RT",
                    [
                        Curve(T("Now", "Ahora"), "risk_symbol", "ratio_before"),
                        Curve(T("With the least protection", "Con la protección mínima"), "risk_symbol", "ratio_after"),
                    ],
                    "bars",
                ),
            ],
            200,
        ),
        Signatures(),
    ],
    (56, 7, 11, 11, 11, 11, 6, 7),
)
