#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace tm16sim {

/// The outputs of one run. A regular file is written beside its place and takes that place on
/// commit(), so a run that is refused leaves what was there. A symbolic link is followed; a device,
/// a pipe and "-" (standard output) are written directly. Every failure is a user_error.
class output_files {
public:
    /// `inputs` are the paths that no output may overwrite, under any name. Missing ones are fine.
    explicit output_files(std::vector<std::string> inputs);
    ~output_files();

    /// The stream lives as long as this object. It never throws: see check().
    std::ostream& open(const std::string& path);

    /// Whether an output goes to standard output, which should then carry nothing else.
    bool uses_standard_output() const;

    /// Throws if a write has failed so far. It is cheap, so that a long run can stop early.
    void check() const;

    /// Finishes every output, and only then puts them in place.
    void commit();

    /// Removes what any run of this process has written and not committed. This is for a program
    /// that is ending without running its destructors.
    static void remove_all_drafts();

private:
    class file;

    std::vector<std::string> inputs_;
    std::vector<std::unique_ptr<file>> files_;
};

} // namespace tm16sim
