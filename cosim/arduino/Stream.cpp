// Print and Stream: text to and from bytes.
#include <Arduino.h>
#include <stdarg.h>

size_t Print::write(const uint8_t *bytes, size_t count) {
    size_t done = 0;
    while (done < count && write(bytes[done]) != 0) {
        done++;
    }
    return done;
}

size_t Print::print(long value, int base) {
    if (base == DEC) {
        return print(String(value));
    }
    // In other bases a negative number shows as the 32 bits that an Arduino's long has.
    return print(value < 0 ? static_cast<uint32_t>(value) : static_cast<unsigned long>(value),
                 base);
}

size_t Print::print(unsigned long value, int base) {
    if (base == 0) {
        return write(static_cast<uint8_t>(value));
    }
    String digits(value, static_cast<unsigned char>(base < 2 ? DEC : base));
    digits.toUpperCase();
    return print(digits);
}

size_t Print::print(double value, int decimals) {
    return print(String(value, static_cast<unsigned char>(decimals)));
}

size_t Print::printf(const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return write(text);
}

int Stream::timedPeek() {
    const unsigned long start_ms = millis();
    while (peek() < 0 && millis() - start_ms < _timeout) {
    }
    return peek();
}

bool Stream::find(const char *target) {
    String seen;
    while (!seen.endsWith(target)) {
        const int c = timedRead();
        if (c < 0) {
            return false;
        }
        seen += static_cast<char>(c);
    }
    return true;
}

String Stream::readUntil(int end, size_t count) {
    String text;
    while (text.length() < count) {
        const int c = timedRead();
        if (c < 0 || c == end) {
            break;
        }
        text += static_cast<char>(c);
    }
    return text;
}

String Stream::readNumber(const char *characters) {
    String text;
    for (int c = timedPeek(); c >= 0; c = timedPeek()) {
        if (c != 0 && strchr(characters, c) != nullptr) {
            text += static_cast<char>(c);
        } else if (!text.isEmpty()) {
            break;
        }
        read();
    }
    return text;
}

size_t Stream::copy(const String &text, void *bytes) {
    memcpy(bytes, text.c_str(), text.length());
    return text.length();
}
