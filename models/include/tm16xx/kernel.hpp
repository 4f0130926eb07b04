#pragma once
#include <tm16xx/basics/kernel.hpp>
