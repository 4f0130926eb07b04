#include "checks/link_checks.hpp"

#include "logic/power_on.hpp"

namespace tm16xx::detail {

link_checks::link_checks(const chip_descriptor& chip, const config& settings, finding_log& log)
    : chip_{chip}, log_{log}, pulled_up_{has_pull_up(chip, settings)}, timing_{chip, settings, log},
      commands_{chip, settings, log}, reads_{chip, settings, log} {}

bool link_checks::sample_written(picoseconds time, const serial_levels& levels, bool trusted) {
    if (!pulled_up_ && !levels.host_pull_up && levels.dio == dio_level::released && trusted) {
        log_.raise(rule::floating_input, time, [] {
            return "a bit was sampled from DIO while nothing drove or pulled it. Make the pin an "
                   "output before writing, or add a pull-up.";
        });
    }
    if (levels.dio == dio_level::conflict && trusted) {
        log_.raise(rule::floating_input, time, [] {
            return "a bit was sampled from DIO while its level was X, and was taken as 0. Give the "
                   "pin a value before the first clock, and let nothing else drive it.";
        });
    }
    return bit_on(levels.dio);
}

} // namespace tm16xx::detail
