#ifndef Print_h
#define Print_h

#include "Printable.h"
#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

// Serial and Wire take any integer as a byte, so that write(0) is not a null pointer.
#define TMS_WRITES_INTEGER(type)                   \
    size_t write(type value) {                     \
        return write(static_cast<uint8_t>(value)); \
    }
#define TMS_WRITES_INTEGERS \
    TMS_WRITES_INTEGER(int) \
    TMS_WRITES_INTEGER(unsigned) TMS_WRITES_INTEGER(long) TMS_WRITES_INTEGER(unsigned long)

class Print {
  public:
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *bytes, size_t count) {
        return write(reinterpret_cast<const uint8_t *>(bytes), count);
    }
    size_t write(const char *text) {
        return text != nullptr ? write(text, strlen(text)) : 0;
    }
    virtual int availableForWrite() {
        return 0;
    }
    virtual void flush() {
    }

    int getWriteError() const {
        return write_error_;
    }
    void clearWriteError() {
        setWriteError(0);
    }

    size_t print(const char *text) {
        return write(text);
    }
    size_t print(const __FlashStringHelper *text) {
        return print(String(text));
    }
    size_t print(const String &text) {
        return write(text.c_str(), text.length());
    }
    size_t print(const Printable &thing) {
        return thing.printTo(*this);
    }
    size_t print(char c) {
        return write(static_cast<uint8_t>(c));
    }
    size_t print(int value, int base = DEC) {
        return print(long{value}, base);
    }
    size_t print(unsigned value, int base = DEC) {
        return print(0UL + value, base);
    }
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(double value, int decimals = 2);

    size_t println() {
        return write("\r\n");
    }
    template <class T> size_t println(const T &value) {
        const size_t count = print(value);
        return count + println();
    }
    template <class T> size_t println(T value, int format) {
        const size_t count = print(value, format);
        return count + println();
    }
    size_t printf(const char *format, ...) __attribute__((format(__printf__, 2, 3)));

  protected:
    void setWriteError(int error = 1) {
        write_error_ = error;
    }

  private:
    int write_error_ = 0;
};

#endif
