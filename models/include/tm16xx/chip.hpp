#pragma once
#include <tm16xx/chip/chip.hpp>
