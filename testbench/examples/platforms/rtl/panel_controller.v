// A controller that continuously writes four digits to a TM1628 and reads its keys.
//
// The state machine advances once per tick, and CLOCKS_PER_TICK must make a tick last 1 microsecond.
// Each bit takes two ticks, and each STB edge is one tick away from the nearest CLK edge. This timing
// meets every limit in the datasheet.
module panel_controller #(
    parameter integer CLOCKS_PER_TICK = 8
) (
    input  wire        clk,
    input  wire        reset,
    input  wire [31:0] segments,  // The lowest byte holds the segments of the leftmost digit.
    output reg  [39:0] keys,      // The lowest byte holds the first key byte that the chip sends.

    output reg  tm_stb,
    output reg  tm_clk,
    output reg  tm_dio_out,
    output reg  tm_dio_enable,
    input  wire tm_dio_in
);

    // The controller repeats four transactions, and `index` counts their bytes:
    //   0x40                    selects writing with auto-increment
    //   0xC0 and 14 data bytes  writes the display RAM from address 0
    //   0x8F                    turns the display on
    //   0x42 and 5 key bytes    reads the keys
    localparam [4:0] ADDRESS = 1, LAST_DATA = 15, DISPLAY_ON = 16, READ = 17, LAST_KEY = 22;
    localparam [1:0] SELECT = 0, FALL = 1, RISE = 2, DESELECT = 3;

    integer    divider;
    reg [1:0]  phase;
    reg [4:0]  index;
    reg [2:0]  bit_number;
    reg [38:0] received;
    reg [7:0]  outgoing;

    wire is_last_byte = index == 0 || index == LAST_DATA || index == DISPLAY_ON || index == LAST_KEY;

    always @* begin
        case (index)
            0:          outgoing = 8'h40;
            ADDRESS:    outgoing = 8'hC0;
            2:          outgoing = segments[7:0];
            4:          outgoing = segments[15:8];
            6:          outgoing = segments[23:16];
            8:          outgoing = segments[31:24];
            DISPLAY_ON: outgoing = 8'h8F;
            READ:       outgoing = 8'h42;
            default:    outgoing = 8'h00;
        endcase
    end

    always @(posedge clk) begin
        if (reset) begin
            divider <= 0;
            {phase, index, bit_number, received, keys} <= 0;
            {tm_stb, tm_clk, tm_dio_out, tm_dio_enable} <= 4'b1110;
        end else if (divider != CLOCKS_PER_TICK - 1) begin
            divider <= divider + 1;
        end else begin
            divider <= 0;
            phase   <= phase + 1;
            case (phase)
                SELECT: tm_stb <= 0;
                FALL: begin
                    tm_clk        <= 0;
                    tm_dio_out    <= outgoing[bit_number];
                    tm_dio_enable <= index <= READ;
                end
                RISE: begin
                    tm_clk     <= 1;
                    bit_number <= bit_number + 1;
                    received   <= {tm_dio_in, received[38:1]};
                    if (bit_number != 7 || !is_last_byte) phase <= FALL;
                    if (bit_number == 7) index <= index == LAST_KEY ? 0 : index + 1;
                    if (bit_number == 7 && index == LAST_KEY) keys <= {tm_dio_in, received};
                end
                DESELECT: tm_stb <= 1;
            endcase
        end
    end

endmodule
