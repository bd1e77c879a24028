// The platform's classes for rows and streams, and the adapters between them and plain blocks of bytes.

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
