    localparam RECORD_CYCLES = 0;  // from the feeder's room to a beat of records

    wire [BUS_BITS-1:0]   record_data  = read_data;
    wire [BUS_BITS/8-1:0] record_keep  = read_keep;
    wire                  record_last  = read_last;
    wire                  record_valid = read_valid && read_ready;
    wire                  record_room;

    assign read_slots = read_count;
    assign read_ready = record_room;

    wire unused_from_source = from_source;  // the source has records, as the other buffers do
