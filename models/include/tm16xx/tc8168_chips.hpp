#pragma once
#include <tm16xx/board/tc8168_chips.hpp>
