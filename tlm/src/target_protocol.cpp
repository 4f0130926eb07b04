#include <tm16xx/detail/target_protocol.hpp>

#include <tm16xx/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {

using sc_core::sc_time;
using sc_core::sc_time_stamp;
using sc_core::SC_ZERO_TIME;

target_protocol::target_protocol(const sc_core::sc_module_name& name, backward_port& initiator,
                                 register_file& registers, bool exact)
    : sc_module{name}, initiator_{initiator}, registers_{registers}, exact_{exact ||
                                                                            registers.waits()} {
    TM16XX_HAS_PROCESS(target_protocol);
    if (registers.waits()) {
        SC_THREAD(advance_in_thread);
    } else {
        SC_METHOD(advance);
    }
    sensitive << due_;
    dont_initialize();
}

void target_protocol::advance_in_thread() {
    for (;; wait()) {
        advance();
    }
}

void target_protocol::b_transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
    if (exact_ && delay != SC_ZERO_TIME) {
        wait(delay);
        delay = SC_ZERO_TIME;
    }
    registers_.transport(payload, delay);
}

unsigned target_protocol::transport_dbg(tlm::tlm_generic_payload& payload) {
    return registers_.transport_dbg(payload);
}

bool target_protocol::get_direct_mem_ptr(tlm::tlm_generic_payload&, tlm::tlm_dmi& dmi) {
    // DMI is impossible, because every write must become serial traffic. `dmi` is set to cover
    // reads and writes at all addresses, which tells the initiator that it need not ask again.
    dmi.init();
    dmi.allow_read_write();
    return false;
}

// The target completes one handshake at a time. A second request gets no END_REQ until the first
// has completed. The base protocol's request exclusion rule then stops the initiator from sending
// more requests, which keeps the queue short.
tlm::tlm_sync_enum target_protocol::nb_transport_fw(tlm::tlm_generic_payload& payload,
                                                    tlm::tlm_phase& phase, sc_time& delay) {
    if (phase == tlm::BEGIN_REQ) {
        if (payload.has_mm()) {
            payload.acquire();
        }
        transaction& added = open_.emplace_back(transaction{&payload, sc_time_stamp() + delay});
        if (!exact_) {
            execute(added);
        }
        if (open_.size() > 1) {
            return tlm::TLM_ACCEPTED;
        }
        added.reached = stage::accepted;
        due_.notify(SC_ZERO_TIME);
        phase = tlm::END_REQ;
        return tlm::TLM_UPDATED;
    }
    if (phase == tlm::END_RESP && !open_.empty() && open_.front().payload == &payload &&
        open_.front().reached == stage::responding) {
        retire(delay);
        return tlm::TLM_COMPLETED;
    }
    return tlm::TLM_ACCEPTED; // The base protocol lets a target ignore any other phase.
}

void target_protocol::execute(transaction& request) {
    sc_time delay = std::max(request.begins, sc_time_stamp()) - sc_time_stamp();
    registers_.transport(*request.payload, delay);
    request.ends = sc_time_stamp() + delay;
    request.executed = true;
}

void target_protocol::advance() {
    if (open_.empty() || open_.front().reached == stage::responding) {
        return;
    }
    transaction& front = open_.front();
    const bool responds = front.reached == stage::accepted && front.executed;
    if (const sc_time due = std::max(responds ? front.ends : front.begins, free_at_);
        due > sc_time_stamp()) {
        due_.notify(due - sc_time_stamp());
        return;
    }
    sc_time delay = SC_ZERO_TIME;
    if (front.reached == stage::requested) {
        front.reached = stage::accepted;
        tlm::tlm_phase phase = tlm::END_REQ;
        if (initiator_->nb_transport_bw(*front.payload, phase, delay) == tlm::TLM_COMPLETED) {
            retire(delay);
            return;
        }
        due_.notify(SC_ZERO_TIME);
    } else if (!front.executed) {
        execute(front);
        due_.notify(SC_ZERO_TIME);
    } else {
        front.reached = stage::responding;
        tlm::tlm_phase phase = tlm::BEGIN_RESP;
        if (initiator_->nb_transport_bw(*front.payload, phase, delay) != tlm::TLM_ACCEPTED) {
            retire(delay);
        }
    }
}

void target_protocol::retire(const sc_time& delay) {
    tlm::tlm_generic_payload* payload = open_.front().payload;
    open_.pop_front();
    if (payload->has_mm()) {
        payload->release();
    }
    free_at_ = sc_time_stamp() + delay;
    if (!open_.empty()) {
        due_.notify(delay);
    }
}

} // namespace tm16xx::detail
