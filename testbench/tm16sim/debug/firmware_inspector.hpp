#pragma once

#include "tm16sim/debug/cause_finder.hpp"
#include "tm16sim/debug/code_map.hpp"
#include "tm16sim/debug/target.hpp"
#include "tm16sim/host/host.hpp"
#include "tm16sim/host/inspector.hpp"

#include <tm16xx/kernel.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace tm16sim::debug {

class gdb_server;

/// Adds call stacks to the findings of a run, and starts the GDB server if --gdb was given. The
/// RV32, STM32 and AVR hosts each create one inspector. The host must report each access to the
/// inspector before the panel receives that access.
class firmware_inspector final : public inspector {
public:
    firmware_inspector(const host_request& request, const firmware_image& firmware,
                       architecture kind, target& cpu);
    ~firmware_inspector() override;

    /// Records that the CPU or one of its peripherals changes the chip's wires at this time.
    void note_edge(tm16xx::picoseconds time);
    /// Records that the CPU or one of its peripherals samples DIO at this time.
    void note_read(tm16xx::picoseconds time);

    void join(session& run) override;
    bool is_debugging() const override;
    bool was_killed() const override;
    void report_exit(int status) override;

private:
    void start_server(session& run);
    void listen_to(tm16xx::device& device);
    firmware_places places();
    void adopt(firmware_image loaded);

    std::string file_;
    architecture kind_;
    std::optional<std::uint16_t> gdb_port_;
    bool gdb_on_stdio_;
    target& cpu_;
    code_map code_;
    cause_finder causes_;
    bool awaits_read_ = false;
    firmware_places places_;
    std::unique_ptr<gdb_server> server_; ///< The server is null unless --gdb was given.
};

} // namespace tm16sim::debug
