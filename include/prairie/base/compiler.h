/* Short names for the attributes that gcc and clang share. */
#pragma once

#define PRINTF_LIKE(format_position)                                                               \
    __attribute__((format(printf, format_position, (format_position) + 1)))
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define RARELY_CALLED __attribute__((cold, noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
