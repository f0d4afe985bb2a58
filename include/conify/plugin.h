/* The plugin ABI of conify, in C99. A plugin includes this file and links nothing of conify.
 *
 * It exports conify_plugin_entry(), which returns a static descriptor of its passes, readers and
 * writers. Structs that may grow start with their size, and grow only at the end. Strings are
 * UTF-8. No memory changes hands: each side copies what it wants to keep. */
#ifndef CONIFY_PLUGIN_H
#define CONIFY_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CONIFY_PLUGIN_ABI 1

/* An outline is a list of segments, as in SVG path data, with y down. Each starts where the one
 * before it ends, and its own end is the last of its points. */
enum {
  /* Each kind with its points, and then its values. */
  CONIFY_LINE = 1,            /* end */
  CONIFY_QUAD = 2,            /* control, end */
  CONIFY_CONIC = 4,           /* control, end; lambda >= 0 */
  CONIFY_CUBIC = 8,           /* control, control, end */
  CONIFY_WEIGHTED_CUBIC = 16, /* control, control, end; the two inner weights, > 0 */
  CONIFY_ARC = 32,            /* end; rx, ry, rotation in degrees */
  CONIFY_MOVE = 64,           /* start of a contour */
  CONIFY_CLOSE = 128          /* none; a line back to the start is implied */
};

/* Only among the kinds that are accepted: a CONIFY_ARC whose radii are equal, and
 * large enough to span its ends. Where no Bezier is accepted, other curves become such arcs. */
enum { CONIFY_CIRCULAR_ARC = 256 };

enum {
  CONIFY_ARC_LARGE = 1,
  CONIFY_ARC_SWEEP = 2,
  /* It goes on with the ellipse of the segment before it, from a joint that need not be kept. */
  CONIFY_CONTINUES = 4
};

typedef struct conify_point {
  double x, y;
} conify_point;

/* This struct never grows. conify sets the points and values that a kind does not use to 0, and
 * ignores them, so a pass may treat all three points alike. */
typedef struct conify_segment {
  uint32_t kind, flags;
  conify_point points[3];
  double values[3];
} conify_segment;

/* The bits of conify_paint's `known`. */
enum {
  CONIFY_PAINT_FILLED = 1,
  CONIFY_PAINT_FILL_RULE = 2,
  CONIFY_PAINT_STROKED = 4,
  CONIFY_PAINT_WIDTH = 8,
  CONIFY_PAINT_CAP = 16,
  CONIFY_PAINT_JOIN = 32,
  CONIFY_PAINT_MITER_LIMIT = 64,
  CONIFY_PAINT_DASHES = 128,
  CONIFY_PAINT_DASH_OFFSET = 256
};

enum { CONIFY_NONZERO, CONIFY_EVENODD };
enum { CONIFY_CAP_BUTT, CONIFY_CAP_ROUND, CONIFY_CAP_SQUARE };
enum { CONIFY_JOIN_MITER, CONIFY_JOIN_ROUND, CONIFY_JOIN_BEVEL };

/* How an outline is painted, with lengths in its own units. A field counts only if its
 * bit is in `known`. */
typedef struct conify_paint {
  size_t size;
  uint32_t known;
  uint32_t filled, fill_rule, stroked, cap, join;
  double width, miter_limit, dash_offset;
  const double* dashes; /* dash and gap in turn; none for a solid line */
  size_t dash_count;
} conify_paint;

/* What a drawing has besides its outlines. What it lacks is 0. */
typedef struct conify_canvas {
  size_t size;
  double x, y, width, height; /* the viewBox */
  double em;                  /* if the outlines are glyphs */
  double millimetres;         /* the length of a unit, if the file gives it a physical one */
} conify_canvas;

/* One call of a pass, a reader or a writer. It is valid until that returns. */
typedef struct conify_call conify_call;
struct conify_call {
  size_t size;
  void* data; /* the function's own, from its descriptor */

  const conify_segment* segments; /* the outline, in the kinds that the pass accepts */
  size_t segment_count;
  double budget;       /* how far a CONIFY_APPROXIMATES pass may move it, in its units */
  double italic_angle; /* of a glyph, in degrees; negative leans to the right */
  int is_glyph;

  /* An option's checked value: its index-th number (NaN if there is none), or its text (NULL if
   * it has no value). */
  double (*number)(conify_call* call, const char* option, size_t index);
  const char* (*text)(conify_call* call, const char* option);

  /* Appends to the result, which starts empty. Any kind may be emitted. */
  void (*emit)(conify_call* call, const conify_segment* segment);
  /* Adds to how much of the budget the pass has used. */
  void (*spend)(conify_call* call, double distance);
  void (*warn)(conify_call* call, const char* message);
  /* Fails the conversion. It returns 1, so that a pass can write: return call->fail(...). */
  int (*fail)(conify_call* call, const char* message);

  /* A glyph's advance, and a way to change it. */
  double advance;
  void (*set_advance)(conify_call* call, double advance);

  /* set_paint changes the parts that its argument knows. */
  const conify_paint* paint;
  void (*set_paint)(conify_call* call, const conify_paint* paint);
  double placement[6]; /* from the outline to the drawing, as in SVG's matrix(a b c d e f) */

  /* For a pass with CONIFY_SURVEYS. During the survey it may hand conify a plan of its own, once.
   * All later calls for that drawing get the plan, and conify releases it after the last. */
  int is_survey;
  size_t index, count; /* which outline of the drawing this is; in the survey also of how many */
  void* plan;
  void (*set_plan)(conify_call* call, void* plan, void (*release)(void* plan));

  const char* name;            /* a glyph's name; an element's id, or else its tag */
  const char* id;              /* of the element, or "" */
  uint32_t code_point;         /* of a glyph, or 0 */
  double em;                   /* of a glyph, or 0 */
  const conify_canvas* canvas; /* in a survey and for a writer; else NULL */

  /* Short ways to three of the functions in `paths`, on any segments. If one fails it returns 0,
   * and the conversion fails. bounds gives the least and the greatest corner, and returns 0 if
   * there is no point. */
  int (*bounds)(conify_call* call, const conify_segment* segments, size_t count,
                conify_point corners[2]);
  /* These two return how many segments the result has. It lasts as long as the call, and lies
   * within the tolerance. fit gives only these kinds and lines, so CONIFY_LINE flattens. unite
   * gives the border of what the segments fill. */
  size_t (*fit)(conify_call* call, const conify_segment* segments, size_t count, uint32_t kinds,
                double tolerance, const conify_segment** result);
  size_t (*unite)(conify_call* call, const conify_segment* segments, size_t count,
                  uint32_t fill_rule, double tolerance, const conify_segment** result);

  /* For a writer. It also has index and count, and may set a plan to keep its state in. */
  int decimals; /* the tolerance allows for rounding this outline's coordinates to so many */
  void (*write)(conify_call* call, const void* bytes, size_t size);

  /* For a reader. emit, set_paint and set_advance, which makes a glyph, act on the outline that it
   * has started last. It may keep `line` at the one that it reads, for messages. */
  const char* input; /* followed by a NUL that the size does not count */
  size_t input_size;
  int line;
  void (*start_outline)(conify_call* call, const char* name, uint32_t code_point);
  void (*set_canvas)(conify_call* call, const conify_canvas* canvas);

  /* All of conify's geometry; see conify/path.h. */
  const struct conify_path_functions* paths;
};

enum { CONIFY_NUMBER, CONIFY_INTEGER, CONIFY_CHOICE, CONIFY_NUMBERS, CONIFY_TEXT };
/* Added to the type of an option that every use of the pass must give. */
#define CONIFY_REQUIRED 0x100

typedef struct conify_option {
  size_t size;
  const char* name;
  const char* help;
  uint32_t type;
  const char* default_value; /* as a user would write it, or NULL */
  double min, max;           /* both 0 for no limits */
  const char* choices;       /* of a CONIFY_CHOICE: "bowl|segment" */
  size_t count;              /* of CONIFY_NUMBERS */
} conify_option;

enum {
  CONIFY_APPROXIMATES = 1, /* the pass gets a share of the tolerance as its budget */
  CONIFY_KEEPS_FORM = 2,   /* it only changes how the form is spelled */
  /* It is a fit, which implies both of the above: it keeps the contours and their ends,
   * and emits lines and quadratics, or those and cubics. At the end of a list it may get a very
   * long contour in parts, and the TrueType writer's own fit takes its place. */
  CONIFY_FITS_QUADS = 4,
  CONIFY_FITS_CUBICS = 8,
  /* It is first called for each outline of a drawing in order, on one thread and with
   * is_survey set. What it emits or changes then is ignored. */
  CONIFY_SURVEYS = 16,
  /* For a reader: it gets the file's own bytes. Without this it gets text: unzipped,
   * UTF-8 in place of UTF-16, and without a byte order mark. */
  CONIFY_BINARY = 32
};

typedef struct conify_pass {
  size_t size;
  const char* name;
  const char* help;
  const conify_option* options;
  size_t option_count;
  uint32_t accepts; /* segment kinds; conify converts the others first, within the tolerance */
  uint32_t flags;
  int (*run)(conify_call* call); /* returns 0 on success; runs on several threads at once */
  void* data;
} conify_pass;

/* The functions of a reader or writer may run on several threads, for different files. */
typedef struct conify_reader {
  size_t size;
  const char* name;
  const char* help;
  const char* extensions;         /* ".hpgl .plt" */
  uint32_t flags;                 /* CONIFY_BINARY */
  int (*read)(conify_call* call); /* returns 0 on success */
  /* Or NULL. Its input is the start of a file. It returns other than 0 if it would read that. */
  int (*recognizes)(conify_call* call);
  void* data;
} conify_reader;

typedef struct conify_writer {
  size_t size;
  const char* name; /* for --to */
  const char* help;
  const char* extensions; /* the first is for the files in a folder */
  uint32_t accepts;       /* as for a pass */
  uint32_t flags;         /* CONIFY_APPROXIMATES */
  /* write is called for each outline that is drawn, in order and in the drawing's coordinates.
   * The other two may be NULL. Each returns 0 on success. */
  int (*begin)(conify_call* call);
  int (*write)(conify_call* call);
  int (*end)(conify_call* call);
  void* data;
} conify_writer;

typedef struct conify_plugin {
  uint32_t abi; /* CONIFY_PLUGIN_ABI */
  uint32_t size;
  const conify_pass* passes;
  size_t pass_count;
  const conify_reader* readers;
  size_t reader_count;
  const conify_writer* writers;
  size_t writer_count;
} conify_plugin;

#ifdef _WIN32
__declspec(dllexport)
#else
__attribute__((visibility("default")))
#endif
    const conify_plugin* conify_plugin_entry(void);

#ifdef __cplusplus
}
#endif
#endif
