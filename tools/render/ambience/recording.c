#include "render/ambience/recording.h"

#include "render/base/progress.h"

#include "learn/learn.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define READING_SHARE 0.1 // of the progress

enum {
  READ_SAMPLES = 1 << 15
};

static uint64_t count_frames(FbmTimeRange range, uint32_t rate_hz)
{
  const double most = FBM_MAX_HOURS * 3600.0 * rate_hz;
  return (uint64_t)fmin(fbm_time_frames(range.from, rate_hz), most);
}

// Returns the first gap that may reach the frames after these. The last gap never ends.
static const FbmGap* silence_gaps(const FbmGap* gap, float* samples, uint64_t first, size_t frames,
                                  size_t channels)
{
  for (size_t n = 0; gap && n < frames; ++n) {
    while (gap->end <= first + n) {
      ++gap;
    }
    if (gap->start <= first + n) {
      memset(samples + n * channels, 0, channels * sizeof(float));
    }
  }
  return gap;
}

static FbmStatus feed(FbmLearner* learner, FbmRecordingPart* part, const FbmGaps* gaps,
                      FbmProgress* progress)
{
  const FbmInput* input = part->input;
  const uint64_t wanted_frames = part->wanted_frames;
  const FbmGap* gap = gaps ? gaps->list : NULL;
  FbmSoundFile* sound = NULL;
  FbmStatus status = fbm_input_decode(input, &sound);
  if (status) {
    return status;
  }
  float samples[READ_SAMPLES];
  const uint64_t most = READ_SAMPLES / input->info.channels;
  for (size_t count = fbm_sound_file_seek(sound, part->start); count > 0; part->frames += count) {
    const uint64_t left = wanted_frames - part->frames;
    count = fbm_sound_file_read(sound, samples, (size_t)(left < most ? left : most));
    gap = silence_gaps(gap, samples, part->start + part->frames, count, input->info.channels);
    fbm_learner_feed(learner, samples, count);
    fbm_progress_reach(progress,
                       READING_SHARE * (double)part->frames / (double)(wanted_frames + 1));
  }
  const char* damage = fbm_input_damage(input, sound);
  snprintf(part->damage.text, sizeof(part->damage.text), "%s", damage ? damage : "");
  fbm_sound_file_close(sound);
  if (part->start && wanted_frames && !part->frames) {
    status = FBM_REFUSE("--learn-start is at or past the end of '%s'", input->name);
  }
  return status;
}

static FbmStatus learn(FbmLearner* learner, FbmRecordingPart* part, FbmLayerModel* model,
                       FbmProgress* progress)
{
  while (!fbm_learner_step(learner)) {
    fbm_progress_reach(progress,
                       READING_SHARE + (1.0 - READING_SHARE) * fbm_learner_progress(learner));
  }
  fbm_progress_erase(progress);
  size_t size = 0;
  const uint8_t* bytes = fbm_learner_model(learner, &size);
  if (!bytes) {
    const bool is_part = part->start > 0 || part->frames == part->wanted_frames;
    return FBM_REFUSE("%s: cannot learn %s'%s': %s%s%s", part->input->flag,
                      is_part ? "the chosen part of " : "", part->input->name,
                      fbm_learner_error(learner), *part->damage.text ? "; it " : "",
                      part->damage.text);
  }
  part->warning = fbm_learner_warning(learner);
  return fbm_layer_model_copy_from(model, bytes, size);
}

FbmStatus fbm_recording_learn(FbmRecordingPart* part, FbmLayerModel* model, const FbmInput* input,
                              const FbmGaps* gaps, const FbmOptions* options, bool room_tone)
{
  const FbmTimeRange ranges[] = {options->learn_start, options->learn_length};
  for (size_t i = 0; i < 2; ++i) {
    if (ranges[i].from.amount != ranges[i].to.amount || ranges[i].from.unit != ranges[i].to.unit) {
      return FBM_REFUSE("--learn-%s takes one time, since a batch learns once",
                        i ? "length" : "start");
    }
  }
  const uint32_t rate_hz = input->info.rate_hz;
  FbmLearner* learner =
      fbm_learner_new(&(FbmLearnOptions){rate_hz, input->info.channels, room_tone});
  if (!learner) {
    return FBM_FAIL("out of memory");
  }
  FbmProgressCounter counter = 0;
  FbmProgress progress =
      fbm_progress_start(&counter, "learning", 1, !options->is_quiet && isatty(STDERR_FILENO));
  *part = (FbmRecordingPart){.input = input,
                             .start = count_frames(options->learn_start, rate_hz),
                             .wanted_frames = count_frames(options->learn_length, rate_hz)};
  FbmStatus status = feed(learner, part, gaps, &progress);
  status = status ? status : learn(learner, part, model, &progress);
  fbm_learner_free(learner);
  return status;
}
