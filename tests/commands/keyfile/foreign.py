"""Writes the same values in formats that dialsort does not read, into the current folder."""

import bz2
import lzma
import sqlite3
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

gray = Image.fromarray(np.array([[200, 3], [77, 9]], "u1"))
gray.save("k.bmp")
gray.save("k.gif")
gray.save("k.webp", lossless=True)
gray.convert("RGB").save("k.ppm")
Image.fromarray(np.array([[True, False]])).save("k.pbm")
# JPEG keeps only a flat picture exactly.
Image.new("L", (2, 1), 77).save("k.jpg", quality=100)

pages = np.array([[[300, -5]], [[70000, 1]]], "i4")
tifffile.imwrite("k.tif", pages, photometric="minisblack")
tifffile.imwrite("wide.tif", np.array([[4_000_000_000, 1]], "u4"))

# Read as decimal, these would be other keys.
Path("k.hex.bz2").write_bytes(bz2.compress(b"10\n25\n"))
Path("k.hex.xz").write_bytes(lzma.compress(b"10\n25\n"))

with sqlite3.connect("k.db") as database:
    database.executescript("create table NAME(level); insert into NAME values (70000), (-5);")
