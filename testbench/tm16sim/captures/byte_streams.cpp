// Implements the streams that deliver the bytes of a capture: a plain file or pipe, gzip, and FST.

#include "tm16sim/captures/byte_streams.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/host/interrupt.hpp"

#define ZLIB_CONST
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

namespace tm16sim {

namespace {

constexpr std::size_t stream_buffer_bytes = 64 << 10;
constexpr std::uint64_t max_saved_bytes = std::uint64_t{2} << 30;

class file_stream final : public byte_stream {
public:
    explicit file_stream(const std::string& path)
        : byte_stream{path}, descriptor_{open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)} {
        if (descriptor_ < 0) {
            refuse();
        }
    }
    file_stream(const file_stream&) = delete;
    file_stream& operator=(const file_stream&) = delete;
    ~file_stream() override { close(descriptor_); }

private:
    [[noreturn]] void refuse() const {
        throw user_error{name_, std::string{"cannot read: "} +
                                    (errno == EISDIR ? "it is a directory" : std::strerror(errno))};
    }

    std::size_t produce(char* to, std::size_t most) override {
        constexpr int signal_check_ms = 100;
        for (;;) {
            pollfd waiting{descriptor_, POLLIN, 0};
            if (poll(&waiting, 1, signal_check_ms) <= 0) {
                if (end_input_if_interrupted()) {
                    return 0;
                }
            } else if (const ssize_t count = ::read(descriptor_, to, most); count >= 0) {
                return static_cast<std::size_t>(count);
            } else if (errno != EAGAIN && errno != EINTR) {
                refuse();
            }
        }
    }

    int descriptor_;
};

class gzip_stream final : public byte_stream {
public:
    gzip_stream(std::unique_ptr<byte_stream> packed, const std::string& name)
        : byte_stream{name}, packed_{std::move(packed)} {
        constexpr int with_gzip_header = 16;
        if (inflateInit2(&zlib_, MAX_WBITS + with_gzip_header) != Z_OK) {
            throw std::bad_alloc{};
        }
    }
    gzip_stream(const gzip_stream&) = delete;
    gzip_stream& operator=(const gzip_stream&) = delete;
    ~gzip_stream() override { inflateEnd(&zlib_); }

private:
    // A gzip file may consist of several compressed streams, so decoding restarts after each one.
    std::size_t produce(char* to, std::size_t most) override {
        zlib_.next_out = reinterpret_cast<Bytef*>(to);
        zlib_.avail_out = static_cast<uInt>(most);
        while (zlib_.avail_out == most) {
            if (zlib_.avail_in == 0) {
                zlib_.next_in = reinterpret_cast<const Bytef*>(input_.data());
                zlib_.avail_in = static_cast<uInt>(
                    packed_->read(input_.data(), static_cast<std::streamsize>(input_.size()))
                        .gcount());
            }
            const int result = inflate(&zlib_, Z_NO_FLUSH);
            if (result == Z_STREAM_END) {
                inflateReset(&zlib_);
            } else if (result == Z_BUF_ERROR && (zlib_.total_in == 0 || was_interrupted())) {
                break;
            } else if (result != Z_OK) {
                throw user_error{name_, result == Z_BUF_ERROR ? "the gzip file is cut off"
                                                              : "the gzip file is damaged"};
            }
        }
        return most - zlib_.avail_out;
    }

    std::unique_ptr<byte_stream> packed_;
    z_stream zlib_{};
    std::array<char, 16 << 10> input_{};
};

class fst_stream final : public byte_stream {
public:
    fst_stream(byte_stream& packed, const std::string& name) : byte_stream{name} {
        packed.save_as(scratch_ / "in.fst");
        try {
            fst2vcd_.emplace(
                std::vector<std::string>{"fst2vcd", "--fstname=" + scratch_ / "in.fst"}, true);
        } catch (const user_error& error) {
            throw user_error{name, error.what()};
        }
    }

private:
    std::size_t produce(char* to, std::size_t most) override {
        const std::size_t count = fst2vcd_ ? fst2vcd_->read(to, most) : 0;
        if (count == 0 && fst2vcd_ && fst2vcd_->finish()) {
            throw user_error{name_, "the FST file is cut off or damaged: fst2vcd cannot read it"};
        }
        return count;
    }

    temporary_directory scratch_;
    std::optional<converter> fst2vcd_;
};

} // namespace

byte_stream::byte_stream(std::string name) : std::istream{this}, name_{std::move(name)} {
    exceptions(badbit);
}

bool byte_stream::fill() {
    // After a signal such as Ctrl-C, a few more reads are allowed, to drain the data in a pipe.
    constexpr unsigned fills_after_signal = 4;
    fills_since_signal_ += interrupt_requested() ? 1 : 0;
    ended_ = ended_ || fills_since_signal_ > fills_after_signal;
    const std::size_t before = buffer_.size();
    buffer_.resize(before + stream_buffer_bytes);
    const std::size_t count = ended_ ? 0 : produce(&buffer_[before], stream_buffer_bytes);
    buffer_.resize(before + count);
    setg(buffer_.data(), buffer_.data(), buffer_.data() + buffer_.size());
    ended_ = count == 0;
    total_ += count;
    if (total_ > max_bytes) {
        throw user_error{name_, "the unpacked input is larger than the limit of 64 GiB"};
    }
    return !ended_;
}

std::streambuf::int_type byte_stream::underflow() {
    buffer_.clear();
    return fill() ? static_cast<unsigned char>(buffer_.front()) : EOF;
}

std::string_view byte_stream::start() {
    constexpr std::size_t enough = 64;
    while (buffer_.size() < enough && fill()) {
    }
    return std::string_view{buffer_}.substr(0, enough);
}

void byte_stream::save_as(const std::string& path) {
    std::ofstream out{path, std::ios::binary};
    for (; out && peek() != EOF; setg(egptr(), egptr(), egptr())) {
        if (total_ > max_saved_bytes) {
            throw user_error{name_, "this input has to be copied to a temporary file, and is "
                                    "larger than the limit of 2 GiB for such a copy"};
        }
        out.write(gptr(), egptr() - gptr());
    }
    if (!out.flush()) {
        throw user_error{path, std::string{"cannot write: "} + std::strerror(errno)};
    }
}

std::unique_ptr<byte_stream> open_stream(const std::string& path) {
    return std::make_unique<file_stream>(path);
}

std::unique_ptr<byte_stream> unpack_gzip(std::unique_ptr<byte_stream> packed,
                                         const std::string& name) {
    return std::make_unique<gzip_stream>(std::move(packed), name);
}

std::unique_ptr<byte_stream> unpack_fst(byte_stream& packed, const std::string& name) {
    return std::make_unique<fst_stream>(packed, name);
}

} // namespace tm16sim
