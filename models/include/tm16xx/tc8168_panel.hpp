#pragma once
#include <tm16xx/assemblies/tc8168_panel.hpp>
