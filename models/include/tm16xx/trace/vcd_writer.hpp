#pragma once

#include <tm16xx/trace/trace.hpp>

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace tm16xx {

/// Writes a VCD with a timescale of 1 ns. Unlike sc_trace it costs time only when a value changes,
/// and sigrok can read its header.
///
///     tm16xx::vcd_writer vcd{"panel.vcd"};
///     panel.trace(vcd);
class vcd_writer final : public trace_sink {
public:
    /// Throws std::runtime_error if the file cannot be created.
    explicit vcd_writer(const std::string& path);
    explicit vcd_writer(std::ostream& out);
    ~vcd_writer() override;

    /// Ends the file at the present time. Throws std::runtime_error if any of it was not written,
    /// which the destructor cannot do.
    void close();

    /// The signals as GTKWave names them: "panel.STB", "panel.state.address[4:0]".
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
