"""The command `new`."""

from pathlib import Path

import click

from xlplugin.cli.common import command, echo, json_option, parse_settings, set_option
from xlplugin.cli.language import option
from xlplugin.cli.writing import PATH, finish, refuse_same
from xlplugin.files import unusable
from xlplugin.text import Text, say

_MARKS = {"point": ".", "comma": ","}
_EXAMPLES = """\
line         macas, epri345
route        ridge, histogram
risk         utb, house, office
risk2024     house, office
telecom      rural
egm          transmission, distribution
substation   yard
"""
_HELP = Text(
    "Write a filled, computed template and print its results. OUT.xlsm needs no add-in in Excel.\n\n\b\nTEMPLATE     Examples, besides blank\n{examples}",
    "Escribe una plantilla llena y calculada, e imprime sus resultados. SALIDA.xlsm no necesita el complemento en Excel.\n\n\b\nPLANTILLA    Ejemplos, además de blank\n{examples}",
).fill(examples=_EXAMPLES)
_EXAMPLE_TYPES = Text(
    "The tower types, voltage and lightning activity are the example's: put your line's in their place.",
    "Los tipos de torre, la tensión y la actividad de rayos son los del ejemplo: ponga en su lugar los de su línea.",
)


@command("new", _HELP)
@click.argument("template")
@click.argument("out", type=PATH)
@option(
    "--example",
    metavar="NAME",
    help=Text(
        "The worked example to start from; the first, if omitted.",
        "El ejemplo resuelto del que se parte; el primero, si se omite.",
    ),
)
@set_option
@option(
    "--from",
    "tower_file",
    type=PATH,
    metavar="FILE",
    help=Text("For route: a CSV or .xlsx list of towers.", "Para route: una lista de torres en CSV o .xlsx."),
)
@option(
    "--sheet",
    metavar="NAME",
    help=Text("With --from: the sheet that holds the list.", "Con --from: la hoja que contiene la lista."),
)
@option(
    "--encoding",
    metavar="NAME",
    help=Text("With --from: the text encoding, such as cp850.", "Con --from: la codificación del texto, como cp850."),
)
@option(
    "--decimal",
    type=click.Choice(list(_MARKS)),
    help=Text(
        "With --from: the decimal mark.", "Con --from: el separador decimal (point es el punto; comma, la coma)."
    ),
)
@option(
    "--standalone",
    is_flag=True,
    help=Text(
        "Write only ordinary formulas, which need no add-in.",
        "Escribe solo fórmulas ordinarias, que no necesitan el complemento.",
    ),
)
@option("--force", is_flag=True, help=Text("Overwrite OUT if it exists.", "Sobrescribe SALIDA si ya existe."))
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
    standalone: bool,
    force: bool,
    as_json: bool,
    lang: str | None,
) -> int:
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
        template,
        parse_settings(settings),
        lang=lang or "en",
        example=example,
        macros=macros,
        towers=towers,
        standalone=standalone,
    )
    calculation.save(out)
    for note in [*notes, _EXAMPLE_TYPES] if tower_file else []:
        echo(say(note, lang or "en"), error=True)
    return finish(calculation, out, lang, as_json)
