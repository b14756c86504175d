"""The command `new`."""

from pathlib import Path

import click

from xlplugin.cli.common import command, echo, json_option, parse_settings, set_option
from xlplugin.cli.writing import PATH, finish, refuse_same
from xlplugin.files import unusable
from xlplugin.text import Text, say

_MARKS = {"point": ".", "comma": ","}
_EXAMPLE_TYPES = Text(
    "The tower types, voltage and lightning activity are the example's: put your line's in their place.",
    "Los tipos de torre, la tensión y la actividad de rayos son los del ejemplo: ponga en su lugar los de su línea.",
)


@command("new")
@click.argument("template")
@click.argument("out", type=PATH)
@click.option("--example", metavar="NAME", help="The worked example to start from; the first, if omitted.")
@set_option
@click.option("--from", "tower_file", type=PATH, metavar="FILE", help="For route: a CSV or .xlsx list of towers.")
@click.option("--sheet", metavar="NAME", help="With --from: the sheet that holds the list.")
@click.option("--encoding", metavar="NAME", help="With --from: the text encoding, such as cp850.")
@click.option("--decimal", type=click.Choice(list(_MARKS)), help="With --from: the decimal mark.")
@click.option("--force", is_flag=True, help="Overwrite OUT if it exists.")
@json_option
def new(
    template: str,
    out: Path,
    example: str | None,
    settings: tuple[str, ...],
    tower_file: Path | None,
    sheet: str | None,
    encoding: str | None,
    decimal: str | None,
    force: bool,
    as_json: bool,
    lang: str | None,
) -> int:
    """Write a filled, computed template and print its results. OUT.xlsm needs no add-in in Excel.

    \b
    TEMPLATE     Examples
    line         macas, epri345
    route        ridge, histogram
    risk         utb, house, office
    telecom      rural
    egm          transmission, distribution
    substation   yard
    """
    from xlplugin.creating import new_workbook
    from xlplugin.tower_list import read_towers

    if out.exists() and not force:
        raise unusable(
            out,
            "the file exists. Add --force to overwrite it.",
            "el archivo ya existe. Añada --force para sobrescribirlo.",
        )
    towers, notes = read_towers(tower_file, encoding, _MARKS.get(decimal or ""), sheet) if tower_file else (None, [])
    if tower_file:
        refuse_same(out, tower_file)
    macros = out.suffix.lower() == ".xlsm"
    calculation = new_workbook(
        template, parse_settings(settings), lang=lang or "en", example=example, macros=macros, towers=towers
    )
    calculation.save(out)
    for note in [*notes, _EXAMPLE_TYPES] if tower_file else []:
        echo(say(note, lang or "en"), error=True)
    return finish(calculation, out, lang, as_json)
