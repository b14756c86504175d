"""OpenETran's results, as calls of the cell functions."""

import json

from tests.support import ROOT

PEER = json.loads((ROOT / "tests/data/surge.json").read_text(encoding="utf-8"))
LINES = {case["name"]: case["inputs"] for case in PEER["cases"]}
RESULTS = {
    f"{case['name']}-{n}": (result["function"], case["inputs"] | result["with"], result["value"])
    for case in PEER["cases"]
    for n, result in enumerate(case["results"])
}
