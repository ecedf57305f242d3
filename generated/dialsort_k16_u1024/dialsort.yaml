# The options of this design. To build it again, edited or not, run in this folder:
#   dialsort gen --config dialsort.yaml --out .
format: 2
lanes: 16
universe: 1024
key-min: 0
key-bits: 16
count-bits: 32
storage: replicated
scan-bins: 16
buffers: 2
output: keys
no-crn: false
queries: false
kernel: false
name: dialsort
target: u50
clock-mhz: 320.0
