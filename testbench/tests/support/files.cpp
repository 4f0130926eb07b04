#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace test {

void skip(std::string_view reason) {
    constexpr int skipped_for_ctest = 77;
    std::cout << "skipped: " << reason << std::endl;
    std::_Exit(skipped_for_ctest);
}

std::filesystem::path real_data(std::string_view relative) {
    const char* root = std::getenv("TM16XX_REAL_DATA");
    if (root == nullptr || *root == '\0') {
        skip("TM16XX_REAL_DATA is not set");
    }
    return std::filesystem::path{root} / relative;
}

std::string read_file(const std::filesystem::path& path) {
    std::ifstream in{path, std::ios::binary};
    if (!in) {
        throw std::runtime_error{"cannot read " + path.string()};
    }
    std::ostringstream contents;
    contents << in.rdbuf();
    return contents.str();
}

scratch_dir::scratch_dir() {
    std::string pattern = std::filesystem::temp_directory_path() / "tm16xx-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
        throw std::runtime_error{"cannot create " + pattern};
    }
    path_ = pattern;
}

scratch_dir::~scratch_dir() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string scratch_dir::write(std::string_view name, std::string_view contents) const {
    std::string path = *this / name;
    if (!(std::ofstream{path, std::ios::binary} << contents)) {
        throw std::runtime_error{"cannot write " + path};
    }
    return path;
}

} // namespace test
