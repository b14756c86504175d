"""Reports read back as a person would."""

import io
from functools import cache

import docx
import pytest

from tests.support import study
from xlplugin import templates
from xlplugin.report.chapters import Chapters
from xlplugin.report.model import Bullets, Figure, Grid, Heading, Paragraph

EVERY_TEMPLATE = [pytest.param(name, marks=[pytest.mark.slow] * (name == "surge")) for name in templates.NAMES]


def report_of(calculation, lang="en"):
    return Chapters(calculation, "a.xlsx", lang).report()


@cache
def example(template, name=None, lang="en"):
    return study(template, name, lang)


def texts(elements):
    found = []
    for element in elements:
        if isinstance(element, Heading | Paragraph):
            found.append(element.text)
        elif isinstance(element, Bullets):
            found += element.items
        elif isinstance(element, Grid):
            found += [*element.head, *(cell.text for row in element.rows for cell in row)]
        elif isinstance(element, Figure):
            found.append(element.caption)
    return [text.replace("\u00a0", " ") for text in found if text]


def chapter(report, number):
    starts = [n for n, element in enumerate(report.elements) if isinstance(element, Heading) and element.level == 1]
    return report.elements[starts[number - 1] + 1 : starts[number]]


def conclusions(calculation, lang="en"):
    return texts(chapter(report_of(calculation, lang), 5))


def opened(content):
    return docx.Document(io.BytesIO(content))


def paragraphs(document):
    """The text of every paragraph, those in tables too."""
    return ["".join(run.text for run in p.xpath(".//w:r")) for p in document.element.body.xpath(".//w:p")]
