import pytest
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink

from tests.support import workbook
from xlplugin import calculate


def linked_to(*targets):
    def prepare(book, _):
        for target in targets:
            link = ExternalLink(ExternalBook(id="rId1"))
            link.file_link = Relationship(Id="rId1", type="externalLinkPath", Target=target, TargetMode="External")
            book._external_links.append(link)

    return prepare


LINKS = linked_to(r"file:///C:\Users\Ana\XLSTART\PERSONAL.XLSB", r"file:///C:\Users\Jos%C3%A9\XLSTART\XLPLUGIN.xlam")


@pytest.mark.parametrize(
    "call",
    ["[1]!LINE_IMIN", "PERSONAL.XLSB!Line_Imin", r"'C:\xlplugin.xlam\not-xlplugin.xlam'!LINE_IMIN", "_xll.LINE_IMIN"],
)
def test_another_file_s_function_of_the_same_name_is_not_taken_over(tmp_path, call):
    cells = {"A1": f"={call}(900,300)", "A2": "=[2]!LINE_IMIN(900,300)", "A3": "=theirs"}
    calculation = calculate(workbook(tmp_path / "book.xlsx", cells, {"theirs": f"{call}(900,300)"}, LINKS))
    assert [calculation[f"Data!A{row}"] == 6 for row in (1, 2, 3)] == [False, True, False]
    assert {finding.cell for finding in calculation.findings if finding.kind == "unknown"} == {"Data!A1", "Data!A3"}
