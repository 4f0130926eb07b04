#pragma once

#include "checks/finding_log.hpp"
#include "logic/commands.hpp"

namespace tm16xx::detail {

/// Detects two mistakes in the setup of a host's serial port: the wrong bit order, and STB rising
/// after every byte. Both can only be recognised from a series of transactions.
class framing_checks {
public:
    framing_checks(const chip_descriptor& chip, finding_log& log)
        : has_strobe_{!chip.link.two_wire}, log_{log} {}

    /// Checks a transaction that began with `given`. `bytes` is its length, including the command.
    void frame_ended(picoseconds time, command given, std::uint64_t bytes);

private:
    void check_bit_order(picoseconds time, command given, std::uint64_t bytes);
    void check_strobe(picoseconds time, command given, std::uint64_t bytes);

    bool has_strobe_;
    finding_log& log_;

    // These members count the transactions that are valid only as they were sent, and those that
    // are valid only with the command's bits reversed.
    std::uint64_t only_as_sent_ = 0;
    std::uint64_t only_reversed_ = 0;

    /// An address command or a read command that was the only byte of its transaction. This member
    /// is cleared by a transaction of more than one byte, and by a display-on command.
    std::optional<command> lone_command_;
    unsigned modes_since_ = 0;
    bool has_written_ = false;
    bool has_read_ = false;
};

} // namespace tm16xx::detail
