// This sketch lets the watchdog reset the MCU, and never turns the watchdog off.

void setup() {
    Serial.begin(115200);
    delay(100);
    Serial.print("up ");
    delay(200);
    WDTCSR = 1 << WDE;
}

void loop() {}
