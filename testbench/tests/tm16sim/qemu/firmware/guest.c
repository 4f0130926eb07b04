// A guest for QEMU's "virt" machine, with a driver for a virtio GPIO controller on virtio-mmio.
// It shows 1, or 2 while the key K1/KS1 is pressed. The key K2/KS1 reboots the guest, and the key
// K1/KS2 powers the guest off.

#include <stdint.h>

enum { stb = 4, clk = 76, dio = 75 };
enum { set_direction = 3, get_value = 4, set_value = 5 };
enum { output = 1, input = 2 };

// These are the registers of virtio-mmio, as offsets in 32-bit words.
enum {
    device_id = 0x08 / 4,
    driver_features = 0x20 / 4,
    driver_features_select = 0x24 / 4,
    queue_size = 0x38 / 4,
    queue_ready = 0x44 / 4,
    queue_notify = 0x50 / 4,
    status = 0x70 / 4,
    queue_descriptors = 0x80 / 4,
    queue_available = 0x90 / 4,
    queue_used = 0xA0 / 4,
};

enum { ring_size = 2 };

static volatile uint32_t* device;

static volatile struct {
    uint64_t address;
    uint32_t length;
    uint16_t flags, next;
} descriptors[ring_size] __attribute__((aligned(16)));

static volatile struct { uint16_t flags, index, ring[ring_size], event; } available;

static volatile struct {
    uint16_t flags, index;
    uint32_t ring[2 * ring_size + 1];
} used;

static volatile struct {
    uint16_t type, line;
    uint32_t value;
} request;

static volatile uint8_t response[2];

static void start_device(void) {
    const uint32_t gpio_controller = 41;
    device = (volatile uint32_t*)0x0A000000;
    while (device[device_id] != gpio_controller) {
        device += 0x200 / 4;
    }
    descriptors[0].address = (uintptr_t)&request;
    descriptors[0].length = sizeof request;
    descriptors[0].flags = 1; // This is VIRTQ_DESC_F_NEXT.
    descriptors[0].next = 1;
    descriptors[1].address = (uintptr_t)response;
    descriptors[1].length = sizeof response;
    descriptors[1].flags = 2; // This is VIRTQ_DESC_F_WRITE.
    available.index = used.index = 0;

    device[status] = 0;
    device[status] = 3; // These are the status bits ACKNOWLEDGE and DRIVER.
    device[driver_features_select] = 1;
    device[driver_features] = 1; // Feature bit 32 is VIRTIO_F_VERSION_1.
    device[status] = 11;
    device[queue_size] = ring_size;
    device[queue_descriptors] = (uintptr_t)descriptors;
    device[queue_available] = (uintptr_t)&available;
    device[queue_used] = (uintptr_t)&used;
    device[queue_ready] = 1;
    device[status] = 15;
}

static unsigned gpio(uint16_t type, uint16_t line, uint32_t value) {
    request.type = type;
    request.line = line;
    request.value = value;
    available.ring[available.index % ring_size] = 0;
    __asm__ volatile("dmb" ::: "memory");
    available.index = (uint16_t)(available.index + 1);
    __asm__ volatile("dmb" ::: "memory");
    device[queue_notify] = 0;
    while (used.index != available.index) {
    }
    __asm__ volatile("dmb" ::: "memory");
    return response[1];
}

static void write_byte(unsigned byte) {
    for (unsigned bit = 0; bit < 8; ++bit) {
        gpio(set_value, clk, 0);
        gpio(set_value, dio, byte >> bit & 1);
        gpio(set_value, clk, 1);
    }
}

static void send(unsigned command, unsigned count, unsigned first_byte) {
    gpio(set_value, stb, 0);
    write_byte(command);
    for (unsigned n = 0; n < count; ++n) {
        write_byte(n == 0 ? first_byte : 0);
    }
    gpio(set_value, stb, 1);
}

static unsigned read_keys(void) {
    unsigned byte = 0;
    gpio(set_value, stb, 0);
    write_byte(0x42);
    gpio(set_direction, dio, input);
    for (unsigned bit = 0; bit < 8; ++bit) {
        gpio(set_value, clk, 0);
        gpio(set_value, clk, 1);
        byte |= gpio(get_value, dio, 0) << bit;
    }
    gpio(set_value, stb, 1);
    gpio(set_direction, dio, output);
    return byte;
}

// Calls QEMU's PSCI, which resets the machine or turns it off.
static void power_call(uint32_t function) {
    register uint32_t first __asm__("r0") = function;
    __asm__ volatile(".arch_extension virt\nhvc #0" : "+r"(first)::"memory");
}

void run(void) {
    static const uint16_t lines[] = {stb, clk, dio};
    start_device();
    for (unsigned n = 0; n < 3; ++n) {
        gpio(set_value, lines[n], 1);
        gpio(set_direction, lines[n], output);
    }
    send(0x40, 0, 0);
    send(0xC0, 14, 0x06);
    send(0x8F, 0, 0);
    for (;;) {
        const unsigned keys = read_keys();
        send(0x40, 0, 0);
        send(0xC0, 1, (keys & 0x02) != 0 ? 0x4F : (keys & 0x01) != 0 ? 0x5B : 0x06);
        if ((keys & 0x02) != 0) {
            // The guest shows 3 until the key is released, and then reboots.
            while (read_keys() != 0) {
            }
            power_call(0x84000009);
        } else if ((keys & 0x08) != 0) {
            power_call(0x84000008);
        }
    }
}

__asm__(".global _start\n"
        "_start: ldr sp, =0x40200000\n"
        "b run\n"
        ".ltorg");
