#pragma once

#include <tm16xx/tc8168/tc8168.hpp>

#include <functional>

namespace tm16xx::detail {

/// Writes the pins and registers of one TC8168 to a trace.
class tc8168_probe {
public:
    /// Selects whether EN, CLK and DATA are traced. In a chain, only the first chip traces them.
    enum class inputs { traced, left_out };

    tc8168_probe(const tc8168& chip, trace_target target, trace_signals signals,
                 const std::string& scope, inputs with);

    void record();

private:
    struct channel {
        trace_sink::signal_id id;
        std::function<std::uint32_t()> read;
        std::uint32_t value;
    };

    trace_target target_;
    std::vector<channel> channels_;
};

} // namespace tm16xx::detail
