"""What a report is made of. The web page and the Word document show the same elements."""

import base64
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

PAGE_PT = 470  # The width of the text that tables and pictures are laid out for.


class Heading(NamedTuple):
    level: int
    text: str


class Paragraph(NamedTuple):
    """`look` is plain, note, notice, or that of a verdict: pass, fail or undecided."""

    text: str
    look: str = "plain"


class Bullets(NamedTuple):
    items: Sequence[str]


class Cell(NamedTuple):
    """`look` is one or more words, such as `input number`. The cell covers `span` columns."""

    text: str
    look: str = "label"
    span: int = 1


class Grid(NamedTuple):
    """A table. `widths` are its columns' shares of the page's width, and `head` is repeated on each page."""

    widths: Sequence[float]
    head: Sequence[str]
    rows: Sequence[Sequence[Cell]]


class Picture(NamedTuple):
    """`draw` gives the file, in the format asked for where it can: a drawing of a sheet is always a PNG."""

    title: str
    width_pt: float
    draw: Callable[[Literal["svg", "png"]], bytes]

    @property
    def data(self) -> str:
        """The picture as an address that holds it."""
        content = self.draw("svg")
        kind = "png" if content.startswith(b"\x89PNG") else "svg+xml"
        return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


class Figure(NamedTuple):
    """Pictures side by side, under one caption. The writer numbers it."""

    pictures: Sequence[Picture]
    caption: str


class Signatures(NamedTuple):
    """A box for each role, with these lines to fill in."""

    roles: Sequence[str]
    lines: Sequence[str]


Element: TypeAlias = Heading | Paragraph | Bullets | Grid | Figure | Signatures


class Report(NamedTuple):
    lang: str
    title: str
    subtitle: str
    project: str
    author: str
    figure_word: str
    elements: Sequence[Element]
