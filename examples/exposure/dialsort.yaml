# Red, green and blue histograms of video, a pixel a clock. README.md says what to change.
name: histogram
axi-lite: true
lanes: 1
slot-bits: 24
key-field: 23:16,15:8,7:0
framing: video
# Software sets the real number.
frame-lines: 1080
# Holds the number of pixels in a frame: 1920 x 1080 is 2,073,600.
count-bits: 21
target: pynq-z2
clock-mhz: 148.5
