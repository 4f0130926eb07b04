#pragma once

#include "tm16sim/host/host.hpp"
#include "tm16sim/pipe/remote_panel.hpp"
#include "tm16sim/qemu/virtqueue.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Describes which of the guest's GPIO lines are wired to the panel.
struct gpio_wiring {
    /// Parses the value of --pins. Throws user_error.
    gpio_wiring(const std::map<std::string, std::string>& pins, const chip_type& chip);

    std::vector<unsigned> strobes; ///< The STB or EN line of each chip. A two-wire chip has none.
    unsigned clock = 0;
    unsigned data = 0;
    std::optional<unsigned> listener; ///< An optional input line that reads DIO or DOUT.
    /// For a TC8168 board, maps a GPIO line to the zero-based index of the K line that it reads.
    std::map<unsigned, unsigned> key_lines;
    std::map<unsigned, std::string> roles; ///< Maps each wired line to its signal name in --pins.
};

/// A virtio GPIO controller, as defined in section 5.18 of the virtio 1.2 specification. Some of
/// its lines are wired to a panel. The other lines are unconnected, and read back their own output.
class gpio_lines final : public virtio_device {
public:
    gpio_lines(gpio_wiring wiring, remote_panel& panel);

    bytes configuration() const override;
    bytes respond(const bytes& request, std::size_t room) override;
    void reset() override;
    void note_fault(const std::string& cause) override;

    /// Returns a message that lists the lines that the guest has toggled. The message is shown if
    /// the chip received nothing during the run.
    std::string usage() const;
    std::vector<std::string> notes() const;

private:
    enum direction : std::uint8_t { unused, output, input };

    struct line {
        direction mode = unused;
        bool value = false; ///< The level that the line drives while it is an output.
        std::uint64_t changes = 0;

        tm16xx::drive drive() const;
    };

    std::uint8_t carry_out(unsigned type, unsigned number, std::uint32_t value);
    bool level_of(unsigned number);
    void drive_panel();

    gpio_wiring wiring_;
    remote_panel& panel_;
    std::vector<line> lines_;
    pin_drives driven_;
    std::string first_fault_;
    std::uint64_t faults_ = 0;
};

} // namespace tm16sim
