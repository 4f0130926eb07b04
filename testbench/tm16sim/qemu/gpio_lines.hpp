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

/// Which of the guest's GPIO lines go to the panel.
struct gpio_wiring {
    /// Reads --pins. Throws user_error.
    gpio_wiring(const std::map<std::string, std::string>& pins, const chip_type& chip);

    std::vector<unsigned> strobes; ///< One for each module, or none for a two-wire chip.
    unsigned clock = 0;
    unsigned data = 0;
    std::optional<unsigned> listener;       ///< A second line that reads DIO, or DOUT.
    std::map<unsigned, unsigned> key_lines; ///< On a TC8168 board: the K line, from 0, of a line.
    std::map<unsigned, std::string> roles;  ///< Each wired line's name in --pins.
};

/// A virtio GPIO controller, as section 5.18 of the virtio 1.2 specification has it, with a panel
/// on some of its lines. The others are not connected, and read back what they drive.
class gpio_lines final : public virtio_device {
public:
    gpio_lines(gpio_wiring wiring, remote_panel& panel);

    bytes configuration() const override;
    bytes respond(const bytes& request, std::size_t room) override;
    void reset() override;
    void note_fault(const std::string& cause) override;

    /// Says which lines the guest has used, for a run in which the chip has heard nothing.
    std::string usage() const;
    std::vector<std::string> notes() const;

private:
    enum direction : std::uint8_t { unused, output, input };

    struct line {
        direction mode = unused;
        bool value = false; ///< What it drives while it is an output.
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
