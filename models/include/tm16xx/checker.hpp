#pragma once
#include <tm16xx/assemblies/checker.hpp>
