#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::debug {

/// The maximum number of bytes between the '$' and the '#' of a packet, in either direction.
inline constexpr std::size_t max_packet_size = 0x4000;

/// Splits the bytes that GDB sends into the messages of its remote protocol.
class packet_reader {
public:
    struct message {
        enum kind_type : std::uint8_t {
            packet,
            interrupt, ///< The user has pressed Ctrl-C.
            resend,    ///< GDB got the last packet with a wrong checksum.
            bad_checksum,
            too_long,
        };

        kind_type kind;
        std::string body{}; ///< The body of a packet, in which binary data is still escaped.
    };

    /// Consumes one byte, and returns a message if the byte completes one. Stray bytes between
    /// packets are ignored.
    std::optional<message> take(char byte);

private:
    message finish();

    enum class part : std::uint8_t { none, body, checksum } reading_ = part::none;
    std::string body_;
    std::string checksum_;
};

/// Returns "$body#checksum".
std::string frame_packet(std::string_view body);

std::string to_hex(std::string_view bytes);

// Each of these parsers returns std::nullopt if the text is malformed.
std::optional<std::uint32_t> hex_number(std::string_view text);
std::optional<std::vector<std::uint8_t>> from_hex(std::string_view text);
std::optional<std::vector<std::uint8_t>> from_escaped(std::string_view text);

} // namespace tm16sim::debug
