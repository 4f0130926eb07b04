#pragma once
#include <tm16xx/assemblies/front_panel.hpp>
