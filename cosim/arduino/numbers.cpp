// Arduino's arithmetic, and avr-libc's conversions to text.
#include <Arduino.h>

long map(long x, long from_low, long from_high, long to_low, long to_high) {
    const long span = from_high - from_low; // an AVR does not trap on division by zero
    return to_low + (span != 0 ? (x - from_low) * (to_high - to_low) / span : 0);
}

long random(long limit) {
    return limit != 0 ? random() % limit : 0;
}

long random(long low, long limit) {
    return low < limit ? low + random(limit - low) : low;
}

void randomSeed(unsigned long seed) {
    if (seed != 0) {
        srandom(static_cast<unsigned>(seed));
    }
}

char *ultoa(unsigned long value, char *text, int base) {
    size_t length = 0;
    if (base >= 2 && base <= 36) {
        const auto radix = static_cast<unsigned long>(base);
        for (unsigned long rest = value; length == 0 || rest != 0; rest /= radix) {
            length++;
        }
        for (size_t at = length; at-- > 0; value /= radix) {
            text[at] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
        }
    }
    text[length] = '\0';
    return text;
}

char *ltoa(long value, char *text, int base) {
    if (value >= 0) {
        return ultoa(static_cast<unsigned long>(value), text, base);
    }
    if (base != 10) {
        return ultoa(static_cast<uint32_t>(value), text, base);
    }
    text[0] = '-';
    ultoa(0UL - static_cast<unsigned long>(value), text + 1, base);
    return text;
}

char *utoa(unsigned int value, char *text, int base) {
    return ultoa(value, text, base);
}

char *itoa(int value, char *text, int base) {
    return ltoa(value, text, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
