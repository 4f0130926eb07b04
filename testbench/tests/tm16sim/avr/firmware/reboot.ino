// Resets itself by the watchdog, which it never turns off.

#include <avr/wdt.h>

void setup() {
    Serial.begin(115200);
    delay(100);
    Serial.print("up ");
    delay(200);
    wdt_enable(WDTO_15MS);
}

void loop() {}
