// A released preset keeps its sound: the same random values, and each third octave within 0.5 dB.
// This guards against change; whether the sound is right is for the other tests.
#include "support/audition.h"
#include "support/bands.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/presets.h"
#include "support/welch.h"

#include <limits.h>
#include <string.h>

enum {
  SHADOWS = 12,
  WINDOW = 32768,
};

#define RELEASE FBM_TESTS "/release/"
#define RANGE_DB 60.0 // bands further below the whole are held there

/// Band levels, and then the waveform's shadows: its projections on fixed random directions. The
/// RMS distance between two sets of shadows estimates that between the waveforms, over their RMS.
typedef struct {
  double values[BAND_COUNT + SHADOWS];
} Fingerprint;

static void measure_bands(const Recording* take, double* levels)
{
  Welch welch = welch_new(AUDITION_RATE_HZ, WINDOW);
  for (uint32_t c = 0; c < take->channel_count; ++c) {
    welch_add(&welch, take->channels[c], take->frames);
  }
  const double least = welch_power(&welch, 0.0, AUDITION_RATE_HZ) * pow(10.0, -RANGE_DB / 10.0);
  for (size_t band = 0; band < BAND_COUNT; ++band) {
    const double hz = band_centre_hz(band);
    levels[band] = 10.0 * log10(fmax(welch_power(&welch, hz / 1.1225, hz * 1.1225), least));
  }
  welch_free(&welch);
}

static void cast_shadows(const Recording* take, double* shadows)
{
  double energy = 0.0;
  for (uint32_t c = 0; c < take->channel_count; ++c) {
    const double mean = measure_mean(take->channels[c], take->frames);
    for (size_t n = 0; n < take->frames; ++n) {
      const double x = (double)take->channels[c][n] - mean;
      const uint64_t signs = fbm_random_bits(c, n);
      energy += x * x;
      for (size_t k = 0; k < SHADOWS; ++k) {
        shadows[k] += ((signs >> k) & 1U) ? x : -x;
      }
    }
  }
  for (size_t k = 0; k < SHADOWS; ++k) {
    shadows[k] /= sqrt(energy);
  }
}

static Fingerprint take_fingerprint(const FbmPlugin* plugin, const char* uri, uint32_t seed)
{
  Fingerprint print = {{0}};
  Recording take = audition(plugin, uri, seed, audition_has_lanes(plugin) ? WINDOW : 6 * WINDOW);
  measure_bands(&take, print.values);
  cast_shadows(&take, print.values + BAND_COUNT);
  recording_free(&take);
  return print;
}

static bool read_fingerprint(const char* uri, Fingerprint* print)
{
  FILE* file = non_null(fopen(RELEASE "fingerprints.txt", "r"));
  char line[1024];
  bool found = false;
  while (!found && fgets(line, sizeof(line), file)) {
    found = strncmp(line, uri, strlen(uri)) == 0 && line[strlen(uri)] == ' ';
  }
  char* rest = line + strlen(uri);
  for (size_t i = 0; found && i < COUNT(print->values); ++i) {
    print->values[i] = strtod(rest, &rest);
  }
  fclose(file);
  return found;
}

static void print_fingerprint(const char* uri, const Fingerprint* print)
{
  printf("%s", uri);
  for (size_t i = 0; i < COUNT(print->values); ++i) {
    printf(" %.*f", i < BAND_COUNT ? 1 : 2, print->values[i]);
  }
  printf("\n");
}

static bool matches(const Fingerprint* a, const Fingerprint* b)
{
  double worst_db = 0.0;
  double squares = 0.0;
  for (size_t i = 0; i < COUNT(a->values); ++i) {
    const double distance = fabs(a->values[i] - b->values[i]);
    worst_db = i < BAND_COUNT ? fmax(worst_db, distance) : worst_db;
    squares += i < BAND_COUNT ? 0.0 : distance * distance;
  }
  return worst_db <= 0.5 && sqrt(squares / SHADOWS) < 0.1;
}

// Returns false, and prints the line to add, if `name` has no fingerprint yet.
static bool check_sound(const FbmPlugin* plugin, const char* name, const char* uri)
{
  const Fingerprint now = take_fingerprint(plugin, uri, 1);
  Fingerprint released;
  if (!read_fingerprint(name, &released)) {
    print_fingerprint(name, &now);
    return false;
  }
  if (!matches(&now, &released)) {
    fail_msg("%s has changed its sound", name);
  }
  return true;
}

TEST(every_preset_and_stored_state_sounds_as_it_was_released)
{
  size_t missing = 0;
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* plugin = fbm_catalog_plugin(i);
    PresetName names[MAX_PRESETS];
    const size_t count = presets_list(plugin, names);
    for (size_t p = 0; p < count; ++p) {
      missing +=
          presets_is_own(plugin, &names[p]) && !check_sound(plugin, names[p].uri, names[p].uri);
    }
    // These hold an automatic seed, and controls between their defaults and their ends.
    char path[PATH_MAX];
    snprintf(path, sizeof(path), RELEASE "stored/%s.ttl", plugin->id);
    missing += !check_sound(plugin, path + strlen(RELEASE), path);
  }
  if (missing > 0) {
    fail_msg("add the %zu lines above to fingerprints.txt", missing);
  }
}

TEST(another_seed_does_not_match)
{
  const char* pink = FBM_URI_PREFIX "texture#pink";
  Fingerprint released = {{0}};
  assert_true(read_fingerprint(pink, &released));
  Fingerprint other = take_fingerprint(fbm_catalog_find("texture"), pink, 2);
  memcpy(other.values, released.values, BAND_COUNT * sizeof(double)); // the shadows alone must tell
  assert_false(matches(&other, &released));
}

RUN_TESTS(cmocka_unit_test(every_preset_and_stored_state_sounds_as_it_was_released),
          cmocka_unit_test(another_seed_does_not_match))
