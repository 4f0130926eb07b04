#pragma once

#include "checks/finding_log.hpp"
#include "logic/commands.hpp"

namespace tm16xx::detail {

/// Faults of a host's serial port, which show only in how frames follow each other.
class framing_checks {
public:
    framing_checks(const chip_descriptor& chip, finding_log& log)
        : has_strobe_{!chip.link.two_wire}, log_{log} {}

    /// `bytes` counts the command too.
    void frame_ended(picoseconds time, command given, std::uint64_t bytes);

private:
    void check_bit_order(picoseconds time, command given, std::uint64_t bytes);
    void check_strobe(picoseconds time, command given, std::uint64_t bytes);

    bool has_strobe_;
    finding_log& log_;

    // Frames that make sense in one bit order only.
    std::uint64_t only_as_sent_ = 0;
    std::uint64_t only_reversed_ = 0;

    /// An address or a read that had no byte after it, if all frames since were of one byte too.
    std::optional<command> cut_short_;
    unsigned modes_since_ = 0;
    bool has_written_ = false;
    bool has_read_ = false;
};

} // namespace tm16xx::detail
