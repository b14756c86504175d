"""What the reports of several templates say alike."""

from xlplugin.report.statements import Statement, has_number
from xlplugin.text import Text as T

RED_BOOK = Statement(
    T(
        "EPRI Red Book: Transmission Line Reference Book, 345 kV and Above, 2nd edition, chapter 12, as Soto and Trelles reproduce it."
    )
)
THESIS = Statement(
    T("Soto & Trelles 2006: thesis on shielding failures and backflashover, Escuela Politécnica Nacional, Quito.")
)
UTN = Statement(
    T("UTN: lecture notes on protection against lightning overvoltages, Universidad Tecnológica Nacional, Argentina.")
)
SECOND_HAND = Statement(
    T(
        "The program takes the standard's equations and factors from secondary sources. Whoever signs should compare the factors used here with the standard."
    )
)
DENSITY_LIMIT = Statement(
    T(
        "The verdict turns at a flash density of {ng_limit:down} per km² and year: up to that it would pass, and above it fail."
    ),
    has_number("ng_limit"),
)
ACTIVITY = "thunder_days ng_model flash_density"
