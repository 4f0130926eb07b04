#pragma once
#include <tm16xx/board/picture.hpp>
