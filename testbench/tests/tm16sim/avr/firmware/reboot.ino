// Resets itself by the watchdog, which it never turns off.

void setup() {
    Serial.begin(115200);
    delay(100);
    Serial.print("up ");
    delay(200);
    WDTCSR = 1 << WDE;
}

void loop() {}
