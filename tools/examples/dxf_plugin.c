/* A writer of DXF with true arcs, for laser cutters and CAD.
 *
 *   cc -std=c99 -shared -fPIC dxf_plugin.c $(pkg-config --cflags conify) -lm -o dxf.so
 *   conify part.svg --plugin ./dxf.so -o part.dxf
 *
 * It writes release 12, which nearly every program reads. A whole circle is a CIRCLE, and any other
 * contour one POLYLINE of lines and arcs, so that it is cut in one go. y is up, from the lower left
 * corner of the page. The unit is the millimetre if the drawing has a physical size, and else its
 * own.
 */
#include <conify/plugin.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* DXF is a list of pairs: a group code, and a value. */
static void put_text(conify_call* call, int code, const char* value) {
  char pair[96];
  call->write(call, pair, (size_t)snprintf(pair, sizeof pair, "%3d\n%s\n", code, value));
}

static void put_number(conify_call* call, int code, double value) {
  char digits[40];
  snprintf(digits, sizeof digits, "%.15g", value + 0.0);
  /* The program that has loaded this may have a locale with a decimal comma. */
  char* comma = strchr(digits, ',');
  if (comma != NULL) *comma = '.';
  put_text(call, code, digits);
}

static double scale_of(const conify_call* call) {
  return call->canvas->millimetres > 0 ? call->canvas->millimetres : 1;
}

static void put_point(conify_call* call, conify_point p) {
  const conify_canvas* page = call->canvas;
  put_number(call, 10, scale_of(call) * (p.x - page->x));
  put_number(call, 20, scale_of(call) * (page->y + page->height - p.y));
}

static void put_entity(conify_call* call, const char* type) {
  put_text(call, 0, type);
  put_text(call, 8, "0"); /* the layer */
}

static double distance(conify_point a, conify_point b) { return hypot(a.x - b.x, a.y - b.y); }

/* tan(angle / 4), and positive if the arc runs counterclockwise. A line has 0. */
static double bulge_of(conify_point from, const conify_segment* to) {
  if (to->kind != CONIFY_ARC) return 0;
  const double sine = fmin(distance(from, to->points[0]) / (2 * to->values[0]), 1);
  const double minor = tan(asin(sine) / 2);
  const double bulge = to->flags & CONIFY_ARC_LARGE ? 1 / minor : minor;
  return to->flags & CONIFY_ARC_SWEEP ? -bulge : bulge;
}

static conify_point centre_of(conify_point from, const conify_segment* arc) {
  const conify_point to = arc->points[0];
  const double bulge = bulge_of(from, arc), aside = (1 / bulge - bulge) / 4;
  return (conify_point){(from.x + to.x) / 2 + aside * (to.y - from.y),
                        (from.y + to.y) / 2 - aside * (to.x - from.x)};
}

/* A contour is a move and `count` segments. A circle's arcs have one centre and make one turn. */
static int is_circle(const conify_call* call, const conify_segment* contour, size_t count) {
  const double pi = acos(-1), slack = pow(10, -call->decimals) / 4;
  double angle = 0;
  for (size_t i = 1; i <= count; ++i) {
    const conify_point from = contour[i - 1].points[0];
    if (contour[i].kind != CONIFY_ARC ||
        distance(centre_of(from, &contour[i]), centre_of(contour[0].points[0], &contour[1])) >
            slack ||
        fabs(contour[i].values[0] - contour[1].values[0]) > slack)
      return 0;
    angle += 4 * atan(bulge_of(from, &contour[i]));
  }
  return count > 0 && fabs(fabs(angle) - 2 * pi) * contour[1].values[0] < slack;
}

static void put_circle(conify_call* call, const conify_segment* contour) {
  put_entity(call, "CIRCLE");
  put_point(call, centre_of(contour[0].points[0], &contour[1]));
  put_number(call, 40, scale_of(call) * contour[1].values[0]);
}

/* A vertex has the bulge of the segment that leaves it. */
static void put_polyline(conify_call* call, const conify_segment* contour, size_t count,
                         int is_closed) {
  const int returns = count > 1 && distance(contour[count].points[0], contour[0].points[0]) == 0;
  put_entity(call, "POLYLINE");
  put_number(call, 66, 1); /* vertices follow */
  put_number(call, 10, 0);
  put_number(call, 20, 0);
  put_number(call, 70, is_closed || returns);
  for (size_t i = 0; i < count + !returns; ++i) {
    const double bulge = i < count ? bulge_of(contour[i].points[0], &contour[i + 1]) : 0;
    put_entity(call, "VERTEX");
    put_point(call, contour[i].points[0]);
    if (bulge != 0) put_number(call, 42, bulge);
  }
  put_entity(call, "SEQEND");
}

static int write_outline(conify_call* call) {
  const conify_segment *contour = call->segments, *end = contour + call->segment_count;
  /* A fill has a border all round, also where its path is left open. */
  const int is_area = call->paint->filled && !call->paint->stroked;
  while (contour < end) {
    const conify_segment* next = contour + 1;
    while (next < end && next->kind != CONIFY_MOVE) ++next;
    const int is_closed = next[-1].kind == CONIFY_CLOSE;
    const size_t count = (size_t)(next - contour) - 1 - is_closed;
    if (is_circle(call, contour, count)) {
      put_circle(call, contour);
    } else if (count > 0) {
      const int has_area = count > 1 || contour[1].kind == CONIFY_ARC;
      put_polyline(call, contour, count, is_closed || (is_area && has_area));
    }
    contour = next;
  }
  return 0;
}

static int begin(conify_call* call) {
  if (call->canvas->em > 0 && call->canvas->width == 0 && call->count > 1)
    call->warn(call, "the glyphs lie on top of each other; set them side by side with --text");
  put_text(call, 0, "SECTION");
  put_text(call, 2, "HEADER");
  put_text(call, 9, "$ACADVER");
  put_text(call, 1, "AC1009");
  put_text(call, 9, "$INSUNITS");
  put_number(call, 70, call->canvas->millimetres > 0 ? 4 : 0); /* millimetres, or none */
  put_text(call, 0, "ENDSEC");
  put_text(call, 0, "SECTION");
  put_text(call, 2, "ENTITIES");
  return 0;
}

static int end(conify_call* call) {
  put_text(call, 0, "ENDSEC");
  put_text(call, 0, "EOF");
  return 0;
}

static const conify_writer writer = {
    .size = sizeof writer,
    .name = "dxf",
    .help = "Lines and true arcs, for laser cutters and CAD.",
    .extensions = ".dxf",
    /* conify fits these to every other curve, within the tolerance. */
    .accepts = CONIFY_LINE | CONIFY_CIRCULAR_ARC,
    .begin = begin,
    .write = write_outline,
    .end = end,
};

const conify_plugin* conify_plugin_entry(void) {
  static const conify_plugin plugin = {
      .abi = CONIFY_PLUGIN_ABI, .size = sizeof plugin, .writers = &writer, .writer_count = 1};
  return &plugin;
}
