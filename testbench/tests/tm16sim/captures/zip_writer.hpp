#pragma once

#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

namespace test {

/// Writes a zip archive with the given members. The tests use it to make sigrok sessions.
inline void write_zip(const std::string& path, const std::map<std::string, std::string>& members,
                      zip_int32_t method = ZIP_CM_DEFAULT) {
    zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    if (archive == nullptr) {
        throw std::runtime_error{"cannot create " + path};
    }
    for (const auto& [name, bytes] : members) {
        const zip_int64_t index = zip_file_add(
            archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), method, 0);
    }
    if (zip_close(archive) != 0) {
        throw std::runtime_error{"cannot write " + path};
    }
}

} // namespace test
