#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A compiled (flattened) device tree, which is read through libfdt. Any defect in the tree is
/// reported as a user_error.
class device_tree_blob {
public:
    /// The name of a property that compile_device_tree() adds to each node. The property holds the
    /// node's source file and line, for use in error messages.
    static constexpr const char* place_property = "tm16sim,place";
    /// The suffix that compile_device_tree() appends to the name of each property that uses an
    /// undefined symbol. The property's value is then the name of that symbol.
    static constexpr const char* unresolved_suffix = ",unresolved";

    /// A reference to one node. It is valid as long as the tree exists.
    class node {
    public:
        node(const device_tree_blob& tree, int offset) : tree_{&tree}, offset_{offset} {}

        std::string name() const;
        std::vector<node> children() const;
        std::optional<node> child(std::string_view name) const;
        std::vector<std::string> property_names() const;
        /// Returns true if the node has no `status` property, or if its status is "okay" or "ok".
        bool enabled() const;

        /// Returns a property as a list of strings. The list is empty if the property is absent.
        std::vector<std::string> strings(const std::string& property) const;
        /// Returns a property as 32-bit numbers. The list is empty if the property is absent.
        std::vector<std::uint32_t> cells(const std::string& property) const;

        /// Throws a user_error that names the file, the line if it is known, and this node.
        [[noreturn]] void refuse(const std::string& cause) const;

    private:
        /// Returns the bytes of a property, or an empty view if the property is absent.
        std::string_view raw(const std::string& property) const;
        /// Works like raw(), but throws if the property uses an undefined symbol.
        std::string_view resolved(const std::string& property) const;

        const device_tree_blob* tree_;
        int offset_;
    };

    /// Returns true if `bytes` start with the magic number of a compiled device tree.
    static bool has_magic(std::string_view bytes);

    /// Copies and validates a tree. `file` is its name in error messages.
    device_tree_blob(std::string_view bytes, std::string file);

    /// Returns all nodes, in the order in which they appear in the file.
    std::vector<node> nodes() const;

private:
    std::vector<std::uint64_t> words_; ///< The tree's bytes. libfdt needs them aligned to 64 bits.
    std::string file_;
};

} // namespace tm16sim
