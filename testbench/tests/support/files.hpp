#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace test {

/// Ends the test case, which CTest then reports as skipped.
[[noreturn]] void skip(std::string_view reason);

/// Returns the path of a file below $TM16XX_REAL_DATA. Skips the test case if that variable is not
/// set.
std::filesystem::path real_data(std::string_view relative);

std::string read_file(const std::filesystem::path& path);

/// A fresh directory that is removed with its contents at the end of the scope.
class scratch_dir {
public:
    scratch_dir();
    scratch_dir(const scratch_dir&) = delete;
    scratch_dir& operator=(const scratch_dir&) = delete;
    ~scratch_dir();

    std::string operator/(std::string_view name) const { return path_ / name; }

    /// Creates a file here and returns its path.
    std::string write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path path_;
};

} // namespace test
