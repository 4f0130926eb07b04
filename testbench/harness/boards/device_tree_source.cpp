#include "harness/boards/device_tree_source.hpp"

#include "harness/boards/device_tree_text.hpp"
#include "harness/io/converter.hpp"
#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <optional>
#include <utility>

namespace tm16sim {
namespace {

/// Compiles one source file in three steps: it runs the C preprocessor, rewrites the result with
/// standalone_device_tree(), and runs dtc.
class source_compiler {
public:
    explicit source_compiler(std::string path)
        : path_{std::move(path)}, folder_{std::filesystem::absolute(path_).parent_path()} {}

    std::string compile(std::vector<std::string>& notes) {
        save(scratch_ / "source", line_directive() + with_cpp_includes(read_text(path_, &notes)));
        std::vector<std::string> left_out;
        for (const std::string& name : missing_includes()) {
            create_empty_include(name);
            if (!starts_with(name, "dt-bindings/")) {
                left_out.push_back(name);
            }
        }
        if (!left_out.empty()) {
            notes.push_back(fmt::format("{} includes {}, which could not be found and is treated "
                                        "as empty",
                                        path_, list_words(left_out)));
        }
        save(scratch_ / "tree", standalone_device_tree(preprocess({})));
        return output_of({"dtc", "-q", "-I", "dts", "-O", "dtb", "-i", folder_, scratch_ / "tree"},
                         "device-tree-compiler");
    }

private:
    // cpp and dtc read a temporary UTF-8 copy of the source. This #line directive makes their
    // messages name the original file.
    std::string line_directive() const {
        std::string name;
        for (const char character : printable(path_)) {
            name += character == '"' || character == '\\' ? "\\" : "";
            name += character;
        }
        return fmt::format("#line 1 \"{}\"\n", name);
    }

    // Replaces dtc's /include/ with #include. Otherwise dtc would read the included file itself,
    // and standalone_device_tree() would never see that file's contents.
    static std::string with_cpp_includes(const std::string& text) {
        constexpr std::string_view keyword = "/include/";
        std::string result;
        for (const std::string_view line : split(text, '\n')) {
            result += starts_with(trim(line), keyword)
                          ? "#include " + std::string{trim(line).substr(keyword.size())}
                          : std::string{line};
            result += '\n';
        }
        return result;
    }

    // Returns the kernel's include directory if the source file is inside a kernel tree.
    std::optional<std::filesystem::path> kernel_headers() const {
        std::error_code ignored;
        for (std::filesystem::path at = folder_; at != at.root_path(); at = at.parent_path()) {
            if (std::filesystem::is_directory(at / "include/dt-bindings", ignored)) {
                return at / "include";
            }
        }
        return std::nullopt;
    }

    std::string preprocess(const std::vector<std::string>& options) const {
        const char* matrix_key = "-DMATRIX_KEY(r,c,k)=(((r)&255)<<24|((c)&255)<<16|((k)&65535))";
        std::vector<std::string> command{"cpp",       "-w",      "-nostdinc",
                                         "-undef",    "-x",      "assembler-with-cpp",
                                         "-D__DTS__", matrix_key};
        for (const auto& folder : {folder_, kernel_headers().value_or(folder_), stand_ins_}) {
            command.push_back("-I" + folder.string());
        }
        command.insert(command.end(), options.begin(), options.end());
        command.push_back(scratch_ / "source");
        return output_of(command, "cpp");
    }

    // Returns the included files that cpp cannot find. With -M -MG, cpp prints all included files
    // as a make rule. In that rule, the files that cpp has found have absolute paths, and the
    // missing files have relative ones.
    std::vector<std::string> missing_includes() const {
        const std::string rule = preprocess({"-M", "-MG", "-MT", "/"});
        std::vector<std::string> missing;
        std::string name;
        for (std::size_t at = 0; at < rule.size(); ++at) {
            if (rule[at] == '\\' && at + 1 < rule.size()) {
                name += rule[++at] == '\n' ? "" : rule.substr(at, 1);
            } else if (rule[at] != ' ' && rule[at] != '\n') {
                name += rule[at];
            } else if (!name.empty() && name.front() != '/') {
                missing.push_back(std::exchange(name, {}));
            } else {
                name.clear();
            }
        }
        return missing;
    }

    // Creates an empty replacement for a missing include file. If the name leads out of the
    // temporary directory, no file is created, and cpp reports the missing file.
    void create_empty_include(const std::string& name) const {
        const std::filesystem::path file = (stand_ins_ / name).lexically_normal();
        const std::filesystem::path limit = scratch_ / "include/";
        if (starts_with(file.string(), limit.lexically_normal().string()) && file.has_filename()) {
            std::error_code ignored;
            std::filesystem::create_directories(stand_ins_, ignored);
            std::filesystem::create_directories(file.parent_path(), ignored);
            save(file, "");
        }
    }

    static void save(const std::string& file, const std::string& text) {
        if (!(std::ofstream{file} << text << std::flush)) {
            throw user_error{file, "cannot write this temporary file"};
        }
    }

    // Runs a program and returns its standard output. `package` names the Debian package that
    // provides the program.
    std::string output_of(const std::vector<std::string>& command, const char* package) const {
        std::optional<converter> program;
        try {
            program.emplace(command, true, package);
        } catch (const user_error& error) {
            throw user_error{path_, error.what()};
        }
        std::string output;
        std::array<char, 16 << 10> chunk{};
        while (const std::size_t count = program->read(chunk.data(), chunk.size())) {
            if (output.append(chunk.data(), count).size() > max_small_file_bytes) {
                throw user_error{path_,
                                 "the source and its include files exceed the limit of 16 MiB"};
            }
        }
        if (const auto failure = program->finish()) {
            refuse(program->messages(), *failure);
        }
        return output;
    }

    // Throws the first error that cpp or dtc has printed, which already names the file and the
    // line. If the program has printed no error, the message is `otherwise`.
    [[noreturn]] void refuse(const std::string& messages, const std::string& otherwise) const {
        for (std::string_view line : split(messages, '\n')) {
            if (lower_case(line).find("error") != std::string::npos) {
                line.remove_prefix(starts_with(line, "Error: ") ? 7 : 0);
                throw starts_with(line, path_ + ':') ? user_error{printable(line)}
                                                     : user_error{path_, printable(line)};
            }
        }
        throw user_error{path_, otherwise};
    }

    std::string path_;
    std::filesystem::path folder_;
    temporary_directory scratch_;
    /// The directory of the empty files that replace missing includes. An included name may start
    /// with "../", so this directory is nested as deeply as the kernel's device tree directories.
    std::filesystem::path stand_ins_ = scratch_ / "include/arch/cpu/boot/dts/vendor";
};

} // namespace

std::string compile_device_tree(const std::string& path, std::vector<std::string>& notes) {
    return source_compiler{path}.compile(notes);
}

} // namespace tm16sim
