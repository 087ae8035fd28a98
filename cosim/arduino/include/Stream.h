#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print {
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms) {
        _timeout = ms;
    }
    unsigned long getTimeout() const {
        return _timeout;
    }
    bool find(const char *target);
    long parseInt() {
        return readNumber("-0123456789").toInt();
    }
    float parseFloat() {
        return readNumber("-.0123456789").toFloat();
    }
    String readString() {
        return readUntil(-1, ~size_t{0});
    }
    String readStringUntil(char end) {
        return readUntil(static_cast<uint8_t>(end), ~size_t{0});
    }
    size_t readBytes(void *bytes, size_t count) {
        return copy(readUntil(-1, count), bytes);
    }
    size_t readBytesUntil(char end, void *bytes, size_t count) {
        return copy(readUntil(static_cast<uint8_t>(end), count), bytes);
    }

  protected:
    // NOLINTNEXTLINE(misc-non-private-member-variables-in-classes): libraries use it by this name
    unsigned long _timeout = 1000;
    int timedPeek();
    int timedRead() {
        return timedPeek() >= 0 ? read() : -1;
    }

  private:
    String readUntil(int end, size_t count);
    String readNumber(const char *characters);
    static size_t copy(const String &text, void *bytes);
};

#endif
