// Warnings and errors as values.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// What kind of thing a diagnostic says. Messages may be reworded, but a code keeps its name and its
// meaning. Later releases add more.
enum class Code {
  unspecified,  // only on a diagnostic that a program made itself
  // Errors:
  invalid_argument,   // an option, a pass list or an argument is wrong
  cannot_read,        // a file or folder cannot be read
  cannot_write,       // a file cannot be written
  unknown_format,     // the input is not SVG, a font or IR
  bad_encoding,       // its text encoding or compression is damaged or not supported
  malformed_svg,      // it is not well-formed XML, or not valid where that matters
  malformed_ir,       // a line of IR is wrong
  damaged_font,       // a table or glyph is cut short or inconsistent
  unsupported_font,   // the font is sound, but cannot be read or written as asked
  missing_glyph,      // the font lacks a character or glyph; a warning for a gap in a range
  missing_face,       // it lacks the face, axis or position asked for
  missing_element,    // no element has an id that was selected
  past_limit,         // the input or the output is too large or too deep
  tolerance_not_met,  // no result lies within the tolerance
  invalid_outline,    // numbers that are not finite, bad weights, or gaps between segments
  pass_failed,        // a pass gave up, or broke its contract
  bad_plugin,         // a plugin cannot be loaded
  callback_failed,    // a sink or another function of the program's threw
  out_of_memory,      // there is not enough
  cancelled,          // the program asked for that
  cannot_flatten,     // an element is more than areas of flat colour
  bad_icon,           // an icon cannot be a glyph, or has the name of another
  damaged_map,        // a map of code points is not one JSON object of names and numbers
  format_failed,      // a plugin's reader or writer gave up
  // Warnings and notes:
  left_unchanged,        // a shape is not rewritten, because its look could change
  look_may_change,       // one is rewritten all the same
  path_data_error,       // a shape is read only up to an error
  style_sheet_not_read,  // a style sheet is not in the file
  colour_not_converted,  // a font's colour glyphs are left out, or copied as they are
  hints_dropped,         // a written font loses its hinting
  bitmaps_dropped,       // it loses its embedded bitmaps
  tolerance_widened,     // the default tolerance is too fine for a font's grid
  error_magnified,       // a pass made the error of an earlier fit too large
  pass_warning,          // a pass has something to say
  face_chosen,           // a note of which face of a collection was taken
  missing_feature,       // the font lacks a feature that was asked for
  long_name,             // some programs cut off or pass over a name of a written font
  idle_option,           // an option has no effect on this input or output
  cropped,           // a pass has made a shape grow past a viewBox, filter region or mask region
  format_warning,    // such a reader or writer has something to say
  left_out,          // the document holds more than its output can
  coarse_tolerance,  // a tolerance in units is so large that it was probably meant in percent
  names_kept,        // a note that a reshaped font cannot be installed beside its source
};

// The code as it is spelled above, which is how the C API gives it.
CONIFY_API const char* name_of(Code code);

// What went wrong, and where. Parts that do not apply are empty or 0.
struct Diagnostic {
  std::string message{};
  std::string file{};
  int line = 0;
  std::string subject{};  // the shape, glyph or outline
  Code code = Code::unspecified;
};

// "file:line: subject: message", on one line and safe to show: control characters are escaped.
CONIFY_API std::string to_string(const Diagnostic& diagnostic);

// Thrown by Result::value() on a failure. A pass or a sink throws it to fail a conversion.
class CONIFY_API Error : public std::runtime_error {
 public:
  explicit Error(Diagnostic diagnostic);
  Error(Code code, std::string message, int line = 0);
  // conify fills in the code: pass_failed or callback_failed.
#ifdef CONIFY_BUILDING
  [[deprecated("each of conify's own errors has a code")]]
#endif
  explicit Error(std::string message, int line = 0);
  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

// A value, or the reason why there is none.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : state_(std::move(value)) {}
  Result(Diagnostic error) : state_(std::move(error)) {}

  bool ok() const { return state_.index() == 0; }
  explicit operator bool() const { return ok(); }
  const Diagnostic& error() const { return std::get<1>(state_); }

  const T& value() const& {
    require();
    return std::get<0>(state_);
  }
  T value() && {
    require();
    return std::get<0>(std::move(state_));
  }
  const T& operator*() const& { return value(); }
  T operator*() && { return std::move(*this).value(); }
  const T* operator->() const { return &value(); }

 private:
  void require() const {
    if (!ok()) throw Error(error());
  }
  std::variant<T, Diagnostic> state_;
};

// The value of a Result that has nothing else to give.
struct Done {};

}  // namespace CONIFY_NAMESPACE
