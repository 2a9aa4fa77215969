// cmocka, and the few things that every test adds to it.
#ifndef FBM_TESTS_TEST_H
#define FBM_TESTS_TEST_H

#include "dsp/common.h"
#include "dsp/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

// The C library defines this for GCC alone.
#ifdef __clang__
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#endif

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name) static void name(void** unused_state __attribute__((unused)))

/// Defines main(). An argument, such as "*seek*", picks the tests to run.
#define RUN_TESTS(...)                                                                             \
  int main(int argc, char** argv)                                                                  \
  {                                                                                                \
    const struct CMUnitTest tests[] = {__VA_ARGS__};                                               \
    cmocka_set_test_filter(argc > 1 ? argv[1] : "*");                                              \
    return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL) != 0;                          \
  }

/// Fails the test unless `value` is from `low` to `high`; NaN never is.
#define assert_between(value, low, high)                                                           \
  check_between(#value, (double)(value), (low), (high), __FILE__, __LINE__)
#define assert_below(value, high) assert_between(value, -HUGE_VAL, high)
#define assert_above(value, low) assert_between(value, low, HUGE_VAL)
#define assert_near(value, right, within)                                                          \
  assert_between(value, (double)(right) - (within), (double)(right) + (within))

static inline void check_between(const char* what, double value, double low, double high,
                                 const char* file, int line)
{
  if (!(value >= low && value <= high)) {
    print_error("%s is %.9g, not within %.9g to %.9g\n", what, value, low, high);
    _fail(file, line);
  }
}

/// Whether a slow test takes all of its cases, as it does before a release, or only a sample.
static inline bool test_is_long(void)
{
  return getenv("FBM_LONG") != NULL;
}

/// The step through a test's cases. Where a sanitizer or an emulator makes them many times dearer,
/// .ci/run sets FBM_SPARSE, and only every fifth is repeated there.
static inline uint32_t test_stride(void)
{
  return getenv("FBM_SPARSE") ? 5 : 1;
}

/// Returns `pointer`, after failing the test if it is null.
static inline void* non_null(void* pointer)
{
  if (!pointer) {
    fail_msg("a null pointer");
    abort(); // not reached, but the static analyser cannot tell
  }
  return pointer;
}

/// A seeded source of test cases: `Dice dice = {1, 0};`
typedef struct {
  FbmKey key;
  uint64_t rolls;
} Dice;

static inline double roll(Dice* dice, double low, double high)
{
  return low + (high - low) * fbm_random_uniform(dice->key, dice->rolls++);
}

static inline double roll_ratio(Dice* dice, double low, double high)
{
  return low * pow(high / low, roll(dice, 0.0, 1.0));
}

/// Returns a whole number below `count`.
static inline uint32_t roll_below(Dice* dice, size_t count)
{
  return (uint32_t)roll(dice, 0.0, (double)count);
}

#endif
