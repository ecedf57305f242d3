# The spectrum of a pulse-height analyser, an event a clock. README.md says what to change.
name: analyser
axi-lite: true
lanes: 1
universe: 16384
framing: none
target: pynq-z2
clock-mhz: 125
