# Rules that the examples share. A Makefile sets TOP and RTL, includes this, and adds `sim`.

COMMON := $(dir $(lastword $(MAKEFILE_LIST)))
ROOT := $(COMMON)..

# Everything that is generated goes here.
BUILD ?= build
DIALSORT ?= cargo run --quiet --locked --manifest-path $(ROOT)/Cargo.toml --
# Installs the tools that are missing. NEED=true installs nothing.
NEED ?= $(ROOT)/scripts/need
# Where the Python packages are installed.
VENV ?= $(ROOT)/.venv

# The shell expands this, because the files do not exist when make starts.
CORE_RTL = $(BUILD)/core/rtl/*.v

# $(call simulate,FOLDER,IVERILOG FLAGS) runs the testbench in FOLDER. Verilog-2005 cannot set an
# exit status, so a run passes only if it prints PASS.
define simulate
iverilog -g2005 -s $(TOP)_tb -o $(1)/sim.vvp $(2) $(TOP)_tb.v $(RTL) $(CORE_RTL)
cd $(1) && vvp -n sim.vvp | tee sim.log
@grep -q '^PASS' $(1)/sim.log
endef

# $(call verilate,OUTPUT,SOURCES AND FLAGS) compiles C++ with the core, its driver and processor.h, in
# $(BUILD)/verilator.
define verilate
verilator --cc --exe --build -j 0 --Mdir $(BUILD)/verilator --prefix Vcore --top-module $(TOP) -o $(1) \
	-CFLAGS '-Wall -I$(abspath $(COMMON)) -I$(abspath $(BUILD))/core/driver' $(2) $(CORE_RTL) > $(BUILD)/verilator.log
endef

.PHONY: all core lint sim clean

all: lint sim

core:
	@$(NEED) $(if $(filter cargo,$(DIALSORT)),cargo) g++ iverilog verilator
	$(DIALSORT) gen --config dialsort.yaml --out $(BUILD)/core

lint: core
	verilator --lint-only -Wall --default-language 1364-2005 --top-module $(TOP) $(RTL) $(CORE_RTL)

clean:
	rm -rf $(BUILD)
