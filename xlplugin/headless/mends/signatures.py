"""Excel's functions that a test compares with a real spreadsheet program, and what each takes and gives.

Any other function is computed on trial: its cell is `unknown` unless the stored value confirms it.
"""

from enum import StrEnum, auto
from functools import cache
from typing import NamedTuple


class Kind(StrEnum):
    """What an argument or a result is."""

    NUMBER = auto()
    TEXT = auto()
    LOGICAL = auto()
    CRITERION = auto()
    VALUE = auto()  # One value of any type.
    RANGE = auto()  # Taken whole; as a result, a reference.
    ARRAY = auto()  # Taken whole, and every formula inside it is an array formula.
    BRANCH = auto()  # Passed on as it is.


# Given an array for one of these, a function gives a result for each element.
SINGLE_VALUES = frozenset((Kind.NUMBER, Kind.TEXT, Kind.LOGICAL, Kind.CRITERION, Kind.VALUE))
VOLATILE = frozenset(("NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY"))


class Signature(NamedTuple):
    fixed: tuple[Kind, ...]
    repeated: tuple[Kind, ...]
    result: Kind

    @classmethod
    def parse(cls, text: str) -> "Signature":
        """As in `number *range -> number`. The arguments with a star repeat, in turn."""
        *arguments, _, result = text.split()
        fixed = tuple(Kind(word) for word in arguments if not word.startswith("*"))
        repeated = tuple(Kind(word[1:]) for word in arguments if word.startswith("*"))
        return cls(fixed, repeated, Kind(result))

    def kinds(self, count: int) -> tuple[Kind, ...]:
        """The kinds of this many arguments; fewer if the function does not take so many."""
        return (self.fixed + self.repeated * count)[:count]


_TABLE = {
    "-> number": "PI NOW TODAY RAND",
    "-> logical": "TRUE FALSE",
    "-> value": "NA",
    "number -> number": "ABS ACOS ACOSH ACOT ACOTH ASIN ASINH ATAN ATANH COS COSH COT COTH CSC CSCH SEC SECH SIN SINH "
    "TAN TANH DEGREES RADIANS EXP LN LOG10 SQRT SQRTPI SIGN INT EVEN ODD FACT GAMMA GAMMALN GAMMALN.PRECISE "
    "ERF.PRECISE ERFC ERFC.PRECISE NORMSDIST NORMSINV NORM.S.INV GAUSS PHI FISHER FISHERINV YEAR MONTH DAY HOUR "
    "MINUTE SECOND ISOWEEKNUM",
    "number number -> number": "ATAN2 LOG POWER MOD QUOTIENT ROUND ROUNDUP ROUNDDOWN TRUNC MROUND CEILING FLOOR "
    "CEILING.PRECISE FLOOR.PRECISE ISO.CEILING COMBIN PERMUT ERF BESSELI BESSELJ BESSELK BESSELY DELTA GESTEP "
    "RANDBETWEEN BITAND BITOR BITXOR WEEKDAY EDATE EOMONTH DAYS EFFECT NOMINAL CHIDIST CHIINV CHISQ.DIST.RT "
    "CHISQ.INV.RT TINV T.INV T.INV.2T",
    "number number number -> number": "CEILING.MATH FLOOR.MATH DATE TIME NORMINV NORM.INV LOGNORMDIST LOGINV "
    "LOGNORM.INV STANDARDIZE CONFIDENCE CONFIDENCE.NORM TDIST SLN",
    "number logical -> number": "NORM.S.DIST",
    "number number logical -> number": "EXPONDIST EXPON.DIST POISSON POISSON.DIST",
    "number number number logical -> number": "NORMDIST NORM.DIST LOGNORM.DIST WEIBULL WEIBULL.DIST BINOMDIST "
    "BINOM.DIST GAMMADIST GAMMA.DIST",
    "number number number number number -> number": "PMT PV FV NPER",
    "number *range -> number": "NPV",
    "array number -> number": "LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC "
    "QUARTILE.EXC IRR",
    "number array number -> number": "RANK RANK.EQ RANK.AVG",
    "*range -> number": "SUM SUMSQ PRODUCT AVERAGE MIN MAX MEDIAN COUNT COUNTA AVERAGEA MINA MAXA GEOMEAN HARMEAN "
    "AVEDEV DEVSQ STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P GCD LCM",
    "*array -> number": "SUMPRODUCT MODE MODE.SNGL",
    "value *array -> number": "SUBTOTAL",
    "array -> number": "COUNTBLANK MDETERM ROWS COLUMNS ROW COLUMN",
    "array array -> number": "SUMX2MY2 SUMX2PY2 SUMXMY2 SLOPE INTERCEPT CORREL PEARSON RSQ STEYX COVAR COVARIANCE.P "
    "COVARIANCE.S",
    "number array array -> number": "FORECAST FORECAST.LINEAR",
    "number number number array -> number": "SERIESSUM",
    "array criterion array -> number": "SUMIF AVERAGEIF",
    "*array *criterion -> number": "COUNTIF COUNTIFS",
    "array *array *criterion -> number": "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "*range -> logical": "AND OR XOR",
    "logical -> logical": "NOT",
    "value -> logical": "ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER ISTEXT",
    "number -> logical": "ISEVEN ISODD",
    "array -> logical": "ISFORMULA",
    "value -> number": "N ERROR.TYPE VALUE IMREAL IMAGINARY IMABS IMARGUMENT",
    "logical branch branch -> value": "IF",
    "value value -> value": "IFERROR IFNA HYPERLINK",
    "number *branch -> value": "CHOOSE",
    "*logical *value -> value": "IFS",
    "*value -> value": "SWITCH",
    "value array number -> number": "MATCH",
    "value array number logical -> value": "VLOOKUP HLOOKUP",
    "value array array -> value": "LOOKUP",
    "value array array value number number -> range": "XLOOKUP",
    "array number number -> range": "INDEX",
    "array number number number number -> range": "OFFSET",
    "text logical -> range": "INDIRECT",
    "number number number logical text -> text": "ADDRESS",
    "text array -> value": "CELL",
    "array -> text": "FORMULATEXT",
    "array -> array": "TRANSPOSE MINVERSE",
    "array array -> array": "MMULT FREQUENCY",
    "number -> array": "MUNIT",
    "array array logical logical -> array": "LINEST",
    "array array array logical -> array": "TREND",
    "text -> text": "UPPER LOWER PROPER TRIM CLEAN",
    "text -> number": "LEN CODE UNICODE",
    "value -> text": "T IMCONJUGATE IMSQRT IMEXP IMLN IMLOG10 IMLOG2 IMSIN IMCOS IMTAN IMCOT IMSEC IMCSC IMSINH "
    "IMCOSH IMSECH IMCSCH",
    "number -> text": "CHAR UNICHAR",
    "text number -> text": "LEFT RIGHT REPT",
    "text number number -> text": "MID",
    "text text -> logical": "EXACT",
    "text text number -> number": "FIND SEARCH",
    "text text text number -> text": "SUBSTITUTE",
    "text number number text -> text": "REPLACE",
    "text text text -> number": "NUMBERVALUE",
    "*text -> text": "CONCATENATE",
    "*array -> text": "CONCAT IMSUM IMPRODUCT",
    "text logical *array -> text": "TEXTJOIN",
    "value text -> text": "TEXT",
    "number number logical -> text": "FIXED",
    "number number text -> text": "COMPLEX",
    "value value -> text": "IMSUB IMDIV",
    "value number -> text": "IMPOWER",
    "number text text -> number": "CONVERT",
}
COMPARED = {name: Signature.parse(text) for text, names in _TABLE.items() for name in names.split()}


def branches(name: str, count: int) -> list[int]:
    """Of this many arguments of IFS or SWITCH, the places of those that it may hand on."""
    if name == "IFS":
        return list(range(1, count, 2))
    return sorted({*range(2, count, 2), count - 1}) if name == "SWITCH" and count > 2 else []


@cache
def argument_kinds(name: str, count: int, in_array: bool) -> list[Kind]:
    """How each argument of any function is read. In an array formula, IFS and SWITCH go through their ranges."""
    kinds = list(COMPARED[name].kinds(count)) if name in COMPARED else []
    for place in () if in_array else branches(name, count):
        kinds[place] = Kind.BRANCH
    return kinds + [Kind.ARRAY] * (count - len(kinds))
