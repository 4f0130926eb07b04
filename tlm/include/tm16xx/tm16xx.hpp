#pragma once

/// @file
/// Includes every module of the library. Most programs need only this header.

#include <tm16xx/checker.hpp>
#include <tm16xx/chip.hpp>
#include <tm16xx/front_panel.hpp>
#include <tm16xx/gpio_port.hpp>
#include <tm16xx/key_matrix.hpp>
#include <tm16xx/led_panel.hpp>
#include <tm16xx/peripheral.hpp>
#include <tm16xx/serial_device.hpp>
#include <tm16xx/tc8168.hpp>
#include <tm16xx/tc8168_panel.hpp>
#include <tm16xx/tc8168_peripheral.hpp>
#include <tm16xx/vcd_writer.hpp>
