#pragma once

#include "tm16sim/pipe/file_descriptor.hpp"

#include <sys/stat.h>

#include <string>

namespace tm16sim {

/// A listening Unix socket that only this user can connect to. Its file is removed at the end.
class unix_listener {
public:
    /// It replaces a socket that nobody listens on, and no other file. Throws user_error.
    explicit unix_listener(std::string path);
    unix_listener(const unix_listener&) = delete;
    unix_listener& operator=(const unix_listener&) = delete;
    ~unix_listener();

    int descriptor() const { return socket_.get(); }

    /// Returns a waiting connection, which does not block. It is empty if none waits. Throws
    /// user_error for one from another user, which it has closed.
    file_descriptor accept();

private:
    std::string path_;
    file_descriptor socket_;
    struct stat file_ {};
};

} // namespace tm16sim
