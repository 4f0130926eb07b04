// Parses the header of a VCD file, which declares the signals and the timescale.

#include "tm16sim/captures/vcd_header.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/formats.hpp"

namespace tm16sim {
namespace {

constexpr std::size_t max_scope_depth = 256;
constexpr std::size_t max_variables = 1'000'000;
constexpr std::size_t max_name_bytes = 128 << 20;
constexpr int max_vector_index = 1 << 24;

std::optional<int> vector_index(std::string_view text) {
    const auto index = parse_integer<int>(trim(text));
    return index && *index >= -max_vector_index && *index <= max_vector_index ? index
                                                                              : std::nullopt;
}

// The names "bus [7:0]" and "bus[7:0]" declare vectors. The name "bus [3]" declares a single wire,
// which is then called "bus[3]".
channel make_channel(std::string name, int width) {
    const std::size_t bracket = name.rfind('[');
    if (bracket == std::string::npos || bracket == 0 || name.back() != ']') {
        return {name, 0, width - 1, 0};
    }
    const std::string base{trim(std::string_view{name}.substr(0, bracket))};
    const std::string inside = name.substr(bracket + 1, name.size() - bracket - 2);
    const auto bounds = split(inside, ':');
    if (bounds.size() != 2) {
        return {base + name.substr(bracket), 0, width - 1, 0};
    }
    const auto left = vector_index(bounds[0]);
    const auto right = vector_index(bounds[1]);
    if (left && right && std::abs(*left - *right) + 1 == width) {
        return {base, 0, *left, *right};
    }
    return {base, 0, width - 1, 0};
}

class vcd_header_parser {
public:
    vcd_header_parser(vcd_tokens& tokens, const capture_hints& hints)
        : tokens_{tokens}, hints_{hints} {}

    vcd_header parse() && {
        for (bool begun = false;;) {
            const std::string keyword{tokens_.next_in("its header, before $enddefinitions")};
            if (keyword.front() != '$' || keyword == "$end") {
                if (begun) {
                    tokens_.fail("expected $var or $enddefinitions, not " + in_quotes(keyword));
                }
                continue;
            }
            begun = true;
            const std::string words = tokens_.rest_of(in_quotes(keyword));
            if (keyword == "$enddefinitions") {
                finish();
                return std::move(header_);
            }
            declare(keyword, words);
        }
    }

private:
    void declare(std::string_view keyword, const std::string& words) {
        if (keyword == "$var") {
            add_variable(words);
        } else if (keyword == "$scope") {
            enter_scope(words.substr(words.find(' ') + 1));
        } else if (keyword == "$upscope" && !scope_starts_.empty()) {
            scope_.resize(scope_starts_.back());
            scope_starts_.pop_back();
        } else if (keyword == "$timescale") {
            set_timescale(words);
        } else if (keyword == "$comment" && !sample_rate_) {
            sample_rate_ = stated_sample_rate(words);
        }
    }

    void enter_scope(const std::string& name) {
        if (scope_starts_.size() == max_scope_depth) {
            tokens_.fail("scopes are nested deeper than the limit of 256");
        }
        scope_starts_.push_back(scope_.size());
        scope_ += name + '.';
        count_name(name);
    }

    void add_variable(std::string_view words) {
        const auto fields = split(words, ' ');
        const auto width = fields.size() >= 4 ? vector_index(fields[1]) : std::nullopt;
        if (!width || *width < 0) {
            tokens_.fail("expected a type, a width, a code and a name after $var, not " +
                         in_quotes(words));
        }
        if (++variables_ > max_variables) {
            tokens_.fail("there are more variables than the limit of 1,000,000");
        }
        count_name(words);
        const std::size_t signal =
            header_.signals.emplace(fields[2], header_.signals.size()).first->second;
        if (*width == 0 || starts_with(fields[0], "real") || fields[0] == "string") {
            return;
        }
        const std::string name{fields[3].data(), words.data() + words.size()};
        channel& added = header_.channels.emplace_back(make_channel(name, *width));
        added.name.insert(0, scope_);
        added.signal = signal;
    }

    void count_name(std::string_view name) {
        name_bytes_ += scope_.size() + name.size();
        if (name_bytes_ > max_name_bytes) {
            tokens_.fail("the names of the variables are longer than the limit of 128 MiB in all");
        }
    }

    void set_timescale(std::string_view words) {
        const std::string scale = lower_case(words);
        try {
            const bool femtoseconds = ends_with(scale, "fs");
            const auto length =
                parse_duration(femtoseconds ? scale.substr(0, scale.size() - 2) + "ps" : scale);
            header_.femtoseconds_per_tick = __int128_t{length.count()} * (femtoseconds ? 1 : 1000);
        } catch (const user_error& error) {
            tokens_.fail(std::string{"wrong $timescale: "} + error.what());
        }
    }

    void finish() {
        if (header_.femtoseconds_per_tick == 0 && hints_.sample_rate) {
            header_.femtoseconds_per_tick = std::femto::den / *hints_.sample_rate;
            header_.notes.emplace_back(
                "the header gives no time unit, so the times are read as sample numbers");
        }
        if (header_.femtoseconds_per_tick == 0) {
            tokens_.fail("the header gives no time unit; add a line like \"$timescale 1ns $end\", "
                         "or give --sample-rate");
        }
        const tm16xx::picoseconds tick{
            static_cast<std::int64_t>((header_.femtoseconds_per_tick + 999) / 1000)};
        header_.sample_period = sample_rate_ ? std::max(tick, period_of(*sample_rate_)) : tick;
    }

    vcd_tokens& tokens_;
    const capture_hints& hints_;
    vcd_header header_;
    std::optional<std::uint64_t> sample_rate_;
    std::string scope_;
    std::vector<std::size_t> scope_starts_;
    std::size_t variables_ = 0;
    std::size_t name_bytes_ = 0;
};

} // namespace

vcd_header read_vcd_header(vcd_tokens& tokens, const capture_hints& hints) {
    return vcd_header_parser{tokens, hints}.parse();
}

} // namespace tm16sim
