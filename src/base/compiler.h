/* Hints for the few paths that run millions of times a second. */
#pragma once

#if defined(__GNUC__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
