"""The 2024 method once more, in plain numbers and with nothing of the product's, and random buildings to try it on."""

import itertools
import math

from xlplugin.formulas.risk.edition2024.description import LINES, SECTIONS, ZONES

PLPS = {"none": 1, "IV": 0.2, "III": 0.1, "II": 0.05, "I": 0.02, "natural": 0.01, "metal_roof": 0.001}
PSPD = {"none": 1, "III-IV": 0.05, "II": 0.02, "I": 0.01, "better": 0.005, "best": 0.001}
PAM = {"none": 1, "notices": 0.1, "insulation": 0.01, "barriers": 0}
RP = {"none": 1, "manual": 0.5, "automatic": 0.2}
RT = {"concrete": 1e-2, "ceramic": 1e-3, "asphalt": 1e-5, "insulating": 0}
RF = {"none": 0, "low": 1e-3, "ordinary": 0.01, "high": 0.1, "explosion_1": 0.1, "explosion_2": 1e-3}
KS3 = {"loops": 1, "wide_conduit": 0.5, "narrow_conduit": 0.2, "one_cable": 0.01, "shielded": 1e-4}
KS2 = {"none": 1, "mesh": 0.6, "mesh_bonded": 0.3, "metal": 1e-4}  # With a mesh of 5 m.
CI, CE, CT = (
    {"aerial": 1, "buried": 0.3, "meshed": 0.01},
    {"rural": 1, "urban": 0.1, "tall": 0.01},
    {"none": 1, "transformer": 0.2},
)
LOSSES = {"residential": (0.02, 1e-4), "school": (0.05, 5e-4), "hospital": (0.1, 1e-3), "intensive_care": (0.2, 0.01)}
HARM = {"heat": (0.05, 0.1, 0.1), "toxic": (0.1, 1, 0.5), "water": (0.25, 2.5, 0.5)}
PPE = {"homes": 1, "footpaths": 0.75, "public": 0.5, "one_shift": 0.25, "sporadic": 0.1}
FT = {"critical": 0.1, "ordinary": 1, "unjudged": math.inf, "none": math.inf}
# CLD, CLI, and PLD by withstand.
SCREENS = {
    "unshielded": (1, 1, {}),
    "neutral": (1, 0.2, {}),
    "unbonded_buried": (1, 0.3, {}),
    "bonded_5": (1, 0, {1.5: 0.8, 3: 0.6, 16: 0.01}),
    "bonded_1": (1, 0, {0.5: 0.85, 1.5: 0.4, 3: 0.2, 16: 0.002}),
    "protected": (0, 0, {}),
    "no_line": (None, 0, {}),
}


def random_building(draw, zones):
    def pick(options):
        return draw.choice(list(options))

    def seldom(usual, options, chance=0.25):
        return pick(options) if draw.random() < chance else usual

    lines = [
        {
            "screen": seldom("unshielded", SCREENS, 0.6),
            "withstand_kv": pick([0.5, 1.5, 3, 16]),
            "wiring": pick(KS3),
            "spd": seldom("none", PSPD),
        }
        for _ in range(draw.randint(1, 4))
    ]
    sections = [
        {
            "line": n,
            "length_m": draw.randint(20, 1500),
            "installation": pick(CI),
            "environment": pick(CE),
            "transformer": pick(CT),
        }
        for n, line in enumerate(lines, 1)
        for _ in range(draw.randint(1, 3) * (line["screen"] != "no_line"))
    ]
    if lines[0]["screen"] != "no_line" and draw.random() < 0.5:
        lines[0] |= {"far_length_m": 30, "far_width_m": 12, "far_height_m": 8, "far_location": "same"}
    rooms = [
        {
            "place": seldom("inside", ["outside", "exposed"]), "hours": draw.randint(0, 8760), "floor": pick(RT),
            "touch": seldom("none", PAM), "use": seldom("school", LOSSES, 0.5), "fire_risk": seldom("low", RF, 0.5),
            "fire_measures": seldom("none", RP), "lithium": seldom("no", ["yes"]), "line_2": pick(["yes", "no"]),
            "systems": pick(FT), "vital": seldom(None, ["yes", "no"]), "equipment_hours": seldom(8760, [3000]),
            "spd": seldom(None, PSPD), "wiring": seldom(None, KS3), "shield": seldom("none", KS2), "mesh_m": 5,
            "harm": seldom("none", HARM), "beyond_fence": pick(["yes", "no"]), "surroundings": pick(PPE),
            "harm_by_failure": pick(["yes", "no"]), "lf2": seldom(None, [0.007]), "lo1": seldom(None, [2e-5]),
        }
        for _ in range(zones)
    ]  # fmt: skip
    for room in rooms:
        room["vital"] = "no" if room["systems"] == "none" else room["vital"]
    return {
        "nsg": draw.uniform(1, 12), "length_m": draw.randint(8, 60), "width_m": draw.randint(8, 40), "height_m": draw.randint(3, 30),
        "location": "isolated", "zones": rooms, "lines": lines, "sections": sections, "lps": seldom("none", PLPS, 0.4),
        "bonding": seldom("none", PSPD), "frame": pick(["yes", "no"]), "weak_parts": seldom("no", ["yes"]),
        "ptws": seldom(1, [0.1]), "ks1": seldom(1, [0.4]), "k": seldom(2, [1.6]), "resistivity_ohm_m": pick([100, 2500]),
    }  # fmt: skip


def arguments(building):
    """The building as the product's functions take it."""

    def grid(table, records):
        rows = [[record.get(column.name) for column in table.columns] for record in records]
        return [list(row) for row in zip(*rows, strict=True)] if table.across else rows

    tables = {"zones": ZONES, "lines": LINES, "sections": SECTIONS}
    return building | {name: grid(table, building[name]) for name, table in tables.items()}


def _area(length, width, height):
    return length * width + 6 * height * (length + width) + 9 * math.pi * height**2


def _events(building, number, line):
    nsg, direct, near = building["nsg"], 0, 0
    for part in (part for part in building["sections"] if part["line"] == number):
        ci, around = CI[part["installation"]], CE[part["environment"]] * CT[part["transformer"]] * 1e-6
        rocky = part["installation"] == "buried" and building["resistivity_ohm_m"] > 400
        direct += nsg * (0.6 * building["resistivity_ohm_m"] ** 0.5 if rocky else 40 * ci) * part["length_m"] * around
        near += nsg * 4000 / line["withstand_kv"] ** 1.8 * part["length_m"] * ci * around / building["k"]
    return direct + ("far_length_m" in line) * nsg * _area(30, 12, 8) * 0.5e-6, near


def judge(building, zone, lps=1, bonding=1, spd=1, fire=1, touch=1):
    """A zone's R and F, with these measures added."""
    b, ptws = building, building["ptws"]
    plps, pam = min(PLPS[b["lps"]], lps), min(PAM[zone["touch"]], touch)
    credited = plps < 1 or b["frame"] == "yes"
    nd, pp, rt = (
        b["nsg"] * _area(b["length_m"], b["width_m"], b["height_m"]) * 1e-6,
        zone["hours"] / 8760,
        RT[zone["floor"]],
    )
    risk = nd * plps * (pam if credited else 1) * ptws * pp * (rt * 0.01 + 0.1 * (zone["place"] == "exposed"))
    if zone["place"] != "inside":
        return risk, 0
    explosive = zone["fire_risk"].startswith("explosion")
    burning = RF[zone["fire_risk"]] * (
        1 if explosive or zone["lithium"] == "yes" else min(RP[zone["fire_measures"]], fire)
    )
    fires = nd * burning * (0.5 if plps == 1 and (b["frame"], b["weak_parts"]) == ("yes", "no") else plps)
    peb = min(PSPD[b["bonding"]], bonding, {1: 1, 0.2: 0.05, 0.1: 0.05, 0.05: 0.02}.get(plps, 0.01))
    pc = pm = surges = 0
    for number, line in enumerate(b["lines"], 1):
        if zone.get(f"line_{number}") == "no":
            continue
        (direct, near), (cld, cli, plds) = _events(b, number, line), SCREENS[line["screen"]]
        pspd, ks3 = min(PSPD[zone["spd"] or line["spd"]], spd), KS3[zone["wiring"] or line["wiring"]]
        cld = float(ks3 > 1e-4) if cld is None else cld
        entering = direct * plds.get(line["withstand_kv"], 1) * cld * ptws
        risk += entering * peb * pam * rt * pp * 0.01
        fires += entering * peb * burning
        surges += pspd * (entering + near * cli * ptws)
        pc += (1 - pc) * (pspd if credited else 1) * cld
        pm += (1 - pm) * pspd * (b["ks1"] * KS2[zone["shield"]] * ks3) ** 2
    reach = 350 / min(line["withstand_kv"] for line in b["lines"])
    nm = b["nsg"] * (2 * reach * (b["length_m"] + b["width_m"]) + math.pi * reach**2) * 1e-6 / b["k"]
    frequency = (nd * pc + nm * pm + surges) * zone["equipment_hours"] / 8760 * (zone["systems"] != "none")
    lf, lo = (0.2, 0.01) if explosive else LOSSES[zone["use"]]
    vital = explosive or (zone["vital"] == "yes" if zone["vital"] else zone["use"] in ("hospital", "intensive_care"))
    risk += fires * (pp * lf + (zone["lf2"] or lf)) + frequency * (vital * pp * (zone["lo1"] or lo) + explosive * lo)
    if zone["harm"] != "none":
        harm = HARM[zone["harm"]]
        around = PPE[zone["surroundings"]] * harm[zone["beyond_fence"] == "yes"] + harm[2]
        risk += around * (fires + frequency / 10 * (zone["harm_by_failure"] == "yes"))
    return risk, frequency


def least_by_brute_force(building):
    """The levels of the LPS and of each zone's own measures: least LPS, then coordinated SPDs, entrance, fire, touch."""
    own = list(itertools.product(*(enumerate(table.values()) for table in (PSPD, RP, PAM))))
    for lps, plps in enumerate(list(PLPS.values())[: 7 if building["frame"] == "yes" else 5]):
        designs = []
        for entrance, peb in enumerate(PSPD.values()):
            passing = []
            for zone in building["zones"]:
                judged = ((option, judge(building, zone, plps, peb, *(f for _, f in option))) for option in own)
                passing.append(next((o for o, (r, f) in judged if r <= 1e-5 and f <= FT[zone["systems"]]), None))
            if None not in passing:
                levels = [[level for level, _ in option] for option in passing]
                spd, fire, touch = map(sum, zip(*levels, strict=True))
                designs.append((spd, entrance, fire, touch, levels))
        if designs:
            return lps, min(designs)[-1]
    return None
