/* Paths as values, in C99. conify/path.hpp says more about each operation.
 *
 * A path never changes, and several threads may use it at once. Each result is a new one for
 * conify_path_free, or NULL on failure. Segments count from 0, with moves and closes. A tolerance
 * of 0 stands for 0.02% of the longer side of the path, or of the smallest operand. */
#ifndef CONIFY_PATH_H
#define CONIFY_PATH_H

#include "conify/conify.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct conify_path conify_path;

/* These three structs never grow. This one names the segment that another came from. */
typedef struct conify_origin {
  size_t operand, segment;
} conify_origin;

typedef struct conify_place {
  conify_point point, tangent;
  double curvature, t;
  size_t segment;
} conify_place;

typedef struct conify_bowl {
  conify_point start, end, apex, shoulder;
  double lambda;
} conify_bowl;

enum { CONIFY_UNITE, CONIFY_SUBTRACT, CONIFY_INTERSECT, CONIFY_EXCLUDE };
enum {
  CONIFY_CORNER_ROUND,
  CONIFY_CORNER_SMOOTHING,
  CONIFY_CORNER_LAMBDA,
  CONIFY_CORNER_SUPERELLIPSE
};
enum { CONIFY_ANY_KIND = 63 };

/* The first segment is a CONIFY_MOVE. */
CONIFY_API conify_status conify_path_new(const conify_segment* segments, size_t count,
                                         uint32_t fill_rule, conify_path** path);
CONIFY_API conify_status conify_path_parse(const char* data, uint32_t fill_rule,
                                           conify_path** path);
CONIFY_API void conify_path_free(conify_path* path);
/* Returns how many it has, and copies them into those of the two arrays that are not NULL. */
CONIFY_API size_t conify_path_segments(const conify_path* path, conify_segment* segments,
                                       conify_origin* origins);
CONIFY_API uint32_t conify_path_fill_rule(const conify_path* path);

/* Subtract takes all others from the first, and exclude keeps what an odd number of them fill. */
CONIFY_API conify_status conify_path_combine(uint32_t operation, const conify_path* const* paths,
                                             size_t count, double tolerance, conify_path** result);
/* The parts of its curves that lie in the other's fill. */
CONIFY_API conify_status conify_path_clip(const conify_path* path, const conify_path* other,
                                          double tolerance, conify_path** result);

/* These four give 0 for NULL. Without a curve there are no bounds, and that gives 0 too. */
CONIFY_API int conify_path_contains(const conify_path* path, double x, double y);
CONIFY_API int conify_path_bounds(const conify_path* path, conify_point corners[2]);
CONIFY_API double conify_path_area(const conify_path* path);
CONIFY_API double conify_path_length(const conify_path* path);
CONIFY_API conify_status conify_path_at(const conify_path* path, double distance,
                                        conify_place* place);
CONIFY_API conify_status conify_path_nearest(const conify_path* path, double x, double y,
                                             conify_place* place);
/* Calls back with the place on each of the two, until that returns other than 0. */
CONIFY_API conify_status
conify_path_intersections(const conify_path* path, const conify_path* other, double tolerance,
                          int (*visit)(void* user, const conify_place* places), void* user);

/* Gives what comes before the place, and what comes after. */
CONIFY_API conify_status conify_path_split(const conify_path* path, size_t segment, double t,
                                           conify_path* results[2]);
/* As SVG's matrix(a b c d e f). */
CONIFY_API conify_status conify_path_transform(const conify_path* path, const double matrix[6],
                                               conify_path** result);
CONIFY_API conify_status conify_path_reverse(const conify_path* path, conify_path** result);
/* What the paint does not know of the stroke is as in SVG. */
CONIFY_API conify_status conify_path_stroke(const conify_path* path, const conify_paint* paint,
                                            double tolerance, conify_path** result);
/* The paint gives the join and the mitre limit. It may be NULL, for round joins. */
CONIFY_API conify_status conify_path_offset(const conify_path* path, double distance,
                                            const conify_paint* paint, double tolerance,
                                            conify_path** result);
CONIFY_API conify_status conify_path_simplify(const conify_path* path, double tolerance,
                                              conify_path** result);
/* `amount` is the value of the style. A node has the index of the segment that ends there. Here
 * and for bowls, a NULL list means all. */
CONIFY_API conify_status conify_path_round_corners(const conify_path* path, double radius,
                                                   uint32_t style, double amount,
                                                   const size_t* nodes, size_t count,
                                                   double tolerance, conify_path** result);
/* Only lines and curves of these kinds, as in a pass's `accepts`. */
CONIFY_API conify_status conify_path_fit(const conify_path* path, uint32_t kinds, double tolerance,
                                         conify_path** result);

CONIFY_API conify_status conify_path_bowls(const conify_path* path,
                                           int (*visit)(void* user, const conify_bowl* bowl),
                                           void* user);
CONIFY_API conify_status conify_path_with_lambda(const conify_path* path, double lambda,
                                                 const size_t* bowls, size_t count,
                                                 conify_path** result);
CONIFY_API conify_status conify_path_scale_lambda(const conify_path* path, double factor,
                                                  const size_t* bowls, size_t count,
                                                  conify_path** result);

/* Calls back once, with path data of these kinds; CONIFY_ANY_KIND leaves the choice to conify.
 * Without a tolerance, numbers keep all their digits. */
CONIFY_API conify_status conify_path_to_string(const conify_path* path, uint32_t kinds,
                                               double tolerance,
                                               int (*take)(void* user, const char* data),
                                               void* user);

/* The same functions for a plugin, which links nothing: conify_call's `paths`. It grows at the end.
 */
typedef struct conify_path_functions {
  size_t size;
  const char* (*last_error)(void);
  conify_status (*create)(const conify_segment* segments, size_t count, uint32_t fill_rule,
                          conify_path** path);
  conify_status (*parse)(const char* data, uint32_t fill_rule, conify_path** path);
  void (*release)(conify_path* path);
  size_t (*segments)(const conify_path* path, conify_segment* segments, conify_origin* origins);
  uint32_t (*fill_rule)(const conify_path* path);
  conify_status (*combine)(uint32_t operation, const conify_path* const* paths, size_t count,
                           double tolerance, conify_path** result);
  conify_status (*clip)(const conify_path* path, const conify_path* other, double tolerance,
                        conify_path** result);
  int (*contains)(const conify_path* path, double x, double y);
  int (*bounds)(const conify_path* path, conify_point corners[2]);
  double (*area)(const conify_path* path);
  double (*length)(const conify_path* path);
  conify_status (*at)(const conify_path* path, double distance, conify_place* place);
  conify_status (*nearest)(const conify_path* path, double x, double y, conify_place* place);
  conify_status (*intersections)(const conify_path* path, const conify_path* other,
                                 double tolerance,
                                 int (*visit)(void* user, const conify_place* places), void* user);
  conify_status (*split)(const conify_path* path, size_t segment, double t,
                         conify_path* results[2]);
  conify_status (*transform)(const conify_path* path, const double matrix[6], conify_path** result);
  conify_status (*reverse)(const conify_path* path, conify_path** result);
  conify_status (*stroke)(const conify_path* path, const conify_paint* paint, double tolerance,
                          conify_path** result);
  conify_status (*offset)(const conify_path* path, double distance, const conify_paint* paint,
                          double tolerance, conify_path** result);
  conify_status (*simplify)(const conify_path* path, double tolerance, conify_path** result);
  conify_status (*round_corners)(const conify_path* path, double radius, uint32_t style,
                                 double amount, const size_t* nodes, size_t count, double tolerance,
                                 conify_path** result);
  conify_status (*fit)(const conify_path* path, uint32_t kinds, double tolerance,
                       conify_path** result);
  conify_status (*bowls)(const conify_path* path, int (*visit)(void* user, const conify_bowl* bowl),
                         void* user);
  conify_status (*with_lambda)(const conify_path* path, double lambda, const size_t* bowls,
                               size_t count, conify_path** result);
  conify_status (*scale_lambda)(const conify_path* path, double factor, const size_t* bowls,
                                size_t count, conify_path** result);
  conify_status (*to_string)(const conify_path* path, uint32_t kinds, double tolerance,
                             int (*take)(void* user, const char* data), void* user);
} conify_path_functions;

#ifdef __cplusplus
}
#endif

#endif
