# AMD Alveo U50. Resources are those of the whole device.
name: u50
title: Alveo U50
part: xcu50-fsvh2104-2-e
luts: 870720
flip_flops: 1743360
bram36: 1344
uram: 640
