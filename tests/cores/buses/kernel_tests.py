"""What a host may rely on from the kernel."""

import cocotb
from card import BEAT, FLAGS, KERNEL, MIDDLE, REGISTERS, WINDOW, Card
from cocotb.triggers import ClockCycles, RisingEdge
from design import KEYS, LANES, encode, random_keys, sort

test = cocotb.test(timeout_time=500, timeout_unit="us")

LOW, HIGH = WINDOW.start + 0x100, MIDDLE + 0x2000
BURST = KERNEL["burst_beats"] * LANES


@test
async def any_length_and_repeated_starts(dut):
    card = await Card().connect(dut)
    for count in [0, 1, LANES, LANES + 1, 0, BURST, BURST + 1, 3 * BURST - 1]:
        await card.sorts(random_keys(count), LOW, HIGH)


@test
async def buffers_straddle_4_kb_and_4_gb(dut):
    card = await Card().connect(dut)
    for beats_before in [1, 35]:
        ahead = beats_before * BEAT
        await card.sorts(random_keys(2 * BURST + 1), MIDDLE - ahead, HIGH - ahead)
        await card.sorts(random_keys(2 * BURST + 1), HIGH - ahead, MIDDLE - ahead)


@test
async def sorts_in_place_and_counts_what_it_drops(dut):
    card = await Card().connect(dut)
    await card.sorts(random_keys(2 * BURST + 3, outside=0.3), LOW + BEAT, LOW + BEAT)
    await card.sorts(random_keys(BURST + 3, outside=1), LOW, LOW)
    await card.sorts([KEYS[-1]] * (BURST + 3), LOW, LOW + BEAT)


@test
async def a_refusal_touches_no_memory(dut):
    card = await Card().connect(dut)
    for source, destination, count, flag in [
        (LOW, HIGH, KERNEL["max_keys"] + 1, "too_long"),
        (LOW + 1, HIGH, 5, "misaligned"),
        (LOW, HIGH + BEAT // 2, 5, "misaligned"),
    ]:
        await card.start(source, destination, count)
        assert await card.finish() == (FLAGS[flag], 0, 0, 0)
        assert not any(card.handshakes.values())
    await card.sorts(random_keys(9), LOW, HIGH)


@test
async def the_longest_run_fills_every_queue(dut):
    """Memory takes any number of requests, and for a long time answers none."""
    card = await Card().connect(dut)
    read, write = card.ram.read_if, card.ram.write_if
    for channel in (read.ar_channel, read.r_channel, write.b_channel):
        channel.queue_occupancy_limit = -1
    for channel in (read.r_channel, write.b_channel):
        channel.clear_pause_generator()
        channel.pause = True
    keys = random_keys(min(KERNEL["max_keys"], (KERNEL["outstanding"] + 4) * BURST))

    async def answer_late():
        for request, answers, data in [
            ("ar", read.r_channel, encode(keys)),
            ("aw", write.b_channel, sort(keys)[0]),
        ]:
            most = min(KERNEL["outstanding"], -(-len(data) // (KERNEL["burst_beats"] * BEAT)))
            while card.handshakes[request] < most:
                await RisingEdge(dut.ap_clk)
            await ClockCycles(dut.ap_clk, 300)
            assert card.handshakes[request] == most
            assert await card.get("CTRL") == FLAGS["ap_start"]
            answers.pause = False

    await card.sorts(keys, WINDOW.start, MIDDLE, answer_late)


@test
async def nothing_is_written_after_a_read_error(dut):
    card = await Card().connect(dut)
    for first, beats in [(0, 1), (39, 1), (0, 40)]:
        card.ram.write(LOW, encode(random_keys(40 * LANES)))
        card.unreadable = range(LOW + first * BEAT, LOW + (first + beats) * BEAT)
        await card.start(LOW, LOW, 40 * LANES)
        assert await card.finish() == (FLAGS["read_error"], 0, 0, beats)
        assert card.handshakes["aw"] == card.handshakes["w"] == 0
    card.unreadable = range(0)
    await card.sorts(random_keys(9), LOW, HIGH)


@test
async def write_errors_are_counted(dut):
    card = await Card().connect(dut)
    card.ram.write(LOW, encode(random_keys(2 * BURST)))
    card.unwritable = WINDOW
    await card.start(LOW, HIGH - BEAT, 2 * BURST)
    status, _, _, errors = await card.finish()
    assert status == FLAGS["write_error"] and errors == card.handshakes["aw"] > 1
    card.unwritable = range(0)
    await card.sorts(random_keys(9), LOW, HIGH)


@test
async def one_cycle_of_reset_leaves_no_trace(dut):
    card = await Card().connect(dut)
    for channel in card.handshakes:
        card.ram.write(LOW, encode(random_keys(2 * BURST)))
        await card.start(LOW, HIGH - BEAT, 2 * BURST)
        while not card.handshakes[channel]:
            await RisingEdge(dut.ap_clk)
        await card.reset(1)
        for name in REGISTERS:
            assert await card.get(name) == (FLAGS["ap_idle"] if name == "CTRL" else 0), name
        await card.sorts(random_keys(3 * LANES + 1), LOW, HIGH)


@test
async def writes_during_a_run_do_not_disturb_it(dut):
    card = await Card().connect(dut)

    async def meddle():
        await card.set("CTRL", FLAGS["ap_start"])
        await card.set("key_count", 1)
        await card.set("destination", LOW)

    await card.sorts(random_keys(3 * BURST), LOW, HIGH, meddle)
    assert await card.get("CTRL") == FLAGS["ap_idle"]


@test
async def registers_honour_strobes(dut):
    card = await Card().connect(dut)
    await card.set("source", 0x8877665544332211)
    await card.host.write(REGISTERS["source"]["offset"] + 3, b"\xaa\xbb")
    await card.host.write(REGISTERS["CTRL"]["offset"] + 1, b"\xff")
    await card.host.write(0x800 + REGISTERS["source"]["offset"], b"\xff" * 4)
    await card.set("written", 7)
    assert await card.get("source") == 0x887766BBAA332211
    assert await card.get("CTRL") == FLAGS["ap_idle"]
    assert await card.get("written") == 0


@test
async def the_interrupt_follows_its_enables(dut):
    card = await Card().connect(dut)
    for enable, sources in [(1, 0), (0, 1), (1, 1), (1, 2)]:
        await card.set("GIER", enable)
        await card.set("IP_IER", sources)
        await card.sorts(random_keys(2), LOW, HIGH)
        assert await card.get("IP_ISR") == sources
        assert dut.interrupt.value == (enable and sources > 0)
        await card.set("IP_ISR", sources)
        assert await card.get("IP_ISR") == 0 and not dut.interrupt.value
