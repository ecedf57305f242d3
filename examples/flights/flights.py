"""The two ends of the example.

flights.py column PACKAGE KEYS   saves each flight's scheduled departure, in seconds since 1970
flights.py check KEYS SORTED     compares the kernel's keys and row numbers with NumPy's
"""

import csv
import io
import sys
import tarfile
import zipfile
from datetime import datetime

import numpy as np


def column(package: str, keys: str) -> None:
    with tarfile.open(package) as archive:
        member = next(own for own in archive if own.name.endswith("/flights.csv.zip"))
        zipped = archive.extractfile(member)
        assert zipped
        text = zipfile.ZipFile(zipped).read("flights.csv").decode()
    seconds = [
        int(datetime.fromisoformat(row["time_hour"]).timestamp()) + 60 * int(row["minute"])
        for row in csv.DictReader(io.StringIO(text))
    ]
    np.save(keys, np.array(seconds, dtype=np.uint32))


def check(keys: str, result: str) -> None:
    departures = np.load(keys)
    rows = np.argsort(departures, kind="stable")
    if not np.array_equal(np.load(result), np.column_stack([departures[rows], rows])):
        sys.exit("FAIL: the kernel's order is not NumPy's")
    ties = len(rows) - len(np.unique(departures))
    print(f"PASS: {len(rows)} row numbers equal NumPy's stable argsort; {ties} rows repeat a key")


if __name__ == "__main__":
    {"column": column, "check": check}[sys.argv[1]](*sys.argv[2:])
