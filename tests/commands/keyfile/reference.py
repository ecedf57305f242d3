"""Writes key files into the current folder, and reads them back with other people's readers.

Prints JSON: for each file, its name, the flags that read it, and its values by index, with null
where there is none.
"""

import csv
import json
import struct
import subprocess
import wave
import zlib
from pathlib import Path

import numpy as np
from PIL import Image

rng = np.random.default_rng(1)
files = []


def found(name, flags, values):
    files.append([name, flags, [None if v is None or v != v else int(v) for v in values]])


def arrays():
    for shape in [(2, 3), (5, 1, 4, 3), (1, 7), (0, 3), (300, 250)]:
        for order in "CF":
            name = f"{order}{len(files)}.npy"
            np.save(name, np.asarray(rng.integers(-9, 9, shape, dtype="i2"), order=order))
            found(name, "", np.load(name).flat)
    gaps = rng.integers(0, 9, (6, 5)).astype("f4")
    gaps[gaps == 3] = np.nan
    np.save("gaps.npy", gaps.T)
    found("gaps.npy", "--float --skip-missing", np.load("gaps.npy").flat)
    np.save("mask.npy", gaps.T > 4)
    found("mask.npy", "", np.load("mask.npy").flat)
    rng.integers(0, 9, 50).astype(">u2").tofile("k.bin")
    found("k.bin", "--type u16 --big-endian", np.fromfile("k.bin", ">u2"))


def interlaced(pixels):
    """A PNG in Adam7 order, which Pillow reads but does not write."""

    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    passes = [pixels[::8, ::8]]
    for step in [8, 4, 2]:
        half = step // 2
        passes += [pixels[::step, half::step], pixels[half::step, ::half]]
    rows = b"".join(b"\0" + row.tobytes() for part in passes for row in part if row.size)
    header = struct.pack(">IIBBBBB", *pixels.shape[::-1], 8 * pixels.itemsize, 0, 0, 0, 1)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))


def pictures():
    names = ["k.png", "k.pgm"]
    for name in names:
        Image.fromarray(rng.integers(0, 9, (5, 7), dtype="u1")).save(name)
    for height, width in [(1, 1), (1, 9), (9, 1), (2, 3), (5, 4), (8, 8), (19, 13)]:
        for kind in ["u1", ">u2"]:
            names.append(f"adam{len(names)}.png")
            pixels = rng.integers(0, 20, (height, width)).astype(kind)
            Path(names[-1]).write_bytes(interlaced(pixels))
    for name in names:
        found(name, "", np.asarray(Image.open(name)).flat)


def sound():
    with wave.open("k.wav", "wb") as out:
        out.setparams((3, 2, 8000, 0, "NONE", ""))
        out.writeframes(rng.integers(-9, 9, 60, dtype="<i2").tobytes())
    with wave.open("k.wav") as back:
        found("k.wav", "--column 2", np.frombuffer(back.readframes(20), "<i2")[1::3])


def tables():
    Path("k.txt").write_text("# levels\n5\nNA\n1\n# again\n\n9\nNA\n5\n")
    found("k.txt", "--skip-missing", np.genfromtxt("k.txt"))
    Path("k.csv").write_text('note,level\n,\n"a\nb",5\nc,\n,\nd,9\ne,1\n')
    with open("k.csv", newline="") as table:
        levels = [row["level"] or None for row in csv.DictReader(table)]
    found("k.csv", "--column level --skip-missing", levels)


def memories():
    Path("k.mem").write_text("@1a 09 01 // two\n@3 05 xx 07\n@0 9 @10 1 5\n")
    Path("dump.v").write_text("""module dump; reg [7:0] m [0:31]; integer i;
        initial begin $readmemh("k.mem", m); for (i = 0; i < 32; i = i + 1) $display(m[i]); end
        endmodule""")
    subprocess.run(["iverilog", "-o", "dump", "dump.v"], check=True)
    lines = subprocess.check_output(["vvp", "dump"], text=True).splitlines()[-32:]
    found("k.mem", "--radix 16 --skip-missing", [None if "x" in v else v for v in lines])

    # The words cross a boundary of 64 KiB, and so need a record that moves the base.
    words, first = rng.integers(0, 999, 40, dtype="<u2"), 0xFFE2
    words.tofile("words.bin")
    to_hex = ["objcopy", "-I", "binary", "-O", "ihex", f"--change-addresses={first}"]
    subprocess.run([*to_hex, "words.bin", "k.hex"], check=True)
    found("k.hex", "", [None] * first + list(words.tobytes()))
    found("k.hex", "--type u16", [None] * (first // 2) + list(words))


for write in [arrays, pictures, sound, tables, memories]:
    write()
print(json.dumps(files))
