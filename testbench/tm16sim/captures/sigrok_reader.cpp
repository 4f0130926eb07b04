// Streams the samples of a sigrok session (.sr), which is a zip archive of metadata and raw
// samples.

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/byte_streams.hpp"
#include "tm16sim/captures/formats.hpp"
#include "tm16sim/captures/sigrok_metadata.hpp"
#include "tm16sim/captures/zip_archive.hpp"
#include "tm16sim/host/interrupt.hpp"

#include <algorithm>
#include <cstring>
#include <deque>

namespace tm16sim {
namespace {

constexpr std::uint64_t max_metadata_bytes = 1 << 20;
constexpr std::size_t unpack_bytes = 64 << 10;

sigrok_metadata read_metadata(zip_archive& archive, const std::string& path,
                              const capture_hints& hints) {
    const auto found = archive.members().find("metadata");
    if (found == archive.members().end()) {
        if (archive.members().count("header") != 0) {
            throw user_error{path,
                             "this is a DSView session; export it as VCD or CSV, or as srzip"};
        }
        throw user_error{path, "this zip archive is not a sigrok session; if it is a Saleae "
                               "capture or a spreadsheet, export it as CSV"};
    }
    if (found->second > max_metadata_bytes) {
        throw user_error{path, "the metadata is larger than the limit of 1 MiB"};
    }
    archive.open(found->first);
    std::string text;
    while (archive.read(text, unpack_bytes)) {
    }
    return parse_sigrok_metadata(text, path, hints.sample_rate);
}

class sigrok_reader final : public capture_reader {
public:
    sigrok_reader(const std::string& file, const std::string& path, const capture_hints& hints)
        : archive_{file, path}, metadata_{read_metadata(archive_, path, hints)} {
        list_chunks(path);
        if (total_bytes_ % metadata_.sample_bytes != 0) {
            throw user_error{path, "the session is cut off inside a sample"};
        }
        if (time_at(total_bytes_) > max_simulated_time) {
            throw user_error{path, capture_too_long};
        }
    }

    const capture_header& header() const override { return metadata_; }
    void watch(const std::vector<probe>& probes) override { probes_ = probes; }

    std::optional<double> progress() const override {
        return static_cast<double>(dropped_bytes_ + position_) / static_cast<double>(total_bytes_);
    }

    std::optional<sample> next() override {
        if (ended_) {
            return std::nullopt;
        }
        if (dropped_bytes_ + position_ > 0) {
            skip_repeats();
        }
        ended_ = !have_sample();
        now_.time = time_at(dropped_bytes_ + position_);
        if (!ended_) {
            for (std::size_t i = 0; i < probes_.size(); ++i) {
                const std::size_t bit = probes_[i].signal;
                const bool high = (buffer_[position_ + bit / 8] >> bit % 8 & 1) != 0;
                now_.levels.set(i, high ? level::high : level::low);
            }
            position_ += metadata_.sample_bytes;
        }
        return now_;
    }

private:
    // Old sessions keep their samples in one file, "logic-1". Newer sessions split them into
    // "logic-1-1", "logic-1-2" and so on.
    void list_chunks(const std::string& path) {
        const auto& members = archive_.members();
        const std::string stem = metadata_.sample_file + '-';
        for (const auto& member : members) {
            if (starts_with(member.first, stem)) {
                chunks_.push_back(stem + std::to_string(chunks_.size() + 1));
            }
        }
        if (chunks_.empty()) {
            chunks_.push_back(metadata_.sample_file);
        }
        for (const std::string& chunk : chunks_) {
            const auto found = members.find(chunk);
            if (found == members.end()) {
                throw user_error{path, "the session lacks the sample file " + in_quotes(chunk)};
            }
            if (found->second > byte_stream::max_bytes - total_bytes_) {
                throw user_error{path, "the samples unpack to more than the limit of 64 GiB"};
            }
            total_bytes_ += found->second;
        }
        if (total_bytes_ == 0) {
            throw user_error{path, "the capture holds no samples"};
        }
    }

    tm16xx::picoseconds time_at(std::uint64_t offset) const {
        return time_of_sample(static_cast<std::int64_t>(offset / metadata_.sample_bytes),
                              metadata_.sample_rate);
    }

    // Nearly every sample equals the previous sample. To skip these quickly, the buffer is compared
    // with itself at an offset of one sample, many bytes at a time.
    void skip_repeats() {
        constexpr std::size_t stride = 32;
        const std::size_t width = metadata_.sample_bytes;
        while (have_sample()) {
            const char* const start = &buffer_[position_];
            const char* const end = buffer_.data() + buffer_.size();
            const char* at = start;
            while (end - at >= std::ptrdiff_t{stride} && std::memcmp(at, at - width, stride) == 0) {
                at += stride;
            }
            at = std::mismatch(at, end, at - width).first;
            position_ += static_cast<std::size_t>(at - start) / width * width;
            if (at != end) {
                return;
            }
        }
    }

    // Refills the buffer until it holds the sample at position_, and keeps the previous sample for
    // skip_repeats(). Returns false at the end of the capture.
    bool have_sample() {
        while (buffer_.size() - position_ < metadata_.sample_bytes) {
            const std::size_t drop = position_ - std::min(position_, metadata_.sample_bytes);
            buffer_.erase(0, drop);
            dropped_bytes_ += drop;
            position_ -= drop;
            if (interrupt_requested()) {
                return false;
            }
            if (!archive_.read(buffer_, unpack_bytes)) {
                if (chunks_.empty()) {
                    return false;
                }
                archive_.open(chunks_.front());
                chunks_.pop_front();
            }
        }
        return true;
    }

    zip_archive archive_;
    sigrok_metadata metadata_;
    std::deque<std::string> chunks_;
    std::uint64_t total_bytes_ = 0;
    std::vector<probe> probes_;

    std::string buffer_;
    std::uint64_t dropped_bytes_ = 0;
    std::size_t position_ = 0;
    sample now_;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<capture_reader> open_sigrok(const std::string& path, const std::string& name,
                                            const capture_hints& hints) {
    return std::make_unique<sigrok_reader>(path, name, hints);
}

} // namespace tm16sim
