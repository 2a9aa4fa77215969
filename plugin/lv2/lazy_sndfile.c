// Stands in for libsndfile in the plugins' binary, and loads the real library at first use. So the
// plugins load in a host that lacks it, such as a Flatpak, and only learning a file fails there.
#include <sndfile.h>

#include <dlfcn.h>

static void* find(const char* name)
{
  void* library = dlopen("libsndfile.so.1", RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  if (!library) {
    return NULL;
  }
  void* function = dlsym(library, name);
  dlclose(library); // it stays loaded
  return function;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists
#define FORWARD(Result, name, parameters, if_missing, ...)                                         \
  Result name parameters                                                                           \
  {                                                                                                \
    Result(*real) parameters = NULL;                                                               \
    *(void**)&real = find(#name);                                                                  \
    return real ? real(__VA_ARGS__) : (if_missing);                                                \
  }
// NOLINTEND(bugprone-macro-parentheses)

FORWARD(SNDFILE*, sf_open_virtual,
        (SF_VIRTUAL_IO * sfvirtual, int mode, SF_INFO* sfinfo, void* user_data), NULL, sfvirtual,
        mode, sfinfo, user_data)
FORWARD(int, sf_close, (SNDFILE * sndfile), 0, sndfile)
FORWARD(int, sf_command, (SNDFILE * sndfile, int command, void* data, int datasize), 0, sndfile,
        command, data, datasize)
FORWARD(int, sf_error, (SNDFILE * sndfile), SF_ERR_SYSTEM, sndfile)
FORWARD(const char*, sf_strerror, (SNDFILE * sndfile), "libsndfile is not installed", sndfile)
FORWARD(sf_count_t, sf_seek, (SNDFILE * sndfile, sf_count_t frames, int whence), -1, sndfile,
        frames, whence)
FORWARD(sf_count_t, sf_readf_float, (SNDFILE * sndfile, float* ptr, sf_count_t frames), 0, sndfile,
        ptr, frames)
FORWARD(sf_count_t, sf_readf_double, (SNDFILE * sndfile, double* ptr, sf_count_t frames), 0,
        sndfile, ptr, frames)
