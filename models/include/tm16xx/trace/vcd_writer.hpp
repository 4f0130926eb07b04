#pragma once

/// @file
/// Declares `vcd_writer`, which writes the traced signals of modules to a waveform file.

#include <tm16xx/trace/trace.hpp>

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace tm16xx {

/// Writes a waveform in the Value Change Dump (VCD) format, with a timescale of 1 ns.
///
/// It has two advantages over sc_trace. It does work only when a value changes, instead of polling
/// every signal. It also writes a file header that sigrok can parse.
///
///     tm16xx::vcd_writer vcd{"panel.vcd"};
///     panel.trace(vcd);
class vcd_writer final : public trace_sink {
public:
    /// Creates the file at `path`. Throws std::runtime_error if the file cannot be created.
    explicit vcd_writer(const std::string& path);
    /// Writes to the stream `out`, which must outlive this object.
    explicit vcd_writer(std::ostream& out);
    /// Calls close(). A write error is reported as an sc_report warning, and not as an exception.
    ~vcd_writer() override;

    /// Finishes the file at the current simulation time. Throws std::runtime_error if any part of
    /// the file could not be written.
    void close();

    /// Returns the names of all signals as GTKWave shows them, such as "panel.STB" and
    /// "panel.state.address[4:0]".
    std::vector<std::string> signal_names() const;

private:
    signal_id add(const std::string& scope, const std::string& name, unsigned bits) override;
    signal_id add_text(const std::string& scope, const std::string& name,
                       unsigned characters) override;
    void set(signal_id id, std::uint64_t value) override;
    void set_floating(signal_id id) override;
    void set_text(signal_id id, std::string_view text) override;

    class file;
    std::unique_ptr<file> file_;
};

} // namespace tm16xx
