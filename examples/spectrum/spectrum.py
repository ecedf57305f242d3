"""Plots a spectrum again and again while it builds up.

On a board:   python spectrum.py /dev/uio0 spectrum.png SECONDS
"""

import sys
from pathlib import Path

import numpy as np
from analyser_driver import FULL, WORDS, Core, Mapped  # type: ignore[import-not-found]
from numpy.typing import NDArray
from PIL import Image, ImageDraw

CLOCK_HZ = 125_000_000
WIDTH, HEIGHT = 512, 256

Spectrum = NDArray[np.int64]


def plot(readings: list[Spectrum], path: Path) -> None:
    """Draws each reading to the scale of the newest, which is the darkest."""
    picture = Image.new("L", (WIDTH, HEIGHT), 255)
    pen = ImageDraw.Draw(picture)
    curves = [reading.reshape(WIDTH, WORDS // WIDTH).sum(axis=1) for reading in readings]
    top = max(1, int(curves[-1].max()))
    for age, curve in zip(range(len(curves) - 1, -1, -1), curves, strict=True):
        heights = HEIGHT - 1 - curve * (HEIGHT - 8) // top
        pen.line(list(enumerate(heights.tolist())), fill=200 * age // len(curves))
    picture.save(path)


def watch(core: Core, cycles: int, plots: int, path: Path) -> list[Spectrum]:
    """Reads and plots the spectrum `plots` times in the next `cycles`, while it counts on."""
    readings: list[Spectrum] = []
    for number in range(1, plots + 1):
        while core.cycles() < cycles * number // plots:
            pass
        readings.append(np.array(core.read_bins(), dtype=np.int64))
        plot(readings, path)
        print(f"{1e3 * core.cycles() / CLOCK_HZ:8.1f} ms: {readings[-1].sum():9} events")
        if core.flags() & FULL:
            print("warning: a channel is full")
    return readings


def main(device: str, path: str, seconds: str) -> None:
    core = Core(Mapped(device))
    core.clear()
    core.start()
    watch(core, int(float(seconds) * CLOCK_HZ), 8, Path(path))
    core.stop()


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
