#include "support/score.h"

#include "host/state.h"
#include "ports/state.h"

#include <stdio.h>
#include <string.h>

enum {
  MAX_SCORE = 1 << 16
};

typedef struct {
  FbmInstance* instance;
  Recording recording;
  uint32_t block_frames;
  size_t done; // where the block being filled with events starts
  size_t now;
  uint8_t channel;
  char* rest; // of the score
} Player;

static void run_block(Player* player, size_t frames)
{
  fbm_instance_run(player->instance, (uint32_t)frames);
  for (uint32_t c = 0; c < 2; ++c) {
    memcpy(player->recording.channels[c] + player->done,
           fbm_instance_signal(player->instance, false, c), frames * sizeof(float));
  }
  player->done += frames;
}

static void wait_for(Player* player, size_t frame)
{
  assert_in_range(frame, player->now, player->recording.frames);
  for (player->now = frame; player->done + player->block_frames <= frame;) {
    run_block(player, player->block_frames);
  }
}

static void end_block(Player* player)
{
  if (player->done < player->now) {
    run_block(player, player->now - player->done);
  }
}

static long number(Player* player)
{
  return strtol(non_null(strtok_r(NULL, " ", &player->rest)), NULL, 10);
}

static void send(Player* player, uint8_t status, long first, long second)
{
  const uint8_t message[] = {status | player->channel, (uint8_t)first, (uint8_t)second};
  assert_true(fbm_instance_send_midi(player->instance, (uint32_t)(player->now - player->done),
                                     message, status == 0xD0 ? 2 : 3));
}

static void play_command(Player* player, const char* word, long value)
{
  if (strcmp(word, "on") == 0 || strcmp(word, "cc") == 0) {
    send(player, word[0] == 'o' ? 0x90 : 0xB0, value, number(player));
  } else if (strcmp(word, "off") == 0 || strcmp(word, "pressure") == 0) {
    send(player, word[0] == 'o' ? 0x80 : 0xD0, value, 64);
  } else if (strcmp(word, "touch") == 0) {
    send(player, 0xA0, value, number(player));
  } else if (strcmp(word, "rpn") == 0) {
    send(player, 0xB0, 101, 0);
    send(player, 0xB0, 100, value);
    send(player, 0xB0, 6, number(player));
  } else if (strcmp(word, "version") == 0) {
    end_block(player);
    fbm_instance_restore_number(player->instance, FBM_STATE_SOUND_VERSION, (int32_t)value);
  } else if (strcmp(word, "bend") == 0) {
    send(player, 0xE0, (value + 8192) % 128, (value + 8192) / 128);
  } else if (strcmp(word, "channel") == 0) {
    player->channel = (uint8_t)value;
  } else {
    assert_string_equal(word, "jump");
    end_block(player);
    test_host_transport(player->instance, value, 1);
  }
}

__attribute__((format(printf, 4, 0))) static Recording
play(FbmInstance* instance, size_t frames, uint32_t block_frames, const char* score, va_list values)
{
  char text[MAX_SCORE];
  assert_below(vsnprintf(text, sizeof(text), score, values), MAX_SCORE - 1);
  Player player = {instance, {.frames = frames, .channel_count = 2}, .block_frames = block_frames};
  for (uint32_t c = 0; c < 2; ++c) {
    player.recording.channels[c] = non_null(malloc(frames * sizeof(float)));
  }
  for (char* word = strtok_r(text, " ", &player.rest); word;
       word = strtok_r(NULL, " ", &player.rest)) {
    if (word[0] == '@') {
      wait_for(&player, strtoul(word + 1, NULL, 10));
    } else if (strchr(word, '=')) {
      end_block(&player);
      test_host_set(instance, "%s", word);
    } else {
      play_command(&player, word, number(&player));
    }
  }
  wait_for(&player, frames);
  end_block(&player);
  return player.recording;
}

Recording score_play_on(FbmInstance* instance, size_t frames, uint32_t block_frames,
                        const char* score, ...)
{
  va_list values;
  va_start(values, score);
  const Recording recording = play(instance, frames, block_frames, score, values);
  va_end(values);
  return recording;
}

Recording score_play(double rate_hz, size_t frames, const char* score, ...)
{
  FbmInstance* instance = test_host_open("synth", rate_hz, "seed=1");
  va_list values;
  va_start(values, score);
  const Recording recording = play(instance, frames, 1000, score, values);
  va_end(values);
  test_host_close(instance);
  return recording;
}
