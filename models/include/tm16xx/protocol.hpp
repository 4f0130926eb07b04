#pragma once
#include <tm16xx/logic/protocol.hpp>
