/* The C API of conify, in C99.
 *
 * Each *_new and conify_convert gives a handle for the matching *_free, which accepts NULL; on
 * failure the handle is NULL. A handle that a function takes as const may be used by several
 * threads at once. Strings are UTF-8. Nothing is printed, and no exception leaves a function. */
#ifndef CONIFY_CONIFY_H
#define CONIFY_CONIFY_H

#include "conify/export.h"
#include "conify/plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum conify_status {
  CONIFY_OK = 0,
  CONIFY_FAILED = 1,  /* the input, a pass or a plugin is at fault */
  CONIFY_INVALID = 2, /* an argument is at fault */
  CONIFY_NO_MEMORY = 3,
  CONIFY_CANCELLED = 4 /* by a progress function */
} conify_status;

/* Why the last call on this thread that did not give CONIFY_OK failed. */
CONIFY_API const char* conify_last_error(void);
/* Its kind, such as "malformed_svg": one of the names in conify/result.hpp, which stay as they are
 * when messages are reworded. */
CONIFY_API const char* conify_last_error_code(void);

CONIFY_API const char* conify_version(void);

/* Wherever one is asked for it may be NULL. */
typedef void (*conify_warning_fn)(void* user, const char* warning);
/* Inside such a callback: the kind of its warning, such as "left_unchanged". */
CONIFY_API const char* conify_warning_code(void);

/* The built-in passes, and the passes and formats that are added. */
typedef struct conify_registry conify_registry;
CONIFY_API conify_status conify_registry_new(conify_registry** registry);
CONIFY_API conify_status conify_registry_load_plugin(conify_registry* registry, const char* path);
/* The descriptor is copied; its function and data must outlive the pipelines that use them. */
CONIFY_API conify_status conify_registry_add_pass(conify_registry* registry,
                                                  const conify_pass* pass);
/* The same for formats. */
CONIFY_API conify_status conify_registry_add_reader(conify_registry* registry,
                                                    const conify_reader* reader);
CONIFY_API conify_status conify_registry_add_writer(conify_registry* registry,
                                                    const conify_writer* writer);
/* Calls back with each pass, until that returns other than 0. The descriptor lasts for the call and
 * has no function; a missing limit is infinite. A NULL registry has the built-in passes.
 */
CONIFY_API conify_status conify_registry_walk(const conify_registry* registry,
                                              int (*visit)(void* user, const conify_pass* pass),
                                              void* user);
CONIFY_API void conify_registry_free(conify_registry* registry);

/* `passes` is as for --passes. A NULL registry has the built-in passes. The pipeline does not need
 * the registry afterwards. */
typedef struct conify_pipeline conify_pipeline;
CONIFY_API conify_status conify_pipeline_new(const conify_registry* registry, const char* passes,
                                             conify_pipeline** pipeline);
/* The value of a pass's option: `text` as it is, or if that is NULL, `count` numbers. */
typedef struct conify_setting {
  const char* name;
  const char* text;
  const double* numbers;
  size_t count;
} conify_setting;
/* Adds a pass at the end; "" makes a pipeline to start from. On failure it stays as it was. */
CONIFY_API conify_status conify_pipeline_append(conify_pipeline* pipeline,
                                                const conify_registry* registry, const char* pass,
                                                const conify_setting* settings, size_t count);
CONIFY_API void conify_pipeline_free(conify_pipeline* pipeline);

/* Keys and values are the command line's, apart from those that concern files and messages. A flag
 * takes true or false, jobs is 1 by default, and name stands for the input in messages. The keys
 * lambda, set-lambda, curves and passes are for conify_convert without a pipeline. */
typedef struct conify_options conify_options;
CONIFY_API conify_status conify_options_new(conify_options** options);
CONIFY_API conify_status conify_options_set(conify_options* options, const char* key,
                                            const char* value);
/* It does not depend on the locale, as printf does. */
CONIFY_API conify_status conify_options_set_number(conify_options* options, const char* key,
                                                   double value);
/* It is called on the converting thread with the outlines done and their total, and cancels by
 * returning other than 0. */
typedef int (*conify_progress_fn)(void* user, size_t done, size_t total);
CONIFY_API conify_status conify_options_set_progress(conify_options* options,
                                                     conify_progress_fn progress, void* user);
/* The key passes then knows the passes that the registry has now, and its readers take input. Do
 * this before the key `to` names one of its writers. */
CONIFY_API conify_status conify_options_set_registry(conify_options* options,
                                                     const conify_registry* registry);
/* The pipeline that the options make. */
CONIFY_API conify_status conify_pipeline_from_options(const conify_options* options,
                                                      conify_pipeline** pipeline);
CONIFY_API void conify_options_free(conify_options* options);

/* Converts an SVG, font or IR file in memory. A NULL pipeline or options give the defaults. */
typedef struct conify_output conify_output;
CONIFY_API conify_status conify_convert(const void* input, size_t size,
                                        const conify_pipeline* pipeline,
                                        const conify_options* options, conify_warning_fn warn,
                                        void* user, conify_output** output);
/* The same for SVG path data alone. A tolerance in percent is of the path's longer side. The key
 * stroke-width says how wide it is stroked, or with 0 that it is not. The keys
 * fill-rule, stroke-linecap, stroke-linejoin, stroke-miterlimit, stroke-dasharray and
 * stroke-dashoffset take what SVG's attributes do. */
CONIFY_API conify_status conify_convert_path(const char* data, const conify_pipeline* pipeline,
                                             const conify_options* options, conify_warning_fn warn,
                                             void* user, conify_output** output);
/* Followed by a NUL that the size does not count. */
CONIFY_API const char* conify_output_data(const conify_output* output);
CONIFY_API size_t conify_output_size(const conify_output* output);
/* Set `size` to its sizeof before asking. It grows only at the end. */
typedef struct conify_summary {
  size_t size;
  size_t outlines, kept; /* kept: left unchanged, because rewriting was unsafe */
  size_t curves_in, curves_out, bytes_in, bytes_out;
  double largest_error; /* a proven bound, as a share of the tolerance */
} conify_summary;
CONIFY_API conify_status conify_output_summary(const conify_output* output,
                                               conify_summary* summary);
/* Calls back with each choice that was made for the user, as with a warning. */
CONIFY_API conify_status conify_output_notes(const conify_output* output, conify_warning_fn note,
                                             void* user);
CONIFY_API void conify_output_free(conify_output* output);

/* A file in memory. */
typedef struct conify_file {
  const char* name;
  const void* data;
  size_t size;
} conify_file;
/* Makes one font of SVG icons. The key icon-font names it, and code-points takes the JSON text of
 * an earlier map. The output has files in place of data: the map and the whole kit, or with the key
 * `to` the map and one font. */
CONIFY_API conify_status conify_make_icon_font(const conify_file* icons, size_t count,
                                               const conify_pipeline* pipeline,
                                               const conify_options* options,
                                               conify_warning_fn warn, void* user,
                                               conify_output** output);
/* Returns 0 if the output has no such file. The file lasts as long as the output. */
CONIFY_API int conify_output_file(const conify_output* output, size_t index, conify_file* file);

/* An outline of the caller's own, with its tolerance in its own units. */
typedef struct conify_outline conify_outline;
CONIFY_API conify_status conify_outline_new(double tolerance, conify_outline** outline);
/* From and to path data, with the options of conify_convert_path. */
CONIFY_API conify_status conify_outline_from_path(const char* data, const conify_options* options,
                                                  conify_outline** outline);
CONIFY_API conify_status conify_outline_to_path(const conify_outline* outline,
                                                const conify_options* options,
                                                conify_output** output);
/* Makes lambda treat it as a glyph. */
CONIFY_API conify_status conify_outline_set_glyph(conify_outline* outline, double italic_angle);
/* Makes it a glyph, with what a pass may ask of one. */
CONIFY_API conify_status conify_outline_describe_glyph(conify_outline* outline, const char* name,
                                                       uint32_t code_point, double em,
                                                       double advance);
/* Of a composite glyph: how many of its contours each component draws, for keep-strokes. */
CONIFY_API conify_status conify_outline_set_components(conify_outline* outline,
                                                       const size_t* contours, size_t count);
/* A pass may have changed it. 0 if it is no glyph. */
CONIFY_API double conify_outline_advance(const conify_outline* outline);
/* Sets the parts of its paint that `paint` knows. */
CONIFY_API conify_status conify_outline_set_paint(conify_outline* outline,
                                                  const conify_paint* paint);
/* What is known of its paint. Set `size` before asking. The dashes last as long as the outline is
 * not changed. */
CONIFY_API conify_status conify_outline_paint(const conify_outline* outline, conify_paint* paint);
/* The first segment is a CONIFY_MOVE. */
CONIFY_API conify_status conify_outline_add(conify_outline* outline, const conify_segment* segment);
/* Calls back with each segment in order. A callback that returns other than 0 ends the walk. */
CONIFY_API conify_status conify_outline_walk(const conify_outline* outline,
                                             int (*visit)(void* user,
                                                          const conify_segment* segment),
                                             void* user);
/* For the result of a run: where in the input's walk the segment is that its own index-th came
 * from. Both count from 0, with moves and closes. SIZE_MAX if there is none. */
CONIFY_API size_t conify_outline_origin(const conify_outline* outline, size_t index);
/* How much of the tolerance the run that made it has spent, at most. */
CONIFY_API double conify_outline_error(const conify_outline* outline);
CONIFY_API void conify_outline_free(conify_outline* outline);

/* Gives a new outline, and leaves the input as it is. A NULL pipeline is the default one. Each
 * run has the whole tolerance, measured from its own input, so a result can be run again. */
CONIFY_API conify_status conify_pipeline_run(const conify_pipeline* pipeline,
                                             const conify_outline* input, conify_warning_fn warn,
                                             void* user, conify_outline** result);

/* The same for the `count` masters of one outline, which must have the same contours and kinds of
 * segment. So do the new outlines in `results`, which interpolate. */
CONIFY_API conify_status conify_pipeline_run_masters(const conify_pipeline* pipeline,
                                                     const conify_outline* const* masters,
                                                     size_t count, conify_warning_fn warn,
                                                     void* user, conify_outline** results);

#ifdef __cplusplus
}
#endif
#endif
