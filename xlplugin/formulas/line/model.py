"""The whole two-point method for a line, from the same steps that a sheet shows."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np

from xlplugin.errors import ArgumentError, DomainError
from xlplugin.formulas.blame import blaming
from xlplugin.formulas.declare import require
from xlplugin.formulas.kinds import Floats, Number, Real, Rows, refusal
from xlplugin.formulas.lightning import FlashDensity, StrikeCoefficient, StrikeExponent, strike_current, strike_distance
from xlplugin.formulas.line import arguments as arg
from xlplugin.formulas.line import backflash, conductors, shielding, tower
from xlplugin.formulas.line.dominance import shares_and_means
from xlplugin.formulas.line.insulation import air_factor
from xlplugin.text import Text, show

WIRE_ROWS, PHASE_ROWS = 2, 6
SAME_LEVEL_M = 0.01
UNLIMITED_KA = 1e9
_PLACE = Text("row {row} (y_m = {y}, sag_m = {sag})", "la fila {row} (y_m = {y}, sag_m = {sag})")
_UNDERBUILT = Text(
    "conductors: the earthed wire in {wire} is not above the phase in {phase}, so it does not shield it. Clear its row; the template surge takes such a wire as underbuilt.",
    "conductors: el cable a tierra de {wire} no está sobre la fase de {phase}, así que no la apantalla. Borre su fila; la plantilla surge lo admite como cable inferior.",
)
_SAGS_BELOW = Text(
    "conductors: the shield wire in {wire} sags below the phase in {phase}.",
    "conductors: el cable de guarda de {wire} cuelga por debajo de la fase de {phase}.",
)


class Group(NamedTuple):
    """The shield wires or the phases. Heights may vary by tower; conductors are on the last axis."""

    rows: Any
    x: Floats
    y: Floats
    mean_y: Floats
    radius: Floats
    subconductors: Floats
    angle: Floats
    typed_y: Floats
    sag: Floats

    def impedance(self, height: Real, voltage_kv: Real) -> Floats:
        with blaming(
            "conductors, y_m",
            self.typed_y.min(),
            "the conductor is too low for this much insulation; its corona would reach the ground",
            "el conductor está demasiado bajo para tanto aislamiento; su corona llegaría al suelo",
        ):
            corona = conductors.corona_radius(height, voltage_kv)
            envelope = conductors.corona_envelope(corona, self.radius, self.subconductors)
            return np.asarray(conductors.surge_impedance(height, self.radius, envelope))


def split_conductors(table: Rows, raised_m: Real = 0.0) -> tuple[Group, Group]:
    """The shield wires and the phases of a table of conductors, which must make a possible tower."""
    is_wire = table.positions < WIRE_ROWS
    if is_wire.all() or table.positions[-1] >= WIRE_ROWS + PHASE_ROWS:
        raise ArgumentError(
            Text(
                "conductors: rows 1 and 2 are for shield wires, and rows 3 to 8 for at least one phase.",
                "conductors: las filas 1 y 2 son para cables de guarda, y las 3 a 8 para al menos una fase.",
            )
        )
    for position in table.positions[is_wire.any() & ~is_wire & np.isnan(table["phase_angle_deg"])]:
        place = arg.CONDUCTORS.place("conductors", position, arg.CONDUCTORS.columns[-1])
        raise ArgumentError(refusal(place, None, Text("a phase needs its angle", "una fase necesita su ángulo")))
    x, y = table["x_m"], table["y_m"]
    size = table["radius_m"] + np.where(table["subconductors"] > 1, table["bundle_diameter_m"] / 2, 0)
    touching = np.triu(np.hypot(x - x[:, None], y - y[:, None]) <= size + size[:, None], 1)
    for first, second in table.positions[np.argwhere(touching)] + 1:
        overlap = Text(
            "conductors: rows {a} and {b} touch; they must be apart.",
            "conductors: las filas {a} y {b} se tocan; deben estar separadas.",
        )
        raise DomainError(overlap.fill(a=first, b=second))
    y = y + _per_phase(raised_m)
    mean = np.asarray(conductors.mean_height(y, table["sag_m"]))
    radius = np.asarray(conductors.bundle_radius(table["radius_m"], table["subconductors"], table["bundle_diameter_m"]))
    typed = (table[name] for name in ("subconductors", "phase_angle_deg", "y_m", "sag_m"))
    columns: tuple[Any, ...] = (table.positions, x, y, mean, radius, *typed)
    return Group(*(c[..., is_wire] for c in columns)), Group(*(c[..., ~is_wire] for c in columns))


def _require_wires_above(wires: Group, phases: Group, wire: Any) -> None:
    """Each phase hangs under its wire. The message quotes what was typed, and not the mean heights."""
    wire_mean, phase_mean = (conductors.mean_height(group.typed_y, group.sag) for group in (wires, phases))
    for n in np.flatnonzero(np.asarray(wire_mean)[wire] <= phase_mean):
        why = _UNDERBUILT if wires.typed_y[wire[n]] <= phases.typed_y[n] else _SAGS_BELOW
        places = (
            _PLACE.fill(row=group.rows[i] + 1, y=show(group.typed_y[i]), sag=show(group.sag[i]))
            for group, i in ((wires, wire[n]), (phases, n))
        )
        raise DomainError(why.fill(**dict(zip(("wire", "phase"), places, strict=True))))


def _per_phase(value: Real) -> Floats:
    return np.asarray(value)[..., None]


@dataclass(frozen=True)
class Line:
    """A line's inputs. Each number may be an array, with an element for each tower."""

    conductors: arg.Conductors
    ng: FlashDensity
    line_kv: arg.LineVoltage
    insulator_m: arg.Insulator
    tower_height_m: arg.TowerHeight
    tower_radius_m: arg.TowerRadius
    span_m: arg.Span
    footing_ohm: arg.Footing
    insulator_type: arg.InsulatorType = "suspension"
    tower_class: arg.TowerClass = "1"
    ground_factor: arg.OptionalGroundFactor = None
    convention: arg.Convention = "standard"
    flashes_given: Annotated[
        Real | None,
        Number("Flashes to the line, if not to be computed", "Rayos a la línea, si no se calculan", at_least=0),
    ] = None
    pole_spacing_m: arg.PoleSpacing = None
    flash_model: arg.FlashModel = "anderson"
    strike_coefficient: StrikeCoefficient = 10.0
    strike_exponent: StrikeExponent = 0.65
    sustained_share: arg.SustainedShare = 0.9
    raised_m: Annotated[
        Real,
        Number(
            "Body extension: it lifts the tower and every conductor",
            "Extensión: eleva la torre y todos los conductores",
        ),
    ] = 0.0
    altitude_m: arg.Altitude = 0.0

    @cached_property
    def _air(self) -> Floats:
        return _per_phase(air_factor(self.altitude_m))

    @cached_property
    def _groups(self) -> tuple[Group, Group]:
        require(
            (self.raised_m >= 0)
            | (np.min(self.conductors["y_m"] - self.conductors["sag_m"], initial=np.inf) > -self.raised_m),
            "tower_height_m",
            self.tower_height_m + self.raised_m,
            "so low a tower puts a conductor on the ground",
            "una torre tan baja deja un conductor en el suelo",
        )
        return split_conductors(self.conductors, self.raised_m)

    @cached_property
    def _highest(self) -> tuple[Group, Any]:
        """The conductors that collect the flashes: the shield wires, or without any, the top phases."""
        wires, phases = self._groups
        if len(wires.x):
            return wires, slice(None)
        levels = phases.mean_y.reshape(-1, len(phases.x))[0]
        return phases, levels >= levels.max() - SAME_LEVEL_M

    @cached_property
    def flashes(self) -> Real:
        if self.flashes_given is not None:
            return self.flashes_given
        group, top = self._highest
        height = (group.y if self.flash_model == "eriksson" else group.mean_y)[..., top].max(axis=-1)
        return conductors.flashes_to_line(self.ng, height, np.ptp(group.x[top]), self.flash_model)

    @cached_property
    def shielding_rate(self) -> Real:
        wires, phases = self._groups
        flashover = _per_phase(shielding.flashover_voltage(self.insulator_m)) * self._air
        backflash.swing(self.line_kv, backflash.strength_6us(self.insulator_m) * self._air[..., 0])
        impedance = phases.impedance(phases.mean_y, flashover)
        if not len(wires.x):
            worst = impedance[..., self._highest[1]].max(axis=-1)
            return shielding.unshielded_outages(self.flashes, flashover[..., 0], worst, self.sustained_share)
        rates = self._failures_by_phase(shielding.minimum_flashover_current(flashover, impedance))
        left = np.where(phases.x <= wires.x.min(), rates, 0).max(axis=-1)
        right = np.where(phases.x >= wires.x.max(), rates, 0).max(axis=-1)
        return np.maximum(left, right) if self.convention == "hidroabanico" else left + right

    def _failures_by_phase(self, imin: Real) -> Real:
        wires, phases = self._groups
        offset = np.asarray(shielding.outward_offset(phases.x, wires.x[0], wires.x[-1]))
        # A phase's wire is the one on its side; between the wires, or under both, it is the higher.
        higher = wires.mean_y.reshape(-1, len(wires.x))[0].argmax()
        nearer = np.abs(phases.x - wires.x[:, None]).argmin(axis=0)
        wire = np.where((offset < 0) | (wires.x[0] == wires.x[-1]), higher, nearer)
        _require_wires_above(wires, phases, wire)
        wire_mean = wires.mean_y[..., wire]
        beta = _per_phase(
            shielding.ground_factor_for(self.line_kv) if self.ground_factor is None else self.ground_factor
        )
        law = _per_phase(self.strike_coefficient), _per_phase(self.strike_exponent)

        alpha = shielding.shielding_angle(wire_mean, phases.mean_y, offset)
        bounded = alpha < shielding.unbounded_angle(beta)
        smax = shielding.maximum_strike_distance(
            wire_mean, phases.mean_y, np.where(bounded, np.maximum(offset, 0), 0), beta
        )
        imax = np.where(bounded, strike_current(smax, *law), UNLIMITED_KA)
        smin = strike_distance(imin, *law)
        wire_y, phase_y = (
            (wires.y[..., wire], phases.y) if self.convention == "hidroabanico" else (wire_mean, phases.mean_y)
        )
        theta = shielding.ground_angle(phase_y, smin, beta)
        omega = shielding.arc_angle(shielding.separation(wire_y, phase_y, offset), smin)
        width = shielding.uncovered_width(smin, theta, alpha, omega)
        return shielding.shielding_failures(_per_phase(self.ng), width, imin, imax)

    def _coupling(self, height: Floats, strength_kv: Real) -> tuple[Real, Real]:
        """Zs, and each phase's coupling factor."""
        wires, phases = self._groups
        level = np.repeat(height, len(wires.x), axis=-1) if self.convention == "hidroabanico" else wires.y
        own = wires.impedance(level, backflash.top_voltage_estimate(strength_kv)).mean(axis=-1, keepdims=True)
        places = [(x, wires.y[..., [n]]) for n, x in enumerate(wires.x)]
        between = conductors.mutual_impedance(*places[0], *places[1]) if len(places) == 2 else None
        zs = conductors.shield_impedance(own, between)
        mutual = [conductors.mutual_impedance(*place, phases.x, phases.y) for place in places]
        with blaming(
            "conductors",
            None,
            "a phase is too close to a shield wire, and lies within its corona",
            "una fase está demasiado cerca de un cable de guarda, y queda dentro de su corona",
        ):
            return zs, conductors.coupling_factor(zs, *mutual)

    def _tower_impedance(self, height: Floats) -> Real:
        spacing = np.ptp(self._groups[0].x) or None if self.pole_spacing_m is None else _per_phase(self.pole_spacing_m)
        radius = _per_phase(self.tower_radius_m)
        tower.require_slender(height, radius, "tower_radius_m")
        return tower.tower_impedance(height, radius, self.tower_class, spacing)

    def _critical_2us(self, height: Floats, strength_kv: Real, zs: Real, coupling: Real) -> Real:
        footing, zt, time = _per_phase(self.footing_ohm), self._tower_impedance(height), tower.tower_time(height)
        arm_time = tower.crossarm_time(height, self._groups[1].y, _per_phase(self.insulator_m), self.insulator_type)
        with blaming(
            "tower_height_m",
            height,
            "the two-point method does not hold for so tall a tower with these conductors and this footing",
            "el método de los dos puntos no vale para una torre tan alta con estos conductores y esta puesta a tierra",
        ):
            zi, damping = backflash.intrinsic_impedance(zs, zt), backflash.damping_factor(zs, zt, footing)
            top = backflash.top_voltage_2us(zi, backflash.wave_impedance(zs, zt, footing), damping, time)
            span_time = tower.span_time(_per_phase(self.span_m))
            actual = top + backflash.reflected_voltage_2us(top, zs, span_time, self.convention)
            foot = backflash.footing_voltage_2us(backflash.footing_refraction(zt, footing), zi, damping, time)
            foot = backflash.actual_footing_voltage_2us(foot, top, actual)
            arm = backflash.crossarm_voltage_2us(actual, foot, time, arm_time)
            return backflash.critical_current(strength_kv, backflash.insulator_voltage_2us(arm, actual, coupling))

    @cached_property
    def backflash_by_phase(self) -> Floats:
        """The phases in use are on the last axis."""
        wires, phases = self._groups
        if not len(wires.x):
            return np.zeros((*np.shape(self.shielding_rate), len(phases.x)))
        height = _per_phase(self.tower_height_m + self.raised_m)
        require(height > 0, "tower_height_m", height, "it must be > 0", "debe ser > 0")
        footing, insulator = _per_phase(self.footing_ohm), _per_phase(self.insulator_m)
        v2, v6 = backflash.strength_2us(insulator) * self._air, backflash.strength_6us(insulator) * self._air
        zs, coupling = self._coupling(height, v2)
        early = self._critical_2us(height, v2, zs, coupling)

        settled = backflash.top_voltage_6us(zs, footing)
        across = backflash.insulator_voltage_6us(settled, backflash.reflected_voltage_6us(settled, zs), coupling)
        late = backflash.critical_current(v6, across)

        ratio = backflash.swing(_per_phase(self.line_kv), np.where(early <= late, v2, v6))
        share, mean = shares_and_means(np.minimum(early, late), ratio, phases.angle, self.convention)
        with blaming(
            "conductors" if self.flashes_given is None else "flashes_given",
            self.flashes_given,
            "the line has fewer flashes than shielding failures",
            "la línea tiene menos rayos que fallas de apantallamiento",
        ):
            strokes = _per_phase(backflash.tower_flashes(self.flashes, self.shielding_rate))
        with blaming(
            "convention",
            self.convention,
            "its faulty mean over the cycle gives this line no critical current; use standard",
            "su promedio erróneo del ciclo no da corriente crítica en esta línea; use estándar",
        ):
            return np.asarray(backflash.phase_backflashovers(strokes, share, mean))

    @property
    def phase_slots(self) -> Any:
        """Which of the six phases are in use, from 0."""
        return self._groups[1].rows - WIRE_ROWS

    @property
    def backflash_rate(self) -> Real:
        return self.backflash_by_phase.sum(axis=-1)

    @property
    def outage_rate(self) -> Real:
        return self.backflash_rate + self.shielding_rate
