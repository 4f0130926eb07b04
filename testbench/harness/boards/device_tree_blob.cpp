#include "harness/boards/device_tree_blob.hpp"

#include "harness/io/encoding.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <libfdt.h>

#include <cstring>
#include <utility>

namespace tm16sim {

bool device_tree_blob::has_magic(std::string_view bytes) {
    return starts_with(bytes, "\xD0\x0D\xFE\xED");
}

device_tree_blob::device_tree_blob(std::string_view bytes, std::string file)
    : words_(bytes.size() / sizeof(std::uint64_t) + sizeof(fdt_header)), file_{std::move(file)} {
    if (!has_magic(bytes)) {
        throw user_error{file_, "this is not a compiled device tree; if it is source code, give it "
                                "the extension .dts"};
    }
    std::memcpy(words_.data(), bytes.data(), bytes.size());
    // Older versions of the format are rejected, because libfdt 1.6 does not validate their node
    // names. dtc stopped writing those versions in 2007.
    constexpr std::uint32_t oldest_version = 16;
    const int error = fdt_version(words_.data()) < oldest_version
                          ? -FDT_ERR_BADVERSION
                          : fdt_check_full(words_.data(), bytes.size());
    if (error != 0) {
        throw user_error{
            file_, fmt::format("the device tree is cut off or damaged ({})", fdt_strerror(error))};
    }
}

std::vector<device_tree_blob::node> device_tree_blob::nodes() const {
    std::vector<node> all;
    for (int at = fdt_next_node(words_.data(), -1, nullptr); at >= 0;
         at = fdt_next_node(words_.data(), at, nullptr)) {
        all.emplace_back(*this, at);
    }
    return all;
}

std::string device_tree_blob::node::name() const {
    const char* found = fdt_get_name(tree_->words_.data(), offset_, nullptr);
    return found != nullptr && is_utf8(found) ? found : "?";
}

std::vector<device_tree_blob::node> device_tree_blob::node::children() const {
    std::vector<node> all;
    int at = 0;
    fdt_for_each_subnode(at, tree_->words_.data(), offset_) {
        all.emplace_back(*tree_, at);
    }
    return all;
}

std::optional<device_tree_blob::node> device_tree_blob::node::child(std::string_view name) const {
    const int at = fdt_subnode_offset_namelen(tree_->words_.data(), offset_, name.data(),
                                              static_cast<int>(name.size()));
    return at >= 0 ? std::optional{node{*tree_, at}} : std::nullopt;
}

std::vector<std::string> device_tree_blob::node::property_names() const {
    std::vector<std::string> all;
    int at = 0;
    fdt_for_each_property_offset(at, tree_->words_.data(), offset_) {
        const char* name = nullptr;
        if (fdt_getprop_by_offset(tree_->words_.data(), at, &name, nullptr) != nullptr) {
            all.emplace_back(name);
        }
    }
    return all;
}

bool device_tree_blob::node::enabled() const {
    const std::vector<std::string> status = strings("status");
    return status.empty() || status.front() == "okay" || status.front() == "ok";
}

std::string_view device_tree_blob::node::raw(const std::string& property) const {
    int length = 0;
    const void* value = fdt_getprop(tree_->words_.data(), offset_, property.c_str(), &length);
    if (value == nullptr || length < 0) {
        return {};
    }
    return {static_cast<const char*>(value), static_cast<std::size_t>(length)};
}

std::string_view device_tree_blob::node::resolved(const std::string& property) const {
    if (const std::string_view symbol = raw(property + unresolved_suffix); !symbol.empty()) {
        refuse(fmt::format("{} uses {}, which is not defined. Check its spelling, or define it "
                           "with #define",
                           property, in_quotes(symbol.substr(0, symbol.size() - 1))));
    }
    return raw(property);
}

std::vector<std::string> device_tree_blob::node::strings(const std::string& property) const {
    const std::string_view value = resolved(property);
    if (value.empty()) {
        return {};
    }
    if (value.back() != '\0' || !is_utf8(value)) {
        refuse(property + " has to be a text in quotes");
    }
    const std::vector<std::string_view> parts = split(value.substr(0, value.size() - 1), '\0');
    return {parts.begin(), parts.end()};
}

std::vector<std::uint32_t> device_tree_blob::node::cells(const std::string& property) const {
    const std::string_view value = resolved(property);
    if (value.size() % sizeof(fdt32_t) != 0) {
        refuse(property + " has to be numbers of 32 bits, in angle brackets");
    }
    std::vector<std::uint32_t> numbers;
    for (std::size_t at = 0; at < value.size(); at += sizeof(fdt32_t)) {
        numbers.push_back(fdt32_ld(reinterpret_cast<const fdt32_t*>(value.data() + at)));
    }
    return numbers;
}

void device_tree_blob::node::refuse(const std::string& cause) const {
    const std::string_view place = split(raw(place_property), '\0').front();
    throw user_error{place.empty() || !is_utf8(place) ? tree_->file_ : std::string{place},
                     fmt::format("in the node {}, {}", in_quotes(name()), cause)};
}

} // namespace tm16sim
