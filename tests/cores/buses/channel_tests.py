"""What a host may rely on from a kernel of several channels."""

import cocotb
from card import BEAT, FLAGS, KERNEL, MIDDLE, WINDOW, Host, Memory
from cocotb.triggers import RisingEdge
from design import DESIGN, KEYS, LANES, encode, random_keys, sort, stalls

test = cocotb.test(timeout_time=500, timeout_unit="us")

CHANNELS = range(DESIGN["channels"])
WRITERS = CHANNELS if DESIGN["output"] == "keys" else range(1)
BURST = KERNEL["burst_beats"] * LANES
# No two channels have the same addresses. Each source straddles 4 KB, and each destination 4 GB.
SOURCES = [WINDOW.start + 0x1000 - (c + 1) * BEAT for c in CHANNELS]
DESTINATIONS = [MIDDLE - (c + 1) * BEAT for c in CHANNELS]


def crawl():
    """One transfer in 16 cycles."""
    while True:
        yield from [True] * 15 + [False]


def slices(*counts, outside=0.0):
    """Keys for each channel. The last count stands for the rest."""
    return [random_keys(counts[min(c, len(counts) - 1)], outside) for c in CHANNELS]


class Card(Host):
    async def connect(self, dut):
        await super().connect(dut)
        self.memories = [Memory() for _ in CHANNELS]
        for channel, memory in enumerate(self.memories):
            memory.attach(dut, channel)
        self.arguments = {}
        return self

    async def start(self, parts, **changes):
        """Starts a run on `parts`, with `changes` to its arguments. Returns what memory holds."""
        arguments = {}
        for c, (memory, keys) in enumerate(zip(self.memories, parts, strict=True)):
            memory.ram.write(SOURCES[c], encode(keys))
            memory.handshakes = dict.fromkeys(memory.handshakes, 0)
            values = {"source": SOURCES[c], "destination": DESTINATIONS[c], "key_count": len(keys)}
            arguments |= {f"{name}{c or ''}": value for name, value in values.items()}
        for name, value in (arguments | changes).items():
            if self.arguments.get(name) != value:
                await self.set(name, value)
                assert await self.get(name) == value
                self.arguments[name] = value
        before = self.contents()
        await self.set("CTRL", FLAGS["ap_start"])
        return before

    def contents(self):
        return [memory.memory() for memory in self.memories]

    async def finish(self):
        return await self.results(self.memories)

    async def sorts(self, parts):
        """Each channel must write its own part of the one result, and no other byte."""
        result, dropped = sort([key for keys in parts for key in keys])
        expected, rest = await self.start(parts), result
        for c in WRITERS:
            size = len(encode(parts[c])) if DESIGN["output"] == "keys" else len(rest)
            own, rest, at = rest[:size], rest[size:], DESTINATIONS[c] - WINDOW.start
            expected[c][at : at + len(own)] = own
        assert await self.finish() == (0, len(result) // KERNEL["item_bytes"], dropped, 0)
        assert self.contents() == expected
        for memory, keys in zip(self.memories, parts, strict=True):
            assert memory.handshakes["r"] == -(-len(keys) // LANES)


@test
async def any_slices_and_dropped_keys(dut):
    card = await Card().connect(dut)
    for counts in [(0,), (1, 0), (0, 1), (1, 0, 1), (LANES + 1, BURST + 1, 3)]:
        await card.sorts(slices(*counts))
    await card.sorts(slices(4 * LANES + 1, outside=0.5))
    await card.sorts(slices(3, outside=1))
    await card.sorts([[KEYS[-1]] * (LANES + 1) for _ in CHANNELS])


@test
async def one_channel_is_far_slower_than_the_rest(dut):
    card = await Card().connect(dut)
    for slow in card.memories:
        slow.pause(crawl)
        await card.sorts(slices(BURST + 3, outside=0.1))
        slow.pause(stalls)


@test
async def a_read_error_on_any_channel_stops_every_write(dut):
    card = await Card().connect(dut)
    for source, memory in zip(SOURCES, card.memories, strict=True):
        # The error is the last beat to come, when the other channels have long been ready.
        memory.pause(crawl)
        memory.unreadable = range(source + 7 * BEAT, source + 8 * BEAT)
        await card.start(slices(8 * LANES))
        assert await card.finish() == (FLAGS["read_error"], 0, 0, 1)
        assert not any(each.handshakes["aw"] or each.handshakes["w"] for each in card.memories)
        memory.pause(stalls)
        memory.unreadable = range(0)
    await card.sorts(slices(3))


@test
async def write_errors_of_any_channels_are_counted(dut):
    card = await Card().connect(dut)
    for failing in [*([c] for c in WRITERS), WRITERS]:
        for c in CHANNELS:
            card.memories[c].unwritable = WINDOW if c in failing else range(0)
        await card.start(slices(8 * LANES))
        status, _, _, errors = await card.finish()
        assert status == FLAGS["write_error"]
        assert errors == sum(card.memories[c].handshakes["aw"] for c in failing) > 0


@test
async def a_refusal_on_any_channel_touches_no_memory(dut):
    card = await Card().connect(dut)
    for name, value, flag in [
        (f"key_count{CHANNELS[-1]}", KERNEL["max_keys"] + 1, "too_long"),
        ("source1", SOURCES[1] + 1, "misaligned"),
        (f"destination{WRITERS[-1] or ''}", MIDDLE + BEAT // 2, "misaligned"),
    ]:
        await card.start(slices(5), **{name: value})
        assert await card.finish() == (FLAGS[flag], 0, 0, 0)
        assert not any(any(memory.handshakes.values()) for memory in card.memories)
    await card.sorts(slices(5))


@test
async def one_cycle_of_reset_leaves_no_trace(dut):
    card = await Card().connect(dut)
    for phase in ["r", "w"]:
        await card.start(slices(BURST))
        while not card.memories[0].handshakes[phase]:
            await RisingEdge(dut.ap_clk)
        await card.reset(1)
        card.arguments.clear()
        await card.sorts(slices(3))
