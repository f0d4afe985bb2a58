// Everything that goes to standard error.
#pragma once

#include <conify/convert.hpp>

#include <chrono>
#include <map>
#include <mutex>

namespace cli {

struct Outcome {
  std::vector<conify::Diagnostic> warnings{};
  std::optional<conify::Diagnostic> failure{};
  conify::Summary summary{};
};

// Safe to call from several threads. Messages come out in the order of the files.
class Report {
 public:
  Report(std::size_t files, bool quiet);

  void add(std::size_t index, Outcome outcome);
  // A failure that belongs to no file of the batch.
  void fail(const conify::Diagnostic& failure);
  // Within the one file of a batch of one.
  void progress(std::size_t done, std::size_t total);

  // Prints the summary, and returns whether all went well.
  bool finish();

 private:
  void print(const char* kind, const conify::Diagnostic& diagnostic);
  void draw_bar(std::size_t done, std::size_t total);
  void clear_bar();

  std::mutex mutex_;
  std::map<std::size_t, Outcome> waiting_;
  std::size_t files_, printed_ = 0, converted_ = 0, failed_ = 0;
  conify::Summary total_;
  bool quiet_, terminal_, bar_shown_ = false;
  std::chrono::steady_clock::time_point drawn_;
};

}  // namespace cli
