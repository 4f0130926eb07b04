#pragma once
#include <tm16xx/logic/chip_state.hpp>
