// Joins the rows of a list of bytes (a "dump") into transactions. If the file does not mark where a
// transaction ends, this code guesses, and tells the user in a note.

#include "tm16sim/captures/dump_frames.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

/// Returns whether a transaction starts with an address command.
bool is_address(const dumped_frame& frame) {
    return !frame.bytes.empty() && frame.bytes.front() >> 4U == 0xC;
}

/// Returns whether `next` looks like the continuation of a long write that was wrapped over two
/// lines.
bool seems_wrapped(const dumped_frame& before, const dumped_frame& next) {
    return is_address(before) && next.bytes.size() > 1 &&
           !is_plausible_transaction(next.bytes.front(), 1 + (next.bytes.front() < 0x40 ? 1 : 0));
}

} // namespace

dump_framer::dump_framer(dump_source source, std::string name, bool reverse_bits,
                         std::vector<std::string>& notes)
    : source_{std::move(source)}, name_{std::move(name)}, reverse_bits_{reverse_bits}, notes_{
                                                                                           notes} {
    constexpr std::size_t enough_to_decide = 20'000;
    std::size_t numbers = 0;
    bool has_more = true;
    for (std::size_t counted = 0; numbers < enough_to_decide && has_more;) {
        has_more = source_(rows_);
        for (; counted < rows_.size(); ++counted) {
            numbers += std::max<std::size_t>(rows_[counted].sent.size(), 1);
        }
    }
    notes_ = style_.emplace(rows_).notes;
    convert_rows();
    look_for_pauses();
    check_boundaries(!has_more);
}

void dump_framer::convert_rows() {
    const dump_style& style = style_.value();
    for (; !rows_.empty(); rows_.pop_front()) {
        const dump_row& row = rows_.front();
        const bool is_taken = style.takes(row);
        if (!is_taken && row.sent.size() > 2 && !style.has_keywords) {
            throw user_error{
                name_, row.line,
                fmt::format("the numbers after {} do not begin with a command; put each "
                            "transaction on one line, and start each comment with #",
                            in_quotes(row.label.value_or("")))};
        }
        note_ignored_token(row.line, is_taken || row.sent.empty() ? row.ignored_token
                                                                  : row.sent.front().word);
        if (!is_taken) {
            continue;
        }
        piece next{{row.line, row.time, {}}, {}, row.group, row.has_boundaries};
        try {
            next.bytes = style.bytes_of(style.has_only_answers ? row.answer : row.sent,
                                        style.has_counter && row.sent.size() > 1 ? 1 : 0);
            next.answer =
                style.bytes_of(row.answer, style.has_only_answers ? row.answer.size() : 0);
        } catch (const user_error& error) {
            throw user_error{name_, row.line, error.what()};
        }
        for (std::vector<std::uint8_t>* bytes : {&next.bytes, &next.answer}) {
            if (reverse_bits_) {
                std::transform(bytes->begin(), bytes->end(), bytes->begin(), in_other_bit_order);
            }
        }
        if (!next.bytes.empty() || !next.answer.empty()) {
            pieces_.push_back(std::move(next));
        }
    }
}

// All ignored tokens share one note, which is rewritten whenever another token is ignored.
void dump_framer::note_ignored_token(std::size_t line, const std::string& token) {
    constexpr std::size_t most_listed = 5;
    if (token.empty()) {
        return;
    }
    if (ignored_count_++ == 0) {
        ignored_note_index_ = notes_.size();
        notes_.emplace_back();
    }
    if (ignored_tokens_.size() < most_listed) {
        ignored_tokens_.push_back(fmt::format("{} in line {}", in_quotes(token), line));
    }
    notes_.at(ignored_note_index_) =
        fmt::format("{}: some text that could be a byte was ignored as a label or a comment: {}{}",
                    name_, list_words(ignored_tokens_),
                    ignored_count_ > most_listed
                        ? fmt::format(", and in {} more lines", ignored_count_ - most_listed)
                        : "");
}

// A logic analyser's SPI decoder that does not see STB lists one byte per line. The only signs of
// where a transaction ends are then blank lines, or pauses between the timestamps.
void dump_framer::look_for_pauses() {
    const auto all_are_single_bytes = [&](bool timed) {
        return std::all_of(pieces_.begin(), pieces_.end(), [&](const piece& each) {
            return !each.has_boundaries && each.time.has_value() == timed && each.bytes.size() == 1;
        });
    };
    const auto has_neighbours = [&](auto test) {
        return std::adjacent_find(pieces_.begin(), pieces_.end(), test) != pieces_.end();
    };
    if (all_are_single_bytes(false) &&
        has_neighbours([](const piece& a, const piece& b) { return b.line > a.line + 1; }) &&
        has_neighbours(
            [](const piece& a, const piece& b) { return is_address(a) && b.line == a.line + 1; })) {
        by_blank_lines_ = true;
        notes_.emplace_back("each line has one byte, so a line without a byte is assumed to end a "
                            "transaction, which is a guess");
    }
    if (pieces_.size() < 2 || !all_are_single_bytes(true)) {
        return;
    }
    std::vector<timed_bit> bits;
    for (std::size_t n = 0; n < pieces_.size(); ++n) {
        const tm16xx::picoseconds gap = gap_between(pieces_[n > 0 ? n - 1 : 0], pieces_[n]);
        for (unsigned bit = 0; bit < 8; ++bit) {
            bits.push_back({bit == 0 ? gap : tm16xx::picoseconds{},
                            (pieces_[n].bytes.front() >> bit & 1) != 0});
        }
    }
    pause_ = pause_between_transactions(bits);
    notes_.push_back("the input does not mark its transactions, so a new transaction is assumed "
                     "wherever two bytes are " +
                     tm16xx::format_time(*pause_) + " or more apart, which is a guess");
}

// Wrong transaction boundaries or a wrong bit order would be reported as faults of the firmware.
// If the list seems to have either problem, this function therefore refuses the list, or adds a
// note that names the likely cause.
void dump_framer::check_boundaries(bool is_whole_file) {
    std::vector<dumped_frame> frames;
    for (std::size_t n = 0; n < pieces_.size(); ++n) {
        if (n == 0 || begins_frame(pieces_[n], pieces_[n - 1])) {
            frames.push_back({pieces_[n].line, {}, {}});
        }
        add_to(frames.back(), pieces_[n]);
    }
    std::size_t all = 0, as_given = 0, reversed = 0, longest = 0;
    for (const dumped_frame& frame : frames) {
        const std::size_t size = frame.bytes.size();
        const std::uint8_t command = size > 0 ? frame.bytes.front() : 0;
        all += size;
        as_given += is_plausible_transaction(command, size) ? size : 0;
        reversed += is_plausible_transaction(in_other_bit_order(command), size) ? size : 0;
        longest = std::max(longest, size);
    }
    const bool has_boundaries = std::any_of(pieces_.begin(), pieces_.end(),
                                            [](const piece& each) { return each.has_boundaries; });
    const bool is_shown_by_analyser = has_boundaries && style_.value().has_keywords;
    if (frames.size() == 1 && all > 1 && as_given == 0 && !is_shown_by_analyser &&
        (is_whole_file || all > 17) && (reversed == 0 || all > 2)) {
        throw user_error{
            name_, frames.front().line,
            fmt::format("the list has no transaction boundaries: it does not show where a "
                        "transaction ends among these {} bytes. Put each transaction on "
                        "a line of its own{}",
                        all, reversed > 0 ? ", or try --reverse-bits" : "")};
    }
    if (longest == 1 && !is_shown_by_analyser && !pause_ &&
        std::any_of(frames.begin(), frames.end(), is_address)) {
        notes_.emplace_back(
            "each line is read as one transaction, but no line has more than one byte. If the list "
            "has no transaction boundaries, put a whole transaction on each line, "
            "as sigrok-cli does with -A spi=mosi-transfer");
    } else if (reversed > 2 * as_given && 2 * reversed > all) {
        notes_.push_back(std::string{"the bytes make sense only with their bits reversed. "} +
                         (reverse_bits_ ? "Run again without --reverse-bits"
                                        : "If the analyser was set to MSB first, use "
                                          "--reverse-bits"));
    } else if (const auto wrapped = std::adjacent_find(frames.begin(), frames.end(), seems_wrapped);
               !has_boundaries && !pause_ && (2 * as_given < all || wrapped != frames.end())) {
        notes_.push_back(fmt::format(
            "each line is read as one transaction, but {} not look like a transaction. If long "
            "transactions were wrapped over several lines, the list has no transaction boundaries; "
            "put each transaction on one line",
            2 * as_given < all ? "most lines do" : fmt::format("line {} does", wrapped[1].line)));
    }
}

tm16xx::picoseconds dump_framer::gap_between(const piece& before, const piece& next) {
    const auto bounded = [](const piece& each) {
        return std::clamp(each.time.value_or(tm16xx::picoseconds{}), -max_simulated_time,
                          max_simulated_time);
    };
    return bounded(next) - bounded(before);
}

// A row that has only the chip's answer belongs to the command before it.
bool dump_framer::begins_frame(const piece& next, const piece& before) const {
    if (by_blank_lines_) {
        return next.line > before.line + 1;
    }
    return !next.bytes.empty() &&
           (pause_ && next.time && !next.has_boundaries ? gap_between(before, next) >= *pause_
                                                        : next.group != before.group);
}

// During a key read, the key bytes are normally on MISO, while MOSI carries 0x00 or 0xFF as filler.
// A filler byte is therefore replaced by the byte on MISO. Any other byte on MOSI is kept, because
// the channel called MOSI may be the single wire that carries both directions.
void dump_framer::add_to(dumped_frame& frame, const piece& next) {
    const auto is_read = [&] { return !frame.bytes.empty() && frame.bytes.front() == 0x42; };
    const bool is_duplex = next.answer.size() == next.bytes.size();
    for (std::size_t n = 0; n < next.bytes.size(); ++n) {
        const bool is_filler = next.bytes[n] == 0xFF || next.bytes[n] == 0x00;
        frame.bytes.push_back(is_duplex && is_read() && is_filler ? next.answer[n] : next.bytes[n]);
    }
    if (!is_duplex && is_read()) {
        frame.bytes.insert(frame.bytes.end(), next.answer.begin(), next.answer.end());
    }
}

std::optional<dumped_frame> dump_framer::next() {
    constexpr std::size_t longest_frame = 1 << 20;
    std::optional<dumped_frame> frame;
    for (piece before;; pieces_.pop_front()) {
        while (pieces_.empty() && source_(rows_)) {
            convert_rows();
        }
        if (pieces_.empty() || (frame && begins_frame(pieces_.front(), before))) {
            return frame;
        }
        piece& next = pieces_.front();
        if (!frame && next.bytes.empty()) {
            note_ignored_token(next.line, fmt::format("{:02X}", next.answer.front()));
            continue;
        }
        add_to(frame ? *frame : frame.emplace(dumped_frame{next.line, next.time, {}}), next);
        if (frame->bytes.size() > longest_frame) {
            throw user_error{name_, frame->line, "this transaction has more than a million bytes"};
        }
        before = std::move(next);
    }
}

} // namespace tm16sim
