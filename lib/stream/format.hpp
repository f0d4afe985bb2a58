// A row of the table of formats. Each format's folder makes its own.
#pragma once

#include "stream/job.hpp"
#include "support/encoding.hpp"

namespace CONIFY_NAMESPACE {

// What the start of a file says of its format.
struct Recognition {
  bool resembles = false;  // the format's reader is the one to say what is wrong with the file
  std::optional<bool> is = false;  // nothing if it takes more bytes to tell
};

// Which shapes of an SVG document a writer gets.
enum class Instances {
  defined,  // each once, where it stands in the file
  listed,   // each once for every place where it is drawn; the definitions if nothing is drawn
  plotted   // only those that are drawn, and a fill and its outlined stroke as one area
};

struct Format {
  std::string_view name{};                     // for --to; empty if it cannot be chosen
  std::vector<std::string_view> extensions{};  // the first is the one to write
  bool binary = false;  // else it is text in any encoding, and may be gzipped

  InputFormat input = InputFormat::unknown;
  std::string_view description{};  // as in "this is not a font"
  Recognition (*sniff)(std::string_view start) = nullptr;
  std::unique_ptr<Source> (*open)(DecodedText&& content, const ReadOptions& options) = nullptr;

  std::optional<OutputFormat> output{};
  Needs needs{};
  Instances shapes = Instances::defined;
  bool can_be_shortest = false;
  bool has_paint = false;  // else it loses the colours of glyphs
  bool may_be_gzipped = false;
  InputFormat made_from = InputFormat::unknown;  // if only one kind of source can be written so
  // For a source that cannot rewrite itself in this format.
  Conversion (*write)(const Job& job) = nullptr;

  bool writes_font() const { return made_from == InputFormat::font; }
};

inline bool writes_shortest(const Format& format, const WriteOptions& options) {
  return options.shortest && format.can_be_shortest;
}

inline Needs needs_of(const Format& format, const WriteOptions& options) {
  Needs needs = format.needs;
  needs.fits = needs.fits || writes_shortest(format, options);
  return needs;
}

}  // namespace CONIFY_NAMESPACE
