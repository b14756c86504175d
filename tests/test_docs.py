import importlib
import re
import shlex

import pytest

from tests.support import ROOT, run, sampled
from tests.surface import modules
from xlplugin.catalog import functions
from xlplugin.cli.generated import pages

WRITTEN = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


@pytest.mark.slow
def test_the_reference_is_current():
    assert [path for path, text in pages().items() if (ROOT / path).read_text("utf-8") != text] == []


@pytest.mark.parametrize("page", WRITTEN, ids=lambda page: page.name)
def test_links_and_function_names_exist(page):
    text = page.read_text("utf-8")
    assert [link for link in re.findall(r"\]\((?!http)([^)#]+)", text) if not (page.parent / link).exists()] == []
    assert set(re.findall(r"\b(?:LTG|LINE|RISK|TEL|EGM|SUB|LPS|SURGE|GND|ROOF)_\w+", text)) <= functions().keys()


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", sampled(["first-steps.md", "primeros-pasos.md"], lambda page: page == "first-steps.md")
)
def test_the_first_steps_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"(?:xlplugin|run\.py) (.*)", "".join(blocks(page, "sh")).replace("\\\n", ""))
    results = [run(*shlex.split(command)) for command in commands]
    assert [result.exit_code for result in results] == [0] * 4
    assert re.search(r"verdict +(PASS|CUMPLE)", results[-1].output)


def test_the_examples_of_the_python_page_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("new", "line", "study.xlsx", "--example", "epri345").exit_code == 0
    scope = {}
    exec("\n".join(blocks("python.md", "python")), scope)
    scope["test_the_line_meets_its_target_in_dry_soil"]()


def test_the_python_page_lists_what_each_module_offers():
    sections = re.findall(r"## `([\w.]+)`\n(.*?)(?=\n## |\Z)", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    listed = {
        module: {name for row in re.findall(r"(?m)^\| (`.*?) \|", text) for name in re.findall(r"`(\w+)", row)}
        for module, text in sections
    }
    declaring = [name for name, path in modules().items() if "\n__all__ =" in path.read_text("utf-8")]
    whole = ("xlplugin.formulas", "udfs")  # The page offers all of these.
    offered = {name: set(importlib.import_module(name).__all__) for name in declaring if not name.startswith(whole)}
    assert offered == {module: names for module, names in listed.items() if module not in whole}
