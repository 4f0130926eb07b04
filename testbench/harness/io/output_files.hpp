#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace tm16sim {

/// The output files of one run.
///
/// A regular file is first written as a *draft*, which is a temporary file in the same directory.
/// commit() renames the drafts, so a run that ends with an error leaves the existing files intact.
/// Symbolic links are followed. Devices, pipes and "-" (standard output) are written directly.
/// Every failure is reported as a user_error.
class output_files {
public:
    /// `inputs` lists the files that the run reads. open() refuses to overwrite any of them, even
    /// through a link. The files do not have to exist.
    explicit output_files(std::vector<std::string> inputs);
    ~output_files();

    /// Opens an output and returns its stream, which lives as long as this object. Writing to the
    /// stream never throws; call check() to detect write errors.
    std::ostream& open(const std::string& path);

    /// Returns true if an output goes to standard output. Nothing else should then be printed
    /// there.
    bool uses_standard_output() const;

    /// Throws if any write has failed. The call is cheap, so a long run can use it to stop early.
    void check() const;

    /// Flushes and closes all outputs. If that succeeds, it renames each draft to its final path.
    void commit();

    /// Deletes all drafts of this process that have not been committed. Call it when the program
    /// is about to end without running its destructors.
    static void remove_all_drafts();

private:
    class file;

    std::vector<std::string> inputs_;
    std::vector<std::unique_ptr<file>> files_;
};

} // namespace tm16sim
