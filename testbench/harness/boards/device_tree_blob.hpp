#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A flattened device tree, read through libfdt. Whatever is wrong with it is a user_error.
class device_tree_blob {
public:
    /// A source gets this property in each node, with the node's file and line.
    static constexpr const char* place_property = "tm16sim,place";
    /// A property whose value could not be worked out gets this suffix, and holds the symbol.
    static constexpr const char* unresolved_suffix = ",unresolved";

    class node {
    public:
        node(const device_tree_blob& tree, int offset) : tree_{&tree}, offset_{offset} {}

        std::string name() const;
        std::vector<node> children() const;
        std::optional<node> child(std::string_view name) const;
        std::vector<std::string> property_names() const;
        /// Whether its status lets Linux use it.
        bool enabled() const;

        /// Each is empty if the node lacks the property.
        std::vector<std::string> strings(const std::string& property) const;
        std::vector<std::uint32_t> cells(const std::string& property) const;

        /// Throws a user_error that names the file, the line if it is known, and this node.
        [[noreturn]] void refuse(const std::string& cause) const;

    private:
        std::string_view raw(const std::string& property) const;
        std::string_view resolved(const std::string& property) const;

        const device_tree_blob* tree_;
        int offset_;
    };

    static bool has_magic(std::string_view bytes);

    device_tree_blob(std::string_view bytes, std::string file);

    /// In the order of the file.
    std::vector<node> nodes() const;

private:
    std::vector<std::uint64_t> words_; // libfdt needs this alignment.
    std::string file_;
};

} // namespace tm16sim
