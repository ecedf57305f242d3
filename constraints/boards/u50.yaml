# AMD Alveo U50
name: u50
title: Alveo U50
part: xcu50-fsvh2104-2-e
# The whole device
luts: 870720
flip_flops: 1743360
bram36: 1344
uram: 640
vitis:
  platform: xilinx_u50_gen3x16_xdma_5_202210_1
  memory: HBM[0:3]
  # What the platform leaves to kernels
  luts: 705520
  bram36: 1116
