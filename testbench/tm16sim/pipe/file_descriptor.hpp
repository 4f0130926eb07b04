#pragma once

#include <unistd.h>

#include <utility>

namespace tm16sim {

/// Owns a file descriptor, and closes it on destruction. A negative number means that none is open.
class file_descriptor {
public:
    file_descriptor() = default;
    explicit file_descriptor(int number) : number_{number} {}
    file_descriptor(file_descriptor&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
    file_descriptor& operator=(file_descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~file_descriptor() {
        if (number_ >= 0) {
            close(number_);
        }
    }

    int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_ = -1;
};

} // namespace tm16sim
