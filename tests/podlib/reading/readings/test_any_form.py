"""Each seed writes a table in a random combination of forms, which must read back as the same values."""

import io
import json
import os
import random
import zipfile
from functools import lru_cache

import pytest

from podlib.reading import InputError
from tests.support.data import read
from tests.support.written_tables import WrittenTable

# More seeds, for a longer search: FILE_SEEDS=20000
SEEDS = int(os.environ.get("FILE_SEEDS", 400))
SEEDS_A_TEST = 100
DAMAGED_COPIES = 6
STRAY_BYTES = [b"", b",", b";", b'"', b"\n", b"<", b"-", b"e", b"(", b"  ", b"99999999"]

# To write a workbook takes longer than to read it, so both tests use the same files.
written_table = lru_cache(maxsize=1000)(WrittenTable)


@pytest.mark.parametrize("first", range(0, SEEDS, SEEDS_A_TEST))
def test_any_form_reads_back_the_same(first):
    for seed in range(first, first + SEEDS_A_TEST):
        written = written_table(seed)
        try:
            table = read(written.data)
        except InputError as error:
            pytest.fail(f"Seed {seed}: {error}")

        assert len(table.sites) == len(written.sizes), seed
        assert len(table.inspections) == len(written.inspections), seed
        assert table.size_unit == "mm", seed
        assert table.inspections[0].date == written.date, seed
        for inspection, expected in zip(table.inspections, written.inspections, strict=True):
            sizes = [table.sites[reading.site].size or 0 for reading in inspection.readings]
            readings = [(reading.outcome, reading.signal) for reading in inspection.readings]
            assert sizes == written.sizes, seed
            assert readings == expected, seed


def damaged(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.8:
        return with_a_damaged_part(data, chance)
    content = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(content) + 1)
        stray = chance.choice([*STRAY_BYTES, chance.randbytes(2)])
        lost = chance.choice([0, 1, len(stray), 30])
        content[start : start + lost] = stray
    return bytes(content)


def with_a_damaged_part(data, chance):
    """Damage inside the archive is not noticed by its checksums."""
    source = zipfile.ZipFile(io.BytesIO(data))
    with_cells = [
        name for name in source.namelist() if "sheet" in name or "content" in name or "shared" in name
    ]
    chosen = chance.choice(with_cells)
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            part = source.read(name)
            if name == chosen:
                part = damaged(part, chance)
            archive.writestr(name, part)
    return target.getvalue()


@pytest.mark.parametrize("first", range(0, SEEDS // 2, SEEDS_A_TEST))
def test_damaged_files_end_only_in_tables_or_refusals(first):
    endings = set()
    for seed in range(first, first + SEEDS_A_TEST):
        chance = random.Random(seed)
        for _ in range(DAMAGED_COPIES):
            try:
                table = read(damaged(written_table(seed).data, chance))
            except InputError:
                endings.add("refusal")
                continue
            # This raises if the table holds NaN or broken text, which the database could not store.
            json.dumps(table.to_json(), ensure_ascii=False, allow_nan=False).encode()
            endings.add("table")
    assert endings == {"table", "refusal"}
