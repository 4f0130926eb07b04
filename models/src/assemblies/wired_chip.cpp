#include "assemblies/wired_chip.hpp"

#include "chip/chip_blocks.hpp"

namespace tm16xx::detail {

wired_chip::wired_chip(const board_monitor& monitor)
    : chip{"chip", monitor.chip(), monitor.settings()}, monitor_{monitor} {
    chip.keys(static_cast<key_matrix_if&>(*this));
}

void wired_chip::keys_changed() {
    keys_changed_.notify(sc_core::SC_ZERO_TIME);
    if (matrix_) {
        matrix_->set_circuit(monitor_.keys());
    }
}

void wired_chip::connect() {
    for (const trace_request& request : monitor_.traces()) {
        chip.blocks().add_trace(request);
    }
    if (!chip.blocks().scan_traced) {
        return;
    }
    matrix_ = std::make_unique<key_matrix>("keys", monitor_.chip(), monitor_.settings());
    keys_changed();
    const auto wire = [&](const std::string& name, output_pin& from, input_pin& to) {
        auto& line = wires_.emplace_back(name.c_str());
        from(line);
        to(line);
    };
    for (std::size_t line = 0; line < matrix_->ks.size(); ++line) {
        wire("ks" + std::to_string(line + 1), chip.seg[line], matrix_->ks[line]);
    }
    for (std::size_t line = 0; line < matrix_->k.size(); ++line) {
        wire("k" + std::to_string(line + 1), matrix_->k[line], chip.k[line]);
    }
}

} // namespace tm16xx::detail
