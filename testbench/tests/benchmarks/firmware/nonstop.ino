// The example sketch with a loop that never leaves the pins alone.

#define loop counter_loop
#include "../../../examples/firmware/counter/counter.ino"
#undef loop

void loop() {
    read_keys();
}
