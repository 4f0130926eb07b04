#pragma once

#include "tm16sim/pipe/file_descriptor.hpp"

#include <sys/stat.h>

#include <string>

namespace tm16sim {

/// A listening Unix socket that accepts connections only from the current user. The destructor
/// removes the socket's file.
class unix_listener {
public:
    /// Listens on `path`. A stale socket at that path is replaced. Throws user_error if any other
    /// file is there, or if another program is listening.
    explicit unix_listener(std::string path);
    unix_listener(const unix_listener&) = delete;
    unix_listener& operator=(const unix_listener&) = delete;
    ~unix_listener();

    int descriptor() const { return socket_.get(); }

    /// Returns a pending connection in non-blocking mode, or an empty descriptor if none is
    /// pending. If the connection comes from another user, closes it and throws user_error.
    file_descriptor accept();

private:
    std::string path_;
    file_descriptor socket_;
    struct stat file_ {};
};

} // namespace tm16sim
