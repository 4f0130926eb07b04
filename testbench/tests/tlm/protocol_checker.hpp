#pragma once

#include <boost/test/unit_test.hpp>
#include <tlm>

#include <map>

namespace test {

/// Sits between an initiator and a target, and fails the test when the target breaks a rule of the
/// base protocol (IEEE 1666-2011, clauses 14 and 15.2).
class protocol_checker : public sc_core::sc_module,
                         public tlm::tlm_fw_transport_if<>,
                         public tlm::tlm_bw_transport_if<> {
public:
    tlm::tlm_target_socket<> in{"in"};
    tlm::tlm_initiator_socket<> out{"out"};

    explicit protocol_checker(const sc_core::sc_module_name& name) : sc_module{name} {
        in.bind(*this);
        out.bind(*this);
    }

    bool idle() const { return open_.empty(); }

private:
    using payload_type = tlm::tlm_generic_payload;

    /// The attributes of a payload that the target must not change, and the phase that it has
    /// reached.
    struct record {
        std::uint64_t address;
        tlm::tlm_command command;
        std::vector<std::uint8_t> data;
        tlm::tlm_phase phase = tlm::BEGIN_REQ;
        sc_core::sc_time time;

        record(const payload_type& payload, const sc_core::sc_time& delay)
            : address{payload.get_address()}, command{payload.get_command()},
              data(payload.get_data_ptr(), payload.get_data_ptr() + payload.get_data_length()),
              time{sc_core::sc_time_stamp() + delay} {}

        void move_on(const sc_core::sc_time& delay) {
            BOOST_TEST_REQUIRE(sc_core::sc_time_stamp() + delay >= time, "time went back");
            time = sc_core::sc_time_stamp() + delay;
        }

        void check_response(const payload_type& payload) const {
            BOOST_TEST_REQUIRE(payload.get_response_status() != tlm::TLM_INCOMPLETE_RESPONSE);
            BOOST_TEST_REQUIRE(
                (payload.get_address() == address && payload.get_command() == command));
            BOOST_TEST_REQUIRE(payload.get_data_length() == data.size());
            BOOST_TEST_REQUIRE(!payload.is_dmi_allowed());
            for (unsigned i = 0; i < data.size(); ++i) {
                const bool enabled =
                    payload.get_byte_enable_ptr() == nullptr ||
                    payload.get_byte_enable_ptr()[i % payload.get_byte_enable_length()] != 0;
                if (!(payload.is_read() && payload.is_response_ok() && enabled) &&
                    payload.get_data_ptr()[i] != data[i]) {
                    BOOST_FAIL("the target changed data byte " << i);
                }
            }
        }
    };

    void b_transport(payload_type& payload, sc_core::sc_time& delay) override {
        record before{payload, delay};
        out->b_transport(payload, delay);
        before.move_on(delay);
        before.check_response(payload);
    }

    tlm::tlm_sync_enum nb_transport_fw(payload_type& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override {
        const tlm::tlm_phase sent = phase;
        if (sent == tlm::BEGIN_REQ) {
            BOOST_TEST_REQUIRE(request_ == nullptr, "request exclusion rule");
            request_ = &payload;
            open_.emplace(&payload, record{payload, delay});
        } else if (sent == tlm::END_RESP) {
            step(payload, phase, delay);
        }
        const tlm::tlm_sync_enum result = out->nb_transport_fw(payload, phase, delay);
        if (result == tlm::TLM_ACCEPTED) {
            BOOST_TEST_REQUIRE((phase == sent));
        } else if (sent == tlm::BEGIN_REQ) {
            BOOST_TEST_REQUIRE(result == tlm::TLM_UPDATED);
            step(payload, phase, delay);
        } else {
            BOOST_TEST_REQUIRE((sent == tlm::END_RESP && result == tlm::TLM_COMPLETED));
        }
        return result;
    }

    tlm::tlm_sync_enum nb_transport_bw(payload_type& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override {
        BOOST_TEST_REQUIRE((phase == tlm::END_REQ || phase == tlm::BEGIN_RESP));
        step(payload, phase, delay);
        const tlm::tlm_sync_enum result = in->nb_transport_bw(payload, phase, delay);
        if (result != tlm::TLM_ACCEPTED) {
            step(payload, tlm::END_RESP, delay);
        }
        return result;
    }

    void step(payload_type& payload, const tlm::tlm_phase& phase, const sc_core::sc_time& delay) {
        BOOST_TEST_REQUIRE(open_.count(&payload) == 1U, "a phase for no transaction");
        record& open = open_.at(&payload);
        BOOST_TEST_REQUIRE(unsigned{phase} > unsigned{open.phase}, "phases out of order");
        open.phase = phase;
        open.move_on(delay);
        if (request_ == &payload) {
            request_ = nullptr;
        }
        if (phase == tlm::BEGIN_RESP) {
            BOOST_TEST_REQUIRE((!responding_ && open.time >= response_ended_),
                               "response exclusion rule");
            responding_ = true;
            open.check_response(payload);
        } else if (phase == tlm::END_RESP) {
            responding_ = false;
            response_ended_ = open.time;
            open_.erase(&payload);
        }
    }

    unsigned transport_dbg(payload_type& payload) override { return out->transport_dbg(payload); }
    bool get_direct_mem_ptr(payload_type& payload, tlm::tlm_dmi& dmi) override {
        return out->get_direct_mem_ptr(payload, dmi);
    }
    void invalidate_direct_mem_ptr(sc_dt::uint64, sc_dt::uint64) override {
        BOOST_ERROR("no DMI pointer was given out");
    }

    std::map<const payload_type*, record> open_;
    const payload_type* request_ = nullptr;
    bool responding_ = false;
    sc_core::sc_time response_ended_;
};

} // namespace test
