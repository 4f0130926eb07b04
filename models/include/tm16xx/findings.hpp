#pragma once
#include <tm16xx/basics/findings.hpp>
