#pragma once
#include <tm16xx/trace/vcd_writer.hpp>
