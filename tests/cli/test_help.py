import os
import re
import subprocess
import sys

import click
import pytest
from click.testing import CliRunner

from tests.support import ROOT, run
from xlplugin.cli import cli
from xlplugin.cli.language import PLACEHOLDERS

COMMANDS = {(): cli} | {(name,): command for name, command in cli.commands.items()}
ENGLISH = re.compile(r"\b(?:the|and|of|is|not|for|with|Usage|Options|Commands|Try|Missing|Invalid|such|default)\b")


@pytest.mark.parametrize("path", COMMANDS, ids=lambda path: "".join(path) or "xlplugin")
def test_every_command_and_option_has_its_spanish(path):
    command = COMMANDS[path]
    declared = {item.name: getattr(item, "says", None) for item in command.params if isinstance(item, click.Option)}
    declared["the command"] = command.says
    assert [name for name, text in declared.items() if not text or not text.es or text.es == text.en] == []
    english, spanish = run(*path, "--help").output, run(*path, "--help", "--lang", "es").output
    assert english.startswith("Usage: ")
    assert spanish.startswith("Uso: ")
    assert ENGLISH.findall(spanish) == []
    terms = re.findall(r"^(?:Usage:.*|  -\S+(?: \S+)*)", english, re.MULTILINE)
    assert set(re.findall(r"\b[A-Z]{3,}\b", " ".join(terms))) <= PLACEHOLDERS.keys()


@pytest.mark.parametrize(
    ("arguments", "variable", "start"),
    [
        ("--lang es --help", None, "Uso"),
        ("--help --lang es", None, "Uso"),
        ("--lang es check -h", None, "Uso"),
        ("check --lang=ES --help", None, "Uso"),
        ("check --help", "es", "Uso"),
        ("", "es", "Uso"),
        ("check --help --lang en", "es", "Usage"),
        ("check --help -- --lang es", None, "Usage"),
    ],
)
def test_the_language_is_found_wherever_it_is_given(arguments, variable, start):
    assert CliRunner().invoke(cli, arguments, env={"XLPLUGIN_LANG": variable}).output.startswith(f"{start}: ")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "Falta el comando"),
        ("nuevo", "No existe el comando 'nuevo'"),
        ("new line", "Falta el argumento 'SALIDA'"),
        ("new line a.xlsx --forc", "¿Quiso decir"),
        ("new line a.xlsx --se", "¿Quiso decir una de estas"),
        ("new line a.xlsx --example", "La opción '--example' necesita un valor"),
        ("new line a.xlsx --force=1", "no lleva valor"),
        ("recalc a b", "Sobra un argumento (b)"),
        ("recalc a b c", "Sobran argumentos (b c)"),
        ("install", "Elija entre"),
        ("install word", "'word' no está entre 'excel', 'libreoffice'"),
    ],
)
def test_usage_errors_are_in_spanish(arguments, words):
    result = run("--lang", "es", *arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr
    assert ENGLISH.findall(result.stderr) == []


def test_a_language_before_the_command_reaches_it():
    book = ROOT / "tests/data/nowhere.xlsx"
    assert run("--lang", "es", "check", book).stderr == run("check", book, "--lang", "es").stderr
    assert run("--lang", "es", "check", book, "--lang", "en").stderr == run("check", book).stderr
    assert run("check", book, "--lang", "es").stderr != run("check", book).stderr


def test_a_windows_code_page_gets_words_for_the_signs_that_it_lacks():
    command = [sys.executable, "-m", "xlplugin", "functions", "ñ 5 Ω ρ≤ő漢"]
    printed = subprocess.run(command, capture_output=True, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert '"ñ 5 ohm rho<=o?"' in printed.stdout.decode("cp1252")
