#include "tm16sim/qemu/unix_socket.hpp"

#include "harness/io/error.hpp"

#include <fmt/format.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <cerrno>
#include <cstring>
#include <utility>

namespace tm16sim {
namespace {

file_descriptor new_socket() {
    return file_descriptor{socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)};
}

const sockaddr* generic(const sockaddr_un& address) {
    return reinterpret_cast<const sockaddr*>(&address);
}

void remove_stale_socket(const std::string& path, const sockaddr_un& address) {
    struct stat found {};
    if (lstat(path.c_str(), &found) != 0) {
        return;
    }
    if (!S_ISSOCK(found.st_mode)) {
        throw user_error{path, "this file exists and is not a socket; choose another name"};
    }
    if (connect(new_socket().get(), generic(address), sizeof address) == 0 ||
        errno != ECONNREFUSED) {
        throw user_error{path, "another program is using this socket; choose another name"};
    }
    unlink(path.c_str());
}

} // namespace

unix_listener::unix_listener(std::string path) : path_{std::move(path)}, socket_{new_socket()} {
    sockaddr_un address{AF_UNIX, {}};
    if (path_.empty() || path_.size() >= sizeof address.sun_path) {
        throw user_error{path_, fmt::format("the path of a socket must have 1 to {} bytes",
                                            sizeof address.sun_path - 1)};
    }
    path_.copy(address.sun_path, path_.size());
    remove_stale_socket(path_, address);

    // Linux copies the socket's mode to the file that bind() creates. Setting the mode first
    // ensures that other users never have access.
    if (!socket_ || fchmod(socket_.get(), S_IRUSR | S_IWUSR) != 0 ||
        bind(socket_.get(), generic(address), sizeof address) != 0 ||
        listen(socket_.get(), 4) != 0 || lstat(path_.c_str(), &file_) != 0) {
        throw user_error{path_, std::string{"cannot listen: "} + std::strerror(errno)};
    }
}

unix_listener::~unix_listener() {
    struct stat found {};
    if (lstat(path_.c_str(), &found) == 0 && S_ISSOCK(found.st_mode) &&
        found.st_dev == file_.st_dev && found.st_ino == file_.st_ino) {
        unlink(path_.c_str());
    }
}

file_descriptor unix_listener::accept() {
    file_descriptor peer{accept4(socket_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)};
    ucred credentials{};
    socklen_t size = sizeof credentials;
    if (peer && (getsockopt(peer.get(), SOL_SOCKET, SO_PEERCRED, &credentials, &size) != 0 ||
                 credentials.uid != geteuid())) {
        throw user_error{"a connection from another user was refused; run QEMU as the same user"};
    }
    return peer;
}

} // namespace tm16sim
