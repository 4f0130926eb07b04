// This is the example sketch with a loop that drives the pins continuously.

#define loop counter_loop
#include "../../../examples/firmware/counter/counter.ino"
#undef loop

void loop() {
    read_keys();
}
