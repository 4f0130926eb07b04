#include "harness/io/packed_output.hpp"

#include "harness/io/converter.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <fstream>

namespace tm16sim {

namespace {

/// Compresses the data into the gzip format, using zlib.
class gzip_output final : public packed_output {
public:
    gzip_output(const std::string& name, std::ostream& out) : packed_output{name}, out_{out} {
        constexpr int with_gzip_header = 16;
        constexpr int usual_memory = 8;
        if (deflateInit2(&zlib_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + with_gzip_header,
                         usual_memory, Z_DEFAULT_STRATEGY) != Z_OK) {
            throw std::bad_alloc{};
        }
    }
    ~gzip_output() override { deflateEnd(&zlib_); }

private:
    void pack(std::string_view bytes) override { deflate_all(bytes, Z_NO_FLUSH); }
    void end() override { deflate_all({}, Z_FINISH); }

    void deflate_all(std::string_view bytes, int flush) {
        zlib_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        zlib_.avail_in = static_cast<uInt>(bytes.size());
        do {
            zlib_.next_out = reinterpret_cast<Bytef*>(packed_.data());
            zlib_.avail_out = static_cast<uInt>(packed_.size());
            deflate(&zlib_, flush);
            out_.write(packed_.data(),
                       static_cast<std::streamsize>(packed_.size() - zlib_.avail_out));
        } while (zlib_.avail_out == 0);
    }

    std::ostream& out_;
    z_stream zlib_{};
    std::array<char, 16 << 10> packed_{};
};

/// Converts a VCD to FST, GTKWave's compressed format, by running vcd2fst.
///
/// vcd2fst deletes its output path before writing, even if the path is a link or a device. It is
/// therefore given a temporary file, which end() copies to the real output.
class fst_output final : public packed_output {
public:
    fst_output(const std::string& name, std::ostream& out) : packed_output{name}, out_{out} {}

private:
    void pack(std::string_view bytes) override {
        cut_short_ = !vcd2fst_.write(bytes) || cut_short_;
    }

    void end() override {
        if (const auto cause = vcd2fst_.finish()) {
            fail(*cause);
        }
        std::ifstream converted{scratch_ / "run.fst", std::ios::binary};
        if (cut_short_ || converted.peek() == EOF) {
            fail("vcd2fst exited before it had converted the whole trace");
        } else {
            out_ << converted.rdbuf();
        }
    }

    std::ostream& out_;
    temporary_directory scratch_;
    converter vcd2fst_{
        {"vcd2fst", "--compress", "--vcdname=-", "--fstname=" + scratch_ / "run.fst"}};
    bool cut_short_ = false;
};

} // namespace

packed_output::packed_output(std::string name) : name_{std::move(name)} {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
}

void packed_output::finish() {
    sync();
    end();
    if (!failure_.empty()) {
        throw user_error{name_, failure_};
    }
}

void packed_output::fail(const std::string& cause) {
    failure_ = failure_.empty() ? cause : failure_;
}

int packed_output::sync() {
    if (pptr() != pbase()) {
        pack({pbase(), static_cast<std::size_t>(pptr() - pbase())});
        setp(pbase(), epptr());
    }
    return 0;
}

packed_output::int_type packed_output::overflow(int_type c) {
    sync();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
}

std::unique_ptr<packed_output> packer_for(const std::string& path, std::ostream& out) {
    if (ends_with(lower_case(path), ".gz")) {
        return std::make_unique<gzip_output>(path, out);
    }
    try {
        return ends_with(lower_case(path), ".fst") ? std::make_unique<fst_output>(path, out)
                                                   : nullptr;
    } catch (const user_error& error) {
        throw user_error{path, error.what()};
    }
}

} // namespace tm16sim
