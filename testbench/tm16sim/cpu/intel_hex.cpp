#include "tm16sim/cpu/image.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <charconv>
#include <numeric>

namespace tm16sim {
namespace {

struct hex_record {
    enum kind : std::uint8_t {
        data,
        end_of_file,
        segment_address,
        segment_start,
        linear_address,
        linear_start,
    };

    std::uint8_t type = data;
    std::uint32_t offset = 0;
    std::vector<std::uint8_t> bytes;
};

std::vector<std::uint8_t> hex_pairs(std::string_view digits) {
    std::vector<std::uint8_t> bytes(digits.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* pair = &digits[2 * i];
        if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
            throw user_error{in_quotes({pair, 2}) + " is not a hexadecimal byte"};
        }
    }
    return bytes;
}

hex_record parse_record(std::string_view line) {
    constexpr std::size_t overhead = 5; // Length, two of offset, type and checksum.
    if (line.front() != ':') {
        throw user_error{"an Intel HEX record starts with a colon, and this is " + in_quotes(line)};
    }
    line.remove_prefix(1);
    const std::vector<std::uint8_t> bytes = hex_pairs(line);
    const std::size_t digits = 2 * (overhead + (bytes.empty() ? 0 : bytes[0]));
    if (line.size() != digits) {
        throw user_error{fmt::format("the record is {}: it has {} digits, and should have {}",
                                     line.size() < digits ? "truncated" : "too long", line.size(),
                                     digits)};
    }
    const auto checksum =
        static_cast<std::uint8_t>(0U - std::accumulate(bytes.begin(), bytes.end() - 1, 0U));
    if (bytes.back() != checksum) {
        throw user_error{
            fmt::format("the checksum is {:02X}, and should be {:02X}", bytes.back(), checksum)};
    }
    return {bytes[3], bytes[1] * 256U + bytes[2], {bytes.begin() + 4, bytes.end() - 1}};
}

class hex_loader {
public:
    explicit hex_loader(firmware_image& image) : segments_{image.segments} {}

    bool ended() const { return ended_; }

    void add(const hex_record& record) {
        if (ended_) {
            throw user_error{"a record follows the end-of-file record"};
        }
        switch (record.type) {
        case hex_record::data:
            add_data(record);
            break;
        case hex_record::end_of_file:
            ended_ = true;
            break;
        case hex_record::segment_address:
            base_ = word_of(record) << 4U;
            break;
        case hex_record::linear_address:
            base_ = word_of(record) << 16U;
            break;
        case hex_record::segment_start:
        case hex_record::linear_start:
            break; // An MCU starts at its reset vector.
        default:
            throw user_error{fmt::format("there is no record type {:02X}", record.type)};
        }
    }

private:
    static std::uint32_t word_of(const hex_record& record) {
        if (record.bytes.size() != 2) {
            throw user_error{"an address record must hold two bytes"};
        }
        return record.bytes[0] * 256U + record.bytes[1];
    }

    void add_data(const hex_record& record) {
        if (record.bytes.empty()) {
            return;
        }
        const std::uint32_t address = base_ + record.offset;
        if (segments_.empty() || segments_.back().end() != address) {
            segments_.push_back({address, {}});
        }
        std::vector<std::uint8_t>& bytes = segments_.back().bytes;
        bytes.insert(bytes.end(), record.bytes.begin(), record.bytes.end());
    }

    std::vector<firmware_image::segment>& segments_;
    std::uint32_t base_ = 0;
    bool ended_ = false;
};

} // namespace

firmware_image parse_intel_hex(std::string_view text, const std::string& name) {
    firmware_image image;
    image.file = name;
    hex_loader loader{image};
    std::size_t number = 0;
    for (const std::string_view raw_line : split(text, '\n')) {
        ++number;
        const std::string_view line = trim(raw_line);
        try {
            if (!line.empty()) {
                loader.add(parse_record(line));
            }
        } catch (const user_error& error) {
            throw user_error{name, number, error.what()};
        }
    }
    if (!loader.ended()) {
        throw user_error{name, "the file is truncated: it has no end-of-file record (:00000001FF)"};
    }
    if (image.segments.empty()) {
        throw user_error{name, "this Intel HEX file holds no code"};
    }
    return image;
}

} // namespace tm16sim
