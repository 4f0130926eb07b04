// Parses the INI file in a sigrok session that names the channels and gives the sample rate.

#include "tm16sim/captures/sigrok_metadata.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/formats.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

constexpr std::size_t max_sample_bytes = 128;

void apply_setting(sigrok_metadata& metadata, std::string_view key, std::string_view value) {
    constexpr std::string_view probe_key = "probe";
    if (key == "capturefile") {
        metadata.sample_file = value;
    } else if (key == "samplerate") {
        metadata.sample_rate = parse_frequency(value);
        metadata.sample_period = period_of(metadata.sample_rate);
    } else if (key == "unitsize") {
        metadata.sample_bytes = parse_integer<std::size_t>(value).value_or(0);
        if (metadata.sample_bytes == 0 || metadata.sample_bytes > max_sample_bytes) {
            throw user_error{"unitsize must be from 1 to 128, not " + in_quotes(value)};
        }
    } else if (starts_with(key, probe_key)) {
        const auto number = parse_integer<std::size_t>(key.substr(probe_key.size()));
        if (number.value_or(0) > 0) {
            metadata.channels.push_back({std::string{value}, *number - 1});
        }
    }
}

} // namespace

sigrok_metadata parse_sigrok_metadata(std::string_view bytes, const std::string& path,
                                      std::optional<std::uint64_t> given_rate) {
    const std::string name = path + "(metadata)";
    const std::string text = decode_text(bytes, name);
    sigrok_metadata metadata;
    std::size_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (starts_with(trim(line), "[") && !metadata.sample_file.empty()) {
            break;
        }
        if (const std::size_t equals = line.find('='); equals != std::string_view::npos) {
            try {
                apply_setting(metadata, trim(line.substr(0, equals)),
                              trim(line.substr(equals + 1)));
            } catch (const user_error& error) {
                throw user_error{name, number, error.what()};
            }
        }
    }

    // At high sample rates, some analysers list more probes than a sample has bits.
    auto& channels = metadata.channels;
    const auto absent = [&](const channel& c) { return c.signal >= 8 * metadata.sample_bytes; };
    channels.erase(std::remove_if(channels.begin(), channels.end(), absent), channels.end());

    if (metadata.sample_file.empty() || channels.empty()) {
        throw user_error{path, "the session has no logic channels; analog channels are not read"};
    }
    if (metadata.sample_rate == 0) {
        if (!given_rate) {
            throw user_error{path, "the session states no sample rate; give it with --sample-rate"};
        }
        metadata.sample_rate = *given_rate;
        metadata.sample_period = period_of(*given_rate);
    }
    return metadata;
}

} // namespace tm16sim
