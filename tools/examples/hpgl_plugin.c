/* A reader of HP-GL, the language of pen plotters and vinyl cutters.
 *
 *   cc -std=c99 -shared -fPIC hpgl_plugin.c $(pkg-config --cflags conify) -lm -o hpgl.so
 *   conify plot.hpgl --plugin ./hpgl.so -o plot.svg
 *
 * It reads lines (PU, PD, PA, PR), arcs (AA, AR), circles (CI), rectangles (EA, ER) and cubics (BZ,
 * BR), with their scaling (IP, SC), into plotter units of 0.025 mm. Arcs stay exact. All that one
 * pen (SP) draws in a row is one outline. Arcs with coarse chords are polygons, as the plotter
 * draws them. An instruction that would move what follows is an error, and so is a second page. Any
 * other gives a warning.
 */
#include <conify/plugin.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Each plotter has its own default frame. This one is 250 by 180 mm, as on A4 paper. */
enum { FRAME_WIDTH = 10000, FRAME_HEIGHT = 7200 };
enum { END_OF_TEXT = 3 };
/* A plotter's own chords span this many degrees. Only coarser ones are meant to be seen. */
enum { SMOOTH_CHORD = 5 };

typedef struct plotter {
  conify_call* call;
  const char *at, *end; /* what is left to read */
  char instruction[3], label_end;
  conify_point place;         /* in the plot's own units, with y up */
  conify_point scale, origin; /* from those to plotter units */
  double frame[4], window[4]; /* of IP and SC; the window is empty unless SC is on */
  int pen, is_down, is_relative;
  int has_outline, has_contour; /* that what is drawn next goes on with */
  int is_dot;                   /* the pen is down, and has not moved yet */
  int has_drawn, has_left_page;
  char has_warned[26][26];
} plotter;

static int is_digit(char c) { return c >= '0' && c <= '9'; }
static int is_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }
static char in_capitals(char c) { return (char)(c >= 'a' ? c - 'a' + 'A' : c); }

static void advance(plotter* p) { p->call->line += *p->at++ == '\n'; }

static void skip(plotter* p, const char* characters) {
  while (*p->at != '\0' && strchr(characters, *p->at) != NULL) advance(p);
}

/* Returns 0 if the file ends first. */
static int skip_past(plotter* p, char last) {
  while (p->at < p->end && *p->at != last) advance(p);
  if (p->at == p->end) return 0;
  advance(p);
  return 1;
}

static int fail(plotter* p, const char* cause) {
  char message[96];
  snprintf(message, sizeof message, "%s %s", p->instruction, cause);
  return p->call->fail(p->call, message);
}

/* Reads up to `most` numbers, and returns their count. strtod would follow the locale. */
static int read_numbers(plotter* p, double* numbers, int most) {
  for (int count = 0; count < most; ++count) {
    skip(p, " ,\t\r\n");
    const char* c = p->at + (*p->at == '-' || *p->at == '+');
    if (!is_digit(c[*c == '.'])) return count;
    double digits = 0, divisor = 1;
    for (; is_digit(*c); ++c) digits = 10 * digits + (*c - '0');
    for (c += *c == '.'; is_digit(*c); ++c) {
      digits = 10 * digits + (*c - '0');
      divisor *= 10;
    }
    numbers[count] = (*p->at == '-' ? -digits : digits) / divisor;
    p->at = c;
  }
  return most;
}

static conify_point point_at(const plotter* p, const double* xy, int is_relative) {
  return (conify_point){xy[0] + (is_relative ? p->place.x : 0),
                        xy[1] + (is_relative ? p->place.y : 0)};
}

static conify_point in_plotter_units(const plotter* p, conify_point own) {
  return (conify_point){p->origin.x + p->scale.x * own.x, p->origin.y + p->scale.y * own.y};
}

static void emit(plotter* p, conify_segment segment) {
  if (p->pen == 0) return; /* the plotter holds none */
  p->has_drawn = 1;
  for (int i = 0; i < 3; ++i) {
    segment.points[i] = in_plotter_units(p, segment.points[i]);
    segment.points[i].y = 0 - segment.points[i].y; /* conify has y down */
  }
  segment.values[0] *= fabs(p->scale.x);
  segment.values[1] *= fabs(p->scale.y);
  if (p->scale.x * p->scale.y < 0) segment.flags ^= CONIFY_ARC_SWEEP;
  p->call->emit(p->call, &segment);
}

static void start_contour(plotter* p, conify_point start) {
  static const conify_paint pen_line = {.size = sizeof pen_line,
                                        .known = CONIFY_PAINT_FILLED | CONIFY_PAINT_STROKED |
                                                 CONIFY_PAINT_WIDTH | CONIFY_PAINT_CAP |
                                                 CONIFY_PAINT_JOIN | CONIFY_PAINT_DASHES,
                                        .stroked = 1,
                                        .width = 14, /* 0.35 mm, as the language has it */
                                        .cap = CONIFY_CAP_ROUND,
                                        .join = CONIFY_JOIN_ROUND};
  p->is_dot = 0;
  if (p->pen == 0) return;
  if (!p->has_outline) {
    char name[24];
    snprintf(name, sizeof name, "pen-%d", p->pen);
    p->call->start_outline(p->call, name, 0);
    p->call->set_paint(p->call, &pen_line);
  }
  p->has_outline = 1;
  emit(p, (conify_segment){.kind = CONIFY_MOVE, .points = {start}});
}

/* Moves along the segment, and draws it if the pen is down. */
static void go(plotter* p, conify_segment segment) {
  if (p->is_down && !p->has_contour) start_contour(p, p->place);
  if (p->is_down) emit(p, segment);
  p->has_contour = p->is_down;
  p->place = segment.points[segment.kind == CONIFY_CUBIC ? 2 : 0];
}

/* A positive angle turns counterclockwise, which is against SVG's sweep. */
static conify_segment arc_to(conify_point end, double radius, double degrees) {
  return (conify_segment){.kind = CONIFY_ARC,
                          .flags = degrees < 0 ? CONIFY_ARC_SWEEP : 0,
                          .points = {end},
                          .values = {radius, radius}};
}

/* A pen that is lifted where it was lowered leaves a dot. */
static void leave_dot(plotter* p) {
  if (p->is_dot) go(p, (conify_segment){.kind = CONIFY_LINE, .points = {p->place}});
}

static conify_point turned(conify_point point, conify_point centre, double degrees) {
  const double x = point.x - centre.x, y = point.y - centre.y;
  const double angle = fmod(degrees, 360) * acos(-1) / 180;
  return (conify_point){centre.x + x * cos(angle) - y * sin(angle),
                        centre.y + x * sin(angle) + y * cos(angle)};
}

/* How many chords the plotter draws, or 0 if they stand for a smooth arc. */
static int chords_in(double degrees, double chord) {
  return fabs(chord) > SMOOTH_CHORD ? (int)ceil(fabs(degrees) / fmin(fabs(chord), 180) - 1e-9) : 0;
}

static conify_segment line_to(conify_point end) {
  return (conify_segment){.kind = CONIFY_LINE, .points = {end}};
}

static int plot_lines(plotter* p) {
  double xy[2];
  int count = read_numbers(p, xy, 2);
  for (; count == 2; count = read_numbers(p, xy, 2))
    go(p, (conify_segment){.kind = CONIFY_LINE, .points = {point_at(p, xy, p->is_relative)}});
  return count == 0 ? 0 : fail(p, "takes pairs of numbers");
}

static int plot_cubics(plotter* p, int is_relative) {
  double n[6];
  int count = read_numbers(p, n, 6);
  for (; count == 6; count = read_numbers(p, n, 6))
    go(p, (conify_segment){.kind = CONIFY_CUBIC,
                           .points = {point_at(p, n, is_relative), point_at(p, n + 2, is_relative),
                                      point_at(p, n + 4, is_relative)}});
  return count == 0 ? 0 : fail(p, "takes six numbers for each curve");
}

/* In parts of at most a quarter turn, since an arc between equal ends would be nothing. */
static int plot_arc(plotter* p, int is_relative) {
  double n[4] = {0}; /* the last is the angle of the plotter's chords */
  if (read_numbers(p, n, 4) < 3) return fail(p, "takes a centre and an angle");
  if (fabs(n[2]) > 32767) return fail(p, "has an angle out of range");
  const conify_point centre = point_at(p, n, is_relative);
  const conify_point start = p->place;
  const double radius = hypot(start.x - centre.x, start.y - centre.y);
  const int chords = chords_in(n[2], n[3]),
            parts = chords > 0 ? chords : (int)ceil(fabs(n[2]) / 90);
  for (int i = 1; i <= parts; ++i) {
    const conify_point end = turned(start, centre, n[2] * i / parts);
    go(p, chords > 0 ? line_to(end) : arc_to(end, radius, n[2]));
  }
  return 0;
}

/* This and the next are drawn even with the pen up, and leave it where it was. */
static int plot_circle(plotter* p) {
  double n[2] = {0};
  if (read_numbers(p, n, 2) < 1) return fail(p, "takes a radius");
  const conify_point start = {p->place.x + n[0], p->place.y},
                     half = {p->place.x - n[0], p->place.y};
  start_contour(p, start);
  const int chords = chords_in(360, n[1]);
  for (int i = 1; i < chords; ++i) emit(p, line_to(turned(start, p->place, 360.0 * i / chords)));
  if (chords == 0) {
    emit(p, arc_to(half, fabs(n[0]), 180));
    emit(p, arc_to(start, fabs(n[0]), 180));
  }
  emit(p, (conify_segment){.kind = CONIFY_CLOSE});
  p->has_contour = 0;
  return 0;
}

static int plot_rectangle(plotter* p, int is_relative) {
  double xy[2];
  if (read_numbers(p, xy, 2) < 2) return fail(p, "takes a corner");
  const conify_point near = p->place, far = point_at(p, xy, is_relative);
  const conify_point corners[] = {{far.x, near.y}, far, {near.x, far.y}};
  start_contour(p, near);
  for (int i = 0; i < 3; ++i)
    emit(p, (conify_segment){.kind = CONIFY_LINE, .points = {corners[i]}});
  emit(p, (conify_segment){.kind = CONIFY_CLOSE});
  p->has_contour = 0;
  return 0;
}

/* Maps the window onto the frame, and leaves the pen where it is. */
static void rescale(plotter* p) {
  const conify_point pen = in_plotter_units(p, p->place);
  const double *f = p->frame, *w = p->window;
  p->scale = (conify_point){1, 1};
  p->origin = (conify_point){0, 0};
  if (w[0] != w[1]) {
    p->scale = (conify_point){(f[2] - f[0]) / (w[1] - w[0]), (f[3] - f[1]) / (w[3] - w[2])};
    p->origin = (conify_point){f[0] - p->scale.x * w[0], f[1] - p->scale.y * w[2]};
  }
  p->place = (conify_point){(pen.x - p->origin.x) / p->scale.x, (pen.y - p->origin.y) / p->scale.y};
}

static void initialize(plotter* p) {
  *p = (plotter){.call = p->call,
                 .at = p->at,
                 .end = p->end,
                 .instruction = "IN",
                 .label_end = END_OF_TEXT,
                 .pen = p->pen,
                 .has_outline = p->has_outline,
                 .has_drawn = p->has_drawn,
                 .has_left_page = p->has_left_page,
                 .scale = {1, 1},
                 .frame = {0, 0, FRAME_WIDTH, FRAME_HEIGHT}};
}

static int set_frame(plotter* p) {
  double n[4] = {0, 0, FRAME_WIDTH, FRAME_HEIGHT};
  if (read_numbers(p, n, 4) == 2) {
    n[2] = n[0] + p->frame[2] - p->frame[0];
    n[3] = n[1] + p->frame[3] - p->frame[1];
  }
  if (n[0] == n[2] || n[1] == n[3]) return fail(p, "takes two opposite corners");
  memcpy(p->frame, n, sizeof p->frame);
  rescale(p);
  return 0;
}

static int set_window(plotter* p) {
  double n[5] = {0};
  if (read_numbers(p, n, 5) > 0 && (n[0] == n[1] || n[2] == n[3] || n[4] != 0))
    return fail(p, "is read only with a range of x and one of y");
  memcpy(p->window, n, sizeof p->window);
  rescale(p);
  return 0;
}

static int set_label_end(plotter* p) {
  p->label_end = END_OF_TEXT;
  if (p->at < p->end && *p->at != ';') p->label_end = *p->at++;
  skip(p, " ,0123456789");
  return 0;
}

static int select_pen(plotter* p) {
  double number = 0;
  read_numbers(p, &number, 1);
  if (!(number >= 0 && number < 1e6)) return fail(p, "takes the number of a pen");
  if ((int)number != p->pen) p->has_outline = p->has_contour = 0;
  p->pen = (int)number;
  return 0;
}

static int is_one_of(const plotter* p, const char* list) {
  return strstr(list, p->instruction) != NULL;
}

static int pass_over(plotter* p) {
  double number = 0;
  char* has_warned = &p->has_warned[p->instruction[0] - 'A'][p->instruction[1] - 'A'];
  const int has_value = !is_one_of(p, "LB") && read_numbers(p, &number, 1);
  if (is_one_of(p, "PE AT RT") || (is_one_of(p, "RO CT") && number != 0))
    return fail(p, "is not supported, and what follows it would be misplaced");
  /* Speed, force, paper and comments change nothing in the drawing; nor does going back to a
   * default. */
  const int is_harmless = is_one_of(p, "VS FS AS PS PG AF AH FR CO BP RO CT") ||
                          (is_one_of(p, "LT PW IW") && !has_value);
  if (!is_harmless && !*has_warned) {
    char message[] = "?? is passed over";
    memcpy(message, p->instruction, 2);
    p->call->warn(p->call, message);
    *has_warned = 1;
  }
  if (is_one_of(p, "LB") && !skip_past(p, p->label_end)) return fail(p, "has no end");
  for (skip(p, " ,+-.0123456789"); *p->at == '"'; skip(p, " ,+-.0123456789")) {
    advance(p);
    if (!skip_past(p, '"')) return fail(p, "has no closing quote");
  }
  return 0;
}

static int follow_instruction(plotter* p) {
  if (is_one_of(p, "IN PU SP PG AF AH FR")) leave_dot(p);
  if (is_one_of(p, "PG AF AH FR") && p->has_drawn) {
    p->has_left_page = 1;
    p->has_drawn = 0;
  }
  if (is_one_of(p, "PD") && !p->is_down) p->is_dot = 1;
  if (is_one_of(p, "IN")) initialize(p);
  if (is_one_of(p, "PU")) p->is_down = p->has_contour = 0;
  if (is_one_of(p, "PD")) p->is_down = 1;
  if (is_one_of(p, "DF PA PR")) p->is_relative = is_one_of(p, "PR");
  if (is_one_of(p, "IN")) skip(p, " 0123456789");
  if (is_one_of(p, "IN DF SC")) return set_window(p);
  if (is_one_of(p, "IP")) return set_frame(p);
  if (is_one_of(p, "PU PD PA PR")) return plot_lines(p);
  if (is_one_of(p, "AA AR")) return plot_arc(p, is_one_of(p, "AR"));
  if (is_one_of(p, "BZ BR")) return plot_cubics(p, is_one_of(p, "BR"));
  if (is_one_of(p, "EA ER")) return plot_rectangle(p, is_one_of(p, "ER"));
  if (is_one_of(p, "CI")) return plot_circle(p);
  if (is_one_of(p, "DT")) return set_label_end(p);
  return is_one_of(p, "SP") ? select_pen(p) : pass_over(p);
}

/* Also skips what sets up the device: ESC . and a letter with numbers, or ESC % and a number with
 * a letter. DOS ends a file with 1A. */
static void skip_to_instruction(plotter* p) {
  for (skip(p, " ;\t\r\n\x1A"); *p->at == '\x1B'; skip(p, " ;\t\r\n\x1A")) {
    advance(p);
    skip(p, ".%-0123456789");
    if (p->at < p->end) advance(p);
    skip(p, ";:0123456789");
  }
}

static int take_instruction(plotter* p) {
  if (!is_letter(p->at[0]) || !is_letter(p->at[1])) return 0;
  p->instruction[0] = in_capitals(*p->at++);
  p->instruction[1] = in_capitals(*p->at++);
  return 1;
}

static int read_plot(conify_call* call) {
  plotter p = {.call = call, .at = call->input, .end = call->input + call->input_size, .pen = 1};
  initialize(&p);
  call->line = 1;
  call->set_canvas(call, &(conify_canvas){.size = sizeof(conify_canvas), .millimetres = 0.025});
  for (skip_to_instruction(&p); p.at < p.end; skip_to_instruction(&p)) {
    if (!take_instruction(&p)) return call->fail(call, "expected an instruction of two letters");
    if (follow_instruction(&p) != 0) return 1;
    if (p.at + strspn(p.at, " ;\t\r\n\x1A") >= p.end) leave_dot(&p);
    if (p.has_left_page && p.has_drawn)
      return fail(&p, "draws on a second page; put each page in a file of its own");
  }
  return 0;
}

/* A plot starts by setting up or by moving the pen, and that ends in a semicolon. */
static int recognizes(conify_call* call) {
  plotter p = {.call = call, .at = call->input, .end = call->input + call->input_size};
  skip_to_instruction(&p);
  if (!take_instruction(&p) || !is_one_of(&p, "IN DF BP SP PU PA")) return 0;
  skip(&p, " ,+-.0123456789");
  return *p.at == ';';
}

static const conify_reader reader = {
    .size = sizeof reader,
    .name = "hpgl",
    .help = "The lines, arcs and curves of a plot.",
    .extensions = ".hpgl .hpg .plt",
    .read = read_plot,
    .recognizes = recognizes,
};

const conify_plugin* conify_plugin_entry(void) {
  static const conify_plugin plugin = {
      .abi = CONIFY_PLUGIN_ABI, .size = sizeof plugin, .readers = &reader, .reader_count = 1};
  return &plugin;
}
