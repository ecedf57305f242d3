"""A core with --axi-lite, whose own Python driver runs over cocotbext-axi's master."""

import random
import sys
from collections import Counter

import cocotb
from cocotb.clock import Clock
from cocotb.task import bridge, resume
from cocotb.triggers import ClockCycles, gather
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiStreamBus, AxiStreamFrame, AxiStreamSource
from design import DESIGN, LANES, stalls

sys.path.append("../driver")
import dialsort_driver as driver  # noqa: E402

FIELDS = DESIGN["fields"]
SLOT_BYTES = FIELDS[0]["slot_bits"] // 8
FRAMED = DESIGN["framing"] != "none"
TIMEOUT = {"timeout_time": 2, "timeout_unit": "ms"}


class Bus:
    """For the driver, which runs in a thread of its own."""

    def __init__(self, master):
        self.read, self.write = resume(master.read_dword), resume(master.write_dword)


async def connect(dut):
    Clock(dut.aclk, 4, "ns").start()
    dut.aresetn.value = 0
    for valid in ["s_axis_t", "s_axi_control_aw", "s_axi_control_w", "s_axi_control_ar"]:
        getattr(dut, f"{valid}valid").value = 0
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1
    timing = (dut.aclk, dut.aresetn, False)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), *timing)
    master = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axi_control"), *timing)
    writes, reads = master.write_if, master.read_if
    for channel in [writes.aw_channel, writes.w_channel, writes.b_channel]:
        channel.set_pause_generator(stalls())
    for channel in [reads.ar_channel, reads.r_channel]:
        channel.set_pause_generator(stalls())
    return source, master, driver.Core(Bus(master))


def random_slots(beats):
    return [random.getrandbits(8 * SLOT_BYTES) for _ in range(beats * LANES)]


def histograms(slots):
    counts = [Counter(slot >> f["lsb"] & (1 << f["bits"]) - 1 for slot in slots) for f in FIELDS]
    return [[own[key] for key in range(driver.WORDS)] for own in counts]


def send(source, slots, starts=False):
    data = b"".join(slot.to_bytes(SLOT_BYTES, "little") for slot in slots)
    marks = [int(starts)] * LANES * SLOT_BYTES + [0]
    source.send_nowait(AxiStreamFrame(data, tuser=marks))


def read_all(core):
    return [core.read_bins(field) for field in range(len(FIELDS))]


@cocotb.test(skip=not FRAMED, **TIMEOUT)
async def each_hold_gives_the_window_of_one_picture(dut):
    source, _, core = await connect(dut)
    await bridge(core.set_lines)(4)
    await bridge(core.set_window)(1, 1, 9 * LANES - 2, 2)
    await bridge(core.enable_interrupt)()
    pictures = [[random_slots(9) for _ in range(4)] for _ in range(60)]
    for picture in pictures:
        for number, line in enumerate(picture):
            send(source, line, starts=number == 0)

    def take():
        core.wait(seconds=60)
        with core.holding() as result:
            return result, read_all(core)

    taken, frame = 0, 0
    while frame < len(pictures):
        result, bins = await bridge(take)()
        assert result.frame > frame
        taken, frame = taken + 1, result.frame
        window = [slot for line in pictures[frame - 1][1:3] for slot in line[1:-1]]
        assert bins == histograms(window)
        assert (result.keys, result.flags) == ([len(window)] * len(FIELDS), [0] * len(FIELDS))
    assert taken > 2 and result.skipped == len(pictures) - taken > 0
    assert dut.interrupt.value == 0


@cocotb.test(skip=FRAMED, **TIMEOUT)
async def no_event_is_lost_whatever_is_read(dut):
    source, _, core = await connect(dut)
    for _ in range(2):
        await bridge(core.clear)()
        await bridge(core.start)()
        slots = random_slots(2500)
        send(source, slots)
        before, readings = histograms([]), 0
        while not source.idle():
            now = await bridge(read_all)(core)
            assert all(a <= b for a, b in zip(sum(before, []), sum(now, []), strict=True))
            before, readings = now, readings + 1
        await bridge(core.stop)()
        assert readings > 1 and await bridge(core.cycles)() > 2500
        assert await bridge(read_all)(core) == histograms(slots)
        assert await bridge(core.flags)(1) == 0


@cocotb.test(**TIMEOUT)
async def reads_and_writes_at_once_to_any_address_are_all_answered(dut):
    source, master, _ = await connect(dut)
    if not FRAMED:
        send(source, random_slots(3000))
        await master.write_dword(driver.REG_RUN, 1)

    def address():
        return random.choice([random.randrange(0x60), random.randrange(driver.SPAN - 8)])

    accesses = [master.read(address(), random.randint(1, 8)) for _ in range(150)]
    accesses += [
        master.write(address(), random.randbytes(random.randint(1, 8))) for _ in range(150)
    ]
    assert all(answer.resp == 0 for answer in await gather(*accesses))
