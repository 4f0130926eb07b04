#pragma once

#include <tm16xx/detail/register_file.hpp>

#include <deque>

namespace tm16xx::detail {

/// Implements the target side of the TLM-2.0 base protocol, both blocking and non-blocking. It
/// forwards each TLM transaction to a register_file.
class target_protocol : public sc_core::sc_module, public tlm::tlm_fw_transport_if<> {
public:
    /// Binds this object to `socket`. If `exact` is true, the target waits for the annotated delay
    /// before it accesses the registers. It always does so if register_file::waits() is true.
    template <unsigned BusWidth>
    target_protocol(const sc_core::sc_module_name& name, tlm::tlm_target_socket<BusWidth>& socket,
                    register_file& registers, bool exact)
        : target_protocol{name, socket.get_base_port(), registers, exact} {
        socket.bind(*this);
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override;
    unsigned transport_dbg(tlm::tlm_generic_payload& payload) override;
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) override;

private:
    using backward_port = sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>;

    /// The last phase that a non-blocking transaction has reached: BEGIN_REQ, END_REQ or
    /// BEGIN_RESP.
    enum class stage { requested, accepted, responding };

    /// A non-blocking TLM transaction that has not completed yet.
    struct transaction {
        tlm::tlm_generic_payload* payload;
        sc_core::sc_time begins;
        sc_core::sc_time ends{}; ///< The time of the response. It is valid once `executed` is set.
        stage reached = stage::requested;
        bool executed = false;
    };

    target_protocol(const sc_core::sc_module_name& name, backward_port& initiator,
                    register_file& registers, bool exact);

    void execute(transaction& request);
    /// Moves the oldest open transaction to its next phase, if that phase is due.
    void advance();
    void advance_in_thread();
    /// Removes the oldest open transaction, whose response ends `delay` from now.
    void retire(const sc_core::sc_time& delay);

    backward_port& initiator_;
    register_file& registers_;
    bool exact_;
    std::deque<transaction> open_;
    sc_core::sc_time free_at_; ///< The time at which the last response ended.
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
