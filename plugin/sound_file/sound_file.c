#include "sound_file/sound_file.h"

#include "sound_file/decoder.h"
#include "sound_file/ogg.h"
#include "sound_file/parts.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  FLAC_BLOCK_FRAMES = 4096, // the usual size
  SKIP_SAMPLES = 4096,      // libsndfile allows at most 1024 channels, so this holds a frame
};

struct FbmSoundFile {
  FbmSoundInfo info;
  FbmFilePart first_part;
  FbmFilePart part;
  FbmDecoder decoder;        // of `part`; closed at the end of the sound
  uint64_t frame;            // the next to be read
  uint64_t part_first_frame; // of `part`
  uint64_t lost_frames;      // of `part`, skipped because of damage
  uint64_t verified_end;     // of the Ogg pages whose checksums were tested
  bool lacks_only_length;
  FbmSoundError damage;
  FbmBytes bytes;
};

// Keeps the first text, since later faults often follow from the first.
__attribute__((format(printf, 2, 3))) static void explain(FbmSoundError* error, const char* format,
                                                          ...)
{
  va_list arguments;
  va_start(arguments, format);
  if (!*error->text) {
    vsnprintf(error->text, sizeof(error->text), format, arguments);
  }
  va_end(arguments);
}

static void explain_errno(FbmSoundError* error, int number)
{
  char reason[100] = "";
  strerror_r(number, reason, sizeof(reason));
  explain(error, "cannot be read: %s", reason);
}

static double seconds(const FbmSoundFile* file, double frames)
{
  return frames / file->info.rate_hz;
}

static void record_damage(FbmSoundFile* file)
{
  explain(&file->damage, "is damaged, and lacks some of its sound");
  file->lacks_only_length = false;
}

static void record_truncation(FbmSoundFile* file, double stated_frames)
{
  const double found_s = seconds(file, (double)file->frame);
  if (stated_frames > 0.0) {
    explain(&file->damage, "is cut short or damaged: %.2f s of %.2f s are there", found_s,
            seconds(file, (double)file->part_first_frame + stated_frames));
  }
  explain(&file->damage, "is cut short at %.2f s", found_s);
}

// Called once the part has given its last frame.
static void check_finished_part(FbmSoundFile* file)
{
  const FbmFilePart* part = &file->part;
  const sf_count_t stated = file->decoder.info.frames;
  const uint64_t found = file->frame - file->part_first_frame;
  if (file->bytes.error) {
    explain_errno(&file->damage, file->bytes.error);
  } else if (part->states_length && stated != SF_COUNT_MAX && found < (uint64_t)stated) {
    record_truncation(file, (double)stated);
  } else if (part->fault == FBM_PART_CUT_SHORT) {
    const bool has_size = part->samples_start && part->samples_start < part->end;
    record_truncation(file, has_size ? (double)found *
                                           (double)(part->claimed_end - part->samples_start) /
                                           (double)(part->end - part->samples_start)
                                     : 0.0);
  } else if (part->fault == FBM_PART_DAMAGED) {
    record_damage(file);
  } else if (part->fault) {
    file->lacks_only_length = part->fault == FBM_PART_NO_LENGTH && !*file->damage.text;
    explain(&file->damage, "was never finished, so its header lacks the length; %.2f s are there",
            seconds(file, (double)file->frame));
  }
}

static bool open_part(FbmSoundFile* file)
{
  file->part_first_frame = file->frame;
  file->lost_frames = 0;
  file->verified_end = file->part.start;
  return fbm_decoder_open(&file->decoder, &file->bytes, &file->part);
}

// A mono part can be copied to every channel, but nothing here resamples or mixes down.
static void open_next_part(FbmSoundFile* file)
{
  check_finished_part(file);
  fbm_decoder_close(&file->decoder);
  while (fbm_part_next(&file->part, &file->bytes, file->decoder.position) && !open_part(file)) {
    record_damage(file);
  }
  const SF_INFO* info = &file->decoder.info;
  const bool fits = info->channels == 1 || (uint32_t)info->channels == file->info.channels;
  if (file->decoder.sound && (!fits || (uint32_t)info->samplerate != file->info.rate_hz)) {
    explain(&file->damage, "changes to %d Hz and %d channels at %.2f s, and is read only to there",
            info->samplerate, info->channels, seconds(file, (double)file->frame));
    fbm_decoder_close(&file->decoder);
  }
}

static void upmix_mono(uint8_t* samples, size_t frames, size_t channels, size_t sample_bytes)
{
  for (size_t i = frames * channels; i-- > 0;) {
    memmove(samples + i * sample_bytes, samples + i / channels * sample_bytes, sample_bytes);
  }
}

static uint64_t position_in_part(const FbmSoundFile* file)
{
  return file->frame - file->part_first_frame + file->lost_frames;
}

static size_t read_part(FbmSoundFile* file, void* samples, size_t frames, size_t sample_bytes)
{
  FbmDecoder* decoder = &file->decoder;
  // Asked for more than a stream's stated length, libFLAC would stumble over whatever follows it.
  const sf_count_t left = decoder->info.frames - (sf_count_t)position_in_part(file);
  const sf_count_t wanted = (sf_count_t)frames < left ? (sf_count_t)frames : left;
  const sf_count_t result = sample_bytes == sizeof(double)
                                ? sf_readf_double(decoder->sound, samples, wanted)
                                : sf_readf_float(decoder->sound, samples, wanted);
  const size_t count = result > 0 ? (size_t)result : 0;
  // A part that ends before its stated length gets a better message from check_finished_part().
  const bool is_short = result < wanted && file->part.states_length;
  const uint64_t read_end = count ? decoder->position : file->part.end;
  if ((sf_error(decoder->sound) && (!is_short || decoder->info.frames == SF_COUNT_MAX)) ||
      (file->part.kind == FBM_PART_OGG &&
       !fbm_ogg_verify(&file->bytes, &file->verified_end, read_end))) {
    record_damage(file);
  }
  if ((uint32_t)decoder->info.channels != file->info.channels) {
    upmix_mono(samples, count, file->info.channels, sample_bytes);
  }
  file->frame += count;
  return count;
}

// libsndfile gives up on a FLAC stream at its first error, but a new decoder can seek past it.
static bool skip_damage(FbmSoundFile* file)
{
  FbmDecoder* decoder = &file->decoder;
  const uint64_t position = position_in_part(file);
  if (file->part.kind != FBM_PART_FLAC || decoder->info.frames == SF_COUNT_MAX) {
    return false;
  }
  for (uint64_t gap = FLAC_BLOCK_FRAMES; position + gap < (uint64_t)decoder->info.frames;
       gap *= 2) {
    FbmDecoder probe = {0};
    const bool can_seek = fbm_decoder_open(&probe, &file->bytes, &file->part) &&
                          sf_seek(probe.sound, (sf_count_t)(position + gap), SEEK_SET) >= 0;
    fbm_decoder_close(&probe);
    if (can_seek && fbm_decoder_open(decoder, &file->bytes, &file->part)) {
      file->lost_frames += gap;
      return sf_seek(decoder->sound, (sf_count_t)(position + gap), SEEK_SET) >= 0;
    }
  }
  return false;
}

static size_t read_frames(FbmSoundFile* file, void* samples, size_t frames, size_t sample_bytes)
{
  size_t done = 0;
  while (done < frames && file->decoder.sound) {
    uint8_t* rest = (uint8_t*)samples + done * file->info.channels * sample_bytes;
    const size_t count = read_part(file, rest, frames - done, sample_bytes);
    done += count;
    if (count == 0 && !skip_damage(file)) {
      open_next_part(file);
    }
  }
  return done;
}

size_t fbm_sound_file_read(FbmSoundFile* file, float* samples, size_t frames)
{
  return read_frames(file, samples, frames, sizeof(float));
}

size_t fbm_sound_file_read_double(FbmSoundFile* file, double* samples, size_t frames)
{
  return read_frames(file, samples, frames, sizeof(double));
}

// libsndfile's seeks in compressed sound do not always give the samples that reading would.
static void jump_toward(FbmSoundFile* file, uint64_t frame)
{
  const FbmDecoder* decoder = &file->decoder;
  if (decoder->sound && fbm_decoder_sample_bytes(decoder->info.format)) {
    const uint64_t wanted = frame - file->part_first_frame;
    const uint64_t length = (uint64_t)decoder->info.frames;
    const sf_count_t reached =
        sf_seek(decoder->sound, (sf_count_t)(wanted < length ? wanted : length), SEEK_SET);
    file->frame = reached < 0 ? file->frame : file->part_first_frame + (uint64_t)reached;
  }
}

bool fbm_sound_file_seek(FbmSoundFile* file, uint64_t frame)
{
  if (frame != file->frame && frame >= file->part_first_frame) {
    jump_toward(file, frame);
  }
  if (frame < file->frame) {
    file->part = file->first_part;
    file->frame = 0;
    open_part(file);
    jump_toward(file, frame);
  }
  float skipped[SKIP_SAMPLES];
  const size_t most = SKIP_SAMPLES / file->info.channels;
  while (file->frame < frame && file->decoder.sound) {
    const uint64_t left = frame - file->frame;
    fbm_sound_file_read(file, skipped, left < most ? (size_t)left : most);
  }
  return file->frame == frame;
}

static bool open_first_part(FbmSoundFile* file, FbmSoundError* error)
{
  file->part = file->first_part = fbm_part_first(&file->bytes);
  if (open_part(file)) {
    const SF_INFO* info = &file->decoder.info;
    file->info = (FbmSoundInfo){(uint32_t)info->samplerate, (uint32_t)info->channels, info->format};
    return true;
  }
  const char* format = fbm_unsupported_format(&file->bytes);
  if (file->bytes.error) {
    explain_errno(error, file->bytes.error);
  } else if (format) {
    explain(error, "is %s, which cannot be read here", format);
  }
  explain(error, "is not audio that can be read: %s", sf_strerror(NULL));
  error->needs_conversion = format || file->part.kind == FBM_PART_OGG;
  return false;
}

FbmSoundFile* fbm_sound_file_open_descriptor(int descriptor, FbmSoundError* error)
{
  *error = (FbmSoundError){0};
  struct stat facts;
  if (fstat(descriptor, &facts) != 0) {
    explain_errno(error, errno);
    return NULL;
  }
  if (!S_ISREG(facts.st_mode) || facts.st_size == 0) {
    explain(error, "is %s",
            S_ISREG(facts.st_mode)   ? "empty"
            : S_ISDIR(facts.st_mode) ? "a folder, not a sound file"
                                     : "a terminal or device, not a sound file");
    return NULL;
  }
  FbmSoundFile* file = calloc(1, sizeof(FbmSoundFile));
  if (!file) {
    explain_errno(error, ENOMEM);
    return NULL;
  }
  file->bytes.size = (uint64_t)facts.st_size;
  file->bytes.descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  file->bytes.error = file->bytes.descriptor < 0 ? errno : 0;
  if (!open_first_part(file, error)) {
    fbm_sound_file_close(file);
    return NULL;
  }
  return file;
}

FbmSoundFile* fbm_sound_file_open(const char* path, FbmSoundError* error)
{
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); // a FIFO must not block
  if (descriptor < 0) {
    *error = (FbmSoundError){0};
    explain_errno(error, errno);
    return NULL;
  }
  FbmSoundFile* file = fbm_sound_file_open_descriptor(descriptor, error);
  close(descriptor);
  return file;
}

void fbm_sound_file_close(FbmSoundFile* file)
{
  if (file) {
    fbm_decoder_close(&file->decoder);
    close(file->bytes.descriptor);
    free(file);
  }
}

FbmSoundInfo fbm_sound_file_info(const FbmSoundFile* file)
{
  return file->info;
}

const char* fbm_sound_file_damage(const FbmSoundFile* file)
{
  return *file->damage.text ? file->damage.text : NULL;
}

bool fbm_sound_file_lacks_only_length(const FbmSoundFile* file)
{
  return file->lacks_only_length;
}
