#include "harness/io/output_files.hpp"

#include "harness/io/error.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <map>
#include <optional>
#include <utility>

namespace tm16sim {
namespace {

using file_status = std::optional<struct stat>;

file_status status_of(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 ? file_status{status} : std::nullopt;
}

file_status status_of(int descriptor) {
    struct stat status {};
    return fstat(descriptor, &status) == 0 ? file_status{status} : std::nullopt;
}

// Character devices, such as a terminal or /dev/null, never count as the same file, because they
// hold no data that could be overwritten.
bool same_file(const file_status& a, const file_status& b) {
    return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino && !S_ISCHR(a->st_mode);
}

// Returns the canonical path of a file. Unlike weakly_canonical() alone, this function also follows
// a symbolic link whose target does not exist yet.
std::filesystem::path follow_links(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int i = 0; i < most_links && std::filesystem::is_symlink(path, error); ++i) {
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
}

mode_t mode_of_new_file() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/// Returns a map from each output's final path to the path of its draft. The whole program shares
/// one map, because a simulation can have several harnesses, and two of them must not write the
/// same file. The map is never destroyed, so that a harness with static storage duration can still
/// use it at exit.
std::map<std::filesystem::path, std::string>& open_drafts() {
    static auto* const drafts = new std::map<std::filesystem::path, std::string>;
    return *drafts;
}

} // namespace

/// One output, with its buffer and its file descriptor. The first write error is stored, and
/// check() throws it later.
class output_files::file : public std::streambuf {
public:
    explicit file(const std::string& path)
        : name_{path == "-" ? "standard output" : path}, existing_{path == "-"
                                                                       ? status_of(STDOUT_FILENO)
                                                                       : status_of(path)},
          standard_output_{path == "-" || path == "/dev/stdout" ||
                           same_file(existing_, status_of(STDOUT_FILENO))} {
        if (!standard_output_ && (!existing_ || S_ISREG(existing_->st_mode))) {
            target_ = follow_links(path);
        }
        setp(buffer_.data(), buffer_.data() + buffer_.size());
    }

    ~file() override {
        if (descriptor_ >= 0) {
            close(descriptor_);
        }
        if (!draft_.empty()) {
            unlink(draft_.c_str());
            open_drafts().erase(target_);
        }
    }

    const std::string& name() const { return name_; }
    bool is_standard_output() const { return standard_output_; }
    bool overwrites(const std::string& path) const { return same_file(existing_, status_of(path)); }

    bool collides_with(const file& other) const {
        return (standard_output_ && other.standard_output_) ||
               (!target_.empty() && target_ == other.target_) ||
               same_file(existing_, other.existing_);
    }

    std::ostream& open() {
        if (standard_output_) {
            descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
        } else if (same_file(existing_, status_of(STDERR_FILENO))) {
            descriptor_ = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
        } else if (target_.empty()) {
            descriptor_ = ::open(name_.c_str(), O_WRONLY | O_CLOEXEC);
        } else {
            open_draft();
        }
        require(descriptor_ >= 0);
        return stream_;
    }

    void check() const {
        if (error_ != 0) {
            throw user_error{name_, std::string{"cannot write: "} + std::strerror(error_)};
        }
    }

    void finish() {
        sync();
        require(descriptor_ < 0 || close(std::exchange(descriptor_, -1)) == 0);
    }

    void rename_draft() {
        require(draft_.empty() || rename(draft_.c_str(), target_.c_str()) == 0);
        draft_.clear();
        open_drafts().erase(target_);
    }

private:
    void require(bool success) {
        if (!success && error_ == 0) {
            error_ = errno;
        }
        check();
    }

    void open_draft() {
        if (open_drafts().count(target_) != 0) {
            throw user_error{name_, "another harness already writes to this file"};
        }
        // rename() would replace even a read-only file, so the write permission is checked here.
        require(access(target_.c_str(), W_OK) == 0 || errno == ENOENT);
        std::string pattern = target_.parent_path() / ".tm16sim-XXXXXX";
        descriptor_ = mkostemp(pattern.data(), O_CLOEXEC);
        require(descriptor_ >= 0);
        draft_ = pattern;
        open_drafts().emplace(target_, draft_);
        // A failure is ignored, because some file systems have no permission bits.
        fchmod(descriptor_, existing_ ? existing_->st_mode & 0777 : mode_of_new_file());
    }

    int sync() override {
        for (const char* next = pbase(); next < pptr() && error_ == 0;) {
            const ssize_t count = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
            if (count >= 0) {
                next += count;
            } else if (errno != EINTR) {
                error_ = errno;
            }
        }
        setp(pbase(), epptr());
        return error_ == 0 ? 0 : -1;
    }

    int_type overflow(int_type c) override {
        if (sync() != 0) {
            return traits_type::eof();
        }
        return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
    }

    std::string name_;
    file_status existing_;
    bool standard_output_;
    std::filesystem::path target_; ///< The final path. It is empty if no draft is used.
    std::string draft_;            ///< The path of the temporary file, until it is renamed.
    int descriptor_ = -1;
    int error_ = 0; ///< The errno of the first failure, or 0.
    std::array<char, 64 << 10> buffer_{};
    std::ostream stream_{this};
};

output_files::output_files(std::vector<std::string> inputs) : inputs_{std::move(inputs)} {}

output_files::~output_files() = default;

void output_files::remove_all_drafts() {
    for (const auto& [target, draft] : open_drafts()) {
        unlink(draft.c_str());
    }
}

std::ostream& output_files::open(const std::string& path) {
    if (path.empty()) {
        throw user_error{"the name of an output file is empty"};
    }
    auto output = std::make_unique<file>(path);
    for (const std::string& input : inputs_) {
        if (output->overwrites(input)) {
            throw user_error{output->name(), "this output would overwrite the input " + input};
        }
    }
    for (const auto& other : files_) {
        if (output->collides_with(*other)) {
            throw user_error{output->name(), "another output already goes to " + other->name()};
        }
    }
    std::ostream& stream = output->open();
    files_.push_back(std::move(output));
    return stream;
}

bool output_files::uses_standard_output() const {
    return std::any_of(files_.begin(), files_.end(),
                       [](const auto& output) { return output->is_standard_output(); });
}

void output_files::check() const {
    for (const auto& output : files_) {
        output->check();
    }
}

void output_files::commit() {
    for (const auto& output : files_) {
        output->finish();
    }
    for (const auto& output : files_) {
        output->rename_draft();
    }
}

} // namespace tm16sim
