#pragma once
#include <tm16xx/parts/key_matrix.hpp>
