#pragma once
#include <tm16xx/parts/led_panel.hpp>
