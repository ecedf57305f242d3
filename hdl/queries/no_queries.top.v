    // A run is scanned as soon as it is ready.
    assign scan_start = run_start;
    assign run_end    = count_end;
