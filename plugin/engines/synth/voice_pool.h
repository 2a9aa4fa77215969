// The voices: which of them sound, which one is stolen for a new note, and their sum.
#ifndef FBM_ENGINES_SYNTH_VOICE_POOL_H
#define FBM_ENGINES_SYNTH_VOICE_POOL_H

#include "engines/synth/fadeout.h"
#include "engines/synth/voice.h"

enum {
  FBM_MAX_VOICES = 32
};

typedef struct {
  FbmSynthShared* shared;
  uint32_t count;                   // of sounding voices
  FbmVoice* voices[FBM_MAX_VOICES]; // those that sound, oldest first; then the free ones
  FbmFadeout fadeout;
  FbmMixer mixer;
  FbmVoice storage[FBM_MAX_VOICES];
} FbmVoicePool;

/// `pool` must be all zeros, and `shared` must outlive it. Returns false without memory.
bool fbm_voice_pool_init(FbmVoicePool* pool, FbmSynthShared* shared);

void fbm_voice_pool_destroy(FbmVoicePool* pool);

/// Falls silent at once.
FBM_REALTIME void fbm_voice_pool_clear(FbmVoicePool* pool);

/// Starts a note. It steals the voice that plays the same key, or another if none is free.
FBM_REALTIME void fbm_voice_pool_note_on(FbmVoicePool* pool, FbmNoteOn note_on);

/// Moves a sounding voice to another key.
FBM_REALTIME void fbm_voice_pool_legato(FbmVoicePool* pool, FbmVoice* voice, FbmMidiKey key);

/// Frees a voice, whose sound fades out. Those after it move down by one.
FBM_REALTIME void fbm_voice_pool_steal(FbmVoicePool* pool, uint32_t index);

/// Steals all but `most` voices, with a short fade.
FBM_REALTIME void fbm_voice_pool_limit(FbmVoicePool* pool, uint32_t most);

/// Starts a crossfade: a copy of every voice fades out. The shared state may then change in a step,
/// and fbm_voice_pool_fade_in() must follow.
FBM_REALTIME void fbm_voice_pool_fade_out(FbmVoicePool* pool);

/// Fades every voice back in, as the shared state now defines it.
FBM_REALTIME void fbm_voice_pool_fade_in(FbmVoicePool* pool);

/// Glides every voice to what the shared state now defines, as fbm_voice_jump() does.
FBM_REALTIME void fbm_voice_pool_jump(FbmVoicePool* pool, uint32_t old_offset);

/// Begins a tick, after the shared state has.
FBM_REALTIME void fbm_voice_pool_advance(FbmVoicePool* pool);

/// Plans a new segment for each voice whose last one has ended, and frees the voices that are over.
/// Returns the frames until the next segment ends, `most` at most.
FBM_REALTIME uint32_t fbm_voice_pool_plan_segments(FbmVoicePool* pool, uint32_t most);

/// Writes the sum of the voices' next frames, which must all be planned.
FBM_REALTIME void fbm_voice_pool_render(FbmVoicePool* pool, float* const out[2], uint32_t frames);

#endif
