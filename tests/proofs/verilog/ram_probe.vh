    // Added to a scratch copy of the RAM, so that a property can see every word. It drives nothing.
    wire [DEPTH*WIDTH-1:0] contents;

    genvar probed;
    for (probed = 0; probed < DEPTH; probed = probed + 1) begin : probe
        assign contents[probed*WIDTH +: WIDTH] = words[probed];
    end
