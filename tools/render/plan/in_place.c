#include "render/plan/in_place.h"

#include <sndfile.h>

FbmStatus fbm_in_place_check(const FbmJob* job)
{
  const FbmInput* input = &job->spec->input;
  if (!job->replaces_input) {
    return FBM_DONE;
  }
  if (*input->damage.text) {
    return FBM_REFUSE("--output: '%s' %s, so it is not replaced; name another output", job->path,
                      input->damage.text);
  }
  const bool keeps_encoding =
      job->format.container == FBM_OGG
          ? (input->info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_VORBIS
          : fbm_encoding_of(input->info.format) || fbm_options_typed_flag(job->options, "bits");
  if (!keeps_encoding) {
    return FBM_REFUSE("--output: the encoding of '%s' cannot be written, so it is not replaced; "
                      "name another output%s",
                      job->path, job->format.container == FBM_OGG ? "" : ", or give --bits");
  }
  return FBM_DONE;
}
