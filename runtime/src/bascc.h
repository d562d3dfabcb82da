/* The interface between the C that bascc generates and its runtime library.
 *
 * Each generated file declares the routines that it calls. A function that fails sets bas_failed and
 * leaves the error with the runtime. */

#ifndef BASCC_H
#define BASCC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These would be remarks on the BASIC program: on a test that it need not make, or on a path that one
 * of its run-time checks cuts off. The first two let each compiler pass over the other's names. */
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wdiv-by-zero"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"

/* Runtime functions never call back, so the program's variables may stay in registers. */
#define BAS_API extern __attribute__((leaf, nothrow))
#define BAS_COLD __attribute__((cold))
#define BAS_APART __attribute__((noinline))
#define BAS_SHARED static __attribute__((noinline, unused))
#define BAS_UNUSED __attribute__((unused))
#define BAS_INLINE static inline __attribute__((always_inline, artificial, unused))
#define unlikely(condition) __builtin_expect(!!(condition), 0)

/* Bytes that belong to a literal or a variable. */
typedef struct {
    const unsigned char *data;
    size_t len;
} bas_view;

/* A string variable. All zero is the empty string. */
typedef struct {
    unsigned char *data;
    size_t len, capacity;
} bas_text;

/* An error known at compile time. */
typedef struct {
    const char *code, *message;
} bas_fault;

/* Starting, failing and ending */

#define BAS_NO_LINE UINT32_MAX

extern bool bas_failed;

extern int bas_main(int argc, char **argv, size_t stack_size, void (*program)(void));
BAS_API BAS_COLD void bas_raise(const bas_fault *fault, uint32_t line);
BAS_API BAS_COLD void bas_out_of_memory(void);
/* Places the error in a line, unless it has one. */
BAS_API BAS_COLD void bas_at(uint32_t line);
/* Clears bas_failed on the way to a handler. The runtime keeps the error. */
BAS_API BAS_COLD void bas_recover(void);
/* Makes the error that the runtime keeps pending again. */
#define bas_reraise() (bas_failed = true)
/* Ends the program, with the error if one is pending. */
BAS_API __attribute__((noreturn)) void bas_exit(void);

#define BAS_FATAL static __attribute__((cold, noinline, noreturn, unused))

BAS_FATAL void bas_abort(uint32_t line) {
    bas_at(line);
    bas_exit();
}

BAS_FATAL void bas_fail(const bas_fault *fault, uint32_t line) {
    bas_raise(fault, line);
    bas_exit();
}

BAS_SHARED BAS_COLD void bas_catch(uint32_t line) {
    bas_at(line);
    bas_recover();
}

BAS_SHARED BAS_COLD void bas_throw(const bas_fault *fault, uint32_t line) {
    bas_raise(fault, line);
    bas_recover();
}

/* Numbers. Integer arithmetic wraps. */

BAS_INLINE int64_t bas_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }
BAS_INLINE int64_t bas_sub(int64_t a, int64_t b) { return (int64_t)((uint64_t)a - (uint64_t)b); }
BAS_INLINE int64_t bas_mul(int64_t a, int64_t b) { return (int64_t)((uint64_t)a * (uint64_t)b); }
BAS_INLINE int64_t bas_neg(int64_t a) { return bas_sub(0, a); }
BAS_INLINE int64_t bas_abs(int64_t a) { return a < 0 ? bas_neg(a) : a; }
BAS_INLINE int64_t bas_div(int64_t a, int64_t b) { return b == -1 ? bas_neg(a) : a / b; }
BAS_INLINE int64_t bas_rem(int64_t a, int64_t b) { return b == -1 ? 0 : a % b; }

/* What does not fit, and NaN, gives INT64_MIN. */
BAS_INLINE int64_t bas_trunc_to_int(double x) {
#ifdef __x86_64__
    typedef double pair __attribute__((vector_size(16)));
    if (!__builtin_constant_p(x)) return __builtin_ia32_cvttsd2si64((pair){x, x});
#endif
    return __builtin_fabs(x) < 0x1p63 ? (int64_t)x : INT64_MIN;
}

BAS_INLINE int64_t bas_floor_to_int(double x) {
    int64_t whole = bas_trunc_to_int(x);
    return unlikely(whole <= 0) ? whole - (whole != INT64_MIN && (double)whole > x) : whole;
}

BAS_INLINE int64_t bas_round_to_int(double x) {
    return bas_trunc_to_int(x + __builtin_copysign(0.49999999999999994, x));
}

BAS_INLINE double bas_trunc(double x) {
    return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((double)(int64_t)x, x) : x;
}

BAS_INLINE double bas_floor(double x) {
    if (__builtin_expect(x >= 1 && x < 0x1p52, 1)) return (double)(int64_t)x;
    double whole = bas_trunc(x);
    return whole > x ? whole - 1 : whole;
}

BAS_INLINE float bas_floorf(float x) {
    return __builtin_expect(x >= 1 && x < 0x1p23f, 1) ? (float)(int32_t)x : (float)bas_floor(x);
}

/* fmod, which for whole numbers is quicker by way of integers. */
BAS_INLINE double bas_remainder(double x, double y) {
    int64_t a = bas_trunc_to_int(x), b = bas_trunc_to_int(y);
    bool whole = a > 0 && b > 0 && (double)a == x && (double)b == y;
    return __builtin_expect(whole, 1) ? (double)(a % b) : __builtin_fmod(x, y);
}

/* Strings */

/* Not marked cold: a string's first assignment is sure to call it, and gcc would then take all that
 * follows for cold too. */
BAS_API void bas_text_reserve(bas_text *text, size_t more);
BAS_API void bas_text_release(bas_text *text);

#define bas_literal(text) ((bas_view){(const unsigned char *)(text), sizeof(text) - 1})
#define bas_character(code) ((bas_view){(const unsigned char[]){(unsigned char)(code)}, 1})

BAS_INLINE bas_view bas_str(bas_text text) { return (bas_view){text.data, text.len}; }
BAS_INLINE int64_t bas_len(bas_view text) { return (int64_t)text.len; }

BAS_INLINE int64_t bas_byte(bas_view text, int64_t offset) {
    return unlikely((size_t)offset >= text.len) ? 0 : text.data[offset];
}

BAS_INLINE bas_view bas_slice(bas_view text, int64_t start, int64_t length) {
    size_t skip = start < 0 ? 0 : (size_t)start, keep = length < 0 ? 0 : (size_t)length;
    if (skip >= text.len) return bas_literal("");
    return (bas_view){text.data + skip, keep < text.len - skip ? keep : text.len - skip};
}

BAS_INLINE bool bas_equal_inline(bas_view a, bas_view b) {
    if (a.len != b.len || a.len == 0) return a.len == b.len;
    return a.data[0] == b.data[0] && (a.len == 1 || !__builtin_memcmp(a.data, b.data, a.len));
}

BAS_INLINE int bas_compare_inline(bas_view a, bas_view b) {
    size_t common = a.len < b.len ? a.len : b.len;
    if (common && a.data[0] != b.data[0]) return a.data[0] - b.data[0];
    int order = common > 1 ? __builtin_memcmp(a.data, b.data, common) : 0;
    return order ? order : (a.len > b.len) - (a.len < b.len);
}

static inline int64_t bas_find(bas_view text, bas_view needle) {
    if (needle.len == 0) return 0;
    for (size_t start = 0; needle.len <= text.len - start; start++) {
        const unsigned char *match =
            __builtin_memchr(text.data + start, needle.data[0], text.len - start - needle.len + 1);
        if (!match) break;
        start = (size_t)(match - text.data);
        if (bas_equal_inline((bas_view){match, needle.len}, needle)) return (int64_t)start;
    }
    return -1;
}

/* Returns false when memory runs out. The runtime sees only a copy of the variable, which can
 * therefore live in registers. */
BAS_INLINE bool bas_append_inline(bas_text *text, bas_view more) {
    if (unlikely(more.len > text->capacity - text->len)) {
        bas_text copy = *text;
        bas_text_reserve(&copy, more.len);
        *text = copy;
        if (bas_failed) return false;
    }
    size_t len = text->len;
    unsigned char *data = text->data;
    if (more.len == 1) {
        data[len] = more.data[0];
    } else if (more.len) {
        __builtin_memcpy(data + len, more.data, more.len);
    }
    text->len = len + more.len;
    return true;
}

BAS_INLINE bool bas_set_inline(bas_text *text, bas_view value) {
    text->len = 0;
    return bas_append_inline(text, value);
}

BAS_INLINE void bas_swap_inline(bas_text *a, bas_text *b) {
    bas_text held = *a;
    *a = *b;
    *b = held;
}

/* The same five for code that is not hot. Those that start with must_ end the program on failure. */
BAS_SHARED void bas_swap(bas_text *a, bas_text *b) { bas_swap_inline(a, b); }
BAS_SHARED bool bas_equal(bas_view a, bas_view b) { return bas_equal_inline(a, b); }
BAS_SHARED int bas_compare(bas_view a, bas_view b) { return bas_compare_inline(a, b); }
BAS_SHARED bool bas_append(bas_text *text, bas_view more) { return bas_append_inline(text, more); }
BAS_SHARED bool bas_set(bas_text *text, bas_view value) { return bas_set_inline(text, value); }

BAS_SHARED void must_append(bas_text *text, bas_view more, uint32_t line) {
    if (!bas_append_inline(text, more)) bas_abort(line);
}

BAS_SHARED void must_set(bas_text *text, bas_view value, uint32_t line) {
    if (!bas_set_inline(text, value)) bas_abort(line);
}

BAS_INLINE void bas_overwrite(bas_text text, int64_t offset, bas_view bytes) {
    size_t start = offset < 0 ? 0 : (size_t)offset;
    for (size_t i = 0; i < bytes.len && start + i < text.len; i++) text.data[start + i] = bytes.data[i];
}

BAS_SHARED void bas_release_buffer(unsigned char *data, size_t capacity) {
    if (capacity) bas_text_release(&(bas_text){data, 0, capacity});
}

BAS_INLINE void bas_release(bas_text text) { bas_release_buffer(text.data, text.capacity); }

/* Arrays whose size is set at run time. An array A is a pointer A and a length A_count. */

#define BAS_MAX_ELEMENTS (1 << 28)

#define bas_grow(a, length) (a = bas_resize(a, &a##_count, sizeof *a, length, true))
#define bas_allocate(a, length) (a = bas_resize(a, &a##_count, sizeof *a, length, false))
#define bas_allocate_texts(a, length) (a = bas_resize_texts(a, &a##_count, length))
#define bas_exchange(a, b)                    \
    do {                                      \
        void *elements = a;                   \
        size_t count = a##_count;             \
        a = b, a##_count = b##_count;         \
        b = elements, b##_count = count;      \
    } while (0)

/* Gives at least `length` elements: the old ones if they are to be kept, then zeros. */
BAS_SHARED void *bas_resize(void *elements, size_t *count, size_t size,
                                             int64_t length, bool keep) {
    if (!keep) {
        __builtin_free(elements);
        elements = NULL;
        *count = 0;
    }
    bool possible = length >= 0 && length <= BAS_MAX_ELEMENTS;
    if (possible && (size_t)length <= *count) return elements;
    char *grown = possible ? __builtin_calloc((size_t)length, size) : NULL;
    if (!grown) {
        bas_out_of_memory();
        return elements;
    }
    if (elements) __builtin_memcpy(grown, elements, *count * size);
    __builtin_free(elements);
    *count = (size_t)length;
    return grown;
}

BAS_SHARED void bas_release_all(bas_text *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (texts[i].capacity) bas_text_release(&texts[i]);
    }
}

BAS_INLINE bas_text *bas_resize_texts(bas_text *texts, size_t *count, int64_t length) {
    bas_release_all(texts, *count);
    return bas_resize(texts, count, sizeof *texts, length, false);
}

#endif
