#pragma once
#include <tm16xx/basics/frame.hpp>
