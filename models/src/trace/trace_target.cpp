#include <tm16xx/trace/trace.hpp>

#include "trace/text_bits.hpp"

#include <systemc>

#include <deque>
#include <stdexcept>

namespace tm16xx {
namespace {

/// Adapts an sc_trace_file to trace_sink. Each traced value is kept in a variable that sc_trace
/// watches.
class sc_trace_sink final : public trace_sink {
public:
    explicit sc_trace_sink(sc_core::sc_trace_file* file) : file_{file} {
        if (file == nullptr) {
            throw std::invalid_argument{"tm16xx: the sc_trace_file is null"};
        }
    }

    signal_id add(const std::string& scope, const std::string& name, unsigned bits) override {
        sc_core::sc_trace(file_, values_.emplace_back(sc_dt::SC_LOGIC_0, static_cast<int>(bits)),
                          scope + "." + name);
        return static_cast<signal_id>(values_.size() - 1);
    }

    signal_id add_text(const std::string& scope, const std::string& name,
                       unsigned characters) override {
        const signal_id id = add(scope, name, 8 * characters);
        set_text(id, "");
        return id;
    }

    void set(signal_id id, std::uint64_t value) override { values_[id] = sc_dt::uint64{value}; }

    void set_floating(signal_id id) override {
        values_[id] = sc_dt::sc_lv_base{sc_dt::SC_LOGIC_Z, values_[id].length()};
    }

    void set_text(signal_id id, std::string_view text) override {
        const auto characters = static_cast<std::size_t>(values_[id].length() / 8);
        values_[id] = detail::text_bits(text, characters).c_str();
    }

private:
    sc_core::sc_trace_file* file_;
    std::deque<sc_dt::sc_lv_base> values_;
};

/// Ignores all values. If a sink is destroyed while a model is still writing to it, the model
/// writes to this sink instead.
class discarding_sink final : public trace_sink {
    signal_id add(const std::string&, const std::string&, unsigned) override { return 0; }
    signal_id add_text(const std::string&, const std::string&, unsigned) override { return 0; }
    void set(signal_id, std::uint64_t) override {}
    void set_floating(signal_id) override {}
    void set_text(signal_id, std::string_view) override {}
};

} // namespace

trace_sink::~trace_sink() {
    // This object is never deleted, because it must outlive all other sinks.
    static trace_sink* const nowhere = new (std::nothrow) discarding_sink;
    *handle_ = nowhere;
}

trace_target::trace_target(trace_sink& writer) : handle_{writer.handle_} {}

trace_target::trace_target(sc_core::sc_trace_file* file)
    : owned_{std::make_shared<sc_trace_sink>(file)}, handle_{owned_->handle_} {}

} // namespace tm16xx
