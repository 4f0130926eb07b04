#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

struct zip;
struct zip_file;

namespace tm16sim {

/// Streams the files in a zip archive (its "members"), one at a time. Throws user_error if the
/// archive is damaged.
class zip_archive {
public:
    /// `name` is the file name to use in messages.
    zip_archive(const std::string& path, std::string name);

    /// Returns the name and unpacked size of each member. read() never delivers more than that
    /// size.
    const std::map<std::string, std::uint64_t>& members() const { return members_; }

    void open(const std::string& member);

    /// Appends up to `most` bytes of the open member to `to`. Returns false at the end of the
    /// member, or if no member is open.
    bool read(std::string& to, std::size_t most);

private:
    [[noreturn]] void fail(const std::string& cause) const;

    std::string path_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
    std::map<std::string, std::uint64_t> members_;
    std::uint64_t bytes_left_ = 0;
};

} // namespace tm16sim
