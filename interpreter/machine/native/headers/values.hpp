// The platform's helpers for text, data, sets and numbers.

namespace ecl {
inline size32_t leadingBlanks(size32_t length, const char * text) {
  size32_t count = 0;
  while (count < length && text[count] == ' ') count++;
  return count;
}

// A terminated copy, for the C library to read.
struct Terminated {
  char * const text;
  Terminated(size32_t length, const void * source) : text((char *)rtlMalloc(length + 1)) {
    fit(length + 1, text, length, source, 0);
  }
  ~Terminated() { rtlFree(text); }
};
}  // namespace ecl

// The C library of Windows has its own.
#ifndef _WIN32
inline int memicmp(const void * left, const void * right, size_t size) {
  for (size_t at = 0; at < size; at++) {
    if (int order = tolower(((const byte *)left)[at]) - tolower(((const byte *)right)[at])) return order;
  }
  return 0;
}
#endif

inline void rtlStrToStr(size32_t room, void * target, size32_t length, const void * source) {
  ecl::fit(room, target, length, source, ' ');
}
inline void rtlDataToData(size32_t room, void * target, size32_t length, const void * source) {
  ecl::fit(room, target, length, source, 0);
}
inline void rtlStrToData(size32_t room, void * target, size32_t length, const void * source) {
  rtlDataToData(room, target, length, source);
}
inline void rtlVStrToStr(size32_t room, void * target, const char * source) {
  rtlStrToStr(room, target, strlen(source), source);
}
inline void rtlStrToStrX(size32_t & outLength, char * & out, size32_t length, const void * source) {
  out = (char *)ecl::copy(source, outLength = length);
}
inline void rtlStrToDataX(size32_t & outLength, void * & out, size32_t length, const void * source) {
  out = ecl::copy(source, outLength = length);
}
inline char * rtlStrToVStrX(size32_t length, const void * source) {
  char * out = (char *)rtlMalloc(length + 1);
  ecl::fit(length + 1, out, length, source, 0);
  return out;
}
inline void rtlUnicodeToUnicodeX(size32_t & outLength, UChar * & out, size32_t length, const UChar * source) {
  out = (UChar *)ecl::copy(source, (outLength = length) * sizeof(UChar));
}
inline void rtlSetToSetX(bool & outAll, size32_t & outSize, void * & out, bool all, size32_t size, const void * source) {
  outAll = all;
  out = ecl::copy(source, outSize = size);
}

inline size32_t rtlTrimStrLen(size32_t length, const char * text) {
  while (length > 0 && text[length - 1] == ' ') length--;
  return length;
}
inline int rtlCompareStrStr(size32_t leftLength, const char * left, size32_t rightLength, const char * right) {
  for (size32_t at = 0; at < leftLength || at < rightLength; at++) {
    if (int order = (at < leftLength ? (byte)left[at] : ' ') - (at < rightLength ? (byte)right[at] : ' ')) return order;
  }
  return 0;
}
inline int rtlCompareVStrVStr(const char * left, const char * right) {
  return rtlCompareStrStr(strlen(left), left, strlen(right), right);
}
inline int rtlCompareDataData(size32_t leftSize, const void * left, size32_t rightSize, const void * right) {
  int order = memcmp(left, right, leftSize < rightSize ? leftSize : rightSize);
  return order ? order : (leftSize > rightSize) - (leftSize < rightSize);
}

inline size32_t rtlTrimVStrLen(const char * text) { return rtlTrimStrLen(strlen(text), text); }
inline void rtlTrimRight(size32_t & outLength, char * & out, size32_t length, const char * text) {
  rtlStrToStrX(outLength, out, rtlTrimStrLen(length, text), text);
}
inline void rtlTrimLeft(size32_t & outLength, char * & out, size32_t length, const char * text) {
  size32_t blanks = ecl::leadingBlanks(length, text);
  rtlStrToStrX(outLength, out, length - blanks, text + blanks);
}
inline void rtlTrimBoth(size32_t & outLength, char * & out, size32_t length, const char * text) {
  rtlTrimLeft(outLength, out, rtlTrimStrLen(length, text), text);
}
inline void rtlTrimAll(size32_t & outLength, char * & out, size32_t length, const char * text) {
  out = (char *)rtlMalloc(length);
  outLength = 0;
  for (size32_t at = 0; at < length; at++) {
    if (text[at] != ' ') out[outLength++] = text[at];
  }
}

inline void rtlStringToLower(size32_t length, char * text) {
  for (size32_t at = 0; at < length; at++) text[at] = tolower(text[at]);
}
inline void rtlStringToUpper(size32_t length, char * text) {
  for (size32_t at = 0; at < length; at++) text[at] = toupper(text[at]);
}

inline size32_t rtlUnicodeStrlen(const UChar * text) {
  size32_t length = 0;
  while (text[length]) length++;
  return length;
}

// The bytes of the UTF-8 character at `text`, and of `length` such characters.
inline size32_t rtlUtf8Size(const void * text) {
  byte first = *(const byte *)text;
  return first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}
inline size32_t rtlUtf8Size(size32_t length, const void * text) {
  size32_t size = 0;
  while (length-- > 0) size += rtlUtf8Size((const byte *)text + size);
  return size;
}
inline size32_t rtlUtf8Length(size32_t size, const void * text) {
  size32_t length = 0;
  for (size32_t at = 0; at < size; length++) at += rtlUtf8Size((const byte *)text + at);
  return length;
}
inline void rtlUtf8ToUtf8X(size32_t & outLength, char * & out, size32_t length, const char * source) {
  out = (char *)ecl::copy(source, rtlUtf8Size(outLength = length, source));
}

// Numbers

namespace ecl {
// The digits after any blanks and sign, as a number that wraps. Whatever follows them is ignored.
inline __uint64 leadingInteger(size32_t length, const char * text, bool isSigned) {
  size32_t at = 0;
  bool isNegative = false;
  for (; at < length && text[at] && strchr(" \t+-", text[at]); at++) isNegative |= text[at] == '-';
  __uint64 value = 0;
  for (; at < length && isdigit((byte)text[at]); at++) value = 10 * value + (text[at] - '0');
  return isSigned && isNegative ? -value : value;
}

template <class Integer> void decimalText(size32_t & outLength, char * & out, const char * format, Integer value) {
  const size32_t room = 21;
  outLength = snprintf(out = (char *)rtlMalloc(room), room, format, value);
}
}  // namespace ecl

inline __int64 rtlStrToInt8(size32_t length, const char * text) { return ecl::leadingInteger(length, text, true); }
inline __uint64 rtlStrToUInt8(size32_t length, const char * text) { return ecl::leadingInteger(length, text, false); }
inline int rtlStrToInt4(size32_t length, const char * text) { return rtlStrToInt8(length, text); }
inline unsigned rtlStrToUInt4(size32_t length, const char * text) { return rtlStrToUInt8(length, text); }
inline __int64 rtlVStrToInt8(const char * text) { return rtlStrToInt8(strlen(text), text); }
inline int rtlVStrToInt4(const char * text) { return rtlVStrToInt8(text); }
inline bool rtlStrToBool(size32_t length, const char * text) { return rtlTrimStrLen(length, text) > 0; }
inline double rtlVStrToReal(const char * text) { return strtod(text, nullptr); }
inline double rtlStrToReal(size32_t length, const char * text) { return rtlVStrToReal(ecl::Terminated(length, text).text); }

inline void rtlInt8ToStrX(size32_t & outLength, char * & out, __int64 value) { ecl::decimalText(outLength, out, "%lld", value); }
inline void rtlUInt8ToStrX(size32_t & outLength, char * & out, __uint64 value) { ecl::decimalText(outLength, out, "%llu", value); }
inline void rtlInt4ToStrX(size32_t & outLength, char * & out, int value) { rtlInt8ToStrX(outLength, out, value); }
inline void rtlUInt4ToStrX(size32_t & outLength, char * & out, unsigned value) { rtlUInt8ToStrX(outLength, out, value); }

inline __int64 rtlRound(double value) { return llround(value); }
// It rounds away from zero, as ROUNDUP does.
inline __int64 rtlRoundUp(double value) { return value < 0 ? floor(value) : ceil(value); }

// FNV-1, as in HASH32 and HASH64.
#define HASH32_INIT 0x811C9DC5U
#define HASH64_INIT 0xCBF29CE484222325ULL
inline unsigned rtlHash32Data(size32_t size, const void * data, unsigned hash) {
  for (size32_t at = 0; at < size; at++) hash = (hash * 0x01000193U) ^ ((const byte *)data)[at];
  return hash;
}
inline hash64_t rtlHash64Data(size32_t size, const void * data, hash64_t hash) {
  for (size32_t at = 0; at < size; at++) hash = (hash * 0x100000001B3ULL) ^ ((const byte *)data)[at];
  return hash;
}
