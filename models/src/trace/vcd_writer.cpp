#include <tm16xx/trace/vcd_writer.hpp>

#include "trace/text_bits.hpp"
#include <tm16xx/basics/kernel.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>
#include <optional>
#include <stdexcept>

namespace tm16xx {

/// Writes the VCD file. It collects all changes within one nanosecond and writes only each signal's
/// final value, so that delta cycles leave no glitches in the file.
class vcd_writer::file {
public:
    explicit file(const std::string& path)
        : name_{path}, owned_{path, std::ios::binary}, out_{owned_} {
        if (!owned_) {
            throw std::runtime_error{name_ + ": " + std::strerror(errno)};
        }
    }

    explicit file(std::ostream& out) : name_{"VCD"}, out_{out} {}

    signal_id add(const std::string& scope, const std::string& name, unsigned bits) {
        if (started_) {
            throw std::logic_error{"tm16xx: trace() must be called before sc_start()"};
        }
        const auto id = static_cast<signal_id>(signals_.size());
        signal& added = signals_.emplace_back();
        added.scope = identifier(scope);
        added.name = identifier(name) + (bits > 1 ? "[" + std::to_string(bits - 1) + ":0]" : "");
        added.bits = bits;
        constexpr unsigned printable = '~' - '!' + 1;
        for (unsigned rest = id + 1; rest != 0; rest = (rest - 1) / printable) {
            added.code += static_cast<char>('!' + (rest - 1) % printable);
        }
        return id;
    }

    void set(signal_id id, std::uint64_t number) { change(id).value.number = number; }
    void set_floating(signal_id id) { change(id).value.number = std::nullopt; }

    void set_text(signal_id id, std::string_view text) {
        signal& changed = change(id);
        changed.value.text = text;
        changed.value.text.resize(changed.bits / 8, ' ');
    }

    void close() {
        if (closed_) {
            return;
        }
        commit();
        time_ = present();
        stamp();
        drain();
        closed_ = true;
        if (!out_.flush()) {
            throw std::runtime_error{name_ + ": cannot write the whole file"};
        }
    }

    std::vector<std::string> names() const {
        std::vector<std::string> all;
        all.reserve(signals_.size());
        for (const signal& each : signals_) {
            all.push_back(each.scope + "." + each.name);
        }
        return all;
    }

private:
    static constexpr std::size_t buffer_size = std::size_t{64} * 1024;

    struct contents {
        std::optional<std::uint64_t> number = 0; ///< This is empty while the signal floats.
        std::string text;                        ///< This is empty unless the signal holds text.
    };

    struct signal {
        std::string scope, name, code;
        unsigned bits = 1;
        bool touched = false;
        contents value, in_file;
    };

    /// Returns `name` as a valid VCD identifier. Spaces and unprintable characters are replaced,
    /// and so is '$', which begins a VCD keyword.
    static std::string identifier(std::string name) {
        std::replace_if(
            name.begin(), name.end(), [](char c) { return c <= ' ' || c > '~' || c == '$'; }, '_');
        return name;
    }

    static std::chrono::nanoseconds present() {
        return std::chrono::floor<std::chrono::nanoseconds>(now());
    }

    signal& change(signal_id id) {
        if (const auto time = present(); time != time_) {
            commit();
            time_ = time;
        }
        signal& changed = signals_[id];
        if (!changed.touched) {
            changed.touched = true;
            touched_.push_back(id);
        }
        return changed;
    }

    void commit() {
        if (!started_) {
            start();
        }
        for (const signal_id id : touched_) {
            signal& each = signals_[id];
            each.touched = false;
            if (each.value.number != each.in_file.number || each.value.text != each.in_file.text) {
                stamp();
                put(each);
            }
        }
        touched_.clear();
        if (buffer_.size() >= buffer_size) {
            drain();
        }
    }

    void start() {
        started_ = true;
        buffer_ += "$version tm16xx $end\n$timescale 1 ns $end\n";
        declare("");
        buffer_ += "$enddefinitions $end\n#0\n$dumpvars\n";
        for (signal& each : signals_) {
            put(each);
        }
        buffer_ += "$end\n";
    }

    /// Declares all signals and scopes below `prefix`. The prefix is either empty, or the full name
    /// of a scope with a trailing dot.
    void declare(const std::string& prefix) {
        std::vector<std::string> children;
        for (const signal& each : signals_) {
            const std::string path = each.scope + ".";
            if (path == prefix) {
                std::string name = each.name;
                if (each.bits > 1) {
                    name.insert(name.rfind('['), " ");
                }
                buffer_ += "$var wire " + std::to_string(each.bits) + " " + each.code + " " + name +
                           " $end\n";
            } else if (path.rfind(prefix, 0) == 0) {
                std::string child =
                    path.substr(prefix.size(), path.find('.', prefix.size()) - prefix.size());
                if (std::find(children.begin(), children.end(), child) == children.end()) {
                    children.push_back(std::move(child));
                }
            }
        }
        for (const std::string& child : children) {
            buffer_ += "$scope module " + child + " $end\n";
            declare(prefix + child + ".");
            buffer_ += "$upscope $end\n";
        }
    }

    void stamp() {
        if (time_ != stamped_) {
            stamped_ = time_;
            buffer_ += '#';
            put_number(static_cast<std::uint64_t>(time_.count()), 10);
            buffer_ += '\n';
        }
    }

    void put(signal& each) {
        each.in_file.number = each.value.number;
        if (!each.value.number) {
            buffer_ += each.bits == 1 ? "z" : "bz ";
        } else if (each.bits == 1) {
            buffer_ += *each.value.number != 0 ? '1' : '0';
        } else {
            buffer_ += 'b';
            if (each.value.text.empty()) {
                put_number(*each.value.number, 2);
            } else {
                each.in_file.text = each.value.text;
                buffer_ += detail::text_bits(each.value.text, each.bits / 8);
            }
            buffer_ += ' ';
        }
        buffer_ += each.code;
        buffer_ += '\n';
    }

    void put_number(std::uint64_t number, int base) {
        std::array<char, 64> digits;
        const char* end =
            std::to_chars(digits.data(), digits.data() + digits.size(), number, base).ptr;
        buffer_.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
    }

    void drain() {
        if (!closed_) {
            out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
        }
        buffer_.clear();
    }

    std::string name_;
    std::ofstream owned_;
    std::ostream& out_;
    std::string buffer_;
    std::vector<signal> signals_;
    std::vector<signal_id> touched_;
    std::chrono::nanoseconds time_{}, stamped_{};
    bool started_ = false;
    bool closed_ = false;
};

vcd_writer::vcd_writer(const std::string& path) : file_{std::make_unique<file>(path)} {}
vcd_writer::vcd_writer(std::ostream& out) : file_{std::make_unique<file>(out)} {}

vcd_writer::~vcd_writer() {
    try {
        close();
    } catch (const std::exception& error) {
        SC_REPORT_WARNING("tm16xx/vcd", error.what());
    }
}

void vcd_writer::close() {
    file_->close();
}

std::vector<std::string> vcd_writer::signal_names() const {
    return file_->names();
}

vcd_writer::signal_id vcd_writer::add(const std::string& scope, const std::string& name,
                                      unsigned bits) {
    return file_->add(scope, name, bits);
}

vcd_writer::signal_id vcd_writer::add_text(const std::string& scope, const std::string& name,
                                           unsigned characters) {
    const signal_id id = file_->add(scope, name, 8 * characters);
    file_->set_text(id, "");
    return id;
}

void vcd_writer::set(signal_id id, std::uint64_t value) {
    file_->set(id, value);
}

void vcd_writer::set_floating(signal_id id) {
    file_->set_floating(id);
}

void vcd_writer::set_text(signal_id id, std::string_view text) {
    file_->set_text(id, text);
}

} // namespace tm16xx
