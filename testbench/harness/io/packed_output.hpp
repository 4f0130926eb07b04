#pragma once

#include <array>
#include <memory>
#include <ostream>
#include <string>

namespace tm16sim {

/// A stream that compresses the data written to it, and writes the result to another stream.
class packed_output : private std::streambuf {
public:
    ~packed_output() override = default;

    /// Returns the stream that takes the uncompressed data.
    std::ostream& stream() { return stream_; }

    /// Writes out the remaining data. Throws user_error if the compression has failed at any time.
    void finish();

protected:
    /// `name` is the name of the output file, which is used in error messages.
    explicit packed_output(std::string name);

    /// Records an error for finish() to throw. Only the first error is kept.
    void fail(const std::string& cause);

private:
    /// Compresses the next block of data.
    virtual void pack(std::string_view bytes) = 0;
    /// Completes the compressed file after the last block.
    virtual void end() = 0;

    int sync() override;
    int_type overflow(int_type c) override;

    std::string name_;
    std::string failure_;
    std::array<char, 64 << 10> buffer_{};
    std::ostream stream_{this};
};

/// Returns a compressor that writes to `out` if `path` ends in ".gz" or ".fst", in any letter case.
/// Returns null for any other path. Throws user_error if the format is FST and GTKWave's vcd2fst
/// cannot be run.
std::unique_ptr<packed_output> packer_for(const std::string& path, std::ostream& out);

} // namespace tm16sim
