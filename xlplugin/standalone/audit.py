"""What calculating and checking need to know of a workbook that is standalone. For any other, it changes nothing."""

from dataclasses import replace

from xlplugin.areas import Area
from xlplugin.catalog import CellError
from xlplugin.headless.book import Book
from xlplugin.headless.evaluation import Evaluation
from xlplugin.headless.findings import Finding
from xlplugin.headless.template_audit import TemplateAudit
from xlplugin.standalone.frozen import FrozenCall, thaw
from xlplugin.standalone.grid import workings_of
from xlplugin.standalone.seal import Seal
from xlplugin.text import Text

_TYPED_OVER = Text(
    "the formula was typed over. Undo that, or copy the inputs into a new standalone workbook.",
    "la fórmula fue sobrescrita. Deshaga el cambio o copie los datos a un libro autónomo nuevo.",
)
_WORKINGS_CHANGED = Text(
    "a formula in this row of the workings was typed over, so the results cannot be trusted.",
    "una fórmula de esta fila del desarrollo fue sobrescrita, así que los resultados no son de fiar.",
)
_RESIZED = Text(
    "the frozen result of {function} for {cell} cannot be brought back, since a range that it reads has changed its size. Undo that, or convert the workbook anew.",
    "el resultado congelado de {function} para {cell} no se puede recuperar, pues un rango que lee cambió de tamaño. Deshaga el cambio o convierta el libro de nuevo.",
)
_FROZEN = Text(
    "Frozen, and brought back after an edit by xlplugin recalc: {calls}.",
    "Congelados; tras un cambio los recupera xlplugin recalc: {calls}.",
)
_MOST_LISTED = 20


class Standalone:
    """Made before the book is evaluated, since it turns the `frozen` results back into calls."""

    def __init__(self, book: Book) -> None:
        self.sheets = {sheet.name for sheet in workings_of(book)}
        for sheet in workings_of(book):
            sheet.is_workings = True
        self.frozen: list[FrozenCall] = thaw(book)

    @property
    def notes(self) -> list[Text]:
        calls = list(dict.fromkeys(f"{call.function} ({call.cell})" for call in self.frozen))
        listed = ", ".join(calls[:_MOST_LISTED]) + ", …" * (len(calls) > _MOST_LISTED)
        return [_FROZEN.fill(calls=listed)] * bool(calls)

    def overwritten(self, evaluation: Evaluation, template: TemplateAudit) -> list[Finding]:
        """The template's findings, without the formulas that conversion wrote."""
        book, found = evaluation.book, template.overwritten()
        for sheet in workings_of(book):
            seal = Seal(book, template.areas, sheet)
            if not (template.is_current and sheet.formulas and (digests := seal.read())):
                continue
            rows, cells = digests
            stored = [area for call in self.frozen for area, _ in call.stored if area.sheet == sheet.name]
            changed = (
                n
                for n, pair in enumerate(zip(rows, seal.of_rows(len(rows), stored), strict=True), 1)
                if pair[0] != pair[1]
            )
            found = [
                finding if finding.area == template.areas["template_name"] else replace(finding, text=_TYPED_OVER)
                for finding in found
                if not (formula := book.sheet(finding.area.sheet).formulas.get(finding.area[1:3]))
                or seal.of_cell(finding.area, formula) not in cells
            ]
            if row := next(changed, None):
                found.append(Finding("overwritten", Area.cell(sheet.name, row, 1), _WORKINGS_CHANGED))
        return found

    def errors(self, evaluation: Evaluation) -> list[Finding]:
        """An error in the workings counts only where it reaches another sheet."""
        if not self.sheets:
            return evaluation.findings
        found = [f for f in evaluation.findings if f.kind != "error" or f.area.sheet not in self.sheets]
        if found and all(finding.follows for finding in found):
            found[0] = replace(found[0], follows=False)
        for call in self.frozen:
            fresh = evaluation.value(evaluation.book.sheet(call.fresh.sheet), call.fresh[1:3])
            if isinstance(fresh, CellError) or not fresh:
                found.append(Finding("error", call.fresh, _RESIZED.fill(function=call.function, cell=call.cell)))
        return found
