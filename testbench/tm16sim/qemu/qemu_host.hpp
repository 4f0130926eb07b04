#pragma once

#include "tm16sim/host/host.hpp"

#include <tm16xx/time.hpp>

#include <memory>
#include <optional>

namespace tm16sim {

/// The host of `tm16sim qemu`: a vhost-user GPIO device on the Unix socket `request.input`.
/// Simulated time stands still until QEMU connects, and then keeps to the wall clock. If QEMU has
/// not come within `longest_wait`, that is a user_error.
std::unique_ptr<host> make_qemu_host(const host_request& request,
                                     std::optional<tm16xx::picoseconds> longest_wait);

} // namespace tm16sim
