# Gives the row numbers of a table in the order of a 32-bit column, on an Alveo U50.
name: rows
kernel: true
lanes: 8
key-type: u32
argsort: true
