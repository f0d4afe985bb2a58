// Everything that the command says about a batch.
#pragma once

#include <conify/convert.hpp>

#include <chrono>
#include <map>
#include <mutex>

#include "arguments.hpp"

namespace cli {

struct FileOutcome {
  std::string messages{};                    // whole lines
  std::string unsettled{};                   // the name of a file that --check would change
  std::optional<conify::Summary> summary{};  // nothing if the job failed
};

// `kind` is error, warning or note.
std::string message_line(std::string_view kind, const conify::Diagnostic& diagnostic);
// Those that differ only in their glyph share a line.
std::string warning_lines(const std::vector<conify::Diagnostic>& warnings);
void print_message(std::string_view kind, const conify::Diagnostic& diagnostic);

// Safe to call from several threads. Messages come out in the order of the files.
class Report {
 public:
  Report(std::size_t files, const Arguments& arguments);

  void add(std::size_t index, FileOutcome outcome);
  // What belongs to no file of the batch.
  void fail(const conify::Diagnostic& failure);
  void warn(const std::vector<conify::Diagnostic>& warnings);
  // Within the one file of a batch of one.
  void progress(std::size_t done, std::size_t total);

  // Of the files that were converted; ask once the batch is done.
  const conify::Summary& total() const { return total_; }

  // Prints the summary, and returns whether all went well.
  bool finish();

 private:
  void draw_bar(std::size_t done, std::size_t total);
  void clear_bar();
  std::string summary() const;

  std::mutex mutex_;
  std::map<std::size_t, FileOutcome> waiting_;
  std::size_t files_, printed_ = 0, converted_ = 0, failed_ = 0, unsettled_ = 0;
  conify::Summary total_;
  bool quiet_, checks_, terminal_, bar_shown_ = false;
  std::chrono::steady_clock::time_point drawn_;
};

}  // namespace cli
