// Places and boxes in a picture. y runs downward.
#ifndef FBM_VIEWS_GEOMETRY_H
#define FBM_VIEWS_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x;
  double y;
} FbmPoint;

typedef struct {
  double x;
  double y;
  double width;
  double height;
} FbmBox;

/// The values at the left and right of a graph, or at its bottom and top.
typedef struct {
  double first;
  double last;
  bool logarithmic; // then both are above 0
  const char* unit; // follows each label; may be null
} FbmAxis;

typedef struct {
  FbmBox box;
  FbmAxis x;
  FbmAxis y;
} FbmGraph;

static inline double fbm_box_right(FbmBox box)
{
  return box.x + box.width;
}

static inline double fbm_box_bottom(FbmBox box)
{
  return box.y + box.height;
}

static inline FbmPoint fbm_box_centre(FbmBox box)
{
  return (FbmPoint){box.x + box.width / 2.0, box.y + box.height / 2.0};
}

/// `across` and `up` are from 0 to 1, from the bottom left.
static inline FbmPoint fbm_box_point(FbmBox box, double across, double up)
{
  return (FbmPoint){box.x + box.width * across, fbm_box_bottom(box) - box.height * up};
}

static inline FbmBox fbm_box_inset(FbmBox box, double x, double y)
{
  return (FbmBox){box.x + x, box.y + y, box.width - 2.0 * x, box.height - 2.0 * y};
}

static inline bool fbm_box_holds(FbmBox box, FbmPoint point)
{
  return point.x >= box.x && point.x < fbm_box_right(box) && point.y >= box.y &&
         point.y < fbm_box_bottom(box);
}

/// Returns where a value lies: 0 at the axis's first, 1 at its last.
static inline double fbm_axis_place(FbmAxis axis, double value)
{
  return axis.logarithmic ? log(value / axis.first) / log(axis.last / axis.first)
                          : (value - axis.first) / (axis.last - axis.first);
}

static inline double fbm_axis_value(FbmAxis axis, double place)
{
  return axis.logarithmic ? axis.first * pow(axis.last / axis.first, place)
                          : axis.first + place * (axis.last - axis.first);
}

static inline double fbm_graph_x(const FbmGraph* graph, double value)
{
  return graph->box.x + graph->box.width * fbm_axis_place(graph->x, value);
}

static inline double fbm_graph_y(const FbmGraph* graph, double value)
{
  return fbm_box_bottom(graph->box) - graph->box.height * fbm_axis_place(graph->y, value);
}

#endif
