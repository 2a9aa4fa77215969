// C's complex numbers, with CMPLX for every compiler: glibc defines it for GCC alone.
#ifndef FBM_LEARN_COMPLEX_NUMBERS_H
#define FBM_LEARN_COMPLEX_NUMBERS_H

#include <complex.h>

#ifndef CMPLX
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#endif

#endif
