#include "render/sources/input.h"

#include "render/cli/options.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// A pipe can be read only once, and does not say how long it is.
static FbmStatus copy_to_disk(FbmInput* input)
{
  FILE* pipe = input->file;
  FILE* copy = input->file = tmpfile();
  char bytes[1 << 16];
  for (size_t size = 1; copy && size > 0 && !ferror(copy);) {
    size = fread(bytes, 1, sizeof(bytes), pipe);
    fwrite(bytes, 1, size, copy);
  }
  const int error = !copy || ferror(pipe) || fflush(copy) != 0 || ferror(copy) ? errno : 0;
  fclose(pipe);
  return error ? FBM_FAIL("%s: cannot keep a copy of '%s': %s", input->flag, input->name,
                          strerror(error))
               : FBM_DONE;
}

// The command is meant to be pasted, so the name is quoted for a shell, and FFmpeg must not take it
// for a flag or a protocol.
static FbmStatus advise_conversion(const FbmInput* input, const FbmSoundError* error)
{
  char quoted[2 * PATH_MAX] = "";
  size_t length = 0;
  for (const char* letter = input->name; *letter && length + 5 < sizeof(quoted); ++letter) {
    length += (size_t)snprintf(quoted + length, 5, *letter == '\'' ? "'\\'%c" : "%c", *letter);
  }
  const bool is_plain = *quoted == '/' || (*quoted != '-' && !strchr(quoted, ':'));
  return FBM_REFUSE("%s: '%s' %s; convert it with: ffmpeg -i '%s%s' -c:a pcm_f32le converted.wav",
                    input->flag, input->name, error->text, is_plain || input->is_pipe ? "" : "./",
                    quoted);
}

FbmStatus fbm_input_decode(const FbmInput* input, FbmSoundFile** sound)
{
  FbmSoundError error;
  *sound = fbm_sound_file_open_descriptor(fileno(input->file), &error);
  if (*sound) {
    return FBM_DONE;
  }
  return error.needs_conversion ? advise_conversion(input, &error)
                                : FBM_REFUSE("%s: '%s' %s", input->flag, input->name, error.text);
}

FbmStatus fbm_input_open(FbmInput* input, const char* flag, const char* path)
{
  input->flag = flag;
  input->name = path;
  input->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
  struct stat facts;
  if (!input->file || fstat(fileno(input->file), &facts) != 0) {
    return FBM_REFUSE("%s: cannot read '%s': %s", flag, path, strerror(errno));
  }
  input->is_pipe = S_ISFIFO(facts.st_mode) || S_ISSOCK(facts.st_mode);
  FbmSoundFile* sound = NULL;
  FbmStatus status = input->is_pipe ? copy_to_disk(input) : FBM_DONE;
  status = status ? status : fbm_input_decode(input, &sound);
  if (status) {
    return status;
  }
  input->info = fbm_sound_file_info(sound);
  fbm_sound_file_close(sound);
  if (input->info.rate_hz < FBM_MIN_RATE_HZ || input->info.rate_hz > FBM_MAX_RATE_HZ) {
    return FBM_REFUSE("%s: '%s' is at %u Hz; use a rate from %d to %d", flag, path,
                      input->info.rate_hz, FBM_MIN_RATE_HZ, FBM_MAX_RATE_HZ);
  }
  return FBM_DONE;
}

const char* fbm_input_damage(const FbmInput* input, const FbmSoundFile* sound)
{
  return input->is_pipe && fbm_sound_file_lacks_only_length(sound) ? NULL
                                                                   : fbm_sound_file_damage(sound);
}

FbmStatus fbm_input_measure(FbmInput* input)
{
  if (input->info.channels > 2) {
    return FBM_REFUSE("%s: '%s' has %u channels; use a mono or stereo file", input->flag,
                      input->name, input->info.channels);
  }
  FbmSoundFile* sound = NULL;
  const FbmStatus status = fbm_input_decode(input, &sound);
  if (status) {
    return status;
  }
  float samples[2 * FBM_BLOCK_FRAMES];
  for (size_t count = 1; count > 0; input->frames += count) {
    count = fbm_sound_file_read(sound, samples, FBM_BLOCK_FRAMES);
  }
  const char* damage = fbm_input_damage(input, sound);
  snprintf(input->damage.text, sizeof(input->damage.text), "%s", damage ? damage : "");
  fbm_sound_file_close(sound);
  return input->frames ? FBM_DONE
                       : FBM_REFUSE("%s: '%s' is empty of samples%s%s", input->flag, input->name,
                                    damage ? "; it " : "", input->damage.text);
}

bool fbm_is_sound_file(const char* path)
{
  struct stat facts;
  if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
    return false;
  }
  FbmSoundError error = {0};
  FbmSoundFile* sound = fbm_sound_file_open(path, &error);
  const bool is_sound = sound || error.needs_conversion;
  fbm_sound_file_close(sound);
  return is_sound;
}

bool fbm_input_is_at(const FbmInput* input, const char* path)
{
  struct stat own;
  struct stat other;
  return input->file && fstat(fileno(input->file), &own) == 0 && stat(path, &other) == 0 &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

void fbm_input_close(FbmInput* input)
{
  if (input->file) {
    fclose(input->file);
  }
}

FbmStatus fbm_input_reader_open(FbmInputReader* reader, const FbmInput* input)
{
  reader->input = input;
  return fbm_input_decode(input, &reader->sound);
}

FbmStatus fbm_input_reader_read(FbmInputReader* reader, uint64_t frame, uint32_t frames)
{
  const FbmInput* input = reader->input;
  const uint64_t available = frame < input->frames ? input->frames - frame : 0;
  const size_t count = available < frames ? (size_t)available : frames;
  if (count > 0 && (!fbm_sound_file_seek(reader->sound, frame) ||
                    fbm_sound_file_read_double(reader->sound, reader->samples, count) != count)) {
    return FBM_FAIL("%s: cannot read '%s' at %.1fs", input->flag, input->name,
                    (double)frame / input->info.rate_hz);
  }
  const size_t channels = input->info.channels;
  memset(reader->samples + count * channels, 0, (frames - count) * channels * sizeof(double));
  return FBM_DONE;
}

void fbm_input_reader_close(FbmInputReader* reader)
{
  fbm_sound_file_close(reader->sound);
}
