#include "tests/tm16sim/qemu/fake_qemu.hpp"

#include "tests/support/scripted.hpp"

#include <boost/test/unit_test.hpp>

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <utility>

namespace test {

gpio_run::gpio_run(const std::vector<std::string>& options, const std::string& pins) {
    std::vector<std::string> command{tm16sim_path, "qemu", socket, "--pins=" + pins,
                                     "--json=" + dir / "report.json"};
    command.insert(command.end(), options.begin(), options.end());
    simulator.emplace(command);
    BOOST_REQUIRE(eventually([&] { return !simulator->errors_so_far().empty(); }));
}

fake_qemu::fake_qemu(const std::string& socket)
    : socket_{::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)}, memory_{memfd_create("guest",
                                                                                      MFD_CLOEXEC)},
      kick_{eventfd(0, EFD_CLOEXEC)}, call_{eventfd(0, EFD_CLOEXEC)} {
    sockaddr_un address{AF_UNIX, {}};
    socket.copy(address.sun_path, sizeof address.sun_path - 1);
    BOOST_REQUIRE(connect(socket_, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0);
    BOOST_REQUIRE(ftruncate(memory_, memory_size) == 0);
}

fake_qemu::~fake_qemu() {
    for (const int file : {socket_, memory_, kick_, call_}) {
        close(file);
    }
}

void fake_qemu::send_bytes(const std::string& bytes, const std::vector<int>& files) const {
    iovec data{const_cast<char*>(bytes.data()), bytes.size()};
    std::vector<char> control(CMSG_SPACE(files.size() * sizeof(int)));
    msghdr message{};
    message.msg_iov = &data;
    message.msg_iovlen = 1;
    if (!files.empty()) {
        message.msg_control = control.data();
        message.msg_controllen = control.size();
        cmsghdr* header = CMSG_FIRSTHDR(&message);
        header->cmsg_len = CMSG_LEN(files.size() * sizeof(int));
        header->cmsg_level = SOL_SOCKET;
        header->cmsg_type = SCM_RIGHTS;
        std::memcpy(CMSG_DATA(header), files.data(), files.size() * sizeof(int));
    }
    sendmsg(socket_, &message, MSG_NOSIGNAL);
}

void fake_qemu::tell(std::uint32_t request, const std::string& payload,
                     const std::vector<int>& files) const {
    send_bytes(packed(request, 1U, static_cast<std::uint32_t>(payload.size())) + payload, files);
}

std::string fake_qemu::ask(std::uint32_t request, const std::string& payload) const {
    tell(request, payload);
    struct {
        std::uint32_t request, flags, size;
    } header{};
    if (recv(socket_, &header, sizeof header, MSG_WAITALL) != sizeof header) {
        return "no reply";
    }
    BOOST_TEST((header.request == request && header.flags == 5U));
    std::string reply(header.size, '\0');
    recv(socket_, reply.data(), reply.size(), MSG_WAITALL);
    return reply;
}

void fake_qemu::start(std::uint16_t base) {
    if ((index_ = base) == 0) {
        write(0, std::string(request_buffer, '\0'));
    }
    const std::uint64_t zero = 0;
    tell(2, packed(std::uint64_t{1} << 32U));
    tell(5, packed(1U, 0U, guest_base, memory_size, qemu_base, zero), {memory_});
    tell(8, packed(0U, queue_size));
    tell(10, packed(0U, std::uint32_t{base}));
    tell(9, packed(0U, 0U, qemu_base, qemu_base + used_ring, qemu_base + available_ring, zero));
    tell(13, packed(zero), {call_});
    tell(12, packed(zero), {kick_});
    ask(1);
}

std::uint16_t fake_qemu::stop() const {
    std::uint16_t base = 0;
    ask(11, packed(0U, 0U)).copy(reinterpret_cast<char*>(&base), sizeof base, 4);
    return base;
}

void fake_qemu::leave() {
    close(std::exchange(socket_, -1));
}

void fake_qemu::kick() const {
    eventfd_write(kick_, 1);
}

std::uint32_t fake_qemu::submit(const std::vector<descriptor>& chain) {
    for (std::size_t n = 0; n < chain.size(); ++n) {
        write(n * sizeof(descriptor), packed(chain[n]));
    }
    const std::uint64_t slot = index_++ % queue_size;
    write(available_ring + 4 + 2 * slot, packed(std::uint16_t{0}));
    write(available_ring + 2, packed(index_));
    kick();

    pollfd interrupt{call_, POLLIN, 0};
    eventfd_t count = 0;
    BOOST_REQUIRE(poll(&interrupt, 1, 60'000) == 1 && eventfd_read(call_, &count) == 0);
    BOOST_REQUIRE(read(used_ring + 2, 2) == packed(index_));
    std::uint32_t written = 0;
    read(used_ring + 8 + 8 * slot, 4).copy(reinterpret_cast<char*>(&written), sizeof written);
    return written;
}

unsigned fake_qemu::gpio(std::uint16_t type, std::uint16_t line, std::uint32_t value) {
    write(request_buffer, packed(type, line, value));
    BOOST_REQUIRE(submit({{guest_base + request_buffer, 8, 1, 1},
                          {guest_base + response_buffer, 2, 2, 0}}) == 2);
    const std::string response = read(response_buffer, 2);
    return static_cast<unsigned>(response[0] << 8 | response[1]);
}

void fake_qemu::write(std::uint64_t offset, const std::string& bytes) const {
    BOOST_REQUIRE(pwrite(memory_, bytes.data(), bytes.size(), static_cast<off_t>(offset)) > 0);
}

std::string fake_qemu::read(std::uint64_t offset, std::size_t count) const {
    std::string bytes(count, '\0');
    BOOST_REQUIRE(pread(memory_, bytes.data(), count, static_cast<off_t>(offset)) > 0);
    return bytes;
}

} // namespace test
