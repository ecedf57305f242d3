# `make` generates the core, and runs spectrum.py against its RTL and a model of a detector.

TOP := analyser

include ../common.mk

.PHONY: picture

sim: core
	@$(NEED) venv
	$(call verilate,detector.so,-CFLAGS -fPIC -LDFLAGS -shared $(abspath detector.cpp))
	PYTHONPATH=$(BUILD)/core/driver $(VENV)/bin/python -B simulate.py $(BUILD)/verilator/detector.so $(BUILD)/spectrum.png

# Refreshes the picture in README.md.
picture: sim
	cp $(BUILD)/spectrum.png .
