// Parses firmware in the Intel HEX, S-record and UF2 formats.

#include "tm16sim/host/record_files.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <numeric>
#include <set>
#include <utility>

namespace tm16sim {
namespace {

using byte_list = std::vector<std::uint8_t>;

byte_list hex_pairs(std::string_view digits) {
    byte_list bytes(digits.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* pair = &digits[2 * i];
        if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
            throw user_error{in_quotes({pair, 2}) + " is not a hexadecimal byte"};
        }
    }
    return bytes;
}

/// Decodes a record, checks its length and checksum, and returns it without the checksum. The first
/// byte is a length field, which leaves `uncounted` of the record's bytes out of its count. All
/// bytes must add up to `sum`, modulo 256.
byte_list checked_record(std::string_view digits, std::size_t uncounted, unsigned sum) {
    byte_list bytes = hex_pairs(digits);
    const std::size_t wanted = 2 * (uncounted + (bytes.empty() ? 0 : bytes[0]));
    if (digits.size() != wanted) {
        throw user_error{fmt::format("the record is {}: it has {} digits, and should have {}",
                                     digits.size() < wanted ? "truncated" : "too long",
                                     digits.size(), wanted)};
    }
    const auto checksum =
        static_cast<std::uint8_t>(sum - std::accumulate(bytes.begin(), bytes.end() - 1, 0U));
    if (bytes.back() != checksum) {
        throw user_error{
            fmt::format("the checksum is {:02X}, and should be {:02X}", bytes.back(), checksum)};
    }
    bytes.pop_back();
    return bytes;
}

/// Removes a big-endian number of `size` bytes from the front of a record, and returns it.
std::uint32_t take_number(byte_list& bytes, std::size_t size) {
    if (bytes.size() < size) {
        throw user_error{"the record is too short for its address"};
    }
    const auto end = bytes.begin() + static_cast<std::ptrdiff_t>(size);
    const std::uint32_t value =
        std::accumulate(bytes.begin(), end, 0U,
                        [](std::uint32_t high, std::uint8_t low) { return high << 8U | low; });
    bytes.erase(bytes.begin(), end);
    return value;
}

void add_data(record_file& file, std::uint32_t address, byte_list bytes) {
    if (!bytes.empty()) {
        file.records.push_back({address, std::move(bytes)});
    }
}

/// Calls `take` for each line that is not blank, and adds the file name and line number to any
/// error.
template <typename Take>
void for_each_record(std::string_view text, const std::string& name, Take take) {
    std::size_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        try {
            if (!trim(line).empty()) {
                take(trim(line));
            }
        } catch (const user_error& error) {
            throw user_error{name, number, error.what()};
        }
    }
}

record_file with_code(record_file file, const std::string& name, const char* format) {
    if (file.records.empty()) {
        throw user_error{name, fmt::format("this {} file holds no code", format)};
    }
    return file;
}

} // namespace

std::uint32_t little_endian(std::string_view bytes) {
    std::uint32_t value = 0;
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
        value = value << 8U | static_cast<unsigned char>(*byte);
    }
    return value;
}

record_file parse_intel_hex(std::string_view text, const std::string& name) {
    enum : std::uint8_t { data, end, segment_base, segment_start, linear_base, linear_start };
    record_file file;
    std::uint32_t base = 0;
    bool ended = false;
    for_each_record(text, name, [&](std::string_view line) {
        if (line.front() != ':') {
            throw user_error{"an Intel HEX record starts with a colon, and this is " +
                             in_quotes(line)};
        }
        byte_list bytes = checked_record(line.substr(1), 5, 0x00);
        if (ended) {
            throw user_error{"a record follows the end-of-file record"};
        }
        const std::uint32_t offset = take_number(bytes, 3) & 0xFFFFU;
        const std::uint32_t type = take_number(bytes, 1);
        if (type == data) {
            add_data(file, base + offset, std::move(bytes));
        } else if (type == segment_base || type == linear_base) {
            if (bytes.size() != 2) {
                throw user_error{"an address record must hold two bytes"};
            }
            base = take_number(bytes, 2) << (type == segment_base ? 4U : 16U);
        } else if (type == linear_start) {
            file.entry = take_number(bytes, 4);
        } else if (type != end && type != segment_start) {
            throw user_error{fmt::format("there is no record type {:02X}", type)};
        }
        ended = type == end;
    });
    if (!ended) {
        throw user_error{name, "the file is truncated: it has no end-of-file record (:00000001FF)"};
    }
    return with_code(std::move(file), name, "Intel HEX");
}

record_file parse_s_records(std::string_view text, const std::string& name) {
    constexpr std::array<std::size_t, 10> address_sizes{2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    record_file file;
    std::uint32_t data_records = 0;
    bool complete = false;
    for_each_record(text, name, [&](std::string_view line) {
        const auto type = static_cast<std::size_t>(line.size() > 1 ? line[1] - '0' : -1);
        if ((line.front() != 'S' && line.front() != 's') || type > 9 || type == 4) {
            throw user_error{"an S-record starts with S0 to S3 or S5 to S9, and this is " +
                             in_quotes(line)};
        }
        byte_list bytes = checked_record(line.substr(2), 1, 0xFF);
        take_number(bytes, 1);
        const std::uint32_t address = take_number(bytes, address_sizes.at(type));
        if (type == 0) {
            // A header record (S0) restarts the count of data records, because files are often
            // concatenated, such as a boot loader and its application.
            data_records = 0;
        } else if (type <= 3) {
            ++data_records;
            add_data(file, address, std::move(bytes));
        } else if (type <= 6 && address != data_records) {
            throw user_error{
                fmt::format("the count record announces {} data records, but the file has {}",
                            address, data_records)};
        } else if (type >= 7 && address != 0) {
            file.entry = address;
        }
        // Some tools end the file with the count record (S5 or S6) if there is no start address.
        complete = type >= 5;
    });
    if (!complete) {
        throw user_error{name, "the file is truncated: it has no closing record (S5 to S9)"};
    }
    return with_code(std::move(file), name, "S-record");
}

record_file parse_uf2(std::string_view bytes, const std::string& name) {
    constexpr std::size_t block_size = 512;
    constexpr std::size_t header_size = 32;
    // These flags mark a block that is not for the flash: a comment, or part of a packed file.
    constexpr std::uint32_t not_for_flash = 0x0001 | 0x1000;
    constexpr std::uint32_t has_family = 0x2000;
    record_file file;
    std::set<std::uint32_t> numbers;
    std::uint32_t announced = 0;
    for (std::size_t at = 0; at < bytes.size(); at += block_size) {
        const std::string_view block = bytes.substr(at, block_size);
        const auto word = [&](std::size_t n) { return little_endian(block.substr(4 * n, 4)); };
        if (block.size() < block_size || !starts_with(block, uf2_magic) ||
            word(127) != 0x0AB1'6F30 || word(4) > block_size - header_size - 4) {
            throw user_error{name,
                             fmt::format("the UF2 block at byte {} is {}", at,
                                         block.size() < block_size ? "truncated" : "damaged")};
        }
        numbers.insert(word(5));
        announced = word(6);
        if ((word(2) & not_for_flash) == 0) {
            const std::string_view payload = block.substr(header_size, word(4));
            add_data(file, word(3), {payload.begin(), payload.end()});
            file.uf2_family = (word(2) & has_family) != 0 ? word(7) : 0;
        }
    }
    if (numbers.size() < announced) {
        throw user_error{name, fmt::format("the file is truncated: it has {} of its {} UF2 blocks",
                                           numbers.size(), announced)};
    }
    return with_code(std::move(file), name, "UF2");
}

} // namespace tm16sim
