"""Writes the simulated example files. Run: python tests/data/make_examples.py"""

from pathlib import Path

import numpy as np

EXAMPLES = Path(__file__).parents[2] / "specimens" / "examples"


def write(name, note, header, rows):
    lines = [f"# Simulated data: {note}", header, *(",".join(map(str, row)) for row in rows)]
    (EXAMPLES / f"simulated-{name}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def sites(random, sizes, unflawed):
    """Shuffled, so that a site's name says nothing of its flaw."""
    shuffled = random.permutation([*sizes, *[0] * unflawed])
    return [(f"P{index // 6 + 1:02}", f"H{index % 6 + 1}", size) for index, size in enumerate(shuffled)]


def signal_response(random):
    rows = []
    for specimen, site, size in sites(random, np.geomspace(0.25, 4, 45).round(2), 135):
        own = 3.2 + 1.15 * np.log(size) + random.normal(0, 0.24) if size else random.normal(1.9, 0.25)
        signals = np.exp(own + random.normal(0, 0.11, 3))
        cells = ["<5" if signal <= 5 else ">100" if signal >= 100 else f"{signal:.1f}" for signal in signals]
        rows.append((specimen, site, f"{size:g}", *cells))
    header = "specimen,site,size (mm),Probe A (%FSH),Probe B (%FSH),Probe C (%FSH)"
    write("signal-response", "eddy current signals of fatigue cracks from three probes", header, rows)


def calls(random, name, note, sizes, unflawed, pod):
    rows = [
        (specimen, site, f"{size:g}", int(random.random() < (pod(size) if size else 0.01)))
        for specimen, site, size in sites(random, sizes, unflawed)
    ]
    write(name, note, "specimen,site,size (mm),hit", rows)


def production_reports(random):
    rows = []
    for number, day in enumerate(np.datetime64("2023-01-09") + np.sort(random.integers(0, 900, 120))):
        part, holes = (("Bracket", 64), ("Ring", 96))[number % 2]
        rejected = random.binomial(holes, 0.002)
        rows.append((part, f"SN{number + 101}", "bolt hole", "ET", day, "initial", holes, rejected))
        if rejected:
            rows.append((*rows[-1][:4], day + 2, "reinspection", rejected, random.binomial(rejected, 0.1)))
    header = "part,serial,feature type,method,date,stage,inspected,rejected"
    write("production-reports", "one row for each eddy current report", header, rows)


def transfer(random):
    """The truth: nine in ten cracks of 1.03 mm in the part exceed 12 %FSH."""
    notch_sizes = np.geomspace(0.4, 3, 20).round(2)
    kinds = [
        # The letter of its sites, its words, its sizes, and the mean and the scatter of ln(signal) at 1 mm.
        ("C", "fatigue crack", "flat plate", np.geomspace(0.3, 3, 40).round(2), 3.05, 0.21),
        ("N", "EDM notch", "flat plate", notch_sizes, 3.45, 0.08),
        ("P", "EDM notch", "component", notch_sizes, 3.15, 0.13),
    ]
    rows = []
    for letter, flaw_type, geometry, sizes, level, scatter in kinds:
        for number, size in enumerate(sizes, start=1):
            signal = size * random.lognormal(level, scatter)
            rows.append((f"{letter}{number}", f"{size:g}", flaw_type, geometry, f"{signal:.1f}"))
    for number in range(1, 61):
        rows.append((f"U{number}", 0, "", "component", f"{random.lognormal(1.3, 0.22):.1f}"))
    header = "site,size (mm),flaw type,geometry,signal (%FSH)"
    write("transfer", "eddy current signals of cracks and notches, in plates and a component", header, rows)


def ten_inspectors(random):
    """The inspectors of the second facility read lower, and every inspector has an offset of their own."""
    inspectors = [(f"ET-{number:02}", "Plant" if number <= 6 else "Depot") for number in range(1, 11)]
    offsets = [random.normal(0 if facility == "Plant" else -0.25, 0.13) for _, facility in inspectors]
    rows = []
    for specimen, site, size in sites(random, np.geomspace(0.3, 4, 40).round(2), 120):
        own = 3.2 + 1.1 * np.log(size) + random.normal(0, 0.18) if size else random.normal(1.85, 0.15)
        for inspector, offset in zip(inspectors, offsets, strict=True):
            signal = np.exp(own + (offset if size else 0) + random.normal(0, 0.1))
            cell = ">100" if signal >= 100 else f"{signal:.1f}"
            rows.append((specimen, site, f"{size:g}", *inspector, cell))
    header = "specimen,site,size (mm),inspector,facility,signal (%FSH)"
    write("ten-inspectors", "eddy current signals of fatigue cracks from two facilities", header, rows)


def two_alloys(random):
    """Titanium gives weaker signals than aluminium."""
    rows = []
    for alloy, intercept, slope in (("aluminium", 3.7, 1.1), ("titanium", 3.3, 1.0)):
        for specimen, site, size in sites(random, np.geomspace(0.3, 3, 30).round(2), 90):
            of_flaw = intercept + slope * np.log(size or 1) + random.normal(0, 0.2)
            signal = np.exp(of_flaw if size else random.normal(1.9, 0.22))
            cell = "<5" if signal <= 5 else ">100" if signal >= 100 else f"{signal:.1f}"
            rows.append((f"{alloy[:2].title()}-{specimen}", site, alloy, f"{size:g}", cell))
    header = "specimen,site,material,size (mm),signal (%FSH)"
    write("two-alloys", "eddy current signals of fatigue cracks in aluminium and titanium", header, rows)


if __name__ == "__main__":
    generator = np.random.default_rng(1823)
    signal_response(generator)
    calls(
        generator,
        "hit-miss",
        "fluorescent penetrant on fatigue cracks of many sizes",
        np.geomspace(0.3, 4, 72).round(2),
        216,
        lambda size: 1 / (1 + (0.9 / size) ** 4.5),
    )
    sizes = generator.uniform(2.3, 2.5, 29).round(2)
    calls(
        generator,
        "29-of-29",
        "fluorescent penetrant on fatigue cracks of one size",
        sizes,
        91,
        lambda _: 0.99,
    )
    production_reports(generator)
    transfer(np.random.default_rng(2))
    ten_inspectors(np.random.default_rng(10))
    two_alloys(np.random.default_rng(17))
