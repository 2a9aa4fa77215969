// From a cycle to its harmonics, and from those to a table for each band of pitches.
//
// A band (a mipmap level) is about half an octave. Its table holds only the harmonics that fit
// under half the sample rate, at 11 points or more for each, shaped to be read with a cubic
// B-spline.
#ifndef FBM_DSP_WAVETABLE_TABLES_H
#define FBM_DSP_WAVETABLE_TABLES_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"

enum {
  FBM_BAND_COUNT = 19,    // band 0 has no harmonics, and so no table
  FBM_MAX_HARMONIC = 512, // 14 kHz on a piano's lowest note
  FBM_TABLE_GUARD = 3,    // points repeated after a table's end
  FBM_MAX_VARIANTS = 5,   // of a wave: at different values of H, and the plain one
};

/// Returns the floats that a table of 2^bits points takes.
static inline uint32_t fbm_table_size(uint32_t bits)
{
  return (1U << bits) + FBM_TABLE_GUARD;
}

typedef struct {
  float real[FBM_MAX_HARMONIC + 1];
  float imaginary[FBM_MAX_HARMONIC + 1];
  float gains[FBM_BAND_COUNT]; // what brings each band's harmonics to an RMS of 1, up to a cap
} FbmHarmonics;

/// The Fourier transforms' tables and working space.
typedef struct FbmTableMaker FbmTableMaker;

FBM_REALTIME uint32_t fbm_table_band_harmonics(uint32_t band);

/// Returns the base-2 logarithm of the number of points in a band's table.
FBM_REALTIME uint32_t fbm_table_band_bits(uint32_t band);

/// Returns the richest band whose harmonics number `most` or fewer.
FBM_REALTIME uint32_t fbm_table_band_within(double most);

/// Returns null without memory.
FbmTableMaker* fbm_table_maker_new(FbmIsa isa);

void fbm_table_maker_free(FbmTableMaker* maker);

/// `cycle` holds FBM_CYCLE_POINTS samples, at an RMS of about 1.
FBM_REALTIME void fbm_harmonics_find(FbmTableMaker* maker, const float* cycle,
                                     FbmHarmonics* harmonics);

/// Writes, for each band, the mean product of two waves' tables, when `b` is read `lead` turns
/// ahead of `a`.
FBM_REALTIME void fbm_harmonics_correlate(const FbmHarmonics* a, const FbmHarmonics* b, double lead,
                                          float* correlations);

/// Writes a band's points and the guard. Points i to i + 3 make the curve from place i to i + 1.
FBM_REALTIME void fbm_table_make(FbmTableMaker* maker, const FbmHarmonics* harmonics, uint32_t band,
                                 float* table);

#endif
