#pragma once
#include <tm16xx/tc8168/tc8168.hpp>
