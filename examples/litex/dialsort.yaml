# Red, green and blue histograms of video, for a LiteX SoC on an ECP5.
name: histogram
axi-lite: true
lanes: 1
slot-bits: 24
key-field: 23:16,15:8,7:0
framing: video
frame-lines: 1080
count-bits: 21
target: ulx3s-85
