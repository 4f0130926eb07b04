#pragma once
#include <tm16xx/board/chips.hpp>
