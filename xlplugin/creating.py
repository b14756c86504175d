"""A new workbook from a template."""

from collections.abc import Mapping
from typing import Any

from xlplugin import templates
from xlplugin.errors import UnusableError
from xlplugin.headless import Calculation
from xlplugin.headless.book import Book, Cells
from xlplugin.leftovers import beaten_leftovers
from xlplugin.package import Package
from xlplugin.templates.render import example_values, render
from xlplugin.text import Text


def new_workbook(
    template: str,
    inputs: Mapping[str, Any] | None = None,
    *,
    lang: str = "en",
    example: str | None = None,
    macros: bool = False,
    towers: list[list[Any]] | None = None,
    standalone: bool = False,
) -> Calculation:
    """A template, filled with an example, changed by `inputs`, and computed. Its `save` writes the file.

    An input that is set clears what the example left in a competing one; `template.notes` of the result says so.

    With `macros` it is an .xlsm that carries Excel's wrappers, and needs no add-in. `towers` are the rows
    of a route, which gets room for all of them, and a blank type for each that they name and it lacks.
    With `standalone` it has only ordinary formulas.
    """
    if macros and standalone:
        raise UnusableError(
            Text(
                "A standalone workbook has no macros: name it .xlsx.",
                "Un libro autónomo no tiene macros: nómbrelo .xlsx.",
            )
        )
    declared = templates.get(template)
    own: dict[str, Any] = {}
    if towers is not None:
        if template != "route":
            raise UnusableError(
                Text(
                    "Only the template route takes a list of towers.",
                    "Solo la plantilla route admite una lista de torres.",
                )
            )
        from xlplugin import own_list

        own = own_list.own_values(towers)
    content = render(declared, lang, example_values(declared, example), own)
    if macros:
        from xlplugin.hosts.excel.building import with_wrappers

        content = with_wrappers(content, lang)
    package = Package(content, template + (".xlsm" if macros else ".xlsx"))
    remarks: list[Text] = []

    def further(book: Book, typed: Cells) -> dict[str, str | None]:
        cleared = beaten_leftovers(declared, book, typed)
        created, said = own_list.missing_types(towers, book) if towers else ({}, [])
        remarks.extend([*cleared.values(), *said])
        return {**dict.fromkeys(cleared), **created}

    calculation = Calculation(package, inputs, more_inputs=further)
    calculation.template.remarks += remarks
    return calculation.as_standalone() if standalone else calculation
