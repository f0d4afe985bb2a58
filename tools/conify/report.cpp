#include "report.hpp"

#include <cmath>

#include "support/format.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace cli {
namespace {

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

// Only passes that magnify an earlier error can exceed the tolerance, and they warn of that.
std::string promise_for(double share, bool has_all) {
  return share <= 1
             ? fmt::format("{} within the tolerance (at most {:.0f}% of it used)",
                           has_all ? "all" : "the rest", 100 * share)
             : fmt::format("over the tolerance (up to {:.0f}% of it)", std::ceil(100 * share));
}

void add_to(conify::Summary& total, const conify::Summary& more) {
  total.outlines += more.outlines;
  total.cubics_out += more.cubics_out;
  total.curves_in += more.curves_in;
  total.curves_out += more.curves_out;
  total.bytes_in += more.bytes_in;
  total.bytes_out += more.bytes_out;
  total.kept += more.kept;
  total.largest_error = std::max(total.largest_error, more.largest_error);
}

// There is nowhere to report a failure of this.
void say(std::string_view text) { conify::system::write_all(conify::system::standard_error, text); }

}  // namespace

std::string message_line(std::string_view kind, const conify::Diagnostic& diagnostic) {
  return fmt::format("conify: {}: {}\n", kind, to_string(diagnostic));
}

std::string warning_lines(const std::vector<conify::Diagnostic>& warnings) {
  constexpr std::size_t most_named = 3;
  constexpr std::string_view glyph = "glyph ";
  // Numbers say where in a glyph the cause lies, and the rest what it is.
  const auto cause_of = [](std::string message) {
    std::erase_if(message, conify::is_digit);
    return message;
  };
  std::map<std::string, std::vector<const conify::Diagnostic*>> alike;
  for (const conify::Diagnostic& each : warnings)
    if (each.subject.starts_with(glyph)) alike[cause_of(each.message)].push_back(&each);
  std::string lines;
  for (const conify::Diagnostic& each : warnings) {
    const auto group =
        each.subject.starts_with(glyph) ? alike.find(cause_of(each.message)) : alike.end();
    if (group == alike.end() || group->second.size() <= most_named) {
      lines += message_line("warning", each);
    } else if (group->second[0] == &each) {
      conify::Diagnostic all = each;
      all.subject = counted(group->second.size(), "glyph") + ", such as ";
      for (std::size_t i = 0; i < most_named; ++i)
        all.subject += (i > 0 ? ", " : "") + group->second[i]->subject.substr(glyph.size());
      lines += message_line("warning", all);
    }
  }
  return lines;
}

void print_message(std::string_view kind, const conify::Diagnostic& diagnostic) {
  say(message_line(kind, diagnostic));
}

Report::Report(std::size_t files, const Arguments& arguments)
    : files_(files),
      quiet_(arguments.quiet),
      checks_(arguments.checks),
      terminal_(!quiet_ && conify::system::is_terminal(conify::system::standard_error)) {}

void Report::draw_bar(std::size_t done, std::size_t total) {
  const auto now = std::chrono::steady_clock::now();
  if (!terminal_ || done >= total || (bar_shown_ && now - drawn_ < std::chrono::milliseconds(50)))
    return;
  constexpr std::size_t width = 30;
  say(fmt::format("\r[{:<{}}] {}/{}", std::string(width * done / total, '#'), width, done, total));
  drawn_ = now;
  bar_shown_ = true;
}

void Report::clear_bar() {
  if (bar_shown_) say("\r\033[K");
  bar_shown_ = false;
}

void Report::add(std::size_t index, FileOutcome outcome) {
  const std::scoped_lock lock(mutex_);
  waiting_.emplace(index, std::move(outcome));
  for (; !waiting_.empty() && waiting_.begin()->first == printed_; ++printed_) {
    const auto node = waiting_.extract(waiting_.begin());
    const FileOutcome& next = node.mapped();
    if (!next.messages.empty() || !next.unsettled.empty()) clear_bar();
    say(next.messages);
    if (!next.unsettled.empty()) {
      ++unsettled_;
      conify::system::write_all(conify::system::result_stream(),
                                conify::printable(next.unsettled) + '\n');
    }
    ++(next.summary ? converted_ : failed_);
    if (next.summary) add_to(total_, *next.summary);
  }
  draw_bar(printed_ + waiting_.size(), files_);
}

void Report::fail(const conify::Diagnostic& failure) {
  const std::scoped_lock lock(mutex_);
  clear_bar();
  print_message("error", failure);
  ++failed_;
}

void Report::warn(const std::vector<conify::Diagnostic>& warnings) {
  const std::scoped_lock lock(mutex_);
  clear_bar();
  say(warning_lines(warnings));
}

void Report::progress(std::size_t done, std::size_t total) {
  const std::scoped_lock lock(mutex_);
  if (files_ == 1 && done < total) draw_bar(done, total);
  if (files_ == 1 && done == total) clear_bar();
}

std::string Report::summary() const {
  const std::string files =
      counted(converted_, "file") + (failed_ > 0 ? fmt::format(" ({} failed)", failed_) : "");
  if (checks_) return fmt::format("{} checked, {} would change", files, unsettled_);
  return fmt::format("{}, {} in, {} out, {} in, {} out, {}{}", files,
                     counted(total_.curves_in, "curve"), total_.curves_out,
                     counted(total_.bytes_in, "byte"), total_.bytes_out,
                     total_.kept > 0 ? counted(total_.kept, "shape") + " left unchanged, " : "",
                     promise_for(total_.largest_error, total_.kept == 0 && failed_ == 0));
}

bool Report::finish() {
  clear_bar();
  // After a lone failure, its message says it all.
  if (!quiet_ && (converted_ > 0 || failed_ != 1)) say("conify: " + summary() + '\n');
  return failed_ == 0 && unsettled_ == 0;
}

}  // namespace cli
