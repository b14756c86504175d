"""The input rules as calls. Expected values follow from I = 2 V / Z, Ng = 0.04 Td^1.25 or S = 10 I^0.65."""

from typing import Any, NamedTuple

from xlplugin.catalog import CellError
from xlplugin.text import Text

_VALUE, _NUM, _NA = map(CellError, ("#VALUE!", "#NUM!", "#N/A"))


class Rule(NamedTuple):
    """`call` has {0}, {1}... for the cells that hold the `arguments`. With a `place`, that element of its array counts."""

    label: Text
    name: str
    arguments: list[Any]
    result: Any
    call: str = ""
    place: tuple[int, int] | None = None


def _current(en: str, es: str, volts: Any, result: Any, through: str = "{0}") -> Rule:
    return Rule(Text(en, es), "LINE_IMIN", [volts, 2.0], result, f"LINE_IMIN({through},{{1}})")


def _elements(en: str, es: str, arguments: list[Any], results: list[list[Any]], call: str = "") -> list[Rule]:
    return [
        Rule(
            Text(f"{en} ({row}, {column})", f"{es} ({row}, {column})"),
            "LINE_IMIN",
            arguments,
            result,
            call,
            (row, column),
        )
        for row, values in enumerate(results, 1)
        for column, result in enumerate(values, 1)
    ]


_MIXED: list[Any] = [[[4.0], [-1.0], [None], [True], ["1,5"]], 2.0]
_MIXED_RESULTS: list[list[Any]] = [[4.0], [_NUM], [_VALUE], [_VALUE], [1.5]]
_WAYS = {
    "OFFSET": "OFFSET({0},0,0)",
    "IF": "IF({1}>0,{0},1)",
    "INDEX": "INDEX({0}:{1},1,1)",
    "CHOOSE": "CHOOSE(1,{0},1)",
}

RULES = [
    _current("A number", "Un número", 900.0, 900.0),
    _current("A number keeps all its decimals", "Un número conserva todos sus decimales", 0.123456789, 0.123456789),
    _current("Text with a decimal comma", "Texto con coma decimal", " 1,5 ", 1.5),
    _current("Text with an exponent", "Texto con exponente", "1,5E-3", 0.0015),
    _current("Text with a thousands mark", "Texto con separador de miles", "1.234,5", 1234.5),
    _current("Ambiguous text", "Texto ambiguo", "1,234", _VALUE),
    _current("Other text", "Otro texto", "x", _VALUE),
    _current("A blank required argument", "Un argumento obligatorio en blanco", None, _VALUE),
    _current("TRUE", "VERDADERO", True, _VALUE),
    _current("A comparison", "Una comparación", 1.0, _VALUE, "{0}>0"),
    # Errors are made inside the formula, since `check` reports one that stands in a cell.
    _current("An error value", "Un valor de error", None, _NA, "NA()"),
    *_elements(
        "An error in an array", "Un error en una matriz", [], [[4.0], [_NA]], "LINE_IMIN(CHOOSE({{1;2}},4,NA()),2)"
    ),
    _current("Outside the formula's domain", "Fuera del dominio de la fórmula", -1.0, _NUM),
    *(
        _current(f"A blank through {way}", f"Un blanco a través de {way}", None, _VALUE, text)
        for way, text in _WAYS.items()
    ),
    *(
        _current(f"TRUE through {way}", f"VERDADERO a través de {way}", True, _VALUE, text)
        for way, text in _WAYS.items()
    ),
    Rule(Text("A blank optional argument", "Un argumento opcional en blanco"), "LTG_NG", [16.0, None], 1.28),
    Rule(
        Text("An argument left out", "Un argumento omitido"), "LINE_SMIN", [1.0, None, 0.5], 10.0, "LINE_SMIN({0},,{2})"
    ),
    Rule(
        Text("An option, in any case", "Una opción, en mayúsculas o minúsculas"),
        "LTG_OPTION",
        [" ESPAÑOL", "language"],
        "es",
    ),
    Rule(Text("An unknown option", "Una opción desconocida"), "LTG_NG", [16.0, "x"], _VALUE),
    *_elements("Each element on its own", "Cada elemento por separado", _MIXED, _MIXED_RESULTS),
    *_elements(
        "One call inside another",
        "Una llamada dentro de otra",
        _MIXED,
        _MIXED_RESULTS,
        "LINE_IMIN(LINE_IMIN({0},{1}),2)",
    ),
    *_elements(
        "A row and a column", "Una fila y una columna", [[[1.0, 2.0]], [[2.0], [4.0]]], [[1.0, 2.0], [0.5, 1.0]]
    ),
]
