#include <Arduino.h>

namespace {

struct Digits {
    char text[sizeof(long) * 8 + 2];
};

} // namespace

String::String(const char *text) : String(text, text != nullptr ? strlen(text) : 0) {
}

String::String(const char *text, size_t length) : text_(new char[length + 1]()), length_(length) {
    if (length > 0) {
        memcpy(text_, text, length);
    }
}

String::String(long value, unsigned char base) : String() {
    Digits digits;
    *this = ltoa(value, digits.text, base);
}

String::String(unsigned long value, unsigned char base) : String() {
    Digits digits;
    *this = ultoa(value, digits.text, base);
}

String::String(double value, unsigned char decimals) : String() {
    char text[600]; // the largest double with the most decimals
    *this = dtostrf(value, 0, decimals, text);
}

String::~String() {
    delete[] text_;
}

String &String::operator=(String other) {
    char *old = text_;
    text_ = other.text_;
    length_ = other.length_;
    other.text_ = old;
    return *this;
}

bool String::concat(const String &tail) {
    char *joined = new char[length_ + tail.length_ + 1];
    memcpy(joined, text_, length_);
    memcpy(joined + length_, tail.text_, tail.length_ + 1);
    length_ += tail.length_;
    delete[] text_;
    text_ = joined;
    return true;
}

bool String::equalsIgnoreCase(const String &other) const {
    return strcasecmp(text_, other.text_) == 0;
}

bool String::startsWith(const String &head, unsigned offset) const {
    return offset <= length_ && strncmp(text_ + offset, head.text_, head.length_) == 0;
}

bool String::endsWith(const String &tail) const {
    return tail.length_ <= length_ && startsWith(tail, length() - tail.length());
}

char &String::operator[](unsigned at) {
    static char outside;
    outside = '\0';
    return at < length_ ? text_[at] : outside;
}

void String::toCharArray(char *buffer, unsigned size, unsigned from) const {
    snprintf(buffer, size, "%s", substring(from).text_);
}

int String::indexOf(const String &part, unsigned from) const {
    const char *found = from < length_ ? strstr(text_ + from, part.text_) : nullptr;
    return found != nullptr ? static_cast<int>(found - text_) : -1;
}

int String::lastIndexOf(const String &part, unsigned from) const {
    for (unsigned at = min(from, length()) + 1; at-- > 0;) {
        if (startsWith(part, at)) {
            return static_cast<int>(at);
        }
    }
    return -1;
}

String String::substring(unsigned from, unsigned to) const {
    const unsigned first = min(min(from, to), length());
    return {text_ + first, min(max(from, to), length()) - first};
}

void String::replace(const String &part, const String &with) {
    String result;
    for (unsigned at = 0; at < length_;) {
        const bool matches = !part.isEmpty() && startsWith(part, at);
        result += matches ? with : String(text_[at]);
        at += matches ? part.length() : 1;
    }
    *this = result;
}

void String::remove(unsigned from, unsigned count) {
    if (from < length_) {
        *this = substring(0, from) + substring(from + min(count, length() - from));
    }
}

void String::toLowerCase() {
    for (char &c : *this) {
        c = static_cast<char>(tolower(static_cast<unsigned char>(c)));
    }
}

void String::toUpperCase() {
    for (char &c : *this) {
        c = static_cast<char>(toupper(static_cast<unsigned char>(c)));
    }
}

void String::trim() {
    static const char spaces[] = " \t\n\v\f\r";
    const size_t first = strspn(text_, spaces);
    size_t last = length_;
    while (last > first && strchr(spaces, text_[last - 1]) != nullptr) {
        last--;
    }
    *this = String(text_ + first, last - first);
}

long String::toInt() const {
    return strtol(text_, nullptr, 10);
}

double String::toDouble() const {
    return strtod(text_, nullptr);
}
