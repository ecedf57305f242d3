# mypy: disable-error-code="import-untyped, misc"
"""A LiteX wrapper for a core that was generated with `--axi-lite --framing video`."""

import re
from pathlib import Path

from litex.build.generic_platform import GenericPlatform
from litex.gen import LiteXModule
from litex.soc.integration.soc import SoC, SoCRegion
from litex.soc.interconnect import stream
from litex.soc.interconnect.axi import AXILiteInterface
from litex.soc.interconnect.csr_eventmanager import EventManager, EventSourceLevel
from migen import ClockSignal, Instance, ResetSignal


class DialsortVideo(LiteXModule):
    """The core `name` of a generated `folder`, in the `sys` clock domain.

    `sink` takes the pixels: `first` starts a picture, and `last` ends a line.
    """

    def __init__(self, platform: GenericPlatform, folder: Path, name: str) -> None:
        top = (folder / "rtl" / f"{name}.v").read_text()

        def bits(port: str) -> int:
            return 1 + int(re.findall(rf"\[(\d+):0\] +{port}\b", top)[0])

        address_bits = bits("s_axi_control_araddr")
        self.size = 1 << address_bits
        self.bus = bus = AXILiteInterface(data_width=32, address_width=32)
        self.sink = sink = stream.Endpoint([("data", bits("s_axis_tdata"))])

        self.ev = EventManager()
        self.ev.ready = EventSourceLevel(description="The core's interrupt")
        self.ev.finalize()

        self.specials += Instance(
            name,
            i_aclk=ClockSignal(),
            i_aresetn=~ResetSignal(),
            i_s_axis_tdata=sink.data,
            i_s_axis_tvalid=sink.valid,
            o_s_axis_tready=sink.ready,
            i_s_axis_tlast=sink.last,
            i_s_axis_tuser=sink.first,
            i_s_axi_control_awaddr=bus.aw.addr[:address_bits],
            i_s_axi_control_awvalid=bus.aw.valid,
            o_s_axi_control_awready=bus.aw.ready,
            i_s_axi_control_wdata=bus.w.data,
            i_s_axi_control_wstrb=bus.w.strb,
            i_s_axi_control_wvalid=bus.w.valid,
            o_s_axi_control_wready=bus.w.ready,
            o_s_axi_control_bresp=bus.b.resp,
            o_s_axi_control_bvalid=bus.b.valid,
            i_s_axi_control_bready=bus.b.ready,
            i_s_axi_control_araddr=bus.ar.addr[:address_bits],
            i_s_axi_control_arvalid=bus.ar.valid,
            o_s_axi_control_arready=bus.ar.ready,
            o_s_axi_control_rdata=bus.r.data,
            o_s_axi_control_rresp=bus.r.resp,
            o_s_axi_control_rvalid=bus.r.valid,
            i_s_axi_control_rready=bus.r.ready,
            o_interrupt=self.ev.ready.trigger,
        )
        for path in (folder / f"{name}.f").read_text().split():
            platform.add_source(str((folder / path).resolve()))


def add_dialsort_video(soc: SoC, folder: Path, name: str) -> DialsortVideo:
    """Puts the core on the SoC's bus, uncached, as the region and the interrupt `name`."""
    core = DialsortVideo(soc.platform, folder, name)
    soc.add_module(name=name, module=core)
    soc.bus.add_slave(name, core.bus, SoCRegion(size=core.size, cached=False))
    if soc.irq.enabled:
        soc.irq.add(name, use_loc_if_exists=True)
    return core
