// An Arduino Uno sketch that shows a counter on the first four digits of a TM1628. It bit-bangs
// the chip's three wires, and needs no library.
//
// A key is named after the two pins of the chip that it connects:
//
//   K1/KS1  counts up
//   K1/KS2  counts down
//   K1/KS3  selects the next brightness

const uint8_t stb_pin = 7;
const uint8_t dio_pin = 8;
const uint8_t clk_pin = 9;

// The bit of each key in the result of read_keys().
const uint16_t key_up = 0x0001;
const uint16_t key_down = 0x0008;
const uint16_t key_brightness = 0x0100;

uint16_t count = 1234;
uint8_t brightness = 7;
uint16_t held_keys = 0;

// Pulls STB low to begin a transaction, and sends the command byte. No delays are needed, because
// each digitalWrite() takes several microseconds, which meets every timing limit of the chip.
void open_frame(uint8_t command) {
    pinMode(dio_pin, OUTPUT);
    digitalWrite(stb_pin, LOW);
    shiftOut(dio_pin, clk_pin, LSBFIRST, command);
}

void close_frame() {
    digitalWrite(stb_pin, HIGH);
}

void send_command(uint8_t command) {
    open_frame(command);
    close_frame();
}

void show() {
    static const uint8_t numerals[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    send_command(0x40); // Selects writing to display RAM, with an auto-incremented address.
    open_frame(0xC0);   // Starts the data at address 0.
    uint16_t place = 1000;
    for (uint8_t grid = 0; grid < 7; ++grid, place /= 10) {
        shiftOut(dio_pin, clk_pin, LSBFIRST, place > 0 ? numerals[count / place % 10] : 0);
        shiftOut(dio_pin, clk_pin, LSBFIRST, 0);
    }
    close_frame();
    send_command(0x88 | brightness);

    Serial.print(F("count "));
    Serial.println(count);
}

// Reads the first two key bytes, which hold the keys on the pins KS1 to KS4.
uint16_t read_keys() {
    open_frame(0x42);
    pinMode(dio_pin, INPUT_PULLUP);
    const uint8_t low = shiftIn(dio_pin, clk_pin, LSBFIRST);
    const uint8_t high = shiftIn(dio_pin, clk_pin, LSBFIRST);
    close_frame();
    return word(high, low);
}

void setup() {
    Serial.begin(115200);
    digitalWrite(stb_pin, HIGH);
    pinMode(stb_pin, OUTPUT);
    pinMode(clk_pin, OUTPUT);
    send_command(0x03); // Selects the display mode with seven grids.
    show();
}

void loop() {
    delay(20); // Polling less often than a key bounces debounces the keys.
    const uint16_t keys = read_keys();
    const uint16_t pressed = keys & ~held_keys;
    held_keys = keys;

    if (pressed & key_up) {
        count = (count + 1) % 10000;
    }
    if (pressed & key_down) {
        count = (count + 9999) % 10000;
    }
    if (pressed & key_brightness) {
        brightness = (brightness + 1) & 7;
    }
    if (pressed != 0) {
        show();
    }
}
