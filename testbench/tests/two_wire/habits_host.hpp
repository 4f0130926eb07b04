#pragma once

#include <tm16xx/serial_device.hpp>

#include <boost/test/unit_test.hpp>

#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace habits {

/// Describes how a driver moves its pins in each part of a transaction. Each part is a list of
/// these words, separated by spaces:
///
///     c0 c1 cz      CLK is driven low, driven high, or released
///     d0 d1 dz du   DIO is driven low, driven high, released, or pulled up by the MCU
///     db dx         DIO gets the data bit, from a push-pull or an open-drain output
///     ?             the driver reads DIO
///     w             the driver waits for its delay
struct habit {
    unsigned delay_us;
    std::string set_up;
    std::string start;
    std::string bit;
    std::string after_byte;
    std::string stop;
    std::string before_read{};
    std::string read_bit{};
    std::string after_read{};
    unsigned word_ns = 3000; ///< The duration of each word, like a pin call on an Arduino.
};

enum class first_bit { lowest, highest };

/// A chip on a board, and a host that drives it with one habit.
class host {
public:
    host(const tm16xx::chip_descriptor& chip, const tm16xx::board& board, habit edges,
         first_bit order = first_bit::lowest)
        : panel{"panel", chip, on(board)}, habit_{std::move(edges)}, order_{order} {
        pass(1);
        make(habit_.set_up);
    }

    /// Executes `words`, and returns the last level that was read from DIO.
    bool make(const std::string& words, bool bit = false) {
        using tm16xx::drive;
        const std::map<char, drive> drives{{'0', drive::low},
                                           {'1', drive::high},
                                           {'z', drive::released},
                                           {'u', drive::pulled_up},
                                           {'b', bit ? drive::high : drive::low},
                                           {'x', bit ? drive::released : drive::low}};
        bool level = false;
        std::istringstream list{words};
        for (std::string word; list >> word;) {
            if (word == "w") {
                ahead_ += sc_core::sc_time(habit_.delay_us, sc_core::SC_US);
            } else if (word == "?") {
                level = panel.read_dio(ahead_);
            } else {
                (word.at(0) == 'c' ? clk_ : dio_) = drives.at(word.at(1));
                panel.set_pins(drive::released, clk_, dio_, ahead_);
            }
            ahead_ += sc_core::sc_time(habit_.word_ns, sc_core::SC_NS);
        }
        return level;
    }

    /// Sends one transaction. If the driver reads the ACK, the test fails unless the chip sends it.
    void send(const std::vector<unsigned>& bytes) {
        make(habit_.start);
        for (const unsigned byte : bytes) {
            write(byte);
        }
        make(habit_.stop);
    }

    unsigned read_keys(unsigned command) {
        make(habit_.start);
        write(command);
        make(habit_.before_read);
        unsigned code = 0;
        for (unsigned n = 0; n < 8; ++n) {
            code |= make(habit_.read_bit) ? mask_of(n) : 0;
        }
        make(habit_.after_read);
        make(habit_.stop);
        return code;
    }

    /// Lets the kernel catch up with the host, and then lets more time pass.
    void pass(unsigned milliseconds) {
        sc_core::sc_start(ahead_ + sc_core::sc_time(milliseconds, sc_core::SC_MS));
        ahead_ = sc_core::SC_ZERO_TIME;
    }

    /// Presses or releases a key, and waits long enough for any chip to latch the change.
    void set_key(const std::string& key, bool pressed) {
        pass(0);
        panel.set_key(key, pressed);
        pass(100);
    }

    tm16xx::serial_device panel;

private:
    static tm16xx::config on(const tm16xx::board& board) {
        tm16xx::config settings;
        settings.board = board;
        return settings;
    }

    unsigned mask_of(unsigned n) const {
        return order_ == first_bit::lowest ? 1U << n : 0x80U >> n;
    }

    void write(unsigned byte) {
        for (unsigned n = 0; n < 8; ++n) {
            make(habit_.bit, (byte & mask_of(n)) != 0);
        }
        BOOST_TEST(!make(habit_.after_byte), "byte " << byte << " got no ACK");
    }

    habit habit_;
    first_bit order_;
    tm16xx::drive clk_ = tm16xx::drive::released;
    tm16xx::drive dio_ = tm16xx::drive::released;
    sc_core::sc_time ahead_;
};

} // namespace habits
