// Tests that peripheral follows the TLM-2.0 base protocol.

#include "tests/tlm/bus_host.hpp"
#include "tests/tlm/protocol_checker.hpp"

#include <tlm_utils/peq_with_get.h>

#include <random>

BOOST_AUTO_TEST_SUITE(base_protocol)

using namespace test;
using sc_core::sc_time;

/// Sends random payloads, both legal and illegal, through the blocking and the non-blocking
/// interface. It ends the responses in every way that the base protocol allows. A second
/// peripheral, for comparison, receives only the payloads that were accepted.
struct random_initiator : sc_core::sc_module, tlm::tlm_mm_interface {
    struct transaction : tlm::tlm_generic_payload {
        request access;
        request as_sent;
        bool answered = false;
    };

    static constexpr unsigned total = 4000;

    tlm_utils::simple_initiator_socket<random_initiator> socket{"socket"};
    std::deque<transaction> sent;
    unsigned freed = 0;
    unsigned non_blocking = 0;
    bool exact;

    random_initiator(const sc_core::sc_module_name& name, bool exact_target)
        : sc_module{name}, exact{exact_target} {
        socket.register_nb_transport_bw(this, &random_initiator::backward);
        TM16XX_HAS_PROCESS(random_initiator);
        SC_THREAD(send_all);
        SC_THREAD(end_responses);
    }

    void free(tlm::tlm_generic_payload*) override { ++freed; }

private:
    unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }
    sc_time some_delay() { return {below(3) == 0 ? 0.0 : below(40), sc_core::SC_US}; }

    request random_request() {
        request access;
        access.command = static_cast<tlm::tlm_command>(below(20) == 0 ? 2 : below(2));
        access.address = below(8) == 0 ? below(0x48) : below(16) * 4;
        access.data.resize(below(8) == 0 ? below(20) : 1U << below(4));
        for (std::uint8_t& byte : access.data) {
            byte = static_cast<std::uint8_t>(access.address < 8 ? below(2) : below(256));
        }
        access.enables.resize(below(5) == 0 ? 1 + below(8) : 0);
        for (std::uint8_t& enable : access.enables) {
            enable = below(3) == 0 ? TLM_BYTE_DISABLED : TLM_BYTE_ENABLED;
        }
        access.streaming_width =
            below(4) == 0 ? below(5) : static_cast<unsigned>(access.data.size());
        return access;
    }

    void send_all() {
        while (sent.size() < total) {
            const bool blocking = below(3) == 0;
            // With config::exact, the target executes a request only when it is due. A blocking
            // call must wait for the open requests, or the order of execution would be unknown.
            while (requesting_ != nullptr || (blocking && exact && freed != non_blocking)) {
                wait(1, sc_core::SC_MS, request_ended_);
            }
            transaction& next = sent.emplace_back();
            next.as_sent = next.access = random_request();
            next.access.fill(next);
            sc_time delay = some_delay();
            if (blocking) {
                socket->b_transport(next, delay);
                next.answered = true;
            } else {
                begin_request(next, delay);
            }
            wait(below(2) == 0 ? delay : sc_core::SC_ZERO_TIME);
        }
    }

    void begin_request(transaction& next, sc_time& delay) {
        ++non_blocking;
        next.set_mm(this);
        next.acquire();
        tlm::tlm_phase phase = tlm::BEGIN_REQ;
        if (socket->nb_transport_fw(next, phase, delay) == tlm::TLM_ACCEPTED) {
            requesting_ = &next;
        }
        next.release(); // From here on, only the target holds a reference to the payload.
        BOOST_TEST_REQUIRE(next.get_ref_count() == 1);
    }

    tlm::tlm_sync_enum backward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                sc_time& delay) {
        if (requesting_ == &payload) {
            requesting_ = nullptr;
            request_ended_.notify(delay);
        }
        if (phase == tlm::END_REQ) {
            return tlm::TLM_ACCEPTED;
        }
        static_cast<transaction&>(payload).answered = true;
        const unsigned way = below(3);
        if (way == 0) {
            responses_.notify(payload, some_delay());
            return tlm::TLM_ACCEPTED;
        }
        delay += some_delay();
        phase = tlm::END_RESP;
        return way == 1 ? tlm::TLM_UPDATED : tlm::TLM_COMPLETED;
    }

    void end_responses() {
        while (true) {
            wait(responses_.get_event());
            while (tlm::tlm_generic_payload* payload = responses_.get_next_transaction()) {
                tlm::tlm_phase phase = tlm::END_RESP;
                sc_time delay = some_delay();
                socket->nb_transport_fw(*payload, phase, delay);
            }
        }
    }

    std::mt19937 random_{1628};
    const tlm::tlm_generic_payload* requesting_ = nullptr;
    sc_core::sc_event request_ended_;
    tlm_utils::peq_with_get<tlm::tlm_generic_payload> responses_{"responses"};
};

void random_payloads(const tm16xx::config& settings) {
    random_initiator initiator{"initiator", settings.exact};
    protocol_checker checker{"checker"};
    tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628, settings};
    initiator.socket.bind(checker.in);
    checker.out.bind(panel.socket);
    frame_log log;
    log.listen_to(panel);
    peripheral_bench<> twin;
    sc_core::sc_start();

    BOOST_TEST_REQUIRE(initiator.sent.size() == random_initiator::total);
    BOOST_TEST(checker.idle());
    BOOST_TEST(initiator.freed == initiator.non_blocking);

    unsigned refused = 0;
    for (auto& transaction : initiator.sent) {
        BOOST_TEST_REQUIRE(transaction.answered);
        if (transaction.is_response_error()) {
            ++refused;
            continue;
        }
        BOOST_TEST_REQUIRE(twin.issue(transaction.as_sent) == tlm::TLM_OK_RESPONSE);
        BOOST_TEST_REQUIRE(transaction.as_sent.data == transaction.access.data);
    }
    twin.sync();
    BOOST_TEST((refused > 500U && refused < 3500U));
    BOOST_TEST(log.frames.size() > 200U);
    BOOST_TEST(log.frames == twin.frames);
    BOOST_TEST((panel.save().ram == twin.panel.save().ram));
}

BOOST_AUTO_TEST_CASE(random_payloads_at_the_frame_level) {
    random_payloads({});
}

BOOST_AUTO_TEST_CASE(random_payloads_on_the_pins_with_exact_timing) {
    tm16xx::config settings = on_pins();
    settings.exact = true;
    random_payloads(settings);
}

BOOST_AUTO_TEST_CASE(random_payloads_on_the_wires) {
    tm16xx::config settings = on_wires();
    // The wire level always waits. This setting only makes the test expect that.
    settings.exact = true;
    random_payloads(settings);
}

BOOST_FIXTURE_TEST_CASE(malformed_payloads_and_unknown_phases_are_harmless, started_bench) {
    tlm::tlm_generic_payload payload;
    request access{tlm::TLM_WRITE_COMMAND, reg::command, {0x8F}, {0xFF}};
    access.fill(payload);
    payload.set_byte_enable_length(0);
    socket->b_transport(payload, delay);
    BOOST_TEST(payload.get_response_status() == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    payload.set_data_ptr(nullptr);
    socket->b_transport(payload, delay);
    BOOST_TEST(payload.get_response_status() == tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(socket->transport_dbg(payload) == 0U);
    tlm::tlm_phase stray = tlm::END_RESP;
    BOOST_TEST(socket->nb_transport_fw(payload, stray, delay) == tlm::TLM_ACCEPTED);
    run_for(1ms);
    BOOST_TEST(frames.empty());
}

/// Sends non-blocking requests, and records the phases that the target sends back.
struct phase_log : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<phase_log> socket{"socket"};
    lines phases;

    explicit phase_log(const sc_core::sc_module_name& name) : sc_module{name} {
        socket.register_nb_transport_bw(this, &phase_log::backward);
    }

    tlm::tlm_sync_enum begin(tlm::tlm_generic_payload& payload) {
        tlm::tlm_phase phase = tlm::BEGIN_REQ;
        sc_core::sc_time delay;
        return socket->nb_transport_fw(payload, phase, delay);
    }

    tlm::tlm_sync_enum backward(tlm::tlm_generic_payload&, tlm::tlm_phase& phase,
                                sc_core::sc_time&) {
        phases.push_back(phase.get_name() + (" " + tm16xx::format_time(now())));
        return phase == tlm::BEGIN_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
    }
};

BOOST_AUTO_TEST_CASE(a_waiting_request_is_accepted_when_the_one_before_has_ended) {
    tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
    phase_log host{"host"};
    host.socket.bind(panel.socket);
    start();
    request command{tlm::TLM_WRITE_COMMAND, reg::command, {0x80}};
    tlm::tlm_generic_payload first;
    tlm::tlm_generic_payload second;
    command.fill(first);
    command.fill(second);
    BOOST_TEST(host.begin(first) == tlm::TLM_UPDATED);
    BOOST_TEST(host.begin(second) == tlm::TLM_ACCEPTED);
    run_for(1ms);
    BOOST_TEST((host.phases == lines{"BEGIN_RESP 11 µs", "END_REQ 11 µs", "BEGIN_RESP 21 µs"}));
}

BOOST_AUTO_TEST_SUITE_END()
