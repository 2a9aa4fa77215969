#include "render/files/output.h"

#include "render/base/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MAX_LINKS = 40,
  MAX_NAME_TRIES = 1000,
  PERMISSIONS = 0777,
  NEW_FILE_MODE = 0666
};

static bool is_standard_output(const char* path)
{
  return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool fbm_output_is_stream(const char* path)
{
  struct stat facts;
  return is_standard_output(path) ||
         (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode));
}

static FbmStatus fail(const FbmOutput* output, int error)
{
  return fbm_signals_pending() ? FBM_FAILED
                               : FBM_FAIL("cannot write '%s': %s", output->name, strerror(error));
}

// Counts the last slash too.
static int folder_length(const char* path)
{
  const char* slash = strrchr(path, '/');
  return slash ? (int)(slash + 1 - path) : 0;
}

int fbm_output_follow_links(char target[PATH_MAX], const char* path)
{
  char link[PATH_MAX];
  int kept = 0;
  for (int depth = 0; depth < MAX_LINKS; ++depth) {
    if (snprintf(target + kept, (size_t)(PATH_MAX - kept), "%s", path) >= PATH_MAX - kept) {
      return ENAMETOOLONG;
    }
    const ssize_t length = readlink(target, link, sizeof(link) - 1);
    if (length < 0) {
      return errno == EINVAL || errno == ENOENT ? 0 : errno;
    }
    link[length] = '\0';
    path = link;
    kept = link[0] == '/' ? 0 : folder_length(target);
  }
  return ELOOP;
}

// Not mkstemp(), whose files ignore the umask and the folder's default permissions.
static FbmStatus create_temporary(FbmOutput* output, mode_t mode)
{
  const int folder = folder_length(output->target);
  int tries = 0;
  do {
    snprintf(output->temporary, sizeof(output->temporary), "%.*s.fbm-render-%ld-%d.part", folder,
             output->target, (long)getpid(), tries);
    output->descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL, mode);
  } while (output->descriptor < 0 && errno == EEXIST && ++tries < MAX_NAME_TRIES);

  if (output->descriptor < 0 && errno == ENOENT && folder > 1) {
    return FBM_FAIL("cannot write '%s': the folder '%.*s' does not exist", output->name, folder - 1,
                    output->target);
  }
  return output->descriptor < 0 ? fail(output, errno) : FBM_DONE;
}

// Each step may be refused: FAT has no owners, and only root may give a file away.
static void inherit_access(int descriptor, const struct stat* old)
{
  (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
  fchmod(descriptor, old->st_mode & PERMISSIONS);
  (void)!fchown(descriptor, old->st_uid, (gid_t)-1);
}

static FbmStatus open_file(FbmOutput* output, const char* path)
{
  const int error = fbm_output_follow_links(output->target, path);
  if (error) {
    return fail(output, error);
  }
  struct stat old;
  output->replaces = stat(output->target, &old) == 0;
  if (!output->replaces) {
    return create_temporary(output, NEW_FILE_MODE);
  }
  if (S_ISDIR(old.st_mode)) {
    return fail(output, EISDIR);
  }
  if (access(output->target, W_OK) != 0) { // renaming would get round a write protection
    return fail(output, errno);
  }
  const FbmStatus status = create_temporary(output, S_IRUSR | S_IWUSR);
  if (!status) {
    inherit_access(output->descriptor, &old);
  }
  return status;
}

FbmStatus fbm_output_open(FbmOutput* output, const char* path)
{
  *output = (FbmOutput){.name = path, .is_stream = fbm_output_is_stream(path)};
  if (!output->is_stream) {
    return open_file(output, path);
  }
  if (is_standard_output(path)) {
    output->name = "standard output";
    output->descriptor = dup(STDOUT_FILENO);
  } else {
    output->descriptor = open(path, O_WRONLY | O_NOCTTY);
  }
  if (output->descriptor < 0) {
    return fail(output, errno);
  }
  if (isatty(output->descriptor)) {
    close(output->descriptor);
    return FBM_REFUSE("--output: '%s' is a terminal; pipe the sound to a player, or name a file",
                      output->name);
  }
  return FBM_DONE;
}

static FbmStatus commit(FbmOutput* output)
{
  // Where there is an old file to lose, the new one must be on the disk first.
  int error = output->replaces && fsync(output->descriptor) != 0 && errno != EINVAL ? errno : 0;
  if (close(output->descriptor) != 0 || fbm_signals_pending()) {
    error = fbm_signals_pending() ? EINTR : errno;
  }
  if (!error && !output->is_stream && rename(output->temporary, output->target) != 0) {
    error = errno;
  }
  if (error && !output->is_stream) {
    unlink(output->temporary);
  }
  return error ? fail(output, error) : FBM_DONE;
}

void fbm_output_discard(FbmOutput* output)
{
  close(output->descriptor);
  if (!output->is_stream) {
    unlink(output->temporary);
  }
}

FbmByteWriter fbm_output_writer(const FbmOutput* output)
{
  return (FbmByteWriter){.descriptor = output->descriptor, .is_stream = output->is_stream};
}

FbmStatus fbm_output_close(FbmOutput* output, int error)
{
  if (!error) {
    return commit(output);
  }
  fbm_output_discard(output);
  return error == EPIPE ? FBM_DONE : fail(output, error);
}

FbmStatus fbm_output_probe(const char* path)
{
  if (fbm_output_is_stream(path)) {
    return FBM_DONE; // closing a FIFO would end its reader
  }
  FbmOutput output;
  const FbmStatus status = fbm_output_open(&output, path);
  if (!status) {
    fbm_output_discard(&output);
  }
  return status;
}
