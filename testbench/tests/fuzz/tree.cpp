#include "harness/boards/device_tree.hpp"
#include "harness/boards/device_tree_blob.hpp"
#include "harness/boards/device_tree_text.hpp"
#include "tests/fuzz/fuzz.hpp"

// The programs cpp and dtc are not run. This fuzzer covers our own code that runs between those two
// programs, and the code that runs after them.
void fuzz::parse(std::string_view input) {
    if (!tm16sim::device_tree_blob::has_magic(input)) {
        tm16sim::standalone_device_tree(input);
        return;
    }
    const tm16sim::board_choice read = tm16sim::parse_device_tree(input, "input");
    for (const tm16xx::board::key& key : read.board.keys) {
        require(read.chip.commands()->keys.has_key(key.k, key.ks), "the chip scans each key");
        require(read.board.find_key(key.name) == &key, "each key has a name of its own");
    }
}
