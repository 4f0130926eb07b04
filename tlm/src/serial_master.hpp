#pragma once

#include "serial_link.hpp"

namespace tm16xx::detail {

/// The host's end of the wires: it gives each request its place in time, with the gaps that the
/// datasheet asks for. A request begins `delay` from now or when the line is free, and moves
/// `delay` on to its end.
class serial_master {
public:
    static constexpr std::uint32_t default_period_ns = 1000;

    serial_master(serial_link& link, const timing_limits& limits) : link_{link}, limits_{limits} {}

    /// The clock runs at 2 ns if the period is shorter, which keeps its edges apart.
    std::uint32_t period_ns = default_period_ns;

    bool selected() const { return !link_.host().stb; }
    bool reading() const { return link_.ahead().serial().frame().reading; }

    /// When a request would begin.
    picoseconds begin(const sc_core::sc_time& delay) const;

    void select(sc_core::sc_time& delay);
    void deselect(sc_core::sc_time& delay);
    std::uint8_t write(std::uint8_t byte, sc_core::sc_time& delay);
    std::uint8_t read(sc_core::sc_time& delay);

    /// Sets the wires directly, a nanosecond after the last change at the earliest.
    void drive(serial_levels levels, sc_core::sc_time& delay);
    /// When drive() would set them.
    picoseconds next_change(const sc_core::sc_time& delay) const;

    /// Stores a byte in the RAM after all traffic so far, with none of its own.
    void poke(unsigned address, std::uint8_t value);

    void reset();

private:
    void end(picoseconds time, sc_core::sc_time& delay);
    void set_levels(picoseconds time, serial_levels levels);
    std::uint8_t clock(transfer::kind_type kind, std::uint8_t byte, sc_core::sc_time& delay);

    serial_link& link_;
    const timing_limits& limits_;
    picoseconds reset_at_{};
    picoseconds free_at_{};
    picoseconds last_change_ = -std::chrono::seconds{1};
    picoseconds next_clock_{};  ///< Not before tWAIT has passed.
    picoseconds frame_until_{}; ///< STB stays low until then.
};

} // namespace tm16xx::detail
