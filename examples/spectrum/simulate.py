"""Runs spectrum.py against the RTL.   usage: simulate.py DETECTOR_LIBRARY PICTURE"""

import ctypes
import sys
from itertools import pairwise
from pathlib import Path

from analyser_driver import WORDS, Core  # type: ignore[import-not-found]
from spectrum import watch


class Detector:
    """The bus of the simulated core, and the detector in front of it."""

    def __init__(self, library: Path) -> None:
        self.model = ctypes.CDLL(str(library.resolve()))
        self.model.bus_read.restype = self.model.true_count.restype = ctypes.c_uint32

    def read(self, offset: int) -> int:
        return int(self.model.bus_read(offset))

    def write(self, offset: int, value: int) -> None:
        self.model.bus_write(offset, value)


def main(library: str, picture: str) -> None:
    detector = Detector(Path(library))
    core = Core(detector)
    core.clear()
    core.start()
    detector.model.set_shutter(1)
    readings = watch(core, 2_000_000, 4, Path(picture))
    detector.model.set_shutter(0)
    core.stop()

    counts = core.read_bins()
    truth = [detector.model.true_count(channel) for channel in range(WORDS)]
    if counts != truth:
        sys.exit(f"FAIL: the core has {sum(counts)} events, and the detector sent {sum(truth)}")
    if not all((old <= new).all() and old.sum() < new.sum() for old, new in pairwise(readings)):
        sys.exit("FAIL: the spectrum did not build up")
    print(f"PASS: every one of {sum(truth)} events is in its channel")


if __name__ == "__main__":
    main(*sys.argv[1:])
