#pragma once

#include "tm16sim/host/host.hpp"

#include <tm16xx/time.hpp>

#include <memory>
#include <optional>

namespace tm16sim {

/// Creates the host for `tm16sim qemu`, which is a vhost-user GPIO device that listens on the Unix
/// socket `request.input`. Simulated time starts when QEMU connects, and then follows the wall
/// clock. The host throws user_error if QEMU does not connect within `longest_wait`.
std::unique_ptr<host> make_qemu_host(const host_request& request,
                                     std::optional<tm16xx::picoseconds> longest_wait);

} // namespace tm16sim
