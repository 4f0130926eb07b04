#pragma once

#include "harness/io/converter.hpp"

#include <istream>
#include <memory>

namespace tm16sim {

/// Bytes that can be looked at before they are read, so that a pipe's format can be told. Whatever
/// is wrong with them is a user_error. They end early if a signal asks for the run to end.
class byte_stream : private std::streambuf, public std::istream {
public:
    /// Of any input, once it is unpacked.
    static constexpr std::uint64_t max_bytes = std::uint64_t{64} << 30;

    explicit byte_stream(std::string name);

    /// The first 64 bytes, or all. Call it before reading.
    std::string_view start();
    /// Puts all that is left into a file, for a format that cannot be streamed.
    void save_as(const std::string& path);

protected:
    /// The number of bytes, which is zero at the end.
    virtual std::size_t produce(char* to, std::size_t most) = 0;

    std::string name_;

private:
    std::streambuf::int_type underflow() override;
    bool fill();

    std::string buffer_;
    std::uint64_t total_ = 0;
    unsigned late_fills_ = 0;
    bool ended_ = false;
};

/// A file or a pipe. Ctrl-C ends a pipe that is idle.
std::unique_ptr<byte_stream> open_stream(const std::string& path);

std::unique_ptr<byte_stream> unpack_gzip(std::unique_ptr<byte_stream> packed,
                                         const std::string& name);

/// Gives a VCD file, through GTKWave's fst2vcd.
std::unique_ptr<byte_stream> unpack_fst(byte_stream& packed, const std::string& name);

} // namespace tm16sim
