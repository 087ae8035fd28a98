#ifndef String_class_h
#define String_class_h

#include <stddef.h>

#include "avr/pgmspace.h"

class __FlashStringHelper; // NOLINT(bugprone-reserved-identifier)
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(PSTR(text)))

class String {
  public:
    String(const char *text = "");
    String(const char *text, size_t length);
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {
    }
    String(const String &other) : String(other.text_, other.length_) {
    }
    explicit String(char c) : String(&c, 1) {
    }
    explicit String(int value, unsigned char base = 10) : String(long{value}, base) {
    }
    explicit String(unsigned value, unsigned char base = 10) : String(0UL + value, base) {
    }
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();
    String &operator=(String other);

    const char *c_str() const {
        return text_;
    }
    unsigned length() const {
        return static_cast<unsigned>(length_);
    }
    bool isEmpty() const {
        return length_ == 0;
    }
    bool reserve(unsigned /* size */) {
        return true;
    }
    explicit operator bool() const {
        return true;
    }
    char *begin() const {
        return text_;
    }
    char *end() const {
        return text_ + length_;
    }

    bool concat(const String &tail);
    template <class T> bool concat(const T &tail) {
        return concat(String(tail));
    }
    template <class T> String &operator+=(const T &tail) {
        concat(tail);
        return *this;
    }
    template <class T> String operator+(const T &tail) const {
        return String(*this) += tail;
    }
    friend String operator+(const char *head, const String &tail) {
        return String(head) += tail;
    }
    friend String operator+(char head, const String &tail) {
        return String(head) += tail;
    }

    int compareTo(const String &other) const {
        return strcmp(text_, other.text_);
    }
    bool equals(const String &other) const {
        return compareTo(other) == 0;
    }
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &head, unsigned offset = 0) const;
    bool endsWith(const String &tail) const;
    friend bool operator==(const String &a, const String &b) {
        return a.equals(b);
    }
    friend bool operator!=(const String &a, const String &b) {
        return !a.equals(b);
    }
    friend bool operator<(const String &a, const String &b) {
        return a.compareTo(b) < 0;
    }
    friend bool operator>(const String &a, const String &b) {
        return b < a;
    }
    friend bool operator<=(const String &a, const String &b) {
        return !(b < a);
    }
    friend bool operator>=(const String &a, const String &b) {
        return !(a < b);
    }

    char charAt(unsigned at) const {
        return at < length_ ? text_[at] : '\0';
    }
    void setCharAt(unsigned at, char c) {
        (*this)[at] = c;
    }
    char operator[](unsigned at) const {
        return charAt(at);
    }
    char &operator[](unsigned at);
    void toCharArray(char *buffer, unsigned size, unsigned from = 0) const;
    void getBytes(unsigned char *buffer, unsigned size, unsigned from = 0) const {
        toCharArray(reinterpret_cast<char *>(buffer), size, from);
    }

    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char c, unsigned from = 0) const {
        return indexOf(String(c), from);
    }
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    int lastIndexOf(char c, unsigned from = ~0U) const {
        return lastIndexOf(String(c), from);
    }
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(const String &part, const String &with);
    void replace(char c, char with) {
        replace(String(c), String(with));
    }
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    double toDouble() const;
    float toFloat() const {
        return static_cast<float>(toDouble());
    }

  private:
    char *text_;
    size_t length_;
};

#endif
