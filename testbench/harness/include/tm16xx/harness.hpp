#pragma once

#include <tm16xx/tm16xx.hpp>

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

namespace tm16xx {

/// Gives a platform what tm16sim has: boards, scenarios, reports, waveforms and the live page.
///
///     int sc_main(int argc, char* argv[]) {
///         tm16xx::harness harness{argc, argv}; // Such as --board qyf --html run.html
///         tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
///         harness.attach(panel);
///         sc_core::sc_start(2, sc_core::SC_SEC);
///         return harness.finish();
///     }
///
/// The harness never ends the simulation, and handles no signal. It has to live as long as the
/// simulation runs. Each device can have one.
class harness {
public:
    /// The chip that the options name. It converts to the descriptor that a device's constructor
    /// takes, and throws if that device is for the other kind of chip.
    class chosen_chip {
    public:
        std::string name;

        operator const chip_descriptor&() const;
        operator const tc8168_descriptor&() const;

    private:
        friend harness;
        const chip_descriptor* family_ = nullptr;
        const tc8168_descriptor* shift_register_ = nullptr;
        bool exits_on_error_ = false;
    };

    /// Takes the program's whole command line, which can have the options of `tm16sim run` that
    /// concern neither a CPU nor the length of the run. For --help, it prints the options and exits
    /// with status 0. For a wrong option, file or port, it prints the cause and exits with status
    /// 2, and so do chip() and attach() if the options do not fit the device.
    harness(int argc, const char* const argv[]);
    /// Takes the same options from a platform that has a command line of its own. Where the first
    /// form would print and exit, this form throws a std::exception with the message.
    explicit harness(const std::vector<std::string>& options = {});
    /// So that two options in braces are not taken for a pair of iterators.
    harness(std::initializer_list<const char*> options)
        : harness{std::vector<std::string>(options.begin(), options.end())} {}
    ~harness();

    const chosen_chip& chip() const;
    /// For the device's constructor. Change a copy as the platform needs.
    const config& settings() const;

    /// Call it once, before the simulation starts. Throws if the device does not fit the options
    /// or the scenario.
    void attach(device& panel);

    /// A character on the firmware's console, for `expect uart` and the views. It is not printed.
    void uart(char character);

    /// Call this when the platform's debugger halts (true) or resumes (false) the CPU. While the
    /// run is frozen, simulated time stands still, asynchronous updates are still served, the live
    /// page stays up to date, and clicks on that page wait. Once attach() has returned, any thread
    /// may call it.
    void freeze(bool frozen);

    /// This event is notified after the scenario's last step, so that a platform with endless
    /// firmware can call sc_stop(). Without a scenario it is never notified.
    const sc_core::sc_event& scenario_ended() const;

    /// Writes the outputs and prints tm16sim's summary, while the device still exists. Returns
    /// tm16sim's exit status: 0 fine, 1 a failed expectation or a finding, 2 an unwritable output.
    ///
    /// If the program ends without this call, or the device or the harness is destroyed first, the
    /// harness makes the call itself. Its result then replaces an exit status of 0.
    int finish();

private:
    struct parts;
    std::unique_ptr<parts> parts_;
};

} // namespace tm16xx
