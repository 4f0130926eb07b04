#include "tm16sim/debug/firmware_inspector.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/error.hpp"
#include "tm16sim/debug/gdb_server.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace tm16sim::debug {
namespace {

/// Returns whether the bytes that GDB has written (`loaded`) came from `file`. They must match the
/// file wherever it has the same addresses, and more than half of them must be at such addresses.
/// The rest may lie elsewhere, because GDB loads a Keil program's initial data directly into RAM.
bool came_from(const firmware_image& loaded, const firmware_image& file) {
    std::int64_t balance = 0;
    for (const firmware_image::segment& part : loaded.segments) {
        const auto home = std::find_if(file.segments.begin(), file.segments.end(), [&](auto& each) {
            return part.address >= each.address && part.end() <= each.end();
        });
        if (home != file.segments.end() &&
            !std::equal(part.bytes.begin(), part.bytes.end(),
                        home->bytes.begin() + (part.address - home->address))) {
            return false;
        }
        balance += (home != file.segments.end() ? 1 : -1) * std::int64_t(part.bytes.size());
    }
    return balance > 0;
}

} // namespace

firmware_inspector::firmware_inspector(const host_request& request, const firmware_image& firmware,
                                       architecture kind, target& cpu)
    : file_{firmware.file}, kind_{kind}, gdb_port_{request.gdb_port},
      gdb_on_stdio_{request.gdb_on_stdio}, cpu_{cpu}, code_{symbols{firmware}} {
    cpu_.attach(code_, nullptr);
}

firmware_inspector::~firmware_inspector() = default;

void firmware_inspector::note_edge(tm16xx::picoseconds time) {
    causes_.edges.add(time, cpu_.path_of_cause());
    awaits_read_ = true;
    if (server_) {
        server_->control().note_edge();
    }
}

// Reads are recorded to find the cause of the finding `early-sample`, and only the first read after
// an edge can be its cause. Later reads are ignored, so a polling loop causes no stack walks.
void firmware_inspector::note_read(tm16xx::picoseconds time) {
    if (std::exchange(awaits_read_, false)) {
        causes_.reads.add(time, cpu_.path_of_cause());
    }
}

void firmware_inspector::join(session& run) {
    if (gdb_port_ || gdb_on_stdio_) {
        start_server(run);
    }
    tm16xx::device& device = run.watched().device();
    if (const auto* row = dynamic_cast<module_row*>(&device)) {
        for (const auto& module : row->modules()) {
            listen_to(*module);
        }
    } else {
        listen_to(device);
    }
    device.on_frame([this](const tm16xx::frame& frame) { causes_.add_frame(frame); });
    run.watched().ask_places = [this] { return places(); };
}

void firmware_inspector::start_server(session& run) {
    if (gdb_on_stdio_ && run.outputs().uses_standard_output()) {
        throw user_error{"--gdb - needs standard output, so no other output can go there"};
    }
    auto link = gdb_on_stdio_ ? std::make_unique<connection>()
                              : std::make_unique<connection>(gdb_port_.value_or(0));
    if (const auto port = link->port()) {
        std::cerr << fmt::format("Waiting for GDB on 127.0.0.1:{}\n", *port);
    }
    server_ = std::make_unique<gdb_server>("gdb", std::move(link), cpu_, run);
    server_->on_load = [this](firmware_image loaded) { adopt(std::move(loaded)); };
    cpu_.attach(code_, &server_->control());
}

void firmware_inspector::listen_to(tm16xx::device& device) {
    device.on_finding([this](const tm16xx::finding& found) {
        if (server_ && server_->is_resetting()) {
            std::cerr << fmt::format("note: GDB's reset at {} has cut a transaction short. The "
                                     "reset, and not the firmware, caused the finding {}.\n",
                                     tm16xx::format_time(tm16xx::now()), to_string(found.rule));
            return;
        }
        if (found.count == 1) {
            places_.causes[{found.rule, found.first}] = code_.describe(causes_.cause_of(found));
        }
        if (server_) {
            server_->on_finding(found);
        }
    });
}

firmware_places firmware_inspector::places() {
    places_.stack = code_.describe(cpu_.current_path());
    places_.stuck = cpu_.is_stuck();
    places_.last_access = causes_.edges.last_time();
    return places_;
}

// GDB does not say which file it has loaded. Usually it is a new build of the file that the run
// started with, so that file is read again for its symbols.
void firmware_inspector::adopt(firmware_image loaded) {
    symbols known;
    try {
        if (firmware_image file = load_firmware(file_, kind_); came_from(loaded, file)) {
            known = symbols{file};
            loaded.segments = std::move(file.segments);
        }
    } catch (const user_error&) {
        // The file is missing or damaged, so GDB must have loaded another file. Continue without
        // symbols.
    }
    code_.replace(std::move(known));
    cpu_.install(loaded);
}

bool firmware_inspector::is_debugging() const {
    return server_ && server_->is_debugging();
}

bool firmware_inspector::was_killed() const {
    return server_ && server_->was_killed();
}

void firmware_inspector::report_exit(int status) {
    if (server_) {
        server_->report_exit(status);
    }
}

} // namespace tm16sim::debug
