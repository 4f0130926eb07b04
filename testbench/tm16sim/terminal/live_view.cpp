// Lays out the screen of --live: the panel, the keys, the findings and the latest UART lines.

#include "tm16sim/terminal/live_view.hpp"

#include "harness/boards/layout.hpp"
#include "harness/boards/module_row.hpp"
#include "harness/io/words.hpp"
#include "harness/views/terminal_panel.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>

namespace tm16sim {
namespace {

using screen_lines = std::vector<std::string>;

// These are parameters of the ANSI escape sequence that sets the text style (SGR).
constexpr std::string_view bold = "1";
constexpr std::string_view faint = "2";
constexpr std::string_view inverse = "7";
constexpr std::string_view red = "31";
constexpr std::string_view yellow = "33";

std::string styled(std::string_view text, std::string_view look, const terminal_style& style) {
    return style.colour ? fmt::format("\x1b[{}m{}\x1b[0m", look, text) : std::string{text};
}

void add_section(screen_lines& screen, const screen_lines& section) {
    if (!section.empty()) {
        screen.emplace_back();
        screen.insert(screen.end(), section.begin(), section.end());
    }
}

screen_lines panel_lines(tm16xx::device& device, const terminal_style& style) {
    run_record present;
    present.board = device.wiring();
    present.picture = device.picture();
    present.state = chip_type::state_of(device).state;
    if (const auto modules = modules_of(device); modules.size() > 1) {
        for (tm16xx::device* module : modules) {
            present.modules.push_back({chip_type::state_of(*module), ""});
        }
    }
    const std::string panel = draw_panel(present, style);
    const std::vector<std::string_view> lines = split(panel, '\n');
    return {lines.begin(), lines.end() - 1};
}

/// Lists the keys with their characters, in the same rows as on the board.
screen_lines key_lines(const tm16xx::board& board, const keyboard& keys,
                       const terminal_style& style) {
    std::size_t widest = 0;
    for (const keyboard::binding& bound : keys.bindings()) {
        widest = std::max(widest, text_width(printable(bound.key)));
    }
    const auto caption = [&](const keyboard::binding& bound) {
        const std::string name = printable(bound.key);
        const std::string cap = fmt::format("[{}]", bound.character);
        return (bound.pressed ? styled(fmt::format("{}*{}", cap, name), inverse, style)
                              : fmt::format("{} {}", styled(cap, bold, style), name)) +
               std::string(widest - text_width(name), ' ');
    };
    screen_lines lines;
    for (const face& module : faces_of(board)) {
        for (const face::row& row : module.rows) {
            line_filler filler{style.columns, " "};
            for (const face::cell& cell : row) {
                if (cell.has(part_kind::key) && cell.stack[0].index() < keys.bindings().size()) {
                    filler.add(caption(keys.bindings()[cell.stack[0].index()]));
                }
            }
            lines.insert(lines.end(), filler.lines().begin(), filler.lines().end());
        }
    }
    const std::string_view help = lines.empty() ? "q quits"
                                  : keys.holds_next()
                                      ? "Type the key to hold down"
                                      : "Type Space before a key to hold it down; q quits";
    lines.push_back(styled(help, faint, style));
    return lines;
}

/// Lists the findings with the newest first, because the bottom of the screen may be cut off.
screen_lines finding_lines(const std::vector<tm16xx::finding>& findings,
                           const terminal_style& style) {
    screen_lines lines;
    for (auto found = findings.rbegin(); found != findings.rend(); ++found) {
        const std::string level = fmt::format("{}:", to_string(found->severity));
        const std::string message = printable(to_string(*found));
        line_filler filler{style.columns, " "};
        filler.add(styled(level, found->severity == tm16xx::severity::error ? red : yellow, style));
        for (const std::string_view word : split(message, ' ')) {
            filler.add(word);
        }
        lines.insert(lines.end(), filler.lines().begin(), filler.lines().end());
    }
    return lines;
}

screen_lines uart_lines(std::string_view uart, const terminal_style& style) {
    constexpr std::size_t shown_lines = 3;
    constexpr std::size_t searched_bytes = 1024;
    screen_lines lines;
    uart.remove_prefix(uart.size() - std::min(uart.size(), searched_bytes));
    for (std::string_view line : split(uart, '\n')) {
        line.remove_suffix(ends_with(line, "\r") ? 1 : 0);
        if (!line.empty()) {
            lines.push_back(styled("uart ", faint, style) + printable(line));
        }
    }
    if (lines.size() > shown_lines) {
        lines.erase(lines.begin(), lines.end() - shown_lines);
    }
    return lines;
}

} // namespace

live_view::live_view(tm16xx::device& device, std::string title, keyboard::key_handler set_key)
    : device_{device}, title_{std::move(title)}, keyboard_{device.wiring(), std::move(set_key)} {}

bool live_view::update(tm16xx::picoseconds now, bool paused, std::string_view uart) {
    using std::chrono::milliseconds;
    if (paused) {
        pace_.restart();
    }
    const clock::time_point wall = clock::now();
    const clock::time_point due = pace_.due(now);
    if (wall >= next_draw_) {
        next_draw_ = wall + milliseconds{30};
        draw(now, paused, uart);
    }
    do {
        const auto wait = std::chrono::ceil<milliseconds>(due - clock::now());
        const std::optional<std::string> typed = screen_.read(std::max(wait, milliseconds{0}));
        keyboard_.type(typed.value_or(""), now);
        if (!typed || keyboard_.wants_to_quit()) {
            return false;
        }
    } while (clock::now() < due);
    return true;
}

void live_view::draw(tm16xx::picoseconds now, bool paused, std::string_view uart) {
    terminal_style style = terminal_style_of(STDOUT_FILENO);
    --style.columns; // On a full line, the erase-to-end sequence would delete the last character.
    screen_lines screen{styled(printable(title_), bold, style),
                        fmt::format("{:.1f} s{}", std::chrono::duration<double>{now}.count(),
                                    paused         ? " (paused)"
                                    : pace_.slow() ? " (slower than real time)"
                                                   : "")};
    add_section(screen, panel_lines(device_, style));
    add_section(screen, key_lines(device_.wiring(), keyboard_, style));
    add_section(screen, finding_lines(device_.findings(), style));
    add_section(screen, uart_lines(uart, style));
    screen_.show(screen);
}

} // namespace tm16sim
