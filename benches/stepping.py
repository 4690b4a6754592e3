"""Times hourly weather and single steps on a DEM, beside release 0.1.0 and openAMUNDSEN.

Needs `cargo build --release -p sunslope-cli -p sunslope-benches`, and `pip install openamundsen rasterio`.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import rasterio
from measure import MONTHLY_RASTERS, SUNSLOPE, print_setting, print_table, read, run, sunslope
from numpy.typing import NDArray
from openamundsen.modules.radiation import shadows
from rasterio.warp import transform

FIRST_HOUR = np.datetime64("2025-10-01T00:00")


def suns(hours: int, latitude: float, longitude: float) -> NDArray[np.float64]:
    """The sun in the middle of each hour, well enough for a benchmark: east, south and up, as openAMUNDSEN has it."""
    middles = np.arange(hours) + 0.5
    declination = np.radians(-23.44 * np.cos(2 * np.pi * (284 + middles / 24) / 365))
    angle, place = np.radians(15 * (middles - 12) + longitude), np.radians(latitude)
    along = np.cos(declination) * np.cos(angle)
    south = np.sin(place) * along - np.cos(place) * np.sin(declination)
    up = np.cos(place) * along + np.sin(place) * np.sin(declination)
    return np.column_stack([-np.cos(declination) * np.sin(angle), south, up])


def write_weather(path: Path, sun: NDArray[np.float64]) -> Path:
    """Broken cloud, so that every sunlit hour has a beam."""
    ghi = 1367 * sun[:, 2].clip(0) * np.random.default_rng(1).uniform(0.4, 0.75, len(sun))
    starts = FIRST_HOUR + np.arange(len(sun)) * np.timedelta64(60, "m")
    path.write_text("time_utc,ghi\n" + "".join(f"{at}Z,{watts:.1f}\n" for at, watts in zip(starts, ghi, strict=True)))
    return path


def shadow_seconds(dem: Path, cell: float, sunlit: NDArray[np.float64]) -> float:
    """openAMUNDSEN's routine alone, in memory and once it is compiled."""
    metres = read(dem).astype(np.float64)
    shadows(metres, cell, sunlit[0])
    start = time.perf_counter()
    for sun in sunlit:
        shadows(metres, cell, sun)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dem", type=Path, help="a DEM in metres, in a projected system")
    parser.add_argument("released", type=Path, help="the `sunslope` command of release 0.1.0")
    given = parser.parse_args()
    with rasterio.open(given.dem) as raster:
        (x, y), cell = raster.xy(raster.height // 2, raster.width // 2), raster.res[0]
        (longitude,), (latitude,), *_ = transform(raster.crs, "EPSG:4326", [x], [y])
    print_setting(given.dem)

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = [given.released, "area", given.dem, "--monthly", *MONTHLY_RASTERS, "--out"]
        maps = statistics.median(run([*command, folder / f"maps-{index}"]).seconds for index in range(5))
        steps = subprocess.run([SUNSLOPE.with_name("steps"), given.dem], capture_output=True, text=True, check=True)
        timed = [line.split("\t") for line in steps.stdout.splitlines()]
        rows = [[step, f"{1000 * float(seconds):.1f}", f"1/{maps / float(seconds):.0f}"] for step, seconds in timed]
        print_table(["step", "ms", f"of 0.1.0's 48 maps ({maps:.2f} s)"], rows)

        rows = []
        for days, repeats in [(39, 3), (182, 1), (365, 1)]:
            sun = suns(24 * days, latitude, longitude)
            weather, sunlit = write_weather(folder / f"{days}.csv", sun), sun[sun[:, 2] > 0]
            flags = ["--station", f"{x},{y}", "--by", "month", "--compress", "none"]
            cost = sunslope("landscape", given.dem, weather, *flags, repeats=repeats)
            lead = f"{shadow_seconds(given.dem, cell, sunlit) / cost.seconds:.1f}" if days == 39 else ""
            rows.append([str(days), str(len(sunlit)), f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}", lead])
        print_table(["days of hours, by month", "sunlit hours", "seconds", "MB", "times faster than `shadows`"], rows)


if __name__ == "__main__":
    main()
