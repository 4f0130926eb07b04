#include "tm16sim/captures/zip_archive.hpp"

#include "harness/io/error.hpp"

#include <zip.h>

namespace tm16sim {

zip_archive::zip_archive(const std::string& path, std::string name)
    : path_{std::move(name)}, archive_{zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard},
      file_{nullptr, zip_fclose} {
    if (!archive_) {
        fail("its list of contents is unreadable");
    }
    zip_stat_t member;
    for (zip_uint64_t i = 0; zip_stat_index(archive_.get(), i, 0, &member) == 0; ++i) {
        members_.emplace(member.name, member.size);
    }
}

void zip_archive::open(const std::string& member) {
    bytes_left_ = members_.at(member);
    file_.reset(zip_fopen(archive_.get(), member.c_str(), 0));
    if (!file_) {
        fail(zip_strerror(archive_.get()));
    }
}

bool zip_archive::read(std::string& to, std::size_t most) {
    if (!file_) {
        return false;
    }
    const std::size_t before = to.size();
    to.resize(before + most);
    const zip_int64_t result = zip_fread(file_.get(), &to[before], most);
    if (result < 0) {
        fail(zip_file_strerror(file_.get()));
    }
    const auto count = static_cast<std::size_t>(result);
    if (count > bytes_left_ || (count == 0 && bytes_left_ > 0)) {
        fail("a file in the archive does not have its stated size");
    }
    bytes_left_ -= count;
    to.resize(before + count);
    return count > 0;
}

void zip_archive::fail(const std::string& cause) const {
    throw user_error{path_, "the zip archive is cut off or damaged: " + cause};
}

} // namespace tm16sim
