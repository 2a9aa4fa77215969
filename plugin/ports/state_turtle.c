#include "ports/state_turtle.h"

static void write_base64(FILE* file, const uint8_t* bytes, size_t size)
{
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (size_t i = 0; i < size; i += 3) {
    const size_t count = size - i < 3 ? size - i : 3;
    uint32_t group = 0;
    for (size_t k = 0; k < count; ++k) {
      group |= (uint32_t)bytes[i + k] << (16U - 8U * k);
    }
    for (size_t k = 0; k < 4; ++k) {
      fputc(k <= count ? digits[(group >> (18U - 6U * k)) & 63U] : '=', file);
    }
  }
}

void fbm_state_write_turtle(FILE* file, const FbmPlugin* plugin, const FbmPresetState* state)
{
  fputs("state:state [\n", file);
  if (state->seed) {
    fprintf(file, "    <" FBM_STATE_SEED "> \"%u\"^^xsd:int ;\n", state->seed);
  }
  if (state->model) {
    fputs("    <" FBM_STATE_MODEL "> \"", file);
    write_base64(file, state->model, state->model_size);
    fputs("\"^^xsd:base64Binary ;\n", file);
  }
  fprintf(file,
          "    <" FBM_STATE_PORT_COUNT "> \"%u\"^^xsd:int ;\n"
          "    <" FBM_STATE_SOUND_VERSION "> \"%u\"^^xsd:int\n  ]",
          plugin->port_count, state->sound_version);
}
