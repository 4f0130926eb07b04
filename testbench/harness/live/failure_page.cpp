// Serves the page that reports a failed restart.

#include "harness/live/failure_page.hpp"

#include "harness/live/failure_page_text.hpp"
#include "harness/views/page_data.hpp"

#include <nlohmann/json.hpp>

#include <chrono>

namespace tm16sim {

failure_page::failure_page(const std::string& address, std::string_view message,
                           bool offers_restart)
    : server_{0, address} {
    // `run` identifies this process's run. A page that is already open in a browser reloads itself
    // when the identifier in the state changes.
    const auto run = std::to_string(std::chrono::steady_clock::now().time_since_epoch().count());
    const std::string state =
        script_safe({{"run", run}, {"message", message}, {"canRestart", offers_restart}});
    constexpr std::string_view placeholder = "{{data}}";
    std::string html{failure_page_text};
    html.replace(html.find(placeholder), placeholder.size(), state);

    server_.start([this, html, state, offers_restart](
                      const std::string& method, const std::string& path) -> page_server::reply {
        if (method == "GET" && path.empty()) {
            return {200, "text/html", html};
        }
        // The page's script posts "loaded" once the browser has the page. Having answered the GET
        // is no proof of that, because stopping the server can cut the reply off.
        if (method == "POST" && path == "loaded") {
            was_loaded_ = true;
            return {200};
        }
        if (method == "GET" && path == "state") {
            return {200, "application/json", state};
        }
        if (method == "POST" && path == "run/restart" && offers_restart) {
            restart_requested_ = true;
            return {200};
        }
        return {};
    });
}

} // namespace tm16sim
