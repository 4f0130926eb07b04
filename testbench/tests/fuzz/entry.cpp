#include "harness/io/encoding.hpp"
#include "harness/io/error.hpp"
#include "tests/fuzz/fuzz.hpp"

#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <filesystem>

const std::string& fuzz::scratch_file() {
    static const struct scratch {
        std::string path = std::filesystem::temp_directory_path() / "tm16xx-fuzz-XXXXXX";
        scratch() { close(mkstemp(path.data())); }
        ~scratch() { std::remove(path.c_str()); }
    } file;
    return file.path;
}

// libsystemc needs this symbol to link. It is never called, because libFuzzer supplies main().
extern "C" int sc_main(int, char*[]) {
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        fuzz::parse({reinterpret_cast<const char*>(data), size});
    } catch (const tm16sim::user_error& refusal) {
        fuzz::require(tm16sim::is_utf8(refusal.what()), "a message is UTF-8");
    }
    return 0;
}
