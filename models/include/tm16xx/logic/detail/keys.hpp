#pragma once

// Models the key matrix and the key scan in plain C++. The chip pulses its KS outputs one after the
// other, and a pressed key passes that pulse on to one of the chip's K inputs.

#include <tm16xx/board/board.hpp>
#include <tm16xx/logic/detail/scan_timing.hpp>

namespace tm16xx::detail {

inline constexpr unsigned key_bits_per_line = 4;

/// Returns the bit that stands for a key in a key_set.
///
/// For the first four K lines, the bit is `4 * ks + k`. A chip with more K lines has at most eight
/// KS lines, which leaves bits 32 to 63 free. Its other K lines use bit `32 + 4 * ks + (k - 4)`.
constexpr key_set key_bit(unsigned k, unsigned ks) {
    return key_set{1} << (key_bits_per_line * (ks + k / key_bits_per_line * 8) +
                          k % key_bits_per_line);
}

/// Returns a mask of the K lines that `keys` connect to the KS line `ks`. Bit 0 is K1. The mask
/// covers only the first four K lines.
constexpr unsigned k_lines_on(unsigned ks, key_set keys) {
    return static_cast<unsigned>(keys >> (key_bits_per_line * ks)) & 0xFU;
}

/// Returns the board's key with the given name. If there is none, it throws std::invalid_argument
/// with a message that lists the board's keys.
const board::key& key_called(std::string_view name, const board& wiring);
/// Does the same as key_called(), but returns a key_set that contains only that key.
inline key_set key_named(std::string_view name, const board& wiring) {
    const board::key& key = key_called(name, wiring);
    return key_bit(key.k, key.ks);
}

/// Calculates where current can flow in a key matrix, given the keys that are pressed.
class key_circuit {
public:
    /// `closed` holds the pressed keys, and `diodes` is true if each key has a diode in series.
    key_circuit(key_set closed, bool diodes);

    /// Returns a copy of this circuit in which `key` is pressed or released.
    key_circuit with(key_set key, bool pressed) const {
        return {pressed ? closed_ | key : closed_ & ~key, diodes_};
    }

    /// Returns the keys that are pressed.
    key_set closed() const { return closed_; }

    /// Returns the keys that the chip sees as pressed. Without diodes this includes ghost keys,
    /// whose KS and K lines are connected through other pressed keys.
    key_set contacts() const { return contacts_; }

    /// Returns a mask of the K lines that are high while the chip drives the SEG lines `segments`.
    unsigned k_levels(std::uint16_t segments) const;

    /// Returns a mask of the SEG lines that are high while the chip drives the SEG lines
    /// `segments`. Without diodes, pressed keys can feed current back into other SEG lines.
    std::uint16_t joined(std::uint16_t segments) const {
        return diodes_ || closed_ == 0 ? segments : fed_backwards(segments);
    }

private:
    std::uint16_t fed_backwards(std::uint16_t segments) const;

    key_set closed_ = 0;
    key_set contacts_ = 0;
    bool diodes_ = true;
};

/// Calculates the key samples and the key latch on demand, without a SystemC process.
///
/// The pressed keys and the scan timing change only through this class's functions. Both are
/// therefore constant between two calls, so each call can calculate what the scan has done since
/// the previous call. If the scan samples or latches at exactly the time of a change, it still uses
/// the values from before that change.
class key_scanner {
public:
    /// `layout` must outlive this object.
    key_scanner(const scan_timing& timing, const key_layout& layout)
        : timing_{timing}, layout_{&layout} {}

    /// Brings the registers up to `time`.
    void advance(picoseconds time);

    /// Changes the keys that the chip sees as pressed, from `time` on.
    void set_contacts(picoseconds time, key_set contacts) {
        advance(time);
        contacts_ = contacts;
    }

    /// Changes the timing of the scan, from `time` on.
    void set_timing(picoseconds time, const scan_timing& timing) {
        advance(time);
        timing_ = timing;
    }

    /// Copies the key latch into the reply register, as a read command at `time` does.
    void take_reply(picoseconds time) {
        advance(time);
        registers_.reply = registers_.latched;
        registers_.reply_code = registers_.last_code;
        registers_.unread = false;
    }

    /// Loads the key registers and the scan timing from a snapshot.
    void restore(const chip_state& state);

    /// Returns the next time at which the key latch may change, or `never`.
    picoseconds next_latch() const;

    key_set contacts() const { return contacts_; }
    const key_registers& registers() const { return registers_; }
    const scan_timing& timing() const { return timing_; }
    /// Returns the number of times that the key latch has changed.
    std::uint64_t latch_changes() const { return latch_changes_; }

private:
    /// Returns true if further scans cannot change the registers.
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
