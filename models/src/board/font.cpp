// This file recognises the character that the lit segments of a digit show.

#include <tm16xx/board/picture.hpp>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <optional>
#include <string_view>

namespace tm16xx {
namespace {

struct glyph {
    char character;
    std::uint8_t pattern = 0;

    constexpr glyph(char shown, std::string_view segments) : character{shown} {
        for (const char segment : segments) {
            pattern |= static_cast<std::uint8_t>(1U << (segment - 'a'));
        }
    }
};

// The seven-segment font. If several characters have the same pattern, the first one is reported.
constexpr glyph font[] = {
    {' ', ""},        {'0', "abcdef"}, {'1', "bc"},     {'2', "abdeg"},   {'3', "abcdg"},
    {'4', "bcfg"},    {'5', "acdfg"},  {'6', "acdefg"}, {'7', "abc"},     {'7', "abcf"},
    {'8', "abcdefg"}, {'9', "abcdfg"}, {'9', "abcfg"},  {'A', "abcefg"},  {'a', "abcdeg"},
    {'b', "cdefg"},   {'C', "adef"},   {'c', "deg"},    {'d', "bcdeg"},   {'E', "adefg"},
    {'e', "abdefg"},  {'F', "aefg"},   {'G', "acdef"},  {'H', "bcefg"},   {'h', "cefg"},
    {'I', "ef"},      {'i', "c"},      {'i', "e"},      {'J', "bcde"},    {'J', "bcd"},
    {'L', "def"},     {'N', "abcef"},  {'n', "ceg"},    {'o', "cdeg"},    {'P', "abefg"},
    {'r', "eg"},      {'t', "defg"},   {'U', "bcdef"},  {'u', "cde"},     {'y', "bcdfg"},
    {'-', "g"},       {'_', "d"},      {'=', "dg"},     {'"', "bf"},      {'\'', "f"},
    {'\'', "b"},      {']', "abcd"},   {'*', "abfg"},   {'B', "abcdefg"}, {'D', "abcdef"},
    {'g', "abcdfg"},  {'I', "bc"},     {'l', "ef"},     {'l', "bc"},      {'O', "abcdef"},
    {'q', "abcfg"},   {'S', "acdfg"},  {'V', "bcdef"},  {'v', "cde"},     {'X', "bcefg"},
    {'Z', "abdeg"},   {'[', "adef"},
};

constexpr unsigned without_point = 0x7F;

/// The letters of a 14-segment digit's segments, in bit order. '1' and '2' stand for g1 and g2, the
/// two halves of the middle bar.
constexpr std::string_view strokes = "abcdef12hjklmn";
constexpr unsigned middle_bar = 0xC0;

struct wide_glyph {
    char character;
    unsigned pattern = 0;

    constexpr wide_glyph(char shown, std::string_view segments) : character{shown} {
        for (const char segment : segments) {
            pattern |= segment == 'g' ? middle_bar : 1U << strokes.find(segment);
        }
    }

    /// Returns the pattern as a 13-segment digit shows it. Such a digit has an undivided middle
    /// bar.
    constexpr unsigned with_whole_bar() const {
        return (pattern & middle_bar) != 0 ? pattern | middle_bar : pattern;
    }
};

// The glyphs that need more than seven segments. All other glyphs come from the font above.
constexpr wide_glyph wide_font[] = {
    {'0', "abcdefkl"}, {'1', "bck"},     {'1', "jm"},      {'2', "abd2l"},   {'3', "abcd2"},
    {'3', "acd2k"},    {'5', "adf1n"},   {'7', "akm"},     {'7', "akl"},     {'A', "bc2kl"},
    {'B', "abcd2jm"},  {'D', "abcdjm"},  {'E', "adef1"},   {'F', "aef1"},    {'G', "acdef2"},
    {'I', "adjm"},     {'K', "ef1kn"},   {'K', "efkn"},    {'K', "jkmn"},    {'M', "bcefhk"},
    {'N', "bcefhn"},   {'Q', "abcdefn"}, {'R', "abefgn"},  {'S', "acd2h"},   {'S', "adhn"},
    {'T', "ajm"},      {'V', "efkl"},    {'V', "bchn"},    {'W', "bcefln"},  {'W', "bcdefm"},
    {'X', "hkln"},     {'Y', "hkm"},     {'Y', "bfgm"},    {'Z', "adkl"},    {'Z', "adgkl"},
    {'a', "de1m"},     {'b', "def1n"},   {'d', "bcd2l"},   {'e', "de1l"},    {'f', "gkm"},
    {'f', "aef1"},     {'g', "bcd2k"},   {'h', "ef1m"},    {'i', "m"},       {'j', "ejl"},
    {'k', "jkmn"},     {'k', "cef1k"},   {'l', "jm"},      {'m', "cegm"},    {'m', "bcefhk"},
    {'n', "e1m"},      {'n', "c2m"},     {'p', "aef1k"},   {'p', "ef1h"},    {'q', "abfgn"},
    {'q', "bc2k"},     {'r', "e1"},      {'s', "d2n"},     {'t', "def1"},    {'v', "el"},
    {'v', "cn"},       {'w', "celn"},    {'x', "hkln"},    {'x', "gln"},     {'y', "bcd2j"},
    {'y', "bcd2h"},    {'y', "cdn"},     {'y', "hkl"},     {'z', "d1l"},     {'z', "adkl"},
    {'+', "gjm"},      {'*', "ghjklmn"}, {'*', "hjklmn"},  {'/', "kl"},      {'\\', "hn"},
    {'(', "kn"},       {')', "hl"},      {'<', "kn"},      {'<', "1kn"},     {'>', "hl"},
    {'>', "2hl"},      {'^', "ln"},      {'^', "abkl"},    {'$', "acdfgjm"}, {'#', "bcdgjm"},
    {'%', "cfkl"},     {'%', "cfghkln"}, {'&', "ade1hkn"}, {'&', "ade1hjn"}, {'&', "acde1hjn"},
    {'@', "abdef2j"},  {'@', "abdef2"},  {'?', "ab2m"},    {'?', "afkm"},    {'"', "bj"},
    {'"', "fj"},       {'\'', "j"},      {'\'', "k"},      {'`', "h"},       {',', "l"},
    {';', "jl"},       {':', "jm"},      {'|', "jm"},      {'-', "1"},       {'-', "2"},
    {'{', "ad1hl"},    {'}', "ad2kn"},   {'!', "jm"},
};

/// Returns the lit segments of a digit, with bits in the order of `strokes`. Returns nothing if a
/// seven-segment digit could show the same pattern.
std::optional<unsigned> wide_pattern(const picture& seen, std::size_t index) {
    const auto inner = seen.inner.find(index);
    if (inner == seen.inner.end()) {
        return std::nullopt;
    }
    unsigned pattern = seen.digits.at(index).pattern & without_point;
    for (unsigned n = 0; n < inner->second.size(); ++n) {
        pattern |= inner->second[n].lit ? 0x80U << n : 0U;
    }
    const unsigned bar = pattern & middle_bar;
    return pattern > 0xFF || (bar != 0 && bar != middle_bar) ? std::optional{pattern}
                                                             : std::nullopt;
}

} // namespace

char character_of(std::uint8_t pattern) {
    for (const glyph& entry : font) {
        if (entry.pattern == (pattern & without_point)) {
            return entry.character;
        }
    }
    return '?';
}

bool draws(std::uint8_t pattern, char character) {
    const auto has_glyph = [](char wanted) {
        return std::any_of(std::begin(font), std::end(font),
                           [&](const glyph& entry) { return entry.character == wanted; });
    };
    // Seven segments can draw some letters only in upper case, or only in lower case. The one glyph
    // then stands for both forms of the letter.
    if (const auto letter = static_cast<unsigned char>(character); !has_glyph(character)) {
        character =
            static_cast<char>(std::islower(letter) ? std::toupper(letter) : std::tolower(letter));
    }
    return character == character_of(pattern) ||
           std::any_of(std::begin(font), std::end(font), [&](const glyph& entry) {
               return entry.character == character && entry.pattern == (pattern & without_point);
           });
}

char detail::character_at(const picture& seen, std::size_t index) {
    const std::optional<unsigned> pattern = wide_pattern(seen, index);
    if (!pattern) {
        return character_of(seen.digits.at(index).pattern);
    }
    char nearest = '?';
    for (const wide_glyph& entry : wide_font) {
        if (entry.pattern == *pattern) {
            return entry.character;
        }
        if (nearest == '?' && entry.with_whole_bar() == *pattern) {
            nearest = entry.character;
        }
    }
    return nearest;
}

bool picture::shows(std::size_t index, char character) const {
    const std::optional<unsigned> pattern = wide_pattern(*this, index);
    if (!pattern) {
        return draws(digits.at(index).pattern, character);
    }
    return character == detail::character_at(*this, index) ||
           std::any_of(std::begin(wide_font), std::end(wide_font), [&](const wide_glyph& entry) {
               return entry.character == character &&
                      (entry.pattern == *pattern || entry.with_whole_bar() == *pattern);
           });
}

} // namespace tm16xx
