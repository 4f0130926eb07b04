#pragma once
#include <tm16xx/basics/pins.hpp>
