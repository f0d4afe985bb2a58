// Converting documents: in one call, or stage by stage.
#pragma once

#include <memory>

#include "conify/formats.hpp"
#include "conify/options.hpp"
#include "conify/outline.hpp"
#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

CONIFY_API const char* version();

struct Summary {
  std::size_t outlines = 0;
  std::size_t curves_in = 0, curves_out = 0;  // segments that are not lines
  std::size_t kept = 0;                       // shapes left alone because rewriting was unsafe
  double largest_error = 0;                   // a proven bound, as a share of the tolerance
  std::size_t cubics_out = 0;                 // of curves_out, those that the passes left as cubics
  std::size_t bytes_in = 0, bytes_out = 0;    // of the whole input and output
};

struct Conversion {
  std::string output;
  std::vector<Diagnostic> warnings;
  Summary summary;
  std::vector<Diagnostic> notes{};  // choices made for the user, such as the face of a collection
};

struct Options {
  ReadOptions read{};
  Pipeline pipeline{};
  WriteOptions write{};
  unsigned threads = 1;  // the output does not depend on it
  // Called on the calling thread with the outlines done and their total. To cancel, throw an Error
  // with Code::cancelled.
  std::function<void(std::size_t, std::size_t)> progress{};
  // For SVG input: write a new drawing of just what is painted, with one outline for each run of
  // one colour. That is worked out before the fits at the end of the pipeline.
  bool flatten = false;
  IconFontOptions icon_font{};
};

// Reads an SVG, font or IR file, runs the pipeline on each outline, and writes the result.
CONIFY_API Result<Conversion> convert(std::string input, const Options& options = {});

// The whole content of a file, up to the limit on file size. "-" is standard input.
CONIFY_API Result<std::string> read_file(const std::string& path);

// The format of a file that starts with these bytes. Nothing if it takes more of them to tell.
CONIFY_API std::optional<InputFormat> detect_format(std::string_view start);

// A document that has been read. It is immutable, cheap to copy and safe to share between threads.
class CONIFY_API Document {
 public:
  static Result<Document> read(std::string input, const ReadOptions& options = {});

  InputFormat format() const;
  const std::vector<Diagnostic>& warnings() const;

  // The outlines are exact and carry their tolerance. They are decoded on demand.
  std::size_t size() const;
  Result<Processed> outline(std::size_t index) const;
  Result<Drawing> drawing() const;

  // Writes the document with these outlines in place of its own, one for one.
  Result<Conversion> write(const Drawing& drawing, const WriteOptions& options = {}) const;

  // What the free convert() does after reading; options.read is not used.
  Result<Conversion> convert(const Options& options) const;

 private:
  friend struct OpenDocument;
  struct State;
  explicit Document(std::shared_ptr<const State> state) : state_(std::move(state)) {}
  std::shared_ptr<const State> state_;
};

// Writes a drawing that belongs to no document, as SVG, IR or JSON.
CONIFY_API Result<Conversion> write(const Drawing& drawing, const WriteOptions& options = {});

}  // namespace CONIFY_NAMESPACE
