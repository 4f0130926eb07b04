#pragma once

#include "tm16sim/captures/dump.hpp"
#include "tm16sim/captures/dump_tokens.hpp"

#include <cstddef>
#include <vector>

// A "run" is a sequence of consecutive numbers in one line of a byte list. A line such as
// "step 2: C0 06 5B" has several runs, and this file chooses the run that holds the bytes.

namespace tm16sim {

/// Returns whether `first`, read in hexadecimal or in decimal, is a command that can start a
/// transaction of `count` bytes.
bool begins_with_command(const written_number& first, std::size_t count);

/// Fills `row` from the tokens of a line that has no braces.
///
/// The bytes are the runs that follow a keyword such as MOSI or tx. Without a keyword, the order of
/// preference is a run that starts with a command, the run that starts the line, and the longest
/// run. If another token could be a byte too, the function stores it in `row.ignored_token`. If the
/// line is too doubtful for that, the function throws a user_error, to which the caller adds the
/// file name and line number.
void take_runs(const std::vector<dump_token>& tokens, dump_row& row);

} // namespace tm16sim
