#pragma once

#include <array>
#include <memory>
#include <ostream>
#include <string>

namespace tm16sim {

/// A stream that packs what it is given, and passes the result on to another.
class packed_output : private std::streambuf {
public:
    ~packed_output() override = default;

    std::ostream& stream() { return stream_; }

    /// Passes the rest on. Throws user_error if the packing has failed at any time.
    void finish();

protected:
    /// `name` is the output's, for errors.
    explicit packed_output(std::string name);

    /// Remembers the first cause.
    void fail(const std::string& cause);

private:
    virtual void pack(std::string_view bytes) = 0;
    virtual void end() = 0;

    int sync() override;
    int_type overflow(int_type c) override;

    std::string name_;
    std::string failure_;
    std::array<char, 64 << 10> buffer_{};
    std::ostream stream_{this};
};

/// For a VCD whose file is named like "run.vcd.gz" or "run.fst", in any letter case; else null.
/// Throws user_error if GTKWave's vcd2fst is needed, and cannot be run.
std::unique_ptr<packed_output> packer_for(const std::string& path, std::ostream& out);

} // namespace tm16sim
