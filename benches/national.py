"""The time and peak memory of importing a generated CCD file of national size. `make bench` runs it."""

import json
import os
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

SCHOOLS, IN_A_DISTRICT = 100_000, 16
HEADER = (
    "SCHOOL_YEAR,FIPST,STATENAME,ST,SCH_NAME,STATE_AGENCY_NO,UNION,ST_LEAID,LEAID,ST_SCHID,NCESSCH,SCHID,"
    "GRADE,RACE_ETHNICITY,SEX,STUDENT_COUNT,TOTAL_INDICATOR,DMS_FLAG\n"
)
RACES = [
    "American Indian or Alaska Native",
    "Asian",
    "Black or African American",
    "Hispanic/Latino",
    "Native Hawaiian or Other Pacific Islander",
    "Two or more races",
    "White",
]
CELL, NONE = "Category Set A - By Race/Ethnicity; Sex; Grade", "No Category Codes"


def district(school: int) -> str:
    number = school // IN_A_DISTRICT
    return f"{1 + number % 50:02}{number:05}"


def endings(grades: list[str], lean: int) -> list[str]:
    """A school's rows from the grade on: cells, subtotals and totals."""
    count = {race: (3 * place + lean) % 11 for place, race in enumerate(RACES)}
    rows, in_a_grade = [], 2 * sum(count.values())
    for grade in grades:
        rows += [f"{grade},{race},{sex},{count[race]},{CELL}" for race in RACES for sex in ("Female", "Male")]
        rows += [
            f"{grade},Not Specified,Not Specified,,{CELL}",
            f"{grade},{NONE},{NONE},{in_a_grade},Subtotal 4 - By Grade",
        ]
    derived = "Derived - Subtotal by Race/Ethnicity and Sex minus Adult Education Count"
    rows += [
        f"{NONE},{race},{sex},{len(grades) * count[race]},{derived}"
        for race in RACES
        for sex in ("Female", "Male")
    ]
    return [
        f"{row},Reported\n"
        for row in [*rows, f"{NONE},{NONE},{NONE},{len(grades) * in_a_grade},Education Unit Total"]
    ]


def write_enrollment(path: Path) -> str:
    lower = ["Pre-Kindergarten", "Kindergarten", *(f"Grade {grade}" for grade in range(1, 6))]
    kinds = [
        endings(lower if lean % 2 == 0 else [f"Grade {grade}" for grade in range(6, 13)], lean)
        for lean in range(10)
    ]
    rows = size = 0
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("ccd.csv", "w", force_zip64=True) as file,
    ):
        file.write(HEADER.encode())
        for school in range(SCHOOLS):
            lea, own = district(school), kinds[school % 10]
            start = f"2021-2022,{lea[:2]},STATE,ST,Peña School {school},01,,ST-{lea},{lea},ST-{lea}-{school},{lea}{school % 90000:05},{school},"
            rows, size = (
                rows + len(own),
                size + file.write("".join(start + row for row in own).encode("cp1252")),
            )
    return f"{rows:,} rows, {size / 1e9:.1f} GB unzipped"


def write_zones(path: Path) -> None:
    """A square for each elementary school, which is every second one."""
    with path.open("w") as file:
        file.write('{"type":"FeatureCollection","features":[')
        for school in range(0, SCHOOLS, 2):
            x, y = divmod(school // 2, 200)
            ring = [
                [-100 + (x + dx) / 50, 35 + (y + dy) / 50]
                for dx, dy in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
            ]
            properties = {"ncessch": f"{district(school)}{school % 90000:05}", "leaid": district(school)}
            feature = {
                "type": "Feature",
                "properties": properties,
                "geometry": {"type": "Polygon", "coordinates": [ring]},
            }
            file.write(("," if school else "") + json.dumps(feature))
        file.write("]}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        print(f"A CCD file of {SCHOOLS:,} schools: {write_enrollment(work / 'ccd.zip')}")
        write_zones(work / "zones.geojson")
        files = [
            "--zones",
            f"{work}/zones.geojson",
            "--enrollment",
            f"{work}/ccd.zip",
            "--out",
            f"{work}/out",
        ]
        for scope in (["--district", district(160)], ["--state", "CA"], []):
            start = time.perf_counter()
            with (work / "report.json").open("w") as report:
                command = subprocess.Popen(
                    ["target/release/mergers", "import", "--json", "--headroom=5", *files, *scope],
                    stdout=report,
                )
            _, status, usage = os.wait4(command.pid, 0)
            assert status == 0
            schools = json.loads((work / "report.json").read_text())["imported"]["schools"]
            print(
                f"{' '.join(scope) or 'all':<20}{schools:>7,} schools in {time.perf_counter() - start:.0f} s and {usage.ru_maxrss * 1024 / 1e6:.0f} MB"
            )


if __name__ == "__main__":
    main()
