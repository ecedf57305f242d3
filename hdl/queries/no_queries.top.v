    // A run is scanned as soon as it is ready, and its buffer is free once it has been read.
    assign scan_start = <{runs}>_valid;
    assign <{runs}>_ready  = scan_idle;
    assign run_done   = read_done;
