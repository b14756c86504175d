"""Every LAMBDA, on seeded arguments, in two engines that are not ours; and Excel's limits, on the text as it is stored."""

import random
import re
from itertools import accumulate
from typing import NamedTuple
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.utils import FORMULAE
from openpyxl.worksheet.formula import ArrayFormula

from tests.standalone.cases import calls_of
from tests.standalone.lambdas.engines import in_formulon, in_ironcalc, in_pyopenvba
from tests.standalone.programs import agree
from tests.support import ROOT, parts, run
from xlplugin import calculate
from xlplugin.catalog import CellError, call, functions
from xlplugin.catalog.cells import as_rows, is_range
from xlplugin.cli.generated import lambda_workbooks
from xlplugin.headless.lambda_seals import Takes, seal_of
from xlplugin.headless.reading import read_book
from xlplugin.standalone.lambdas.definitions import Library, library
from xlplugin.standalone.lambdas.packaging import WithLambdas
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.limits import looks_like_cell
from xlplugin.xlsx.package import Package

pytestmark = pytest.mark.slow
VALUE, NOT_AVAILABLE = CellError("#VALUE!"), CellError("#N/A")
NEWER = {f"_xlfn.{name}" for name in ("LAMBDA", "LET", "ISOMITTED", "XMATCH", "HSTACK", "VSTACK")}
TEXT = re.compile(r'"((?:[^"]|"")*)"')


class Call(NamedTuple):
    """`typed` arguments stand in the formula, where a blank one is left out. Otherwise they are in cells."""

    name: str
    arguments: list
    expected: object
    typed: bool = False

    @property
    def has_ranges(self):
        return any(map(is_range, self.arguments))


def takes_ranges(name):
    return seal_of(name, library().lambdas[name].definition) is Takes.RANGES


def calls_for(name):
    draw, (good, bad) = random.Random(name), calls_of(name, 3, 4)
    place = draw.randrange(len(good[0]))

    def first_with(value):
        return [*good[0][:place], value, *good[0][place + 1 :]]

    calls = [Call(name, arguments, call(name, *arguments)) for arguments in good + bad]
    calls += [Call(name, good[-1], call(name, *good[-1]), typed=True)]
    calls += [Call(name, first_with(NOT_AVAILABLE), NOT_AVAILABLE), Call(name, first_with("12,5"), VALUE)]
    every_one_a_column = [[[value] for value in values] for values in zip(*good, bad[-1], strict=True)]
    one_a_row = first_with([[arguments[place] for arguments in (*good, bad[0])]])
    for arguments in (every_one_a_column, one_a_row):
        calls.append(Call(name, arguments, call(name, *arguments) if takes_ranges(name) else VALUE))
    return calls


def as_typed(value):
    return f'"{value}"' if isinstance(value, str) else "" if value is None else repr(value)


def write(path, calls):
    """A workbook without stored values. Returns each call and its formula, by the cells of its result."""
    book, row, placed = openpyxl.Workbook(), 1, {}
    sheet = book.active
    for each in calls:
        rows = as_rows(each.expected)
        result = last = Area(sheet.title, row, 1, row + len(rows) - 1, len(rows[0]))
        references, bottom = [], result.bottom
        for cells in map(as_rows, each.arguments):
            last = Area("", row, last.right + 1, row + len(cells) - 1, last.right + len(cells[0]))
            for at, value in zip(last.positions(), (cell for line in cells for cell in line), strict=True):
                sheet.cell(*at, value.code if isinstance(value, CellError) else value)
            references.append(last.local())
            bottom = max(bottom, last.bottom)
        listed = ",".join(map(as_typed, each.arguments)).rstrip(",") if each.typed else ",".join(references)
        formula = f"={each.name}({listed})"
        sheet.cell(row, 1).value = ArrayFormula(result.local(), formula) if result.size > 1 else formula
        placed[result], row = (each, formula), bottom + 1
    book.save(path)
    package = Package.open(path)
    called = Library({each.name: library().lambdas[each.name] for each, _ in placed.values()}, {})
    path.write_bytes(WithLambdas(package, read_book(package), called, "en").package.to_bytes())
    return placed


def differences(placed, value):
    """An error must be the very same one."""
    found = []
    for area, (each, _) in placed.items():
        cells = (cell for row in as_rows(each.expected) for cell in row)
        for at, expected in zip(area.positions(), cells, strict=True):
            got = value(*at)
            if not (got == expected if isinstance(expected, CellError) else agree(expected, got, 1e-9)):
                found.append((each.name, each.arguments, expected, got))
    return found


@pytest.fixture(scope="module")
def calls():
    return [each for name in library().lambdas for each in calls_for(name)]


def suits_ironcalc(each):
    """It lacks some of the array functions that a sum needs."""
    return takes_ranges(each.name) and not each.has_ranges


def test_all_calls_in_formulon(calls, tmp_path):
    placed = write(path := tmp_path / "calls.xlsx", calls)
    assert differences(placed, in_formulon(path)) == []


def test_single_values_in_ironcalc(calls, tmp_path):
    placed = write(path := tmp_path / "calls.xlsx", filter(suits_ironcalc, calls))
    assert differences(placed, in_ironcalc(path)) == []


@pytest.mark.exhaustive
def test_the_other_calls_in_pyopenvba(calls, tmp_path):
    """A few at a time, since it slows down as a sheet grows."""
    others, path, found = [each for each in calls if not suits_ironcalc(each)], tmp_path / "calls.xlsx", []
    for start in range(0, len(others), 20):
        placed = write(path, others[start : start + 20])
        found += differences(placed, in_pyopenvba(path, {area: formula for area, (_, formula) in placed.items()}))
    assert found == []


def test_recalc_gives_what_the_engines_give(calls, tmp_path):
    placed = write(path := tmp_path / "calls.xlsx", calls)
    study = calculate(path)
    assert differences(placed, lambda *at: study.rows(Area.cell("Sheet", *at))[0][0]) == []


@pytest.fixture(scope="module", params=lambda_workbooks())
def lang(request):
    return request.param


@pytest.fixture(scope="module")
def listed(lang, tmp_path_factory):
    path = tmp_path_factory.mktemp(lang) / "lambdas.xlsx"
    assert run("lambdas", "-o", path, "--lang", lang).exit_code == 0
    return path


def stored_names(path):
    return list(ElementTree.fromstring(parts(path)["xl/workbook.xml"]).iterfind("{*}definedNames/*"))


def calls_in(formula):
    """Each call's name with its arguments, of which only the plain words are kept."""
    stack = [("", [""])]
    for piece in re.findall(r"[\w.]*\(|[),]|[^(),]+?(?=[\w.]*\(|[),])", re.sub(r"\{.*?\}", "0", formula)):
        if piece.endswith("("):
            stack.append((piece[:-1], [""]))
        elif piece == ")":
            yield stack.pop()
        elif piece == ",":
            stack[-1][1].append("")
        else:
            stack[-1][1][-1] += piece
    assert len(stack) == 1


def test_the_stored_text_is_within_excel_s_limits(listed):
    names = stored_names(listed)
    helpers = {name.get("name") for name in names if name.get("hidden")}
    assert len({name.get("name").lower() for name in names}) == len(names) >= 300 + len(helpers)
    for element in names:
        name, text = element.get("name"), element.text
        assert re.fullmatch(r"[A-Za-z][\w.]{3,254}", name, re.ASCII) and not looks_like_cell(name)
        assert name in helpers or (0 < len(element.get("comment")) <= 255 and "\n" not in element.get("comment"))
        assert text.startswith("_xlfn.LAMBDA(") and len(text) <= 8000, name
        assert max(map(len, ["", *TEXT.findall(text)])) <= 255, name
        bare = TEXT.sub("0", text)
        assert "[" not in bare, name
        assert max(accumulate(1 if bracket == "(" else -1 for bracket in re.findall("[()]", bare))) <= 64, name
        declared = []
        for function, arguments in calls_in(bare):
            assert function in FORMULAE | NEWER | helpers | {""}, name
            assert len(arguments) <= (253 if function == "_xlfn.LET" else 254), name
            declared += {"_xlfn.LAMBDA": arguments[:-1], "_xlfn.LET": arguments[:-1:2]}.get(function, [])
        variables = [re.fullmatch(r"_xl(?:pm|op)\.([a-z_]\w*)", variable, re.ASCII)[1] for variable in declared]
        assert len(set(variables)) == len(variables) and not any(map(looks_like_cell, variables)), name
        assert set(re.findall(r"_xlpm\.(\w+)", bare)) <= set(variables), name
        assert bare.count("_xlop.") == sum(variable.startswith("_xlop.") for variable in declared), name


def test_the_sheet_lists_every_function_and_its_examples_are_live(listed, tmp_path):
    study = calculate(listed)
    study.assert_sound()
    (sheet,) = study.book.sheets.values()
    assert functions().keys() <= {value for (_, column), value in sheet.values.items() if column == 1}
    assert [formula.text[1:].partition("(")[0] for formula in sheet.formulas.values()] == list(library().lambdas)
    assert all(formula.dynamic for formula in sheet.formulas.values())
    package = Package.open(listed)
    unsolved = re.sub(r"(?<=</f>)<v>[^<]*</v>", "", package.text(sheet.part))
    (path := tmp_path / "unsolved.xlsx").write_bytes(package.to_bytes({sheet.part: unsolved}))
    value = in_formulon(path)
    assert [at for at in sheet.computed() if not agree(sheet.values[at], value(*at), 1e-9)] == []


def test_the_shipped_workbook_is_current(listed, lang):
    def content(path):
        (sheet,) = read_book(Package.open(path)).sheets.values()
        typed = {at: sheet.values[at] for at in sheet.values.keys() - sheet.computed().keys()}
        return typed, sheet.formulas, [name.attrib for name in stored_names(path)]

    shipped = ROOT / lambda_workbooks()[lang]
    assert content(shipped) == content(listed), "run: python -m xlplugin.cli.generated lambdas"
    calculate(shipped).assert_sound()
