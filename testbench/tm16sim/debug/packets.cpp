#include "tm16sim/debug/packets.hpp"

#include <fmt/format.h>

#include <charconv>
#include <numeric>
#include <utility>

namespace tm16sim::debug {
namespace {

unsigned checksum_of(std::string_view body) {
    return std::accumulate(body.begin(), body.end(), 0U, [](unsigned sum, char byte) {
        return (sum + static_cast<unsigned char>(byte)) % 256;
    });
}

} // namespace

std::optional<packet_reader::message> packet_reader::take(char byte) {
    constexpr char ctrl_c = 3;
    if (byte == '$') { // A '$' inside a packet is escaped, so this byte always begins a new packet.
        reading_ = part::body;
        body_.clear();
        checksum_.clear();
    } else if (reading_ == part::none) {
        if (byte == ctrl_c || byte == '-') {
            return message{byte == ctrl_c ? message::interrupt : message::resend};
        }
    } else if (reading_ == part::checksum) {
        checksum_ += byte;
        if (checksum_.size() == 2) {
            return finish();
        }
    } else if (byte == '#') {
        reading_ = part::checksum;
    } else if (body_.size() <= max_packet_size) {
        body_ += byte;
    }
    return std::nullopt;
}

packet_reader::message packet_reader::finish() {
    reading_ = part::none;
    if (body_.size() > max_packet_size) {
        return {message::too_long};
    }
    if (hex_number(checksum_) != checksum_of(body_)) {
        return {message::bad_checksum};
    }
    return {message::packet, std::exchange(body_, {})};
}

std::string frame_packet(std::string_view body) {
    return fmt::format("${}#{:02x}", body, checksum_of(body));
}

std::string to_hex(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        text += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    }
    return text;
}

std::optional<std::uint32_t> hex_number(std::string_view text) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, 16);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional{value}
                                                                    : std::nullopt;
}

std::optional<std::vector<std::uint8_t>> from_hex(std::string_view text) {
    std::vector<std::uint8_t> bytes;
    for (; !text.empty(); text.remove_prefix(2)) {
        const auto byte = text.size() >= 2 ? hex_number(text.substr(0, 2)) : std::nullopt;
        if (!byte) {
            return std::nullopt;
        }
        bytes.push_back(static_cast<std::uint8_t>(*byte));
    }
    return bytes;
}

std::optional<std::vector<std::uint8_t>> from_escaped(std::string_view text) {
    std::vector<std::uint8_t> bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_escaped = text[at] == '}';
        if (is_escaped && ++at == text.size()) {
            return std::nullopt;
        }
        bytes.push_back(static_cast<std::uint8_t>(text[at] ^ (is_escaped ? 0x20 : 0)));
    }
    return bytes;
}

} // namespace tm16sim::debug
