// Formats of a program's own. A Registry holds them, and ReadOptions and WriteOptions choose them.
#pragma once

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// What a reader tells besides the drawing.
struct ReaderContext {
  std::vector<int> lines{};            // for messages: where each outline starts; may stay empty
  std::vector<Diagnostic> warnings{};  // conify adds the file and the code
};

// Its functions may be called from several threads at once, for different files.
struct FormatReader {
  std::string name{};
  std::string help{};
  std::vector<std::string> extensions{};  // such as ".hpgl"
  // Gives exact outlines, which conify checks and gives their tolerance. Throw an Error to fail.
  std::function<Drawing(std::string_view content, ReaderContext&)> read{};
  // Optional: whether a file that starts so is of this format, whatever its name.
  std::function<bool(std::string_view start)> recognizes{};
  // Else it gets text: unzipped, UTF-8 in place of UTF-16, and without a byte order mark.
  bool binary = false;
};

// What a writer is told, and tells. It is the same one for all calls of a file.
struct WriterContext {
  Drawing drawing{};                 // without its outlines
  std::size_t index = 0, count = 0;  // which outline this is, and of how many
  int decimals = 0;   // the tolerance allows for rounding this outline's coordinates to so many
  double budget = 0;  // how far an approximating writer may move it besides
  double spent = 0;   // set by the writer: how far it did
  // Append to these two. conify empties them after each call.
  std::string output{};
  std::vector<std::string> warnings{};
  std::any state{};  // the writer's own
};

// For one file, its functions are called in order and on one thread. Throw an Error to fail.
struct FormatWriter {
  std::string name{};  // for --to
  std::string help{};
  std::vector<std::string> extensions{};  // the first is for the files in a folder
  // Gets each outline that is drawn, in the drawing's coordinates.
  std::function<void(const Outline&, WriterContext&)> write{};
  std::function<void(WriterContext&)> begin{}, end{};  // optional
  unsigned accepts = kinds::all;  // other kinds are converted first; lines are always accepted
  bool approximates = false;      // it gets a part of the tolerance as its budget
};

}  // namespace CONIFY_NAMESPACE
