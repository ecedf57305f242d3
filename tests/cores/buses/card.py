"""The kernel between cocotbext-axi's AxiLiteMaster and AxiRam, with every channel stalling."""

import random

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiBus, AxiLiteBus, AxiLiteMaster, AxiRam
from design import DESIGN, encode, sort, stalls

KERNEL = DESIGN["kernel"]
BEAT = KERNEL["bus_bytes"]
REGISTERS = {register["name"]: register for register in DESIGN["registers"]}
FLAGS = {name: 1 << bit for r in REGISTERS.values() for bit, (name, _) in enumerate(r["flags"])}

# Buffers lie in a window whose middle is a carry into the upper half of the address.
MIDDLE = 0x1235 << 32
WINDOW = range(MIDDLE - 0x4000, MIDDLE + 0x4000)


def channels(model):
    read, write = model.read_if, model.write_if
    return [read.ar_channel, read.r_channel, write.aw_channel, write.w_channel, write.b_channel]


class Memory:
    """What one master reaches."""

    def attach(self, dut, channel):
        self.dut, self.master = dut, KERNEL["masters"][channel]["name"]
        bus = AxiBus.from_prefix(dut, self.master)
        self.ram = AxiRam(bus, dut.ap_clk, dut.ap_rst_n, False, size=1 << 62)
        self.ram.write(WINDOW.start, random.randbytes(len(WINDOW)))
        self.pause(stalls)

        # The addresses at which memory answers with an error
        self.unreadable = self.unwritable = range(0)
        self.ram.read_if._read = self._read
        self.ram.write_if._write = self._write
        # The ranges in which the kernel may write
        self.writable = [WINDOW]
        self.strays = []
        self.handshakes = dict.fromkeys(["ar", "r", "aw", "w", "b"], 0)
        cocotb.start_soon(self._watch())

    def pause(self, pauses):
        for channel in channels(self.ram):
            channel.set_pause_generator(pauses())

    def memory(self):
        return bytearray(self.ram.read(WINDOW.start, len(WINDOW)))

    async def _read(self, address, length):
        if address in self.unreadable:
            raise OSError
        return self.ram.read(address, length)

    async def _write(self, address, data):
        if address in self.unwritable:
            raise OSError
        if not any(address in own and address + len(data) <= own.stop for own in self.writable):
            self.strays.append(address)
        self.ram.write(address, data)

    async def _watch(self):
        """Counts handshakes, and checks that what is offered stays until it is taken."""
        payloads = {"ar": ["addr", "len"], "aw": ["addr", "len"], "w": ["data", "strb", "last"]}
        ports = {
            channel: [
                getattr(self.dut, f"{self.master}_{channel}{signal}")
                for signal in ["valid", "ready", *payloads.get(channel, [])]
            ]
            for channel in self.handshakes
        }
        waiting = {}
        while True:
            await RisingEdge(self.dut.ap_clk)
            if not self.dut.ap_rst_n.value:
                waiting.clear()
                continue
            for channel, (valid, ready, *payload) in ports.items():
                offer = [signal.value for signal in payload] if valid.value else None
                assert waiting.pop(channel, offer) == offer, f"{channel} changed while stalled"
                if offer is not None and ready.value:
                    self.handshakes[channel] += 1
                elif offer is not None:
                    waiting[channel] = offer


class Host:
    """The clock, the reset and the registers."""

    async def connect(self, dut):
        self.dut = dut
        Clock(dut.ap_clk, 4, "ns").start()
        await self.reset(4)
        bus = AxiLiteBus.from_prefix(dut, "s_axi_control")
        self.host = AxiLiteMaster(bus, dut.ap_clk, dut.ap_rst_n, False)
        for channel in channels(self.host):
            channel.set_pause_generator(stalls())

    async def reset(self, cycles):
        self.dut.ap_rst_n.value = 0
        await ClockCycles(self.dut.ap_clk, cycles)
        self.dut.ap_rst_n.value = 1

    async def get(self, name):
        register = REGISTERS[name]
        answer = await self.host.read(register["offset"], register["bits"] // 8)
        return int.from_bytes(answer.data, "little")

    async def set(self, name, value):
        register = REGISTERS[name]
        await self.host.write(register["offset"], value.to_bytes(register["bits"] // 8, "little"))

    async def results(self, memories):
        """Waits for the run, and returns (status, written, dropped, bus_errors)."""
        while (control := await self.get("CTRL")) == FLAGS["ap_start"]:
            pass
        assert control == FLAGS["ap_done"] | FLAGS["ap_idle"] | FLAGS["ap_ready"]
        for memory in memories:
            assert memory.handshakes["b"] == memory.handshakes["aw"], "done before a response"
            assert not memory.strays, "written outside the buffers"
        return tuple([await self.get(r) for r in ["status", "written", "dropped", "bus_errors"]])


class Card(Host, Memory):
    """A kernel of one channel."""

    async def connect(self, dut):
        await super().connect(dut)
        self.attach(dut, 0)
        return self

    async def start(self, source, destination, count):
        await self.set("source", source)
        await self.set("destination", destination)
        await self.set("key_count", count)
        self.handshakes = dict.fromkeys(self.handshakes, 0)
        await self.set("CTRL", FLAGS["ap_start"])

    async def finish(self):
        return await self.results([self])

    async def sorts(self, keys, source, destination, meanwhile=None):
        """Runs the kernel, which must change the result's bytes and no others."""
        self.ram.write(source, encode(keys))
        result, dropped = sort(keys)
        expected, at = self.memory(), destination - WINDOW.start
        expected[at : at + len(result)] = result

        await self.start(source, destination, len(keys))
        if meanwhile:
            await meanwhile()
        assert await self.finish() == (0, len(result) // KERNEL["item_bytes"], dropped, 0)
        assert self.memory() == expected
        assert self.handshakes["r"] == -(-len(encode(keys)) // BEAT)
        assert self.handshakes["w"] == -(-len(result) // BEAT)
