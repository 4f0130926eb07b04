#pragma once
#include <tm16xx/basics/time.hpp>
