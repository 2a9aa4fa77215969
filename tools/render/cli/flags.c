#include "render/cli/flags.h"

#include "render/cli/controls.h"
#include "render/cli/values.h"
#include "render/midi/song.h"

#include "ports/catalog.h"

#include <string.h>

#define INTO(field, reader) .offset = offsetof(FbmOptions, field), .read = fbm_read_##reader
#define TEXT(field, reader) INTO(field, reader), .is_text = true
#define STORED .is_stored = true
#define PER_LAYER .is_per_layer = true

// The one reader that needs the table itself. It adds to an FbmFlagSet.
static FbmStatus read_stored_flag(const FbmFlag* flag, const char* text, void* field)
{
  const FbmFlag* named = fbm_flag_find(&(FbmSpelling){.typed = text + strspn(text, "-")});
  if (!named || !named->is_stored) {
    return FBM_REFUSE("--%s: '%s' is not a flag that a render stores; try one of %s", flag->name,
                      text, flag->words);
  }
  *(FbmFlagSet*)field |= fbm_flag_bit(named->name);
  return FBM_DONE;
}

// clang-format off
const FbmFlag fbm_flags[] = {
    {.heading = "The file",
     .name = "output", .letter = 'o', .value_name = "FILE", TEXT(output, name),
     .help = "a .wav, .flac, .ogg, .aiff, .csv or .mid file; - is WAV on stdout"},
    {.name = "duration", .letter = 'd', .value_name = "TIME", INTO(duration, time), STORED,
     .initial = "10", .help = "such as 2.5s, 500ms, 10m, 1:30, 8h or 4096f"},
    {.name = "rate", .letter = 'r', .value_name = "HZ", INTO(rate_hz, rate), STORED,
     .min = FBM_MIN_RATE_HZ, .max = FBM_MAX_RATE_HZ, .initial = "48000",
     .words = "44100 48000 88200 96000 192000", .help = "the sample rate, 8000 to 384000"},
    {.name = "channels", .letter = 'c', .value_name = "N", INTO(channels, whole), STORED,
     .min = 1, .max = 8, .initial = "2", .words = "1 2 3 4",
     .help = "1 or 2, and up to 4 for cv; mono sets width and panning to 0"},
    {.name = "bits", .letter = 'b', .value_name = "BITS", INTO(encoding, bits), STORED,
     .initial = "24", .words = "16 24 float", .help = "16 (dithered), 24 or float; also 8, int32 or double"},
    {.name = "every", .value_name = "TIME", INTO(every, time), STORED,
     .initial = "1f", .help = "the time between the rows of a .csv file"},
    {.name = "layout", .value_name = "NAME", INTO(layout, layout), STORED,
     .words = "quad 5.1 7.1 ambix", .help = "play the Ambience in quad, 5.1, 7.1 or ambix"},
    {.name = "tag", .value_name = "KEY=VALUE", TEXT(tags, tag), STORED,
     .words = "title= artist= description= copyright=",
     .help = "such as title, artist, description or copyright; may hold {n} or {seed}"},
    {.name = "timecode", .value_name = "H:M:S", INTO(timecode, timecode), STORED,
     .help = "the time of day at which an editor places the file"},
    {.name = "plot", .value_name = "FILE", TEXT(plot, name),
     .help = "draw the waveform, spectrum and spectrogram in a .png or .svg file"},

    {.heading = "The sound",
     .name = "plugin", .value_name = "PLUGIN", INTO(plugin, plugin), STORED,
     .help = "by default the one that other flags imply, or texture"},
    {.name = "preset", .letter = 'p', .value_name = "PRESET", TEXT(preset, name),
     .help = "a preset's name or path, or a plugin's name; other flags override it"},
    {.name = "add", .value_name = "PRESET", TEXT(preset, name), STORED,
     .help = "mix in a layer, to which the next controls apply; -o a-{layer}.wav is stems"},
    {.name = "seed", .value_name = "N", INTO(seed, seed), STORED, .words = "random",
     .help = "1 to 999999, or random; by default the preset's, or 1"},
    {.name = "note", .value_name = "NOTES", TEXT(chord, notes), STORED, PER_LAYER,
     .help = "what the Synth plays: 69 or A4, or a chord such as C4,E4,G4"},
    {.name = "midi", .value_name = "FILE", TEXT(midi, name), STORED,
     .help = "a standard MIDI file for the Synth to play"},
    {.name = "midi-channels", .value_name = "LIST", INTO(midi_channels, midi_channels), STORED,
     .help = "play only these channels of it, such as 1-9,11-16"},
    {.name = "input", .letter = 'i', .value_name = "FILE", TEXT(input, name), STORED,
     .help = "the sound to process, mix with or --fill; - is stdin"},
    {.name = "tempo", .value_name = "BPM", INTO(tempo_bpm, number), STORED,
     .min = 10, .max = FBM_MAX_TEMPO_BPM, .initial = "120",
     .help = "the tempo that synced controls follow"},
    {.name = "wavetable", .value_name = "N", INTO(cycles, whole), STORED, .min = 1, .max = 256,
     .help = "write 1 to 256 Synth cycles of 2048 samples; sweeps run across them"},
    {.name = "exact", .value_name = "KIND", INTO(exact, exact), STORED, .words = "fbm fgn periodic",
     .help = "with no plugin: true fbm, its increments fgn, or periodic noise to measure with"},
    {.name = "crest", .value_name = "DB", INTO(crest_db, crest), STORED,
     .words = "6dB 12dB", .help = "the ratio of peak to RMS of periodic noise, from 4dB up"},
    {.name = "sound-version", .value_name = "N", INTO(sound_version, whole), STORED,
     .min = 1, .max = FBM_SOUND_VERSION, .words = "1 2",
     .help = "1 sounds as release 0.2 did; by default the preset's, or the newest"},

    {.heading = "Learning",
     .name = "learn", .value_name = "FILE", TEXT(learn, name), PER_LAYER,
     .help = "a recording for the Ambience to learn and play; - is stdin"},
    {.name = "learn-start", .value_name = "TIME", INTO(learn_start, time), PER_LAYER,
     .help = "where the part to learn begins"},
    {.name = "learn-length", .value_name = "TIME", INTO(learn_length, time), PER_LAYER,
     .initial = "5m", .help = "how long that part is"},
    {.name = "fill", INTO(fills, switch), STORED,
     .help = "fill the input's silent gaps with the Ambience; by default its own room tone"},
    {.name = "fill-below", .value_name = "LEVEL", INTO(fill_below_db, threshold), STORED,
     .initial = "-90dBFS", .help = "a gap is 20 ms or more under this level"},

    {.heading = "Editing",
     .name = "start", .value_name = "TIME", INTO(start, time), STORED,
     .help = "begin this far into the sound"},
    {.name = "total", .value_name = "TIME", INTO(total, time), STORED,
     .help = "the length that sweeps and notes fill, if the file is only a part"},
    {.name = "fade-in", .value_name = "TIME", INTO(fade_in, time), STORED,
     .help = "a raised-cosine fade from silence"},
    {.name = "fade-out", .value_name = "TIME", INTO(fade_out, time), STORED,
     .help = "a raised-cosine fade to silence"},
    {.name = "loop", INTO(is_loop, switch), STORED,
     .help = "make the file repeat without a seam, and mark its loop points"},
    {.name = "normalize", .value_name = "LEVEL", INTO(target, target), STORED,
     .words = "-23LUFS -16LUFS -14LUFS -20dBRMS -1dBFS -1dBTP",
     .help = "a level to reach, such as -23LUFS, -20dBRMS, -1dBFS or -1dBTP"},
    {.name = "ceiling", .value_name = "LEVEL", INTO(ceiling, ceiling), STORED,
     .words = "-1dBFS -1dBTP", .help = "limit the peaks, such as to -1dBTP or -1dBFS"},

    {.heading = "Batches and reuse",
     .name = "count", .value_name = "N", INTO(count, whole), .min = 1, .max = 100000,
     .initial = "1", .help = "render N successive seeds; put {n}, {seed} or {preset} in the name"},
    {.name = "jobs", .letter = 'j', .value_name = "N", INTO(jobs, whole),
     .min = 1, .max = FBM_MAX_JOBS, .help = "files to render at once; by default one a processor"},
    {.name = "from", .value_name = "FILE", TEXT(from, name),
     .help = "reuse the settings of an earlier render; other flags override them"},
    {.name = "without", .value_name = "FLAG", .offset = offsetof(FbmOptions, dropped),
     .read = read_stored_flag,
     .words = "loop normalize ceiling fade-in fade-out start total add tag timecode layout",
     .help = "leave one of those settings out, such as loop or normalize"},
    {.name = "save-preset", .value_name = "NAME", TEXT(save_preset, name),
     .help = "save the controls in ~/.lv2, as a preset for any LV2 host"},

    {.heading = "Information",
     .name = "list-controls", INTO(lists_controls, switch),
     .help = "describe the plugin's controls; with -p, show the preset's values"},
    {.name = "list-presets", INTO(lists_presets, switch),
     .help = "list the factory presets and your own"},
    {.name = "quiet", .letter = 'q', INTO(is_quiet, switch),
     .help = "show only warnings and errors"},
    {.name = "help", .letter = 'h', INTO(shows_help, switch), .help = "show the flags and controls"},
    {.name = "version", .letter = 'V', INTO(shows_version, switch), .help = "show the version"},

    {.name = "model", .value_name = "NAME", TEXT(model, name), STORED, PER_LAYER, .is_internal = true},
    {.name = "stem", .value_name = "N", INTO(stem, whole), STORED, .is_internal = true,
     .min = 1, .max = FBM_MAX_SCENE_LAYERS},
    {0},
};
// clang-format on

_Static_assert(sizeof(fbm_flags) / sizeof(FbmFlag) <= 8 * sizeof(FbmFlagSet), "too many flags");

const FbmFlag* fbm_flag_find(FbmSpelling* spelling)
{
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (flag->is_internal ? strcmp(spelling->typed, flag->name) == 0
                          : fbm_spelling_offer(spelling, flag->name)) {
      return flag;
    }
  }
  return NULL;
}

FbmFlagMatch fbm_flag_look_up(FbmSpelling* spelling)
{
  FbmFlagMatch match = {fbm_flag_find(spelling), NULL};
  for (uint32_t i = 0; !match.flag && !match.control && fbm_catalog_plugin(i); ++i) {
    match.control = fbm_control_find(fbm_catalog_plugin(i), spelling);
  }
  return match;
}

const FbmFlag* fbm_flag_by_letter(char letter)
{
  for (const FbmFlag* flag = fbm_flags; letter && flag->name; ++flag) {
    if (flag->letter == letter) {
      return flag;
    }
  }
  return NULL;
}

FbmFlagSet fbm_flag_bit(const char* name)
{
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (strcmp(flag->name, name) == 0) {
      return (FbmFlagSet)1 << (flag - fbm_flags);
    }
  }
  return 0;
}

bool fbm_port_is_flag(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN && !fbm_flag_bit(port->symbol);
}
