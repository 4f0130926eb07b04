#pragma once

#include "harness/live/page_server.hpp"

#include <atomic>
#include <string>
#include <string_view>

namespace tm16sim {

/// Takes the place of the live page when a restarted run fails, for example on a bad input file. It
/// serves the error message at the live page's address, so that an open browser tab shows it.
class failure_page {
public:
    /// Starts to serve `message`. `address` is a result of page_server::inherited_address(). If
    /// `offers_restart` is true, the page has a Restart button. Throws user_error if the port is
    /// unavailable.
    failure_page(const std::string& address, std::string_view message, bool offers_restart);

    /// Returns true once a browser has loaded the page.
    bool was_loaded() const { return was_loaded_; }
    bool restart_requested() const { return restart_requested_; }
    /// Passes the server's port and secret URL token to the program that this process starts with
    /// exec(), so that the open browser tab can reconnect.
    void pass_address_on() const { server_.pass_address_on(); }

private:
    std::atomic<bool> was_loaded_{false};
    std::atomic<bool> restart_requested_{false};
    page_server server_; ///< Declared last, so that its threads stop first.
};

} // namespace tm16sim
