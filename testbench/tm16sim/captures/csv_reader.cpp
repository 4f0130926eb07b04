// Streams the samples of a CSV capture. Consecutive rows with the same time form one sample.

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/csv_layout.hpp"
#include "tm16sim/captures/formats.hpp"

#include <utility>

namespace tm16sim {
namespace {

class csv_reader final : public capture_reader {
public:
    explicit csv_reader(std::unique_ptr<capture_text> text)
        : text_{std::move(text)}, layout_{read_csv_layout(text_->lines, text_->hints)} {}

    const capture_header& header() const override { return layout_; }
    std::optional<double> progress() const override { return text_->progress(); }
    void watch(const std::vector<probe>& probes) override { probes_ = probes; }

    std::optional<sample> next() override {
        while (const auto line = text_->lines.next_line()) {
            if (!layout_.split_row(*line, cells_)) {
                continue;
            }
            const sample row{row_time(), row_levels()};
            const auto before = std::exchange(pending_, row);
            if (!before) {
                continue;
            }
            const std::uint64_t changes = row.levels.changes_from(before->levels);
            if (row.time > before->time) {
                changed_ = changes;
                return before;
            }
            if (row.time < before->time) {
                fail("time goes back to " + in_quotes(cells_[*layout_.time_column]));
            }
            if ((changes & changed_) != 0) {
                fail("a channel changes twice at the same timestamp; a spreadsheet may have "
                     "rounded the "
                     "times, so save the times with all their digits");
            }
            changed_ |= changes;
        }
        return std::exchange(pending_, std::nullopt);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw user_error{text_->lines.name(), text_->lines.line(), cause};
    }

    std::string_view cell(std::size_t column) const {
        if (column >= cells_.size()) {
            fail("the row ends before column " + std::to_string(column + 1));
        }
        return cells_[column];
    }

    tm16xx::picoseconds row_time() {
        const auto time = layout_.time_column ? layout_.time_of(cells_)
                                              : time_of_sample(rows_++, *layout_.sample_rate);
        if (!time) {
            fail(in_quotes(cell(*layout_.time_column)) + " is not a time");
        }
        if (*time > max_simulated_time - layout_.shift) {
            fail(capture_too_long);
        }
        return *time + layout_.shift;
    }

    std::optional<level> level_of(std::string_view text, std::size_t probe) const {
        using kind = csv_layout::cell_kind;
        if (layout_.cells == kind::levels) {
            return csv_level(text);
        }
        if (layout_.cells != kind::volts) {
            const auto bits = csv_bits(text, layout_.cells == kind::hex_bits);
            return bits ? std::optional{(*bits >> probes_[probe].bit & 1U) != 0 ? level::high
                                                                                : level::low}
                        : std::nullopt;
        }
        // Hysteresis prevents noise on a slow edge from being read as several edges.
        const std::int64_t margin = !pending_
                                        ? 0
                                        : layout_.threshold_microvolts /
                                              (pending_->levels[probe] == level::high ? -10 : 10);
        const auto microvolts = csv_number(text, 6);
        return microvolts
                   ? std::optional{*microvolts > layout_.threshold_microvolts + margin ? level::high
                                                                                       : level::low}
                   : std::nullopt;
    }

    probe_levels row_levels() const {
        probe_levels levels;
        for (std::size_t i = 0; i < probes_.size(); ++i) {
            const std::size_t column = probes_[i].signal;
            const auto value = level_of(cell(column), i);
            if (!value) {
                fail(in_quotes(cell(column)) + " in column " + std::to_string(column + 1) +
                     (layout_.cells == csv_layout::cell_kind::levels ? " is not 0 or 1"
                                                                     : " is not a number"));
            }
            levels.set(i, *value);
        }
        return levels;
    }

    std::unique_ptr<capture_text> text_;
    csv_layout layout_;
    std::vector<probe> probes_;
    csv_row cells_;
    std::int64_t rows_ = 0;
    // The latest sample is held back, because the next row may have the same time.
    std::optional<sample> pending_;
    std::uint64_t changed_ = 0; // A bit mask of the probes that changed at the time of `pending_`.
};

} // namespace

std::unique_ptr<capture_reader> open_csv(std::unique_ptr<capture_text> text) {
    return std::make_unique<csv_reader>(std::move(text));
}

} // namespace tm16sim
