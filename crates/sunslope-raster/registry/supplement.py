"""Writes what proj-core's copy of the EPSG dataset lacks, from the `proj.db` that comes with PROJ.

cargo run -q -p sunslope-raster --example registered_codes | python supplement.py proj.db > supplement.tsv
"""

import math
import re
import sqlite3
import sys
from collections.abc import Iterator

Record = tuple[object, ...]

SEXAGESIMAL = 9110
GRAD = 9105
# The EPSG parameters that fill each field of `Parameters`, in its order.
PARAMETERS = [
    (8801, 8811, 8821),
    (8802, 8812, 8822, 8833),
    (8823, 8832),
    (8824,),
    (8805, 8815),
    (8813,),
    (8814,),
    (8806, 8816, 8826),
    (8807, 8817, 8827),
]
# Other formats give this name to the form whose axes run east and north.
RENAMED = {"Krovak": "Krovak with axes south and west"}
# A withdrawn system that puts a projection for spheres on an ellipsoid, which readers do in different ways.
LEFT_OUT = {3975}


class Dataset:
    """The EPSG's part of a `proj.db`."""

    def __init__(self, path: str) -> None:
        self.database = sqlite3.connect(path)
        self.database.row_factory = sqlite3.Row
        self.units = {int(unit["code"]): unit for unit in self.rows("unit_of_measure")}

    def rows(self, table: str) -> list[sqlite3.Row]:
        return self.database.execute(f"select * from {table} where auth_name = 'EPSG' order by code + 0").fetchall()

    def axis_unit(self, system: sqlite3.Row) -> int:
        query = "select uom_code from axis where coordinate_system_auth_name = 'EPSG' and coordinate_system_code = ?"
        return int(self.database.execute(query, (system["coordinate_system_code"],)).fetchone()[0])

    def plain(self, value: float, unit_code: int) -> float:
        """The value in degrees or metres. A unit with no factor is a way of writing degrees."""
        if unit_code == SEXAGESIMAL:
            degrees, rest = f"{abs(value):.12f}".split(".")
            return math.copysign(int(degrees) + int(rest[:2]) / 60 + float(f"{rest[2:4]}.{rest[4:]}") / 3600, value)
        unit = self.units[unit_code]
        if unit["type"] != "angle":
            return value * float(unit["conv_factor"])
        return value * (math.degrees(unit["conv_factor"]) if unit["conv_factor"] else 1)


def measures(dataset: Dataset) -> Iterator[Record]:
    for code, unit in dataset.units.items():
        if unit["type"] in ("length", "angle") and " per " not in unit["name"]:
            yield unit["type"], code, 1 if code == SEXAGESIMAL else dataset.plain(1, code)
    for row in dataset.rows("prime_meridian"):
        yield "meridian", row["code"], dataset.plain(row["longitude"], int(row["uom_code"])), row["name"]
    for row in dataset.rows("ellipsoid"):
        major, minor = row["semi_major_axis"], row["semi_minor_axis"]
        inverse_flattening = row["inv_flattening"] or (major / (major - minor) if major != minor else 0)
        yield "ellipsoid", row["code"], dataset.plain(major, int(row["uom_code"])), inverse_flattening


def bases(dataset: Dataset, known: set[str]) -> Iterator[Record]:
    for row in dataset.rows("geodetic_datum"):
        if f"datum {row['code']}" not in known or int(row["prime_meridian_code"]) != 8901:
            name = re.sub(r"\W+", "_", row["name"]).strip("_")
            yield "datum", row["code"], row["ellipsoid_code"], row["prime_meridian_code"], name
    for row in dataset.rows("geodetic_crs"):
        unit = dataset.axis_unit(row)
        if row["type"].startswith("geographic") and (f"system {row['code']}" not in known or unit == GRAD):
            yield "geographic", row["code"], row["datum_code"], unit, row["name"]


def projections(dataset: Dataset, known: set[str]) -> Iterator[Record]:
    systems = dataset.rows("projected_crs")
    users = {row["conversion_code"]: row["code"] for row in reversed(systems) if f"system {row['code']}" in known}
    for row in dataset.rows("conversion"):
        given = {
            int(row[f"param{k}_code"]): (row[f"param{k}_value"], int(row[f"param{k}_uom_code"]))
            for k in range(1, 8)
            if row[f"param{k}_code"] and row[f"param{k}_uom_code"]
        }
        found = [next((given[code] for code in codes if code in given), None) for codes in PARAMETERS]
        if found[0] and found[0][1] == GRAD:
            yield "origin_in_grads", row["code"], found[0][0]
        if row["code"] in users:
            yield "as_in", row["code"], users[row["code"]]
        elif any(found):
            values = [dataset.plain(*value) if value else "" for value in found]
            yield "projection", row["code"], RENAMED.get(row["method_name"], row["method_name"]), *values
    for row in systems:
        if f"system {row['code']}" not in known and int(row["code"]) not in LEFT_OUT:
            parts = row["geodetic_crs_code"], row["conversion_code"], dataset.axis_unit(row)
            yield "projected", row["code"], *parts, row["name"]


def heights(dataset: Dataset, known: set[str]) -> Iterator[Record]:
    for row in dataset.rows("vertical_crs"):
        if f"vertical {row['code']}" not in known:
            yield "vertical", row["code"], dataset.axis_unit(row)
    for row in dataset.rows("compound_crs"):
        if f"system {row['code']}" not in known:
            yield "compound", row["code"], row["horiz_crs_code"], row["vertical_crs_code"]


def main() -> None:
    dataset, known = Dataset(sys.argv[1]), set(sys.stdin.read().splitlines())
    version = dataset.database.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()[0]
    print(f"# From the EPSG Geodetic Parameter Dataset {version}, which IOGP owns. Written by supplement.py.")
    for record in [*measures(dataset), *bases(dataset, known), *projections(dataset, known), *heights(dataset, known)]:
        print(*(f"{field:.13g}" if isinstance(field, float) else field for field in record), sep="\t")


if __name__ == "__main__":
    main()
