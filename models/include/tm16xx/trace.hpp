#pragma once
#include <tm16xx/trace/trace.hpp>
