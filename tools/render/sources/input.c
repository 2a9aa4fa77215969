#include "render/sources/input.h"

#include "render/cli/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static sf_count_t get_length(void* reader)
{
  return ((const FbmInputReader*)reader)->input->bytes;
}

static sf_count_t get_position(void* reader)
{
  return ((const FbmInputReader*)reader)->byte;
}

static sf_count_t seek(sf_count_t offset, int whence, void* handle)
{
  FbmInputReader* reader = handle;
  const sf_count_t base = whence == SEEK_CUR ? reader->byte : reader->input->bytes;
  return reader->byte = offset + (whence == SEEK_SET ? 0 : base);
}

// Not read(), since the processes of a batch share the descriptor's position.
static sf_count_t read_bytes(void* bytes, sf_count_t size, void* handle)
{
  FbmInputReader* reader = handle;
  const ssize_t count = pread(fileno(reader->input->file), bytes, (size_t)size, reader->byte);
  reader->byte += count > 0 ? count : 0;
  return count > 0 ? count : 0;
}

static FbmStatus open_sound(FbmInputReader* reader, const FbmInput* input, SF_INFO* info)
{
  SF_VIRTUAL_IO calls = {
      .get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = get_position};
  reader->input = input;
  reader->byte = 0;
  reader->frame = 0;
  reader->sound = sf_open_virtual(&calls, SFM_READ, info, reader);
  return reader->sound ? FBM_DONE
                       : FBM_REFUSE("--input: '%s' is not audio that can be read: %s", input->name,
                                    sf_strerror(NULL));
}

// A pipe can be read only once, and does not say how long it is.
static FbmStatus copy_to_disk(FbmInput* input)
{
  FILE* pipe = input->file;
  FILE* copy = input->file = tmpfile();
  char bytes[1 << 16];
  for (size_t size = 1; copy && size > 0 && !ferror(copy);) {
    size = fread(bytes, 1, sizeof(bytes), pipe);
    input->bytes += (sf_count_t)fwrite(bytes, 1, size, copy);
  }
  const int error = !copy || ferror(pipe) || fflush(copy) != 0 || ferror(copy) ? errno : 0;
  fclose(pipe);
  return error ? FBM_FAIL("--input: cannot keep a copy of '%s': %s", input->name, strerror(error))
               : FBM_DONE;
}

static FbmStatus open_file(FbmInput* input, const char* path)
{
  struct stat facts;
  input->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
  if (!input->file || fstat(fileno(input->file), &facts) != 0) {
    return FBM_REFUSE("--input: cannot read '%s': %s", path, strerror(errno));
  }
  if (S_ISFIFO(facts.st_mode) || S_ISSOCK(facts.st_mode)) {
    return copy_to_disk(input);
  }
  input->bytes = facts.st_size;
  return S_ISREG(facts.st_mode)
             ? FBM_DONE
             : FBM_REFUSE("--input: '%s' is a %s, not a sound file", path,
                          S_ISDIR(facts.st_mode) ? "folder" : "terminal or device");
}

// The frames are counted, since a header may not know them, or may promise too many.
static FbmStatus count_frames(FbmInput* input, FbmInputReader* reader, const SF_INFO* info)
{
  if (info->channels > 2) {
    return FBM_REFUSE("--input: '%s' has %d channels; use a mono or stereo file", input->name,
                      info->channels);
  }
  if (info->samplerate < FBM_MIN_RATE_HZ || info->samplerate > FBM_MAX_RATE_HZ) {
    return FBM_REFUSE("--input: '%s' is at %d Hz; use a rate from %d to %d", input->name,
                      info->samplerate, FBM_MIN_RATE_HZ, FBM_MAX_RATE_HZ);
  }
  input->channels = (uint32_t)info->channels;
  input->rate_hz = (uint32_t)info->samplerate;
  for (sf_count_t count = 1; count > 0; input->frames += (uint64_t)count) {
    count = sf_readf_float(reader->sound, reader->samples, FBM_BLOCK_FRAMES);
    if (sf_error(reader->sound)) {
      return FBM_REFUSE("--input: '%s' is damaged near %.1fs: %s", input->name,
                        (double)input->frames / input->rate_hz, sf_strerror(reader->sound));
    }
  }
  return input->frames ? FBM_DONE : FBM_REFUSE("--input: '%s' is empty of samples", input->name);
}

FbmStatus fbm_input_open(FbmInput* input, const char* path)
{
  input->name = path;
  FbmStatus status = open_file(input, path);
  if (status || input->bytes == 0) {
    return status ? status : FBM_REFUSE("--input: '%s' is empty", path);
  }
  FbmInputReader* reader = fbm_allocate(sizeof(FbmInputReader));
  if (!reader) {
    return FBM_FAILED;
  }
  SF_INFO info = {0};
  status = open_sound(reader, input, &info);
  status = status ? status : count_frames(input, reader, &info);
  fbm_input_end(reader);
  free(reader);
  return status;
}

void fbm_input_close(FbmInput* input)
{
  if (input->file) {
    fclose(input->file);
  }
}

FbmStatus fbm_input_begin(FbmInputReader* reader, const FbmInput* input)
{
  return open_sound(reader, input, &(SF_INFO){0});
}

FbmStatus fbm_input_read(FbmInputReader* reader, uint64_t frame, float* left, float* right,
                         uint32_t frames)
{
  const FbmInput* input = reader->input;
  const uint64_t available = frame < input->frames ? input->frames - frame : 0;
  const uint32_t count = available < frames ? (uint32_t)available : frames;
  if (count > 0 &&
      ((frame != reader->frame && sf_seek(reader->sound, (sf_count_t)frame, SEEK_SET) < 0) ||
       sf_readf_float(reader->sound, reader->samples, count) != count)) {
    return FBM_FAIL("--input: cannot read '%s' at %.1fs", input->name,
                    (double)frame / input->rate_hz);
  }
  reader->frame = count > 0 ? frame + count : reader->frame;
  for (size_t i = 0; i < frames; ++i) {
    left[i] = i < count ? reader->samples[i * input->channels] : 0.0F;
    right[i] = i < count ? reader->samples[(i + 1) * input->channels - 1] : 0.0F;
  }
  return FBM_DONE;
}

void fbm_input_end(FbmInputReader* reader)
{
  if (reader->sound) {
    sf_close(reader->sound);
  }
}
