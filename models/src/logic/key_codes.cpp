#include "logic/key_codes.hpp"

namespace tm16xx::detail {
namespace {

/// A chord is two keys that are pressed together on one KS line, at the TM1650's inputs KI1 and
/// KI2. The chip reports a chord as if it were a single key on an eighth K line.
constexpr unsigned chord_line = 7;

key_set keys_at(unsigned k, unsigned ks) {
    return k == chord_line ? key_bit(0, ks) | key_bit(1, ks) : key_bit(k, ks);
}

unsigned code_of(unsigned k, unsigned ks, const key_layout& layout) {
    return layout.coding == key_coding::tm1637
               ? 0xF7 - 8 * k - ks
               : key_is_down | k << 3U | 4U | (ks + layout.first_ks_number - 1);
}

/// Calls `wanted` with the keys and the key code of each position in the matrix, in order of
/// priority. Returns the keys of the first position for which `wanted` returns true, or 0.
template <typename Wanted>
key_set find_code(const key_layout& layout, const Wanted& wanted) {
    const auto search_line = [&](unsigned k) {
        for (unsigned ks = 0; ks < layout.ks_lines; ++ks) {
            if (layout.has_key(k == chord_line ? 0 : k, ks) &&
                wanted(keys_at(k, ks), code_of(k, ks, layout))) {
                return keys_at(k, ks);
            }
        }
        return key_set{0};
    };
    key_set found = layout.coding == key_coding::tm1650 ? search_line(chord_line) : 0;
    for (unsigned k = 0; found == 0 && k < layout.k_lines; ++k) {
        found = search_line(k);
    }
    return found;
}

bool is_chord(key_set keys) {
    return (keys & (keys - 1)) != 0;
}

} // namespace

std::uint64_t key_bytes(key_set keys, const key_layout& layout, std::uint8_t last_code) {
    if (layout.coding != key_coding::bitmap) {
        unsigned byte = layout.coding == key_coding::tm1637 ? 0xFF : last_code;
        find_code(layout, [&](key_set place, unsigned code) {
            byte = place == keys ? code : byte;
            return place == keys;
        });
        return byte;
    }
    std::uint64_t bytes = 0;
    for (unsigned ks = 0; keys != 0 && ks < layout.ks_lines; ++ks) {
        for (unsigned k = 0; k < layout.k_lines; ++k) {
            if ((keys & key_bit(k, ks)) != 0 && layout.has_key(k, ks)) {
                bytes |= std::uint64_t{1} << layout.bit_of(k, ks);
            }
        }
    }
    return bytes;
}

key_set keys_in(std::uint64_t bytes, const key_layout& layout) {
    if (layout.coding != key_coding::bitmap) {
        return find_code(layout, [&](key_set, unsigned code) { return code == bytes; });
    }
    key_set keys = 0;
    for (unsigned ks = 0; bytes != 0 && ks < layout.ks_lines; ++ks) {
        for (unsigned k = 0; k < layout.k_lines; ++k) {
            if (layout.has_key(k, ks) && (bytes >> layout.bit_of(k, ks) & 1U) != 0) {
                keys |= key_bit(k, ks);
            }
        }
    }
    return keys;
}

key_set key_to_latch(key_set latched, key_set down, const key_layout& layout) {
    const key_set first =
        find_code(layout, [down](key_set place, unsigned) { return (down & place) == place; });
    const bool stays = latched != 0 && (down & latched) == latched;
    return stays && (is_chord(latched) || !is_chord(first)) ? latched : first;
}

} // namespace tm16xx::detail
