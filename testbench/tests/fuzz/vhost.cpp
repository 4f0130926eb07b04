#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/qemu/vhost_device.hpp"

#include <sys/eventfd.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>

namespace {

using namespace tm16sim;

constexpr std::uint64_t memory_size = 4096;
constexpr std::size_t ring_bytes = 128;

struct echo_device final : virtio_device {
    bytes configuration() const override { return bytes(8); }
    bytes respond(const bytes& request, std::size_t room) override {
        return {request.data(), request.data() + std::min(request.size(), room)};
    }
    void reset() override {}
    void note_fault(const std::string& /*cause*/) override {}
};

} // namespace

// The input starts with the contents of the guest's rings, which are set up with valid messages.
// The rest of the input is a list of messages, each with a request byte, a length byte and a
// payload. After each message, the guest signals that it has new requests.
void fuzz::parse(std::string_view input) {
    const file_descriptor memory{memfd_create("guest", 0)};
    const file_descriptor doorbell{eventfd(0, 0)};
    const std::string_view rings = input.substr(0, ring_bytes);
    require(write(memory.get(), rings.data(), rings.size()) >= 0 &&
                ftruncate(memory.get(), memory_size) == 0,
            "the memory can be made");
    echo_device echo;
    vhost_device device{echo};
    const auto send = [&](std::uint32_t request, std::string payload) {
        constexpr std::uint32_t set_mem_table = 5;
        vhost_message message{request, false, std::move(payload), {}};
        message.files.emplace_back(dup(request == set_mem_table ? memory.get() : doorbell.get()));
        device.handle(message);
        if (device.doorbell() >= 0) {
            eventfd_write(doorbell.get(), 1);
            device.answer_doorbell();
        }
    };
    using words = std::array<std::uint64_t, 5>;
    send(5, payload_of(words{1, 0, memory_size, 0, 0}));
    send(8, payload_of(std::array<std::uint32_t, 2>{0, 4}));
    send(9, payload_of(words{0, 0, 80, 64, 0})); // This sets the addresses of the three tables.
    send(12, payload_of(words{}));

    for (input.remove_prefix(rings.size()); input.size() >= 2;) {
        const std::string_view payload = input.substr(2, static_cast<std::uint8_t>(input[1]));
        send(static_cast<std::uint8_t>(input[0]), std::string{payload});
        input.remove_prefix(2 + payload.size());
    }
}
