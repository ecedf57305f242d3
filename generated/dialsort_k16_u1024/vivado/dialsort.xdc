# dialsort out of context: 320 MHz. In your own design, your clock takes the place of this one.
create_clock -name aclk -period 3.125 [get_ports aclk]
