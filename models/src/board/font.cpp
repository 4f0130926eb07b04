#include <tm16xx/board/picture.hpp>

#include <algorithm>
#include <cctype>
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

// A pattern reads as the first character that has it.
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
    // Seven segments can draw some letters in one case only, which then stands for both.
    if (const auto letter = static_cast<unsigned char>(character); !has_glyph(character)) {
        character =
            static_cast<char>(std::islower(letter) ? std::toupper(letter) : std::tolower(letter));
    }
    return character == character_of(pattern) ||
           std::any_of(std::begin(font), std::end(font), [&](const glyph& entry) {
               return entry.character == character && entry.pattern == (pattern & without_point);
           });
}

} // namespace tm16xx
