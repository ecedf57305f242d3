# `make` builds a RISC-V SoC around the core, runs it in LiteX's simulator, and compares what its
# firmware prints with NumPy.

TOP := histogram

include ../common.mk

# Any picture that Pillow reads. With none, soc.py computes one.
PICTURE ?=

sim: core
	@$(NEED) venv litex
	$(VENV)/bin/python -B soc.py $(BUILD) $(if $(PICTURE),"$(PICTURE)")
