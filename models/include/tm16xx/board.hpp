#pragma once
#include <tm16xx/board/board.hpp>
