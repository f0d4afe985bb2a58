#include "conify/result.hpp"

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

const char* name_of(Code code) {
  switch (code) {
    case Code::unspecified:
      return "unspecified";
    case Code::invalid_argument:
      return "invalid_argument";
    case Code::cannot_read:
      return "cannot_read";
    case Code::cannot_write:
      return "cannot_write";
    case Code::unknown_format:
      return "unknown_format";
    case Code::bad_encoding:
      return "bad_encoding";
    case Code::malformed_svg:
      return "malformed_svg";
    case Code::malformed_ir:
      return "malformed_ir";
    case Code::damaged_font:
      return "damaged_font";
    case Code::unsupported_font:
      return "unsupported_font";
    case Code::missing_glyph:
      return "missing_glyph";
    case Code::missing_face:
      return "missing_face";
    case Code::missing_element:
      return "missing_element";
    case Code::past_limit:
      return "past_limit";
    case Code::tolerance_not_met:
      return "tolerance_not_met";
    case Code::invalid_outline:
      return "invalid_outline";
    case Code::pass_failed:
      return "pass_failed";
    case Code::bad_plugin:
      return "bad_plugin";
    case Code::callback_failed:
      return "callback_failed";
    case Code::out_of_memory:
      return "out_of_memory";
    case Code::left_unchanged:
      return "left_unchanged";
    case Code::look_may_change:
      return "look_may_change";
    case Code::path_data_error:
      return "path_data_error";
    case Code::style_sheet_not_read:
      return "style_sheet_not_read";
    case Code::colour_not_converted:
      return "colour_not_converted";
    case Code::mixed_directions:
      return "mixed_directions";
    case Code::hints_dropped:
      return "hints_dropped";
    case Code::bitmaps_dropped:
      return "bitmaps_dropped";
    case Code::tolerance_widened:
      return "tolerance_widened";
    case Code::error_magnified:
      return "error_magnified";
    case Code::pass_warning:
      return "pass_warning";
    case Code::face_chosen:
      return "face_chosen";
    case Code::missing_feature:
      return "missing_feature";
    case Code::cancelled:
      return "cancelled";
    case Code::long_name:
      return "long_name";
    case Code::idle_option:
      return "idle_option";
    case Code::cropped:
      return "cropped";
    case Code::cannot_flatten:
      return "cannot_flatten";
    case Code::bad_icon:
      return "bad_icon";
    case Code::damaged_map:
      return "damaged_map";
    case Code::format_failed:
      return "format_failed";
    case Code::format_warning:
      return "format_warning";
    case Code::left_out:
      return "left_out";
    case Code::coarse_tolerance:
      return "coarse_tolerance";
    case Code::names_kept:
      return "names_kept";
  }
  return "unspecified";
}

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  if (!diagnostic.subject.empty()) text += diagnostic.subject + ": ";
  return printable(text + diagnostic.message);
}

Error::Error(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)), diagnostic_(std::move(diagnostic)) {}

Error::Error(Code code, std::string message, int line)
    : Error(Diagnostic{.message = std::move(message), .line = line, .code = code}) {}

Error::Error(std::string message, int line) : Error(Code::unspecified, std::move(message), line) {}

}  // namespace CONIFY_NAMESPACE
