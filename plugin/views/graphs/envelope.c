#include "views/graphs/curves.h"

#include "dsp/modulation/envelope.h"

#define RATE_HZ 48000.0
#define SUSTAIN_SECONDS 0.1 // as which a held note is drawn

enum {
  STAGE_POINTS = 48
};

// Times run from 1 ms to 30 s, so a stage's width grows only as a root of its time.
static double stage_weight(const float* controls, FbmEnvelopeStage stage)
{
  return pow(stage == FBM_SUSTAIN ? SUSTAIN_SECONDS : (double)controls[stage], 0.35);
}

static void draw_stage(cairo_t* cr, FbmBox box, const FbmEnvelopeShape* shape,
                       FbmEnvelopeStage stage, FbmColour colour)
{
  double curve[STAGE_POINTS];
  double floor[STAGE_POINTS];
  for (size_t i = 0; i < STAGE_POINTS; ++i) {
    const FbmEnvelope envelope = {.stage = stage,
                                  .from = stage == FBM_RELEASE ? shape->sustain : 0.0,
                                  .progress = (double)i / (STAGE_POINTS - 1)};
    floor[i] = fbm_box_bottom(box);
    curve[i] = floor[i] - box.height * fbm_envelope_level(envelope, shape);
  }
  fbm_draw_shaded_curve(cr, &(FbmBand){box.x, fbm_box_right(box), curve, floor, STAGE_POINTS},
                        colour);
}

void fbm_draw_envelope(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port)
{
  static const char* const letters[] = {"A", "D", "S", "R"};
  const float* controls = scene->values + first_port;
  const FbmEnvelopeShape shape = fbm_envelope_shape(controls, RATE_HZ);
  const FbmBox room = fbm_graph_room(box);
  double total = 0.0;
  for (FbmEnvelopeStage stage = FBM_ATTACK; stage <= FBM_RELEASE; ++stage) {
    total += stage_weight(controls, stage);
  }
  FbmBox part = {room.x, room.y, 0.0, room.height};
  for (FbmEnvelopeStage stage = FBM_ATTACK; stage <= FBM_RELEASE; ++stage) {
    part.x += part.width;
    part.width = room.width * stage_weight(controls, stage) / total;
    fbm_draw_rule(cr, fbm_box_point(part, 0.0, 0.0), fbm_box_point(part, 0.0, 1.0),
                  FBM_COLOUR_MAIN_GRID);
    draw_stage(cr, part, &shape, stage, fbm_graph_colour(scene, first_port));
    if (part.width >= 8.0) {
      fbm_draw_caption(cr, part, letters[stage]);
    }
  }
}
