#pragma once

#include <tm16xx/board/board.hpp>
#include <tm16xx/logic/detail/scan_timing.hpp>

namespace tm16xx::detail {

inline constexpr unsigned key_bits_per_line = 4;

/// A chip with more than four K lines has at most eight KS lines, so its further K lines can take
/// the places of the ninth KS line and those after it.
constexpr key_set key_bit(unsigned k, unsigned ks) {
    return key_set{1} << (key_bits_per_line * (ks + k / key_bits_per_line * 8) +
                          k % key_bits_per_line);
}

/// The K lines that `keys` join to one KS line. Bit 0 is K1.
constexpr unsigned k_lines_on(unsigned ks, key_set keys) {
    return static_cast<unsigned>(keys >> (key_bits_per_line * ks)) & 0xFU;
}

/// Returns the key of that name. Throws std::invalid_argument, naming the keys that the board has.
const board::key& key_called(std::string_view name, const board& wiring);
/// Returns that key as a set.
inline key_set key_named(std::string_view name, const board& wiring) {
    const board::key& key = key_called(name, wiring);
    return key_bit(key.k, key.ks);
}

/// The circuit that a set of closed keys makes.
class key_circuit {
public:
    key_circuit(key_set closed, bool diodes);

    key_circuit with(key_set key, bool pressed) const {
        return {pressed ? closed_ | key : closed_ & ~key, diodes_};
    }

    key_set closed() const { return closed_; }

    /// The keys that read as closed: without diodes, all between lines that are joined.
    key_set contacts() const { return contacts_; }

    /// The K lines that are high while `segments` are driven.
    unsigned k_levels(std::uint16_t segments) const;

    /// The SEG lines that are high while `segments` are driven.
    std::uint16_t joined(std::uint16_t segments) const {
        return diodes_ || closed_ == 0 ? segments : fed_backwards(segments);
    }

private:
    std::uint16_t fed_backwards(std::uint16_t segments) const;

    key_set closed_ = 0;
    key_set contacts_ = 0;
    bool diodes_ = true;
};

/// Works out the samples and the latch for any stretch of time in which the contacts and the
/// timing were steady. A sample or latch at the very time of a change comes before that change.
class key_scanner {
public:
    /// `layout` has to outlive this object.
    key_scanner(const scan_timing& timing, const key_layout& layout)
        : timing_{timing}, layout_{&layout} {}

    void advance(picoseconds time);

    void set_contacts(picoseconds time, key_set contacts) {
        advance(time);
        contacts_ = contacts;
    }

    void set_timing(picoseconds time, const scan_timing& timing) {
        advance(time);
        timing_ = timing;
    }

    /// What a read command does.
    void take_reply(picoseconds time) {
        advance(time);
        registers_.reply = registers_.latched;
        registers_.reply_code = registers_.last_code;
        registers_.unread = false;
    }

    void restore(const chip_state& state);

    /// The next time at which the latch may change, or `never`.
    picoseconds next_latch() const;

    key_set contacts() const { return contacts_; }
    const key_registers& registers() const { return registers_; }
    const scan_timing& timing() const { return timing_; }
    std::uint64_t latch_changes() const { return latch_changes_; }

private:
    bool at_rest() const {
        return timing_.key_scan_stopped() ||
               (registers_.sampled == contacts_ &&
                (layout_->coding == key_coding::bitmap ? registers_.latched == contacts_
                                                       : code_is_settled()));
    }

    bool code_is_settled() const;
    void end_scan();
    void latch(key_set keys);

    scan_timing timing_;
    const key_layout* layout_;
    key_registers registers_;
    key_set contacts_ = 0;
    picoseconds time_{};
    std::uint64_t latch_changes_ = 0;
};

} // namespace tm16xx::detail
