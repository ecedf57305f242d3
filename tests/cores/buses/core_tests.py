"""The bare core between cocotbext-axi's stream source and sink."""

import random

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource
from design import (
    IN_PAYLOAD_BYTES,
    KEY_BYTES,
    LANES,
    encode_records,
    random_keys,
    sort_records,
    stalls,
    with_payloads,
)


async def reset(dut):
    dut.aresetn.value = 0
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1


async def connect(dut):
    Clock(dut.aclk, 4, "ns").start()
    dut.s_axis_tvalid.value = 0
    await reset(dut)
    timing = (dut.aclk, dut.aresetn, False)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), *timing)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), *timing)
    source.set_pause_generator(stalls())
    sink.set_pause_generator(stalls())
    return source, sink


def slots_of(keys):
    """A record for each key, with empty slots among them."""
    slots = [(record, 1) for record in with_payloads(keys)]
    for record in with_payloads(random_keys(len(keys) // 8 + 1)):
        slots.insert(random.randint(0, len(slots)), (record, 0))
    return slots


def frame(slots):
    keep = [kept for _, kept in slots for _ in range(KEY_BYTES + IN_PAYLOAD_BYTES)]
    return AxiStreamFrame(encode_records(record for record, _ in slots), tkeep=keep)


async def sorts(source, sink, frames):
    frames = [slots_of(keys) for keys in frames]
    for slots in frames:
        await source.send(frame(slots))
    for slots in frames:
        expected, dropped = sort_records(slots)
        got = await sink.recv(compact=False)
        padding = len(got.tdata) - len(expected)
        assert got.tkeep == [1] * len(expected) + [0] * padding
        assert got.tdata[: len(expected)] == expected
        assert got.tuser[-1] == (dropped > 0)


@cocotb.test(timeout_time=200, timeout_unit="us")
async def frames_follow_one_another(dut):
    source, sink = await connect(dut)
    lengths = [0, 1, LANES - 1, LANES, 0, LANES + 1, 40 * LANES + 1]
    frames = [random_keys(count, outside) for outside in (0, 0.2) for count in lengths]
    await sorts(source, sink, frames)


@cocotb.test(timeout_time=200, timeout_unit="us")
async def a_reset_leaves_no_trace(dut):
    source, sink = await connect(dut)
    for handshake in (dut.s_axis_tready, dut.m_axis_tvalid):
        await source.send(frame(slots_of(random_keys(40 * LANES))))
        while not handshake.value:
            await ClockCycles(dut.aclk, 1)
        await ClockCycles(dut.aclk, 3)
        await reset(dut)
        await sorts(source, sink, [random_keys(3 * LANES + 1)])
