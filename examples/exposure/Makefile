# `make` generates the core, and runs the firmware against its RTL and a model of a camera.

TOP := histogram

include ../common.mk

# The exposure with which the camera starts. 1024 makes the scene's white 255.
EXPOSURE ?= 100

sim: core
	$(call verilate,camera,$(abspath camera.cpp))
	cd $(BUILD) && verilator/camera $(EXPOSURE)
