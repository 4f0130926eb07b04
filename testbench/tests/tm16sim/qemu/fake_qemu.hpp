#pragma once

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <nlohmann/json.hpp>

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

namespace test {

/// Runs `tm16sim qemu` on a scratch socket, with stb=4, clk=76 and dio=75. The constructor returns
/// when tm16sim is listening.
struct gpio_run {
    explicit gpio_run(const std::vector<std::string>& options = {},
                      const std::string& pins = "stb=4,clk=76,dio=75");

    outcome wait() { return simulator->wait(); }
    nlohmann::json report() const { return nlohmann::json::parse(read_file(dir / "report.json")); }

    scratch_dir dir;
    std::string socket = dir / "gpio";
    std::optional<process> simulator;
};

/// Concatenates the bytes of several numbers, in this machine's byte order.
template <typename... Numbers>
std::string packed(Numbers... numbers) {
    return (std::string{} + ... +
            std::string(reinterpret_cast<const char*>(&numbers), sizeof numbers));
}

/// Plays the parts of QEMU and of the guest's driver on a vhost-user socket. A test can make either
/// of them violate the protocol.
class fake_qemu {
public:
    static constexpr std::uint64_t memory_size = 0x10000;
    static constexpr std::uint64_t guest_base = 0x4000'0000;
    static constexpr std::uint64_t qemu_base = 0x7F00'0000'0000;
    static constexpr std::uint32_t queue_size = 8;
    // These constants are offsets in the shared memory.
    static constexpr std::uint64_t available_ring = 0x100;
    static constexpr std::uint64_t used_ring = 0x200;
    static constexpr std::uint64_t request_buffer = 0x1000;
    static constexpr std::uint64_t response_buffer = 0x1100;

    struct descriptor {
        std::uint64_t address;
        std::uint32_t length;
        std::uint16_t flags;
        std::uint16_t next;
    };

    explicit fake_qemu(const std::string& socket);
    fake_qemu(const fake_qemu&) = delete;
    fake_qemu& operator=(const fake_qemu&) = delete;
    ~fake_qemu();

    void send_bytes(const std::string& bytes, const std::vector<int>& files = {}) const;
    void tell(std::uint32_t request, const std::string& payload,
              const std::vector<int>& files = {}) const;
    /// Sends a request, and returns the payload of the reply.
    std::string ask(std::uint32_t request, const std::string& payload = "") const;

    /// Shares the memory and starts the queue. With a `base` of 0, the rings are cleared.
    void start(std::uint16_t base = 0);
    /// Stops the queue, and returns its index.
    std::uint16_t stop() const;
    void leave();

    /// Queues a chain of descriptors, and returns how many bytes the device has written to it.
    std::uint32_t submit(const std::vector<descriptor>& chain);
    /// Sends a valid GPIO request. The result has the status in its high byte, and the value in its
    /// low byte.
    unsigned gpio(std::uint16_t type, std::uint16_t line, std::uint32_t value = 0);
    void kick() const;

    void write(std::uint64_t offset, const std::string& bytes) const;
    std::string read(std::uint64_t offset, std::size_t count) const;
    int memory_file() const { return memory_; }

private:
    int socket_;
    int memory_;
    int kick_;
    int call_;
    std::uint16_t index_ = 0;
};

} // namespace test
