// Synced lanes keep the beat under the positions that real hosts send, and a frame that a host
// rounds is no jump.
#include "support/lanes.h"

#include <lv2/time/time.h>

#define RATE 48000.0

enum {
  SETTLED_FRAMES = 4800
};

/// A song at 120 quarter notes a minute, whose metre changes at `change_bar`.
typedef struct {
  double first_beats_per_bar; // of quarter notes
  double change_bar;
  double beats_per_bar;
  double beat_unit;
  double tempo_unit; // the note that the tempo mark counts: 4 or 8, for instance
} Song;

typedef struct {
  int64_t frame;
  double bar;
  double bar_beat;
  double beats_per_bar;
  double beat_unit;
  double beats_per_minute;
} Position;

/// Returns whether the host sends a position for the block that starts at `frame`.
typedef bool (*Host)(const Song* song, int64_t frame, uint32_t block_frames, Position* position);

static double quarters_at(int64_t frame)
{
  return (double)frame / (RATE / 2.0);
}

static Position true_position(const Song* song, int64_t frame)
{
  const double change = song->change_bar * song->first_beats_per_bar;
  const bool changed = quarters_at(frame) >= change;
  const double beats =
      changed ? (quarters_at(frame) - change) * song->beat_unit / 4.0 : quarters_at(frame);
  const double per_bar = changed ? song->beats_per_bar : song->first_beats_per_bar;
  return (Position){frame,
                    (changed ? song->change_bar : 0) + floor(beats / per_bar),
                    fmod(beats, per_bar),
                    per_bar,
                    changed ? song->beat_unit : 4,
                    120.0 * song->tempo_unit / 4.0};
}

// As write_position() in Ardour's lv2_plugin.cc: every block, in ticks of 1/1920 of a beat.
static bool ardour(const Song* song, int64_t frame, uint32_t block_frames, Position* position)
{
  (void)block_frames;
  *position = true_position(song, frame);
  position->bar_beat = floor(position->bar_beat * 1920.0) / 1920.0;
  return true;
}

// As qtractorLv2Plugin::updateTime(): once a beat, with the frame as a float, and with the beat at
// which the bar began in place of the beat in the bar.
static bool qtractor(const Song* song, int64_t frame, uint32_t block_frames, Position* position)
{
  *position = true_position(song, frame);
  position->bar_beat = floor(quarters_at(frame)) - floor(position->bar_beat);
  position->frame = (int64_t)(float)frame;
  return floor(quarters_at(frame)) != floor(quarters_at(frame - block_frames));
}

static void send(FbmInstance* instance, Position position)
{
  const struct {
    const char* key;
    double value;
  } fields[] = {{LV2_TIME__speed, 1},
                {LV2_TIME__bar, position.bar},
                {LV2_TIME__barBeat, position.bar_beat},
                {LV2_TIME__beatsPerBar, position.beats_per_bar},
                {LV2_TIME__beatUnit, position.beat_unit},
                {LV2_TIME__beatsPerMinute, position.beats_per_minute}};
  LV2_Atom atoms[32];
  LV2_Atom_Forge* forge = &instance->forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)atoms, sizeof(atoms));
  lv2_atom_forge_object(forge, &object, 0, fbm_world_map(instance->world, LV2_TIME__Position));
  lv2_atom_forge_key(forge, fbm_world_map(instance->world, LV2_TIME__frame));
  lv2_atom_forge_long(forge, position.frame);
  for (size_t i = 0; i < COUNT(fields); ++i) {
    lv2_atom_forge_key(forge, fbm_world_map(instance->world, fields[i].key));
    lv2_atom_forge_float(forge, (float)fields[i].value);
  }
  lv2_atom_forge_pop(forge, &object);
  assert_true(fbm_sequence_append(fbm_instance_control_input(instance), 0, atoms[0], &atoms[1]));
}

static FbmInstance* open_synced(void)
{
  return test_host_open("cv", RATE, "seed=7 sync=48 octaves=2");
}

// Returns how far the lane ever is, after the first `SETTLED_FRAMES`, from one that counts the beat
// by itself.
static double worst_error(Host host, Song song, int64_t start, uint32_t block_frames)
{
  FbmInstance* instance = open_synced();
  FbmInstance* right = open_synced();
  test_host_transport(right, start, 1);
  double worst = 0.0;
  for (int64_t frame = start; frame < start + 24 * (int64_t)RATE; frame += block_frames) {
    Position position;
    if (host(&song, frame, block_frames, &position) || frame == start) {
      send(instance, position);
    }
    fbm_instance_run(instance, block_frames);
    fbm_instance_run(right, block_frames);
    if (frame > start + SETTLED_FRAMES) {
      worst = fmax(worst, lanes_distance(fbm_instance_floats(instance, "cv_1"),
                                         fbm_instance_floats(right, "cv_1"), block_frames));
    }
  }
  test_host_close(instance);
  test_host_close(right);
  return worst;
}

TEST(the_count_goes_on_through_a_change_of_metre)
{
  const Song songs[] = {{4, 8, 3, 4, 4}, {3, 5, 4, 4, 4}, {4, 1, 5, 4, 4}};
  const uint32_t blocks[] = {64, 1000, 4096};
  for (size_t i = 0; i < COUNT(songs) * COUNT(blocks); ++i) {
    assert_below(worst_error(ardour, songs[i % COUNT(songs)], 0, blocks[i / COUNT(songs)]), 1e-6);
  }
}

// LV2 has the tempo count the metre's note, so the first block of 7/8 runs at half speed.
TEST(a_metre_in_eighths_under_a_tempo_in_quarters_slips_for_one_block)
{
  assert_below(worst_error(ardour, (Song){4, 4, 7, 8, 4}, 0, 256), 0.02);
}

TEST(a_tempo_may_count_any_note_in_any_metre)
{
  const Song songs[] = {{4, 0, 4, 4, 8}, {4, 0, 3, 4, 2}, {4, 0, 4, 4, 16},
                        {4, 0, 6, 8, 4}, {4, 0, 6, 8, 8}, {4, 0, 2, 2, 4}};
  const uint32_t blocks[] = {32, 1024};
  for (size_t i = 0; i < COUNT(songs) * COUNT(blocks); ++i) {
    const Song song = songs[i % COUNT(songs)];
    assert_below(worst_error(ardour, song, 0, blocks[i / COUNT(songs)]), 1e-6);
    assert_below(worst_error(ardour, song, 777777, blocks[i / COUNT(songs)]), 0.002);
  }
}

TEST(qtractors_positions_neither_stall_nor_leap)
{
  const int64_t starts[] = {0, 21000, 60000, 100001, 500000};
  for (size_t i = 0; i < COUNT(starts); ++i) {
    assert_below(worst_error(qtractor, (Song){4, 0, 4, 4, 4}, starts[i], 1024), 1e-6);
  }
  assert_below(worst_error(qtractor, (Song){3, 2, 4, 4, 4}, 0, 1024), 1e-6);
  // Three hours in, a float is up to 16 frames off, and so is the place where play starts.
  assert_below(worst_error(qtractor, (Song){4, 0, 4, 4, 4}, 518400013, 1001), 0.002);
}

static void report_a_rounded_frame(FbmInstance* instance, size_t frame, const void* start)
{
  const int64_t first = *(const int64_t*)start;
  const int64_t exact = first + (int64_t)frame;
  test_host_transport(instance, first ? (int64_t)(float)exact : exact + (int64_t)(frame / 251 % 2),
                      1);
}

TEST(a_frame_that_is_off_by_one_or_rounded_to_a_float_changes_no_sample)
{
  const int64_t starts[] = {0, 1 << 25, 1 << 30};
  for (size_t i = 0; i < COUNT(starts); ++i) {
    FbmInstance* steady = test_host_open("texture", RATE, "seed=1");
    test_host_transport(steady, starts[i], 1);
    Recording right = test_host_record_once(steady, (Take){.frames = 20000});
    Recording take = test_host_record_once(test_host_open("texture", RATE, "seed=1"),
                                           (Take){.frames = 20000,
                                                  .script = report_a_rounded_frame,
                                                  .script_period = 251,
                                                  .script_data = &starts[i]});
    assert_same_recording(&take, &right);
    recording_free(&take);
    recording_free(&right);
  }
}

RUN_TESTS(cmocka_unit_test(the_count_goes_on_through_a_change_of_metre),
          cmocka_unit_test(a_metre_in_eighths_under_a_tempo_in_quarters_slips_for_one_block),
          cmocka_unit_test(a_tempo_may_count_any_note_in_any_metre),
          cmocka_unit_test(qtractors_positions_neither_stall_nor_leap),
          cmocka_unit_test(a_frame_that_is_off_by_one_or_rounded_to_a_float_changes_no_sample))
