// What embedded C++ can use without including anything. It avoids the C++ library's containers, which are slow to compile.
#ifdef _WIN32
// It makes stdlib.h declare rand_s.
#define _CRT_RAND_S
#else
#include <arpa/inet.h>
#include <dlfcn.h>
#include <netdb.h>
#include <pthread.h>
#include <sys/random.h>
#include <sys/utsname.h>
#endif
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#include <atomic>
#include <exception>
#include <new>

#define TRUE 1
#define FALSE 0
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define likely(condition) __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)
#define _atoi64 atoll
#define _snprintf snprintf
#define PATHSEPCHAR '/'
#define PATHSEPSTR "/"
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
typedef __uint64 offset_t;
typedef size_t memsize_t;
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

// Clocks and chance

inline unsigned rtlTick() {
#ifdef _WIN32
  // There it counts milliseconds of real time.
  return clock();
#else
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
#endif
}
inline unsigned rtlRandom() {
  unsigned bits = 0;
#ifdef _WIN32
  int failed = rand_s(&bits);
#else
  int failed = getentropy(&bits, sizeof bits);
#endif
  if (failed) rtlFail(0, "The system gave no random number.");
  return bits;
}
