#pragma once

#include "harness/io/converter.hpp"

#include <istream>
#include <memory>

namespace tm16sim {

/// An input stream whose first bytes can be inspected without consuming them, so that the format
/// can be detected even on a pipe. A read error or damaged data throws user_error. The stream ends
/// early after a signal such as Ctrl-C.
class byte_stream : private std::streambuf, public std::istream {
public:
    /// The size limit of an input after decompression.
    static constexpr std::uint64_t max_bytes = std::uint64_t{64} << 30;

    explicit byte_stream(std::string name);

    /// Returns the first 64 bytes, or all bytes of a shorter input. Call this before reading.
    std::string_view start();
    /// Copies the rest of the stream to a file, for a format that needs random access.
    void save_as(const std::string& path);

protected:
    /// Stores up to `most` bytes at `to`. Returns the number of bytes stored, or zero at the end.
    virtual std::size_t produce(char* to, std::size_t most) = 0;

    std::string name_;

private:
    std::streambuf::int_type underflow() override;
    bool fill();

    std::string buffer_;
    std::uint64_t total_ = 0;
    unsigned fills_since_signal_ = 0;
    bool ended_ = false;
};

/// Opens a file or a pipe. Ctrl-C ends the stream even while it is waiting for data from a pipe.
std::unique_ptr<byte_stream> open_stream(const std::string& path);

/// Returns a stream that decompresses `packed`.
std::unique_ptr<byte_stream> unpack_gzip(std::unique_ptr<byte_stream> packed,
                                         const std::string& name);

/// Returns a stream that converts an FST file to VCD by running GTKWave's fst2vcd.
std::unique_ptr<byte_stream> unpack_fst(byte_stream& packed, const std::string& name);

} // namespace tm16sim
