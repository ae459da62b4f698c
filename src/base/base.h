/* What nearly every file needs: allocation, errors and warnings. */
#ifndef BASE_BASE_H
#define BASE_BASE_H

#include <cosmac/cosmac.h>

#include <stdarg.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define NEVER_NULL __attribute__((returns_nonnull))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define PRINTF_LIKE(text, first)
#define NEVER_NULL
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define UNLIKELY(condition) (condition)
#endif

/* Every input has a size limit, so running out of memory is not a user's doing: these abort. */
NEVER_NULL void *allocate(size_t count, size_t size); /* zeroed */
NEVER_NULL void *reallocate(void *block, size_t count, size_t size);
NEVER_NULL void *copy_bytes(const void *bytes, size_t size); /* adds a NUL */
NEVER_NULL char *copy_text(const char *text);
NEVER_NULL char *format_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* Adds a zeroed item to an array that only APPEND has grown, and gives a pointer to it. */
/* NOLINTBEGIN(bugprone-sizeof-expression): the items may be pointers */
#define APPEND(array, count)                                                                       \
    ((array) = grow_by_one((array), (count), sizeof *(array)), &(array)[(count)++])
/* NOLINTEND(bugprone-sizeof-expression) */
NEVER_NULL void *grow_by_one(void *array, size_t count, size_t size);

typedef cosmac_error Error;

/* Sets the message and is false, for `return FAIL(error, ...)`. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* For steps that go on after a failure: adds the message as a line of its own, unless it is there
 * already. Start `all` empty. */
void error_collect(Error *all, const Error *one);

/* Where warnings go. A NULL pointer or function drops them. */
typedef struct {
    cosmac_note_fn *function;
    void *context;
} Notes;

void note(const Notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
