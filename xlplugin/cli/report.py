"""The command `report`."""

from pathlib import Path

import click

from xlplugin.cli.common import command
from xlplugin.cli.writing import PATH, finish, refuse_same
from xlplugin.files import unusable, write_file


@command("report")
@click.argument("book", type=PATH)
@click.option("-o", "--output", "out", type=PATH, help="The page to write; BOOK.html unless given.")
def report(book: Path, out: Path | None, lang: str | None) -> int:
    """Turn a workbook made from a template into one self-contained, printable page, freshly calculated."""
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
