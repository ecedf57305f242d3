# mypy: disable-error-code="import-untyped, misc"
"""Builds a RISC-V SoC with a camera and the core, runs it, and checks what its firmware prints.

usage: soc.py BUILD_FOLDER [PICTURE]
"""

import logging
import subprocess
import sys
from pathlib import Path

import numpy as np
from dialsort_video import add_dialsort_video
from litex.build.generic_platform import Pins, Subsignal
from litex.build.io import CRG
from litex.build.sim import SimPlatform
from litex.build.sim.config import SimConfig
from litex.build.sim.platform import SimFinish
from litex.gen import LiteXModule
from litex.soc.integration.common import get_mem_data
from litex.soc.integration.soc_core import SoCCore
from litex.soc.interconnect import stream
from migen import If, Memory, Signal
from numpy.typing import NDArray
from PIL import Image

Picture = NDArray[np.uint8]

CLOCK_HZ = 1_000_000
# Idle cycles after each picture. The datasheet's spacing is less, even for a picture of one pixel.
BLANKING = 300
SECONDS = 1200


def scene() -> Picture:
    """Gradients, rings and flat patches, so that a histogram has both spikes and slopes."""
    y, x = np.mgrid[:150, :200]
    rings = 127 + 127 * np.sin(np.hypot(x - 120, y - 60) / 6)
    patches = (x // 50 + y // 50) % 3 * 127
    return np.stack([x * y // 117, rings, patches], axis=2).astype(np.uint8)


class Camera(LiteXModule):
    """Plays a picture again and again, a pixel a clock. It takes no notice of `ready`."""

    def __init__(self, picture: Picture) -> None:
        height, width, _ = picture.shape
        self.source = source = stream.Endpoint([("data", 24)])
        pixels = (picture.astype(np.uint32) << np.array([16, 8, 0], np.uint32)).sum(axis=2)
        memory = Memory(24, max(2, pixels.size), init=pixels.flatten().tolist())
        port = memory.get_port()
        self.specials += memory, port

        cycles = width * height + BLANKING
        at, column = Signal(max=cycles), Signal(max=width + 1)
        self.comb += [port.adr.eq(at), source.data.eq(port.dat_r)]
        self.sync += [
            source.valid.eq(at < width * height),
            source.first.eq(at == 0),
            source.last.eq(column == width - 1),
            If(at == cycles - 1, at.eq(0)).Else(at.eq(at + 1)),
            If((at == cycles - 1) | (column == width - 1), column.eq(0)).Else(
                column.eq(column + 1)
            ),
        ]


def make_soc(core: Path, picture: Picture) -> SoCCore:
    serial = [
        Subsignal(f"{way}_{name}", Pins(bits))
        for way in ("source", "sink")
        for name, bits in (("valid", 1), ("ready", 1), ("data", 8))
    ]
    platform = SimPlatform("SIM", [("sys_clk", 0, Pins(1)), ("serial", 0, *serial)])
    soc = SoCCore(
        platform,
        CLOCK_HZ,
        cpu_type="vexriscv",
        uart_name="sim",
        integrated_rom_size=0x2000,
        with_timer=False,
    )
    soc.crg = CRG(platform.request("sys_clk"))
    soc.sim_finish = SimFinish()
    soc.camera = Camera(picture)
    histogram = add_dialsort_video(soc, core, "histogram")
    soc.comb += soc.camera.source.connect(histogram.sink)
    soc.finalize()
    return soc


def compile_firmware(soc: SoCCore, build: Path, defines: dict[str, object]) -> Path:
    regions = soc.bus.regions
    defines["HISTOGRAM_BASE"] = hex(regions["histogram"].origin)
    defines["STACK_TOP"] = hex(regions["sram"].origin + regions["sram"].size)
    for name, region in soc.csr.regions.items():
        for index, register in enumerate(region.obj):
            defines[f"{name}_{register.name}".upper()] = hex(region.origin + 4 * index)
    lines = [f"#define {name} {value}\n" for name, value in defines.items()]
    (build / "addresses.h").write_text("".join(lines))

    elf, image = build / "firmware.elf", build / "firmware.bin"
    flags = "-march=rv32im -mabi=ilp32 -std=c99 -O2 -Wall -Wextra -Werror -ffreestanding -nostdlib"
    places = f"-Wl,--section-start=.init={regions['rom'].origin:x},-Ttext=20"
    includes = [f"-I{build}", f"-I{build / 'core' / 'driver'}"]
    source = Path(__file__).with_name("firmware.c")
    compiler = ["riscv64-unknown-elf-gcc", *flags.split(), places, *includes]
    subprocess.run([*compiler, "-o", elf, source], check=True)
    subprocess.run(["riscv64-unknown-elf-objcopy", "-O", "binary", elf, image], check=True)
    return image


def simulate(soc: SoCCore, folder: Path) -> list[str]:
    """The lines that the firmware prints."""
    config = SimConfig()
    config.add_clocker("sys_clk", freq_hz=CLOCK_HZ)
    config.add_module("serial2console", "serial")
    soc.build(build_dir=str(folder), build_name="sim", sim_config=config, run=False, opt_level="O1")
    with (folder / "build.log").open("w") as log:
        subprocess.run(["sh", "build_sim.sh"], cwd=folder, stdout=log, stderr=log, check=True)
    # The console waits on its input, which must be a pipe or a terminal.
    ran = subprocess.run(
        ["obj_dir/Vsim"], cwd=folder, input="", capture_output=True, text=True, timeout=SECONDS
    )
    return ran.stdout.splitlines()


def main(build_folder: str, picture_file: str | None = None) -> None:
    logging.disable(logging.INFO)
    build = Path(build_folder).resolve()
    picture = np.asarray(Image.open(picture_file).convert("RGB")) if picture_file else scene()
    height, width, _ = picture.shape
    x, y, across, down = width // 5, height // 3, (width + 1) // 2, (height + 1) // 2

    soc = make_soc(build / "core", picture)
    defines: dict[str, object] = {"HEIGHT": height, "WINDOW": f"{x}, {y}, {across}, {down}"}
    firmware = compile_firmware(soc, build, defines)
    soc.init_rom("rom", get_mem_data(str(firmware), endianness="little"))
    lines = simulate(soc, build / "soc")

    rows = [line.split()[1:] for line in lines if line.startswith("result ")]
    results = [[int(word, 16) for word in row] for row in rows]
    if "done" not in lines or len(results) != 6:
        sys.exit("FAIL: the firmware did not finish:\n" + "\n".join(lines[-3:]))
    parts = {"the picture": picture, "the window": picture[y : y + down, x : x + across]}
    for name, part in parts.items():
        for index, colour in enumerate(("red", "green", "blue")):
            frame, keys, flags, *bins = results.pop(0)
            expected = np.bincount(part[:, :, index].flatten(), minlength=256)
            if (keys, flags, bins) != (expected.sum(), 0, expected.tolist()):
                sys.exit(f"FAIL: the {colour} of {name} is not NumPy's")
            print(f"frame {frame}: the {colour} of {name}, {keys} pixels")
    print(f"PASS: a RISC-V read six histograms of {width} x {height}, and each equals NumPy's")


if __name__ == "__main__":
    main(*sys.argv[1:])
