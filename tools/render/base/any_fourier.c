// Stockham's self-sorting algorithm, with a pass for each factor of the length. A length with a
// large prime factor becomes a convolution of a convenient length, by Bluestein's method.
#include "render/base/any_fourier.h"

#include "dsp/common.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_RADIX = 13,
  FINE_ROOTS = 4096,
};

// The roots of unity, exp(-2 pi i k / size). Each is the product of a coarse and a fine entry.
typedef struct {
  FbmComplex fine[FINE_ROOTS];
  FbmComplex* coarse;
} RootTable;

struct FbmFourierPlan {
  size_t size;
  size_t padded;   // the length that is transformed: `size`, or that of the convolution
  RootTable roots; // of `padded`
  RootTable chirp; // of twice `size`
  FbmComplex* scratch;
  FbmComplex* work;   // null unless it convolves
  FbmComplex* kernel; // the transform of the chirp's conjugate, divided by `padded`
};

static FbmComplex conjugate(FbmComplex x)
{
  return (FbmComplex){x.re, -x.im};
}

static bool init_roots(RootTable* table, size_t size)
{
  const size_t coarse_count = size / FINE_ROOTS + 1;
  table->coarse = malloc(coarse_count * sizeof(FbmComplex));
  for (size_t i = 0; table->coarse && i < FINE_ROOTS + coarse_count; ++i) {
    const size_t step = i < FINE_ROOTS ? i : (i - FINE_ROOTS) * FINE_ROOTS;
    const double angle = -2.0 * FBM_PI * (double)step / (double)size;
    *(i < FINE_ROOTS ? &table->fine[i] : &table->coarse[i - FINE_ROOTS]) =
        (FbmComplex){cos(angle), sin(angle)};
  }
  return table->coarse != NULL;
}

static FbmComplex root_at(const RootTable* table, size_t step)
{
  return fbm_complex_product(table->coarse[step / FINE_ROOTS], table->fine[step % FINE_ROOTS]);
}

// Returns the radix of the next pass, or 0 if `size` has no small factor.
static size_t next_radix(size_t size)
{
  size_t radix = size % 4 == 0 ? 4 : 2;
  while (radix <= MAX_RADIX && size % radix != 0) {
    ++radix;
  }
  return radix <= MAX_RADIX ? radix : 0;
}

static bool has_only_small_factors(size_t size)
{
  while (next_radix(size)) {
    size /= next_radix(size);
  }
  return size == 1;
}

static void butterfly_4(FbmComplex* restrict out, const FbmComplex* restrict in, size_t out_step,
                        size_t in_step, const FbmComplex* twiddles)
{
  const FbmComplex a = in[0];
  const FbmComplex b = in[in_step];
  const FbmComplex c = in[2 * in_step];
  const FbmComplex d = in[3 * in_step];
  const FbmComplex sums[] = {{a.re + c.re, a.im + c.im}, {b.re + d.re, b.im + d.im}};
  const FbmComplex differences[] = {{a.re - c.re, a.im - c.im}, {b.im - d.im, d.re - b.re}};
  out[0] = (FbmComplex){sums[0].re + sums[1].re, sums[0].im + sums[1].im};
  out[out_step] = fbm_complex_product(
      (FbmComplex){differences[0].re + differences[1].re, differences[0].im + differences[1].im},
      twiddles[1]);
  out[2 * out_step] = fbm_complex_product(
      (FbmComplex){sums[0].re - sums[1].re, sums[0].im - sums[1].im}, twiddles[2]);
  out[3 * out_step] = fbm_complex_product(
      (FbmComplex){differences[0].re - differences[1].re, differences[0].im - differences[1].im},
      twiddles[3]);
}

static void butterfly(FbmComplex* restrict out, const FbmComplex* restrict in, size_t out_step,
                      size_t in_step, const FbmComplex* twiddles, const FbmComplex* roots,
                      size_t radix)
{
  for (size_t k = 0; k < radix; ++k) {
    FbmComplex sum = in[0];
    for (size_t j = 1, power = k; j < radix; ++j, power += power + k < radix ? k : k - radix) {
      const FbmComplex term = fbm_complex_product(in[j * in_step], roots[power]);
      sum = (FbmComplex){sum.re + term.re, sum.im + term.im};
    }
    out[k * out_step] = fbm_complex_product(sum, twiddles[k]);
  }
}

// `stride` is the product of the radices of the passes before.
static void run_pass(const FbmFourierPlan* plan, FbmComplex* out, const FbmComplex* in,
                     size_t stride, size_t radix)
{
  const size_t part = plan->padded / radix;
  FbmComplex roots[MAX_RADIX];
  FbmComplex twiddles[MAX_RADIX];
  for (size_t k = 0; k < radix; ++k) {
    roots[k] = root_at(&plan->roots, k * part);
  }
  for (size_t first = 0; first < part; first += stride) {
    for (size_t k = 0; k < radix; ++k) {
      twiddles[k] = root_at(&plan->roots, k * first);
    }
    for (size_t i = 0; i < stride; ++i) {
      if (radix == 4) {
        butterfly_4(out + 4 * first + i, in + first + i, stride, part, twiddles);
      } else {
        butterfly(out + radix * first + i, in + first + i, stride, part, twiddles, roots, radix);
      }
    }
  }
}

static void transform(const FbmFourierPlan* plan, FbmComplex* x)
{
  FbmComplex* in = x;
  FbmComplex* out = plan->scratch;
  for (size_t stride = 1, radix = next_radix(plan->padded); radix;
       stride *= radix, radix = next_radix(plan->padded / stride)) {
    run_pass(plan, out, in, stride, radix);
    FbmComplex* const filled = out;
    out = in;
    in = filled;
  }
  if (in != x) {
    memcpy(x, in, plan->padded * sizeof(FbmComplex));
  }
}

// exp(-pi i n^2 / size)
static FbmComplex chirp(const FbmFourierPlan* plan, uint64_t n)
{
  return root_at(&plan->chirp, (size_t)(n * n % (2 * plan->size)));
}

static bool init_convolution(FbmFourierPlan* plan)
{
  plan->work = malloc(plan->padded * sizeof(FbmComplex));
  plan->kernel = calloc(plan->padded, sizeof(FbmComplex));
  if (!plan->work || !plan->kernel || !init_roots(&plan->chirp, 2 * plan->size)) {
    return false;
  }
  const FbmComplex scale = {1.0 / (double)plan->padded, 0.0};
  for (size_t n = 0; n < plan->size; ++n) {
    plan->kernel[n] = plan->kernel[n ? plan->padded - n : 0] =
        fbm_complex_product(conjugate(chirp(plan, n)), scale);
  }
  transform(plan, plan->kernel);
  return true;
}

// The least length from `size` up that is 4, 5 or 6 times a power of two.
static size_t convenient_size(size_t size)
{
  size_t power = 1;
  while (6 * power < size) {
    power *= 2;
  }
  return 4 * power >= size ? 4 * power : 5 * power >= size ? 5 * power : 6 * power;
}

FbmFourierPlan* fbm_fourier_plan_new(size_t size)
{
  FbmFourierPlan* plan = calloc(1, sizeof(FbmFourierPlan));
  if (!plan) {
    return NULL;
  }
  plan->size = size;
  plan->padded = has_only_small_factors(size) ? size : convenient_size(2 * size - 1);
  plan->scratch = malloc(plan->padded * sizeof(FbmComplex));
  if (!plan->scratch || !init_roots(&plan->roots, plan->padded) ||
      (plan->padded != size && !init_convolution(plan))) {
    fbm_fourier_plan_free(plan);
    return NULL;
  }
  return plan;
}

void fbm_fourier_plan_free(FbmFourierPlan* plan)
{
  if (plan) {
    free(plan->roots.coarse);
    free(plan->chirp.coarse);
    free(plan->scratch);
    free(plan->work);
    free(plan->kernel);
    free(plan);
  }
}

void fbm_fourier_plan_run(FbmFourierPlan* plan, FbmComplex* x)
{
  if (!plan->work) {
    transform(plan, x);
    return;
  }
  for (size_t n = 0; n < plan->padded; ++n) {
    plan->work[n] =
        n < plan->size ? fbm_complex_product(x[n], chirp(plan, n)) : (FbmComplex){0.0, 0.0};
  }
  transform(plan, plan->work);
  // Between two conjugations, the forward transform serves as the inverse.
  for (size_t k = 0; k < plan->padded; ++k) {
    plan->work[k] = conjugate(fbm_complex_product(plan->work[k], plan->kernel[k]));
  }
  transform(plan, plan->work);
  for (size_t k = 0; k < plan->size; ++k) {
    x[k] = fbm_complex_product(conjugate(plan->work[k]), chirp(plan, k));
  }
}
