"""Keeping an old number from showing: a formula that rests on a frozen call gives no result once that is out of date."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from xlplugin.areas import Area
from xlplugin.headless.template_audit import TemplateAudit
from xlplugin.standalone.dependents import Dependents
from xlplugin.standalone.expressions import Call, Expression, Item, is_reference, only, our_calls
from xlplugin.standalone.graph import EMPTY, FALSE, TRUE, Node, both, constant, make, negated, where
from xlplugin.standalone.refusals import first_of
from xlplugin.standalone.sites import Site, filled
from xlplugin.standalone.writing import Reference
from xlplugin.templates.model import Calc
from xlplugin.text import Text, say

STALE = Text("needs recalc", "falta recalc")
_NOTICE = Text(
    " Results marked “needs recalc” are too long to compute in this sheet, and their inputs have changed. Save, and run: xlplugin recalc FILE",
    " Los resultados con «falta recalc» son demasiado largos para esta hoja, y sus datos cambiaron. Guarde y ejecute: xlplugin recalc ARCHIVO",
)
_CHECK, _SENTENCE = re.compile(r"check_\d+"), re.compile(r"notice_\d+|notices")


class Guarding:
    """`roots` has the final formula of every cell that changes."""

    def __init__(self, sites: Mapping[Area, Site], template: TemplateAudit) -> None:
        self._sites, self._template, self._lang = sites, template, template.lang or "en"
        origins = {area: self._fresh(site, site.expression) for area, site in sites.items() if site.frozen}
        self.roots = {area: site.written(site.expression) for area, site in sites.items() if site.changes}
        if not origins:
            return
        # A check that is out of date is passed over, and so is a notice: neither may hold up what is live.
        self._checks, sentences = self._named(_CHECK), self._named(_SENTENCE)
        self._flags: dict[Area, list[Node]] = {}
        for origin, flag in origins.items():
            for area in self._dependents.downstream([origin], self._checks | sentences):
                self._flags.setdefault(area, []).append(flag)
        self._passing_on = self._flags.keys() - self._checks - sentences
        for area, flags in self._flags.items():
            site = sites[area]
            if area in self._checks:
                self.roots[area] = _if(_all(flags), site.written(site.expression), self._passed_over(site))
            elif area in sentences and not site.frozen:
                self.roots[area] = site.written(site.expression, instead=lambda item, site=site: self._gap(site, item))
            else:
                self.roots[area] = self._guarded(site, site.expression, _all(flags), self._marker(area))
        self._announce(_all(flag for area, flag in origins.items() if area not in self._checks))

    @cached_property
    def _dependents(self) -> Dependents:
        return Dependents(next(iter(self._sites.values())).book, {a: s.expression for a, s in self._sites.items()})

    def _named(self, pattern: re.Pattern[str]) -> set[Area]:
        return {area for name, area in self._template.areas.items() if pattern.fullmatch(name) and area in self._sites}

    def _fresh(self, site: Site, expression: Expression) -> Node:
        """Whether the frozen calls that the expression comes to are up to date. Those in an untaken branch do not count."""
        flags = []
        for call in (item for item in expression if isinstance(item, Call)):
            inner = [self._fresh(site, argument) for argument in call.arguments]
            if call.name == "IF" and _all(inner[1:]) is not TRUE and (test := site.test(call.arguments[0])):
                inner = [inner[0], where(test, *[*inner[1:], TRUE][:2])]
            flags += [*inner, make("fresh", site.frozen[id(call)])] if id(call) in site.frozen else inner
        return _all(flags)

    def _rests_on_frozen(self, site: Site, expression: Expression) -> bool:
        frozen = any(id(call) in site.frozen for call in our_calls(expression))
        return frozen or not self._passing_on.isdisjoint(self._dependents.read_by(expression, site.cell))

    def _guarded(self, site: Site, expression: Expression, flag: Node, marker: Node) -> Node:
        """The guard goes inside the outer IFs that do not need it, so that a cell left empty by them stays empty."""
        if not self._rests_on_frozen(site, expression):
            return site.written(expression)
        call = only(expression)
        if isinstance(call, Call) and call.name == "IF" and not self._rests_on_frozen(site, call.arguments[0]):
            parts = [self._guarded(site, argument, flag, marker) for argument in call.arguments]
            return filled(f"IF({','.join(['{}'] * len(parts))})", *parts)
        return _if(flag, site.written(expression), marker)

    def _gap(self, site: Site, item: Item) -> Node | None:
        """In a notice, a reference to a cell that is out of date fails, and its sentence is left out."""
        sources = self._dependents.read_by([item], site.cell) & self._passing_on if is_reference(item) else ()
        flag = _all(flag for source in sorted(sources) for flag in self._flags[source])
        return _if(flag, site.written([item]), filled("NA()")) if sources else None

    def _marker(self, area: Area) -> Node:
        """Words where a template's reader sees them. Elsewhere #N/A, which a chart leaves out and a sum passes on."""
        return constant(say(STALE, self._lang)) if area.sheet in self._read_sheets else filled("NA()")

    @cached_property
    def _read_sheets(self) -> set[str]:
        template, areas = self._template.declared, self._template.areas
        placed = template.placed() if template else ()
        return {areas[item.name].sheet for sheet, _, item in placed if sheet.reported and item.name in areas}

    def _announce(self, fresh: Node) -> None:
        areas = self._template.areas
        area = areas.get("notices") or areas.get("status")
        if area in self._sites and area and fresh is not TRUE:
            own = self.roots.get(area) or self._sites[area].written(self._sites[area].expression)
            notice = where(fresh, EMPTY, constant(say(_NOTICE, self._lang)))
            self.roots[area] = filled("TRIM({}&{})", own, notice)

    def _passed_over(self, site: Site) -> Node:
        """What a check says while it is out of date. One that would explain a failure lets the steps do so."""
        if not any(call.name == "LTG_WHY" and id(call) in site.frozen for call in our_calls(site.expression)):
            return EMPTY
        call = only(site.expression)
        if isinstance(call, Call) and call.name == "IF" and not self._rests_on_frozen(site, call.arguments[0]):
            return _if(site.written(call.arguments[0]), self._first_failed_step, EMPTY)
        return self._first_failed_step

    @cached_property
    def _first_failed_step(self) -> Node:
        template, areas = self._template.declared, self._template.areas
        labels = {
            area.item(n): say(item.label, self._lang) + f" ({n + 1})" * (area.size > 1)
            for name, item in (template.fields().items() if template else ())
            if isinstance(item, Calc) and (area := areas.get(name))
            for n in range(area.size)
        }
        later = self._dependents.downstream(self._checks) | self._flags.keys()
        steps = [area for area, site in self._sites.items() if site.live and area in labels and area not in later]
        cases = []
        for area in self._dependents.in_order(steps):
            failed = make("ISERROR", make("reference", data=Reference(area.sheet, area.local())))
            for result in self._sites[area].live:
                reasons = result.reasons(self._lang)
                cases += [(both(failed, c), make("&", constant(f"{labels[area]}: "), why)) for c, why in reasons]
        return make("held", first_of([case for case in cases if case[0] is not FALSE], EMPTY), data=(1, 1, False))


def _all(flags: Iterable[Node]) -> Node:
    return negated(first_of([(negated(flag), TRUE) for flag in dict.fromkeys(flags)], FALSE))


def _if(condition: Node, yes: Node, no: Node) -> Node:
    return filled("IF({},{},{})", condition, yes, no)
