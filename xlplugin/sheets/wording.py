"""Words in a declared formula, which holds them in every language until a workbook takes its own."""

import re
from collections.abc import Callable
from string import Formatter

from xlplugin.text import LANGUAGES, Plural, Text
from xlplugin.xlsx.limits import MAX_TEXT

# Control characters, as no formula holds one.
_OPEN, _OR, _CLOSE, _WORDS = "\x02", "\x01", "\x03", "\x04"
_INNERMOST = re.compile(f"{_OPEN}([^{_OPEN}{_CLOSE}]*){_CLOSE}")
_TEXT = re.compile(f'(?P<mark>{_WORDS}?)"(?P<text>(?:[^"]|"")*)"')


def words(text: Text) -> str:
    """Text for a formula."""
    return _by_language(lambda lang: _quoted(text.phrases[lang]))


def sentence(text: Text, **values: str) -> str:
    """A formula that gives the text, with the values of these formulas in its {fields}."""
    # `check` compares formulas, and saved workbooks hold an empty text where only one of the pair has words.
    padded = {n for phrase in text for n, (before, *_) in enumerate(Formatter().parse(phrase)) if before}

    def joined(phrase: str) -> str:
        parts = []
        for n, (before, name, _, _) in enumerate(Formatter().parse(phrase)):
            if before or n in padded:
                parts.append(_quoted(before))
            if name:
                parts.append(values[name])
        return "&".join(parts)

    count = values[text.counter] if text.counter else ""
    return _by_language(lambda lang: _by_count(text.plural(lang), count, joined))


def in_language(formula: str, lang: str) -> str:
    return _chosen(formula, lang).replace(_WORDS, "")


def reworded(formula: str, lang: str, change: Callable[[str], str]) -> str:
    """The formula in one language, with its words changed. Other text is a key, unless it ends as "name = " does."""

    def changed(found: re.Match[str]) -> str:
        is_read = found["mark"] or found["text"].endswith(" = ")
        return _quoted(change(found["text"].replace('""', '"'))) if is_read else found[0]

    return _TEXT.sub(changed, _chosen(formula, lang)).replace(_WORDS, "")


def longest_wording(formula: str) -> str:
    """All the words that a formula can give, in the language where they take most room."""
    return max((" ".join(re.findall(f'{_WORDS}"([^"]*)"', _chosen(formula, lang))) for lang in LANGUAGES), key=len)


def _chosen(formula: str, lang: str) -> str:
    position, replaced = LANGUAGES.index(lang), 1
    while replaced:
        formula, replaced = _INNERMOST.subn(lambda match: match[1].split(_OR)[position], formula)
    return formula


def _by_language(formula_in: Callable[[str], str]) -> str:
    return _OPEN + _OR.join(map(formula_in, LANGUAGES)) + _CLOSE


def _by_count(plural: Plural, count: str, joined: Callable[[str], str]) -> str:
    """A formula for the form that the count asks for. Past 100, a plural rule looks only at the last two digits."""
    formula = joined(plural.form())
    for form in dict.fromkeys(plural.forms):
        counts = [n for n in range(200) if plural.form(n) == form] if form != plural.form() else []
        if len(counts) == 1:
            formula = f"IF({count}={counts[0]},{joined(form)},{formula})"
        elif counts:
            marks = "".join(str(int(n in counts)) for n in range(200))
            formula = f'IF(MID("{marks}",MIN({count},100+MOD({count},100))+1,1)="1",{joined(form)},{formula})'
    return formula


def _quoted(text: str) -> str:
    """Excel takes at most 255 characters between quotes, so a longer text is joined from pieces."""
    if len(text) > MAX_TEXT:
        cut = text.rfind(" ", 0, MAX_TEXT) + 1 or MAX_TEXT
        return f"{_quoted(text[:cut])}&{_quoted(text[cut:])}"
    return _WORDS + '"' + text.replace('"', '""') + '"'
