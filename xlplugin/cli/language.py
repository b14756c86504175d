"""Help and usage errors in the user's language."""

import inspect
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any

import click

from xlplugin.text import LANGUAGES, Text, say

VARIABLE = "XLPLUGIN_LANG"
_KEY = "xlplugin.lang"
_HELP = Text("Show this message and exit.", "Muestra este mensaje y termina.")
PLACEHOLDERS = {
    "ARGS": "ARGUMENTOS",
    "BOOK": "LIBRO",
    "COLUMN": "COLUMNA",
    "COMMAND": "COMANDO",
    "DIR": "CARPETA",
    "FIELD": "CAMPO",
    "FILE": "ARCHIVO",
    "FLOAT": "NÚMERO",
    "FORMULA": "FÓRMULA",
    "HEADER": "ENCABEZADO",
    "HOST": "PROGRAMA",
    "INTEGER": "ENTERO",
    "NAME": "NOMBRE",
    "NUMBER": "NÚMERO",
    "OHM": "OHM",
    "OPTIONS": "OPCIONES",
    "OUT": "SALIDA",
    "PATH": "RUTA",
    "ROW": "FILA",
    "TEMPLATE": "PLANTILLA",
    "TEXT": "TEXTO",
    "UNIT": "UNIDAD",
    "VALUE": "VALOR",
    "WORD": "PALABRA",
}
# click chooses its words by the system's locale, and ships none in Spanish.
_CLICK_WORDS = {
    "Options": "Opciones",
    "Commands": "Comandos",
    r"\[required\]": "[obligatoria]",
    r"\[default: ": "[por omisión: ",
}
_CLICK_ERRORS = {
    r"^Missing command": "Falta el comando",
    r"^Missing argument": "Falta el argumento",
    r"^Missing option": "Falta la opción",
    r"^No such command": "No existe el comando",
    r"^No such option": "No existe la opción",
    r"Did you mean (?!one of)": "¿Quiso decir ",
    r"\((?:Did you mean one of|Possible options): (.*?)\??\)$": r"¿Quiso decir una de estas: \1?",
    r"Choose from:": "Elija entre:",
    r"^Got unexpected extra argument \(": "Sobra un argumento (",
    r"^Got unexpected extra arguments \(": "Sobran argumentos (",
    r"^Option (\S+) requires an argument": r"La opción \1 necesita un valor",
    r"^Option (\S+) requires (\d+) arguments": r"La opción \1 necesita \2 valores",
    r"^Option (\S+) does not take a value": r"La opción \1 no lleva valor",
    r"^Invalid value for": "Valor no válido para",
    r"' is not one of ": "' no está entre ",
    r"' is not a valid integer( range)?\.$": "' no es un número entero.",
    r"' is not a valid float( range)?\.$": "' no es un número.",
    r" is not in the range ": " no está en el intervalo ",
    r"Path ('.*') is not readable\.$": r"No se puede leer \1.",
}


def _translated(text: str, patterns: dict[str, str]) -> str:
    for english, spanish in patterns.items():
        text = re.sub(english, spanish, text)
    return text


def _placeholders(text: str) -> str:
    return re.sub(r"\b[A-Z]{3,}\b", lambda word: PLACEHOLDERS.get(word[0], word[0]), text)


def _asked(arguments: list[str]) -> str:
    """The language is needed before the arguments are parsed, since --help or a mistake ends the parsing."""
    options = arguments[: arguments.index("--")] if "--" in arguments else arguments
    asked = [os.environ.get(VARIABLE, "")]
    for word, following in zip(options, [*options[1:], ""], strict=False):
        if word.partition("=")[0] == "--lang":
            asked.append(word.partition("=")[2] or following)
    return next((lang.lower() for lang in reversed(asked) if lang.lower() in LANGUAGES), "en")


def _language(ctx: click.Context) -> str:
    return str(ctx.meta.get(_KEY, "en"))


class _SpanishFormatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, _placeholders(args), "Uso: ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_CLICK_WORDS.get(heading, heading))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        spanish = [(_placeholders(term), _translated(text, _CLICK_WORDS)) for term, text in rows]
        super().write_dl(spanish, col_max, col_spacing)


class _Context(click.Context):
    def make_formatter(self) -> click.HelpFormatter:
        if _language(self) == "es":
            return _SpanishFormatter(width=self.terminal_width, max_width=self.max_content_width)
        return super().make_formatter()


class _SpanishUsageError(click.UsageError):
    def show(self, file: IO[Any] | None = None) -> None:
        assert self.ctx is not None
        hint = f"Pruebe '{self.ctx.command_path} --help --lang es' para ver la ayuda."
        click.echo(f"{self.ctx.get_usage()}\n{hint}\n\nError: {self.message}", file, err=True)


@contextmanager
def _errors_translated(ctx: click.Context) -> Iterator[None]:
    try:
        yield
    except click.UsageError as error:
        if _language(ctx) != "es" or isinstance(error, _SpanishUsageError | click.exceptions.NoArgsIsHelpError):
            raise
        message = error.format_message()
        if isinstance(error, click.MissingParameter):
            message = _placeholders(message)
        raise _SpanishUsageError(_translated(message, _CLICK_ERRORS), error.ctx or ctx) from error


class Option(click.Option):
    """An option whose help is in both languages."""

    def __init__(self, *names: Any, says: Text, **settings: Any) -> None:
        settings["help"] = says.en
        super().__init__(*names, **settings)
        self.says = says

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = say(self.says, _language(ctx))
        return super().get_help_record(ctx)


def option(*names: str, help: Text, **settings: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """As click.option, with its help in both languages."""
    return click.option(*names, cls=Option, says=help, **settings)


class Command(click.Command):
    """A command whose help, and click's own words, follow --lang or XLPLUGIN_LANG."""

    context_class = _Context

    def __init__(self, *arguments: Any, says: Text | None = None, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.says = says

    def described(self, lang: str) -> str:
        return inspect.cleandoc(say(self.says or self.help or "", lang))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta.setdefault(_KEY, _asked(args))
        with _errors_translated(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _errors_translated(ctx):
            return super().invoke(ctx)

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if help_option := super().get_help_option(ctx):
            help_option.help = say(_HELP, _language(ctx))
        return help_option

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(self.described(_language(ctx)))


class Group(Command, click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Each command with its whole first sentence, which click would cut at the end of the line."""
        rows = [
            (name, re.split(r"(?<=\.)\s|, (?:as in|como en):", command.described(_language(ctx)))[0].rstrip(".") + ".")
            for name, command in sorted(self.commands.items())
            if isinstance(command, Command)
        ]
        with formatter.section("Commands"):
            formatter.write_dl(rows)


lang_option = option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    envvar=VARIABLE,
    help=Text("Language. Idioma.", "Idioma. Language."),
)
