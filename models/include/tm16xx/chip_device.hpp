#pragma once
#include <tm16xx/assemblies/chip_device.hpp>
