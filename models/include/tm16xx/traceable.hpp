#pragma once
#include <tm16xx/trace/traceable.hpp>
