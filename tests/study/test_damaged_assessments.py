"""However an assessment's file is damaged, it is refused in words, or the rest is read rightly."""

import contextlib
import gzip
import random
import re
import shutil

import pytest

from benchmarks.assessments import listed
from yearclass.commands.from_assessment import write_from
from yearclass.errors import InputError
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.formats.packing import unpack
from yearclass.io.tables.table import ReadOptions


def damaged(data, rng):
    lines = data.split(b"\n")
    at = rng.choice([rng.randrange(len(lines)), rng.randrange(min(len(lines), 40))])
    words = lines[at].replace(b",", b" ,").split() or [b""]
    words[rng.randrange(len(words))] = rng.choice([b"", b"x", b"-1", b"0", b"0.5", b"9" * 12])
    middles = [[], [lines[at]] * 2, [b" ".join(words)], None]
    middle = rng.choice(middles)
    return b"\n".join(lines[:at] + ([] if middle is None else middle + lines[at + 1 :]))


def values_in(assessment):
    """By part, year, and age or quantity."""
    found = {
        (part, year, age): reading.value
        for part, table in (assessment.tables | assessment.fleets).items()
        for age, series in table.by_age.items()
        for year, reading in series.readings.items()
    }
    if assessment.results:
        results = assessment.results.by_year.stack().dropna()
        found |= {("results", year, name): value for (year, name), value in results.items()}
    return found


def misread_years(assessment, right):
    """The years that hold another value than the whole file gave them."""
    found = values_in(assessment)
    return {key[1] for key in found.keys() & right.keys() if found[key] != right[key]}


@pytest.mark.parametrize("name", ["asap_gbyt", "rdat_gom_cod", "tafcsv_cod", "ss_hake", "wide_bw"])
def test_a_damaged_assessment(tmp_path, mirror, name):
    row, rng = listed().loc[name], random.Random(1)
    named = tmp_path / "from" / row.files.split(" | ")[0]
    own = shutil.copytree(mirror.parent / "assessments" / row.folder, tmp_path / "from")
    files = [named] if named.is_file() else sorted(p for p in own.rglob("*") if p.is_file())
    right = values_in(read_assessment(named))
    for attempt in range(12):
        whole = (path := rng.choice(files)).read_bytes()
        path.chmod(0o644)
        path.write_bytes(
            damaged(gzip.decompress(whole) if whole[:2] == b"\x1f\x8b" else whole, rng)
        )
        with contextlib.suppress(InputError):
            write_from(tmp_path / str(attempt), named, None)
            # One line was damaged, and no reader can know that a changed number is wrong.
            assert len(misread_years(read_assessment(named), right)) <= 1, (attempt, path.name)
        path.write_bytes(whole)
    assert write_from(tmp_path / "whole", named, None)[0].startswith("Found")


@pytest.mark.parametrize("file", ["ple4.RData", "ple4.indices.RData"])
def test_a_damaged_r_object(tmp_path, mirror, file):
    rng, folder = random.Random(1), mirror.parent / "assessments" / listed().folder["flr_ple4"]
    for name in ("ple4.RData", "ple4.indices.RData"):
        shutil.copyfile(folder / name, tmp_path / name)
    whole = unpack(ReadOptions(str(folder / file)))[1]
    # Names and sizes stand among the letters, and damage there changes the object's shape.
    places = [word.start() for word in re.finditer(rb"[a-z.]{5,}", whole)]
    refused, right = 0, values_in(read_assessment(tmp_path / "ple4.RData"))
    for _ in range(25):
        at = rng.choice(places) + rng.randrange(-8, 4)
        rest = rng.choice([whole[at + 1 :]] * 4 + [b""])
        (tmp_path / file).write_bytes(whole[:at] + bytes([rng.randrange(256)]) + rest)
        try:
            found = read_assessment(tmp_path / "ple4.RData")
            assert len(misread_years(found, right)) <= 1, at
            refused += bool(found.faults)
        except InputError:
            refused += 1
    assert refused


def test_an_extra_value_of_an_asap_input_never_shifts_the_rest(tmp_path, mirror):
    folder = mirror.parent / "assessments" / listed().folder["asap_gbyt"]
    path = next(p for p in sorted(folder.rglob("*")) if p.suffix.lower() == ".dat")
    lines, copy = path.read_text(encoding="latin-1").split("\n"), tmp_path / "run.dat"
    copy.write_text("\n".join(lines), encoding="latin-1")
    assert read_assessment(copy).fleets
    lines[30] += " 0.2"
    copy.write_text("\n".join(lines), encoding="latin-1")
    with pytest.raises(InputError, match="not laid out as ASAP 3"):
        read_assessment(copy)
