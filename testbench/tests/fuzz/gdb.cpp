#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/debug/stub.hpp"

#include <algorithm>
#include <array>

namespace {

using namespace tm16sim::debug;

/// A minimal debug target with two registers and a small memory.
class toy_cpu final : public target, public stub::controls {
    void attach(code_map& /*code*/, run_control* /*control*/) override {}
    const code_path* path_of_cause() override { return nullptr; }
    const code_path* current_path() override { return nullptr; }
    bool is_stuck() const override { return false; }
    void wait_for_kernel() override {}
    void wake() override {}
    void request_reset() override {}

    const register_layout& layout() const override { return layout_; }
    std::uint64_t read_register(const register_info& which) override {
        return registers_.at(static_cast<std::size_t>(which.id));
    }
    void write_register(const register_info& which, std::uint64_t value) override {
        registers_.at(static_cast<std::size_t>(which.id)) = value;
    }
    std::uint32_t program_counter() const override {
        return static_cast<std::uint32_t>(registers_[0]);
    }
    std::uint32_t stack_pointer() const override { return 0; }
    std::size_t read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) override {
        return write_memory(address, bytes);
    }
    std::size_t write_memory(std::uint32_t address,
                             const std::vector<std::uint8_t>& bytes) override {
        return std::min<std::size_t>(bytes.size(), 0x1'0000 - std::min(address, 0x1'0000U));
    }

    void resume(std::optional<step_range> /*step*/) override {}
    void interrupt() override {}
    void reset() override {}
    void adopt(tm16sim::firmware_image program) override {
        fuzz::require(!program.segments.empty(), "a loaded program has code");
    }
    answer monitor(std::string_view command) override { return {std::string{command}}; }

    register_layout layout_{"toy", {{"pc", "core", 0}, {"d0", "fpu", 1, "ieee_double", 8}}};
    std::array<std::uint64_t, 2> registers_{};
};

void check_replies(const std::string& bytes) {
    packet_reader reader;
    for (const char byte : bytes) {
        const auto message = reader.take(byte);
        fuzz::require(!message || message->kind == packet_reader::message::packet ||
                          message->kind == packet_reader::message::resend,
                      "each reply is a sound packet of bounded size");
    }
}

} // namespace

// A fuzzer seldom guesses a checksum. A line that begins with a space is therefore wrapped in a
// valid packet, and any other line is sent unchanged.
void fuzz::parse(std::string_view input) {
    toy_cpu cpu;
    stop_points points;
    stub conversation{cpu, points, cpu};
    while (!input.empty()) {
        const std::string_view line = input.substr(0, input.find('\n'));
        input.remove_prefix(std::min(line.size() + 1, input.size()));
        conversation.receive(line.substr(0, 1) == " " ? frame_packet(line.substr(1))
                                                      : std::string{line});
        if (line.empty() && conversation.awaits_stop()) {
            conversation.report_stop(
                {stop_reason::sigtrap, "halted", points.triggered_by(0, 4, true)});
        }
        check_replies(conversation.take_output());
    }
}
