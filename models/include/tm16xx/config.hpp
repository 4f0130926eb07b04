#pragma once
#include <tm16xx/board/config.hpp>
