/* The interface between the C that bascc generates and its runtime library.
 *
 * Each generated file declares the routines that it calls. A function that fails sets rt_failed and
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
#define RT_API extern __attribute__((leaf, nothrow))
#define RT_COLD __attribute__((cold))
#define RT_APART __attribute__((noinline))
#define RT_UNUSED __attribute__((unused))
/* For what several files of one program use. */
#ifdef _WIN32
#define RT_LINKED
#else
#define RT_LINKED __attribute__((visibility("hidden")))
#endif

#if defined __OPTIMIZE__ && !defined __clang__ && __GNUC__ >= 12
#define RT_GCC_OPTION(name) __attribute__((optimize(name)))
#else
#define RT_GCC_OPTION(name)
#endif

/* At -O2, gcc's range analysis can take minutes over a large function with tangled jumps. */
#define RT_TANGLED RT_GCC_OPTION("O1")

#if defined RT_QUICK_BUILD && !defined __OPTIMIZE__
/* These are quickest to compile: none is inlined, and one that is not called is passed over. */
#define RT_SHARED static inline
#define RT_INLINE static inline
#define unlikely(condition) (condition)
#else
/* If gcc knows what these leave alone, it looks back past every call of them for each load. */
#define RT_SHARED static __attribute__((noinline, unused)) RT_GCC_OPTION("no-ipa-modref")
#define RT_INLINE static inline __attribute__((always_inline, artificial, unused))
#define unlikely(condition) __builtin_expect(!!(condition), 0)
#endif

/* Bytes that belong to a literal or a variable. */
typedef struct {
    const unsigned char *data;
    size_t len;
} rt_view;

/* A string variable. All zero is the empty string. */
typedef struct {
    unsigned char *data;
    size_t len, capacity;
} rt_text;

/* An error known at compile time. */
typedef struct {
    const char *code, *message;
} rt_fault;

/* Starting, failing and ending */

#define RT_NO_LINE UINT32_MAX

extern bool rt_failed;

extern int rt_main(int argc, char **argv, size_t stack_size, void (*program)(void));
RT_API RT_COLD void rt_raise(const rt_fault *fault, uint32_t line);
RT_API RT_COLD void rt_out_of_memory(void);
/* Places the error in a line, unless it has one. */
RT_API RT_COLD void rt_at(uint32_t line);
/* Clears rt_failed on the way to a handler. The runtime keeps the error. */
RT_API RT_COLD void rt_recover(void);
/* Makes the error that the runtime keeps pending again. */
#define rt_reraise() (rt_failed = true)
/* Ends the program, with the error if one is pending. */
RT_API __attribute__((noreturn)) void rt_exit(void);

#define RT_FATAL RT_SHARED RT_COLD __attribute__((noreturn))

RT_FATAL void rt_abort(uint32_t line) {
    rt_at(line);
    rt_exit();
}

RT_FATAL void rt_fail(const rt_fault *fault, uint32_t line) {
    rt_raise(fault, line);
    rt_exit();
}

RT_SHARED RT_COLD void rt_catch(uint32_t line) {
    rt_at(line);
    rt_recover();
}

RT_SHARED RT_COLD void rt_throw(const rt_fault *fault, uint32_t line) {
    rt_raise(fault, line);
    rt_recover();
}

/* Numbers. Integer arithmetic wraps. */

RT_INLINE int64_t rt_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }
RT_INLINE int64_t rt_sub(int64_t a, int64_t b) { return (int64_t)((uint64_t)a - (uint64_t)b); }
RT_INLINE int64_t rt_mul(int64_t a, int64_t b) { return (int64_t)((uint64_t)a * (uint64_t)b); }
RT_INLINE int64_t rt_neg(int64_t a) { return rt_sub(0, a); }
RT_INLINE int64_t rt_abs(int64_t a) { return a < 0 ? rt_neg(a) : a; }
RT_INLINE int64_t rt_div(int64_t a, int64_t b) { return b == -1 ? rt_neg(a) : a / b; }
RT_INLINE int64_t rt_rem(int64_t a, int64_t b) { return b == -1 ? 0 : a % b; }

/* What does not fit, and NaN, gives INT64_MIN. */
RT_INLINE int64_t rt_trunc_to_int(double x) {
#ifdef __x86_64__
    typedef double pair __attribute__((vector_size(16)));
    if (!__builtin_constant_p(x)) return __builtin_ia32_cvttsd2si64((pair){x, x});
#endif
    return __builtin_fabs(x) < 0x1p63 ? (int64_t)x : INT64_MIN;
}

RT_INLINE int64_t rt_floor_to_int(double x) {
    int64_t whole = rt_trunc_to_int(x);
    return unlikely(whole <= 0) ? whole - (whole != INT64_MIN && (double)whole > x) : whole;
}

RT_INLINE int64_t rt_round_to_int(double x) {
    return rt_trunc_to_int(x + __builtin_copysign(0.49999999999999994, x));
}

RT_INLINE double rt_trunc(double x) {
    return __builtin_fabs(x) < 0x1p52 ? __builtin_copysign((double)(int64_t)x, x) : x;
}

RT_INLINE double rt_floor(double x) {
    if (__builtin_expect(x > 0 && x < 0x1p52, 1)) return (double)(int64_t)x;
    double whole = rt_trunc(x);
    return whole > x ? whole - 1 : whole;
}

RT_INLINE float rt_floorf(float x) {
    return __builtin_expect(x > 0 && x < 0x1p23f, 1) ? (float)(int32_t)x : (float)rt_floor(x);
}

/* fmod, which for whole numbers is quicker by way of integers. */
RT_INLINE double rt_remainder(double x, double y) {
    int64_t a = rt_trunc_to_int(x), b = rt_trunc_to_int(y);
    bool whole = a > 0 && b > 0 && (double)a == x && (double)b == y;
    return __builtin_expect(whole, 1) ? (double)(a % b) : __builtin_fmod(x, y);
}

/* Strings */

/* Not marked cold: a string's first assignment is sure to call it, and gcc would then take all that
 * follows for cold too. */
RT_API void rt_text_reserve(rt_text *text, size_t more);
RT_API void rt_text_release(rt_text *text);

#define rt_literal(text) ((rt_view){(const unsigned char *)(text), sizeof(text) - 1})
#define rt_character(code) ((rt_view){(const unsigned char[]){(unsigned char)(code)}, 1})

RT_INLINE rt_view rt_str(rt_text text) { return (rt_view){text.data, text.len}; }
RT_INLINE int64_t rt_len(rt_view text) { return (int64_t)text.len; }

RT_INLINE int64_t rt_byte(rt_view text, int64_t offset) {
    return unlikely((uint64_t)offset >= text.len) ? -1 : text.data[offset];
}

RT_INLINE int64_t rt_byte_inside(rt_view text, int64_t offset) { return text.data[offset]; }

RT_INLINE rt_view rt_slice(rt_view text, int64_t start, int64_t length) {
    uint64_t skip = start < 0 ? 0 : (uint64_t)start, keep = length < 0 ? 0 : (uint64_t)length;
    if (skip >= text.len) return rt_literal("");
    return (rt_view){text.data + skip, keep < text.len - skip ? keep : text.len - skip};
}

RT_INLINE bool rt_equal_inline(rt_view a, rt_view b) {
    if (a.len != b.len || a.len == 0) return a.len == b.len;
    return a.data[0] == b.data[0] && (a.len == 1 || !__builtin_memcmp(a.data, b.data, a.len));
}

RT_INLINE int rt_compare_inline(rt_view a, rt_view b) {
    size_t common = a.len < b.len ? a.len : b.len;
    if (common && a.data[0] != b.data[0]) return a.data[0] - b.data[0];
    int order = common > 1 ? __builtin_memcmp(a.data, b.data, common) : 0;
    return order ? order : (a.len > b.len) - (a.len < b.len);
}

static inline int64_t rt_find(rt_view text, rt_view needle) {
    if (needle.len == 0) return 0;
    for (size_t start = 0; needle.len <= text.len - start; start++) {
        const unsigned char *match =
            __builtin_memchr(text.data + start, needle.data[0], text.len - start - needle.len + 1);
        if (!match) break;
        start = (size_t)(match - text.data);
        if (rt_equal_inline((rt_view){match, needle.len}, needle)) return (int64_t)start;
    }
    return -1;
}

/* Returns false when memory runs out. The runtime sees only a copy of the variable, which can
 * therefore live in registers. */
RT_INLINE bool rt_append_inline(rt_text *text, rt_view more) {
    if (unlikely(more.len > text->capacity - text->len)) {
        rt_text copy = *text;
        rt_text_reserve(&copy, more.len);
        *text = copy;
        if (rt_failed) return false;
    }
    size_t len = text->len;
    unsigned char *data = text->data;
    if (more.len == 1 || more.len == 2) {
        data[len] = more.data[0];
        data[len + more.len - 1] = more.data[more.len - 1];
    } else if (more.len) {
        __builtin_memcpy(data + len, more.data, more.len);
    }
    text->len = len + more.len;
    return true;
}

RT_INLINE bool rt_set_inline(rt_text *text, rt_view value) {
    text->len = 0;
    return rt_append_inline(text, value);
}

RT_INLINE void rt_swap_inline(rt_text *a, rt_text *b) {
    rt_text held = *a;
    *a = *b;
    *b = held;
}

/* The same five for code that is not hot. Those that start with must_ end the program on failure. */
RT_SHARED void rt_swap(rt_text *a, rt_text *b) { rt_swap_inline(a, b); }
RT_SHARED bool rt_equal(rt_view a, rt_view b) { return rt_equal_inline(a, b); }
RT_SHARED int rt_compare(rt_view a, rt_view b) { return rt_compare_inline(a, b); }
RT_SHARED bool rt_append(rt_text *text, rt_view more) { return rt_append_inline(text, more); }
RT_SHARED bool rt_set(rt_text *text, rt_view value) { return rt_set_inline(text, value); }

RT_SHARED void must_append(rt_text *text, rt_view more, uint32_t line) {
    if (!rt_append_inline(text, more)) rt_abort(line);
}

RT_SHARED void must_set(rt_text *text, rt_view value, uint32_t line) {
    if (!rt_set_inline(text, value)) rt_abort(line);
}

RT_INLINE void rt_overwrite(rt_text text, int64_t offset, rt_view bytes) {
    uint64_t start = offset < 0 ? 0 : (uint64_t)offset;
    for (size_t i = 0; i < bytes.len && start + i < text.len; i++) text.data[start + i] = bytes.data[i];
}

RT_SHARED void rt_release_buffer(unsigned char *data, size_t capacity) {
    if (capacity) rt_text_release(&(rt_text){data, 0, capacity});
}

RT_INLINE void rt_release(rt_text text) { rt_release_buffer(text.data, text.capacity); }

/* Arrays whose size is set at run time. An array A is a pointer A and a length A_count. */

#define RT_MAX_ELEMENTS (1 << 28)

#define rt_grow(a, length) (a = rt_resize(a, &a##_count, sizeof *a, length, true))
#define rt_allocate(a, length) (a = rt_resize(a, &a##_count, sizeof *a, length, false))
#define rt_allocate_texts(a, length) (a = rt_resize_texts(a, &a##_count, length))
#define rt_exchange(a, b)                     \
    do {                                      \
        void *elements = a;                   \
        size_t count = a##_count;             \
        a = b, a##_count = b##_count;         \
        b = elements, b##_count = count;      \
    } while (0)

/* Gives at least `length` elements: the old ones if they are to be kept, then zeros. */
RT_SHARED void *rt_resize(void *elements, size_t *count, size_t size, int64_t length, bool keep) {
    if (!keep) {
        __builtin_free(elements);
        elements = NULL;
        *count = 0;
    }
    bool possible = length >= 0 && length <= RT_MAX_ELEMENTS;
    if (possible && (size_t)length <= *count) return elements;
    char *grown = possible ? __builtin_calloc((size_t)length, size) : NULL;
    if (!grown) {
        rt_out_of_memory();
        return elements;
    }
    if (elements) __builtin_memcpy(grown, elements, *count * size);
    __builtin_free(elements);
    *count = (size_t)length;
    return grown;
}

RT_SHARED void rt_release_all(rt_text *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (texts[i].capacity) rt_text_release(&texts[i]);
    }
}

RT_INLINE rt_text *rt_resize_texts(rt_text *texts, size_t *count, int64_t length) {
    rt_release_all(texts, *count);
    return rt_resize(texts, count, sizeof *texts, length, false);
}

#endif
