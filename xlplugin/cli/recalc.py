"""The command `recalc`."""

from pathlib import Path

import click

from xlplugin.cli.common import command, json_option, parse_settings, set_option
from xlplugin.cli.writing import PATH, finish, refuse_same


@command("recalc")
@click.argument("book", type=PATH)
@click.option(
    "-o",
    "--output",
    "out",
    type=PATH,
    help="Write here, and leave BOOK as it is.",
)
@set_option
@click.option("--values", is_flag=True, help="Write a copy without formulas; BOOK-values.xlsx unless -o names it.")
@json_option
def recalc(
    book: Path, out: Path | None, settings: tuple[str, ...], values: bool, as_json: bool, lang: str | None
) -> int:
    """Recalculate any .xlsx or .xlsm and store the results in it."""
    from xlplugin.headless import Calculation
    from xlplugin.package import Package

    calculation = Calculation(Package.open(book), parse_settings(settings))
    out = out or (book.with_stem(f"{book.stem}-values") if values else book)
    if values:
        refuse_same(out, book)
    calculation.save(out, formulas=not values)
    return finish(calculation, out, lang, as_json)
