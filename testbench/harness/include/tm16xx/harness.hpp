#pragma once

/// @file
/// Declares `harness`, which adds scripted tests, reports and a live view to your own platform. To
/// use this header, link the CMake target `tm16xx::harness`.

#include <tm16xx/tm16xx.hpp>

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

namespace tm16xx {

/// Adds the testing and viewing features of the `tm16sim` program to your own SystemC platform.
///
/// The harness is controlled by command-line options. It can load a board file, play a scenario (a
/// file of timed key presses and expectations), and write reports and waveforms. It can also serve
/// a live web page that shows the display and lets you click the keys.
///
///     int sc_main(int argc, char* argv[]) {
///         tm16xx::harness harness{argc, argv}; // Parses options such as --html run.html.
///         tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
///         harness.attach(panel);
///         sc_core::sc_start(2, sc_core::SC_SEC);
///         return harness.finish();
///     }
///
/// The harness never stops the simulation, and it installs no signal handler. Keep the object alive
/// for as long as the simulation runs. If your platform has several devices, each device can have
/// its own harness.
class harness {
public:
    /// The chip that the options select. Pass this object to the constructor of a device, where it
    /// converts to the right type of descriptor.
    class chosen_chip {
    public:
        /// The name of the chip, such as "tm1628".
        std::string name;

        /// Returns the chip's descriptor. It is an error if the options select a TC8168.
        operator const chip_descriptor&() const;
        /// Returns the chip's descriptor. It is an error unless the options select a TC8168.
        operator const tc8168_descriptor&() const;

    private:
        friend harness;
        const chip_descriptor* family_ = nullptr;
        const tc8168_descriptor* shift_register_ = nullptr;
        bool exits_on_error_ = false;
    };

    /// Parses the program's whole command line.
    ///
    /// The harness accepts the options of `tm16sim run`, except for `--time`, `--live` and the
    /// options that configure a CPU. For `--help`, it prints the options and exits with status 0.
    ///
    /// With this constructor, an error in the options is printed, and the program exits with
    /// status 2. That applies to an invalid option, an unusable file or port, and options that do
    /// not match the device.
    harness(int argc, const char* const argv[]);
    /// Parses a list of options. Use this constructor if your platform has its own command line.
    ///
    /// With this constructor, the harness never exits the program. For `--help` or an error in the
    /// options, it throws a std::exception that contains the message.
    explicit harness(const std::vector<std::string>& options = {});
    /// Parses a list of options in braces, such as `{"--board", "qyf"}`. Without this overload, the
    /// compiler would treat two string literals as a pair of iterators.
    harness(std::initializer_list<const char*> options)
        : harness{std::vector<std::string>(options.begin(), options.end())} {}
    /// Calls finish() if a device is attached and your program has not made that call.
    ~harness();

    /// Returns the chip that the options select. Pass it to the constructor of your device.
    const chosen_chip& chip() const;
    /// Returns the settings that the options select. Pass them to the constructor of your device.
    /// To change a setting, modify a copy and pass the copy.
    const config& settings() const;

    /// Connects the harness to a device. Call this once, before sc_start(). It is an error if the
    /// device does not match the options or the scenario.
    void attach(device& panel);

    /// Records a character that the firmware has written to its console. The text appears in the
    /// reports and on the live page, and a scenario can check it with `expect uart`. The harness
    /// does not print it.
    void uart(char character);

    /// Freezes or unfreezes the simulation. Pass true when your platform's debugger halts the CPU,
    /// and false when the CPU resumes.
    ///
    /// While the simulation is frozen, simulation time does not advance, but the kernel still
    /// serves async_request_update(). The live page stays up to date, and clicks on that page take
    /// effect after the CPU resumes. Once attach() has returned, any operating-system thread may
    /// call this function.
    void freeze(bool frozen);

    /// Returns an event that is notified after the last step of the scenario. If your firmware
    /// never ends, wait for this event and then call sc_stop(). Without a scenario, the event is
    /// never notified.
    const sc_core::sc_event& scenario_ended() const;

    /// Writes the output files, prints a summary of the run, and returns an exit status for the
    /// program. Call this after the simulation, while the device still exists.
    ///
    /// The status is 0 if the run passed. It is 1 if an expectation of the scenario failed, or if a
    /// rule was violated with at least the severity that `--fail-on` sets (by default, an error).
    /// It is 2 if an output file could not be written.
    ///
    /// If you do not call this function, the harness calls it when the program ends, or when the
    /// device or the harness is destroyed. If the program then exits with status 0, the harness
    /// replaces that status with the result of this function.
    int finish();

private:
    struct parts;
    std::unique_ptr<parts> parts_;
};

} // namespace tm16xx
