#include <tm16xx/trace.hpp>

#include <tm16xx/detail/text_bits.hpp>

#include <systemc>

#include <deque>
#include <stdexcept>
#include <variant>

namespace tm16xx {
namespace {

/// Keeps each traced value in a variable for sc_trace to watch.
class sc_trace_sink final : public detail::trace_sink {
public:
    explicit sc_trace_sink(sc_core::sc_trace_file* file) : file_{file} {
        if (file == nullptr) {
            throw std::invalid_argument{"tm16xx: the sc_trace_file is null"};
        }
    }

    signal_id add(const std::string& scope, const std::string& name, unsigned bits) override {
        if (bits == 1) {
            sc_core::sc_trace(file_, create<sc_dt::sc_logic>('0'), scope + "." + name);
        } else {
            sc_core::sc_trace(file_, create<sc_dt::uint64>(0U), scope + "." + name,
                              static_cast<int>(bits));
        }
        return latest();
    }

    signal_id add_text(const std::string& scope, const std::string& name,
                       unsigned characters) override {
        sc_core::sc_trace(file_, create<sc_dt::sc_bv_base>(static_cast<int>(8 * characters)),
                          scope + "." + name);
        set_text(latest(), "");
        return latest();
    }

    void set(signal_id id, std::uint64_t value) override {
        if (auto* wire = std::get_if<sc_dt::sc_logic>(&values_[id])) {
            *wire = value != 0;
        } else {
            std::get<sc_dt::uint64>(values_[id]) = value;
        }
    }

    void set_floating(signal_id wire) override { std::get<sc_dt::sc_logic>(values_[wire]) = 'Z'; }

    void set_text(signal_id id, std::string_view text) override {
        auto& vector = std::get<sc_dt::sc_bv_base>(values_[id]);
        // The prefix keeps leading digits from being read as one.
        vector = ("0bus" + detail::text_bits(text, static_cast<std::size_t>(vector.length() / 8)))
                     .c_str();
    }

private:
    template <typename Value, typename Initial>
    const Value& create(Initial initial) {
        return std::get<Value>(values_.emplace_back(std::in_place_type<Value>, initial));
    }

    signal_id latest() const { return static_cast<signal_id>(values_.size() - 1); }

    sc_core::sc_trace_file* file_;
    std::deque<std::variant<sc_dt::sc_logic, sc_dt::uint64, sc_dt::sc_bv_base>> values_;
};

} // namespace

trace_target::trace_target(detail::trace_sink& writer) : sink_{&writer, [](const auto*) {}} {}

trace_target::trace_target(sc_core::sc_trace_file* file)
    : sink_{std::make_shared<sc_trace_sink>(file)} {}

} // namespace tm16xx
