// Keeps a TM1628 showing four digits, and reads its keys, over and over.
//
// A tick is a microsecond. A bit takes two, and STB is one tick away from the nearest CLK edge, which
// meets every limit of the datasheet.
module panel_controller #(
    parameter integer CLOCKS_PER_TICK = 8
) (
    input  wire        clk,
    input  wire        reset,
    input  wire [31:0] segments,  // The left digit is in the lowest byte.
    output reg  [39:0] keys,      // The first key byte is the lowest.

    output reg  tm_stb,
    output reg  tm_clk,
    output reg  tm_dio_out,
    output reg  tm_dio_enable,
    input  wire tm_dio_in
);

    // The bytes of one round: 40 | C0 and 14 of data | 8F | 42 and 5 of keys.
    localparam [4:0] ADDRESS = 1, LAST_DATA = 15, DISPLAY_ON = 16, READ = 17, LAST_KEY = 22;
    localparam [1:0] SELECT = 0, FALL = 1, RISE = 2, DESELECT = 3;

    integer    divider;
    reg [1:0]  phase;
    reg [4:0]  index;
    reg [2:0]  bit_number;
    reg [38:0] received;
    reg [7:0]  outgoing;

    wire ends_frame = index == 0 || index == LAST_DATA || index == DISPLAY_ON || index == LAST_KEY;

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
                    if (bit_number != 7 || !ends_frame) phase <= FALL;
                    if (bit_number == 7) index <= index == LAST_KEY ? 0 : index + 1;
                    if (bit_number == 7 && index == LAST_KEY) keys <= {tm_dio_in, received};
                end
                DESELECT: tm_stb <= 1;
            endcase
        end
    end

endmodule
