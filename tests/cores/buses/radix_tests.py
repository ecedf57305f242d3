"""What a host may rely on from a kernel for records."""

import random

import cocotb
from card import BEAT, FLAGS, KERNEL, MIDDLE, REGISTERS, WINDOW, Card
from cocotb.triggers import ClockCycles, RisingEdge
from design import DESIGN, KEYS, LANES, encode_records, random_keys, sort_records, with_payloads

test = cocotb.test(timeout_time=1000, timeout_unit="us")

RECORD = KERNEL["item_bytes"]
DIGITS = KERNEL["radix"]["digits"]
CHUNK = DESIGN["max_frame"]
# The source, the destination and the scratch buffer
APART = (WINDOW.start + 0x100, MIDDLE + 0x2100, MIDDLE + 0x100)
IN_PLACE = (APART[0], APART[0], APART[2])


class Sorter(Card):
    async def begin(self, keys, buffers):
        """Starts a run, and returns the bytes that it must give and the records it must drop."""
        source, destination, scratch = buffers
        records = with_payloads(keys)
        self.ram.write(source, encode_records(records))
        self.writable = [range(at, at + len(keys) * RECORD) for at in (destination, scratch)]
        await self.set("scratch", scratch)
        await self.start(source, destination, len(keys))
        return sort_records([(record, True) for record in records])

    async def sorts(self, keys, buffers=APART):
        result, dropped = await self.begin(keys, buffers)
        assert await self.finish() == (0, len(result) // RECORD, dropped, 0)
        assert self.ram.read(buffers[1], len(result)) == result

    async def reaches(self, number, buffers=APART):
        """Waits until the pass `number` asks for its first beat. The counting pass is 0."""
        valid, ready, address = (
            getattr(self.dut, f"{self.master}_ar{signal}") for signal in ["valid", "ready", "addr"]
        )
        while number >= 0:
            await RisingEdge(self.dut.ap_clk)
            number -= bool(valid.value and ready.value and int(address.value) in buffers)


def varied(count):
    """Keys that differ in every digit."""
    return [KEYS[0], KEYS[-1], *random_keys(count - 2)]


@test
async def any_count_and_repeated_starts(dut):
    card = await Sorter().connect(dut)
    for count in [0, 1, LANES + 1, CHUNK, 2 * CHUNK + 1]:
        await card.sorts(random_keys(count))


@test
async def in_place_after_any_number_of_passes(dut):
    card = await Sorter().connect(dut)
    for digits in range(DIGITS + 1):
        own = KEYS[::-1] if DESIGN["descending"] else KEYS
        await card.sorts(random.choices(own[: 256**digits], k=CHUNK + 3), IN_PLACE)


@test
async def each_buffer_straddles_4_kb_and_4_gb(dut):
    card = await Sorter().connect(dut)
    places = [MIDDLE - 5 * BEAT, MIDDLE - 0x2000 - BEAT, MIDDLE + 0x2000 - 11 * BEAT]
    for turn in range(3):
        keys = random.choices(varied(3), k=CHUNK + 5)
        await card.sorts(keys, places[turn:] + places[:turn])


@test
async def records_out_of_range_are_left_out(dut):
    card = await Sorter().connect(dut)
    await card.sorts(random_keys(2 * CHUNK + 3, outside=0.4), IN_PLACE)
    await card.sorts(random_keys(CHUNK + 1, outside=1))
    await card.sorts([KEYS.stop, KEYS[5], KEYS.stop, KEYS[5]], IN_PLACE)


@test
async def a_refusal_touches_no_memory(dut):
    card = await Sorter().connect(dut)
    for wrong in range(3):
        await card.begin(random_keys(5), [at + (n == wrong) for n, at in enumerate(APART)])
        assert await card.finish() == (FLAGS["misaligned"], 0, 0, 0)
        assert not any(card.handshakes.values())
    await card.sorts(random_keys(5))


@test
async def an_error_in_any_pass_ends_the_run(dut):
    card = await Sorter().connect(dut)
    for number in range(DIGITS + 1):
        for fault, flag in [("unreadable", "read_error"), ("unwritable", "write_error")]:
            await card.begin(varied(CHUNK // 2), APART)
            await card.reaches(number)
            setattr(card, fault, WINDOW)
            status, written, dropped, errors = await card.finish()
            assert (status, written, dropped) == (FLAGS[flag], 0, 0) and errors > 0
            setattr(card, fault, range(0))
    await card.sorts(varied(9))


@test
async def a_reset_in_any_pass_leaves_no_trace(dut):
    card = await Sorter().connect(dut)
    for number in range(DIGITS + 1):
        await card.begin(varied(CHUNK + 3), APART)
        await card.reaches(number)
        # In a pass that writes, some bursts are then open.
        channel = "w" if number else "r"
        beats = card.handshakes[channel] + 3
        while card.handshakes[channel] < beats:
            await ClockCycles(dut.ap_clk, 1)
        await card.reset(1)
        for name in REGISTERS:
            assert await card.get(name) == (FLAGS["ap_idle"] if name == "CTRL" else 0), name
        await card.sorts(varied(7))


@test
async def arguments_may_change_during_a_run(dut):
    card = await Sorter().connect(dut)
    result, _ = await card.begin(varied(CHUNK), APART)
    for name in ["scratch", "destination", "source", "key_count"]:
        await card.set(name, 0)
    assert await card.finish() == (0, CHUNK, 0, 0)
    assert card.ram.read(APART[1], len(result)) == result
