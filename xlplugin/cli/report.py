"""The command `report`."""

from pathlib import Path

import click

from xlplugin.cli.common import command
from xlplugin.cli.language import option
from xlplugin.cli.writing import PATH, finish, refuse_same
from xlplugin.files import unusable, write_file
from xlplugin.text import Text


@command(
    "report",
    Text(
        "Turn a workbook made from a template into one self-contained, printable page, freshly calculated.",
        "Convierte un libro creado con una plantilla en una página imprimible y autónoma, recién calculada.",
    ),
)
@click.argument("book", type=PATH)
@option(
    "-o",
    "--output",
    "out",
    type=PATH,
    help=Text("The page to write; BOOK.html unless given.", "La página que se escribe; LIBRO.html si se omite."),
)
def report(book: Path, out: Path | None, lang: str | None) -> int:
    from xlplugin.cli import outcome
    from xlplugin.headless import calculate
    from xlplugin.report import page

    calculation = calculate(book)
    out = out or book.with_suffix(".html")
    if out.suffix.lower() not in (".html", ".htm"):
        raise unusable(
            out, "a report is a web page; name it .html.", "un informe es una página web; use la extensión .html."
        )
    refuse_same(out, book)
    write_file(out, page(calculation, book.name, outcome.language(calculation, lang)).encode())
    return finish(calculation, out, lang, as_json=False)
