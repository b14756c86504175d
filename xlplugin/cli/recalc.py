"""The command `recalc`."""

from pathlib import Path

import click

from xlplugin.cli.common import command, json_option, parse_settings, set_option
from xlplugin.cli.language import option
from xlplugin.cli.writing import PATH, finish, refuse_same
from xlplugin.text import Text


@command(
    "recalc",
    Text(
        "Recalculate any .xlsx or .xlsm and store the results in it.",
        "Recalcula cualquier .xlsx o .xlsm y guarda en él los resultados.",
    ),
)
@click.argument("book", type=PATH)
@option(
    "-o",
    "--output",
    "out",
    type=PATH,
    help=Text("Write here, and leave BOOK as it is.", "Escribe aquí, y deja LIBRO como está."),
)
@set_option
@option(
    "--values",
    is_flag=True,
    help=Text(
        "Write a copy without formulas; BOOK-values.xlsx unless -o names it.",
        "Escribe una copia sin fórmulas; LIBRO-values.xlsx si -o no da otro nombre.",
    ),
)
@json_option
def recalc(
    book: Path, out: Path | None, settings: tuple[str, ...], values: bool, as_json: bool, lang: str | None
) -> int:
    from xlplugin.headless import Calculation
    from xlplugin.package import Package

    calculation = Calculation(Package.open(book), parse_settings(settings))
    out = out or (book.with_stem(f"{book.stem}-values") if values else book)
    if values:
        refuse_same(out, book)
    calculation.save(out, formulas=not values)
    return finish(calculation, out, lang, as_json)
