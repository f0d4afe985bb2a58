// The first instance plans the batch, and gives each worker a brief: the options and all the jobs.
// Every instance then takes the next job from one counter, and the workers send back the outcomes.
// workers.js is the other side.
#include "../conify/workers.hpp"

#include <cstring>

#include "../conify/batch.hpp"
#include "support/ranges.hpp"
#include "system/calls.hpp"
#include "system/node/host.hpp"

// Those that give a text return 1 if there is one, and -1 with the cause of a failure.
extern "C" {
CONIFY_HOST("processors") int host_processors();
CONIFY_HOST("startWorkers") int host_start_workers(int count, const char* brief, std::size_t size);
CONIFY_HOST("brief") int host_brief();
CONIFY_HOST("nextJob") int host_next_job();
CONIFY_HOST("send") int host_send(const char* message, std::size_t size);
// Or 2 and more, for the job that a worker was on when it failed.
CONIFY_HOST("receive") int host_receive(int waits);
}

namespace cli {
namespace {

// Starting a worker takes about as long as converting this much.
constexpr std::size_t bytes_per_worker = 50'000;

// Both sides are the same program, so a plain value goes as its bytes.
template <class Plain>
void put(std::string& message, const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  message.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void put_text(std::string& message, std::string_view text) {
  put(message, text.size());
  message += text;
}

template <class Plain>
Plain take(std::string_view& message) {
  Plain value{};
  std::memcpy(&value, message.data(), sizeof value);
  message.remove_prefix(sizeof value);
  return value;
}

std::string_view take_text(std::string_view& message) {
  const auto size = take<std::size_t>(message);
  const std::string_view text = message.substr(0, size);
  message.remove_prefix(size);
  return text;
}

// It has the words as they were read, since an --arg-file may be a pipe.
std::string brief_for(const Arguments& arguments, const Plan& plan) {
  std::string brief;
  put(brief, arguments.given.words().size());
  for (const Word& word : arguments.given.words()) {
    put_text(brief, word.option);
    put_text(brief, word.value);
  }
  put(brief, plan.fresh);
  for (const FileJob& job : plan.jobs) {
    put_text(brief, job.input.path);
    put_text(brief, job.target);
    put(brief, job.format);
    put(brief, job.gzip);
  }
  return brief;
}

// They refer to the text of the brief.
std::vector<Word> take_words(std::string_view& brief) {
  std::vector<Word> words(take<std::size_t>(brief));
  for (Word& word : words) word = {take_text(brief), std::string(take_text(brief))};
  return words;
}

Plan take_plan(std::string_view& brief) {
  Plan plan;
  plan.fresh = take<bool>(brief);
  while (!brief.empty())
    plan.jobs.push_back({{.path = std::string(take_text(brief)), .relative = {}},
                         std::string(take_text(brief)),
                         take<conify::OutputFormat>(brief),
                         take<std::optional<bool>>(brief)});
  return plan;
}

void send(std::size_t job, const FileOutcome& outcome) {
  std::string message;
  put(message, job);
  put_text(message, outcome.messages);
  put_text(message, outcome.unsettled);
  put(message, outcome.summary);
  host_send(message.data(), message.size());
}

// Returns whether a job has ended.
bool receive(const Plan& plan, Report& report, bool waits) {
  constexpr int first_lost_job = 2;
  const int received = host_receive(waits ? 1 : 0);
  if (received == 0) return false;
  const std::string text = conify::system::waiting_text();
  if (received < 0) throw conify::Error(conify::Code::past_limit, text);
  if (received >= first_lost_job) {
    // A worker that has taken a number past the last job has lost nothing.
    const std::size_t lost = received - first_lost_job;
    if (lost >= plan.jobs.size()) return receive(plan, report, waits);
    report.add(lost, {message_line("error", {text, plan.jobs[lost].input.path})});
    return true;
  }
  std::string_view message = text;
  const auto job = take<std::size_t>(message);
  report.add(job, {std::string(take_text(message)), std::string(take_text(message)),
                   take<std::optional<conify::Summary>>(message)});
  return true;
}

template <class Finish>
void take_jobs(const Arguments& arguments, const Plan& plan, Finish finish) {
  for (std::size_t i = host_next_job(); i < plan.jobs.size(); i = host_next_job())
    finish(i, run_job(arguments, plan, plan.jobs[i], arguments.options, nullptr));
}

// Beside the first.
std::size_t workers_for(const Arguments& arguments, const Plan& plan) {
  const auto is_for_first = [](const FileJob& job) {
    return job.input.content || job.format == conify::OutputFormat::svg_per_glyph;
  };
  if (plan.jobs.size() < 2 || conify::ranges::any_of(plan.jobs, is_for_first)) return 0;
  if (arguments.given.has("jobs"))
    return std::min<std::size_t>(arguments.options.threads, plan.jobs.size()) - 1;
  const std::size_t most = std::min<std::size_t>(host_processors(), plan.jobs.size()) - 1;
  std::uint64_t bytes = 0;
  for (const FileJob& job : plan.jobs) {
    if (bytes >= most * bytes_per_worker) return most;
    if (const auto status =
            conify::system::status_of(job.input.path, conify::system::Links::follow))
      bytes += status->size;
  }
  return std::min<std::uint64_t>(most, bytes / bytes_per_worker);
}

}  // namespace

bool run_in_workers(const Arguments& arguments, const Plan& plan, Report& report) {
  const std::size_t workers = plan.only_previews ? 0 : workers_for(arguments, plan);
  if (workers == 0) return false;
  const std::string brief = brief_for(arguments, plan);
  host_start_workers(static_cast<int>(workers), brief.data(), brief.size());
  std::size_t done = 0;
  take_jobs(arguments, plan, [&](std::size_t job, FileOutcome outcome) {
    report.add(job, std::move(outcome));
    ++done;
    while (receive(plan, report, false)) ++done;
  });
  for (; done < plan.jobs.size(); ++done) receive(plan, report, true);
  return true;
}

std::optional<std::pair<std::vector<Word>, Plan>> own_brief() {
  if (host_brief() != 1) return std::nullopt;
  // The words refer to it.
  static const std::string text = conify::system::waiting_text();
  std::string_view brief = text;
  std::vector<Word> words = take_words(brief);
  return std::pair{std::move(words), take_plan(brief)};
}

void serve_as_worker(const Arguments& arguments, const Plan& plan) {
  take_jobs(arguments, plan, send);
}

}  // namespace cli
