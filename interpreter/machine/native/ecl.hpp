// What embedded C++ can use without including anything. It avoids the C++ library's containers, which are slow to compile.
#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <exception>

#define __int64 long long
#define interface struct
#define implements public
#define extends public
#define stricmp strcasecmp
#define strnicmp strncasecmp
#define I64F "ll"
#define I64C(number) number##LL
#define U64C(number) number##ULL

typedef unsigned size32_t;
typedef unsigned char byte;
typedef unsigned long long __uint64;
typedef __uint64 hash64_t;
typedef char16_t UChar;

struct ICodeContext;

namespace ecl {
struct Failure {
  int failed;
  int code;
  char message[4088];
};

template <class Result, class... Parameters> using Function = Result (*)(ICodeContext *, Parameters...);

inline Failure failure(int code, const char * message) {
  Failure made = {1, code, ""};
  snprintf(made.message, sizeof made.message, "%s", message ? message : "");
  return made;
}

// No exception may unwind into the interpreter.
template <class Body> auto guard(Failure & outcome, Body body) -> decltype(body()) {
  outcome.failed = 0;
  try {
    return body();
  } catch (const Failure & thrown) {
    outcome = thrown;
  } catch (const std::exception & thrown) {
    outcome = failure(0, thrown.what());
  } catch (const char * thrown) {
    outcome = failure(0, thrown);
  } catch (...) {
    outcome = failure(0, "The C++ code threw an exception.");
  }
  return decltype(body())();
}
}  // namespace ecl

// Failures

[[noreturn]] inline void rtlFail(int code, const char * message) { throw ecl::failure(code, message); }
[[noreturn]] inline void rtlSysFail(int code, const char * message) { rtlFail(code, message); }
[[noreturn]] inline void rtlFailUnexpected() { rtlFail(-1, "Unexpected code execution"); }
[[noreturn]] inline void rtlFailOnAssert() { rtlFail(-1, "Abort execution"); }
#define assertex(condition) ((condition) ? (void)0 : rtlFail(3000, "assert(" #condition ") failed"))

// Memory

inline void * rtlRealloc(void * block, size32_t size) {
  void * moved = realloc(block, size ? size : 1);
  if (!moved) rtlFail(0, "The C++ code ran out of memory.");
  return moved;
}
inline void * rtlMalloc(size32_t size) { return rtlRealloc(nullptr, size); }
inline void rtlFree(void * block) { free(block); }

namespace ecl {
inline void * copy(const void * source, size32_t size) { return memcpy(rtlMalloc(size), source, size); }

inline void fit(size32_t room, void * target, size32_t size, const void * source, int padding) {
  memmove(target, source, size < room ? size : room);
  if (size < room) memset((byte *)target + size, padding, room - size);
}
}  // namespace ecl

// Text, data and sets

inline int memicmp(const void * left, const void * right, size_t size) {
  for (size_t at = 0; at < size; at++) {
    if (int order = tolower(((const byte *)left)[at]) - tolower(((const byte *)right)[at])) return order;
  }
  return 0;
}

inline void rtlStrToStr(size32_t room, void * target, size32_t length, const void * source) {
  ecl::fit(room, target, length, source, ' ');
}
inline void rtlDataToData(size32_t room, void * target, size32_t length, const void * source) {
  ecl::fit(room, target, length, source, 0);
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

// Objects that count their references

struct IInterface {
  virtual void Link() const = 0;
  virtual bool Release() const = 0;
};

class RtlCInterface {
 public:
  virtual ~RtlCInterface() {}
  void Link() const { references++; }
  bool Release() const {
    if (--references > 0) return false;
    delete this;
    return true;
  }

 private:
  mutable unsigned references = 1;
};

#define RTLIMPLEMENT_IINTERFACE                         \
  void Link() const override { RtlCInterface::Link(); } \
  bool Release() const override { return RtlCInterface::Release(); }

template <class T> T * LINK(T * object) {
  if (object) object->Link();
  return object;
}

// Owned takes over the reference that it is given, and Linked adds one.
template <class T> class Owned {
 public:
  Owned(T * given = nullptr) : object(given) {}
  Owned(const Owned & other) : object(LINK(other.object)) {}
  ~Owned() { clear(); }
  void operator=(const Owned & other) { set(other.object); }
  T * operator->() const { return object; }
  operator T *() const { return object; }
  T * get() const { return object; }
  T * getLink() const { return LINK(object); }
  T * getClear() {
    T * held = object;
    object = nullptr;
    return held;
  }
  void setown(T * given) {
    if (object) object->Release();
    object = given;
  }
  void set(T * given) { setown(LINK(given)); }
  void clear() { setown(nullptr); }

 private:
  T * object;
};

template <class T> struct Linked : Owned<T> {
  Linked(T * given = nullptr) : Owned<T>(LINK(given)) {}
};

// Rows

namespace ecl {
// It stands before the bytes of each row.
struct alignas(16) RowHeader {
  size32_t size;
  unsigned references;
};

inline RowHeader * headerOf(const void * row) { return (RowHeader *)row - 1; }

// Makes a row, or gives one more room. New bytes are zero.
inline byte * growRow(void * row, size32_t size) {
  size32_t before = row ? headerOf(row)->size : 0;
  if (row && size <= before) return (byte *)row;
  RowHeader * header = (RowHeader *)rtlRealloc(row ? headerOf(row) : nullptr, sizeof(RowHeader) + size);
  *header = {size, 1};
  memset((byte *)(header + 1) + before, 0, size - before);
  return (byte *)(header + 1);
}
}  // namespace ecl

inline void * rtlLinkRow(const void * row) {
  if (row) ecl::headerOf(row)->references++;
  return (void *)row;
}
inline void rtlReleaseRow(const void * row) {
  if (row && --ecl::headerOf(row)->references == 0) free(ecl::headerOf(row));
}

struct IRowStream : IInterface {
  virtual const void * nextRow() = 0;
  virtual void stop() = 0;
  const void * ungroupedNextRow() {
    const void * row = nextRow();
    return row ? row : nextRow();
  }
};

class IEngineRowAllocator : public IInterface {
 public:
  explicit IEngineRowAllocator(size32_t minimum) : minimumSize(minimum) {}
  // It outlives all that the call makes.
  void Link() const override {}
  bool Release() const override { return false; }

  void * createRow() { return ecl::growRow(nullptr, minimumSize); }
  void * createRow(size32_t & capacity) { return createRow(minimumSize, capacity); }
  void * createRow(size32_t size, size32_t & capacity) { return resizeRow(size, nullptr, capacity); }
  void * resizeRow(size32_t size, void * row, size32_t & capacity) {
    row = ecl::growRow(row, size);
    capacity = ecl::headerOf(row)->size;
    return row;
  }
  void * finalizeRow(size32_t size, void * row, size32_t) {
    if (size > ecl::headerOf(row)->size) rtlFail(0, "A row is longer than the room that was made for it.");
    ecl::headerOf(row)->size = size;
    return row;
  }
  void * linkRow(const void * row) { return rtlLinkRow(row); }
  void releaseRow(const void * row) { rtlReleaseRow(row); }

  const byte * * createRowset(unsigned count) { return reallocRows(nullptr, 0, count); }
  const byte * * reallocRows(const byte * * rowset, unsigned, unsigned count) {
    return (const byte * *)ecl::growRow(rowset, count * sizeof *rowset);
  }
  const byte * * appendRowOwn(const byte * * rowset, unsigned count, void * row) {
    rowset = reallocRows(rowset, count - 1, count);
    rowset[count - 1] = (const byte *)row;
    return rowset;
  }

 private:
  size32_t minimumSize;
};

inline const byte * * rtlLinkRowset(const byte * * rowset) { return (const byte * *)rtlLinkRow(rowset); }
inline void rtlReleaseRowset(unsigned count, const byte * * rowset) {
  if (rowset && ecl::headerOf(rowset)->references == 1) {
    for (unsigned index = 0; index < count; index++) rtlReleaseRow(rowset[index]);
  }
  rtlReleaseRow(rowset);
}

class RtlDynamicRowBuilder {
 public:
  RtlDynamicRowBuilder(IEngineRowAllocator * given, bool creates = true) : allocator(given) {
    if (creates) getSelf();
  }
  RtlDynamicRowBuilder(const RtlDynamicRowBuilder &) = delete;
  ~RtlDynamicRowBuilder() { rtlReleaseRow(self); }
  byte * row() const { return self; }
  byte * getSelf() { return self ? self : (self = (byte *)allocator->createRow()); }
  byte * ensureCapacity(size32_t size, const char *) { return self = ecl::growRow(getSelf(), size); }
  IEngineRowAllocator * queryAllocator() const { return allocator; }
  const void * finalizeRowClear(size32_t size) {
    const void * finished = allocator->finalizeRow(size, getSelf(), size);
    self = nullptr;
    return finished;
  }

 private:
  IEngineRowAllocator * allocator;
  byte * self = nullptr;
};
typedef RtlDynamicRowBuilder ARowBuilder;

struct IThorActivityContext {
  bool isLocal() const { return false; }
  unsigned numSlaves() const { return 1; }
  unsigned numStrands() const { return 1; }
  unsigned querySlave() const { return 0; }
  unsigned queryStrand() const { return 0; }
};

namespace ecl {
// A LINKCOUNTED or STREAMED parameter, made from a block in which each row follows its size.
struct InputRows : IRowStream {
  size32_t count = 0;
  const byte * * rows;

  InputRows(size32_t size, const void * block) {
    const byte * at = (const byte *)block;
    for (size32_t offset = 0; offset < size; count++) offset += sizeof size + *(const size32_t *)(at + offset);
    rows = (const byte * *)growRow(nullptr, count * sizeof *rows);
    for (size32_t index = 0; index < count; index++) {
      size32_t rowSize = *(const size32_t *)at;
      rows[index] = (const byte *)memcpy(growRow(nullptr, rowSize), at + sizeof size, rowSize);
      at += sizeof size + rowSize;
    }
  }
  ~InputRows() { rtlReleaseRowset(count, rows); }
  void Link() const override {}
  bool Release() const override { return false; }
  const void * nextRow() override { return next < count ? rtlLinkRow(rows[next++]) : nullptr; }
  void stop() override { next = count; }

 private:
  size32_t next = 0;
};

// Gathers the rows of a result into one block.
struct OutputRows : IEngineRowAllocator {
  size32_t count = 0;
  const byte * * rowset = nullptr;

  OutputRows(size32_t minimum, size32_t & outSize, void * & outBlock)
      : IEngineRowAllocator(minimum), size(outSize), block(outBlock) {}

  void takeRowset() {
    for (size32_t index = 0; index < count; index++) add(rowset[index]);
    rtlReleaseRowset(count, rowset);
  }
  void drain(IRowStream * given) {
    if (!given) return;
    Owned<IRowStream> stream(given);
    for (const void * row; (row = stream->nextRow()); rtlReleaseRow(row)) add(row);
    stream->stop();
  }
  template <class Transform> void build(size32_t startSize, const void * start, Transform transform) {
    ARowBuilder self(this);
    memcpy(self.ensureCapacity(startSize, nullptr), start, startSize);
    size32_t built = transform(self);
    add(finalizeRow(built, self.getSelf(), built));
  }

 private:
  size32_t & size;
  void * & block;
  size32_t capacity = 0;

  void add(const void * row) {
    size32_t added = headerOf(row)->size;
    if ((__uint64)size + added > INT_MAX) rtlFail(0, "The C++ code returned more than 2 GB of rows.");
    if (size + added > capacity) block = rtlRealloc(block, capacity = 2 * (size + added));
    if (added > 0) memcpy((byte *)block + size, row, added);
    size += added;
  }
};
}  // namespace ecl
