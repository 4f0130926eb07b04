#pragma once
#include <tm16xx/assemblies/device.hpp>
